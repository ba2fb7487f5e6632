"""The price and Greeks, each by the method that applies. With no dividend due they are the usual ones."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from bsxl.formulas.american.greeks import american_greeks, greeks_by_bumping
from bsxl.formulas.american.layout import fits_grid
from bsxl.formulas.american.price import american_price
from bsxl.formulas.american.rollback import grid_greeks, with_price_floor
from bsxl.formulas.american.rows import cell
from bsxl.formulas.arrays import beside, column, least, total
from bsxl.formulas.black import exact_price
from bsxl.formulas.blocks import Array, Mask, Real, State, guard, named, only_where
from bsxl.formulas.dividends.calls import call_greeks, waits_for_ex_dates
from bsxl.formulas.dividends.european import conditioning_holds, european_price, european_row
from bsxl.formulas.dividends.schedule import LEAST_SHARE, cash_due, dividends_due
from bsxl.formulas.greeks import delta, price_and_greeks

AMERICAN, EUROPEAN = 0.0, 1.0  # the values of `style`
Formula: TypeAlias = Callable[..., Real]


def is_american(style: Real) -> Real:
    """1 or 0."""
    return EUROPEAN - style


@named
def dividend_grid(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array,
    style: Real, by_quadrature: Real,
) -> Array:  # fmt: skip
    """`grid_greeks` or `call_greeks`, with a price no lower than the European one, if that is known well."""
    option = (spot, strike, years, rate, vol, sign, borrow, due)
    floor = only_where(conditioning_holds(spot, years, rate, vol, borrow, due), european_price, option, 0.0)
    call = only_where(by_quadrature > 0, call_greeks, (spot, strike, years, rate, vol, borrow, due), np.nan)
    return with_price_floor(
        only_where(by_quadrature == 0, grid_greeks, (*option, is_american(style)), call), floor
    )


def methods(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array,
    style: Real,
) -> tuple[Mask, Real]:  # fmt: skip
    """Whether it needs `dividend_grid`, and there 1 if quadrature serves, or else 0."""

    def waits(*call: Real) -> Real:
        return np.where(waits_for_ex_dates(*call), 1.0, 0.0)

    can_condition = conditioning_holds(spot, years, rate, vol, borrow, due)
    call = (spot, strike, years, rate, vol, borrow, due)
    return (style == AMERICAN) | np.logical_not(can_condition), only_where(
        (sign > 0) & (style == AMERICAN), waits, call, 0.0
    )


@named
def paying_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array,
    style: Real,
) -> Real:  # fmt: skip
    """The price, with at least one dividend due."""
    option = (spot, strike, years, rate, vol, sign, borrow, due)
    use_grid, by_quadrature = methods(*option, style)
    on_grid = cell(only_where(use_grid, dividend_grid, (*option, style, by_quadrature), np.nan), 0)
    return only_where(np.logical_not(use_grid), european_price, option, on_grid)


def paying_row(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array,
    style: Real, use_grid: Mask, by_quadrature: Real,
) -> Array:  # fmt: skip
    """A row like that of `grid_greeks`."""
    option = (spot, strike, years, rate, vol, sign, borrow, due)
    on_grid = only_where(use_grid, dividend_grid, (*option, style, by_quadrature), np.nan)
    return only_where(np.logical_not(use_grid), european_row, option, on_grid)


@named
def paying_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array,
    style: Real,
) -> Array:  # fmt: skip
    """The six columns, with at least one dividend due. Every bump uses one method."""
    chosen = methods(spot, strike, years, rate, vol, sign, borrow, due, style)

    def row(new_rate: Real, new_vol: Real) -> Array:
        return paying_row(spot, strike, years, new_rate, new_vol, sign, borrow, due, style, *chosen)

    return greeks_by_bumping(row, spot, rate, vol, borrow)


def choose_method(
    paying: Formula, american: Formula, european: Formula, option: State, due: Array, style: Real
) -> Real:
    """The result of whichever formula applies, or NaN past the grid's limits or for a misdated table."""
    _, _, years, rate, vol, _, borrow = option
    cash = cash_due(due)
    plain = only_where((cash == 0) & (style == EUROPEAN), european, option, np.nan)
    without_dividends = only_where((cash == 0) & (style == AMERICAN), american, option, plain)
    wanted = (cash > 0) & fits_grid(years, rate, vol, borrow)
    return only_where(wanted, paying, (*option, due, style), without_dividends)


def div_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, dividends: Array, style: Real,
    borrow: Real, today: Real,
) -> Real:  # fmt: skip
    """The price of an American or European option."""
    option = (spot, strike, years, rate, vol, sign, borrow)
    due = dividends_due(dividends, years, today)
    return choose_method(paying_price, american_price, exact_price, option, due, style)


def european_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real
) -> Array:
    """The six columns, with no dividend due."""
    return beside(*price_and_greeks(spot, strike, years, rate, vol, sign, borrow))


def div_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, dividends: Array, style: Real,
    borrow: Real, today: Real,
) -> Array:  # fmt: skip
    """Price, delta, gamma, vega, theta and rho. The dividends' amounts are held, and so are their dates."""
    option = (spot, strike, years, rate, vol, sign, borrow)
    due = dividends_due(dividends, years, today)
    return choose_method(paying_greeks, american_greeks, european_greeks, option, due, style)


def div_delta(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, dividends: Array, style: Real,
    borrow: Real, today: Real,
) -> Real:  # fmt: skip
    """The delta of `div_greeks`, for a third of the work."""

    def paying(*given: Real) -> Real:
        row: Formula = paying_row
        return cell(row(*given, *methods(*given)), 1)

    option = (spot, strike, years, rate, vol, sign, borrow)
    due = dividends_due(dividends, years, today)
    return choose_method(paying, lambda *given: cell(american_greeks(*given), 1), delta, option, due, style)


def exercise_gain(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, borrow: Real, due: Array
) -> Real:
    """A call's exercise value, less its worth once the first of these dividends has gone."""
    times, amounts = column(due, 0), column(due, 1)
    first = least(times + years * (amounts == 0))
    later = np.where(times > first, 1.0, 0.0)
    ex_spot = np.maximum(spot - total(amounts * (1 - later)), LEAST_SHARE * spot)
    option = (ex_spot, strike, years - first, rate, vol, 1.0, borrow)
    rest = beside((times - first) * later, amounts * later)
    return spot - strike - choose_method(paying_price, american_price, exact_price, option, rest, AMERICAN)


def div_exercise(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, dividends: Array, borrow: Real, today: Real
) -> Real:
    """What exercising a call just before the next ex-date gains, at today's spot. 0 if there is none."""
    due = dividends_due(dividends, years, today)
    given = (spot, strike, years, rate, vol, borrow, due)
    return only_where(cash_due(due) > 0, exercise_gain, given, guard(cash_due(due) == 0, 0.0, np.nan))
