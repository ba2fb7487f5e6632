"""Number formats that follow the size of the market, so that a yen future and a large book both read."""

import itertools
from collections.abc import Iterator

from xlsxwriter.utility import xl_rowcol_to_cell

from bsxl.excel.model import Area, Sheet
from bsxl.excel.page import Page
from bsxl.excel.styles import MONEY, PRECISE, PRICE, WHOLE, signed

# For each format, the conditional formats that replace it: the first whose test is true.
_LARGE = (
    ("ABS({cell})>=1E+13", "scientific"),
    ("ABS({cell})>=1E+9", "millions"),
    ("ABS({cell})>=1E+6", "whole"),
)
_SMALL_MARKET = "AND({small},ABS({cell})<100)"
_RULES = {
    WHOLE: _LARGE[:2],
    MONEY: (*_LARGE, (_SMALL_MARKET, "six_decimals")),
    PRICE: (*_LARGE, (_SMALL_MARKET, "eight_decimals")),
    signed(PRICE): (*_LARGE, (_SMALL_MARKET, "eight_decimals")),
    PRECISE: (*_LARGE, ("AND(ABS({cell})>1E-99,ABS({cell})<0.0001)", "scientific")),
}


def _results(sheet: Sheet) -> Iterator[tuple[str, Area]]:
    """Each unbroken stretch of results down a column that share a number format."""
    formats = {
        place: cell.number_format
        for place, cell in sheet.cells.items()
        if cell.role in ("result", "key_result", "working") and cell.number_format in _RULES
    }
    for (top, column), number_format in sorted(formats.items()):
        if formats.get((top - 1, column)) != number_format:
            rows = next(n for n in itertools.count(1) if formats.get((top + n, column)) != number_format)
            yield number_format, Area(top, column, rows)


def fit_digits(page: Page, level: str) -> None:
    """Call when a page is complete. `level` is the key of its underlying's price."""
    for number_format, area in _results(page.sheet):
        for test, role in _RULES[number_format]:
            cell = xl_rowcol_to_cell(area.row, area.column)
            page.highlight(area, test.format(cell=cell, small=f"ABS([{level}])<10"), role)
