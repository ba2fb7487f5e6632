"""What the user has said of a file, in flags or in keywords. `flags` checks them and makes the `Options`."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from bsxl.market.contracts import Style
from bsxl.market.exchanges import Exchange
from bsxl.market.underlying import Dividend, Market
from bsxl.read.zones import local_moment

Schedule = Sequence[Dividend]


@dataclass(frozen=True, kw_only=True)
class Options:
    """None leaves the matter to the file."""

    # How to read any table
    decimal: str | None = None  # "point" or "comma"
    date_order: str | None = None  # "dmy", "mdy" or "ymd"
    columns: Sequence[str] = ()  # each as typed after --column: ROLE=HEADING
    sheet: str | None = None  # the only one to read: its name, or its number among those visible

    # For a chain or for positions
    date: dt.date | None = None
    time: dt.time | None = None
    zone: str = ""  # as it was written after the time
    rate: float | None = None
    dividends: Mapping[str, Schedule] | None = None  # by root; those under "" serve any, even if none

    # For a chain
    expiry: dt.date | None = None
    spot: float | None = None
    div_yield: float | None = None
    american: bool = False
    european: bool = False
    close: dt.time | None = None
    holidays: str | tuple[dt.date, ...] | None = None  # a market, or its days off
    price: str | None = None  # "mid", "mark", "last" or "settle"

    # For positions
    spots: Mapping[str, float] = field(default_factory=dict)  # by underlying
    div_yields: Mapping[str, float] = field(default_factory=dict)  # likewise

    @property
    def style(self) -> Style | None:
        return "American" if self.american else "European" if self.european else None

    @property
    def market(self) -> Market:
        """What these options say of a chain's underlying."""
        return Market(spot=self.spot, rate=self.rate, div_yield=self.div_yield)

    def on_clock_of(self, exchange: Exchange | None) -> "Options":
        """With the date and the time moved from the zone in which they were given."""
        if not self.date:
            return self
        date, time = local_moment(self.date, self.time, self.zone, exchange)
        return replace(self, date=date, time=time, zone="")
