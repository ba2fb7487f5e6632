"""The vol at which `american_price` gives a price."""

import numpy as np

from bsxl.formulas.american import short
from bsxl.formulas.american.exercise import as_put, boundary_count, zero_vol_quote
from bsxl.formulas.american.price import american_price
from bsxl.formulas.american.search import MOST_VOL, Tolerance, most_grid_vol, rescaled, search
from bsxl.formulas.american.short_vol import short_vol
from bsxl.formulas.blocks import Mask, Real, guard, named, only_where
from bsxl.formulas.implied import exact_vol, read_quote

VEGA_BUMP = 1e-3  # of the vol
TOLERANCE = Tolerance(steps=1e-12, price=1e-14, noise=1e-11)  # gives back a vol to nine digits


@named
def european_bound(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The European vol of a price, or the greatest vol if there is none. The American vol is no higher."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    vol = exact_vol(price, spot, strike, years, rate, sign, div_yield)
    return guard(price < quote.ceiling, guard(quote.side > 0, np.minimum(vol, MOST_VOL), 0.0), MOST_VOL)


def most_vol(years: Real, rate: Real, sign: Real, div_yield: Real) -> Real:
    """The greatest vol at which there is a price."""
    return np.where(boundary_count(rate, sign, div_yield) == 2, most_grid_vol(years), MOST_VOL)


@named
def search_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real, floor: Real
) -> Real:
    """The vol for a price above its floor, or NaN if the steps do not converge on one."""

    def model(vol: Real, wanted: Mask) -> Real:
        return only_where(wanted, american_price, (spot, strike, years, rate, vol, sign, div_yield), price)

    def rough_vol(value: Real) -> Real:
        return european_bound(value, spot, strike, years, rate, sign, div_yield)

    # The closed form's vol is good to four digits, and its vega to three. So two exact prices usually do.
    close = short_vol(
        short.fine_put, short.FINE.range, 0.0, price, spot, strike, years, rate, sign, div_yield
    )
    is_close = close > 0
    put = as_put(spot, strike, years, rate, close * (1 + VEGA_BUMP), sign, div_yield)
    bumped = guard(is_close, put.strike * short.fine_put(put.spot / put.strike, *short.totals(put)), price)
    most = most_vol(years, rate, sign, div_yield)
    start = guard(is_close, close, np.minimum(rough_vol(price), most))

    def second(value: Real) -> Real:
        by_vega = start * (1 - VEGA_BUMP * (value - price) / (bumped - price))
        return guard(bumped > price, by_vega, rescaled(start, rough_vol(value)))

    return search(price, model, start, second, floor, most, TOLERANCE)


def american_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The American implied vol: 0 on the floor, and none below it or at expiry."""
    given = (price, spot, strike, years, rate, sign, div_yield)
    quote = zero_vol_quote(*given)
    side = quote.side
    live = (side > 0) & (years > 0) & (strike > 0)
    return only_where(live, search_vol, (*given, quote.floor), guard(side == 0, 0.0, np.nan))
