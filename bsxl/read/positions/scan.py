"""Sorting an export's rows into headers, titles and entries. Nothing is converted yet."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import compress

from bsxl.files import Refusal
from bsxl.read.cells import clean, is_number, looks_cut
from bsxl.read.choices import Choices
from bsxl.read.limits import MAX_IDLE_ROWS, MAX_SMALL_ROWS, past_limit
from bsxl.read.numbers import is_missing
from bsxl.read.positions.columns import HEADINGS, Header, read_header, size_in
from bsxl.read.positions.request import Request
from bsxl.read.reading import sheet_of
from bsxl.read.source import Lookahead, Rows
from bsxl.words import shown, some

MOST_TITLES = 200
OUTSIDE = "outside any table of positions"
PRIVATE = re.compile(r"\d{4}|\.\.\.|\*\*\*|xxx|\b(account|acct)\b.*\d", re.IGNORECASE)


@dataclass
class Entry:
    """A row under a header of positions: its text for each role, "" where it has none."""

    line: int
    header: Header
    texts: dict[str, str]

    def __getitem__(self, role: str) -> str:
        return self.texts.get(role, "")

    @property
    def name(self) -> str:
        return self["symbol"] or self["underlying"] or self["description"]


@dataclass
class Scan:
    entries: list[Entry] = field(default_factory=list)
    titles: list[tuple[int, list[str]]] = field(default_factory=list)  # rows that may date the file
    accounts: set[str] = field(default_factory=set)


class _Scanner:
    def __init__(self, rows: Rows, request: Request) -> None:
        self.request, self.scan, self.source = request, Scan(), rows
        self.choices = Choices(request.columns, HEADINGS)
        self.rows = Lookahead(rows.split(self._fit, request))
        self.header: Header | None = None  # of the positions being read
        self.headers: list[tuple[int, Header]] = []  # every one seen, of positions or not
        self.known: dict[tuple[str, ...], Header] = {}
        self.outside: dict[str, list[int]] = defaultdict(list)
        self.elsewhere = OUTSIDE
        self.last_row: tuple[int, list[str]] = (0, [])

    def _fit(self, cells: list[str], above: list[str]) -> int:
        header = read_header(cells, self.choices)
        return len(header.columns) if header and not header.lacking else 0

    def read(self) -> None:
        top = 0
        for count, (line, cells) in enumerate(self.rows):
            if count > MAX_SMALL_ROWS:
                raise past_limit(MAX_SMALL_ROWS, "rows")
            if not line:
                self.header, top = None, count
            if not line or (count - top > MAX_IDLE_ROWS and not self.headers):
                continue
            cells = [clean(cell) for cell in cells[:500]]
            if any(cells) and not self._take_header(line, cells):
                self._take(line, cells)
                self.last_row = line, cells

    def _is_header(self, cells: list[str]) -> bool:
        header = read_header(cells, self.choices)
        return bool(header and (not header.lacking or sum(map(bool, cells)) > 2))

    def _take_header(self, line: int, cells: list[str]) -> bool:
        if not self._is_header(cells) or (
            self.header and self.choices.by_number and not self._repeats(cells)
        ):
            return False
        header = self.known.get(tuple(cells)) or read_header(
            cells, self.choices, self.rows.sample(self._is_header)
        )
        if not header:
            return False
        self.known[header.headings] = header
        self.headers.append((line, header))
        self.choices.tick_off(cells)
        trades = "activity" in header.columns and "quantity" not in self.choices.roles
        self.header = None if header.lacking or trades else header
        self.elsewhere = "a trade, not a position" if trades else OUTSIDE
        return True

    def _repeats(self, cells: list[str]) -> bool:
        return tuple(cells) in self.known

    def _take(self, line: int, cells: list[str]) -> None:
        header, filled = self.header, [cell for cell in cells if cell]
        if (
            len(filled) <= 4
            and len(self.scan.titles) < MOST_TITLES
            and not (header and _sized(header, cells))
        ):
            self.scan.titles.append((line, filled))
        if not header or (header.section and filled[0] != header.section):
            if self.headers and len(filled) > 1:
                self.outside[self.elsewhere].append(line)
            return
        texts = {}
        for role, columns in header.columns.items():
            found = [cells[c] for c in columns if c < len(cells) and not is_missing(cells[c])]
            if role == "symbol" and cells[columns[0] :][:1] == ["NA"]:  # a ticker too
                found = ["NA"]
            texts[role] = " ".join(" ".join(found).split())
            if role == "account":
                self.scan.accounts.update(text.lower() for text in found if len(text) > 3)
        if not self.source.in_workbook and any(cells[len(header.headings) :]):
            self.request.skip(line, "", "more cells than the header has, so the columns may have shifted")
        else:
            self.scan.entries.append(Entry(line, header, texts))

    def keep_sections_of_positions(self) -> None:
        """Where a statement has such a section, the quantities in others are transfers, loans and so on."""
        entries = self.scan.entries
        held = [bool(re.search("(?i)position|holding", entry.header.section)) for entry in entries]
        if any(held):
            self.outside[OUTSIDE] += [e.line for e, kept in zip(entries, held, strict=True) if not kept]
            self.scan.entries = list(compress(entries, held))

    def check_last_cell(self) -> None:
        """A download that stops short may leave 20 of 200."""
        line, cells = self.last_row
        if not self.scan.entries or self.scan.entries[-1].line != line:
            return
        *above, last = self.scan.entries
        for role in (role for role, columns in last.header.columns.items() if columns == [len(cells) - 1]):
            if looks_cut(last[role], [entry[role] for entry in above[-200:]]):
                self.request.warn(f"the file ends in the middle of {self.request.where(line)}, or seems to.")

    def refusal(self) -> Refusal:
        where = self.request.where
        if not self.headers:
            return Refusal(
                "Found no positions: no row names both a quantity and a symbol. Head the columns Symbol, "
                "Quantity and Price, or name them with --column symbol=HEADING --column quantity=HEADING."
            )
        line, header = max(self.headers, key=lambda found: (not found[1].lacking, len(found[1].columns)))
        if not header.lacking and "activity" in header.columns:
            return Refusal(
                f"These are trades, not positions: {where(line)} has the heading "
                f"{shown(header.heading('activity'))}. Export the positions, or insist with --column "
                "quantity=HEADING."
            )
        if not header.lacking:
            return Refusal(f"Found no positions under the header on {where(line)}.")
        flags = " ".join(f"--column {role}=HEADING" for role in header.lacking)
        chain = " If this is an option chain, use `bsxl chain`." if "bid" in header.columns else ""
        return Refusal(
            f"Found no positions. The nearest header is on {where(line)}: "
            f"{some(map(shown, _public(header)), 12)}. Name its {' and '.join(header.lacking)} with "
            f"{flags}.{chain}"
        )


def _sized(header: Header, cells: list[str]) -> bool:
    column = header.columns["quantity"][0]
    return column < len(cells) and is_number(size_in(cells[column]))


def _public(header: Header) -> list[str]:
    return [heading for heading in header.headings if heading and not PRIVATE.search(heading)]


def scan_rows(rows: Rows, request: Request) -> Scan:
    scanner = _Scanner(rows, request)
    scanner.read()
    scanner.keep_sections_of_positions()
    if scanner.headers:
        scanner.choices.check_seen(_public(scanner.headers[-1][1]))
    if not scanner.scan.entries:
        raise scanner.refusal()
    if len(used := {sheet_of(entry.line) for entry in scanner.scan.entries}) > 1:
        request.warn(
            f"the positions of sheets {some(sorted(used))} are all counted. --sheet NAME reads one alone."
        )
    if rows.unended:
        scanner.check_last_cell()
    for reason, lines in scanner.outside.items():
        for line in lines:
            request.skip(line, "", reason, harmless=True)
    return scanner.scan
