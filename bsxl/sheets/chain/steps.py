"""Formulas that are written once for an expiry, and then placed on the template or in the chain workbook.

In them `[@strike]` is a cell of the same row, `[Quotes!strike]` the expiry's stretch of that column, and
`[forward]` one of the expiry's figures, wherever that stands.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from bsxl.catalogue.entry import Arg
from bsxl.excel.model import Area
from bsxl.excel.styles import MONEY
from bsxl.excel.table import Column
from bsxl.sheets.common import Fault, fault

QUOTES = "Quotes"
QUOTE, FAIR = MONEY + "##", MONEY + "0"
POINTS, HALF_SPREADS = "0.00", "0.0"  # with a section for negatives, a small one would show as -0.0
Place = Callable[[str], str]  # gives a formula the keys of one expiry


class Step(NamedTuple):
    """A column of a table, or one figure. An input has no formula."""

    key: str
    label: str
    number_format: str = ""
    role: str = "working"
    formula: str = ""
    width: float = 9.5

    @property
    def column(self) -> Column:
        return Column(self.key, self.label, self.number_format, self.role)


class Stretch(Area):
    """Rows of a column, written as a range even where there is one: IronCalc's COUNTIF takes nothing else."""

    @property
    def address(self) -> str:
        return super().address if self.rows > 1 else f"{super().address}:{super().address}"


def placer(rename: Callable[[str], str]) -> Place:
    """`rename` gets each key but those of a formula's own row and of the Calendar."""
    key = re.compile(rf"\[((?:{QUOTES}!)?\w+)\]")
    return lambda formula: key.sub(lambda found: f"[{rename(found[1])}]", formula)


def when(source: str, formula: str) -> str:
    """Empty unless the cell `source` is a number."""
    return f'IF(ISNUMBER({source}),{formula},"")'


def of_side(side: str, key: str, row: str) -> str:
    """The call's or the put's figure in a row of Quotes."""
    return f'IF({side}="Call",INDEX([Quotes!call_{key}],{row}),INDEX([Quotes!put_{key}],{row}))'


def blank_or(key: str, arg: Arg, label: str) -> Fault:
    """The fault of an input that may be left blank."""
    test, words = fault(key, arg, label)
    return f"AND(NOT(ISBLANK([{key}])),{test})", words
