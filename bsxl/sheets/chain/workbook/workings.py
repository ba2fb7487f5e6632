"""The workbook's last sheet: the values that its charts, its surface and its look-ups read."""

from collections.abc import Sequence

from bsxl.excel.model import Area, Book
from bsxl.excel.page import Page
from bsxl.excel.styles import AS_TYPED, DATE
from bsxl.excel.table import Column, Table
from bsxl.market.underlying import Dividend
from bsxl.runtime.arguments import serial
from bsxl.sheets.chain.common import AMERICAN
from bsxl.sheets.chain.workbook.results import VALUES, Results, cells

NAME = "Workings"
WIDTH, PRINTED_COLUMNS = 13, 8


class Workings:
    """Tables side by side. `dividend_rows` gives each root's rows of the first, counted from 0."""

    def __init__(self, book: Book, results: Results) -> None:
        lead = f"{VALUES} The other sheets read these, so change nothing here."
        self.page = Page(book, NAME, "Workings", lead, "reference", [WIDTH] * PRINTED_COLUMNS)
        self._top, self._left = self.page.row + 1, 0
        self.page.sheet.frozen_rows, self.page.sheet.printed_rows = self._top + 1, 50
        self.dividend_rows: dict[str, range] = {}
        self._add_dividends(results)

    def add(self, columns: Sequence[Column]) -> Table:
        """Each table ends in a blank row, so that it is a range even with one row of values, or none."""
        with self.page.beside(self._top, self._left):
            table = self.page.long_table(
                [
                    column._replace(values=[*cells(column.values or ()), None], role="working", width=WIDTH)
                    for column in columns
                ]
            )
        self._left += len(columns) + 1
        return table

    def _add_dividends(self, results: Results) -> None:
        """Those still to come, for each root that is priced as American."""
        chain = results.chain
        dividends: list[Dividend] = []
        for root in dict.fromkeys(e.root for e in chain.expiries if results.style(e) == AMERICAN):
            own = [
                d for d in chain.markets[root].dividends or () if d.ex_date > chain.clock.date and d.amount
            ]
            self.dividend_rows[root] = range(len(dividends), len(dividends) + len(own))
            dividends += own
        self._dividends = self.add(
            [
                Column("ex_date", "Dividends: ex-date", DATE, values=[serial(d.ex_date) for d in dividends]),
                Column("amount", "Amount", AS_TYPED, values=[d.amount for d in dividends]),
            ]
        )

    def dividends(self, root: str) -> Area:
        """A root's ex-dates and amounts."""
        return rows_of(self._dividends.area, self.dividend_rows.get(root, range(0)))


def rows_of(area: Area, rows: range) -> Area:
    """Some rows of a table on Workings, counted from 0. For none, it gives the blank row at the end."""
    rows = rows or range(area.rows - 1, area.rows)
    return area._replace(row=area.row + rows.start, rows=len(rows))


def list_rule(choices: Area) -> dict[str, str]:
    """A drop-down list of a column that `Workings.add` has laid out."""
    return {"validate": "list", "source": f"={NAME}!{rows_of(choices, range(choices.rows - 1)).address}"}
