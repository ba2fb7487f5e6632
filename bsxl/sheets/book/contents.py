"""What is typed into the book's sheets when they are built."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from bsxl.runtime.arguments import serial
from bsxl.sheets.book.rows import Row


class Contents(NamedTuple):
    """The keys of a row are those of the typed columns in `legs` and `market`."""

    now: dt.date
    legs: Sequence[Row]
    underlyings: Sequence[Row]
    dividends: Sequence[Row] = ()
    yesterday: dt.date | None = None
    benchmark: str | None = None


def _day(month: int, day: int, hours: float = 0.0) -> float:
    return serial(dt.date(2026, month, day)) + hours / 24


def _rows(keys: str, *rows: tuple[float | str | None, ...]) -> list[Row]:
    return [dict(zip(keys.split(), row, strict=True)) for row in rows]


EXAMPLE = Contents(
    dt.datetime(2026, 3, 10, 10, 30),
    _rows(
        "underlying kind quantity expiry strike style multiplier price vol cost old_price old_vol",
        ("ABC", "Stock", 500, None, None, None, None, None, None, 96.5, None, None),
        ("ABC", "Call", -10, _day(4, 17), 105, "American", None, 1.62, None, 1.35, 1.41, None),
        ("ABC", "Put", 5, _day(4, 17), 92.5, "American", None, 0.88, None, 1.4, 1.12, None),
        ("ABC", "Call", 5, _day(6, 18), 110, "American", None, None, 0.25, 1.7, None, 0.255),
        ("XYZ", "Stock", 400, None, None, None, None, None, None, 47.2, None, None),
        ("XYZ", "Call", -4, _day(3, 20), 47.5, "American", None, None, 0.28, 1.9, None, 0.27),
        ("SPX", "Put", 1, _day(4, 17, 9.5), 5800, "European", None, 56.4, None, 71, 64.1, None),
        ("SPX", "Put", -1, _day(4, 17, 9.5), 5500, "European", None, 21.3, None, 27.5, 24.6, None),
        ("SPX", "Future", 2, _day(3, 20, 9.5), None, None, 5, 6004.5, None, 5950, 5975, None),
    ),
    _rows(
        "name spots rates borrows betas old_spots",
        ("ABC", 100, 0.04, "none", 1.2, 98.6),
        ("XYZ", 52, 0.04, None, 0.7, 52.3),
        ("SPX", 6000, 0.04, 0.013, 1, 5970),
    ),
    _rows("payer ex_date amount", ("XYZ", _day(3, 13), 0.6), ("XYZ", _day(6, 12), 0.6)),
    dt.date(2026, 3, 9),
    "SPX",
)
