"""How the scanner recognises a chain."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from bsxl.read.cells import clean, is_number
from bsxl.read.chain import columns
from bsxl.read.chain.columns import FLAG_ROLES, ROLES, are_positions, lacking, quantity_column, read_headings
from bsxl.read.chain.layout import find_layout
from bsxl.read.choices import Choices
from bsxl.read.numbers import read_number
from bsxl.read.options import Options
from bsxl.read.scanner import Cells, Schema
from bsxl.read.symbols import read_symbol, split_strike
from bsxl.read.table import Header, Row

MOST_TITLES = 100  # in a row. After so many, rows of several cells are some other table
POSITIONS = "positions, not a chain"


class ChainSchema(Schema):
    roles = ROLES
    is_small = False

    def __init__(self, options: Options) -> None:
        self.choices = Choices(options.columns, FLAG_ROLES)
        self.chosen = {FLAG_ROLES[role][0] for role in self.choices.roles}
        self.insists = bool(options.price or self.chosen)  # so even a table of positions is read as quotes

    def score(self, cells: Cells, above: Cells) -> int:
        if self.is_header(cells) or self.is_header([*above, *cells]):
            return sum(map(bool, read_headings(cells, self.choices)))
        return int(self._is_numbered_quote(cells) or (len(cells) > 2 and quantity_column(cells) is not None))

    def is_header(self, cells: Cells) -> bool:
        return columns.is_header(cells, read_headings(cells, self.choices))

    def headings(self, row: Row, below: Iterator[Cells]) -> Cells | None:
        """A row may make them alone, or with the row above it. A header of positions counts too."""
        if not row.table_header and self._is_numbered_quote(row.cells):
            return [""] * len(row.cells)
        if in_another_table(row):
            return None
        if self.is_header(row.cells):
            return row.cells
        if sum(map(bool, read_headings(row.cells, self.choices))) > 1 and not self.choices.by_number:
            stacked = [f"{a} {b}".strip() for a, b in zip_longest(row.above, row.cells, fillvalue="")]
            if self.is_header(stacked):
                return stacked
        return None if self.insists or quantity_column(row.cells) is None else row.cells

    def header(self, headings: Cells, sample: Sequence[Cells], where: str) -> Header | None:
        if not self.insists and are_positions(headings, sample):
            return Header(tuple(headings), sides=(), fault=POSITIONS, confirmed=False)
        if any(headings) and not self.is_header(headings):
            return None
        return find_layout(headings, read_headings(headings, self.choices), sample, self.chosen, where)

    def is_data(self, header: Header, cells: Cells) -> bool:
        """Whether a row has a strike, or a symbol that holds one."""
        for side in header.sides:
            for role, read in (("strike", read_number), ("symbol", read_symbol)):
                column = side.columns.get(role, len(cells))
                if column < len(cells) and read(split_strike(clean(cells[column]))[0]):
                    return True
        return False

    def _is_numbered_quote(self, cells: Cells) -> bool:
        """Whether a row is a quote by the columns that the user has numbered, and so needs no header."""
        if not self.choices.by_number or len(cells) <= max(self.choices.by_number):
            return False
        found = read_headings([""] * len(cells), self.choices)
        keys = (c for c, ms in zip(cells, found, strict=True) if {m.role for m in ms} & {"strike", "symbol"})
        return not lacking(found) and any(read_number(clean(key)) or read_symbol(clean(key)) for key in keys)


def in_another_table(row: Row) -> bool:
    """Whether a row is one of a long run of figures, which are too slow to search for headings and dates."""
    return row.idle >= MOST_TITLES and sum(map(is_number, row.cells[:8])) > 1
