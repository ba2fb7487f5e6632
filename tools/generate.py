"""Rebuilds every committed file that comes from the code: `python -m tools.generate`."""

import argparse
import os
import subprocess
import sys

from tools import ROOT

# Importing any part of bsxl imports bsxl.api, which may be stale, missing or half merged. So the Python
# source is written first, by another process in which an empty module stands in for bsxl.api.
WRITE_WRAPPERS = """
import sys, types
sys.modules["bsxl.api"] = types.SimpleNamespace(__all__=[])
from tools import wrappers
wrappers.write()
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-workbooks", action="store_true", help="rebuild only Python source and docs")
    parser.add_argument("--pictures", action="store_true", help="redraw the docs' pictures, with LibreOffice")
    options = parser.parse_args()
    if subprocess.run([sys.executable, "-c", WRITE_WRAPPERS], cwd=ROOT).returncode:
        raise SystemExit(1)

    from bsxl.files import write_whole
    from tools import outputs

    os.environ["BSXL_COMPILE"] = "0"  # a kernel that arrives mid-run would change some last digits
    for name, make in (outputs.PAGES if options.no_workbooks else outputs.FILES).items():
        content = make()
        with write_whole(ROOT / name, force=True) as stream:
            stream.write(content.encode() if isinstance(content, str) else content)
    if options.pictures:
        from bsxl.sheets import template
        from tools import frontier, render

        render.render(template.build(), ROOT / "docs/images", ["Prices"])
        frontier.draw(ROOT / "docs/images/frontier.png")


if __name__ == "__main__":
    main()
