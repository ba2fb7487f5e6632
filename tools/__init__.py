"""Commands for those who maintain bsxl. They are not installed with it."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
