# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""At the money forward: the UDFs for bsxl/catalogue/at_the_money.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def ATM_EXACT(spot, years, vol, div_yield=LEFT_OUT):
    """Call or put struck at the forward: the exact price.

    Core function: bsxl.formulas.at_the_money.atm_exact
    """
    return run("ATM_EXACT", spot, years, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ATM_BRENNER(spot, years, vol, div_yield=LEFT_OUT):
    """Call or put struck at the forward: 0.4 × spot × vol × √years. Relative error under 0.7%, in price and
    in vol, for total vols to 0.3.

    Core function: bsxl.formulas.at_the_money.atm_brenner
    """
    return run("ATM_BRENNER", spot, years, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ATM_LOGISTIC(spot, years, vol, div_yield=LEFT_OUT):
    """Call or put struck at the forward: from the logistic CDF. Relative error under 6.7%, in price and in
    vol, for total vols to 0.3.

    Core function: bsxl.formulas.at_the_money.atm_logistic
    """
    return run("ATM_LOGISTIC", spot, years, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ATM_POLYA(spot, years, vol, div_yield=LEFT_OUT):
    """Call or put struck at the forward: from Pólya's CDF. Relative error under 0.02%, in price and in vol,
    for total vols to 0.3.

    Core function: bsxl.formulas.at_the_money.atm_polya
    """
    return run("ATM_POLYA", spot, years, vol, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ISD_EXACT(price, spot, years, div_yield=LEFT_OUT):
    """Implied vol of an option struck at the forward: exact.

    Core function: bsxl.formulas.at_the_money.isd_exact
    """
    return run("ISD_EXACT", price, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ISD_BRENNER(price, spot, years, div_yield=LEFT_OUT):
    """Implied vol of an option struck at the forward: 2.5 × price / spot / √years. Relative error under 0.7%
    for total vols to 0.3.

    Core function: bsxl.formulas.at_the_money.isd_brenner
    """
    return run("ISD_BRENNER", price, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ISD_LOGISTIC(price, spot, years, div_yield=LEFT_OUT):
    """Implied vol of an option struck at the forward: from the logistic CDF. Relative error under 6.3% for
    total vols to 0.3.

    Core function: bsxl.formulas.at_the_money.isd_logistic
    """
    return run("ISD_LOGISTIC", price, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ISD_POLYA(price, spot, years, div_yield=LEFT_OUT):
    """Implied vol of an option struck at the forward: from Pólya's CDF. Relative error under 0.02% for total
    vols to 0.3.

    Core function: bsxl.formulas.at_the_money.isd_polya
    """
    return run("ISD_POLYA", price, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def ATM_DELTA(spot, years, vol, div_yield=LEFT_OUT, kind=LEFT_OUT, method=LEFT_OUT):
    """Delta of an option struck at the forward, exact or by a named method: change in price, per 1 of spot.

    Core function: bsxl.formulas.at_the_money.atm_delta
    """
    return run("ATM_DELTA", spot, years, vol, div_yield, kind, method)


@xw.func(category="bsxl")
@from_catalogue
def ATM_GAMMA(spot, years, vol, div_yield=LEFT_OUT, kind=LEFT_OUT, method=LEFT_OUT):
    """Gamma of an option struck at the forward, exact or by a named method: change in delta, per 1 of spot.

    Core function: bsxl.formulas.at_the_money.atm_gamma
    """
    return run("ATM_GAMMA", spot, years, vol, div_yield, kind, method)


@xw.func(category="bsxl")
@from_catalogue
def ATM_VEGA(spot, years, vol, div_yield=LEFT_OUT, kind=LEFT_OUT, method=LEFT_OUT):
    """Vega of an option struck at the forward, exact or by a named method: change in price, per vol point.

    Core function: bsxl.formulas.at_the_money.atm_vega
    """
    return run("ATM_VEGA", spot, years, vol, div_yield, kind, method)


@xw.func(category="bsxl")
@from_catalogue
def ATM_OMEGA(spot, years, vol, div_yield=LEFT_OUT, kind=LEFT_OUT, method=LEFT_OUT):
    """Omega of an option struck at the forward, exact or by a named method: percent change in price, per 1%
    of spot.

    Core function: bsxl.formulas.at_the_money.atm_omega
    """
    return run("ATM_OMEGA", spot, years, vol, div_yield, kind, method)


@xw.func(category="bsxl")
@from_catalogue
def ATM_THETA(spot, years, vol, div_yield=LEFT_OUT, kind=LEFT_OUT, method=LEFT_OUT, rate=LEFT_OUT):
    """Theta of an option struck at the forward, exact or by a named method: change in price, per calendar
    day.

    Core function: bsxl.formulas.at_the_money.atm_theta
    """
    return run("ATM_THETA", spot, years, vol, div_yield, kind, method, rate)
