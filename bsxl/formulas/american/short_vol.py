"""The implied vol of our closed forms, by a few secant steps on a measure that is nearly linear in the vol.

That measure is the root of the European variance that a price implies, less the variance that the payoff
would imply. It passes straight through the exercise boundary, where the price itself goes flat.
"""

from collections.abc import Callable

import numpy as np

from bsxl.formulas import ratio
from bsxl.formulas.american import short
from bsxl.formulas.american.exercise import as_put, zero_vol_quote
from bsxl.formulas.blocks import Real, State, guard, named, only_where, repeat

PASSES = 4
FIRST_SHARE = 0.82  # of the European vol, at which the steps start
LEAST_SLOPE, MOST_SLOPE = 0.1, 4.0  # of the vol against the measure: a secant is held between these
MARGIN = 1.15  # the steps may stray this far outside the vols of a form's range
SETTLED = 0.03  # of the vol: a longer last step has not converged
CLOSE_ENOUGH = 5e-5  # of the strike: beside the boundary, steps may wander among vols that all fit so well
SLACK = 1.01  # a vol that is found this far outside the range is in it, to within the form's error


@named
def rough_variance(price: Real, gain: Real, total: Real, x: Real) -> Real:
    """`ratio.quick_variance` without its shift, to serve for a price above the European ceiling too."""
    y, slope = ratio.read_ratio(price, gain, total, x)
    scale, _, level = ratio.QUICK
    return ratio.quick_variance(x, y, slope, (scale, 0.0, level))


def total_vol(
    unit_put: Callable[..., Real], fitted: short.Range, price: Real, spot: Real, a: Real, b: Real
) -> Real:
    """For a put with a strike of 1, whose price is above its floor. 0 if the steps do not settle."""
    spot_pv, strike_pv, payoff = spot * np.exp(-b), np.exp(-a), 1 - spot
    gain, terms = strike_pv - spot_pv, (strike_pv + spot_pv, np.log(spot) + (a - b))
    floor = np.maximum(gain, 0.0)
    of_payoff = only_where(payoff > floor, rough_variance, (payoff, gain, *terms), 0.0)

    def measure(value: Real) -> Real:
        """Past the boundary, `unit_put` goes below the payoff, and this below 0."""
        mirrored = payoff + np.abs(value - payoff)
        variance = only_where(mirrored > floor, rough_variance, (mirrored, gain, *terms), 0.0)
        return np.sign(value - payoff) * np.sqrt(np.abs(variance - of_payoff))

    variance = rough_variance(price, gain, *terms)
    wanted = np.sqrt(np.abs(variance - of_payoff))
    most = fitted.most_vol * np.sqrt(fitted.years) * MARGIN
    least = np.sqrt(fitted.least_years(a, b)) * (fitted.least_vol / MARGIN)

    def step(state: State, i: Real) -> State:
        v, last_v, last_miss, _ = state
        value = unit_put(spot, v, a, b)
        miss = measure(value) - wanted
        secant = guard(
            (i > 0) & (miss != last_miss), (v - last_v) / (miss - last_miss), v / np.sqrt(variance)
        )
        slope = np.minimum(np.maximum(secant, LEAST_SLOPE), MOST_SLOPE)
        return np.minimum(np.maximum(np.maximum(v - slope * miss, v / 3), least), most), v, miss, value

    start = np.minimum(
        np.maximum(FIRST_SHARE * np.sqrt(variance / np.maximum(1 - variance / 12, 0.5)), least), most
    )
    v, last_v, _, last_value = repeat(PASSES, step, (start, start, 0.0, price))
    is_settled = (np.abs(v - last_v) < SETTLED * v) & (v > least) & (v < most)
    return guard(
        is_settled, v, guard(np.abs(np.maximum(last_value, payoff) - price) < CLOSE_ENOUGH, last_v, 0.0)
    )


def short_vol(
    unit_put: Callable[..., Real], fitted: short.Range, otherwise: Real, price: Real, *contract: Real
) -> Real:
    """The vol of a call or a put with time value, or `otherwise` outside the form's range."""
    spot, strike, years, rate, sign, div_yield = contract
    put = as_put(spot, strike, years, rate, 1.0, sign, div_yield)
    root_years, a, b = short.totals(put)

    def solved() -> Real:
        v = total_vol(unit_put, fitted, price / put.strike, put.spot / put.strike, a, b)
        return guard(
            (v > 0) & (fitted.holds(v / SLACK, a, b, sign) | fitted.holds(v * SLACK, a, b, sign)),
            v / root_years,
            otherwise,
        )

    in_range = fitted.holds(fitted.most_vol * np.sqrt(fitted.years) / SLACK, a, b, sign)
    return guard(in_range & (price < put.strike), solved(), otherwise)


def american_vol_quick(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The implied vol by `american_quick`: 0 on the floor, and none below it or at expiry."""
    given = (price, spot, strike, years, rate, sign, div_yield)
    side = zero_vol_quote(*given).side
    live = (side > 0) & (years > 0) & (strike > 0)
    return guard(
        live, short_vol(short.quick_put, short.QUICK.range, np.nan, *given), guard(side == 0, 0.0, np.nan)
    )
