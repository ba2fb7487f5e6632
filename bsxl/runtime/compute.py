"""Running a catalogue function on arrays."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bsxl.catalogue.entry import Arg, Function, Table
from bsxl.catalogue.results import Grid
from bsxl.runtime.arguments import FINE, LEFT_OUT, Cleaned, ShapeError, clean
from bsxl.runtime.backends import plain
from bsxl.runtime.backends.run import Source
from bsxl.runtime.sources import source
from bsxl.runtime.tables import BadTable, read_tables


class Outcome(NamedTuple):
    values: NDArray[np.float64]  # NaN where there is no answer
    faults: NDArray[np.int16] | None  # the leftmost bad argument's, in a shape that broadcasts to `values`


def clean_tables(function: Function, given: Sequence[Any]) -> dict[Arg, NDArray[np.float64] | BadTable]:
    found: dict[Arg, NDArray[np.float64] | BadTable] = {}
    for group in function.tables:
        try:
            rows = read_tables(group, [given[function.args.index(table)] for table in group])
            found.update(zip(group, rows, strict=True))
        except BadTable as bad:
            found.update(dict.fromkeys(group, bad))
    return found


def clean_all(function: Function, given: Sequence[Any]) -> list[Cleaned]:
    """A bad table has one fault, and no rows."""
    tables = clean_tables(function, given)

    def one(arg: Arg, value: Any) -> Cleaned:
        if arg not in tables:
            return Cleaned(np.array(float(arg.left_out)), None) if value is LEFT_OUT else clean(arg, value)
        rows = tables[arg]
        if isinstance(rows, BadTable):
            return Cleaned(np.empty(0), np.array(rows.fault, np.int16))
        return Cleaned(rows, None)

    return list(map(one, function.args, given))


def leftmost_faults(cleaned: Sequence[Cleaned]) -> NDArray[np.int16] | None:
    faults = None
    for own in (c.faults for c in reversed(cleaned) if c.faults is not None):
        faults = np.where(own != FINE, own, FINE if faults is None else faults)
    return faults


def _check_fit(function: Function, shapes: Sequence[tuple[int, ...]]) -> None:
    for later, shape in enumerate(shapes):
        for earlier, other in enumerate(shapes[:later]):
            if any(a != b and 1 not in (a, b) for a, b in zip(shape[::-1], other[::-1], strict=False)):
                first, second = function.args[earlier].name, function.args[later].name
                raise ShapeError(
                    f"{first} has shape {other} and {second} has shape {shape}, which do not fit. Give them "
                    "the same shape, or a row and a column for a grid."
                )


def common_shape(function: Function, shapes: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
    """The shape that the arguments broadcast to, or a ShapeError that says why they do not."""
    shape, *others = set(shapes) - {()} or {()}
    if others:
        _check_fit(function, shapes)
        shape = np.broadcast_shapes(shape, *others)
    if error := function.result.shape_error(shape):
        raise ShapeError(f"{function.name} {error}")
    return shape


def _run(function: Function, sources: list[Source]) -> NDArray[np.float64]:
    result = function.result
    given = list(zip(function.args, sources, strict=True))
    shape = common_shape(function, [() if isinstance(arg, Table) else one.cells.shape for arg, one in given])
    bad_table = any(isinstance(arg, Table) and not one.cells.size for arg, one in given)
    if isinstance(result, Grid):
        return np.full((1, 1), np.nan) if bad_table else plain.run_grid(function, sources)
    if bad_table:
        return result.arrange(np.full((function.width, math.prod(shape)), np.nan), shape)
    return result.arrange(plain.run_options(function, sources, shape), shape)


def evaluate(function: Function, given: Sequence[Any]) -> NDArray[np.float64]:
    """The function's result in its shape. Without tables, it takes little more memory than the result."""
    if function.tables:
        return compute(function, given).values
    sources = [
        Source(np.array(arg.left_out)) if value is LEFT_OUT else source(arg, value)
        for arg, value in zip(function.args, given, strict=True)
    ]
    return _run(function, sources)


def compute(function: Function, given: Sequence[Any]) -> Outcome:
    """The function's result in its shape, and what was wrong with the arguments."""
    cleaned = clean_all(function, given)
    values = _run(function, [Source(c.numbers) for c in cleaned])
    faults = leftmost_faults(cleaned)
    if faults is not None and function.result.axes:
        faults = faults.reshape(*(-1,) * (values.ndim - 1), 1)
    return Outcome(values, faults)
