"""The vol at which `div_price` gives a price."""

import numpy as np

from bsxl.formulas.american.implied import american_vol, european_bound
from bsxl.formulas.american.layout import too_long
from bsxl.formulas.american.search import Tolerance, most_grid_vol, rescaled, search
from bsxl.formulas.arrays import column, greatest
from bsxl.formulas.blocks import Array, Mask, Real, guard, named, only_where
from bsxl.formulas.dividends.price import AMERICAN, EUROPEAN, is_american, paying_price
from bsxl.formulas.dividends.schedule import (
    bos_vandermark,
    cash_due,
    dividend_pvs,
    dividends_due,
    zero_vol_price,
)
from bsxl.formulas.implied import exact_vol

ROUNDING = 1e-13  # of spot + strike: a smaller time value counts as none
LEAST_GUESS = 1e-3  # of the vol from which the search starts
# `Tolerance.steps`: six digits of the vol on the grid, and more by conditioning, whose price is smooth.
AMERICAN_STEPS, EUROPEAN_STEPS = 3e-7, 1e-11
GRID_NOISE = 1e-6  # of the spot: the most that the price jumps, as a grid moves by a node
EDGE_STEP = 2e-5  # of the strike: the most that it jumps, as a far strike comes within the grid's reach


def rough_european_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, borrow: Real, due: Array
) -> Real:
    """The European vol, by Bos and Vandermark's approximation."""
    carry = rate - borrow
    net_spot, net_strike = bos_vandermark(
        spot, strike, years, carry, column(due, 0), dividend_pvs(due, carry)
    )
    return european_bound(price, net_spot, net_strike, years, rate, sign, borrow)


def rough_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, borrow: Real, due: Array,
    style: Real,
) -> Real:  # fmt: skip
    """A first guess. An American option is worth at least the European one that ends at its last ex-date."""
    times = column(due, 0)
    last = greatest(times)
    to_expiry = rough_european_vol(price, spot, strike, years, rate, sign, borrow, due)
    # A call is exercised before the last dividend, so that row becomes zeros.
    paid = due * np.where(sign < 0, 1.0, np.sign(last - times))
    to_last = rough_european_vol(price, spot, strike, last, rate, sign, borrow, paid)
    vol: Real = np.maximum(
        np.where(style == AMERICAN, np.minimum(to_expiry, to_last), to_expiry), LEAST_GUESS
    )
    return vol


@named
def paying_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, borrow: Real, due: Array,
    style: Real, floor: Real,
) -> Real:  # fmt: skip
    """The vol for a price above its floor, with at least one dividend due."""

    def model(vol: Real, wanted: Mask) -> Real:
        return only_where(
            wanted, paying_price, (spot, strike, years, rate, vol, sign, borrow, due, style), price
        )

    def guess(value: Real) -> Real:
        return rough_vol(value, spot, strike, years, rate, sign, borrow, due, style)

    steps = np.where(style == AMERICAN, AMERICAN_STEPS, EUROPEAN_STEPS)
    tolerance = Tolerance(steps, 1e-13, (GRID_NOISE * spot + EDGE_STEP * strike) / price)
    most = most_grid_vol(years)
    start = np.minimum(guess(price), most)
    return search(price, model, start, lambda value: rescaled(start, guess(value)), floor, most, tolerance)


def least_price(
    spot: Real, strike: Real, years: Real, rate: Real, sign: Real, borrow: Real, due: Array, style: Real
) -> Real:
    return zero_vol_price(spot, strike, years, rate, sign, borrow, due, is_american(style))


def side_of_floor(price: Real, floor: Real, spot: Real, strike: Real) -> Real:
    """1 above the floor, -1 below it, and 0 on it: within rounding above, or the grid's noise below."""
    above = price - floor > np.where(floor > 0, ROUNDING * (spot + strike), 0.0)
    return np.where(above, 1.0, np.where(price < floor - GRID_NOISE * spot, -1.0, 0.0))


def div_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, dividends: Array, style: Real,
    borrow: Real, today: Real,
) -> Real:  # fmt: skip
    """The implied vol: 0 on the floor, and none below it or at expiry."""
    quote = (price, spot, strike, years, rate, sign, borrow)
    due = dividends_due(dividends, years, today)
    cash = cash_due(due)
    floor = least_price(*quote[1:], due, style)
    side = side_of_floor(price, floor, spot, strike)
    live = (cash > 0) & (side > 0) & (strike > 0) & np.logical_not(too_long(years, rate, borrow))
    paying = only_where(
        live, paying_vol, (*quote, due, style, floor), guard((cash > 0) & (side == 0), 0.0, np.nan)
    )
    plain = only_where((cash == 0) & (style == EUROPEAN), exact_vol, quote, paying)
    return only_where((cash == 0) & (style == AMERICAN), american_vol, quote, plain)
