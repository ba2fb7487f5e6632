"""The rows of an export that stand under a header of positions, as text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.read.numbers import is_missing
from bsxl.read.options import Options
from bsxl.read.positions.columns import OUTSIDE, PositionsSchema, lacking, section_of
from bsxl.read.positions.skipped import SkippedRows, where
from bsxl.read.scanner import scan
from bsxl.read.source import Source, sheet_of
from bsxl.read.table import TOO_MANY_CELLS, Header, Row, Table, cell_at
from bsxl.read.vendors import InteractiveBrokers
from bsxl.words import shown, some

PRIVATE = re.compile(r"\d{4}|\.\.\.|\*\*\*|xxx|\b(account|acct)\b.*\d", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One such row: its text for each role, and "" where it has none."""

    line: int
    where: str
    header: Header
    texts: Mapping[str, str]

    def __getitem__(self, role: str) -> str:
        return self.texts.get(role, "")

    @property
    def name(self) -> str:
        return self["symbol"] or self["underlying"] or self["description"]


def scan_positions(source: Source, options: Options, skipped: SkippedRows, notes: Notes) -> Table:
    schema = PositionsSchema(options)
    table = _without_other_sections(scan(source, schema, options.sheet, notes.progress), skipped)
    headers = [(row.line, row.header) for row in table.rows if row.kind == "header" and row.header]
    if headers:
        schema.choices.check((header.headings for _, header in headers), to_show=_public(headers[-1][1]))
    if not len(table):
        raise _no_positions(table, headers)
    if len(used := {sheet_of(line) for line in table.lines}) > 1:
        notes.warn(
            f"the positions of sheets {some(sorted(used))} are all counted. --sheet NAME reads one alone."
        )
    if table.find_cut():
        notes.warn(
            f"the file ends in the middle of {where(table.lines[-1], table.sheet_names)}, or seems to."
        )
    for row in table.rows:
        if row.kind == "too many cells":
            skipped.add(row.line, "", TOO_MANY_CELLS)
        elif row.kind == "title" and row.line > headers[0][0] and sum(map(bool, row.cells)) > 1:
            skipped.add(row.line, "", (row.header and row.header.fault) or OUTSIDE, harmless=True)
    return table


def entries_of(table: Table) -> list[Entry]:
    entries = []
    for record, line in enumerate(table.lines):
        row, header = table.rows[table.row_of[record]], table.header_of(record)
        texts = {role: " ".join(" ".join(_cells(row, header, role)).split()) for role in header.columns}
        entries.append(Entry(line, where(line, table.sheet_names), header, texts))
    return entries


def accounts_in(table: Table) -> set[str]:
    """Their names and numbers in lower case, which no message may show."""
    rows = ((row, row.table_header) for row in table.rows if row.kind != "header")
    listed = (
        _cells(row, header, "account") for row, header in rows if header and "account" in header.columns
    )
    return {text.lower() for texts in listed for text in texts if len(text) > 3}


def _cells(row: Row, header: Header, role: str) -> list[str]:
    """A row's filled cells in the columns of a role."""
    columns = (header.columns[role], *header.sides[0].further.get(role, ()))
    cells = (cell_at(row.cells, column) for column in columns)
    return [
        cell for cell in cells if not is_missing(cell) or (role, cell) == ("symbol", "NA")
    ]  # a ticker too


def _without_other_sections(table: Table, skipped: SkippedRows) -> Table:
    """Beside a statement's section of positions, the quantities in others are transfers, loans and so on."""
    held = {h.headings for h in table.headers if InteractiveBrokers.POSITIONS_SECTION.search(section_of(h))}
    if not held:
        return table
    others = [line for record, line in enumerate(table.lines) if table.header_of(record).headings not in held]
    for line in others:
        skipped.add(line, "", OUTSIDE, harmless=True)
    return table.without(others)


def _no_positions(table: Table, headers: list[tuple[int, Header]]) -> Refusal:
    if not headers:
        return Refusal(
            "Found no positions: no row names both a quantity and a symbol. Head the columns Symbol, "
            "Quantity and Price, or name them with --column symbol=HEADING --column quantity=HEADING."
        )
    line, header = max(headers, key=lambda found: (not lacking(found[1]), len(found[1].columns)))
    place, lacks = where(line, table.sheet_names), lacking(header)
    if not lacks and "activity" in header.columns:
        return Refusal(
            f"These are trades, not positions: {place} has the heading {shown(header.heading('activity'))}. "
            "Export the positions, or insist with --column quantity=HEADING."
        )
    if not lacks:
        return Refusal(f"Found no positions under the header on {place}.")
    flags = " ".join(f"--column {role}=HEADING" for role in lacks)
    chain = " If this is an option chain, use `bsxl chain`." if "bid" in header.columns else ""
    return Refusal(
        f"Found no positions. The nearest header is on {place}: {some(map(shown, _public(header)), 12)}. "
        f"Name its {' and '.join(lacks)} with {flags}.{chain}"
    )


def _public(header: Header) -> list[str]:
    return [heading for heading in header.headings if heading and not PRIVATE.search(heading)]
