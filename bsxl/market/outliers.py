"""Which quotes of an expiry cannot be right: bad ticks, figures cut short and stale prices.

An outlier fails two tests. Its price lies far from the smile through the neighbouring strikes, which shows
that it, and not a neighbour, is at fault. It also offers an arbitrage against quotes that pass the first
test: by put-call parity, or in a vertical spread or a butterfly. That needs no model, so an oddly shaped
smile is left alone.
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

NEIGHBOURS = 6  # a repeated-median line through six points is not bent by two bad ones
FEWEST_STRIKES = 4  # with fewer, a quote's neighbours cannot outvote it
# A quote may miss the smile by half its spread and a tolerance. That is a multiple of the expiry's median
# residual, so that a ragged expiry is allowed more, held between two bounds. All are in `Residuals.scale`.
TOLERANCE_IN_MEDIANS, LEAST_TOLERANCE, MOST_TOLERANCE = 6, 0.05, 0.5
# A bad quote makes its neighbours look wrong too, so the passes take the worst first. Each pass suspects the
# residuals that are this many times what is allowed.
PASSES = (64, 16, 4, 2, 1, 1)
WIDEST_SPREAD = 10  # times the neighbours'; a wider spread excuses no larger a residual
LOG_VOL_MARGIN = 0.5  # how far the neighbours' line may run beyond the vols that are quoted
TICKS = (5, 1, 0.5, 0.25, 0.1, 0.05, 0.01)


class Outliers(NamedTuple):
    reason: Texts  # why each quote is one, or ""
    scatter: float  # the others' median residual beyond their spreads, in `Residuals.scale`


class Residuals(NamedTuple):
    """Each price, less the price on the smile through its neighbours."""

    raw: Floats
    detrended: Floats  # less what nearby options of the same kind share, such as an early-exercise premium
    # The geometric mean of the quote's price and the price at the money. Near the money, a residual over
    # this is the relative error in the vol.
    scale: Floats


def find_outliers(strip: Strip, forward: float, discount: float) -> Outliers:
    """Test each quote against its other side and its neighbours. A rough forward and discount will do."""
    reason = np.full(len(strip.price), "", dtype=object)
    residuals = _residuals(strip, forward, discount)
    if residuals is None:
        return Outliers(reason, 0.0)
    half_spread, tick = _half_spread(strip), _tick(strip)
    for multiple in PASSES:
        scatter = _scatter(residuals, half_spread)
        share = np.clip(TOLERANCE_IN_MEDIANS * scatter, LEAST_TOLERANCE, MOST_TOLERANCE)
        tolerance = share * residuals.scale + 2 * tick
        size = np.minimum(np.abs(residuals.raw), np.abs(residuals.detrended))
        suspect = size > multiple * (half_spread + tolerance)
        if not suspect.any():
            continue
        off_parity = suspect & (_parity_arbitrage(strip, residuals, half_spread, suspect) > tolerance)
        outlier = off_parity | (suspect & (_spread_arbitrage(strip, half_spread, suspect) > tolerance))
        if outlier.any():
            reason[outlier] = OFF_NEIGHBOURS
            reason[off_parity] = OFF_PARITY
            reason[outlier & (np.abs(residuals.detrended) < strip.spread / 2 + tolerance)] = TOO_WIDE
            strip = strip.without(outlier)
            residuals = _residuals(strip, forward, discount)
            if residuals is None:
                return Outliers(reason, 0.0)
    return Outliers(reason, _scatter(residuals, half_spread + tick))


def stale(strip: Strip, untraded: Flags, forward: float, discount: float) -> Flags:
    """The prices with no trade today, if as a group they do not lie on one smile with today's trades.

    Those are old trades, or an exchange's model prices. The smile is the trades', if there are enough.
    """
    untraded, traded = untraded & (strip.price > 0), ~untraded & (strip.price > 0)
    for trusted, judged in ((traded, untraded), (untraded, traded)):
        if judged.any() and (residuals := _residuals(strip, forward, discount, trusted)):
            size = np.maximum(np.abs(residuals.raw) - _tick(strip), 0) / residuals.scale
            differ = np.median(size[judged]) > max(LEAST_TOLERANCE / 2, 2 * np.nanmedian(size[trusted]))
            return untraded & differ
    return np.zeros_like(untraded)


def _residuals(
    strip: Strip, forward: float, discount: float, trusted: Flags | bool = True
) -> Residuals | None:
    """None with too few trusted strikes. The vols here are total vols, so no time is needed."""
    strike, sign, price, spread = strip
    if len(np.unique(strike[price > 0])) < FEWEST_STRIKES:
        return None
    spot, present_strike, log_moneyness = forward * discount, strike * discount, np.log(strike / forward)
    vol = bsxl.iv_exact(price, spot, present_strike, 1, 0, sign)

    # Spreads and early exercise swamp a vol in the money. One serves only where the strike has no other
    # price, and where much of its own is time value.
    time_value = price - np.maximum(sign * (spot - present_strike), 0)
    alone = ~(strip.other_side(price * trusted) > 0)
    has_time_value = time_value > np.maximum(spread, price / 4)
    on_smile = trusted & (vol > 0) & (strip.out_of_the_money(forward) | (alone & has_time_value))
    if on_smile.sum() < FEWEST_STRIKES:
        return None

    # The smile is read at each quote and, last, at the money.
    log_vol = np.log(vol[on_smile])
    line = _repeated_median(log_moneyness[on_smile], log_vol, np.append(log_moneyness, 0.0))
    smile = np.exp(np.clip(line, log_vol.min() - LOG_VOL_MARGIN, log_vol.max() + LOG_VOL_MARGIN))
    prices = bsxl.bs_exact(spot, np.append(present_strike, spot), 1, 0, smile, np.append(sign, 1))
    fair, at_the_money = prices[:-1], prices[-1]

    raw = price - fair
    detrended = raw.copy()
    for kind in (1, -1):
        if (rows := (sign == kind) & (price > 0)).sum() > FEWEST_STRIKES:
            detrended[rows] -= _repeated_median(strike[rows], raw[rows], strike[rows])
    return Residuals(raw, detrended, np.sqrt(at_the_money * np.maximum(price, fair)))


def _nearby(x: Floats, at: Floats) -> Ints:
    """For each of `at`, the places of its neighbours in the rising `x`, itself left out."""
    count = min(NEIGHBOURS, len(x) - 1)
    place = np.searchsorted(x, at)[:, None]
    itself = x[np.minimum(place, len(x) - 1)] == at[:, None]
    places = np.clip(place - count // 2, 0, len(x) - itself - count) + np.arange(count)
    return np.asarray(places + (itself & (places >= place)))


def _repeated_median(x: Floats, y: Floats, at: Floats) -> Floats:
    """At each point, Siegel's repeated-median line through its neighbours."""
    places = _nearby(x, at)
    x, y, count = x[places] - at[:, None], y[places], places.shape[1]
    others = (np.arange(count)[:, None] + np.arange(1, count)) % count
    slopes = (y[:, others] - y[:, :, None]) / (x[:, others] - x[:, :, None])
    slope = np.median(np.median(slopes, axis=2), axis=1, keepdims=True)
    return np.asarray(np.median(y - slope * x, axis=1))


