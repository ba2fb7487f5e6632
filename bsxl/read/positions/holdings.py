"""Each entry with what it names, its figures as numbers, and its signed quantity."""

import datetime as dt
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from zoneinfo import ZoneInfo

from bsxl.market.calendars import FRIDAY
from bsxl.market.contracts import IN_TICKS, Terms, exchange_of, option_terms
from bsxl.market.exchanges import Exchange
from bsxl.market.portfolio import Kind, Leg
from bsxl.read.converter import Converter
from bsxl.read.dates import read_date
from bsxl.read.file_date import MOST_DAYS
from bsxl.read.numbers import read_number
from bsxl.read.positions.columns import size_in
from bsxl.read.positions.entries import Entry
from bsxl.read.positions.instruments import NO_EXPIRY, OTHER_OPTION, Instrument
from bsxl.read.positions.report import Report
from bsxl.read.positions.sides import Sides
from bsxl.read.symbols import STRIKE_TOLERANCE, read_style, split_strike
from bsxl.read.ticks import OF_A_FUTURE, OF_AN_OPTION, in_decimals
from bsxl.read.vendors import OCC

SUMS = ("total-cost", "value", "profit")
QUOTED = ("price", "bid", "ask", "cost", "spot")
AMOUNTS = ("quantity", "strike", "multiplier", *QUOTED, *SUMS)
NUMBERS = (*AMOUNTS, "short-quantity", "contracts", "days", "iv")
NEAR_PAR = re.compile(r"(9|1\d)\d'")
MOST_DECIMAL_VOL = 3  # with no % sign, a larger vol is in percent
LEAST_LOT = 10  # a quantity under this many times the lots beside it counts something else, such as tax lots


class Doubt(NamedTuple):
    status: str
    remedy: str


@dataclass
class Holding:
    """A row on its way to being a leg. In `numbers`, NaN stands for an empty or unreadable cell."""

    entry: Entry
    instrument: Instrument
    numbers: dict[str, float]
    quantity: float = math.nan
    side_doubt: str = ""
    lot_size: float | None = None  # where the row counts both contracts and units
    expiry: dt.date | None = None
    strike: float | None = None
    underlying: str = ""
    multiplier: float | None = None
    price: float | None = None
    cost: float | None = None
    confirmed_by: set[str] = field(default_factory=set)  # "value", "profit" or "total"
    doubt: Doubt | None = None

    @property
    def line(self) -> int:
        return self.entry.row.line

    @property
    def is_option(self) -> bool:
        return self.instrument.kind == "option"

    @property
    def exchange(self) -> Exchange | None:
        it = self.instrument
        return exchange_of(it.root, on_coin=it.on_coin, in_india=it.in_india)

    def _last_trading_time(self, expiry: dt.date, listed: Terms, home: Exchange) -> dt.time:
        """On the clock of `home`. No known exchange's options expire on another date by another's clock."""
        exchange = self.exchange or home
        time = listed.last_trading_time or exchange.close
        return home.local(expiry, time, ZoneInfo(exchange.zone))[1]

    def leg(self, home: Exchange) -> Leg:
        """`home` is the exchange whose clock the whole book keeps."""
        it, iv = self.instrument, self.numbers["iv"]
        kind: Kind = (
            it.kind if it.kind == "future" or it.kind == "stock" else "call" if it.sign > 0 else "put"
        )
        terms, vol = Terms(self.underlying, multiplier=self.multiplier), None
        if self.is_option and self.expiry:
            listed = option_terms(it.root, self.expiry, self.exchange, it.pm_settled)
            style = read_style(self.entry["style"]) or listed.style
            terms = Terms(
                self.underlying, style, self.multiplier, self._last_trading_time(self.expiry, listed, home)
            )
            if iv > 0:
                vol = iv / 100 if iv > MOST_DECIMAL_VOL and "%" not in self.entry["iv"] else iv
        doubt = self.doubt.status if self.doubt else ""
        return Leg(
            kind, self.quantity, terms, self.expiry, self.strike, self.price, self.cost, vol, self.line, doubt
        )


def holdings_of(
    entries: Sequence[Entry], instruments: Sequence[Instrument], convert: Converter
) -> list[Holding]:
    pairs = list(zip(entries, instruments, strict=True))
    columns = [
        convert.numbers([_figures(entry, it, role) for entry, it in pairs], percent=role == "iv").tolist()
        for role in NUMBERS
    ]
    holdings = [
        Holding(entry, it, dict(zip(NUMBERS, numbers, strict=True)))
        for (entry, it), numbers in zip(pairs, zip(*columns, strict=True), strict=True)
    ]
    for table in by_table(holdings):
        for holding in table:
            _count_contracts(holding)
        sides = Sides([holding.entry for holding in table], [holding.numbers for holding in table])
        for holding in table:
            _set_quantity(holding, sides)
    return holdings


def by_table(holdings: Sequence[Holding]) -> list[list[Holding]]:
    tables = defaultdict(list)
    for holding in holdings:
        tables[holding.entry.header.headings].append(holding)
    return list(tables.values())


