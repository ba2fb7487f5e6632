"""Short prices at any strike: Black-Scholes with a short CDF for N, and ours from the call over the put.

Put-call parity holds for each. Those with a CDF are not clipped: the logistic ones turn negative far out of
the money, and Taylor's grows without limit.
"""

from collections.abc import Callable

import numpy as np

from bsxl.formulas import cdfs, ratio
from bsxl.formulas.black import Option, d1_d2, describe
from bsxl.formulas.blocks import Real, guard
from bsxl.formulas.normal import ROOT_2PI

REMOTE = 30  # standard deviations: past this our time value is under 1e-190, and exp(-y) may overflow


def price_with(phi: Callable[[Real], Real], option: Option) -> Real:
    spot_pv, strike_pv, moneyness, v, sign = option
    d1, d2 = d1_d2(moneyness, v)
    price = sign * (spot_pv * phi(sign * d1) - strike_pv * phi(sign * d2))
    return option.worth(price)


def taylor_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with 1/2 + 0.4x in the place of N."""
    return price_with(cdfs.taylor_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def logistic_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with the logistic CDF in the place of N."""
    return price_with(cdfs.logistic_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def tanh_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with the tanh CDF in the place of N."""
    return price_with(cdfs.tanh_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def polya_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with Pólya's CDF in the place of N."""
    return price_with(cdfs.polya_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def bowling_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with Bowling's CDF in the place of N."""
    return price_with(cdfs.bowling_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def matic_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with Matić's CDF in the place of N."""
    return price_with(cdfs.matic_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def mills_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with the Mills-ratio CDF in the place of N."""
    return price_with(cdfs.mills_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def spline_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Black-Scholes with a cubic spline in the place of N."""
    return price_with(cdfs.spline_cdf, describe(spot, strike, years, rate, vol, sign, div_yield))


def ratio_price(
    slope_of: Callable[[Real, Real], Real], reach: ratio.Reach, option: Option, x: Real, variance: Real
) -> Real:
    """The price from one of the slopes of `ratio`. `x` is the moneyness, and `variance` is v²."""
    spot_pv, strike_pv, _, v, sign = option
    gap = spot_pv - strike_pv
    slope = slope_of(x, variance)
    put_per_call: Real = np.exp(-(x * slope))
    usual = gap / ((1 - put_per_call) / np.where(sign > 0, 1.0, put_per_call))
    at_forward = ((spot_pv + strike_pv) / slope + sign * gap) / 2
    price = guard(ROOT_2PI * np.abs(x) > ratio.NEAR * v, usual, at_forward)
    answer = guard(reach.covers(x, variance), price, np.nan)
    return option.worth(guard(np.abs(x) < REMOTE * v, answer, option.intrinsic))


def quick_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Our short price, with no N."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    return ratio_price(
        ratio.quick_slope,
        ratio.QUICK_REACH,
        option,
        np.log(option.spot_pv / option.strike_pv),
        vol**2 * years,
    )


def fine_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """`quick_price`, with the terms that make it good to seven digits in vol."""
    option = describe(spot, strike, years, rate, vol, sign, div_yield)
    return ratio_price(
        ratio.fine_slope, ratio.FINE_REACH, option, np.log(option.spot_pv / option.strike_pv), vol**2 * years
    )
