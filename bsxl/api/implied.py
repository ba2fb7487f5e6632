# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Implied vol at any strike: the Python functions for bsxl/catalogue/implied.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One, Texts


@overload
def iv_exact(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_exact(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_exact(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Black-Scholes implied vol, exact to rounding.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl, from the guess of IV_FINE or IV_POLYA.

    Core function: bsxl.formulas.implied.exact_vol
    """
    return RUN["IV_EXACT"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_mental(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_mental(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_mental(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Our head rule for implied vol, from ln(call / put). Relative error under 3.3% within 2 sd, for total
    vols to 0.5. No answer past about 3 sd.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl, after Choi, Kim and Kwak (2009).

    Core function: bsxl.formulas.short_vols.mental_vol
    """
    return RUN["IV_MENTAL"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_quick(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_quick(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_quick(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Our short implied vol, the inverse of BS_QUICK. Relative error under 0.0032% within 2 sd, for total
    vols to 0.5. No answer past a total vol of 1.7.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl, after Choi, Kim and Kwak (2009).

    Core function: bsxl.formulas.short_vols.quick_vol
    """
    return RUN["IV_QUICK"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_fine(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_fine(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_fine(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Our implied vol to six digits, with no solver. Relative error under 0.00016% within 4 sd, for total
    vols to 0.5. No answer past a total vol of 2.3.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: bsxl, after Choi, Kim and Kwak (2009).

    Core function: bsxl.formulas.short_vols.fine_vol
    """
    return RUN["IV_FINE"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_polya(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_polya(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_polya(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Implied vol in closed form, the inverse of BS_POLYA. Relative error under 6% within 8 sd, for total
    vols to 0.5.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Stefanica and Radoičić (2017).

    Core function: bsxl.formulas.short_vols.polya_vol
    """
    return RUN["IV_POLYA"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_corrado_miller(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_corrado_miller(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_corrado_miller(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Implied vol from a quadratic. Relative error under 2% within 0.5 sd, for total vols to 0.5. No answer
    far out.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Corrado and Miller (1996).

    Core function: bsxl.formulas.short_vols.corrado_miller_vol
    """
    return RUN["IV_CORRADO_MILLER"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_bharadia(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_bharadia(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_bharadia(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Implied vol in one line. Relative error under 13% within 0.5 sd, for total vols to 0.5. Far too high
    beyond.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Bharadia, Christofides and Salkin (1996).

    Core function: bsxl.formulas.short_vols.bharadia_vol
    """
    return RUN["IV_BHARADIA"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_hallerbach(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def iv_hallerbach(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def iv_hallerbach(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """Implied vol from a refined quadratic. Relative error under 1.1% within 0.5 sd, for total vols to 0.5.
    No answer far out.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Hallerbach (2004).

    Core function: bsxl.formulas.short_vols.hallerbach_vol
    """
    return RUN["IV_HALLERBACH"](price, spot, strike, years, rate, kind, div_yield)


@overload
def iv_check(
    price: One, spot: One, strike: One, years: One, rate: One, kind: One = "C", div_yield: One = 0.0
) -> str: ...
@overload
def iv_check(
    price: Many, spot: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Texts: ...
def iv_check(price, spot, strike, years, rate, kind="C", div_yield=0.0):
    """OK, or in words why IV_EXACT gives an error for these arguments.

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

    Core function: bsxl.formulas.implied.exact_vol
    """
    return RUN["IV_CHECK"](price, spot, strike, years, rate, kind, div_yield)
