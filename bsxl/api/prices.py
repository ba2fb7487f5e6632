# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Prices at any strike: the Python functions for bsxl/catalogue/prices.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One, Texts


@overload
def bs_exact(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_exact(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_exact(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Black-Scholes price of a European option.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Black and Scholes (1973); Merton (1973).

    Core function: bsxl.formulas.black.exact_price
    """
    return RUN["BS_EXACT"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_quick(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_quick(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_quick(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our short price, with no N. Error under 0.0032% of the vol, and 0.0032% of the at-the-money price,
    within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 1.7.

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

    Core function: bsxl.formulas.short_prices.quick_price
    """
    return RUN["BS_QUICK"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_fine(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_fine(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_fine(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our price to seven digits, with no N. Error under 0.0000085% of the vol, and 0.0000084% of the
    at-the-money price, within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 2.3.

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

    Core function: bsxl.formulas.short_prices.fine_price
    """
    return RUN["BS_FINE"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_taylor(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_taylor(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_taylor(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with 1/2 + 0.4x for N. Error under 2100% of the vol, and 450% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5. Use it only near the money.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Pianca (2005).

    Core function: bsxl.formulas.short_prices.taylor_price
    """
    return RUN["BS_TAYLOR"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_logistic(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_logistic(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_logistic(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with the logistic CDF. Error under 38% of the vol, and 8.8% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5. Negative far out.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Pianca (2005).

    Core function: bsxl.formulas.short_prices.logistic_price
    """
    return RUN["BS_LOGISTIC"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_tanh(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_tanh(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_tanh(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with the tanh CDF. Error under 28% of the vol, and 14% of the at-the-money price, within 2 sd for
    total vols 0.02 to 0.5. Negative far out.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Quant StackExchange.

    Core function: bsxl.formulas.short_prices.tanh_price
    """
    return RUN["BS_TANH"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_polya(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_polya(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_polya(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with Pólya's CDF. Error under 6.5% of the vol, and 2.1% of the at-the-money price, within 2 sd
    for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Pólya (1945); Pianca (2005).

    Core function: bsxl.formulas.short_prices.polya_price
    """
    return RUN["BS_POLYA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_bowling(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_bowling(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_bowling(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with Bowling's CDF. Error under 0.71% of the vol, and 0.16% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Bowling et al. (2009).

    Core function: bsxl.formulas.short_prices.bowling_price
    """
    return RUN["BS_BOWLING"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_matic(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_matic(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_matic(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with Matić's CDF. Error under 0.012% of the vol, and 0.0025% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Matić, Radoičić and Stefanica (2018).

    Core function: bsxl.formulas.short_prices.matic_price
    """
    return RUN["BS_MATIC"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_mills(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_mills(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_mills(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with the Mills-ratio CDF. Error under 0.00059% of the vol, and 0.00059% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Abramowitz and Stegun (1964).

    Core function: bsxl.formulas.short_prices.mills_price
    """
    return RUN["BS_MILLS"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_spline(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_spline(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_spline(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Price with a cubic spline for N. Error under 0.00034% of the vol, and 0.00024% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Quant StackExchange; our knots.

    Core function: bsxl.formulas.short_prices.spline_price
    """
    return RUN["BS_SPLINE"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_half_delta(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_half_delta(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_half_delta(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """The 0.4 rule plus half of forward minus strike. Error under 1600% of the vol, and 340% of the
    at-the-money price, within 2 sd for total vols 0.02 to 0.5. Use it only near the money: it is negative far
    out.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Quant StackExchange.

    Core function: bsxl.formulas.head_rules.half_delta_price
    """
    return RUN["BS_HALF_DELTA"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_hardy(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_hardy(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_hardy(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Hardy's rule: intrinsic plus time value. Error under 4.1% of the vol, and 2% of the at-the-money price,
    within 2 sd for total vols 0.02 to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Hardy, on Quant StackExchange.

    Core function: bsxl.formulas.head_rules.hardy_price
    """
    return RUN["BS_HARDY"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_mental(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def bs_mental(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def bs_mental(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """Our head rule: intrinsic plus time value. Error under 2.6% of the vol, and 1.4% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 1.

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

    Core function: bsxl.formulas.head_rules.mental_price
    """
    return RUN["BS_MENTAL"](spot, strike, years, rate, vol, kind, div_yield)


@overload
def bs_series(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One = "C",
    div_yield: One = 0.0,
    terms: One | None = None,
) -> float: ...
@overload
def bs_series(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    terms: Many | None = None,
) -> Floats: ...
def bs_series(spot, strike, years, rate, vol, kind="C", div_yield=0.0, terms=None):
    """Price as Aguilar's double series. With terms, that partial sum, however wrong; without, good to 1e-7 or
    an error.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        terms (count): The highest n and m to sum. Left out: 40, with an error unless the sum is good to 1e-7.

    Returns: premium, in the currency of the strike.
    Source: Aguilar (2017).

    Core function: bsxl.formulas.series.series_price
    """
    return RUN["BS_SERIES"](spot, strike, years, rate, vol, kind, div_yield, terms)


def series_matrix(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, div_yield: Many = 0.0, terms: Many = 7
) -> Floats:
    """The terms of Aguilar's series for one call: rows n = 0 to terms, columns m = 1 to terms.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        terms (count): The highest n and m to show. Left out: 7.

    Returns: a matrix of premiums that sum to the call.
    Source: Aguilar (2017).

    Core function: bsxl.formulas.series.series_matrix
    """
    return RUN["SERIES_MATRIX"](spot, strike, years, rate, vol, div_yield, terms)


@overload
def bs_check(
    spot: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> str: ...
@overload
def bs_check(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Texts: ...
def bs_check(spot, strike, years, rate, vol, kind="C", div_yield=0.0):
    """OK, or in words why BS_EXACT gives an error for these arguments. The other BS_ functions take the same
    inputs.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.black.exact_price
    """
    return RUN["BS_CHECK"](spot, strike, years, rate, vol, kind, div_yield)
