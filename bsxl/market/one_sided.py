"""What calls alone, or puts alone, say of the underlying. With no parity, nothing else checks a spot."""

import math

import numpy as np

from bsxl.market.strip import Strip

# How far the median outcome may lie above a lognormal's, and below, in standard deviations. Index options
# two years out have reached 0.47 above.
MOST_ABOVE, MOST_BELOW = 0.5, 0.4
MOST_CALLS = 100  # to compare with each other
LEAST_SPAN = 0.03  # of the strike: a line through closer calls magnifies their noise
FEWEST = 4  # strikes
MOST_TOTAL_VOL = 0.5  # beyond it the distribution is too skewed for its median to place the forward


def least_spot(strip: Strip) -> float:
    """The stock is a call struck at zero, so it is worth at least the line through any two calls."""
    calls = np.flatnonzero((strip.sign > 0) & (strip.price > 0))
    if len(calls) < FEWEST:
        return math.nan
    strike, _, price, spread = (field[calls[:: 1 + len(calls) // MOST_CALLS]] for field in strip)
    bid, ask, span = price - spread / 2, price + spread / 2, strike - strike[:, None]
    slope = (bid[:, None] - ask) / np.where(span > LEAST_SPAN * strike, span, np.inf)
    # The second best of each, so that no one stale call decides.
    return float(np.sort(bid + np.minimum(np.sort(slope)[:, -2], 1) * strike)[-2])


def forward_range(strip: Strip, discount: float) -> tuple[float, float]:
    """Where the forward must roughly lie, or NaN where the strikes do not reach the money.

    The price falls by half a discount for each 1 of strike at the median outcome, which is near the forward.
    """
    priced = strip.price > 0
    sign = 1 if strip.sign[priced].sum() >= 0 else -1
    rows = priced & (strip.sign == sign)
    strike, value = strip.strike[rows], strip.price[rows] / discount
    if len(strike) < FEWEST:
        return math.nan, math.nan
    straddle = value + sign * strike / 2  # half a straddle, less a constant: it is cheapest at the median
    # Its slope is taken over some 0.4 standard deviations each way, so that ticks and spreads average out.
    step = value[np.argmin(straddle)]
    middle = np.linspace(strike[0] + step, strike[-1] - step, 2001)
    rise = np.interp(middle + step, strike, straddle) - np.interp(middle - step, strike, straddle)
    if middle[0] >= middle[-1] or not rise[0] < 0 < rise[-1]:
        return math.nan, math.nan
    median = float(middle[np.count_nonzero(rise < 0)])
    total_vol = math.sqrt(2 * math.pi) * float(np.interp(median, strike, value)) / median
    if total_vol > MOST_TOTAL_VOL:
        return math.nan, math.nan
    forward = median * math.exp(total_vol**2 / 2)
    return forward * math.exp(-MOST_ABOVE * total_vol), forward * math.exp(MOST_BELOW * total_vol)