def _figures(entry: Entry, it: Instrument, role: str) -> str:
    """A cell as a plain number. A row that is no leg needs only its quantity, and what totals add up."""
    text = entry[role]
    if role in ("quantity", "contracts"):
        return size_in(text)
    if it.kind == "other":
        return text if role in SUMS else ""
    if role == "days":
        return re.sub(r"(?i) ?d(ays?)?$", "", text)
    if role == "strike":
        return split_strike(text)[0]
    if role not in QUOTED or not (it.follows_a_future or it.kind == "unnamed" or it.root in IN_TICKS):
        return text
    plain = in_decimals(text, OF_AN_OPTION if it.kind == "option" and role != "spot" else OF_A_FUTURE)
    thousands = read_number(text) and not (it.root in IN_TICKS or NEAR_PAR.match(text))  # as 12'345 may be
    return text if not plain else "" if thousands else plain


def _count_contracts(holding: Holding) -> None:
    """Where a table has a column of contracts beside its quantity, that one counts options and futures."""
    numbers, header = holding.numbers, holding.entry.header
    contracts, units = numbers["contracts"], numbers["quantity"]
    in_shares = re.search("(?i)share|unit", header.heading("quantity"))
    if holding.instrument.kind not in ("option", "future"):
        numbers["quantity"] = contracts if math.isnan(units) else units
    elif "contracts" in header.columns and (
        in_shares or math.isnan(units) or abs(units) >= LEAST_LOT * abs(contracts) > 0
    ):
        numbers["quantity"] = -abs(contracts) if units < 0 else contracts
        holding.lot_size = abs(units / contracts) if abs(units * contracts) > 0 else None


def _set_quantity(holding: Holding, sides: Sides) -> None:
    it, numbers = holding.instrument, holding.numbers
    if abs(short := numbers["short-quantity"]) > 0:
        holding.quantity = (0 if math.isnan(numbers["quantity"]) else numbers["quantity"]) - abs(short)
        return
    # A future may be worth less than nothing to its buyer, and a stock's row may show the value of its group.
    worth = abs(numbers["quantity"]) * numbers["price"]
    is_its_own = holding.is_option or (it.kind == "stock" and not abs(numbers["value"] + worth) > worth / 50)
    is_owed = numbers["value"] < 0 and is_its_own and not it.on_future
    sign, holding.side_doubt = sides.of(holding.entry, numbers, it.sign, is_owed)
    holding.quantity = sign * abs(numbers["quantity"])


def with_contracts(
    holdings: Sequence[Holding], convert: Converter, today: dt.date, report: Report
) -> list[Holding]:
    """Those that hold a whole contract, each with its expiry and its strike."""
    kept = []
    for holding in holdings:
        if reason := _no_leg(holding) or _set_contract(holding, convert, today):
            report.skip(holding.line, *reason)
        else:
            kept.append(holding)
            if (
                holding.lot_size
                and holding.instrument.sign > 0 > holding.quantity
                and "-" not in holding.entry["quantity"]
            ):
                report.notes.warn(
                    f"{report.where(holding.line)} may hold shares beside its calls. Give those a row."
                )
    return kept


def _no_leg(holding: Holding) -> tuple[str, bool] | None:
    """Why a holding is no leg, and whether that is harmless."""
    it, entry = holding.instrument, holding.entry
    if it.kind == "other":
        return it.reason, it.harmless or holding.quantity == 0
    if holding.quantity == 0 or it.kind == "index":
        return "nothing is held" if holding.quantity == 0 else "an index", not abs(holding.quantity) > 0
    if math.isnan(holding.quantity):
        if it.kind == "unnamed" and not (entry["price"] or entry["quantity"]):
            return "a title", True
        return "its quantity cannot be read" if entry["quantity"] else "no quantity", False
    return None if it.root else ("no ticker names its underlying", False)


def _set_contract(holding: Holding, convert: Converter, today: dt.date) -> tuple[str, bool] | None:
    it, numbers = holding.instrument, holding.numbers
    if it.kind == "stock":
        return None
    days = [convert.day(date) for date in (it.expiry, read_date(holding.entry["expiry"])) if date]
    if not days and 0 <= numbers["days"] < MOST_DAYS:
        days = [today + dt.timedelta(math.floor(numbers["days"]))]
    if days:
        is_saturday = min(days).weekday() == FRIDAY + 1 and not it.on_coin  # as symbols had it until 2015
        holding.expiry = min(days) - dt.timedelta(is_saturday)
    if not holding.is_option:
        return None
    strikes = [strike for strike in (it.strike or 0, numbers["strike"]) if strike > 0]
    if not strikes or not days:
        return NO_EXPIRY if strikes else "no strike above zero", False
    holding.strike, ratio = min(strikes), strikes[0] / strikes[-1]
    same_strike = abs(ratio - 1) < STRIKE_TOLERANCE or math.isclose(ratio, 1000)
    return (
        None
        if same_strike and (max(days) - min(days)).days <= OCC.MOST_DAYS_FROM_EXPIRY
        else (OTHER_OPTION, False)
    )
