"""How often each method lands inside the bid and ask of real quotes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bsxl import api
from bsxl.compare.methods import any_strike, price_methods, vol_methods

LEAST_DELTA = 0.05
SCORING = (
    "Scored on the quotes that have a bid below an ask, are out of the money, and have a delta of "
    f"{LEAST_DELTA:g} or more in size. A price method is given the exact vol of the mid, and counts where "
    "its price is from the bid to the ask. A vol method is given the mid, and counts where its vol is from "
    "the bid's to the ask's. No answer counts as a miss."
)


class Sample(NamedTuple):
    """The quotes that are scored, as European options on their forwards. Prices are undiscounted."""

    bid: NDArray[np.float64]
    ask: NDArray[np.float64]
    forward: NDArray[np.float64]
    strike: NDArray[np.float64]
    years: NDArray[np.float64]
    sign: NDArray[np.float64]
    vol: NDArray[np.float64]  # of the mid

    def inside(self, price: NDArray[np.float64]) -> float:
        """The share of these prices, one a quote, that lie inside the spread."""
        return float(np.mean((self.bid <= price) & (self.ask >= price)))

    def price_by(self, name: str, vol: ArrayLike) -> NDArray[np.float64]:
        price = getattr(api, name.lower())
        return np.asarray(price(self.forward, self.strike, self.years, 0, vol, self.sign))

    def vol_by(self, name: str) -> NDArray[np.float64]:
        vol = getattr(api, name.lower())
        return np.asarray(vol((self.bid + self.ask) / 2, self.forward, self.strike, self.years, 0, self.sign))


class Scores(NamedTuple):
    """Shares from 0 to 1 by function name, cheapest first. Both are empty if no quote can be scored."""

    quotes: int
    prices: dict[str, float]
    vols: dict[str, float]


def sample(
    bid: ArrayLike,
    ask: ArrayLike,
    forward: ArrayLike,
    strike: ArrayLike,
    years: ArrayLike,
    rate: ArrayLike,
    sign: ArrayLike,
) -> Sample:
    """Those of a chain's quotes that `SCORING` describes. A missing figure is NaN, and a put's sign is -1."""
    given = np.array(np.broadcast_arrays(bid, ask, forward, strike, years, rate, sign), dtype=float)
    bid, ask, forward, strike, years, rate, sign = given.reshape(7, -1)
    with np.errstate(over="ignore", invalid="ignore"):
        bid, ask = np.array([bid, ask]) * np.exp(rate * years)
    vol = api.iv_exact((bid + ask) / 2, forward, strike, years, 0, sign)
    delta = api.bs_delta(forward, strike, years, 0, vol, sign)
    outside = np.where(sign > 0, strike >= forward, strike < forward)
    keep = (bid > 0) & (bid < ask) & outside & (np.abs(delta) >= LEAST_DELTA)
    return Sample(*(column[keep] for column in (bid, ask, forward, strike, years, sign, vol)))


def score(quotes: Sample) -> Scores:
    """Every method that takes a strike."""
    if not len(quotes.bid):
        return Scores(0, {}, {})
    prices = {m.name: quotes.price_by(m.name, quotes.vol) for m in any_strike(price_methods())}
    # The exact price rises with the vol, so a vol is inside the spread just where its price is.
    vols = {m.name: quotes.price_by("BS_EXACT", quotes.vol_by(m.name)) for m in any_strike(vol_methods())}
    return Scores(
        len(quotes.bid),
        {name: quotes.inside(price) for name, price in prices.items()},
        {name: quotes.inside(price) for name, price in vols.items()},
    )
