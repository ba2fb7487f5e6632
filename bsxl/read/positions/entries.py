"""The rows of an export that stand under a header of positions, as text."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from bsxl.files import Refusal
from bsxl.read.cells import is_number
from bsxl.read.dates import fold
from bsxl.read.limits import MAX_IDLE_ROWS
from bsxl.read.numbers import is_missing
from bsxl.read.options import Options
from bsxl.read.positions.columns import OUTSIDE, TRADES, PositionsSchema, column_name, lacking, section_of
from bsxl.read.positions.report import Report
from bsxl.read.scanner import scan
from bsxl.read.source import Source, sheet_of
from bsxl.read.symbols import read_symbol
from bsxl.read.table import TOO_MANY_CELLS, Header, Row, Table, cell_at
from bsxl.read.vendors import InteractiveBrokers
from bsxl.words import some

OWNER = re.compile(r"(account|acct|client|customer|owner)( (number|no\.?|name|id|holder|#))?:?")
HIDDEN = "****"  # in the place of an account's name, where a ticker should be
OF_OPTIONS = ("expiry", "days", "strike", "multiplier", "style", "iv", "spot")  # stock needs none of these
MOST_CUT = 1 / 3  # of the rows. If more are short, that is how the file was written
SECTION = re.compile(
    r"\b(long|short|sold|written|call|put|stock|option|future|open|closed|summary|detail|lot)s?\b"
)
CONTRACT_TERMS = ("underlying", "expiry", "strike", "kind", "multiplier")
UNREAD_TABLE = "it looks like a position, but no header above it has both Symbol and Quantity. Rename those"


@dataclass(frozen=True)
class Entry:
    """One such row: its text for each role, and "" where it has none."""

    row: Row
    header: Header
    texts: Mapping[str, str]
    title: str  # that of its table or section, or else its sheet's name, in lower case
    is_cut: bool  # it seems to have lost a cell, or the end of one

    def __getitem__(self, role: str) -> str:
        return self.texts.get(role, "")

    @property
    def label(self) -> str:
        return self["symbol"] or self["underlying"] or self["description"]

    @property
    def name(self) -> str:
        """What may be its ticker. Beside a column of tickers, a column of names may be of people."""
        has_tickers = self.header.columns.keys() & {"symbol", "underlying"}
        return self["symbol"] or self["underlying"] if has_tickers else self["description"]


def scan_positions(source: Source, options: Options, report: Report) -> Table:
    schema = PositionsSchema(options)
    table = _without_other_sections(scan(source, schema, options.sheet, report.notes.progress), report)
    headers = [(row.line, row.header) for row in table.rows if row.kind == "header" and row.header]
    if headers:
        known = _known_columns(headers[-1][1])
        schema.choices.check(
            (header.headings for _, header in headers), f"Those that bsxl knows are {known}."
        )
    if not len(table):
        raise _no_positions(table, headers, report)
    if len(used := {sheet_of(line) for line in table.lines}) > 1:
        report.notes.warn(f"sheets {some(sorted(used))} all hold positions. --sheet NAME reads one alone.")
    if unread := sorted(set(table.unread_sheets) - used):
        report.notes.warn(
            f"sheet {some(unread)} has no table in its first {MAX_IDLE_ROWS:,} rows, and is not read."
        )
    _report_other_rows(table, headers[0][0], report)
    return table


def entries_of(table: Table, report: Report) -> list[Entry]:
    cut_lines, lines = _cut_lines(table), set(table.lines)
    private, contracts = set(_private_texts(table, cut_lines)), _contracts_listed(table)
    entries: list[Entry] = []
    title, sheet = "", 0
    for above, row, below in zip([None, *table.rows], table.rows, [*table.rows[1:], None], strict=False):
        if sheet != (sheet := sheet_of(row.line)):
            title = fold(table.sheet_names[sheet - 1])
        filled = [cell for cell in row.cells if cell]
        starts_a_table = above and below and (above.kind, below.kind) == ("data", "header")
        if len(filled) == 1 and (starts_a_table or SECTION.search(fold(filled[0]))):
            title = fold(filled[0])
        if row.line in lines and (header := row.header):
            texts = _texts(row, header)
            texts |= {
                role: HIDDEN for role in ("symbol", "underlying") if fold(texts.get(role, "")) in private
            }
            for role, text in contracts.get(texts.get("symbol", ""), {}).items():
                texts[role] = f"{texts.get(role, '')} {text}" if role == "kind" else texts.get(role) or text
            entries.append(Entry(row, header, texts, title, row.line in cut_lines))
    return entries


def _cut_lines(table: Table) -> set[int]:
    """The rows that lack a cell, unless the file leaves off every row's empty last cells; and a cut end."""
    rows = [
        (row, row.header)
        for row in table.rows
        if row.kind == "data" and row.header and sum(map(bool, row.cells)) > 2
    ]
    optional = () if any(not row.cells[-1] for row, _ in rows) else OF_OPTIONS
    lacking_one = {
        row.line
        for row, header in rows
        if any(column >= len(row.cells) for role, column in header.columns.items() if role not in optional)
    }
    if table.sheet_names or len(lacking_one) > MOST_CUT * len(rows):
        lacking_one &= set(table.short_lines)
    return lacking_one | ({table.lines[cut.record]} if (cut := table.find_cut()) else set())


