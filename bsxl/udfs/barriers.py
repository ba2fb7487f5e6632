# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Digitals, barriers and chances: the UDFs for bsxl/catalogue/barriers.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def DIGITAL_PRICE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT, pays=LEFT_OUT):
    """Option that pays 1, or the asset, if it ends in the money; half if exactly at the strike. Flat vol: no
    skew.

    Core function: bsxl.formulas.barriers.digital_price
    """
    return run("DIGITAL_PRICE", spot, strike, years, rate, vol, kind, div_yield, pays)


@xw.func(category="bsxl")
@from_catalogue
def BARRIER_PRICE(
    spot, strike, years, rate, vol, barrier, knock, kind=LEFT_OUT, div_yield=LEFT_OUT, rebate=LEFT_OUT
):
    """Knock-in or knock-out, watched continuously. At or past its barrier it is a vanilla, or its rebate.

    Core function: bsxl.formulas.barriers.barrier_price
    """
    return run("BARRIER_PRICE", spot, strike, years, rate, vol, barrier, knock, kind, div_yield, rebate)


@xw.func(category="bsxl")
@from_catalogue
def PROB_ABOVE(spot, level, years, rate, vol, div_yield=LEFT_OUT):
    """Risk-neutral chance of finishing above a level; a half if certain to finish exactly on it.

    Core function: bsxl.formulas.barriers.prob_above
    """
    return run("PROB_ABOVE", spot, level, years, rate, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def PROB_TOUCH(spot, level, years, rate, vol, div_yield=LEFT_OUT):
    """Risk-neutral chance of touching a level, above or below the spot, at any time up to expiry.

    Core function: bsxl.formulas.touch.prob_touch
    """
    return run("PROB_TOUCH", spot, level, years, rate, vol, div_yield)
