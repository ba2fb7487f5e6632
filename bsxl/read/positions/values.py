"""An export's columns as numbers, and the day on which it was taken."""

import datetime as dt
import math
import re
from collections.abc import Iterable, Iterator

from bsxl.files import Refusal
from bsxl.market.contracts import IN_TICKS
from bsxl.read.chain.titles import OTHER_DATES
from bsxl.read.dates import Spelled, find_date, fold, read_date
from bsxl.read.notation import Notation
from bsxl.read.numbers import read_number
from bsxl.read.positions.columns import size_in
from bsxl.read.positions.instruments import Instrument, identify, name_of
from bsxl.read.positions.lots import Holding
from bsxl.read.positions.request import Request
from bsxl.read.positions.scan import Entry, Scan
from bsxl.read.symbols import split_strike
from bsxl.read.ticks import OF_A_FUTURE, OF_AN_OPTION, in_decimals

AMOUNTS = ("quantity", "strike", "multiplier", "price", "bid", "ask", "cost", "total-cost", "value", "profit")
NUMBERS = (*AMOUNTS, "short-quantity", "spot", "days", "iv")
QUOTED = ("price", "bid", "ask", "cost", "spot")
NEAR_PAR = re.compile(r"(9|1\d)\d'")
SHORT = re.compile(r"\b(short|sell|sold|sld|write|written|sto)\b|^s$", re.IGNORECASE)
SHORT_KIND = re.compile(r"(?<!\S)short(?! term|\S)|\b(covered call|secured put)\b", re.IGNORECASE)
AS_OF = re.compile(r"\bas o[fn]\b|period|valu|statement.* (since|from) $")
STAMPED = re.compile(r"date|statement|position|download|export|generated|updated")
MOST_DAYS_EXPIRED = 7  # by then an option has left the account
US_ZONES = re.compile(r"[ecmp][ds]?t|eastern|central|pacific")


