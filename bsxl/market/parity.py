"""What put-call parity says of one expiry: call - put = discount * (forward - strike)."""

from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.catalogue.smile import MOST_QUOTES
from bsxl.formulas.smile import parity
from bsxl.market.arrays import Floats, Ints
from bsxl.market.strip import Strip

# Parity gives a rate only where the quotes pin it down.
FEWEST_FOR_RATE = 8  # strikes
SHORTEST_FOR_RATE = 14 / 365  # over less time, a cent of price is too large a rate
MOST_RATE_ERROR = 0.001  # its standard error
MOST_RATE_GAP = 0.0025  # between the low and the high strikes' rates, unless the options are European
LEAST_RATE, MOST_RATE = -0.02, 1.0
MOST_ROUGH_RATE = 0.25
OUTLYING = 0.05  # of the forward: what a strike's own forward may differ by, beyond spreads and interest

# A drop from one forward to the next looks like a cash dividend if it is large, lasting and sudden.
LEAST_DROP = 0.001  # of the forward
LASTS_FOR = 3  # expiries on each side
SUDDEN = 3  # times the yield of the quieter gap beside it
STEADY_YIELD = 0.015  # stands for that yield where there are only two expiries


class Pairs(NamedTuple):
    """The strikes at which both the call and the put have a price."""

    row: Ints  # of the call; the put's is the next
    strike: Floats
    call: Floats
    put: Floats
    spread: Floats  # the two bid-ask spreads together; 0 without bids and asks

    def take(self, which: Ints | slice) -> "Pairs":
        return Pairs(*(field[which] for field in self))  # type: ignore[arg-type]


def find_pairs(strip: Strip) -> Pairs:
    strike, _, price, spread = strip
    i = np.flatnonzero((strike[:-1] == strike[1:]) & (price[:-1] > 0) & (price[1:] > 0))
    return Pairs(i, strike[i], price[i], price[i + 1], spread[i] + spread[i + 1])


def nearest(pairs: Pairs) -> Pairs:
    """The pairs nearest the money, on which PARITY_FORWARD rests."""
    if not len(pairs.strike):
        return pairs
    return pairs.take(np.flatnonzero(parity.nearest(pairs.call[:, None], pairs.put[:, None]))[:MOST_QUOTES])


def each_forward(pairs: Pairs, discount: float) -> Floats:
    return np.asarray(parity.forwards(pairs.strike, pairs.call, pairs.put, discount))


def parity_forward(pairs: Pairs, discount: float) -> float:
    """PARITY_FORWARD, or NaN with no pairs, or with pairs that disagree."""
    near = nearest(pairs)
    try:
        return (
            float(bsxl.parity_forward(near.strike, near.call, near.put, discount))
            if len(near.strike)
            else np.nan
        )
    except ValueError:
        return np.nan


def forward_error(pairs: Pairs, discount: float) -> float:
    """Roughly how far off the forward of these pairs may be, by their spreads and their scatter.

    Last prices may all be of one stale moment, so their scatter says less.
    """
    scatter = float(np.std(each_forward(pairs, discount)))
    return max(float(np.median(pairs.spread)) / 4, scatter) if pairs.spread.any() else 4 * scatter


def outlying_strikes(pairs: Pairs, forward: float, discount: float) -> Floats:
    """The strikes whose own forward is further off than their spreads, interest and OUTLYING explain."""
    allowed = pairs.spread + pairs.strike * abs(1 / discount - 1) + OUTLYING * forward
    return pairs.strike[np.abs(each_forward(pairs, discount) - forward) > allowed]


def rough_line(pairs: Pairs) -> tuple[float, float]:
    """`slope` and `level` in call - put = level - slope * strike, from medians, which resist stale prices."""
    gap, half = pairs.call - pairs.put, len(pairs.strike) // 2
    slope = float(np.median((gap[:-half] - gap[half:]) / (pairs.strike[half:] - pairs.strike[:-half])))
    return slope, float(np.median(gap + slope * pairs.strike))


def rough_discount(pairs: Pairs, years: float) -> float:
    """A discount for judging the quotes before they are trusted to give a rate."""
    slope = rough_line(pairs)[0] if len(pairs.strike) >= FEWEST_FOR_RATE // 2 else 1.0
    return float(np.clip(slope, np.exp(-MOST_ROUGH_RATE * years), 1))


def steps_down(years: Floats, present_forward: Floats, error: Floats) -> Floats:
    """After each expiry but the last, the lasting drop in the discounted forward if it looks like a dividend.

    That is a drop too sudden for a steady yield. Elsewhere it is 0.
    """
    implied_yield = -np.diff(np.log(present_forward)) / np.diff(years)
    beside = np.pad(implied_yield, 1, constant_values=np.nan)
    steady = np.nan_to_num(np.fmin(beside[:-2], beside[2:]), nan=STEADY_YIELD)
    drop = np.array(
        [
            present_forward[max(i - LASTS_FOR, 0) : i].min() - present_forward[i : i + LASTS_FOR].max()
            for i in range(1, len(years))
        ]
    )
    clear = drop > np.maximum(LEAST_DROP * present_forward[1:], np.hypot(error[:-1], error[1:]))
    return np.where(clear & (implied_yield > SUDDEN * steady), drop, 0.0)


def implied_rate(pairs: Pairs, years: float, european: bool) -> float:
    """The rate in the slope of call - put against strike, or NaN where the quotes do not support one.

    Early exercise bends that line, and can leave it precise and wrong: US stock chains fit rates of -3%.
    So options not known to be European must also give one rate at low and at high strikes.
    """
    count = len(pairs.strike)
    if count < FEWEST_FOR_RATE or years < SHORTEST_FOR_RATE:
        return np.nan
    rate, error = _fit_rate(pairs, years)
    if not european:
        low, high = (
            _fit_rate(pairs.take(half), years)[0] for half in (slice(count // 2), slice(count // 2, None))
        )
        if not abs(low - high) <= MOST_RATE_GAP:
            return np.nan
    return rate if error <= MOST_RATE_ERROR and LEAST_RATE <= rate <= MOST_RATE else np.nan


def _fit_rate(pairs: Pairs, years: float) -> tuple[float, float]:
    """The rate and its standard error, by least squares weighted by the inverse squared spread."""
    floor = np.median(pairs.spread) / 4
    weight = (floor / np.maximum(pairs.spread, floor)) ** 2 if floor > 0 else np.ones(len(pairs.strike))
    x, y = (v - np.average(v, weights=weight) for v in (pairs.strike, pairs.put - pairs.call))
    discount = np.sum(weight * x * y) / np.sum(weight * x * x)
    if not discount > 0:
        return np.nan, np.nan
    variance = np.sum(weight * (y - discount * x) ** 2) / (len(x) - 2) / np.sum(weight * x * x)
    return float(-np.log(discount) / years), float(np.sqrt(variance) / discount / years)
