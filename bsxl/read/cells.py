"""What cells look like, before they are converted: a column's values can confirm or belie its heading."""

import re
from collections.abc import Callable, Collection, Iterable

from bsxl.read.dates import read_date
from bsxl.read.numbers import is_missing, read_number

Test = Callable[[str], object]
WRAPPED = re.compile(r"""^="(.*)"$|^'(.*?)'?$""")  # two ways to keep a spreadsheet from converting text


def clean(cell: str) -> str:
    if "\x1b" in cell:  # a terminal's colours
        cell = re.sub(r"\x1b\[[\d;]*m", "", cell)
    cell = cell.strip().strip("\u200b\x00\x1a")
    return WRAPPED.sub(r"\1\2", cell) if cell.startswith(("=", "'")) else cell


def is_date(cell: str) -> bool:
    """Whether a cell is a date, perhaps with its weekday or time, and with no other figure."""
    date = read_date(cell)
    return bool(date and not re.search(r"\d", re.sub(r"\d\d?:\d\d.*", "", f"{date.before} {date.after}")))


def is_number(cell: str) -> bool:
    return bool(read_number(cell, percent=True))


def is_text(cell: str) -> bool:
    return not (is_missing(cell) or is_number(cell) or is_date(cell))


def share(test: Test, cells: Iterable[str]) -> float | None:
    """The share of the filled cells that pass, or None if all are empty."""
    passed = [bool(test(cell)) for cell in cells if not is_missing(cell)]
    return sum(passed) / len(passed) if passed else None


def looks_cut(cell: str, above: Collection[str]) -> bool:
    """Whether the last cell of a file with no last line end stops sooner than all those above it."""
    others = [other for other in above if not is_missing(other)]
    if len(others) < 3 or not cell or cell in others:
        return False
    if all(map(is_number, others)):
        places = [len(match[1]) if (match := re.search(r"[.,](\d*)\D*$", c)) else 0 for c in (cell, *others)]
        if places[0] < min(places[1:]):
            return len(set(places[1:])) == 1 or places[0] == 0
        if max(places) > 0:
            return False
    shorter = len(cell) < min(map(len, others))
    return shorter and (all(map(is_date, others)) or any(other.startswith(cell) for other in others))
