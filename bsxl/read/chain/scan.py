"""Sorting a file's rows into headers, titles and quotes. Nothing is converted yet."""

from collections.abc import Callable
from itertools import zip_longest
from operator import itemgetter

from bsxl.read.cells import clean, is_number
from bsxl.read.chain.clues import Clues
from bsxl.read.chain.columns import (
    FLAG_ROLES,
    PRICES,
    ROLES,
    are_positions,
    is_header,
    lacking,
    quantity_column,
    read_headings,
)
from bsxl.read.chain.fractions import rewrite_in_decimals
from bsxl.read.chain.job import Job
from bsxl.read.chain.layout import Layout, find_layout
from bsxl.read.chain.scanned import Run, Scan
from bsxl.read.choices import Choices
from bsxl.read.limits import MAX_IDLE_ROWS, MAX_OTHER_ROWS, MAX_RECORDS, past_limit
from bsxl.read.numbers import read_number
from bsxl.read.reading import sheet_of
from bsxl.read.source import Lookahead, Rows
from bsxl.read.symbols import read_kind, read_symbol, split_strike
from bsxl.words import counted, shown, some

MOST_TITLES = 100  # in a row. After so many, rows of several cells are some other table.


class _Scanner:
    def __init__(self, rows: Rows, job: Job) -> None:
        self.job, self.in_workbook = job, rows.in_workbook
        self.choices = Choices(job.columns, FLAG_ROLES)
        self.scan = Scan(chosen={FLAG_ROLES[role][0] for role in self.choices.roles})
        self.rows = Lookahead(rows.split(self._fit, job))
        self.clues = Clues(self.choices, job.where)
        self.skipped = self.clues.skipped
        self.short_lines: list[int] = []
        self.keeps_empty_ends = False
        self.other_rows = 0
        self.last_cell = (0, 0)  # its line and column
        self.unused_sheets: list[str] = []
        self._open_sheet("")

    def _open_sheet(self, name: str) -> None:
        self.sheet, self.first_quote = name, len(self.scan.lines)
        self.layout: Layout | None = None
        self.layouts: dict[tuple[str, ...], Layout] = {}
        self.signs = [0, 0]
        self.above: list[str] = []  # the last row, if it was no quote
        self.idle = 0  # rows since the last quote
        self.open_runs: list[tuple[int, Callable[[list[str]], tuple[str, ...]]]] = []
        self.scan.titles.open_sheet(name)

    def _close_sheet(self) -> None:
        if self.sheet and len(self.scan.lines) == self.first_quote:
            self.scan.titles.disown_sheet()
            self.other_rows -= min(self.idle, self.other_rows)
            if self.idle:
                self.unused_sheets.append(self.sheet)

    def _fit(self, cells: list[str], above: list[str]) -> int:
        found = read_headings(cells, self.choices)
        if is_header(cells, found) or is_header(above + cells, read_headings(above + cells, self.choices)):
            return sum(map(bool, found))
        return int(self._is_headless(cells) or (len(cells) > 2 and quantity_column(cells) is not None))

    def _is_headless(self, cells: list[str]) -> bool:
        """Whether a row is a quote, by the columns that the user has numbered."""
        if not self.choices.by_number or len(cells) <= max(self.choices.by_number):
            return False
        found = read_headings([""] * len(cells), self.choices)
        keys = (
            cell for cell, ms in zip(cells, found, strict=True) if {m.role for m in ms} & {"strike", "symbol"}
        )
        return not lacking(found) and any(read_number(clean(key)) or read_symbol(clean(key)) for key in keys)

    def read(self) -> None:
        for line, cells in self.rows:
            if line == 0:
                self._close_sheet()
                self._open_sheet(cells[0] or " ")
                continue
            self.last_cell = (line, len(cells) - 1)
            if not self.layout and self._is_headless(cells):
                self._take_header(line, [""] * len(cells))
            if self.layout and self._is_quote(self.layout, cells):
                self._take_quotes(self.layout, line, cells)
            elif self.idle > MAX_IDLE_ROWS and len(self.scan.lines) == self.first_quote:
                if not self.sheet:
                    raise self.clues.refusal(f"Found no option quotes in the first {MAX_IDLE_ROWS:,} rows.")
            elif any(cells):
                self._take_other(line, [clean(cell) for cell in cells[:500]])
        self._close_sheet()

    def _is_quote(self, layout: Layout, cells: list[str]) -> bool:
        for side in layout.sides:
            for role, read in (("strike", read_number), ("symbol", read_symbol)):
                column = side.columns.get(role, len(cells))
                if column < len(cells) and read(split_strike(clean(cells[column]))[0]):
                    return True
        return False

    def _take_quotes(self, layout: Layout, line: int, cells: list[str]) -> None:
        scan, width = self.scan, len(layout.headings)
        self.above, self.idle = [], 0
        if self.in_workbook:
            del cells[width:]
        if len(cells) > width and any(map(str.strip, cells[width:])):
            self.skipped["more cells than the header has, so the columns may have shifted"].append(line)
            return
        if len(cells) >= width:
            self.keeps_empty_ends |= not cells[-1]
        else:
            if not self.in_workbook and any(layout.headings[len(cells) :]):
                self.short_lines.append(line)
            cells += [""] * (width - len(cells))
        if not self.open_runs:
            for side, sign in zip(layout.sides, self.signs, strict=False):
                by_title = sign if len(layout.sides) == 2 else scan.titles.section.sign
                self.open_runs.append((len(scan.runs), itemgetter(*(side.columns.get(r, -1) for r in ROLES))))
                scan.runs.append(Run(layout, side, side.sign or by_title, scan.titles.section))
        cells.append("")  # what every absent role reads
        for run, pick in self.open_runs:
            scan.lines.append(line)
            scan.run_of.append(run)
            scan.cells.append(pick(cells))
        if len(scan.lines) > MAX_RECORDS:
            raise past_limit(MAX_RECORDS, "quotes")

    def _take_other(self, line: int, cells: list[str]) -> None:
        if not any(cells):
            return
        if self.layout and tuple(cells) == self.layout.headings:
            self.above = cells
            return
        self.other_rows += 1
        self.idle += 1
        if self.other_rows > MAX_OTHER_ROWS:
            raise self.clues.refusal(f"More than {MAX_OTHER_ROWS:,} rows are not quotes.")
        if self.idle > MOST_TITLES and sum(map(is_number, cells[:8])) > 1:
            self.skipped["not a quote"] += [line] * bool(self.layout)
            self.above = []
        elif self._heads_positions(cells):
            self.layout, self.open_runs, self.clues.positions = None, [], self.clues.positions or line
        elif (header := self._header(cells)) and self._take_header(line, header):
            lines = self.skipped["not a quote"]
            if header is not cells and lines and lines[-1] == line - 1:
                lines.pop()
            self.above = cells
        else:
            self._take_title(line, cells)

    def _header(self, cells: list[str]) -> list[str] | None:
        """The headings that a row makes, alone or with the row above it."""
        found = read_headings(cells, self.choices)
        if is_header(cells, found):
            return cells
        if sum(map(bool, found)) < 2 or self.choices.by_number:
            return None
        stacked = [f"{a} {b}".strip() for a, b in zip_longest(self.above, cells, fillvalue="")]
        return stacked if is_header(stacked, read_headings(stacked, self.choices)) else None

    def _sample(self, header: list[str]) -> list[list[str]]:
        return self.rows.sample(
            lambda row: row != header and is_header(row, read_headings(row, self.choices))
        )

    def _heads_positions(self, cells: list[str]) -> bool:
        if self.job.price or self.choices.roles or quantity_column(cells) is None:
            return False
        return tuple(cells) not in self.layouts and are_positions(cells, self._sample(cells))

    def _take_header(self, line: int, header: list[str]) -> bool:
        layout = self.layouts.get(tuple(header))
        if not layout:
            found = read_headings(header, self.choices)
            layout = find_layout(header, found, self._sample(header), self.scan.chosen, self.job.where(line))
            if not layout:
                return False
            if layout.confirmed:
                self.layouts[layout.headings] = layout
            self.choices.tick_off(header)
        self.layout, self.open_runs, self.clues.header = layout, [], (line, header)
        signs = list(dict.fromkeys(filter(None, map(read_kind, self.above))))  # Calls | Puts, above it
        self.signs = signs if len(signs) == 2 else self.signs
        return True

    def _take_title(self, line: int, cells: list[str]) -> None:
        self.clues.weigh(line, cells)
        if self.layout and self._has_prices(self.layout, cells):
            self.skipped["no strike"].append(line)
            return
        if (self.idle <= MOST_TITLES or sum(map(bool, cells)) <= 4) and self.scan.titles.read(
            line, cells, self.above
        ):
            self.open_runs = []
        elif self.layout:
            self.skipped["not a quote"].append(line)
        self.above = cells

    def _has_prices(self, layout: Layout, cells: list[str]) -> bool:
        if not self.open_runs and "strike" not in layout.sides[0].columns:
            return False  # a small table about the underlying: Symbol, Last, Bid, Ask
        columns = (side.columns.get(role, len(cells)) for side in layout.sides for role in PRICES)
        filled = sum(map(bool, cells))
        return filled > len(layout.headings) / 2 and any(
            c < len(cells) and read_number(cells[c]) for c in columns
        )

    def drop_short_rows(self) -> None:
        """Some writers leave off a row's empty last cells. In other files a short row has lost a cell."""
        if self.short_lines and (self.keeps_empty_ends or len(self.short_lines) == 1):
            self._drop(self.short_lines, "fewer cells than the header has, so the columns may have shifted")

    def check_last_cell(self) -> None:
        cut = self.scan.cut_at(*self.last_cell)
        if cut and cut[1] not in PRICES:
            self._drop([self.last_cell[0]], "a last cell that is cut short")
        else:
            self.scan.cut = cut

    def _drop(self, lines: list[int], reason: str) -> None:
        self.skipped[reason] = lines
        self.scan.drop(set(lines))

    def report(self) -> None:
        job, used = self.job, {sheet_of(line) for line in self.scan.lines}
        if len(used) > 1:
            names = some(shown(job.sheets[sheet - 1]) for sheet in sorted(used))
            job.note(f"Quotes come from {len(used)} sheets: {names}. --sheet NAME reads one alone.")
        if unused := self.unused_sheets:
            job.note(
                f"Skipped {counted(len(unused), 'sheet')} with no option quotes: {some(map(shown, unused))}."
            )
        for reason, lines in self.skipped.items():
            if lines := [line for line in lines if sheet_of(line) in used]:
                job.skipped(len(lines), "row", reason, lines[0])


def scan_rows(rows: Rows, job: Job) -> Scan:
    scanner = _Scanner(rows, job)
    scanner.read()
    scanner.drop_short_rows()
    if rows.unended:
        scanner.check_last_cell()
    if not scanner.scan.lines:
        raise scanner.clues.refusal("Found no option quotes.")
    scanner.choices.check_seen(scanner.scan.runs[0].layout.headings)
    if not any(run.section.days or "days" in run.side.columns for run in scanner.scan.runs):
        scanner.scan.titles.use_covers()
    scanner.report()
    rewrite_in_decimals(scanner.scan, job)
    return scanner.scan
