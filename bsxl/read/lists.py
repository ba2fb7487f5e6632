"""A small table with a few known columns, such as a list of holidays or of dividends."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.read.cells import Test, clean, is_date, is_number, is_text, share
from bsxl.read.converter import Converter
from bsxl.read.dates import fold
from bsxl.read.headings import Vocabulary
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.options import Options
from bsxl.read.scanner import Cells, Schema, scan
from bsxl.read.source import load, sheet_of
from bsxl.read.table import Header, Row, Side, Table, cell_at
from bsxl.words import plain_name, shown, some

TESTS: dict[str, Test] = {"date": is_date, "number": read_number, "name": is_text}
LATEST_START = 100  # a list starts within so many rows of the top of its sheet


@dataclass(frozen=True)
class Column:
    holds: Literal["date", "number", "name"]
    headings: str  # best first, each in lower case with its words run together: "exdate exdividenddate date"
    required: bool = True
    small: bool = False  # its numbers are seldom in the thousands, so 1.906 is not ambiguous. 1,906 is
    unlike: str = ""  # a pattern for headings under which the same kind of value means something else
    meaning: str = ""  # what it must hold, for the message that refuses such a heading


class ListSchema(Schema):
    """Columns are found by their headings or, failing that, by their values, so the header is optional."""

    def __init__(self, columns: Mapping[str, Column], unwanted: str = "") -> None:
        """A row with a cell that matches the pattern `unwanted` is skipped, with a note."""
        self.columns, self.roles, self.unwanted = columns, tuple(columns), unwanted
        self.required = {role: column for role, column in columns.items() if column.required}
        self.vocabulary = Vocabulary({role: column.headings for role, column in columns.items()})

    def score(self, cells: Cells, above: Cells) -> int:
        if len(cells) > 1 and self.is_header(cells):
            return 1 + len(self._named_roles(cells))
        return int(self.is_sample(cells))

    def is_header(self, cells: Cells) -> bool:
        named = self._named_roles(cells) >= self.required.keys()
        return named and not any(is_date(cell) or is_number(cell) for cell in cells)

    def is_sample(self, cells: Cells) -> bool:
        """Whether a row has a cell of the right kind for each required column."""
        free = list(cells)
        for column in sorted(self.required.values(), key=lambda column: column.holds):  # dates first
            found = next(filter(TESTS[column.holds], free), None)
            if found is None:
                return False
            free.remove(found)
        return True

    def headings(self, row: Row, below: Iterator[Cells]) -> Cells | None:
        if row.header or row.idle >= LATEST_START:  # a sheet has one list
            return None
        if self.is_header(row.cells):
            return row.cells
        top = [row.cells, *islice(below, LATEST_START - row.idle - 1)]
        first = next((i for i, cells in enumerate(top) if self.is_sample(cells)), None)
        if first is None or any(map(self.is_header, top)):
            return None
        words = list(filter(None, top[first - 1])) if first else []
        if len(words) > 1 and all(map(is_text, words)):  # a header in words that we do not know
            return row.cells if first == 1 else None
        return ()

    def header(self, headings: Cells, sample: Sequence[Cells], where: str) -> Header:
        found: dict[str, int] = {}
        for role in self.columns:
            ranked = ((self.vocabulary.roles(heading).get(role), i) for i, heading in enumerate(headings))
            if named := [(rank, i) for rank, i in ranked if rank is not None and i not in found.values()]:
                found[role] = min(named)[1]
        for role, column in sorted(self.columns.items(), key=lambda item: item[1].holds):  # dates first
            if role in found or (headings and not column.required):
                continue
            free = (i for i in range(max(map(len, sample), default=0)) if i not in found.values())
            fits = [
                i for i in free if (share(TESTS[column.holds], (cell_at(r, i) for r in sample)) or 0) > 0.5
            ]
            unlike = [
                i for i in fits if column.unlike and re.search(column.unlike, fold(cell_at(headings, i)))
            ]
            fits = [i for i in fits if i not in unlike]
            if unlike and not fits:
                fault = f"The column {shown(headings[unlike[0]])} is not {column.meaning}. Add one that is."
                return Header(tuple(headings), (Side(found),), fault)
            if len(fits) == 1:
                found[role] = fits[0]
            elif fits or column.required:
                which = some(shown(cell_at(headings, i)) if cell_at(headings, i) else i + 1 for i in fits)
                problem = f"Columns {which} could each hold" if fits else "No column holds"
                fault = f"{problem} the {role}. Head the right one {column.headings.split()[0]!r}."
                return Header(tuple(headings), (Side(found),), fault)
        return Header(tuple(headings), (Side(found),))

    def is_data(self, header: Header, cells: Cells) -> bool:
        cells = [clean(cell) for cell in cells]
        return not (self.unreadable_roles(header, cells) or self.unwanted_cell(cells))

    def unreadable_roles(self, header: Header, cells: Cells) -> list[str]:
        texts = {role: cell_at(cells, header.columns[role]) for role in self.required}
        return [role for role, text in texts.items() if not TESTS[self.required[role].holds](text)]

    def unwanted_cell(self, cells: Cells) -> str:
        return next((c for c in cells if self.unwanted and re.search(self.unwanted, c, re.IGNORECASE)), "")

    def _named_roles(self, cells: Cells) -> set[str]:
        return {role for cell in cells for role in self.vocabulary.roles(cell)}


def read_list(path: Path, schema: ListSchema, options: Options, notes: Notes) -> list[dict[str, Any]]:
    """A record a row: for each role a `date`, a float or a name in capitals, or None if optional and absent.
    Under "where" it has its place, such as "line 3".

    Titles and footers are passed over. A half-readable row is refused. Each message names the file.
    """
    source, own_notes = load(path), Notes()
    try:
        table = _checked(scan(source, schema, None, notes.progress), schema, own_notes)
        values = _converted(table, schema.columns, options)
    except Refusal as refusal:
        raise Refusal(f"In {path}: {refusal}") from refusal
    finally:
        notes.extend(f"In {path.name}: {note}" for note in own_notes)
    values["where"] = [table.where(line) for line in table.lines]
    return [dict(zip(values, record, strict=True)) for record in zip(*values.values(), strict=True)]


def _checked(table: Table, schema: ListSchema, notes: Notes) -> Table:
    """The records of the sheets with headings that we know or, if there are none, of every sheet."""
    headers = {sheet_of(row.line): row.header for row in table.rows if row.header}
    known = {n: h for n, h in headers.items() if any(map(schema.vocabulary.roles, h.headings))} or headers
    for sheet, header in known.items():
        if header.fault:
            raise Refusal(header.fault)
        for role in header.columns if header.headings else ():
            if role not in schema.vocabulary.roles(heading := header.heading(role)):
                notes.note(f"The column {shown(heading)} is taken for the {role}.")
        rows = [row for row in table.rows if row.header is header and sheet_of(row.line) == sheet]
        _check_rows(rows, header, table, schema, notes)
    table = table.without([line for line in table.lines if sheet_of(line) not in known])
    if not len(table):
        wanted = " and ".join(f"a {column.holds}" for column in schema.required.values())
        raise Refusal(f"No row has {wanted}. Write dates as 2025-12-19, one to a row.")
    if cut := table.find_cut():
        notes.warn(f"the file ends at {shown(table.column(cut.role)[-1])}, and may have been cut short.")
    return table


def _check_rows(rows: list[Row], header: Header, table: Table, schema: ListSchema, notes: Notes) -> None:
    """Each row of a list that is no data must be a title, a total or unwanted."""
    remarks = []
    started = bool(header.headings)
    for row in rows:
        started |= row.kind == "data"
        if row.kind == "too many cells":
            where = table.where(row.line)
            raise Refusal(f"On {where} there are more cells than the header has. Correct that row.")
        if row.kind != "title":
            continue
        if cell := schema.unwanted_cell(row.cells):
            notes.note(table.skip_note(1, "row", f"it says {shown(cell)}", row.line))
            continue
        bad = {
            role: cell_at(row.cells, header.columns[role])
            for role in schema.unreadable_roles(header, row.cells)
        }
        worded = all if started else any  # a title may be split at its commas
        is_title = sum(map(bool, row.cells)) == 1 and _is_remark(max(row.cells))
        is_total = any(cell.lower().rstrip("s:") == "total" for cell in row.cells)
        if len(bad) == len(schema.required) and worded(map(_is_remark, bad.values())):
            remarks.append(row.line)
        elif not (is_title or is_total):
            role, text = next(iter(bad.items()))
            raise Refusal(
                f"On {table.where(row.line)} the {role} is {shown(text)}, which is no "
                f"{schema.columns[role].holds}. Correct or remove that row."
            )
    if remarks and header.headings:
        notes.note(table.skip_note(len(remarks), "row", f"no {' or '.join(schema.required)}", remarks[0]))


def _is_remark(text: str) -> bool:
    """Whether a cell is empty or mostly words, and so no slip in typing a date or a number."""
    digits = sum(map(str.isdigit, text))
    return not digits or sum(map(str.isalpha, text)) > max(10, digits)


def _converted(table: Table, columns: Mapping[str, Column], options: Options) -> dict[str, list[Any]]:
    number_roles = [role for role, column in columns.items() if column.holds == "number"]
    date_roles = [role for role, column in columns.items() if column.holds == "date"]
    convert = Converter(table, options, number_roles, date_roles)
    values: dict[str, list[Any]] = {}
    for role, column in columns.items():
        match column.holds:
            case "date":
                values[role] = [date and convert.day(date) for date in convert.dates(role)]
            case "number":
                numbers = convert.numbers(table.column(role), small=column.small).tolist()
                values[role] = [None if math.isnan(number) else number for number in numbers]
            case "name":
                values[role] = [None if is_missing(t) else plain_name(t[:40]) for t in table.column(role)]
    return values
