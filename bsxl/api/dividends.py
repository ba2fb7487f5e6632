# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Cash dividends: the Python functions for bsxl/catalogue/dividends.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One, Texts


@overload
def div_price(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One,
    dividends: Many,
    style: One = "American",
    borrow: One = 0.0,
    today: One | None = None,
) -> float: ...
@overload
def div_price(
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
) -> Floats: ...
def div_price(spot, strike, years, rate, vol, kind, dividends, style="American", borrow=0.0, today=None):
    """Price with cash dividends: the spot drops by each on its ex-date. One counts from tomorrow up to expiry
    day. On a spot of 100, to two years: American within 0.005, European within 0.0005.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: premium, in the currency of the strike.
    Source: bsxl; European after Healy (2021).

    Core function: bsxl.formulas.dividends.price.div_price
    """
    return RUN["DIV_PRICE"](spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@overload
def div_iv(
    price: One,
    spot: One,
    strike: One,
    years: One,
    rate: One,
    kind: One,
    dividends: Many,
    style: One = "American",
    borrow: One = 0.0,
    today: One | None = None,
) -> float: ...
@overload
def div_iv(
    price: Many,
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    kind: Many,
    dividends: Many,
    style: Many = "American",
    borrow: Many = 0.0,
    today: Many | None = None,
) -> Floats: ...
def div_iv(price, spot, strike, years, rate, kind, dividends, style="American", borrow=0.0, today=None):
    """Implied vol with cash dividends, the inverse of DIV_PRICE. 0 for a price that has no time value.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: vol, as a decimal per year.
    Source: bsxl.

    Core function: bsxl.formulas.dividends.implied.div_vol
    """
    return RUN["DIV_IV"](price, spot, strike, years, rate, kind, dividends, style, borrow, today)


def div_greeks(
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
) -> Floats:
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point) with cash
    dividends, one row an option.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: six columns.
    Source: bsxl; European after Healy (2021).

    Core function: bsxl.formulas.dividends.price.div_greeks
    """
    return RUN["DIV_GREEKS"](spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@overload
def div_forward(
    spot: One, years: One, rate: One, dividends: Many, borrow: One = 0.0, today: One | None = None
) -> float: ...
@overload
def div_forward(
    spot: Many, years: Many, rate: Many, dividends: Many, borrow: Many = 0.0, today: Many | None = None
) -> Floats: ...
def div_forward(spot, years, rate, dividends, borrow=0.0, today=None):
    """The forward: the spot less the cash dividends up to expiry day, carried at rate less borrow.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: a price of the underlying.
    Source: bsxl.

    Core function: bsxl.formulas.dividends.schedule.div_forward
    """
    return RUN["DIV_FORWARD"](spot, years, rate, dividends, borrow, today)


@overload
def div_exercise(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    dividends: Many,
    borrow: One = 0.0,
    today: One | None = None,
) -> float: ...
@overload
def div_exercise(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    dividends: Many,
    borrow: Many = 0.0,
    today: Many | None = None,
) -> Floats: ...
def div_exercise(spot, strike, years, rate, vol, dividends, borrow=0.0, today=None):
    """What exercising a call on the eve of the next ex-date gains over holding it, if the spot is unchanged.
    Above 0, exercise. 0 if there is no ex-date before expiry.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: gain a share, in the currency of the strike.
    Source: bsxl.

    Core function: bsxl.formulas.dividends.price.div_exercise
    """
    return RUN["DIV_EXERCISE"](spot, strike, years, rate, vol, dividends, borrow, today)


@overload
def div_check(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One,
    dividends: Many,
    style: One = "American",
    borrow: One = 0.0,
    today: One | None = None,
) -> str: ...
@overload
def div_check(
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
) -> Texts: ...
def div_check(spot, strike, years, rate, vol, kind, dividends, style="American", borrow=0.0, today=None):
    """OK, or in words why DIV_PRICE gives an error for these arguments. It serves DIV_GREEKS too.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.dividends.price.div_price
    """
    return RUN["DIV_CHECK"](spot, strike, years, rate, vol, kind, dividends, style, borrow, today)


@overload
def div_iv_check(
    price: One,
    spot: One,
    strike: One,
    years: One,
    rate: One,
    kind: One,
    dividends: Many,
    style: One = "American",
    borrow: One = 0.0,
    today: One | None = None,
) -> str: ...
@overload
def div_iv_check(
    price: Many,
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    kind: Many,
    dividends: Many,
    style: Many = "American",
    borrow: Many = 0.0,
    today: Many | None = None,
) -> Texts: ...
def div_iv_check(price, spot, strike, years, rate, kind, dividends, style="American", borrow=0.0, today=None):
    """OK, or in words why DIV_IV gives an error for these arguments.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put.
        dividends (table of 2 columns): Two columns: years to each ex-date, and the amount. With today,
            ex-dates and amounts.
        style (American or European): When it may be exercised. Left out: American.
        borrow (decimal per year): Cost of borrowing the stock: a yield on top. Left out: 0.
        today (date): The valuation date, if dividends holds dates. Left out: it holds years.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.dividends.implied.div_vol
    """
    return RUN["DIV_IV_CHECK"](price, spot, strike, years, rate, kind, dividends, style, borrow, today)
