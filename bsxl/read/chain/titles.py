"""What the rows above, between and below the tables say: root, spot, quote date, expiry, calls or puts."""

import re
from dataclasses import dataclass, replace

from bsxl.read.chain.columns import roles_of
from bsxl.read.dates import MONTH, WrittenDate, find_date, fold
from bsxl.read.file_date import OTHER_DATES, Rank, Stamp
from bsxl.read.numbers import read_number
from bsxl.read.symbols import read_kind
from bsxl.read.table import Row, cell_at
from bsxl.read.vendors import Bloomberg, Cboe

LONGEST_TITLE, MOST_CELLS = 300, 40  # so many characters of a cell are read, and so many cells of a row
EXPIRY_WORDS = re.compile(r"\b(exp|expir\w*|maturity|verfall\w*|echeance|venc\w*|(calls|puts) for)\b")
STAMP_WORDS = re.compile(
    r"\b(as o[fn]|dated?|datum|stand|quotes?|downloaded|exported|updated|snapshot|close)\b"
)
DAY_COUNT = re.compile(r"\W*\((\d{1,4})\)|.*?\b(\d{1,4}) ?(?:d|dte|days?)\b\)?")
ROOT = re.compile(r"(?:^|\bfor )[$^.]?([A-Z][A-Z\d.]{0,9})(?: \(| on | [Oo]ption|$)")
LABELLED = re.compile(r"([^\d:=]{3,30}?) ?[:= ] ?([$€£]? ?\d[\d.,' ]*%?|(?<=[:=] )[A-Z][A-Z\d.]{0,9})")
FIELD_LABELS = {"rate": Bloomberg.RATE_LABEL, "forward": Bloomberg.FORWARD_LABEL}


@dataclass(frozen=True)
class Section:
    """What the titles have said so far about the quotes that follow."""

    root: str = ""
    spot: str = ""
    rate: str = ""
    forward: str = ""
    sign: int = 0
    expiry: WrittenDate | None = None
    surely_expiry: bool = False  # a date with no label may be the quote date instead
    days: str = ""
    tag: str = ""  # the rest of an expiry's title, such as "100 (weeklys)"


class Titles:
    """Those of one sheet, taken in as they come. The sheet's name is the first."""

    def __init__(self, sheet_name: str) -> None:
        self.section = Section()
        self.stamps: list[Stamp] = []
        self.dates: list[WrittenDate] = []
        if sheet_name:
            self.read(Row("title", 0, [sheet_name], None), "the sheet's name")

    def read(self, row: Row, where: str) -> bool:
        """Take in one row, and say whether it told us anything. The row above may label each of its cells."""
        cells, above = row.cells, row.above
        section_before, dates_before = self.section, len(self.dates)
        if sum(map(bool, above)) < 2 or any(re.search(r"\d[.,/]\d", cell) for cell in above):
            above = ()
        filled = [cell for cell in cells if cell]
        for column, cell in enumerate(cells[:MOST_CELLS]):
            if not cell:
                continue
            left = cells[column - 1] if column and not re.search(r"\d", cells[column - 1]) else ""
            over = cell_at(above, column)
            self._read_value(left, cell)
            self._read_value(over, cell)
            for label, value in LABELLED.findall(cell[:LONGEST_TITLE]):
                self._read_value(label, value)
            label = left or (over if len(filled) > 1 else "")
            self._read_dates(where, label, cell, right=cell_at(cells, column + 1))
        if len(self.dates) > dates_before and self.section.expiry is self.dates[-1]:
            self._read_fields(filled[:MOST_CELLS])
        text = " ".join(filled)[:LONGEST_TITLE]
        self._read_root(filled)
        kinds = set(re.findall(r"\b(call|put)s?\b", text.lower()))
        if kinds:
            self._set(sign=("call" in kinds) - ("put" in kinds))
        if len(self.dates) == dates_before and row.line and re.search(rf"{MONTH}\W*\d|\bexpir", fold(text)):
            self._set(expiry=None, days="", forward="")  # perhaps a new expiry, so the old no longer holds
        return bool(kinds) or (self.section, len(self.dates)) != (section_before, dates_before)

    def _set(self, **fields: object) -> None:
        self.section = replace(self.section, **fields)  # type: ignore[arg-type]

    def _read_root(self, filled: list[str]) -> None:
        root = ROOT.search(filled[0][:LONGEST_TITLE])
        if root and (" " in filled[0] or (len(filled) == 1 and len(root[1]) <= 6 and not read_kind(root[1]))):
            self._set(root=root[1])
            if Cboe.NAME_BEFORE_SPOT.search(filled[0]) and read_number(cell_at(filled, 1)):
                self._set(spot=filled[1])

    def _read_fields(self, cells: list[str]) -> None:
        """What stands beside an expiry. It is no part of the tag, as it names no other kind of contract."""
        self._set(forward="")
        for match in (
            match for cell in cells for match in Bloomberg.TITLE_FIELD.finditer(fold(cell[:LONGEST_TITLE]))
        ):
            for field, label in FIELD_LABELS.items():
                if label.fullmatch(match[1]):
                    self._set(**{field: match[2]}, tag=self.section.tag.replace(match[0], "").strip(" ;,|"))

    def _read_value(self, label: str, value: str) -> None:
        roles, value = roles_of(label), value.strip(" ,")
        if roles & {"spot", "last", "underlying"} and read_number(value):
            self._set(spot=value)
        elif "rate" in roles and (value.endswith("%") or re.search("interest|free", fold(label))):
            self._set(rate=value)
        elif roles & {"root", "underlying"} and re.fullmatch(r"[A-Z][A-Z\d.]{0,9}", value):
            self._set(root=value)

    def _read_dates(self, where: str, label: str, cell: str, right: str) -> None:
        if re.match(r"(19|20)\d\d\b(?![-/.]\d)", right) and not find_date(cell):
            cell = f"{cell}, {right}"  # "March 15, 2024" was split at its comma
        date = find_date(cell)
        while date:
            later = find_date(date.after)
            if earlier := find_date(date.before):  # spelled in a way that is tried later
                self._read_date(where, label, earlier)
                date, label = replace(date, before=earlier.after), ""
            self._read_date(where, label, date)
            date, label = later, ""

    def _read_date(self, where: str, label: str, date: WrittenDate) -> None:
        self.dates.append(date)
        words = f"{fold(label)} {date.before}"
        days = DAY_COUNT.match(date.after)
        if OTHER_DATES.search(words):
            return
        as_of = bool(re.search(r"\bas o[fn]\W*$", words))
        if not as_of and (
            EXPIRY_WORDS.search(words) or days or re.match(r"\W*(expir\w*\W*$|calls|puts)", date.after)
        ):
            count, tag = (days[1] or days[2], date.after[days.end() :].strip()) if days else ("", "")
            self._set(expiry=date, surely_expiry=True, days=count, tag=tag)
        elif STAMP_WORDS.search(words) or date.time:
            self.stamps.append(Stamp(date, Rank.LABELLED, where))
        elif not words.rstrip().endswith(":"):  # a label that we do not know
            self.stamps.append(Stamp(date, Rank.UNLABELLED, where))
            self._set(expiry=date, surely_expiry=False, days="", tag="")
