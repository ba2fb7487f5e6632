"""A function as a worksheet sees it: cells in, rows of cells out, with Excel's own spellings for errors."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from bsxl.catalogue.entry import Function
from bsxl.catalogue.results import Verdict
from bsxl.runtime.arguments import BLANK, ERRORS, FINE, LEFT_OUT, UNREADABLE, ShapeError, read
from bsxl.runtime.backends.program import needs_arrays
from bsxl.runtime.backends.scalar import run_one
from bsxl.runtime.compute import compute
from bsxl.runtime.reasons import verdicts

_SPELLINGS = {**ERRORS, BLANK: "#VALUE!", UNREADABLE: "#VALUE!"}


def _one_option(function: Function, given: Sequence[Any]) -> list[float | str] | None:
    """The row for single cells that have an answer, as when filled down. None for anything else."""
    numbers = []
    for arg, cell in zip(function.args, given, strict=True):
        while type(cell) in (list, tuple) and len(cell) == 1:
            cell = cell[0]
        number, fault = (float(arg.left_out), FINE) if cell is LEFT_OUT else read(arg, cell)
        if fault != FINE:
            return None
        numbers.append(number)
    found = run_one(function, *numbers)
    row = list(found) if function.result.axes else [found]
    return None if math.isnan(sum(row)) else row


def call_cells(function: Function, given: Sequence[Any]) -> list[list[float | str]]:
    """Each argument is one cell, rows of cells, or LEFT_OUT. A range is one vectorised call."""
    given = [*given, *[LEFT_OUT] * (len(function.args) - len(given))]
    in_words = isinstance(function.result, Verdict)
    if not (in_words or needs_arrays(function)) and (row := _one_option(function, given)):
        return [row]
    try:
        values, faults = (verdicts(function, given), None) if in_words else compute(function, given)
    except ShapeError:
        return [["#VALUE!"]]
    if values.dtype != object and (failed := np.isnan(values)).any():
        codes = np.broadcast_to(0 if faults is None else faults, values.shape)[failed]
        values = values.astype(object)
        values[failed] = [_SPELLINGS.get(code, "#NUM!") for code in codes.tolist()]
    rows: list[list[float | str]] = np.atleast_2d(values).tolist()
    return rows
