"""Each entry with what it names, and with its columns as numbers."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from bsxl.market.contracts import IN_TICKS
from bsxl.read.converter import Converter
from bsxl.read.numbers import read_number
from bsxl.read.positions.columns import size_in
from bsxl.read.positions.entries import Entry
from bsxl.read.positions.instruments import Instrument, name_of
from bsxl.read.symbols import split_strike
from bsxl.read.ticks import OF_A_FUTURE, OF_AN_OPTION, in_decimals

AMOUNTS = ("quantity", "strike", "multiplier", "price", "bid", "ask", "cost", "total-cost", "value", "profit")
NUMBERS = (*AMOUNTS, "short-quantity", "spot", "days", "iv")
QUOTED = ("price", "bid", "ask", "cost", "spot")
NEAR_PAR = re.compile(r"(9|1\d)\d'")
SHORT = re.compile(r"\b(short|sell|sold|sld|write|written|sto)\b|^s$", re.IGNORECASE)
SHORT_KIND = re.compile(r"(?<!\S)short(?! term|\S)|\b(covered call|secured put)\b", re.IGNORECASE)


@dataclass
class Holding:
    """NaN stands for an empty or unreadable cell."""

    entry: Entry
    name: str  # for messages
    instrument: Instrument
    numbers: dict[str, float]

    @property
    def quantity(self) -> float:
        return self.numbers["quantity"]

    @property
    def key(self) -> tuple[object, ...]:
        """The same for two rows that hold one instrument in one account."""
        it = self.instrument
        strike, expiry = it.strike or self.entry["strike"], it.expiry and it.expiry.readings
        return it.kind, it.root, it.sign, strike, expiry, it.month, self.entry["account"]


def holdings_of(
    entries: Sequence[Entry], instruments: Sequence[Instrument], convert: Converter, accounts: set[str]
) -> list[Holding]:
    pairs = list(zip(entries, instruments, strict=True))
    columns = [
        convert.numbers([_figures(entry, it, role) for entry, it in pairs], percent=role == "iv").tolist()
        for role in NUMBERS
    ]
    holdings = [
        Holding(entry, name_of(entry, accounts), it, dict(zip(NUMBERS, numbers, strict=True)))
        for (entry, it), numbers in zip(pairs, zip(*columns, strict=True), strict=True)
    ]
    for holding in holdings:
        holding.numbers["quantity"] = _signed_quantity(holding)
    return holdings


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
