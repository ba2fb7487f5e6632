"""A file's table as text: what the scanner makes of any kind of file."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Literal, NamedTuple, Self

from bsxl.read.cells import clean, looks_cut
from bsxl.read.source import SHEET_SPAN
from bsxl.words import counted, shown

TOO_MANY_CELLS = "more cells than the header has, so the columns may have shifted"
CUT_SAMPLE = 400  # the last cell of a file is compared with those of so many records above it


@dataclass(frozen=True)
class Side:
    """Where a row has one record. Most rows have one side, but a chain's may have a call and a put."""

    columns: Mapping[str, int]  # by role, such as "strike"
    sign: int = 0  # +1 or -1 where the headings say call or put
    further: Mapping[str, Sequence[int]] = field(default_factory=dict)  # of a role that has several columns

    def columns_of(self, role: str) -> tuple[int, ...]:
        return (self.columns[role], *self.further.get(role, ())) if role in self.columns else ()


@dataclass(frozen=True)
class Header:
    headings: tuple[str, ...]  # none, or all empty, where a table has no header
    sides: tuple[Side, ...]
    fault: str = ""  # why the rows below it are no records, as when they are trades and not positions
    confirmed: bool = True  # the values below bore it out, so it holds wherever the sheet repeats it

    @property
    def columns(self) -> Mapping[str, int]:
        return self.sides[0].columns

    def heading(self, role: str) -> str:
        columns = (side.columns[role] for side in self.sides if role in side.columns)
        return cell_at(self.headings, next(columns, len(self.headings)))


class Row(NamedTuple):
    """A row that is not blank. A title is any row that is neither a header nor data, such as a total."""

    kind: Literal["header", "data", "too many cells", "title"]
    line: int
    cells: Sequence[str]
    header: Header | None  # the one that it makes, or else the last above it in its sheet
    above: Sequence[str] = ()  # the row above, unless that is data
    idle: int = 0  # the number of titles since the last header or data

    @property
    def table_header(self) -> Header | None:
        """Its header, if that heads the kind of table that was sought."""
        return self.header if self.header and not self.header.fault else None


class Cut(NamedTuple):
    """The cell in the middle of which a file seems to end."""

    record: int
    role: str


@dataclass(frozen=True)
class Table:
    """`lines`, `row_of`, `side_of` and each of `cells` have one item a record."""

    sheet_names: Sequence[str]  # the visible ones; a text file has none
    rows: Sequence[Row]  # all, in a small file. Of a large file's data, only the first of consecutive rows
    lines: Sequence[int]
    row_of: Sequence[int]  # an index into `rows`
    side_of: Sequence[int]  # an index into the `sides` of that row's header
    cells: Mapping[str, Sequence[str]]  # as they are in the file, for each role that has a column
    short_lines: Sequence[int]  # rows of data that seem to have lost a cell
    last_cell: tuple[int, int] | None  # its line and column, where the file has no last line end
    unread_sheets: Sequence[int]  # by number, those in which no table starts within MAX_IDLE_ROWS
    _cleaned: dict[str, list[str]] = field(default_factory=dict, init=False, repr=False)

    def __len__(self) -> int:
        return len(self.lines)

    def column(self, role: str) -> Sequence[str]:
        """Each record's text for a role, or "" where it has none."""
        if role not in self.cells:
            return [""] * len(self)
        if role not in self._cleaned:
            distinct = {text: clean(text) for text in set(self.cells[role])}
            self._cleaned[role] = [distinct[text] for text in self.cells[role]]
        return self._cleaned[role]

    @cached_property
    def headers(self) -> list[Header]:
        """Those that have data below them."""
        return list({id(r.header): r.header for r in self.rows if r.header and r.kind == "data"}.values())

    def heading(self, role: str) -> str:
        return next(filter(None, (header.heading(role) for header in self.headers)), "")

    def header_of(self, record: int) -> Header:
        header = self.rows[self.row_of[record]].header
        assert header
        return header

    def without(self, lines: Collection[int]) -> Self:
        """The table less the records on those lines."""
        unwanted = set(lines)
        kept = [line not in unwanted for line in self.lines]
        return replace(
            self,
            lines=list(compress(self.lines, kept)),
            row_of=list(compress(self.row_of, kept)),
            side_of=list(compress(self.side_of, kept)),
            cells={role: list(compress(texts, kept)) for role, texts in self.cells.items()},
        )

    def find_cut(self) -> Cut | None:
        """A download that stops short may leave 5 of 53.95, which is a number too."""
        line, column = self.last_cell or (0, 0)
        recent = range(len(self))[-CUT_SAMPLE:]
        for last in (record for record in recent if self.lines[record] == line):
            above = [i for i in recent if i < last and self.side_of[i] == self.side_of[last]]
            columns = self.header_of(last).sides[self.side_of[last]].columns
            for role in (role for role in self.cells if columns.get(role) == column):
                if looks_cut(self.column(role)[last], [self.column(role)[i] for i in above]):
                    return Cut(last, role)
        return None

    def where(self, line: int) -> str:
        return where(line, self.sheet_names)

    def skip_note(self, count: int, noun: str, reason: str, first_line: int) -> str:
        first = "" if count == 1 else "the first on "
        return f"Skipped {counted(count, noun)} ({first}{self.where(first_line)}): {reason}."


def where(line: int, sheet_names: Sequence[str]) -> str:
    """A line's number as users know it: "line 7", or "line 7 of sheet 'Puts'"."""
    sheet, line = divmod(int(line), SHEET_SPAN)
    return f"line {line} of sheet {shown(sheet_names[sheet - 1])}" if sheet else f"line {line}"


def cell_at(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""
