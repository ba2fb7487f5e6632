"""What the UDFs of `bsxl.udfs` share: how xlwings hands them cells, and how they run."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from bsxl.catalogue import FUNCTIONS
from bsxl.runtime.cells import call_cells
from bsxl.runtime.lite import call_in_lite

_IN_LITE = not xw.has_pywin32  # with pywin32, the caller is the add-in's COM server
# Without err_to_str, an error cell would arrive as a blank. Over COM, cells go raw both ways: bsxl reads
# COM's own values, and xlwings' passes over each cell would take longer than all the rest of a call.
_READING = {"ndim": 2, "err_to_str": True} if _IN_LITE else {"convert": "raw"}
_call = call_in_lite if _IN_LITE else call_cells


def from_catalogue(udf: Callable[..., Any]) -> Callable[..., Any]:
    """Apply `xw.arg` to each argument and `xw.ret` to the result, with the help in the UDF's entry.

    A UDF has no type annotations, because xlwings would take them for converters.
    """
    function = FUNCTIONS[udf.__name__]
    udf.__doc__ = function.help  # Excel shows this as the description, and takes 255 characters at most
    udf.__module__ = "bsxl.udfs"  # where xlwings looks the function up
    for arg in function.args:
        udf = xw.arg(arg.name, doc=arg.description, **_READING)(udf)
    return udf if _IN_LITE else xw.ret(convert="raw")(udf)


def run(name: str, *cells: Any) -> list[list[float | str]]:
    """Check the cells against the entry of this name, and run its core function on them.

    A blank cell is None, and an argument that was left out is LEFT_OUT.
    """
    return _call(FUNCTIONS[name], cells)
