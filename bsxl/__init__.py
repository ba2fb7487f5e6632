"""Black-Scholes and the short formulas that stand in for it.

Each worksheet function is here in lower case, for numbers, lists and numpy arrays:

    >>> import bsxl
    >>> round(bsxl.bs_exact(100, 100, 1, 0.05, 0.2), 4)
    10.4506

"""

from importlib import import_module
from typing import TYPE_CHECKING

from bsxl.api import *  # noqa: F403
from bsxl.api import __all__ as __all__
from bsxl.version import VERSION
from bsxl.version import bsxl_version as bsxl_version

__version__ = VERSION

if TYPE_CHECKING:
    from bsxl.desk.chain import read_chain as read_chain
    from bsxl.desk.positions import read_positions as read_positions
else:
    _READERS = {"read_chain": "bsxl.desk.chain", "read_positions": "bsxl.desk.positions"}

    def __getattr__(name: str) -> object:
        """The readers of files are imported on first use, which keeps `import bsxl` quick."""
        if name not in _READERS:
            raise AttributeError(f"module 'bsxl' has no attribute {name!r}")
        return getattr(import_module(_READERS[name]), name)

    def __dir__() -> list[str]:
        return [*globals(), *_READERS]