def _texts(row: Row, header: Header) -> dict[str, str]:
    return {role: " ".join(" ".join(_cells(row, header, role)).split()) for role in header.columns}


def _cells(row: Row, header: Header, role: str) -> list[str]:
    """A row's filled cells in the columns of a role. NA is a ticker too."""
    cells = (cell_at(row.cells, column) for column in header.sides[0].columns_of(role))
    return [cell for cell in cells if not is_missing(cell) or (role, cell) == ("symbol", "NA")]


def _private_texts(table: Table, cut_lines: set[int]) -> Iterator[str]:
    """The names and numbers of accounts, which must never be taken for tickers."""
    for row in table.rows:
        if row.kind == "header" and row.table_header:
            continue
        if row.header and row.line not in cut_lines:
            tickers = [*_cells(row, row.header, "symbol"), *_cells(row, row.header, "underlying")]
            yield from (fold(cell) for cell in _cells(row, row.header, "account") if cell not in tickers)
        cells = [fold(cell) for cell in row.cells if cell]
        if row.kind == "title" or len(cells) == 2:
            yield from (value for label, value in pairwise(cells) if OWNER.fullmatch(label))


def _contracts_listed(table: Table) -> dict[str, dict[str, str]]:
    """The terms that the file's other tables give for a contract, under each of its names."""
    found: dict[str, dict[str, str]] = {}
    for row in table.rows:
        if row.kind == "title" and row.header and row.header.fault == OUTSIDE:
            texts = _texts(row, row.header)
            if texts.get("expiry"):
                terms = {role: texts[role] for role in CONTRACT_TERMS if texts.get(role)}
                names = (texts.get(role, "") for role in ("symbol", "description"))
                found |= {name: terms for name in names if re.search(r"\d", name)}  # not a bare ticker
    return found


def _without_other_sections(table: Table, report: Report) -> Table:
    """Beside a statement's section of positions, the quantities in others are transfers, loans and so on."""
    held = {h.headings for h in table.headers if InteractiveBrokers.POSITIONS_SECTION.search(section_of(h))}
    if not held:
        return table
    others = [line for record, line in enumerate(table.lines) if table.header_of(record).headings not in held]
    for line in others:
        report.skip(line, OUTSIDE, harmless=True)
    return table.without(others)


def _report_other_rows(table: Table, first_header: int, report: Report) -> None:
    has_sections, symbols = any(map(section_of, table.headers)), set(table.column("symbol"))
    for row in table.rows:
        fault = row.header.fault if row.header else ""
        if row.kind == "too many cells":
            report.skip(row.line, TOO_MANY_CELLS)
        elif row.kind != "title" or sum(map(bool, row.cells)) < 2:
            continue
        elif not has_sections and fault != TRADES and _may_be_held(row, symbols):
            report.skip(row.line, UNREAD_TABLE)
        elif row.line > first_header:
            report.skip(row.line, fault or OUTSIDE, harmless=True)


def _may_be_held(row: Row, symbols: set[str]) -> bool:
    """Whether a row outside the positions has a quantity, or names an option that is not among them."""
    if row.header and is_number(" ".join(_cells(row, row.header, "quantity"))):
        return True
    options = (c for c in row.cells if fold(c) in ("call", "put") or (c not in symbols and read_symbol(c)))
    return any(options) and any(map(is_number, row.cells))


def _no_positions(table: Table, headers: list[tuple[int, Header]], report: Report) -> Refusal:
    if not headers:
        within = f" in the first {MAX_IDLE_ROWS:,} rows, where a table must start" * bool(table.unread_sheets)
        return Refusal(
            f"Found no positions{within}: no row names both a quantity and a symbol. Head the columns "
            "Symbol, Quantity and Price, or name them with --column symbol=HEADING --column quantity=HEADING."
        )
    line, header = max(headers, key=lambda found: (not lacking(found[1]), len(found[1].columns)))
    place, lacks = report.where(line), lacking(header)
    if not lacks and "activity" in header.columns:
        activity, heading = column_name(header, header.columns["activity"]), header.heading("quantity")
        quantity = heading if heading.isalpha() else header.columns["quantity"] + 1
        return Refusal(
            f"These are trades, not positions: {place} has the heading {activity}. Export the positions. "
            f"Or, if these are all the trades behind them, give --column quantity={quantity}"
        )
    if not lacks:
        return Refusal(f"Found no positions under the header on {place}.")
    flags = " ".join(f"--column {role}=HEADING" for role in lacks)
    chain = " If this is an option chain, use `bsxl chain`." if "bid" in header.columns else ""
    within = f" A table must start within {MAX_IDLE_ROWS:,} rows." * bool(table.unread_sheets)
    return Refusal(
        f"Found no positions. The nearest header is on {place}, with {_known_columns(header)}. "
        f"Name its {' and '.join(lacks)} with {flags}, or by the column's number.{chain}{within}"
    )


def _known_columns(header: Header) -> str:
    return some((column_name(header, column) for column in sorted(set(header.columns.values()))), 12)
