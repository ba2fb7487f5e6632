"""A leg and an underlying, while the steps of the reader fill them in."""

import datetime as dt
from dataclasses import dataclass

from bsxl.market.contracts import Style, Terms
from bsxl.market.portfolio import Kind, Leg


@dataclass
class Draft:
    underlying: str
    kind: Kind
    quantity: float
    multiplier: float | None
    price: float | None = None
    cost: float | None = None
    expiry: dt.date | None = None
    strike: float | None = None
    root: str = ""
    ends: dt.time | None = None
    style: Style | None = None
    line: int = 0
    vol: float | None = None

    @property
    def is_option(self) -> bool:
        return self.kind in ("call", "put")

    def finished(self) -> Leg:
        terms = Terms(self.underlying, self.style, self.multiplier, last_trading_time=self.ends)
        return Leg(
            self.kind,
            self.quantity,
            terms,
            self.expiry,
            self.strike,
            self.price,
            self.cost,
            self.vol,
            self.line,
        )


@dataclass
class Underlying:
    name: str
    spot: float | None = None
    is_future: bool = False
