# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""A leg and its risk: the UDFs for bsxl/catalogue/legs.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def LEG_VALUE(
    price,
    spot,
    strike,
    years,
    rate,
    vol,
    kind,
    dividends,
    style=LEFT_OUT,
    borrow=LEFT_OUT,
    today=LEFT_OUT,
    underlying=LEFT_OUT,
    days=LEFT_OUT,
):
    """Mark, vol, delta, gamma, vega, theta, rho and a status for one unit of an option, stock or a future, as
    the Legs sheet values it. Near expiry, theta is held to the time value. A status of 0 is OK.

    Core function: bsxl.formulas.leg.leg_value
    """
    return run(
        "LEG_VALUE",
        price,
        spot,
        strike,
        years,
        rate,
        vol,
        kind,
        dividends,
        style,
        borrow,
        today,
        underlying,
        days,
    )


@xw.func(category="bsxl")
@from_catalogue
def POSITION_GREEKS(units, spot, delta, gamma, vega, theta, rho):
    """A position's Greeks, from those of one unit: delta in shares and in money, gamma in shares for a rise
    of 1 and in money for a rise of 1%, then vega, theta and rho.

    Core function: bsxl.formulas.risk.position_greeks
    """
    return run("POSITION_GREEKS", units, spot, delta, gamma, vega, theta, rho)


@xw.func(category="bsxl")
@from_catalogue
def BETA_DELTA(cash_delta, beta, hedge_price=LEFT_OUT, hedge_beta=LEFT_OUT):
    """Beta-weighted delta: in money or, given a hedge's price, in its shares. Sell that many to be neutral.

    Core function: bsxl.formulas.risk.beta_delta
    """
    return run("BETA_DELTA", cash_delta, beta, hedge_price, hedge_beta)


@xw.func(category="bsxl")
@from_catalogue
def PNL_EXPLAIN(price_change, spot_change, vol_change, delta, gamma, vega, decay, units=LEFT_OUT):
    """P&L over a period, and its split by the Greeks at the start: delta, gamma, vega, theta and the rest.

    Core function: bsxl.formulas.risk.pnl_explain
    """
    return run("PNL_EXPLAIN", price_change, spot_change, vol_change, delta, gamma, vega, decay, units)


@xw.func(category="bsxl")
@from_catalogue
def EARLY_EXERCISE(price, spot, strike, years, rate, vol, kind, dividends, borrow=LEFT_OUT, today=LEFT_OUT):
    """For an American option: what exercise gains; 1 if that is on the eve of the next ex-date, or 0 if
    today; and 1 if exercise, and so assignment, is to be expected.

    Core function: bsxl.formulas.risk.early_exercise
    """
    return run("EARLY_EXERCISE", price, spot, strike, years, rate, vol, kind, dividends, borrow, today)
