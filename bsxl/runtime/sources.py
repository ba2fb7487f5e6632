"""Arguments as the fast paths take them: arrays that are read a tile at a time, and never copied whole."""

import functools
from typing import Any

import numpy as np

from bsxl.catalogue.entry import Arg
from bsxl.runtime.arguments import FINE, as_array, clean, read
from bsxl.runtime.backends.run import Source
from bsxl.runtime.backends.scratch import Row

SPELLINGS = 8  # of the words in one tile, beyond which the rest are read one by one
MANY_WORDS = 100  # cells, above which `read_words` is used: it has a fixed cost of about 20 microseconds


@functools.cache
def takes_any_number(arg: Arg) -> bool:
    """False where the formula has a code that a user may not type, which a kernel's own check would pass."""
    return arg.automatic is None and set(arg.numeric_choices) == set(arg.choices.values())


def read_cells(arg: Arg, cells: Row, out: Row) -> None:
    out[...] = clean(arg, cells).numbers


def read_words(arg: Arg, cells: Row, out: Row) -> None:
    """Read each spelling once, and find its like by their bytes: for Python objects, by their addresses."""
    flat, numbers = cells.reshape(-1), out.reshape(-1)
    unit = next(size for size in (8, 4, 1) if flat.itemsize % size == 0)
    columns = np.frombuffer(flat.tobytes(), f"u{unit}").reshape(flat.size, -1).T
    codes, left, first = np.zeros(flat.size, np.int8), np.ones(flat.size, np.bool_), 0
    for _ in range(SPELLINGS):
        code, fault = read(arg, flat[first])
        if fault != FINE or code not in range(-128, 128):
            break
        same = functools.reduce(np.logical_and, (column == column[first] for column in columns))
        codes += same.view(np.int8) * np.int8(code)
        left ^= same
        first = int(left.argmax())
        if not left[first]:
            break
    numbers[...] = codes
    if left[first]:
        numbers[left] = clean(arg, flat[left]).numbers


def source(arg: Arg, value: Any) -> Source:
    if isinstance(value, np.ma.MaskedArray) and value.dtype.kind == "f":
        value = value.filled(np.nan)
    cells = as_array(arg, value)
    if cells.dtype.kind in "fiu" and takes_any_number(arg):
        return Source(cells)
    words = arg.choices and cells.dtype.kind in "USO" and cells.size > MANY_WORDS
    return Source(cells, functools.partial(read_words if words else read_cells, arg))
