"""What a file of positions holds. None stands for what neither the file nor the flags say."""

import datetime as dt
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Kind = Literal["call", "put", "stock", "future"]
OK = "ok"
NO_RATE = "at a rate of 0%: give --rate"


@dataclass
class Leg:
    underlying: str  # SPX, for the roots SPX and SPXW alike
    kind: Kind
    quantity: float  # shares or contracts, negative if short
    multiplier: float | None
    price: float | None = None  # today's, for one unit
    cost: float | None = None  # for one unit, and positive whether long or short
    expiry: dt.date | None = None  # every option has one, and a future may
    strike: float | None = None
    root: str = ""
    ends: dt.time = dt.time(16)  # on its last day: the open, for an option that settles in the morning
    american: bool = False
    line: int = 0
    status: str = ""  # OK, or why its Greeks are missing or in doubt
    iv: float | None = None  # implied by `price`; the file's own if there is no price
    greeks: tuple[float, float, float, float] | None = None  # delta, gamma, vega and theta, for one unit

    @property
    def is_option(self) -> bool:
        return self.kind in ("call", "put")


@dataclass
class Underlying:
    name: str
    spot: float | None = None
    is_future: bool = False  # it costs nothing to carry, so its yield is the rate
    dividends: list[tuple[dt.date, float]] = field(default_factory=list)  # ex-date and amount


class Skipped(NamedTuple):
    """A row that is no leg."""

    where: str  # "line 7"
    name: str  # its symbol or description, and never an account
    reason: str
    harmless: bool  # cash, a total or a repeat, whose absence changes no risk


@dataclass
class Portfolio:
    date: dt.date
    time: dt.time | None  # None stands for the close
    rate: float
    legs: list[Leg]
    underlyings: dict[str, Underlying]  # one for every name in `legs`
    skipped: list[Skipped]
    notes: list[str]  # what was assumed; those that start with "Warning: " put numbers in doubt
    rate_assumed: bool = False  # none was given, so it is 0
