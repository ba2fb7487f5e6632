# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""A leg and its risk: the Python functions for bsxl/catalogue/legs.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


def leg_value(
    price: Many,
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many,
    dividends: Many,
    style: Many = "American",
    borrow: Many = 0.0,
    today: Many | None = None,
    underlying: Many = "Stock",
    days: Many = 1.0,
) -> Floats:
    """Mark, vol, delta, gamma, vega, theta, rho and a status for one unit of an option, stock or a future, as
    the Legs sheet values it. Near expiry, theta is held to the time value. A status of 0 is OK.

    Args:
        price (currency): Its market price, or -1 if it has none.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price. For stock or a future, 0.
        years (years): Time to expiry: 0.5 is six months. For stock, 0.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): The vol to use if the price gives none, or -1 for no vol.
        kind (Call, Put, Stock or Future): What the leg is. C or 1 is also a call, and P or -1 a put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.
        underlying (Stock or Future): What spot is the price of. A future takes no borrow. Left out: Stock, or
            an index.
        days (calendar days): The days that theta is for. Left out: 1.

    Returns: eight columns, of which the status is there even if the rest are not.
    Source: bsxl.

    Core function: bsxl.formulas.leg.leg_value
    """
    return RUN["LEG_VALUE"](
        price, spot, strike, years, rate, vol, kind, dividends, style, borrow, today, underlying, days
    )


def position_greeks(
    units: Many, spot: Many, delta: Many, gamma: Many, vega: Many, theta: Many, rho: Many
) -> Floats:
    """A position's Greeks, from those of one unit: delta in shares and in money, gamma in shares for a rise
    of 1 and in money for a rise of 1%, then vega, theta and rho.

    Args:
        units (units): Quantity times multiplier, negative if short.
        spot (currency): Price of the underlying today.
        delta (per 1 of spot): The delta of one unit.
        gamma (per 1 of spot): The gamma of one unit.
        vega (per vol point): The vega of one unit.
        theta (per calendar day): The theta of one unit.
        rho (per rate point): The rho of one unit.

    Returns: seven columns.
    Source: bsxl.

    Core function: bsxl.formulas.risk.position_greeks
    """
    return RUN["POSITION_GREEKS"](units, spot, delta, gamma, vega, theta, rho)


@overload
def beta_delta(cash_delta: One, beta: One, hedge_price: One = 1.0, hedge_beta: One = 1.0) -> float: ...
@overload
def beta_delta(cash_delta: Many, beta: Many, hedge_price: Many = 1.0, hedge_beta: Many = 1.0) -> Floats: ...
def beta_delta(cash_delta, beta, hedge_price=1.0, hedge_beta=1.0):
    """Beta-weighted delta: in money or, given a hedge's price, in its shares. Sell that many to be neutral.

    Args:
        cash_delta (currency): Delta in money: shares times spot.
        beta (ratio): Its move for a move of 1 in the market.
        hedge_price (currency): The price of the benchmark or other hedge. Left out: 1.
        hedge_beta (ratio): The hedge's own beta. Left out: 1.

    Returns: money, or shares of the hedge.
    Source: bsxl.

    Core function: bsxl.formulas.risk.beta_delta
    """
    return RUN["BETA_DELTA"](cash_delta, beta, hedge_price, hedge_beta)


def pnl_explain(
    price_change: Many,
    spot_change: Many,
    vol_change: Many,
    delta: Many,
    gamma: Many,
    vega: Many,
    decay: Many,
    units: Many = 1.0,
) -> Floats:
    """P&L over a period, and its split by the Greeks at the start: delta, gamma, vega, theta and the rest.

    Args:
        price_change (currency): The change in one unit's price, plus any dividend that it paid.
        spot_change (currency): The change in spot, plus any dividend that has gone ex.
        vol_change (decimal per year): The change in vol: 0.01 is one point.
        delta (per 1 of spot): The delta of one unit.
        gamma (per 1 of spot): The gamma of one unit.
        vega (per vol point): The vega of one unit.
        decay (currency): The theta of one unit over the whole period.
        units (units): Quantity times multiplier, negative if short. Left out: 1.

    Returns: six columns, in money.
    Source: bsxl.

    Core function: bsxl.formulas.risk.pnl_explain
    """
    return RUN["PNL_EXPLAIN"](price_change, spot_change, vol_change, delta, gamma, vega, decay, units)


def early_exercise(
    price: Many,
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many,
    dividends: Many,
    borrow: Many = 0.0,
    today: Many | None = None,
) -> Floats:
    """For an American option: what exercise gains; 1 if that is on the eve of the next ex-date, or 0 if
    today; and 1 if exercise, and so assignment, is to be expected.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: three columns, the first a gain a share.
    Source: bsxl.

    Core function: bsxl.formulas.risk.early_exercise
    """
    return RUN["EARLY_EXERCISE"](price, spot, strike, years, rate, vol, kind, dividends, borrow, today)
