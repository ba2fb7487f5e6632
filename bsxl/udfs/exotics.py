# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Exotics: the UDFs for bsxl/catalogue/exotics.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def HAUG_CHOOSER(spot, years, vol, choice_years, div_yield=LEFT_OUT):
    """Haug's rule for a chooser struck at the forward. Relative error under 1.4% for total vols to 0.5.

    Core function: bsxl.formulas.haug.haug_chooser
    """
    return run("HAUG_CHOOSER", spot, years, vol, choice_years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def CHOOSER_PRICE(spot, strike, years, rate, vol, choice_years, div_yield=LEFT_OUT):
    """Exact price of a simple chooser, whose holder picks call or put on a set day.

    Core function: bsxl.formulas.exotics.chooser_price
    """
    return run("CHOOSER_PRICE", spot, strike, years, rate, vol, choice_years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def HAUG_ASIAN(spot, years, rate, vol, div_yield=LEFT_OUT, start_years=LEFT_OUT):
    """Haug's rule for an Asian struck at ASIAN_FORWARD. Relative error under 1% for total vols to 0.5, with
    no carry.

    Core function: bsxl.formulas.haug.haug_asian
    """
    return run("HAUG_ASIAN", spot, years, rate, vol, div_yield, start_years)


@xw.func(category="bsxl")
@from_catalogue
def ASIAN_PRICE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT, start_years=LEFT_OUT):
    """Option on the continuous arithmetic average. A lower bound: close near the money, low far out at a high
    vol.

    Core function: bsxl.formulas.exotics.arithmetic_asian_price
    """
    return run("ASIAN_PRICE", spot, strike, years, rate, vol, kind, div_yield, start_years)


@xw.func(category="bsxl")
@from_catalogue
def ASIAN_GEOMETRIC(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT, start_years=LEFT_OUT):
    """Exact price of an option on the continuous geometric average.

    Core function: bsxl.formulas.exotics.geometric_asian_price
    """
    return run("ASIAN_GEOMETRIC", spot, strike, years, rate, vol, kind, div_yield, start_years)


@xw.func(category="bsxl")
@from_catalogue
def ASIAN_FORWARD(spot, years, rate, div_yield=LEFT_OUT, start_years=LEFT_OUT):
    """The forward of the arithmetic average: the strike at which an Asian is at the money.

    Core function: bsxl.formulas.exotics.average_forward
    """
    return run("ASIAN_FORWARD", spot, years, rate, div_yield, start_years)


@xw.func(category="bsxl")
@from_catalogue
def HAUG_LOOKBACK(spot, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Haug's rule for a new floating lookback. Relative error under 1% for total vols to 0.5, but only with
    no carry.

    Core function: bsxl.formulas.haug.haug_lookback
    """
    return run("HAUG_LOOKBACK", spot, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def HAUG_LOOKBACK_CARRY(spot, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """HAUG_LOOKBACK with a term for carry. Relative error under 6% for a year of 5% carry, at vols of 10% to
    50%.

    Core function: bsxl.formulas.haug.carry_lookback
    """
    return run("HAUG_LOOKBACK_CARRY", spot, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def LOOKBACK_PRICE(spot, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT, extreme=LEFT_OUT):
    """Exact price of a floating-strike lookback, watched continuously.

    Core function: bsxl.formulas.exotics.lookback_price
    """
    return run("LOOKBACK_PRICE", spot, years, rate, vol, kind, div_yield, extreme)


@xw.func(category="bsxl")
@from_catalogue
def HAUG_SPREAD(spot, years, vol, other_vol, correlation, div_yield=LEFT_OUT):
    """Haug's rule for a spread of equal forwards, no strike. Relative error under 1.4% for total spread vols
    to 0.5.

    Core function: bsxl.formulas.haug.haug_spread
    """
    return run("HAUG_SPREAD", spot, years, vol, other_vol, correlation, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def SPREAD_PRICE(
    spot,
    other_spot,
    years,
    vol,
    other_vol,
    correlation,
    kind=LEFT_OUT,
    div_yield=LEFT_OUT,
    other_yield=LEFT_OUT,
):
    """Exact price of a spread with no strike: a call pays spot minus other_spot.

    Core function: bsxl.formulas.exotics.spread_price
    """
    return run(
        "SPREAD_PRICE", spot, other_spot, years, vol, other_vol, correlation, kind, div_yield, other_yield
    )


@xw.func(category="bsxl")
@from_catalogue
def BOUNDARY_LOGISTIC(strike, years, rate, vol):
    """Closed-form estimate of the spot below which to exercise an American put, on an asset with no yield.

    Core function: bsxl.formulas.logistic_boundary.logistic_boundary
    """
    return run("BOUNDARY_LOGISTIC", strike, years, rate, vol)
