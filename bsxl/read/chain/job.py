"""What the user asked of a chain."""

import datetime as dt
from dataclasses import dataclass

from bsxl.market.arrays import Flags
from bsxl.market.quotes import Quotes
from bsxl.market.underlying import Market
from bsxl.read.reading import Reading


@dataclass
class Job(Reading):
    """The flags of one run. None leaves the matter to the file."""

    date: dt.date | None = None
    time: dt.time | None = None
    expiry: dt.date | None = None
    spot: float | None = None
    rate: float | None = None
    div_yield: float = 0.0
    american: bool = False
    close: dt.time = dt.time(16)
    holidays: str | tuple[dt.date, ...] | None = None  # a market, or its days off
    dividends: dict[str, list[tuple[dt.date, float]]] | None = None  # by root; "" serves any
    price: str | None = None  # "mid", "mark", "last" or "settle"

    @property
    def market(self) -> Market:
        return Market(spot=self.spot, rate=self.rate, div_yield=self.div_yield)

    def without(self, quotes: Quotes, unwanted: Flags, reason: str) -> Quotes:
        if not unwanted.any():
            return quotes
        self.skipped(int(unwanted.sum()), "quote", reason, int(quotes.line[unwanted].min()))
        return quotes.take(~unwanted)
