"""Rules to do in the head: intrinsic value, plus the at-the-money price times a factor.

The factor depends only on `a`, the strike's distance from the forward in standard deviations.
"""

from collections.abc import Callable

import numpy as np

from bsxl.formulas.black import Option, describe, payoff
from bsxl.formulas.blocks import TINY_VOL, Real, choose, guard
from bsxl.formulas.normal import ROOT_2PI, cdf

FORMS = ("approximate", "exact", "naive")  # the `form` of Hardy's factor is a place in this list
# From a lognormal vol, our rule is within 5% of the vol up to this total vol and this |ln(strike / forward)|.
MOST_VOL, MOST_X = 1.0, 1.2
WORTHLESS = 4.0  # standard deviations, past which the time value is under 0.01% of the spot


def hardy_approximate(a: Real) -> Real:
    """Hardy's fit to his exact factor. It is negative past a = 2.439."""
    return (1 - 0.41 * a) * np.exp(-a)


def hardy_factor(distance: Real, form: Real) -> Real:
    """Time value as a share of the at-the-money price. The exact form is Bachelier's model."""
    a = np.abs(distance)
    naive = np.exp(-(a**2) / 2)
    exact = naive - ROOT_2PI * a * cdf(-a)  # the source has 1/0.4 for √(2π), which is 0.0011 off
    return choose(form, hardy_approximate(a), exact, naive)


def mental_factor(distance: Real) -> Real:
    """Our factor. It is never negative, and as 0.4 × 1.25 = 1/2 it leaves no kink at the money."""
    a = np.abs(distance)
    return np.exp(-a * (1.25 + a / 3))


def hardy_time_value(gap: Real, s: Real) -> Real:
    a = np.abs(gap) / s
    return s / ROOT_2PI * hardy_approximate(a)


def mental_time_value(gap: Real, s: Real) -> Real:
    return 0.4 * s * mental_factor(gap / s)


def normal_rule(
    time_value: Callable[[Real, Real], Real], forward: Real, strike: Real, s: Real, sign: Real
) -> Real:
    intrinsic = payoff(forward, strike, sign)
    return intrinsic + guard(s > TINY_VOL, time_value(forward - strike, s), 0.0)


def lognormal_rule(time_value: Callable[[Real, Real], Real], option: Option) -> Real:
    # The geometric mean of forward and strike turns v into money far better than the forward alone.
    s = option.v * np.sqrt(option.spot_pv * option.strike_pv)
    return option.worth(option.intrinsic + time_value(option.spot_pv - option.strike_pv, s))


def hardy_call(forward: Real, strike: Real, years: Real, normal_vol: Real, discount: Real) -> Real:
    """Hardy's call, from a normal vol."""
    return discount * normal_rule(hardy_time_value, forward, strike, normal_vol * np.sqrt(years), 1.0)


def hardy_put(forward: Real, strike: Real, years: Real, normal_vol: Real, discount: Real) -> Real:
    """Hardy's put, from a normal vol."""
    return discount * normal_rule(hardy_time_value, forward, strike, normal_vol * np.sqrt(years), -1.0)


def mental_call(forward: Real, strike: Real, years: Real, normal_vol: Real, discount: Real) -> Real:
    """Our head rule's call, from a normal vol."""
    return discount * normal_rule(mental_time_value, forward, strike, normal_vol * np.sqrt(years), 1.0)


def mental_put(forward: Real, strike: Real, years: Real, normal_vol: Real, discount: Real) -> Real:
    """Our head rule's put, from a normal vol."""
    return discount * normal_rule(mental_time_value, forward, strike, normal_vol * np.sqrt(years), -1.0)


def hardy_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Hardy's rule, from a lognormal vol."""
    return lognormal_rule(hardy_time_value, describe(spot, strike, years, rate, vol, sign, div_yield))


def mental_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Our head rule, from a lognormal vol."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    x = np.abs(option.moneyness)
    holds = (option.v <= MOST_VOL) & ((x <= MOST_X) | (x >= WORTHLESS * option.v))
    return option.worth(guard(holds, lognormal_rule(mental_time_value, option), np.nan))


def half_delta_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The 0.4 rule, moved off the money with a delta of one half. The source has the sign reversed."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    return option.worth(0.4 * option.spot_pv * option.v + sign * (option.spot_pv - option.strike_pv) / 2)
