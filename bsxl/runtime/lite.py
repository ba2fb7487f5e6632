"""Calling a function from xlwings Lite, which loses a blank on the way in and newer errors on the way out."""

import inspect
from collections.abc import Sequence
from typing import Any

from bsxl.catalogue.entry import Function
from bsxl.runtime.arguments import ERRORS, LEFT_OUT
from bsxl.runtime.cells import call_cells

# Lite can return the errors up to #N/A. It would show a newer one, such as #SPILL!, as text.
_NOT_AVAILABLE = 2042
_NEWER_ERRORS = {text for code, text in ERRORS.items() if code > _NOT_AVAILABLE}


def _sent_as_cells() -> set[int]:
    """The places of the arguments that Excel sent as rows of cells. It sends null for one that is left out.

    xlwings gives one blank cell the argument's default, before any converter of ours could see it. What
    Excel sent survives only in the request, which is a variable of the xlwings function that calls us.
    """
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_name != "custom_functions_call":
        frame = frame.f_back
    request = frame.f_locals.get("data") if frame else None
    sent = request.get("args", ()) if isinstance(request, dict) else ()
    return {place for place, cells in enumerate(sent) if isinstance(cells, list)}


def call_in_lite(function: Function, given: Sequence[Any]) -> list[list[float | str]]:
    as_cells = _sent_as_cells()
    given = [None if cells is LEFT_OUT and place in as_cells else cells for place, cells in enumerate(given)]
    rows = call_cells(function, given)
    return [["#VALUE!" if cell in _NEWER_ERRORS else cell for cell in row] for row in rows]