def _half_spread(strip: Strip) -> Floats:
    """Half of each spread, unless it is so far beyond its neighbours' that one side must be a bad tick."""
    spread = strip.spread.copy()
    for kind in (1, -1):
        if (rows := (strip.sign == kind) & (strip.price > 0)).sum() >= FEWEST_STRIKES:
            strike = strip.strike[rows]
            usual = np.median(spread[rows][_nearby(strike, strike)], axis=1)
            spread[rows] = np.minimum(spread[rows], WIDEST_SPREAD * usual)
    return spread / 2


def _tick(strip: Strip) -> float:
    """The coarsest grid on which all prices lie. A spread already allows for it."""
    prices = strip.price[strip.price > 0]
    if strip.spread.any():
        return 0.0
    return next((tick for tick in TICKS if np.allclose(prices / tick, np.round(prices / tick), 0, 1e-6)), 0.0)


def _scatter(residuals: Residuals, half_spread: Floats) -> float:
    beyond = np.maximum(np.abs(residuals.detrended) - half_spread, 0) / residuals.scale
    return float(np.nanmedian(beyond))


def _parity_arbitrage(strip: Strip, residuals: Residuals, half_spread: Floats, suspect: Flags) -> Floats:
    """By how much each quote breaks parity with a trusted other side, beyond their spreads."""
    gaps = [
        np.abs(residual - strip.other_side(np.where(suspect, np.nan, residual)))
        for residual in (residuals.raw, residuals.detrended)
    ]
    return np.asarray(np.minimum(*gaps) - half_spread - strip.other_side(half_spread))


def _spread_arbitrage(strip: Strip, half_spread: Floats, suspect: Flags) -> Floats:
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
            for values in (x, strip.price - half_spread, strip.price + half_spread)
        )
        gap -= x[judged]
        chord = (high[1] * gap[2] - high[2] * gap[1]) / (gap[2] - gap[1])
        most = np.fmin.reduce([chord, high[1], high[2] + gap[2]])
        from_below = (low[1] * gap[0] - high[0] * gap[1]) / (gap[0] - gap[1])
        from_above = (low[2] * gap[3] - high[3] * gap[2]) / (gap[3] - gap[2])
        least = np.fmax.reduce([from_below, from_above, low[2], low[1] + gap[1]])
        price = strip.price[judged]
        beyond[judged] = np.fmax(price - most, least - price) - half_spread[judged]
    return beyond
