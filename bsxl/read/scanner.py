"""Sorts the rows of any file into headers, titles and data, by a schema. Nothing is converted yet."""

import copy
import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter

from bsxl.files import Refusal
from bsxl.notes import Progress
from bsxl.read.cells import clean, is_number
from bsxl.read.delimited import Rows
from bsxl.read.limits import (
    MAX_IDLE_ROWS,
    MAX_OTHER_ROWS,
    MAX_RECORDS,
    MAX_ROW_CELLS,
    MAX_SMALL_ROWS,
    past_limit,
)
from bsxl.read.source import Source, sheet_of
from bsxl.read.table import Header, Row, Table, where

SAMPLE_ROWS = 300  # below a header, whose values confirm its headings
PROGRESS_ROWS = 20_000
Cells = Sequence[str]


class Schema(ABC):
    """How to recognise one kind of table."""

    roles: Sequence[str]  # what its columns may hold
    is_small = True  # so every row is kept whole, and the file's other tables are followed to their ends

    @abstractmethod
    def score(self, cells: Cells, above: Cells) -> int:
        """How good a header the cells make, or 0. The separator with the best score is used."""

    @abstractmethod
    def is_header(self, cells: Cells) -> bool:
        """Whether a row is a header, by its own words."""

    def headings(self, row: Row, below: Iterator[Cells]) -> Cells | None:
        """The headings of the table that starts at this row, if one does. All are empty if it has none."""
        return row.cells if self.is_header(row.cells) else None

    def is_sample(self, cells: Cells) -> bool:
        """Whether a row looks like data, before its columns are known."""
        return sum(map(bool, cells)) > 1 and any(map(is_number, cells))

    @abstractmethod
    def header(self, headings: Cells, sample: Sequence[Cells], where: str) -> Header | None:
        """Each role's column, by the headings and the values below them. None if no table is there."""

    @abstractmethod
    def is_data(self, header: Header, cells: Cells) -> bool:
        """Whether a row under that header holds records. The cells are as in the file, not yet cleaned."""


def scan(source: Source, schema: Schema, sheet: str | None, progress: Progress) -> Table:
    """The table may have no records. Its `rows` then show why."""
    scanner = _Scanner(source, schema, progress)
    for rows in source.sheets(schema.score, only=sheet):
        scanner.read_sheet(rows)
    return scanner.table()


