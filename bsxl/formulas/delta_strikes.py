"""The strike at a delta, in the four conventions of the currency market."""

import numpy as np

from bsxl.formulas.blocks import TINY_VOL, Mask, Real, choose, guard, repeat
from bsxl.formulas.normal import cdf, inverse_cdf, pdf

CONVENTIONS = ("spot", "forward", "spot-premium", "forward-premium")
# A premium-adjusted put's delta has no bound, but one of this size is a percentage typed as a number.
LARGEST_DELTA = 5.0
STEPS = 30  # six do, except at the peak of a call's delta, where each step only halves the error


def is_adjusted(convention: Real) -> Mask:
    return convention >= CONVENTIONS.index("spot-premium")


def delta_odds(delta: Real, years: Real, div_yield: Real, convention: Real) -> Real:
    """The size of the forward delta: N(sign·d1), or strike/forward·N(sign·d2) if premium-adjusted."""
    growth = np.exp(div_yield * years)
    return np.abs(delta) * choose(convention, growth, 1.0, growth, 1.0)


def adjusted_log_strike(odds: Real, total_vol: Real, sign: Real, steps: Real) -> Real:
    """ln(strike/forward) at a premium-adjusted delta, by Newton's method in z = sign·d2.

    The log of delta is concave in z. A call's has a peak, and from the unadjusted strike the steps climb to
    the root at the higher strike without passing it. If they reach the peak instead, there is none.
    """
    v = np.maximum(total_vol, TINY_VOL)
    target = np.log(odds) + v**2 / 2

    def miss(z: Real) -> Real:
        gap: Real = np.log(cdf(z)) - sign * v * z - target
        return gap

    def newton(z: Real, _: Real) -> Real:
        slope = pdf(z) / cdf(z) - sign * v
        return guard(slope > 0, z - miss(z) / slope, z)

    z = repeat(steps, newton, np.where(odds < 1, inverse_cdf(odds) - sign * v, target / v))
    return guard(np.abs(miss(z)) < 1e-9, -sign * v * z - v**2 / 2, np.nan)


def strike_from_delta(
    delta: Real, spot: Real, years: Real, rate: Real, vol: Real, div_yield: Real, convention: Real
) -> Real:
    """The strike with this delta, which is negative for a put."""
    odds = delta_odds(delta, years, div_yield, convention)
    v = vol * np.sqrt(years)
    sign = np.sign(delta)
    adjusted = is_adjusted(convention)
    # Each side has its own test, so that a plain delta pays nothing for the other.
    plain = guard((odds > 0) & (odds < 1), v**2 / 2 - sign * v * inverse_cdf(odds), np.nan)
    possible = (odds > 0) & ((odds < 1) | ((delta < 0) & (delta > -LARGEST_DELTA)))
    solved = guard(possible, adjusted_log_strike(odds, v, sign, np.where(adjusted, STEPS, 1.0)), np.nan)
    return spot * np.exp((rate - div_yield) * years + np.where(adjusted, solved, plain))
