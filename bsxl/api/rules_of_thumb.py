# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Rules of thumb: the Python functions for bsxl/catalogue/rules_of_thumb.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def prob_touch_mental(
    spot: One, level: One, years: One, rate: One, vol: One, div_yield: One = 0.0
) -> float: ...
@overload
def prob_touch_mental(
    spot: Many, level: Many, years: Many, rate: Many, vol: Many, div_yield: Many = 0.0
) -> Floats: ...
def prob_touch_mental(spot, level, years, rate, vol, div_yield=0.0):
    """PROB_TOUCH as twice the chance of finishing beyond the level. Exact if the log price has no drift.

    Args:
        spot (currency): Price of the underlying today.
        level (currency): A price of the underlying.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: a risk-neutral chance, from 0 to 1.
    Source: The reflection principle.

    Core function: bsxl.formulas.rules_of_thumb.mental_prob_touch
    """
    return RUN["PROB_TOUCH_MENTAL"](spot, level, years, rate, vol, div_yield)


@overload
def barrier_symmetry(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    barrier: One,
    knock: One,
    kind: One = "C",
    div_yield: One = 0.0,
    rebate: One = 0.0,
) -> float: ...
@overload
def barrier_symmetry(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    barrier: Many,
    knock: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    rebate: Many = 0.0,
) -> Floats: ...
def barrier_symmetry(spot, strike, years, rate, vol, barrier, knock, kind="C", div_yield=0.0, rebate=0.0):
    """BARRIER_PRICE from vanillas, by put-call symmetry, for a down call or an up put with no rebate. Exact
    if rate equals div_yield.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        barrier (currency): The price whose touch starts or ends the option.
        knock (up-in, up-out, down-in or down-out): Where the barrier lies, and what a touch does.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        rebate (currency): Paid at the touch by a knock-out, or at expiry by a knock-in that never came. Left
            out: 0.

    Returns: premium, in the currency of the strike.
    Source: Put-call symmetry.

    Core function: bsxl.formulas.rules_of_thumb.barrier_by_symmetry
    """
    return RUN["BARRIER_SYMMETRY"](spot, strike, years, rate, vol, barrier, knock, kind, div_yield, rebate)


@overload
def forward_vol_mental(near_vol: One, near_years: One, far_vol: One, far_years: One) -> float: ...
@overload
def forward_vol_mental(near_vol: Many, near_years: Many, far_vol: Many, far_years: Many) -> Floats: ...
def forward_vol_mental(near_vol, near_years, far_vol, far_years):
    """FORWARD_VOL as if vols added over time, in the place of variances. Good while the two vols are close.

    Args:
        near_vol (decimal per year): At-the-money implied vol of the nearer expiry.
        near_years (years): Time to the nearer expiry.
        far_vol (decimal per year): At-the-money implied vol of the later expiry.
        far_years (years): Time to the later expiry.

    Returns: vol, as a decimal per year.
    Source: A rule of thumb.

    Core function: bsxl.formulas.rules_of_thumb.mental_forward_vol
    """
    return RUN["FORWARD_VOL_MENTAL"](near_vol, near_years, far_vol, far_years)
