# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Rules of thumb: the UDFs for bsxl/catalogue/rules_of_thumb.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def PROB_TOUCH_MENTAL(spot, level, years, rate, vol, div_yield=LEFT_OUT):
    """PROB_TOUCH as twice the chance of finishing beyond the level. Exact if the log price has no drift.

    Core function: bsxl.formulas.rules_of_thumb.mental_prob_touch
    """
    return run("PROB_TOUCH_MENTAL", spot, level, years, rate, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BARRIER_SYMMETRY(
    spot, strike, years, rate, vol, barrier, knock, kind=LEFT_OUT, div_yield=LEFT_OUT, rebate=LEFT_OUT
):
    """BARRIER_PRICE from vanillas, by put-call symmetry, for a down call or an up put with no rebate. Exact
    if rate equals div_yield.

    Core function: bsxl.formulas.rules_of_thumb.barrier_by_symmetry
    """
    return run("BARRIER_SYMMETRY", spot, strike, years, rate, vol, barrier, knock, kind, div_yield, rebate)


@xw.func(category="bsxl")
@from_catalogue
def FORWARD_VOL_MENTAL(near_vol, near_years, far_vol, far_years):
    """FORWARD_VOL as if vols added over time, in the place of variances. Good while the two vols are close.

    Core function: bsxl.formulas.rules_of_thumb.mental_forward_vol
    """
    return run("FORWARD_VOL_MENTAL", near_vol, near_years, far_vol, far_years)
