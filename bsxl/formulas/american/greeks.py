"""The Greeks of an American option, in the columns and units of `price_and_greeks`."""

from collections.abc import Callable

import numpy as np

from bsxl.formulas.american.exercise import as_put, best_exercise_time, boundary_count
from bsxl.formulas.american.integral import boundary_and_premium
from bsxl.formulas.american.layout import fits_grid
from bsxl.formulas.american.price import american_boundary, american_price, two_boundary_grid
from bsxl.formulas.american.rows import cell
from bsxl.formulas.arrays import beside
from bsxl.formulas.blocks import Array, Real, named, only_where
from bsxl.formulas.greeks import DAYS_A_YEAR, POINT, price_and_greeks

# Bumps for finite differences.
BUMP = 1e-4  # of the years, the vol, or one standard deviation of the spot
GAMMA_BUMP = 30 * BUMP  # of the same standard deviation. A second difference magnifies rounding far more.
RATE_BUMP = BUMP / 100
GRID_VOL_BUMP, GRID_RATE_BUMP = 5 * BUMP, BUMP / 2  # larger, as a grid's price is less smooth
LEAST_BUMPED_VOL, LEAST_DEVIATION = 0.01, 3e-3  # floors that keep a bump from vanishing with the vol
MOST_DRIFT = 20.0  # total vols of drift, past which gamma's term is lost in the Black-Scholes equation


def greeks_by_bumping(
    grid: Callable[[Real, Real], Array], spot: Real, rate: Real, vol: Real, div_yield: Real
) -> Array:
    """The six columns, from three runs of `grid(rate, vol)`, which gives a row as `grid_greeks` does.

    Theta follows from the Black-Scholes equation.
    """
    row = grid(rate, vol)
    price, delta, gamma, held = (cell(row, place) for place in range(4))
    vol_bump = GRID_VOL_BUMP * np.maximum(vol, LEAST_BUMPED_VOL)
    vega = (cell(grid(rate, vol + vol_bump), 0) - price) / vol_bump
    rho = (cell(grid(rate + GRID_RATE_BUMP, vol), 0) - price) / GRID_RATE_BUMP
    theta = rate * price - (rate - div_yield) * spot * delta - (vol * spot) ** 2 * gamma / 2
    return beside(price, delta, gamma, held * vega * POINT, held * theta / DAYS_A_YEAR, held * rho * POINT)


@named
def held_premium(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """What early exercise adds to an option with one boundary, which is not exercised today."""
    return boundary_and_premium(*as_put(spot, strike, years, rate, vol, sign, div_yield))[1]


def held_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Array:
    """The European Greeks plus the premium's derivatives, for one boundary.

    Gamma follows from the Black-Scholes equation: beside the boundary a second difference is 30% off.
    """
    option = (spot, strike, years, rate, vol, sign, div_yield)
    premium = held_premium(*option)

    def change(spot: Real = spot, years: Real = years, rate: Real = rate, vol: Real = vol) -> Real:
        return held_premium(spot, strike, years, rate, vol, sign, div_yield) - premium

    # The spot is bumped away from the boundary, so that the option is still held.
    away = -sign * spot * np.minimum(np.maximum(vol * np.sqrt(years), LEAST_DEVIATION), 1.0)
    spot_bump, wide_bump = BUMP * away, GAMMA_BUMP * away
    years_bump = BUMP * years
    vol_bump = BUMP * np.maximum(vol, LEAST_BUMPED_VOL)
    rate_bump = -sign * RATE_BUMP  # towards earlier exercise

    delta = change(spot=spot + spot_bump) / spot_bump
    theta = -(change(years=years + years_bump) / years_bump)
    vega = change(vol=vol + vol_bump) / vol_bump
    rho = change(rate=rate + rate_bump) / rate_bump
    by_equation = 2 * (rate * premium - (rate - div_yield) * spot * delta - theta) / (vol * spot) ** 2
    by_difference = 2 * (change(spot=spot + wide_bump) / wide_bump - delta) / (wide_bump - spot_bump)
    gamma = np.where(np.abs(rate - div_yield) * np.sqrt(years) < MOST_DRIFT * vol, by_equation, by_difference)
    extra = (delta, gamma, vega * POINT, theta / DAYS_A_YEAR, rho * POINT)
    _, *european = price_and_greeks(*option)
    return beside(american_price(*option), *(a + b for a, b in zip(european, extra, strict=True)))


def two_boundary_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Array:
    """The Greeks on a grid."""

    def grid(new_rate: Real, new_vol: Real) -> Array:
        return two_boundary_grid(spot, strike, years, new_rate, new_vol, sign, div_yield)

    return greeks_by_bumping(grid, spot, rate, vol, div_yield)


def fixed_date_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, time: Real
) -> Array:
    """The Greeks of an option that will be exercised at a known time, if at all."""
    price, delta, gamma, vega, theta, rho = price_and_greeks(spot, strike, time, rate, vol, sign, div_yield)
    decay = np.where(time < years, 0.0, np.minimum(theta, 0.0))
    between = (time > 0) & (time < years)  # the best time then moves with the spot
    full_gamma = np.where(between, np.abs(delta * div_yield / (div_yield - rate)) / spot, gamma)
    return beside(price, delta, full_gamma, vega, decay, rho)


@named
def american_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Array:
    """Price, delta, gamma, vega, theta and rho."""
    option = (spot, strike, years, rate, vol, sign, div_yield)
    uncertain = as_put(*option).uncertain
    boundaries = boundary_count(rate, sign, div_yield)
    one, two = (uncertain & (boundaries == count) for count in (1, 2))
    held = one & (sign * (only_where(one, american_boundary, option, spot) - spot) > 0)
    best_time = best_exercise_time(spot, strike, years, rate, sign, div_yield)
    # Otherwise the date of exercise is known: now if past the boundary, and expiry if there is none.
    time = np.where(uncertain, np.where(one, 0.0, years), best_time)
    on_fixed_date = only_where(np.logical_not(held | two), fixed_date_greeks, (*option, time), np.nan)
    not_held = only_where(
        two & fits_grid(years, rate, vol, div_yield), two_boundary_greeks, option, on_fixed_date
    )
    return only_where(held, held_greeks, option, not_held)
