"""Black-Scholes and the short formulas that stand in for it.

Each worksheet function is here in lower case, for numbers, lists and numpy arrays:

    >>> import bsxl
    >>> round(bsxl.bs_exact(100, 100, 1, 0.05, 0.2), 4)
    10.4506

"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from bsxl.version import VERSION
from bsxl.version import bsxl_version as bsxl_version

__version__ = VERSION

if TYPE_CHECKING:
    from bsxl.api import *  # noqa: F403
    from bsxl.desk.chain import read_chain as read_chain
    from bsxl.desk.positions import read_positions as read_positions
else:
    _READERS = {"read_chain": "bsxl.desk.chain", "read_positions": "bsxl.desk.positions"}

    def __getattr__(name: str) -> object:
        """Each function is imported on first use, so the command has started before numpy is loaded."""
        if name.isidentifier() and not find_spec(f"bsxl.{name}") and name in __dir__():
            globals()[name] = getattr(import_module(_READERS.get(name, "bsxl.api")), name)
            return globals()[name]
        raise AttributeError(f"module 'bsxl' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *import_module("bsxl.api").__all__, "__all__", *_READERS})
