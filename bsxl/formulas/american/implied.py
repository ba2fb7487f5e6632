"""The vol at which `american_price` gives a price."""

import numpy as np

from bsxl.formulas.american.exercise import best_exercise_time, boundary_count
from bsxl.formulas.american.price import american_price
from bsxl.formulas.american.search import MOST_VOL, Tolerance, most_grid_vol, search
from bsxl.formulas.blocks import Mask, Real, guard, named, only_where
from bsxl.formulas.implied import Quote, exact_vol, read_quote

TOLERANCE = Tolerance(steps=1e-12, price=1e-14, noise=1e-11)  # gives back a vol to nine digits


def zero_vol_quote(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Quote:
    """The quote as of the best date to exercise with no vol, so that its floor is the American one."""
    time = best_exercise_time(spot, strike, years, rate, sign, div_yield)
    return read_quote(price, spot, strike, time, rate, sign, div_yield)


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

    return search(price, model, rough_vol, floor, most_vol(years, rate, sign, div_yield), TOLERANCE)


def american_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """The American implied vol: 0 on the floor, and none below it or at expiry."""
    given = (price, spot, strike, years, rate, sign, div_yield)
    quote = zero_vol_quote(*given)
    side = quote.side
    live = (side > 0) & (years > 0) & (strike > 0)
    return only_where(live, search_vol, (*given, quote.floor), guard(side == 0, 0.0, np.nan))