class Values(Notation):
    def __init__(self, scan: Scan, request: Request) -> None:
        super().__init__(request)
        self.scan = scan
        self.instruments = [identify(entry) for entry in scan.entries]
        self.stamps = list(self._stamps())

    def all_numbers(self) -> Iterable[str]:
        return (entry[role] for entry in self.scan.entries for role in AMOUNTS)

    def all_dates(self) -> Iterable[Spelled | None]:
        others = {entry[role] for entry in self.scan.entries for role in ("expiry", "opened")}
        return [
            *(it.expiry for it in self.instruments),
            *(s for _, s, _ in self.stamps),
            *map(read_date, others),
        ]

    def same_dates(self) -> Iterable[tuple[Spelled, Spelled]]:
        pairs = zip(self.instruments, self.scan.entries, strict=True)
        return (
            (it.expiry, date) for it, entry in pairs if it.expiry and (date := read_date(entry["expiry"]))
        )

    def holdings(self) -> list[Holding]:
        entries = self.scan.entries
        pairs = list(zip(entries, self.instruments, strict=True))
        numbers = [
            self.numbers([_figures(entry, it, role) for entry, it in pairs], percent=role == "iv").tolist()
            for role in NUMBERS
        ]
        holdings = [
            Holding(entry, name_of(entry, self.scan.accounts), it, dict(zip(NUMBERS, row, strict=True)))
            for (entry, it), row in zip(pairs, zip(*numbers, strict=True), strict=True)
        ]
        for holding in holdings:
            holding.numbers["quantity"] = _signed_quantity(holding)
        return holdings

    def _stamps(self) -> Iterator[tuple[int, Spelled, int]]:
        """Each date that may be the file's own: how surely (the lower, the surer), the date and its line."""
        for text, line in {entry["date"]: entry.line for entry in reversed(self.scan.entries)}.items():
            if date := read_date(text):
                yield 0, date, line
        for line, cells in self.scan.titles:
            text = ", ".join(cells)
            date = find_date(text) if len(text) < 150 else None
            words = re.sub(r"individual|since(?=.* (through|to) )", "", fold(text))
            if not date or re.search(rf"{OTHER_DATES.pattern}|expir|acquired", words):
                continue
            if AS_OF.search(date.before):
                yield 1, find_date(date.after) or date, line  # a period ends on the day of its positions
            elif STAMPED.search(date.before) or date.time:
                yield 2, date, line
            elif not self.scan.entries or line < self.scan.entries[0].line:
                yield 3, date, line

    def moment(self, holdings: list[Holding]) -> tuple[dt.date, dt.time | None, str] | None:
        """The file's day and time, and where they come from. Day counts outweigh a stamp, as for a chain."""
        counts = [
            (h.instrument.expiry, h.numbers["days"]) for h in holdings if 0 <= h.numbers["days"] < 36_500
        ]
        starts = {self.day(expiry) - dt.timedelta(math.floor(days)) for expiry, days in counts if expiry}
        surest = [(date, line) for rank, date, line in self.stamps if rank == min(s[0] for s in self.stamps)]
        stamped = starts & {day for date, _ in surest for day in date.readings}
        starts = stamped if len(stamped) == 1 else starts  # some count to an option's last day of trading
        if len(starts) == 1:
            day = starts.pop()
            if not surest or any(d and abs((d - day).days) <= 4 for date, _ in surest for d in date.readings):
                times = [date.exchange_time() for date, _ in surest if day in date.readings]
                return day, next(iter(times), None), "the file's day counts"
        days = {self._stamped_day(date) for date, _ in surest}
        if len(days) > 1:
            raise Refusal(f"The file is dated both {min(days)} and {max(days)}. Give the day with --date.")
        return (days.pop(), surest[0][0].exchange_time(), self.reading.where(surest[0][1])) if days else None

    def _stamped_day(self, date: Spelled) -> dt.date:
        try:
            return self.day(date)
        except Refusal:
            if US_ZONES.fullmatch(date.zone) and (day := date.under("mdy")):
                return day
            expiries = [max(filter(None, it.expiry.readings)) for it in self.instruments if it.expiry]
            first = min(expiries, default=dt.date.max)
            held = {day for day in date.readings[:2] if day and (day - first).days < MOST_DAYS_EXPIRED}
            if len(held) == 1 and not self.reading.date_order:
                return held.pop()
            raise


def _figures(entry: Entry, it: Instrument, role: str) -> str:
    """A cell as a plain number. A row that is no leg needs only its quantity."""
    text = entry[role]
    if role == "quantity":
        return size_in(text)
    if it.kind == "other":
        return ""
    if role == "days":
        return re.sub(r"(?i) ?d(ays?)?$", "", text)
    if role == "strike":
        return split_strike(text)[0]
    if role not in QUOTED or not (it.kind in ("future", "unnamed") or it.on_future or it.root in IN_TICKS):
        return text
    plain = in_decimals(text, OF_AN_OPTION if it.kind == "option" and role != "spot" else OF_A_FUTURE)
    thousands = read_number(text) and not (it.root in IN_TICKS or NEAR_PAR.match(text))  # as 12'345 may be
    return text if not plain else "" if thousands else plain


def _signed_quantity(holding: Holding) -> float:
    entry, it, quantity = holding.entry, holding.instrument, holding.quantity
    if abs(short := holding.numbers["short-quantity"]) > 0:
        return (0 if math.isnan(quantity) else quantity) - abs(short)
    said = SHORT.search(entry["side"]) or SHORT.search(entry["quantity"]) or SHORT_KIND.search(entry["kind"])
    # A future may be worth less than nothing to its buyer. A stock or an option on one never is.
    owed = holding.numbers["value"] < 0 and it.kind in ("stock", "option") and it.root and not it.on_future
    worth = abs(quantity) * holding.numbers["price"]  # a stock's row may show the value of its whole group
    its_own = worth > 0 and (it.kind == "option" or abs(holding.numbers["value"] + worth) < worth / 50)
    return -abs(quantity) if said or (owed and its_own) else quantity
