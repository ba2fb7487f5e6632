"""The American price and boundary, each by the method that applies."""

import numpy as np

from bsxl.formulas.american.exercise import (
    LEAST_RATE,
    LEAST_VOL,
    american_floor,
    as_put,
    boundary_count,
    expiry_boundary,
    live_boundary_count,
    swapped,
)
from bsxl.formulas.american.integral import integral_boundary, integral_put
from bsxl.formulas.american.layout import fits_grid
from bsxl.formulas.american.perpetual import perpetual_put
from bsxl.formulas.american.rollback import grid_greeks, with_price_floor
from bsxl.formulas.american.rows import cell
from bsxl.formulas.arrays import beside
from bsxl.formulas.blocks import Array, Real, guard, named, only_where


@named
def two_boundary_grid(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Array:
    """`grid_greeks` with no dividends, and a price no lower than `american_floor`."""
    option = (spot, strike, years, rate, vol, sign, div_yield)
    return with_price_floor(grid_greeks(*option, beside(0.0, 0.0), 1.0), american_floor(*option))


@named
def two_boundary_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The price on a grid, or where that is too coarse, the perpetual put's if it applies."""
    option = (spot, strike, years, rate, vol, sign, div_yield)
    use_grid = fits_grid(years, rate, vol, div_yield)
    on_grid = cell(only_where(use_grid, two_boundary_grid, option, np.nan), 0)
    return np.where(use_grid, on_grid, perpetual_put(*as_put(*option)))


@named
def american_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The price of an American option."""
    given = (spot, strike, years, rate, vol, sign, div_yield)
    put = as_put(*given)
    boundaries = live_boundary_count(*given)
    with_two = only_where(boundaries == 2, two_boundary_price, given, 0.0)
    return np.maximum(only_where(boundaries == 1, integral_put, put, with_two), american_floor(*given))


@named
def american_boundary(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The spot beyond which `american_price` exercises today. It does not depend on today's spot."""
    put_yield, put_rate = swapped(sign, div_yield, rate)
    depth = guard(vol * np.sqrt(years) > LEAST_VOL, integral_boundary(years, put_rate, vol, put_yield), 0.0)
    boundary = strike * np.exp(sign * (depth - expiry_boundary(np.maximum(put_rate, LEAST_RATE), put_yield)))
    return guard(boundary_count(rate, sign, div_yield) == 1, boundary, np.nan)
