"""The choice of path, and the tiles that keep a large call in the processor's cache and in little memory."""

import contextlib
import functools
import math
import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bsxl.catalogue.entry import Function
from bsxl.runtime.backends import arrays, compiled
from bsxl.runtime.backends.scalar import run_one
from bsxl.runtime.backends.scratch import Row, borrow, own_rows

ONE_BY_ONE = 32  # options, up to which plain Python beats numpy's cost a call
TILE = 16_384  # rows that numpy takes at a time
COMPILED_TILE = 65_536  # rows that a compiled kernel takes at a time
ROWS_A_THREAD = 100_000  # the fewest for which a thread is started
MOST_THREADS = 16  # each has tiles of its own; more would wait on memory, and use too much

Tile: TypeAlias = tuple[int, int, tuple[Any, ...]]  # its first row, its size and its index


def cast(cells: Row, out: Row) -> None:
    out[...] = cells


class Source(NamedTuple):
    """An argument. `read` writes any part of its cells to floats of that shape, with NaN for a fault."""

    cells: Row
    read: Callable[[Row, Row], None] = cast

    def floats(self) -> Row:
        out = np.empty(self.cells.shape)
        self.read(self.cells, out)
        return out


def tiles(shape: tuple[int, ...], most: int) -> Iterator[Tile]:
    """Parts of an array, of about one size, each of which is a run of rows once the array is flattened."""
    axis = next(axis for axis in range(len(shape)) if math.prod(shape[axis + 1 :]) <= most)
    length, inner = shape[axis], math.prod(shape[axis + 1 :])
    parts = -(-length // (most // inner))
    step = -(-length // parts)
    for number, outer in enumerate(np.ndindex(shape[:axis]) if axis else [()]):
        for start in range(0, length, step):
            stop = min(start + step, length)
            yield (number * length + start) * inner, (stop - start) * inner, (*outer, slice(start, stop))


def threads(rows: int) -> int:
    if rows < 2 * ROWS_A_THREAD:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    wanted = os.environ.get("BSXL_THREADS", "")
    return max(1, min(int(wanted) if wanted.isdecimal() else cores, rows // ROWS_A_THREAD, MOST_THREADS))


def _prepared(source: Source, shape: tuple[int, ...]) -> float | Row | Source:
    """One float, all the rows as contiguous floats, or a source of the full shape to read tile by tile."""
    cells = source.cells
    if cells.size == 1:
        return float((cells if source.read is cast else source.floats()).item())
    if cells.shape == shape:
        ready = source.read is cast and cells.dtype == np.float64 and cells.flags.c_contiguous
        return cells.reshape(-1) if ready else source
    if cells.size <= COMPILED_TILE:  # read a grid's edge once
        source = Source(source.floats())
    return Source(np.broadcast_to(source.cells, shape), source.read)


def _rows(given: float | Row | Source, tile: Tile, place: int) -> float | Row:
    start, size, index = tile
    if not isinstance(given, Source):
        return given if isinstance(given, float) else given[start : start + size]
    [row] = borrow(("input", place), size, 1)
    cells = given.cells[index]
    given.read(cells, row.reshape(cells.shape))
    return row


def _fill(
    function: Function, kernel: compiled.Kernel | None, given: Sequence[Any], out: Row, work: Sequence[Tile]
) -> None:
    with np.errstate(all="ignore"), own_rows():
        for tile in work:
            start, size, _ = tile
            inputs = [_rows(one, tile, place) for place, one in enumerate(given)]
            if size <= ONE_BY_ONE:  # this also covers any tile that is shorter than a kernel's lanes
                columns = [[one] * size if isinstance(one, float) else one.tolist() for one in inputs]
                out.T[start : start + size] = np.reshape(
                    [run_one(function, *numbers) for numbers in zip(*columns, strict=True)], (size, -1)
                )
            else:
                many = kernel or arrays.kernel(function, tuple(type(one) is not float for one in given))
                many(size, out[:, start : start + size], *inputs)


def run(function: Function, sources: Sequence[Source], shape: tuple[int, ...]) -> NDArray[np.float64]:
    """A flat row of results for each number that an option gives, from sources that broadcast to `shape`."""
    rows = math.prod(shape)
    out = np.empty((function.width, rows))
    if not rows:
        return out
    given = [_prepared(source, shape) for source in sources]
    if rows == 1:
        out[:, 0] = run_one(function, *given)  # type: ignore[arg-type]
        return out
    kernel = compiled.kernel(function, rows)
    work = list(tiles(shape, COMPILED_TILE if kernel else TILE))
    fill = functools.partial(_fill, function, kernel, given, out)
    count = threads(rows) if kernel else 1
    if count > 1:
        with contextlib.suppress(RuntimeError):  # no thread is to be had, as once the main thread has ended
            from concurrent.futures import ThreadPoolExecutor

            with ThreadPoolExecutor(count, "bsxl") as pool:  # tile by tile, so that a busy core takes fewer
                list(pool.map(fill, ([tile] for tile in work)))
            return out
    fill(work)
    return out
