# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Greeks: the Python functions for bsxl/catalogue/greeks.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def bs_delta(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_delta(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_delta(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Delta: change in price, per 1 of spot.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per 1 of spot.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.delta
    """
    return RUN["BS_DELTA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_delta_quick(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_delta_quick(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_delta_quick(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our short delta, with a tanh in the place of N. Within 0.00002 of BS_DELTA.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per 1 of spot.
    Source: bsxl, after Page (1977).

    Core function: bsxl.formulas.short_deltas.quick_delta
    """
    return RUN["BS_DELTA_QUICK"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_delta_mental(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_delta_mental(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_delta_mental(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our head rule for delta, with no log and no N. Within 0.04, at total vols to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per 1 of spot.
    Source: bsxl.

    Core function: bsxl.formulas.short_deltas.mental_delta
    """
    return RUN["BS_DELTA_MENTAL"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_gamma(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_gamma(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_gamma(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Gamma: change in delta, per 1 of spot.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in delta, per 1 of spot.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.gamma
    """
    return RUN["BS_GAMMA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_vega(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_vega(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_vega(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Vega: change in price, per vol point.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per vol point.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.vega
    """
    return RUN["BS_VEGA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_theta(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_theta(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_theta(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Theta: change in price, per calendar day.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per calendar day.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.theta
    """
    return RUN["BS_THETA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_rho(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_rho(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_rho(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Rho: change in price, per rate point.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in price, per rate point.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.rho
    """
    return RUN["BS_RHO"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_omega(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_omega(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_omega(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Omega: percent change in price, per 1% of spot.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: percent change in price, per 1% of spot.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.omega
    """
    return RUN["BS_OMEGA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_vanna(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_vanna(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_vanna(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Vanna: change in delta, per vol point.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in delta, per vol point.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.vanna
    """
    return RUN["BS_VANNA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_volga(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_volga(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_volga(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Volga: change in vega, per vol point.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in vega, per vol point.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.volga
    """
    return RUN["BS_VOLGA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_charm(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_charm(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_charm(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Charm: change in delta, per calendar day.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: change in delta, per calendar day.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.charm
    """
    return RUN["BS_CHARM"](spot, strike, years, rate, vol, kind, div_yield)


def bs_greeks(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats:
    """Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point), one row
    an option.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: six columns.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.greeks.price_and_greeks
    """
    return RUN["BS_GREEKS"](spot, strike, years, rate, vol, kind, div_yield)
