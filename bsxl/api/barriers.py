# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Digitals, barriers and chances: the Python functions for bsxl/catalogue/barriers.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def digital_price(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One = "C",
    div_yield: One = 0.0,
    pays: One = "cash",
) -> float: ...
@overload
def digital_price(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    pays: Many = "cash",
) -> Floats: ...
def digital_price(spot, strike, years, rate, vol, kind="C", div_yield=0.0, pays="cash"):
    """Option that pays 1, or the asset, if it ends in the money; half if exactly at the strike. Flat vol: no
    skew.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        pays (cash or asset): One unit of cash, or one of the asset. Left out: cash.

    Returns: premium, in the currency of the strike.
    Source: Reiner and Rubinstein (1991).

    Core function: bsxl.formulas.barriers.digital_price
    """
    return RUN["DIGITAL_PRICE"](spot, strike, years, rate, vol, kind, div_yield, pays)


@overload
def barrier_price(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    barrier: One,
    knock: One,
    kind: One = "C",
    div_yield: One = 0.0,
    rebate: One = 0.0,
) -> float: ...
@overload
def barrier_price(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    barrier: Many,
    knock: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    rebate: Many = 0.0,
) -> Floats: ...
def barrier_price(spot, strike, years, rate, vol, barrier, knock, kind="C", div_yield=0.0, rebate=0.0):
    """Knock-in or knock-out, watched continuously. At or past its barrier it is a vanilla, or its rebate.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        barrier (currency): The price whose touch starts or ends the option.
        knock (up-in, up-out, down-in or down-out): Where the barrier lies, and what a touch does.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        rebate (currency): Paid at the touch by a knock-out, or at expiry by a knock-in that never came. Left
            out: 0.

    Returns: premium, in the currency of the strike.
    Source: Merton (1973); Reiner and Rubinstein (1991).

    Core function: bsxl.formulas.barriers.barrier_price
    """
    return RUN["BARRIER_PRICE"](spot, strike, years, rate, vol, barrier, knock, kind, div_yield, rebate)


@overload
def prob_above(spot: One, level: One, years: One, rate: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def prob_above(
    spot: Many, level: Many, years: Many, rate: Many, vol: Many, div_yield: Many = 0.0
) -> Floats: ...
def prob_above(spot, level, years, rate, vol, div_yield=0.0):
    """Risk-neutral chance of finishing above a level; a half if certain to finish exactly on it.

    Args:
        spot (currency): Price of the underlying today.
        level (currency): A price of the underlying.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: a risk-neutral chance, from 0 to 1.
    Source: Black and Scholes (1973).

    Core function: bsxl.formulas.barriers.prob_above
    """
    return RUN["PROB_ABOVE"](spot, level, years, rate, vol, div_yield)


@overload
def prob_touch(spot: One, level: One, years: One, rate: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def prob_touch(
    spot: Many, level: Many, years: Many, rate: Many, vol: Many, div_yield: Many = 0.0
) -> Floats: ...
def prob_touch(spot, level, years, rate, vol, div_yield=0.0):
    """Risk-neutral chance of touching a level, above or below the spot, at any time up to expiry.

    Args:
        spot (currency): Price of the underlying today.
        level (currency): A price of the underlying.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: a risk-neutral chance, from 0 to 1.
    Source: The reflection principle.

    Core function: bsxl.formulas.touch.prob_touch
    """
    return RUN["PROB_TOUCH"](spot, level, years, rate, vol, div_yield)
