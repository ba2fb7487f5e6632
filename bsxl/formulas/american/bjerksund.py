"""Bjerksund and Stensland (1993): the worth of exercising at one flat trigger, and so a lower bound."""

import numpy as np

from bsxl.formulas.american.exercise import (
    LEAST_RATE,
    as_put,
    expiry_boundary,
    one_boundary_price,
    perpetual_depth,
    perpetual_power,
)
from bsxl.formulas.blocks import Real, named
from bsxl.formulas.normal import cdf, scaled_cdf

MOST_CARRY = 1.5  # the most that -carry·years may be in the trigger, in total vols


@named
def prob_untouched(level: Real, trigger: Real, drift: Real) -> Real:
    """The chance of ending below a level without touching the trigger. All three are in total vols."""
    power, x = 2 * drift * trigger, level - drift - 2 * trigger
    return cdf(level - drift) - scaled_cdf(power, x, np.minimum(power - x**2 / 2, 0.0))


@named
def flat_trigger_put(spot: Real, strike: Real, years: Real, rate: Real, vol: Real, div_yield: Real) -> Real:
    """A put, priced as the paper's call by put-call symmetry. 0 past the trigger."""
    floored_rate = np.maximum(rate, LEAST_RATE)
    carry = div_yield - floored_rate
    v = vol * np.sqrt(years)
    # The paper's trigger turns back as carry·years outgrows the vol, and passes under the strike once
    # carry·years + 2v < 0. We cap its time before that. Any trigger gives a lower bound.
    trigger_years = np.where(carry * years < -MOST_CARRY * v, (MOST_CARRY * vol / carry) ** 2, years)
    span = np.expm1(perpetual_depth(floored_rate, vol, div_yield))
    rise = -span * np.expm1(-(carry * trigger_years + 2 * vol * np.sqrt(trigger_years)) / span)
    trigger = np.log1p(rise) - expiry_boundary(floored_rate, div_yield)
    level = np.log(spot / strike)
    y = level + trigger
    beta = 1 + perpetual_power(floored_rate, vol, div_yield)

    def below(gamma: Real, height: Real) -> Real:
        """The paper's φ, without its leading factor."""
        return prob_untouched(height / v, y / v, carry * years / v + (gamma - 0.5) * v)

    touched = np.expm1(trigger) * np.exp(-beta * y) * (1 - below(beta, y))
    asset = strike * np.exp(-floored_rate * years) * (below(1.0, y) - below(1.0, level))
    cash = np.exp(-div_yield * years) * (below(0.0, y) - below(0.0, level))
    return np.where(y <= 0, 0.0, asset + spot * (touched - cash))


def bjerksund_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Bjerksund and Stensland's price."""
    put = as_put(spot, strike, years, rate, vol, sign, div_yield)
    return one_boundary_price(flat_trigger_put(*put), spot, strike, years, rate, vol, sign, div_yield)
