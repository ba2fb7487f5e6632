# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""American options: the Python functions for bsxl/catalogue/american.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One, Texts


@overload
def american_price(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_price(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_price(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """American price, at any rate or yield. On a strike of 100, within 0.001 for up to two years at everyday
    vols and rates, or 0.005 where rate and yield are both negative.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: bsxl, after Andersen, Lake and Offengenden (2016).

    Core function: bsxl.formulas.american.price.american_price
    """
    return RUN["AMERICAN_PRICE"](spot, strike, years, rate, vol, kind, div_yield)


def american_greeks(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats:
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point) of an
    American option, one row an option.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: six columns.
    Source: bsxl, after Andersen, Lake and Offengenden (2016).

    Core function: bsxl.formulas.american.greeks.american_greeks
    """
    return RUN["AMERICAN_GREEKS"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_iv(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_iv(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_iv(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Implied vol of an American option, the inverse of AMERICAN_PRICE. 0 for a price that has no time value.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl.

    Core function: bsxl.formulas.american.implied.american_vol
    """
    return RUN["AMERICAN_IV"](price, spot, strike, years, rate, kind, div_yield)


@overload
def american_quick(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_quick(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_quick(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our short American price, with no N and no loop. On a strike of 100, within 0.005 for 2 years, vols of
    10 to 80%, rates of 0 to 8% and yields of -1 to 7%.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: bsxl.

    Core function: bsxl.formulas.american.short.american_quick
    """
    return RUN["AMERICAN_QUICK"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_fine(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_fine(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_fine(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """AMERICAN_QUICK for a wider range. On a strike of 100, within 0.007 for 3 years, vols of 5 to 150%,
    rates of 0 to 10% and yields of -2 to 10%.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: bsxl.

    Core function: bsxl.formulas.american.short.american_fine
    """
    return RUN["AMERICAN_FINE"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_iv_quick(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_iv_quick(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_iv_quick(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """American implied vol by AMERICAN_QUICK. It reprices within 0.01 on a strike of 100, for 2 years, vols
    of 10 to 80%, rates of 0 to 8% and yields of -1 to 7%.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl.

    Core function: bsxl.formulas.american.short_vol.american_vol_quick
    """
    return RUN["AMERICAN_IV_QUICK"](price, spot, strike, years, rate, kind, div_yield)


@overload
def american_baw(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_baw(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_baw(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """American price by the quadratic approximation. On a strike of 100, off by up to 0.6 at two years and a
    vol of 60%, and by more beyond.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Barone-Adesi and Whaley (1987).

    Core function: bsxl.formulas.american.baw.baw_price
    """
    return RUN["AMERICAN_BAW"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_bjerksund(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_bjerksund(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_bjerksund(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """American price from a flat exercise trigger: a lower bound. On a strike of 100, low by up to 0.4 at two
    years and a vol of 60%, and by more beyond.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Bjerksund and Stensland (1993).

    Core function: bsxl.formulas.american.bjerksund.bjerksund_price
    """
    return RUN["AMERICAN_BJERKSUND"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_boundary(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def american_boundary(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def american_boundary(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """The spot below which to exercise a put today, or above which to exercise a call, as AMERICAN_PRICE
    finds it. Today's spot does not change it.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: a price of the underlying.
    Source: bsxl, after Andersen, Lake and Offengenden (2016).

    Core function: bsxl.formulas.american.price.american_boundary
    """
    return RUN["AMERICAN_BOUNDARY"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def american_iv_check(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> str: ...
@overload
def american_iv_check(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Texts: ...
def american_iv_check(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """OK, or in words why AMERICAN_IV gives an error for these arguments.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.american.implied.american_vol
    """
    return RUN["AMERICAN_IV_CHECK"](price, spot, strike, years, rate, kind, div_yield)
