# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Cash dividends: the UDFs for bsxl/catalogue/dividends.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def DIV_PRICE(
    spot, strike, years, rate, vol, kind, dividends, style=LEFT_OUT, borrow=LEFT_OUT, today=LEFT_OUT
):
    """Price with cash dividends: the spot drops by each on its ex-date. One counts from tomorrow up to expiry
    day. On a spot of 100, to two years: American within 0.005, European within 0.0005.

    Core function: bsxl.formulas.dividends.price.div_price
    """
    return run("DIV_PRICE", spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_IV(
    price, spot, strike, years, rate, kind, dividends, style=LEFT_OUT, borrow=LEFT_OUT, today=LEFT_OUT
):
    """Implied vol with cash dividends, the inverse of DIV_PRICE. 0 for a price that has no time value.

    Core function: bsxl.formulas.dividends.implied.div_vol
    """
    return run("DIV_IV", price, spot, strike, years, rate, kind, dividends, style, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_GREEKS(
    spot, strike, years, rate, vol, kind, dividends, style=LEFT_OUT, borrow=LEFT_OUT, today=LEFT_OUT
):
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point) with cash
    dividends, one row an option.

    Core function: bsxl.formulas.dividends.price.div_greeks
    """
    return run("DIV_GREEKS", spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_FORWARD(spot, years, rate, dividends, borrow=LEFT_OUT, today=LEFT_OUT):
    """The forward: the spot less the cash dividends up to expiry day, carried at rate less borrow.

    Core function: bsxl.formulas.dividends.schedule.div_forward
    """
    return run("DIV_FORWARD", spot, years, rate, dividends, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_EXERCISE(spot, strike, years, rate, vol, dividends, borrow=LEFT_OUT, today=LEFT_OUT):
    """What exercising a call on the eve of the next ex-date gains over holding it, if the spot is unchanged.
    Above 0, exercise. 0 if there is no ex-date before expiry.

    Core function: bsxl.formulas.dividends.price.div_exercise
    """
    return run("DIV_EXERCISE", spot, strike, years, rate, vol, dividends, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_CHECK(
    spot, strike, years, rate, vol, kind, dividends, style=LEFT_OUT, borrow=LEFT_OUT, today=LEFT_OUT
):
    """OK, or in words why DIV_PRICE gives an error for these arguments. It serves DIV_GREEKS too.

    Core function: bsxl.formulas.dividends.price.div_price
    """
    return run("DIV_CHECK", spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@xw.func(category="bsxl")
@from_catalogue
def DIV_IV_CHECK(
    price, spot, strike, years, rate, kind, dividends, style=LEFT_OUT, borrow=LEFT_OUT, today=LEFT_OUT
):
    """OK, or in words why DIV_IV gives an error for these arguments.

    Core function: bsxl.formulas.dividends.implied.div_vol
    """
    return run("DIV_IV_CHECK", price, spot, strike, years, rate, kind, dividends, style, borrow, today)