class _Scanner:
    def __init__(self, source: Source, schema: Schema, progress: Progress) -> None:
        self.source, self.schema, self.progress = source, schema, progress
        self.rows: list[Row] = []
        self.lines: list[int] = []
        self.row_of: list[int] = []
        self.side_of: list[int] = []
        self.records: list[tuple[str, ...]] = []  # each one's cells, in the order of the schema's roles
        self.short_lines: list[int] = []
        self.keeps_empty_ends = False
        self.last_cell = (0, 0)
        self.other_rows = 0
        self.unread_sheets: list[int] = []

    def read_sheet(self, rows: Rows) -> None:
        (self.upcoming,) = itertools.tee(rows, 1)  # which can be copied, to look ahead
        self.header: Header | None = None
        self.known: dict[tuple[str, ...], Header] = {}
        self.above: Cells = ()
        self.idle = 0
        records_before, other_rows_before = len(self.records), self.other_rows
        for count, (line, cells) in enumerate(self.upcoming, 1):
            if count % PROGRESS_ROWS == 0:
                self.progress(f"Reading row {count:,}")
            self.last_cell = (line, len(cells) - 1)
            if self.header and not self.header.fault and self.schema.is_data(self.header, cells):
                self._add_data(self.header, line, cells)
            elif any(cleaned := _cleaned(cells)):
                self._add_other(Row("title", line, cleaned, self.header, self.above, self.idle), cells)
                in_a_table = len(self.records) > records_before or (self.header and self.schema.is_small)
                if self.idle > MAX_IDLE_ROWS and not in_a_table:
                    self.unread_sheets.append(sheet_of(line))
                    break
            self._check_limits(line)
        if len(self.records) == records_before:
            self.other_rows = other_rows_before

    def _add_other(self, row: Row, cells: list[str]) -> None:
        """A row that is no data under the header above it. It may be a new header, or else a title."""
        self.above = row.cells
        if self.header and tuple(row.cells) == self.header.headings:
            return
        self.other_rows += 1
        if header := self._find_header(row):
            self._open_table(header)
            self.rows.append(row._replace(kind="header", header=header))
            if any(header.headings):
                return
            if not header.fault and self.schema.is_data(header, cells):  # a table with no header starts here
                self._add_data(header, row.line, cells)
                return
        self.rows.append(row._replace(header=self.header))
        self.idle += 1

    def _find_header(self, row: Row) -> Header | None:
        headings = self.schema.headings(row, self._below())
        if headings is None:
            return None
        if known := self.known.get(tuple(headings)):
            return known
        body = itertools.takewhile(lambda c: c == headings or not self.schema.is_header(c), self._below())
        candidates = list(body) if any(headings) else [row.cells, *body]
        sample = list(filter(self.schema.is_sample, candidates))
        return self.schema.header(headings, sample, where(row.line, self.source.sheet_names))

    def _below(self) -> Iterator[Cells]:
        """The next rows of the sheet, which stay unread."""
        for _, cells in itertools.islice(copy.copy(self.upcoming), SAMPLE_ROWS):
            if any(cleaned := _cleaned(cells)):
                yield cleaned

    def _open_table(self, header: Header) -> None:
        self.header, self.idle = header, 0
        if header.confirmed:
            self.known[header.headings] = header
        self.width = 1 + max((column for side in header.sides for column in side.columns.values()), default=0)
        # Each row is given an empty last cell. A role with no column takes that one.
        self.pickers: list[Callable[[Cells], tuple[str, ...]]] = [
            itemgetter(*(side.columns.get(role, -1) for role in self.schema.roles), -1)
            for side in header.sides
        ]

    def _add_data(self, header: Header, line: int, cells: list[str]) -> None:
        self.above, self.idle = (), 0
        kept_cells = _cleaned(cells) if self.schema.is_small else ()
        if not self.source.workbook and len(header.headings) > 1:  # else no cell can have shifted
            if any(map(clean, cells[len(header.headings) :])):
                self.rows.append(Row("too many cells", line, kept_cells, header))
                return
            if any(header.headings[len(cells) :]):
                self.short_lines.append(line)
            elif len(cells) >= len(header.headings) and not cells[-1]:
                self.keeps_empty_ends = True
        if self.schema.is_small or self.rows[-1].kind != "data":
            self.rows.append(Row("data", line, kept_cells, header))
        cells += [""] * max(self.width + 1 - len(cells), 1)
        for side, pick in enumerate(self.pickers):
            self.lines.append(line)
            self.row_of.append(len(self.rows) - 1)
            self.side_of.append(side)
            self.records.append(pick(cells))

    def _check_limits(self, line: int) -> None:
        if self.schema.is_small:
            if len(self.rows) > MAX_SMALL_ROWS:
                raise past_limit(MAX_SMALL_ROWS, "rows")
        elif len(self.records) > MAX_RECORDS:
            raise past_limit(MAX_RECORDS, "quotes")
        elif self.other_rows > MAX_OTHER_ROWS:
            last = where(line, self.source.sheet_names)
            raise Refusal(f"More than {MAX_OTHER_ROWS:,} rows are not quotes, such as {last}.")

    def table(self) -> Table:
        headers = (row.header for row in self.rows if row.header and row.kind == "header")
        found = {role for header in headers for side in header.sides for role in side.columns}
        # Some writers leave off every row's empty last cells. In other files a short row has lost a cell.
        lost_a_cell = self.keeps_empty_ends or len(self.short_lines) == 1
        return Table(
            sheet_names=self.source.sheet_names,
            rows=self.rows,
            lines=self.lines,
            row_of=self.row_of,
            side_of=self.side_of,
            cells={
                role: list(map(itemgetter(i), self.records))
                for i, role in enumerate(self.schema.roles)
                if role in found
            },
            short_lines=self.short_lines if lost_a_cell else [],
            last_cell=self.last_cell if self.source.unended else None,
            unread_sheets=self.unread_sheets,
        )


def _cleaned(cells: Cells) -> list[str]:
    return [clean(cell) for cell in cells[:MAX_ROW_CELLS]]
