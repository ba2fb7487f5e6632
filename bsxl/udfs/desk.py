# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Futures, dates and moves: the UDFs for bsxl/catalogue/desk.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def BLACK76_PRICE(forward, strike, years, rate, vol, kind=LEFT_OUT, shift=LEFT_OUT):
    """Price of a European option on a future or forward, discounted at rate.

    Core function: bsxl.formulas.black.black76_price
    """
    return run("BLACK76_PRICE", forward, strike, years, rate, vol, kind, shift)


@xw.func(category="bsxl")
@from_catalogue
def BLACK76_GREEKS(forward, strike, years, rate, vol, kind=LEFT_OUT, shift=LEFT_OUT):
    """Price, delta, gamma, vega, theta and rho on a future, as in BS_GREEKS. Theta and rho hold the forward
    still.

    Core function: bsxl.formulas.desk.black76_greeks
    """
    return run("BLACK76_GREEKS", forward, strike, years, rate, vol, kind, shift)


@xw.func(category="bsxl")
@from_catalogue
def BLACK76_IV(price, forward, strike, years, rate, kind=LEFT_OUT, shift=LEFT_OUT):
    """Implied vol of a European option on a future or forward.

    Core function: bsxl.formulas.implied.black76_vol
    """
    return run("BLACK76_IV", price, forward, strike, years, rate, kind, shift)


@xw.func(category="bsxl")
@from_catalogue
def YEARS_BETWEEN(start_date, end_date):
    """Years from one date to another: calendar days over 365.

    Core function: bsxl.formulas.desk.years_between
    """
    return run("YEARS_BETWEEN", start_date, end_date)


@xw.func(category="bsxl")
@from_catalogue
def STRIKE_FROM_DELTA(delta, spot, years, rate, vol, div_yield=LEFT_OUT, convention=LEFT_OUT):
    """The strike that has this delta. A premium-adjusted call has two: this is the higher.

    Core function: bsxl.formulas.delta_strikes.strike_from_delta
    """
    return run("STRIKE_FROM_DELTA", delta, spot, years, rate, vol, div_yield, convention)


@xw.func(category="bsxl")
@from_catalogue
def MOVE_EXACT(straddle, spot, years, div_yield=LEFT_OUT):
    """The one-sd move to expiry that a straddle at the forward implies.

    Core function: bsxl.formulas.desk.exact_move
    """
    return run("MOVE_EXACT", straddle, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def MOVE_MENTAL(straddle, spot, years, div_yield=LEFT_OUT):
    """The one-sd move as 1.25 straddles. Relative error under 0.7% for moves to 30%.

    Core function: bsxl.formulas.desk.mental_move
    """
    return run("MOVE_MENTAL", straddle, spot, years, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def FORWARD_VOL(near_vol, near_years, far_vol, far_years):
    """The vol between two expiries that their own vols imply.

    Core function: bsxl.formulas.desk.forward_vol
    """
    return run("FORWARD_VOL", near_vol, near_years, far_vol, far_years)


@xw.func(category="bsxl")
@from_catalogue
def EVENT_MOVE(near_vol, near_years, far_vol, far_years, timing=LEFT_OUT):
    """The one-sd move of an event, such as earnings, from the vols of two expiries.

    Core function: bsxl.formulas.desk.event_move
    """
    return run("EVENT_MOVE", near_vol, near_years, far_vol, far_years, timing)


@xw.func(category="bsxl")
@from_catalogue
def EVENT_BASE_VOL(near_vol, near_years, far_vol, far_years, timing=LEFT_OUT):
    """The vol with an event taken out, from the vols of two expiries.

    Core function: bsxl.formulas.desk.event_base_vol
    """
    return run("EVENT_BASE_VOL", near_vol, near_years, far_vol, far_years, timing)
