# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""American options: the UDFs for bsxl/catalogue/american.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_PRICE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """American price, at any rate or yield. On a strike of 100, within 0.001 for up to two years at everyday
    vols and rates, or 0.005 where rate and yield are both negative.

    Core function: bsxl.formulas.american.price.american_price
    """
    return run("AMERICAN_PRICE", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_GREEKS(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point) of an
    American option, one row an option.

    Core function: bsxl.formulas.american.greeks.american_greeks
    """
    return run("AMERICAN_GREEKS", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_IV(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Implied vol of an American option, the inverse of AMERICAN_PRICE. 0 for a price that has no time value.

    Core function: bsxl.formulas.american.implied.american_vol
    """
    return run("AMERICAN_IV", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_QUICK(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our short American price, with no N and no loop. On a strike of 100, within 0.005 for 2 years, vols of
    10 to 80%, rates of 0 to 8% and yields of -1 to 7%.

    Core function: bsxl.formulas.american.short.american_quick
    """
    return run("AMERICAN_QUICK", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_FINE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """AMERICAN_QUICK for a wider range. On a strike of 100, within 0.007 for 3 years, vols of 5 to 150%,
    rates of 0 to 10% and yields of -2 to 10%.

    Core function: bsxl.formulas.american.short.american_fine
    """
    return run("AMERICAN_FINE", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_IV_QUICK(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """American implied vol by AMERICAN_QUICK. It reprices within 0.01 on a strike of 100, for 2 years, vols
    of 10 to 80%, rates of 0 to 8% and yields of -1 to 7%.

    Core function: bsxl.formulas.american.short_vol.american_vol_quick
    """
    return run("AMERICAN_IV_QUICK", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_BAW(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """American price by the quadratic approximation. On a strike of 100, off by up to 0.6 at two years and a
    vol of 60%, and by more beyond.

    Core function: bsxl.formulas.american.baw.baw_price
    """
    return run("AMERICAN_BAW", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_BJERKSUND(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """American price from a flat exercise trigger: a lower bound. On a strike of 100, low by up to 0.4 at two
    years and a vol of 60%, and by more beyond.

    Core function: bsxl.formulas.american.bjerksund.bjerksund_price
    """
    return run("AMERICAN_BJERKSUND", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_BOUNDARY(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """The spot below which to exercise a put today, or above which to exercise a call, as AMERICAN_PRICE
    finds it. Today's spot does not change it.

    Core function: bsxl.formulas.american.price.american_boundary
    """
    return run("AMERICAN_BOUNDARY", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def AMERICAN_IV_CHECK(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """OK, or in words why AMERICAN_IV gives an error for these arguments.

    Core function: bsxl.formulas.american.implied.american_vol
    """
    return run("AMERICAN_IV_CHECK", price, spot, strike, years, rate, kind, div_yield)
