"""What printed numpy code calls: working rows that are reused, and choices between rows."""

import contextlib
import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Row: TypeAlias = NDArray[Any]
LINE = 8  # floats in a cache line. Rows that start on one are up to a third quicker.
FEW = 16  # patch the rarer side's rows one by one when they are under one in this many
SHORT = 2048  # rows, below which one np.where beats the three passes of a branch-free choice


class _Store(threading.local):
    def __init__(self) -> None:
        self.busy = False
        self.memory: dict[object, Row] = {}
        self.views: dict[object, tuple[tuple[int, int, int], list[Row]]] = {}


_store = _Store()


@contextlib.contextmanager
def own_rows() -> Iterator[None]:
    """A call that interrupts another on its thread, as from a signal handler, borrows from fresh pools."""
    before = _store.busy, _store.memory, _store.views
    try:
        if _store.busy:
            _store.memory, _store.views = {}, {}
        _store.busy = True
        yield
    finally:
        _store.busy, _store.memory, _store.views = before


def borrow(pool: object, size: int, floats: int, masks: int = 0) -> list[Row]:
    """Rows of floats and then of booleans, this thread's until it next borrows from the same pool.

    Fresh arrays would cost a page fault for every 512 numbers.
    """
    wanted = (size, floats, masks)
    last, rows = _store.views.get(pool, (None, []))
    if last != wanted:
        width = -(-size // (8 * LINE)) * 8 * LINE
        length = floats * width + masks * width // 8 + LINE
        memory = _store.memory.get(pool)
        if memory is None or memory.size < length:
            memory = _store.memory[pool] = np.empty(length)
        memory = memory[-memory.ctypes.data // 8 % LINE :]
        flags = memory[floats * width :].view(np.bool_)[: masks * width]
        rows = [*memory[: floats * width].reshape(-1, width)[:, :size], *flags.reshape(-1, width)[:, :size]]
        _store.views[pool] = (wanted, rows)
    return rows


def pick(yes: Any, no: Any, mask: Row, taken: int, out: Row) -> None:
    """`np.where` into `out`, which may be either side. `taken` counts the mask's true rows."""
    size = out.size
    rare = min(taken, size - taken)
    if rare * FEW < size:
        usual, other = (no, yes) if rare == taken else (yes, no)
        if rare:
            rows = (mask if rare == taken else ~mask).nonzero()[0]
            other = other[rows] if getattr(other, "ndim", 0) else other
        if usual is not out:
            out[...] = usual
        if rare:
            out[rows] = other
    elif size < SHORT or out.dtype != np.float64:
        out[...] = np.where(mask, yes, no)
    else:  # on a mixed mask, np.where mispredicts a branch at every other row
        keep, change = (row.view(np.int64) for row in borrow("pick", size, 2))
        yes, no = (np.asarray(side, np.float64).view(np.int64) for side in (yes, no))
        keep[...] = mask
        np.bitwise_xor(yes, no, change)
        np.multiply(change, keep, change)
        np.bitwise_xor(change, no, out.view(np.int64))


def on_rows(branch: Callable[..., Row], mask: Row, taken: int, needs: tuple[Any, ...], out: Row) -> None:
    """Run a costly branch on only the rows that take it."""
    if taken == out.size:
        out[...] = branch(taken, *needs)
    else:
        rows = mask.nonzero()[0]
        out[rows] = branch(taken, *(need[rows] if getattr(need, "ndim", 0) else need for need in needs))


def look_up(table: Row, index: Row, out: Row) -> None:
    np.take(table, index.astype(np.intp), mode="clip", out=out)
