"""Delta with no N. `python -m tools.fit_short` finds the constants."""

from collections.abc import Sequence

import numpy as np

from bsxl.formulas.black import d1_d2, describe
from bsxl.formulas.blocks import Mask, Real, guard, polynomial
from bsxl.formulas.greeks import delta

QUICK = (0.797718, 0.0367982, -0.000315793)
FLAT = 7.0  # past this d1, the tanh is 1 to rounding. Further out its argument would turn back
MENTAL = (1.14,)
MENTAL_MOST_VOL, MENTAL_MOST_CARRY = 0.6, 0.2  # a total vol, and |rate - yield|·years


def tanh_odds(d1: Real, constants: Sequence[float] = QUICK) -> Real:
    """2·N(d1) - 1, as the tanh of an odd quintic. Page (1977) has the cubic."""
    d = np.minimum(np.maximum(d1, -FLAT), FLAT)
    return np.tanh(d * polynomial(d**2, constants))


def quick_delta(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Our short delta."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    d1, _ = d1_d2(option.moneyness, option.v)
    usual = np.exp(-(div_yield * years)) * (sign + tanh_odds(d1)) / 2
    return guard(option.live, usual, delta(spot, strike, years, rate, vol, sign, div_yield))


def mental_lean(spot: Real, strike: Real, carry: Real, v: Real, constants: Sequence[float] = MENTAL) -> Real:
    """A call's delta less a half. `half_d1` stands for d1/2, with no log. Past its peak it stays flat."""
    [level] = constants
    half_d1 = ((spot - strike) / (spot + strike) + carry / 2) / v + v / 4
    return guard(half_d1**2 < level, half_d1 / (level + half_d1**2), np.sign(half_d1) * (0.5 / level**0.5))


def mental_holds(years: Real, rate: Real, vol: Real, div_yield: Real) -> Mask:
    carry = np.abs(rate - div_yield) * years
    v = vol * np.sqrt(years)
    return (v <= MENTAL_MOST_VOL) & (carry <= MENTAL_MOST_CARRY) & (carry * carry**2 <= v / 2)


def mental_delta(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Our head rule for delta."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    usual = np.exp(-(div_yield * years)) * (
        sign / 2 + mental_lean(spot, strike, (rate - div_yield) * years, option.v)
    )
    answer = guard(mental_holds(years, rate, vol, div_yield), usual, np.nan)
    return guard(option.live, answer, delta(spot, strike, years, rate, vol, sign, div_yield))
