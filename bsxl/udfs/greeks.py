# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Greeks: the UDFs for bsxl/catalogue/greeks.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def BS_DELTA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Delta: change in price, per 1 of spot.

    Core function: bsxl.formulas.greeks.delta
    """
    return run("BS_DELTA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_DELTA_QUICK(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our short delta, with a tanh in the place of N. Within 0.00002 of BS_DELTA.

    Core function: bsxl.formulas.short_deltas.quick_delta
    """
    return run("BS_DELTA_QUICK", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_DELTA_MENTAL(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our head rule for delta, with no log and no N. Within 0.04, at total vols to 0.5.

    Core function: bsxl.formulas.short_deltas.mental_delta
    """
    return run("BS_DELTA_MENTAL", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_GAMMA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Gamma: change in delta, per 1 of spot.

    Core function: bsxl.formulas.greeks.gamma
    """
    return run("BS_GAMMA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_VEGA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Vega: change in price, per vol point.

    Core function: bsxl.formulas.greeks.vega
    """
    return run("BS_VEGA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_THETA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Theta: change in price, per calendar day.

    Core function: bsxl.formulas.greeks.theta
    """
    return run("BS_THETA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_RHO(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Rho: change in price, per rate point.

    Core function: bsxl.formulas.greeks.rho
    """
    return run("BS_RHO", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_OMEGA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Omega: percent change in price, per 1% of spot.

    Core function: bsxl.formulas.greeks.omega
    """
    return run("BS_OMEGA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_VANNA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Vanna: change in delta, per vol point.

    Core function: bsxl.formulas.greeks.vanna
    """
    return run("BS_VANNA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_VOLGA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Volga: change in vega, per vol point.

    Core function: bsxl.formulas.greeks.volga
    """
    return run("BS_VOLGA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_CHARM(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Charm: change in delta, per calendar day.

    Core function: bsxl.formulas.greeks.charm
    """
    return run("BS_CHARM", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_GREEKS(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point), one row
    an option.

    Core function: bsxl.formulas.greeks.price_and_greeks
    """
    return run("BS_GREEKS", spot, strike, years, rate, vol, kind, div_yield)
