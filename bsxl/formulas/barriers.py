"""Digitals and single barriers. Each is the asset times one chance, less cash times another."""

import numpy as np

from bsxl.formulas.black import describe, exact_price, present_value
from bsxl.formulas.blocks import Mask, Real, choose, guard, named
from bsxl.formulas.greeks import limits
from bsxl.formulas.normal import cdf
from bsxl.formulas.touch import reflected_odds, touch_odds, touch_value, walk_to

PAYOUTS = ("cash", "asset")
KNOCKS = ("up-in", "up-out", "down-in", "down-out")
LOG_OF_ZERO = -1e6  # far beyond any drift


def prob_above(spot: Real, level: Real, years: Real, rate: Real, vol: Real, div_yield: Real) -> Real:
    """The risk-neutral chance of finishing above `level`: N(d2)."""
    return limits(describe(spot, level, years, rate, vol, 1.0, div_yield)).cash_odds


def digital_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, pays: Real
) -> Real:
    """One unit of cash, or of the asset, if the option finishes in the money."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    terms = limits(option)
    return choose(pays, present_value(terms.cash_odds, rate, years), option.spot_pv * terms.asset_odds)


def odds_between(low: Real, high: Real) -> Real:
    """N(high) - N(low), from the nearer tail."""
    turn = np.where(low > 0, -1.0, 1.0)
    return turn * (cdf(turn * high) - cdf(turn * low))


@named
def exercise_odds(distance: Real, drift: Real, strike_at: Real, away: Real, knocks_in: Real) -> Real:
    """The chance that a barrier option is alive and in the money at expiry, on a `Walk`.

    `away` is 1 if it pays on the side of its strike that faces away from the barrier, and -1 if not.
    `knocks_in` is 1 or 0.
    """
    inner = np.maximum(strike_at, -distance)
    outer = np.minimum(strike_at, -distance)
    reflected = reflected_odds(distance, drift, inner)
    # Paths that finish in the money, on the spot's side of the barrier and beyond it.
    inside = np.where(away > 0, cdf(drift - inner), odds_between(-distance - drift, inner - drift))
    beyond = np.where(away > 0, odds_between(outer - drift, -distance - drift), cdf(outer - drift))
    came_back = np.where(away > 0, reflected, reflected_odds(distance, drift, -distance) - reflected)
    return np.where(knocks_in > 0, beyond + came_back, inside - came_back)


def barrier_side(knock: Real) -> Real:
    """1 for a barrier below the spot, and -1 for one above."""
    return np.where(knock < KNOCKS.index("down-in"), -1.0, 1.0)


def is_knock_in(knock: Real) -> Mask:
    return (knock == KNOCKS.index("up-in")) | (knock == KNOCKS.index("down-in"))


def barrier_price(
    spot: Real,
    strike: Real,
    years: Real,
    rate: Real,
    vol: Real,
    barrier: Real,
    knock: Real,
    sign: Real,
    div_yield: Real,
    rebate: Real,
) -> Real:
    """A European option that a touch starts or ends. Merton (1973); Reiner and Rubinstein (1991).

    A knock-out pays its rebate at the touch, and a knock-in that is never touched pays it at expiry.
    """
    side = barrier_side(knock)
    knocks_in = np.where(is_knock_in(knock), 1.0, 0.0)
    distance, drift, v = walk_to(barrier, side, spot, years, rate, vol, div_yield)
    strike_at = side * guard(strike > 0, np.log(strike / spot), LOG_OF_ZERO) / v
    asset_odds = exercise_odds(distance, drift + side * v, strike_at, side * sign, knocks_in)
    cash_odds = exercise_odds(distance, drift, strike_at, side * sign, knocks_in)
    asset = present_value(spot, div_yield, years) * asset_odds
    option = np.maximum(sign * (asset - present_value(strike, rate, years) * cash_odds), 0.0)
    if_untouched = present_value(1 - touch_odds(distance, drift), rate, years)
    per_rebate = np.where(knocks_in > 0, if_untouched, touch_value(distance, drift, rate * years))
    if_already_touched = np.where(
        knocks_in > 0, exact_price(spot, strike, years, rate, vol, sign, div_yield), rebate
    )
    return guard(distance > 0, option + guard(rebate > 0, rebate * per_rebate, 0.0), if_already_touched)
