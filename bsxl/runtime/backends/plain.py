"""Runs a formula as it is written, in numpy. This takes what the printers decline: anything with arrays.

A formula of single numbers may use arrays on a rare branch, inside a `named` helper whose NaN must reach the
result. The printers then take the rest, and the options that they leave without an answer come here.
"""

import functools
import inspect
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bsxl.catalogue.entry import Arg, Formula, Function, Table
from bsxl.formulas import arrays, blocks, normal
from bsxl.runtime.backends.program import allowed, needs_arrays, program
from bsxl.runtime.backends.run import ONE_BY_ONE, Source, run
from bsxl.trace.record import parameters, takes_numbers

# Options at a time. Each may hold arrays of its own, as large as its table squared. A search's slowest
# options cost as much in a small batch as in a large one.
SMALL_BATCH, BATCH, SMALL_TABLE = 256, 1024, 32
_PRIMITIVES = (blocks.guard, blocks.repeat, blocks.lookup, blocks.fused, normal.cdf, normal.inverse_cdf)


@functools.cache
def _as_function(block: Formula | arrays.Operation) -> Function | None:
    """A `named` formula of single numbers, as a function that takes any."""
    if isinstance(block, arrays.Operation) or block in _PRIMITIVES or not takes_numbers(block):
        return None
    return Function(
        block.__name__, block, tuple(Arg(name, "", "", 0) for name in parameters(block)), "", "", ""
    )


def _run_helper(block: Formula | arrays.Operation, *args: Any) -> Any:
    """Run a `named` helper on the fast paths, so that it is as quick and as exact here as it is alone."""
    function = _as_function(block)
    if function is None:
        return NotImplemented
    sources = [Source(np.asarray(arg, np.float64)) for arg in args]
    shape = np.broadcast_shapes(*(source.cells.shape for source in sources))
    return run_options(function, sources, shape).reshape(shape)


def run_formula(formula: Formula, numbers: Sequence[Any]) -> NDArray[np.float64]:
    """Its result as an array, with NaN for an infinity and 0 for -0."""
    token = blocks.recorder.set(_run_helper)
    try:
        with np.errstate(all="ignore"):
            found = inspect.unwrap(formula)(*numbers)
            found = np.atleast_2d(arrays.beside(*found) if isinstance(found, tuple) else found) + 0.0
            return np.asarray(found + (found - found))
    finally:
        blocks.recorder.reset(token)


def _batch(
    function: Function, given: Sequence[Any], rows: NDArray[np.intp], out: NDArray[np.float64]
) -> None:
    numbers = [one[rows, None, None] if one.ndim == 1 else one for one in given]
    try:
        found = run_formula(function.formula, numbers)
    except arrays.Ragged:
        if len(rows) == 1:
            raise
        for one in np.split(rows, len(rows)):
            _batch(function, given, one, out)
    else:
        out[:, rows] = np.broadcast_to(found, (len(rows), 1, len(out)))[:, 0].T


def _in_range(function: Function, given: Sequence[Any]) -> Any:
    tests = (allowed(a, x) for a, x in zip(function.args, given, strict=True) if not isinstance(a, Table))
    return functools.reduce(np.logical_and, tests, True)


def _for_batches(arg: Arg, source: Source, shape: tuple[int, ...]) -> NDArray[np.float64]:
    """What all the options share has two axes. What differs has one, with a place for each option."""
    if isinstance(arg, Table):
        return source.cells
    if source.cells.size == 1:
        return source.floats().reshape(1, 1)
    return np.broadcast_to(source.floats(), shape).ravel()


def run_options(function: Function, sources: Sequence[Source], shape: tuple[int, ...]) -> NDArray[np.float64]:
    """As `run`, by whichever back end can. A table's source holds its clean rows."""
    single = math.prod(shape) <= ONE_BY_ONE
    if needs_arrays(function, single):
        out = np.full((function.width, math.prod(shape)), np.nan)
    else:
        out = run(function, sources, shape)
        if not (program(function, single=single).left_out and np.isnan(out).any()):
            return out
    given = [_for_batches(arg, one, shape) for arg, one in zip(function.args, sources, strict=True)]
    good = np.flatnonzero(_in_range(function, given) & np.isnan(out).any(axis=0))
    size = BATCH if all(len(one) <= SMALL_TABLE for one in given if one.ndim == 2) else SMALL_BATCH
    for start in range(0, len(good), size):
        _batch(function, given, good[start : start + size], out)
    return out


def run_grid(function: Function, sources: Sequence[Source]) -> NDArray[np.float64]:
    """The table of one option, or one NaN where not even its first cell has an answer."""
    given = [np.atleast_2d(one.floats()) for one in sources]
    found = run_formula(function.formula, given) if np.all(_in_range(function, given)) else np.nan
    found = np.reshape(found, np.atleast_2d(found).shape[-2:])
    return found[:1, :1] if np.isnan(found[0, 0]) else found
