"""What a file says beside its quotes: the titles over each, its dates, and the rows that are skipped."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from bsxl.market.arrays import Ints
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.schema import MOST_TITLES, in_another_table
from bsxl.read.chain.titles import Section, Titles
from bsxl.read.dates import WrittenDate
from bsxl.read.file_date import Rank, Stamp
from bsxl.read.numbers import read_number
from bsxl.read.source import sheet_of
from bsxl.read.symbols import read_kind
from bsxl.read.table import TOO_MANY_CELLS, Header, Row, Side, Table, cell_at

NOT_A_QUOTE = "not a quote"
MOST_COVER_DATES = 3  # a sheet with no quotes and more dates than this is a history of something else


@dataclass(frozen=True)
class Run:
    """One side of some consecutive rows, under the same header and titles."""

    header: Header
    side: Side
    sign: int  # as the headings or the titles have it, else 0
    section: Section


@dataclass(frozen=True)
class Metadata:
    runs: Sequence[Run]
    first_runs: Ints  # for each of the table's rows of data, the run of its first side
    stamps: Sequence[Stamp]
    dates: Sequence[WrittenDate]  # all that the titles have: any one may show the order of day and month
    skipped: Mapping[str, Sequence[int]]  # lines, by reason


def read_metadata(table: Table) -> Metadata:
    reader = _Reader(table)
    with_quotes, covers = [], []
    for sheet, rows in groupby(table.rows, key=lambda row: sheet_of(row.line)):
        runs_before = len(reader.runs)
        titles = reader.read_sheet(table.sheet_names[sheet - 1] if sheet else "", rows)
        if len(reader.runs) > runs_before:
            with_quotes.append(titles)
        elif len(titles.dates) <= MOST_COVER_DATES:
            covers += titles.stamps
    stamps = [stamp for titles in with_quotes for stamp in titles.stamps]
    dates = [date for titles in with_quotes for date in titles.dates]
    counts_days = any(run.section.days or "days" in run.side.columns for run in reader.runs)
    if not (counts_days or any(stamp.rank == Rank.LABELLED for stamp in stamps)):
        stamps += covers  # a cover sheet dates only those quotes that do not date themselves
        dates += [stamp.date for stamp in covers]
    return Metadata(reader.runs, np.array(reader.first_runs), stamps, dates, reader.skipped)


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.runs: list[Run] = []
        self.first_runs: list[int] = []
        self.skipped: dict[str, list[int]] = defaultdict(list, {NOT_A_QUOTE: []})

    def read_sheet(self, name: str, rows: Iterable[Row]) -> Titles:
        titles = Titles(name)
        signs = [0, 0]  # of the left and right sides
        first_run, in_run = 0, False
        for row in rows:
            if row.kind == "header":
                in_run = False
                above = list(dict.fromkeys(filter(None, map(read_kind, row.above))))  # Calls | Puts
                signs = above if len(above) == 2 else signs
                self._unskip_top_of_header(row)
            elif row.kind == "title":
                in_run &= not self._read_title(row, titles, in_run)
            elif row.kind == "too many cells":
                self.skipped[TOO_MANY_CELLS].append(row.line)
            elif not in_run and (header := row.header):
                first_run, in_run = len(self.runs), True
                by_titles = signs if len(header.sides) == 2 else [titles.section.sign]
                for side, sign in zip(header.sides, by_titles, strict=True):
                    self.runs.append(Run(header, side, side.sign or sign, titles.section))
            self.first_runs.append(first_run)
        return titles

    def _unskip_top_of_header(self, row: Row) -> None:
        """The upper row of a header of two was first taken for a title."""
        lines = self.skipped[NOT_A_QUOTE]
        if row.header and tuple(row.cells) != row.header.headings and lines[-1:] == [row.line - 1]:
            lines.pop()

    def _read_title(self, row: Row, titles: Titles, in_run: bool) -> bool:
        """Says whether the row told anything of the quotes that follow."""
        header = row.table_header
        if not in_another_table(row):
            if header and _has_prices(header, row, in_run):
                self.skipped["no strike"].append(row.line)
                return False
            may_be_title = row.idle < MOST_TITLES or sum(map(bool, row.cells)) <= 4
            if may_be_title and titles.read(row, self.table.where(row.line)):
                return True
        if header:
            self.skipped[NOT_A_QUOTE].append(row.line)
        return False


def _has_prices(header: Header, row: Row, in_run: bool) -> bool:
    if not in_run and "strike" not in header.columns:
        return False  # a small table about the underlying: Symbol, Last, Bid, Ask
    columns = (side.columns[role] for side in header.sides for role in PRICES if role in side.columns)
    mostly_filled = sum(map(bool, row.cells)) > len(header.headings) / 2
    return mostly_filled and any(read_number(cell_at(row.cells, column)) for column in columns)
