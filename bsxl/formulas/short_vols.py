"""Implied vols in closed form: the published estimates, and ours from the call over the put."""

import math
from collections.abc import Callable

import numpy as np

from bsxl.formulas import ratio
from bsxl.formulas.blocks import Real, guard
from bsxl.formulas.implied import Quote, normalised, polya_total_vol, read_quote
from bsxl.formulas.normal import ROOT_2PI


def polya_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The vol at which the Pólya price is this price."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    return quote.black_vol(polya_total_vol(*normalised(quote)))


def straddle_terms(quote: Quote) -> tuple[Real, Real, Real]:
    """The straddle by put-call parity, the gap between asset and strike, and their sum."""
    gap = quote.spot_pv - quote.strike_pv
    straddle = 2 * quote.price - quote.sign * gap
    total = quote.spot_pv + quote.strike_pv
    return straddle, gap, total


def bharadia_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """Bharadia, Christofides and Salkin (1996)."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    straddle, _, total = straddle_terms(quote)
    return quote.black_vol(ROOT_2PI * straddle / total)


def corrado_miller_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """Corrado and Miller (1996). Its root is not real much past one standard deviation."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    straddle, gap, total = straddle_terms(quote)
    root = np.sqrt(straddle**2 - 4 / math.pi * gap**2)
    return quote.black_vol(ROOT_2PI / 2 * (straddle + root) / total)


def hallerbach_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """Hallerbach (2004). Its root is not real much past one standard deviation."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    straddle, gap, total = straddle_terms(quote)
    root = np.sqrt(straddle**2 - 1.85 / math.pi * total * gap**2 / np.sqrt(quote.spot_pv * quote.strike_pv))
    return quote.black_vol(ROOT_2PI / 2 * (straddle + root) / total)


def ratio_vol(variance_of: Callable[[Real, Real, Real], Real], reach: ratio.Reach, quote: Quote) -> Real:
    """The vol from one of the total variances of `ratio`."""
    price, spot_pv, strike_pv, years, sign = quote
    x = np.log(spot_pv / strike_pv)
    y, slope = ratio.read_ratio(price, sign * (spot_pv - strike_pv), spot_pv + strike_pv, x)
    variance = variance_of(x, y, slope)
    usable = (price < quote.ceiling) & reach.covers(x, variance)
    return quote.above_floor(guard(usable, np.sqrt(variance / years), np.nan))


def quick_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The exact inverse of `quick_price`."""
    return ratio_vol(
        ratio.quick_variance, ratio.QUICK_REACH, read_quote(price, spot, strike, years, rate, sign, div_yield)
    )


def fine_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """`quick_vol`, with the terms that make it good to six digits."""
    return ratio_vol(
        ratio.fine_variance, ratio.FINE_REACH, read_quote(price, spot, strike, years, rate, sign, div_yield)
    )


def mental_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """Our head rule: the gap over y, times the root of `mental_square` over spot, strike and years."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    gain = sign * (quote.spot_pv - quote.strike_pv)
    other = price - gain
    y = np.log(price / other)
    mean = guard(np.abs(y) > ratio.NEAR, gain / y, (price + other) / 2)  # of the call and the put
    vol = mean * np.sqrt(ratio.mental_square(y) / (quote.spot_pv * quote.strike_pv * years))
    close = np.abs(y) + 4 * normalised(quote)[1] <= ratio.MENTAL_MOST_DISTANCE
    usable = (price < quote.ceiling) & close & (vol * np.sqrt(years) <= ratio.MENTAL_MOST_VOL)
    return quote.above_floor(guard(usable, vol, np.nan))
