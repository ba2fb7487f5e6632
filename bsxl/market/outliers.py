"""Which quotes of an expiry cannot be right: bad ticks, cut figures and stale prices.

It takes two things to set a quote aside. It must lie far from the smile that its neighbours draw, and that
picks the culprit. It must also offer an arbitrage, against its other side or in a spread or butterfly, with
quotes that are not in doubt. That needs no model, so an oddly shaped smile is left alone.
"""

from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.market.arrays import Flags, Floats, Ints, Texts
from bsxl.market.strip import Strip

OFF_PARITY = "out of line with its other side"
OFF_NEIGHBOURS = "out of line with its neighbours"
TOO_WIDE = "spread far wider than its neighbours'"
STALE = "stale: no trade today"

NEIGHBOURS = 6
FEWEST_STRIKES = 4
# A miss is measured in the geometric mean of the quote's price and the price at the money.
LEAST_MISS, MOST_MISS = 0.05, 0.5  # what is always allowed beyond the spread, and what never is
SCATTERS = 6  # between those, this many times the expiry's median miss
WIDEST = 10  # times the neighbours' spread; a wider one excuses no more
TICKS = (5, 1, 0.5, 0.25, 0.1, 0.05, 0.01)


class Findings(NamedTuple):
    reason: Texts  # why each quote is set aside, or ""
    scatter: float  # the median miss of the rest beyond their spreads; near the money, a share of the vol


class _Misses(NamedTuple):
    plain: Floats  # price less that on the neighbours' smile
    own: Floats  # the same, less what its neighbours of the same kind share, such as early exercise
    unit: Floats


def find_outliers(strip: Strip, forward: float, discount: float) -> Findings:
    """Judge each quote against its other side and its neighbours. A rough forward and discount will do."""
    reason = np.full(len(strip.price), "", dtype=object)
    misses = _misses(strip, forward, discount)
    if misses is None:
        return Findings(reason, 0.0)
    leeway, tick = _leeway(strip), _tick(strip)
    # The worst go first, because they make their neighbours look wrong too.
    for bar in (64, 16, 4, 2, 1, 1):
        share = np.clip(SCATTERS * _scatter(misses, leeway), LEAST_MISS, MOST_MISS)
        slack = share * misses.unit + 2 * tick
        suspect = np.minimum(np.abs(misses.plain), np.abs(misses.own)) > bar * (leeway + slack)
        if not suspect.any():
            continue
        off_parity = suspect & (_beyond_parity(strip, misses, leeway, suspect) > slack)
        guilty = off_parity | (suspect & (_beyond_spreads(strip, leeway, suspect) > slack))
        if guilty.any():
            reason[guilty] = OFF_NEIGHBOURS
            reason[off_parity] = OFF_PARITY
            reason[guilty & (np.abs(misses.own) < strip.spread / 2 + slack)] = TOO_WIDE
            strip = strip.without(guilty)
            misses = _misses(strip, forward, discount)
            if misses is None:
                return Findings(reason, 0.0)
    return Findings(reason, _scatter(misses, leeway + tick))


def stale(strip: Strip, untraded: Flags, forward: float, discount: float) -> Flags:
    """The last prices with no trade today, if as a group they do not lie on the smile of today's trades."""
    untraded = untraded & (strip.price > 0)
    if untraded.any() and (misses := _misses(strip, forward, discount, ~untraded)):
        miss = np.maximum(np.abs(misses.plain) - _tick(strip), 0) / misses.unit
        if np.median(miss[untraded]) > max(LEAST_MISS / 2, 2 * np.nanmedian(miss[~untraded])):
            return untraded
    return np.zeros_like(untraded)


def _misses(strip: Strip, forward: float, discount: float, trusted: Flags | bool = True) -> _Misses | None:
    """How far each price lies from what other strikes make of it. None with too few of them."""
    strike, sign, price, spread = strip
    if len(np.unique(strike[price > 0])) < FEWEST_STRIKES:
        return None
    spot, present_strike, x = forward * discount, strike * discount, np.log(strike / forward)
    vol = bsxl.iv_exact(price, spot, present_strike, 1, 0, sign)
    time_value = price - np.maximum(sign * (spot - present_strike), 0)
    # Spreads and early exercise swamp a vol deep in the money.
    stands_in = ~(strip.other_side(price * trusted) > 0) & (time_value > np.maximum(spread, price / 4))
    telling = trusted & (vol > 0) & (strip.out_of_the_money(forward) | stands_in)
    if telling.sum() < FEWEST_STRIKES:
        return None
    log_vol = np.log(vol[telling])
    smile = _from_neighbours(x[telling], log_vol, np.append(x, 0.0))
    smile = np.exp(np.clip(smile, log_vol.min() - 0.5, log_vol.max() + 0.5))
    fair = bsxl.bs_exact(spot, np.append(present_strike, spot), 1, 0, smile, np.append(sign, 1))
    plain = price - fair[:-1]
    own = plain.copy()
    for kind in (1, -1):
        if (rows := (sign == kind) & (price > 0)).sum() > FEWEST_STRIKES:
            own[rows] -= _from_neighbours(strike[rows], plain[rows], strike[rows])
    return _Misses(plain, own, np.sqrt(fair[-1] * np.maximum(price, fair[:-1])))


