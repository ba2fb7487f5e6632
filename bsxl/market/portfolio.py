"""Positions as a file gives them, and as they are valued. None stands for unknown."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from bsxl.market.clock import Clock
from bsxl.market.contracts import Terms
from bsxl.market.underlying import Market

Kind = Literal["call", "put", "stock", "future"]


@dataclass(frozen=True)
class Leg:
    kind: Kind
    quantity: float  # shares or contracts, negative if short
    terms: Terms
    expiry: dt.date | None = None  # every option has one, and a future may
    strike: float | None = None
    price: float | None = None  # today's, for one unit
    cost: float | None = None  # for one unit, and positive whether long or short
    vol: float | None = None  # the file's own
    line: int = 0  # of the file
    doubt: str = ""  # why it may have been misread, in the words of a status

    @property
    def is_option(self) -> bool:
        return self.kind in ("call", "put")


class Skipped(NamedTuple):
    """A row that is no leg."""

    where: str  # "line 7"
    reason: str
    harmless: bool  # cash, a total or a repeat, whose absence changes no risk


@dataclass(frozen=True)
class Legs:
    """What a reader finds in a file of positions."""

    legs: Sequence[Leg]
    markets: Mapping[str, Market]  # one for each leg's underlying
    clock: Clock
    skipped: Sequence[Skipped]


class Valuation(NamedTuple):
    """Of one unit of a leg."""

    status: str  # "ok", or why the figures are missing or in doubt
    vol: float | None = None
    greeks: tuple[float, ...] | None = None  # delta, gamma, vega and theta


@dataclass(frozen=True)
class Portfolio(Legs):
    valuations: Sequence[Valuation]  # one for each leg
