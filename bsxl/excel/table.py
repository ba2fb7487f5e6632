"""A table on a sheet: a header and rows, in columns that are found by name.

`Page.table`, `Page.typed_table` and `Page.long_table` lay one out:

    table = page.table(
        [
            Column("strike", "Strike", MONEY, "input", values=[95, 100], rule=validation(args.STRIKE)),
            Column("price", "Price", PRICE, formula="BS_EXACT(100,[@strike],1,0,0.2)", when="[@strike]>0"),
            Column("gearing", "Gearing", MONEY, formula="100/[@price]", when="ISNUMBER([@price])", width=9),
        ],
        size=20,
    )
    page.highlight(table["strike"], "[@strike]>100", "doubt")
    page.name("results", table.between("price", "gearing"))
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bsxl.excel.model import Area, Content, Live


class Column(NamedTuple):
    """One column of a table. It holds a `formula`, or `values`, or else its cells of the table's `rows`.

    A column that users type in has the role "input" and a `rule`, and its `values` are what it starts with.
    A column that another spills into has no content of its own.
    """

    key: str  # in formulas, `[key]` is the whole column and `[@key]` its cell in the same row; may be empty
    header: str
    number_format: str = ""
    role: str = "result"  # a key of styles.ROLES
    formula: str = ""  # filled down every row, without its equals sign
    when: str = ""  # a test: where it is false, the formula gives empty text
    spill: int = 1  # how many columns the formula's result fills, counting this one
    values: Sequence[Content] | None = None  # from the top down, with blanks below; any may be a `Live`
    rule: dict[str, Any] | None = None  # what may be typed, from `page.validation`
    width: float | None = None  # in characters. 0 hides the column, and None leaves the page's width
    span: int = 1  # how many of the sheet's columns each cell is merged across

    @property
    def live(self) -> Live:
        """The formula of each of its cells."""
        text = f'IF({self.when},{self.formula},"")' if self.when else self.formula
        return Live(text, spill=(1, self.spill))


@dataclass(frozen=True)
class Table:
    """Where a table stands on its sheet. Every area but `header` covers only the rows under the header."""

    columns: Sequence[Column]
    top: int  # the first row under the header
    left: int
    size: int  # rows

    @property
    def area(self) -> Area:
        return Area(self.top, self.left, self.size, sum(column.span for column in self.columns))

    @property
    def header(self) -> Area:
        return self.area._replace(row=self.top - 1, rows=1)

    def places(self) -> list[tuple[Column, Area]]:
        """Each column with its cells. Those of a merged column are the leftmost, which hold its content."""
        places, left = [], self.left
        for column in self.columns:
            places.append((column, Area(self.top, left, self.size)))
            left += column.span
        return places

    def __getitem__(self, key: str) -> Area:
        """The cells of the column with this key."""
        return {column.key: area for column, area in self.places() if column.key}[key]

    def between(self, first: str, last: str) -> Area:
        """The columns from the key `first` to the key `last`, with both."""
        start, end = self[first], self[last]
        if end.column < start.column:
            raise ValueError(f"The column {last} stands before {first}.")
        return start._replace(columns=end.column - start.column + 1)


def with_rows(columns: Sequence[Column], rows: Sequence[Sequence[Content]]) -> list[Column]:
    """The columns, after dealing the cells of each row out to those that have no formula or values."""
    filled = list(columns)
    if rows:
        empty = [
            place for place, column in enumerate(columns) if not column.formula and column.values is None
        ]
        for place, values in zip(empty, zip(*rows, strict=True), strict=True):
            filled[place] = columns[place]._replace(values=values)
    return filled


def rows_given(columns: Sequence[Column]) -> int:
    return max((len(column.values) for column in columns if column.values is not None), default=0)
