"""What the rows above, between and below the tables say: root, spot, quote date, expiry, calls or puts."""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bsxl.read.chain.columns import roles_of
from bsxl.read.dates import MONTH, Spelled, find_date, fold
from bsxl.read.numbers import read_number
from bsxl.read.symbols import read_kind

EXPIRY_WORDS = re.compile(r"\b(exp|expir\w*|maturity|verfall\w*|echeance|venc\w*|(calls|puts) for)\b")
STAMP_WORDS = re.compile(
    r"\b(as o[fn]|dated?|datum|stand|quotes?|downloaded|exported|updated|snapshot|close)\b"
)
OTHER_DATES = re.compile(r"div|earning|theo|settle|split|copyright|since")
DAY_COUNT = re.compile(r"\W*\((\d{1,4})\)|.*?\b(\d{1,4}) ?(?:d|dte|days?)\b\)?")
ROOT = re.compile(r"(?:^|\bfor )[$^.]?([A-Z][A-Z\d.]{0,9})(?: \(| on | [Oo]ption|$)")
LABELLED = re.compile(r"([^\d:=]{3,30}?) ?[:= ] ?([$€£]? ?\d[\d.,' ]*%?|(?<=[:=] )[A-Z][A-Z\d.]{0,9})")
# Beside an expiry, a rate or a forward may have the shortest of labels: 28-Mar-25 (21d); R 4.00; IFwd 200.46
FACT = re.compile(
    r"(?:^|[;,|]) *([a-z][a-z .-]{0,24}?) *[:= ] *(-?\.?\d+(?:[.,]\d+)* ?%?)(?= *(?:$|[;|]|, ))"
)
FACT_LABELS = {
    "rate": re.compile(r"r|rf|(risk.?free|interest|int\.?)( rate)?|rate"),
    "forward": re.compile(r"f|ff|(i|impl\.? ?|implied )?(fwd|forward)( price)?"),
}
MOST_COVER_DATES = 3  # a sheet with no quotes and more dates than this is a history of something else


@dataclass(frozen=True)
class Section:
    """What the titles have said so far about the quotes that follow."""

    root: str = ""
    spot: str = ""
    rate: str = ""
    forward: str = ""
    sign: int = 0
    expiry: Spelled | None = None
    surely_expiry: bool = False  # a date with no label may be the quote date instead
    days: str = ""
    tag: str = ""  # the rest of an expiry's title, such as "100 (weeklys)"


class Stamp(NamedTuple):
    date: Spelled
    line: int
    labelled: bool


@dataclass
class Titles:
    section: Section = field(default_factory=Section)
    stamps: list[Stamp] = field(default_factory=list)
    dates: list[Spelled] = field(default_factory=list)  # any one may show the order of day and month

    covers: list[Stamp] = field(default_factory=list)
    before_sheet: tuple[int, int] = (0, 0)  # how many stamps and dates there were

    def open_sheet(self, name: str) -> None:
        self.section, self.before_sheet = Section(), (len(self.stamps), len(self.dates))
        if name:
            self.read(0, [name], [])

    def disown_sheet(self) -> None:
        """Set aside the dates of a sheet with no quotes. It may be a cover that says when they were taken."""
        stamps, dates = self.before_sheet
        if len(self.dates) - dates <= MOST_COVER_DATES:
            self.covers += self.stamps[stamps:]
        del self.stamps[stamps:], self.dates[dates:]

    def use_covers(self) -> None:
        """For quotes whose own sheets do not date them."""
        if not any(stamp.labelled for stamp in self.stamps):
            self.stamps += self.covers
            self.dates += [stamp.date for stamp in self.covers]

    def read(self, line: int, cells: list[str], above: list[str]) -> bool:
        """Take in one row, and say whether it told us anything. `above` may hold a label for each cell."""
        before = self.section, len(self.dates)
        if sum(map(bool, above)) < 2 or any(re.search(r"\d[.,/]\d", cell) for cell in above):
            above = []
        filled = [cell for cell in cells if cell]
        for column, cell in enumerate(cells[:40]):
            if not cell:
                continue
            left = cells[column - 1] if column and not re.search(r"\d", cells[column - 1]) else ""
            over = above[column] if column < len(above) else ""
            self._read_value(left, cell)
            self._read_value(over, cell)
            for label, value in LABELLED.findall(cell[:300]):
                self._read_value(label, value)
            self._read_dates(
                line, left or (over if len(filled) > 1 else ""), cell, cells[column + 1 : column + 3]
            )
        if len(self.dates) > before[1] and self.section.expiry is self.dates[-1]:
            self._read_facts(filled[:40])
        text = " ".join(filled)[:300]
        if (root := ROOT.search(filled[0][:300])) and (
            " " in filled[0] or (len(filled) == 1 and len(root[1]) <= 6 and not read_kind(root[1]))
        ):
            self._set(root=root[1])
            if "(" in filled[0] and len(filled) > 1 and read_number(filled[1]):  # AAPL (Apple Inc.),202.63
                self._set(spot=filled[1])
        kinds = set(re.findall(r"\b(call|put)s?\b", text.lower()))
        if kinds:
            self._set(sign=("call" in kinds) - ("put" in kinds))
        if len(self.dates) == before[1] and line and re.search(rf"{MONTH}\W*\d|\bexpir", fold(text)):
            self._set(
                expiry=None, days="", forward=""
            )  # perhaps a new expiry, so the old one no longer holds
        return bool(kinds) or (self.section, len(self.dates)) != before

    def _set(self, **facts: object) -> None:
        self.section = replace(self.section, **facts)  # type: ignore[arg-type]

    def _read_facts(self, cells: list[str]) -> None:
        """What stands beside an expiry. It is no part of the tag, as it names no other kind of contract."""
        self._set(forward="")
        for match in (match for cell in cells for match in FACT.finditer(fold(cell[:300]))):
            for fact, label in FACT_LABELS.items():
                if label.fullmatch(match[1]):
                    self._set(**{fact: match[2]}, tag=self.section.tag.replace(match[0], "").strip(" ;,|"))

    def _read_value(self, label: str, value: str) -> None:
        roles, value = roles_of(label), value.strip(" ,")
        if roles & {"spot", "last", "underlying"} and read_number(value):
            self._set(spot=value)
        elif "rate" in roles and (value.endswith("%") or re.search("interest|free", fold(label))):
            self._set(rate=value)
        elif roles & {"root", "underlying"} and re.fullmatch(r"[A-Z][A-Z\d.]{0,9}", value):
            self._set(root=value)

    def _read_dates(self, line: int, label: str, cell: str, right: list[str]) -> None:
        if right and re.match(r"(19|20)\d\d\b(?![-/.]\d)", right[0]) and not find_date(cell):
            cell = f"{cell}, {right[0]}"  # "March 15, 2024" was split at its comma
        date = find_date(cell)
        while date:
            later = find_date(date.after)
            if earlier := find_date(date.before):  # spelled in a way that is tried later
                self._read_date(line, label, earlier)
                date, label = replace(date, before=earlier.after), ""
            self._read_date(line, label, date)
            date, label = later, ""

    def _read_date(self, line: int, label: str, date: Spelled) -> None:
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
            self.stamps.append(Stamp(date, line, True))
        elif not words.rstrip().endswith(":"):  # a label that we do not know
            self.stamps.append(Stamp(date, line, False))
            self._set(expiry=date, surely_expiry=False, days="", tag="")