def _nearby(x: Floats, at: Floats) -> Ints:
    """For each of `at`, the places of its neighbours in the rising `x`, itself left out."""
    count = min(NEIGHBOURS, len(x) - 1)
    place = np.searchsorted(x, at)[:, None]
    itself = x[np.minimum(place, len(x) - 1)] == at[:, None]
    places = np.clip(place - count // 2, 0, len(x) - itself - count) + np.arange(count)
    return np.asarray(places + (itself & (places >= place)))


def _from_neighbours(x: Floats, y: Floats, at: Floats) -> Floats:
    """A line through each point's neighbours, by repeated medians, which two bad ones in six do not bend."""
    places = _nearby(x, at)
    x, y, count = x[places] - at[:, None], y[places], places.shape[1]
    others = (np.arange(count)[:, None] + np.arange(1, count)) % count
    slopes = (y[:, others] - y[:, :, None]) / (x[:, others] - x[:, :, None])
    slope = np.median(np.median(slopes, axis=2), axis=1, keepdims=True)
    return np.asarray(np.median(y - slope * x, axis=1))


def _leeway(strip: Strip) -> Floats:
    """Half of each spread, unless it is so far beyond its neighbours' that one side must be a bad tick."""
    spread = strip.spread.copy()
    for kind in (1, -1):
        if (rows := (strip.sign == kind) & (strip.price > 0)).sum() >= FEWEST_STRIKES:
            strike = strip.strike[rows]
            usual = np.median(spread[rows][_nearby(strike, strike)], axis=1)
            spread[rows] = np.minimum(spread[rows], WIDEST * usual)
    return spread / 2


def _tick(strip: Strip) -> float:
    """The coarsest grid on which all prices lie. A spread already allows for it."""
    prices = strip.price[strip.price > 0]
    if strip.spread.any():
        return 0.0
    return next((tick for tick in TICKS if np.allclose(prices / tick, np.round(prices / tick), 0, 1e-6)), 0.0)


def _scatter(misses: _Misses, leeway: Floats) -> float:
    beyond = np.maximum(np.abs(misses.own) - leeway, 0) / misses.unit
    return float(np.nanmedian(beyond))


def _beyond_parity(strip: Strip, misses: _Misses, leeway: Floats, suspect: Flags) -> Floats:
    """By how much each quote breaks parity with a trusted other side, beyond their spreads."""
    gaps = [np.abs(miss - strip.other_side(np.where(suspect, np.nan, miss))) for miss in misses[:2]]
    return np.asarray(np.minimum(*gaps) - leeway - strip.other_side(leeway))


def _beyond_spreads(strip: Strip, leeway: Floats, suspect: Flags) -> Floats:
    """By how much each suspect lies outside what trusted quotes of its kind allow.

    A call's price is convex in the strike, and falls by at most 1 for each 1. So does a put's, going down.
    """
    beyond = np.full(len(suspect), np.nan)
    for kind in (1, -1):
        rows = np.flatnonzero((strip.sign == kind) & (strip.price > 0))[::kind]
        trusted, judged = rows[~suspect[rows]], rows[suspect[rows]]
        x = kind * strip.strike
        # The two trusted quotes on either side, with NaN past the ends.
        around = np.searchsorted(x[trusted], x[judged]) + np.arange(4)[:, None]
        gap, low, high = (
            np.pad(values[trusted], 2, constant_values=np.nan)[around]
            for values in (x, strip.price - leeway, strip.price + leeway)
        )
        gap -= x[judged]
        chord = (high[1] * gap[2] - high[2] * gap[1]) / (gap[2] - gap[1])
        most = np.fmin.reduce([chord, high[1], high[2] + gap[2]])
        from_below = (low[1] * gap[0] - high[0] * gap[1]) / (gap[0] - gap[1])
        from_above = (low[2] * gap[3] - high[3] * gap[2]) / (gap[3] - gap[2])
        least = np.fmax.reduce([from_below, from_above, low[2], low[1] + gap[1]])
        price = strip.price[judged]
        beyond[judged] = np.fmax(price - most, least - price) - leeway[judged]
    return beyond
