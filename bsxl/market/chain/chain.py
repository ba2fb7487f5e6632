"""What `analyse` finds in a file of quotes."""

import datetime as dt
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from bsxl.formulas.smile.parity import NEAREST
from bsxl.market.arrays import Flags, Floats, Texts
from bsxl.market.carry import NO_DIVIDENDS, carry
from bsxl.market.clock import Clock
from bsxl.market.contracts import Terms
from bsxl.market.parity import Pairs, find_pairs, nearest
from bsxl.market.pricing import Options
from bsxl.market.quotes import Quotes
from bsxl.market.strip import Strip
from bsxl.market.underlying import Market

PARITY, FILE, SPOT = "parity", "file", "spot"
WIDE_CARRY = 0.95  # of the spot


@dataclass
class Expiry:
    """One root's options of one day. The steps of `analyse` fill it in, and leave NaN where they cannot."""

    root: str
    date: dt.date
    terms: Terms
    given: Market  # what the user knows of its underlying, and then any dividends that the quotes imply
    close: dt.time  # when its options end: the open, for those that settle in the morning
    rows: slice  # of the chain's quotes
    years: float  # 0 once expired
    strip: Strip  # its quotes, with no price for those that are set aside
    spot: float = math.nan
    rate: float = math.nan
    forward: float = math.nan
    forward_from: str = ""  # PARITY, FILE or SPOT
    shift: float = 0.0  # how far early exercise moves the forward from plain parity
    trading_years: float = math.nan  # only where the holidays are known
    dividends: Floats = field(default_factory=NO_DIVIDENDS.copy)  # up to it: years, and amount
    on_cash: bool = False  # priced as American on cash dividends, though none may fall before it
    fit: Floats | None = None  # as SMILE_FIT gives it
    no_fit: str = ""  # why there is none

    @property
    def name(self) -> str:
        return f"{self.root} {self.date}".strip()

    @property
    def pairs(self) -> Pairs:
        """Those nearest the money."""
        return nearest(find_pairs(self.strip))

    @property
    def has_wide_carry(self) -> bool:
        """Whether the forward is so far below the spot that American calls struck near it are exercised."""
        return self.forward < WIDE_CARRY * self.spot

    @property
    def held_pairs(self) -> Pairs:
        """The nearest pairs in which an American call is not about to be exercised."""
        every = find_pairs(self.strip)
        above = np.flatnonzero(every.strike >= WIDE_CARRY * self.spot)[:NEAREST]
        return every.take(above) if self.has_wide_carry and len(above) else self.pairs

    @property
    def discount(self) -> float:
        return math.exp(-self.rate * self.years)

    @property
    def implied_spot(self) -> float:
        """The spot behind the forward, if the stock paid nothing but `dividends`."""
        years, amount = self.dividends.T
        return self.forward * self.discount + float(amount @ np.exp(-self.rate * years))

    @property
    def borrow(self) -> float:
        """The yield on top of the cash dividends that takes the spot to the forward."""
        return self.carry()[1] if self.on_cash and self.forward > 0 else math.nan

    def carry(self) -> tuple[float, float]:
        """The spot and the yield, or the borrow, that its options are priced with."""
        return carry(self.spot, self.forward, self.years, self.rate, self.dividends)


@dataclass(frozen=True)
class Chain:
    """The arrays have one entry a quote, in the order of `quotes`. Only a quote that is OK has an `iv`."""

    quotes: Quotes
    clock: Clock
    markets: Mapping[str, Market]  # by root, as the user gave them or the quotes imply
    expiries: list[Expiry]
    options: Options  # as they are priced
    iv: Floats
    bid_iv: Floats
    ask_iv: Floats
    delta: Floats
    status: Texts
    set_aside: Flags  # has a price, which is kept out of forwards and smiles
    in_fit: Flags  # offered to its expiry's SMILE_FIT
    fitted_iv: Floats  # the fit's vol at its strike


def per_quote(expiries: list[Expiry], values: Iterable[object]) -> Floats:
    """One value an expiry, repeated for each of its quotes."""
    return np.repeat(list(values), [expiry.rows.stop - expiry.rows.start for expiry in expiries], axis=0)


def strip_of(quotes: Quotes) -> Strip:
    """The quotes of one expiry, as `bsxl.market` takes them."""
    return Strip(quotes.strike, quotes.sign, quotes.price, np.nan_to_num(quotes.ask - quotes.bid))
