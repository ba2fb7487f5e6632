"""Traders' rules of thumb for a touch, a barrier option and a forward vol."""

import numpy as np

from bsxl.formulas.barriers import barrier_side, is_knock_in, prob_above
from bsxl.formulas.black import exact_price
from bsxl.formulas.blocks import Mask, Real, guard


def mental_prob_touch(spot: Real, level: Real, years: Real, rate: Real, vol: Real, div_yield: Real) -> Real:
    """Twice the chance of finishing beyond the level, as half the paths that touch it come back.

    This is the reflection principle, which is exact when the log price has no drift.
    """
    above = prob_above(spot, level, years, rate, vol, div_yield)
    beyond = np.where(level > spot, above, 1 - above)
    return guard(level != spot, np.minimum(2 * beyond, 1.0), 1.0)


def is_regular(spot: Real, strike: Real, barrier: Real, knock: Real, sign: Real) -> Mask:
    """Whether an option has yet to reach its barrier, and would have no intrinsic value there."""
    side = barrier_side(knock)
    return (side == sign) & (side * spot > side * barrier) & (side * strike >= side * barrier)


def barrier_by_symmetry(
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
    """A regular barrier option from vanillas, by put-call symmetry.

    A knock-in is worth strike/barrier options of the other kind, struck at barrier²/strike, and a knock-out
    is the vanilla less that. It is exact when the rate equals the yield.
    """
    mirrored = exact_price(spot, barrier**2 / strike, years, rate, vol, -sign, div_yield)
    knock_in = strike / barrier * mirrored
    vanilla = exact_price(spot, strike, years, rate, vol, sign, div_yield)
    price = np.where(is_knock_in(knock), knock_in, vanilla - knock_in)
    return guard(is_regular(spot, strike, barrier, knock, sign) & (strike > 0) & (rebate == 0), price, np.nan)


def mental_forward_vol(near_vol: Real, near_years: Real, far_vol: Real, far_years: Real) -> Real:
    """The forward vol if vols added over time, as variances do."""
    vol = (far_vol * far_years - near_vol * near_years) / (far_years - near_years)
    return guard((far_years > near_years) & (vol >= 0), vol, np.nan)
