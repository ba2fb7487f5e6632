"""An American option by backward induction on trinomial grids. It serves cash dividends, and two boundaries.

The option's life is cut into periods: at each ex-date, and once shortly after today. Each period has a grid
of its own, so a dividend tomorrow, or on the eve of expiry, is resolved as well as any other. The first grid
has a node at the spot and the others at the strike, which keeps the price smooth in the spot.

`due` has a row for each dividend, in any order: years to its ex-date, and amount. A row of zeros is none.
`american` is 1, or 0 for a European option, which is priced as if exercise paid nothing.
A stage is the grid at the start of a period, as one row: the fields below, and then the excess at each node.
"""

import numpy as np

from bsxl.formulas.american.grid import HALF, drift, node_spots, roll, step_years, steps_in
from bsxl.formulas.american.interpolation import cell_averages, greeks_at_middle, interpolate, sample_spots
from bsxl.formulas.american.layout import (
    FEWEST_STEPS,
    floored_vol,
    log_spot_range,
    lowest_spot,
    spacing_over,
    through_strike,
    usual_step,
)
from bsxl.formulas.american.rows import cell, positive, trim
from bsxl.formulas.arrays import beside, column, greatest, least, total
from bsxl.formulas.black import exact_price
from bsxl.formulas.blocks import Array, Real, named, only_where, repeat

TIME, MIDDLE, SPACING, EXCESS = range(4)  # places in a stage. MIDDLE is ln(spot) of the middle node.

FIRST_CUT = 6.0  # usual steps from today to the extra cut, before which the grid is finer
BLACK_SCHOLES_STEPS = 1.5  # the formula takes these last steps before expiry, which smooths the payoff's kink
# A call's steps are short enough for this many to fit between the start of their period and expiry. Without
# that, ex-dates on each of the last days put a price up to 2.7 cents off.
CALL_STEPS = 10
SURELY_PAID = 0.2  # of the spot: with greater dividends, the stock may fall too far to pay them
NEAR_EXPIRY = (
    7 / 8
)  # of an option's life: after this, its value bends too sharply at the strike for the nodes
MOST_YEARS = 1e3  # stands for never
LOW_SPOT = 0.005  # of today's: before an ex-date, dividends may extend a grid down to here
# `smooth_pasting` takes the boundary to stand still. This factor, fitted to a fine grid, allows for its
# motion. The first grid goes without: it moves with the spot, so the factor would put ripples into gamma.
MOVING_BOUNDARY = 1.06


def last_stage(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, due: Array,
    american: Real,
) -> Array:  # fmt: skip
    """The stage at the last cut. If that is close to expiry, only spots near the strike need a grid."""
    carry = rate - div_yield
    start = np.maximum(greatest(column(due, 0)), FIRST_CUT * usual_step(years, vol))
    length = years - start
    span = log_spot_range(spot, carry, vol, due, start, years, lowest_spot(spot, strike, years, vol))
    widest = np.maximum(vol * np.sqrt(3 * length / FEWEST_STEPS), 1e-7)
    spacing = np.minimum(spacing_over(span, years, years, vol), widest)
    exact_years = np.minimum(BLACK_SCHOLES_STEPS * step_years(spacing, vol), length)
    middle = through_strike(span, spacing, strike) - carry * exact_years

    spots = node_spots(middle, spacing)
    exercise_sign = american * sign
    european = exact_price(spots, strike, exact_years, rate, vol, sign, div_yield)
    excess = positive(european - exercise_sign * (spots - strike))
    terms = (strike, rate, vol, exercise_sign, div_yield, MOVING_BOUNDARY, 0.0)
    return beside(start, roll(excess, middle, spacing, length - exact_years, *terms))


def period_grid(
    spot: Real, strike: Real, years: Real, carry: Real, vol: Real, sign: Real, due: Array, start: Real,
    end: Real,
) -> tuple[Real, Real]:  # fmt: skip
    """The middle and the spacing of the grid at the end of any period but the last."""
    lowest = np.minimum(lowest_spot(spot, strike, years, vol), LOW_SPOT * spot)
    span = log_spot_range(spot, carry, vol, due, start, end, lowest)
    # Close to expiry a call still bends sharply at the strike, and at the strike plus the dividends to come.
    to_come = total(np.where(column(due, 0) >= end, column(due, 1), 0.0))
    widest = vol * np.sqrt(3 * (years - start) / CALL_STEPS) + np.log(1 + to_come / strike) / HALF
    usual = spacing_over(span, end, years, vol)
    spacing = np.where((sign > 0) & (start > 0), np.minimum(usual, widest), usual)
    through_spot = np.log(spot) + drift(*steps_in(end, spacing, vol), spacing, vol, carry)
    return np.where(start > 0, through_strike(span, spacing, strike), through_spot), spacing


def waits_for_dividend(spot: Real, strike: Real, rate: Real, div_yield: Real, due: Array, end: Real) -> Real:
    """For how long before `end` a put is held, as the next dividend outweighs the interest."""
    times, amounts = column(due, 0), column(due, 1)
    ahead = least(np.where(times >= end, times, MOST_YEARS))
    earns = np.maximum(np.maximum(rate, 0.0) - np.minimum(div_yield, 0.0), 1e-9)
    waiting = np.log1p(total(amounts * (times == ahead)) / strike) / earns - (ahead - end)
    return np.where(total(amounts) < SURELY_PAID * spot, np.minimum(np.maximum(waiting, 0.0), end), 0.0)


def held_through(cum_spots: Array, stage: Array, at_zero: Real, dividend: Real, exercise_sign: Real) -> Array:
    """The excess just before a dividend, of an option that is held until `stage`, just after it."""
    ex_spots = positive(cum_spots - dividend)
    ex_excess = interpolate(trim(stage, EXCESS), cell(stage, MIDDLE), cell(stage, SPACING), at_zero, ex_spots)
    return ex_excess + exercise_sign * (ex_spots - cum_spots)


def jump_at_nodes(middle: Real, spacing: Real, *jump: Real) -> Array:
    return positive(held_through(node_spots(middle, spacing), *jump))


def jump_by_samples(middle: Real, spacing: Real, *jump: Real) -> Array:
    return cell_averages(held_through(sample_spots(middle, spacing), *jump), spacing)


@named
def earlier_stage(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, due: Array,
    american: Real, stage: Array, is_last: Real,
) -> Array:  # fmt: skip
    """The stage at the cut before: apply the dividend's jump condition, and roll back on a new grid."""
    end, times = cell(stage, TIME), column(due, 0)
    cut = FIRST_CUT * usual_step(years, vol)
    start = np.maximum(greatest(np.where(times < end, times, 0.0)), np.where(cut < end, cut, 0.0))
    middle, spacing = period_grid(spot, strike, years, rate - div_yield, vol, sign, due, start, end)

    exercise_sign = american * sign
    # On a worthless stock a call is worth nothing, and a put the strike, now or at expiry.
    value_at_zero = np.where(sign > 0, 0.0, np.maximum(np.exp(-rate * (years - end)), american))
    at_zero = np.where(is_last > 0, -1.0, strike * (value_at_zero + exercise_sign))
    jump = (middle, spacing, stage, at_zero, total(column(due, 1) * (times == end)), exercise_sign)
    # A put is never exercised just before a dividend, so away from expiry it has no kink to sample.
    is_smooth = (sign < 0) & (end < NEAR_EXPIRY * years) & (total(column(due, 1)) < SURELY_PAID * spot)
    sampled = only_where(np.logical_not(is_smooth), jump_by_samples, jump, np.nan)
    excess = only_where(is_smooth, jump_at_nodes, jump, sampled)

    terms = (strike, rate, vol, exercise_sign, div_yield, np.where(start > 0, MOVING_BOUNDARY, 1.0))
    waiting = np.where(exercise_sign < 0, waits_for_dividend(spot, strike, rate, div_yield, due, end), 0.0)
    return beside(start, roll(excess, middle, spacing, end - start, *terms, waiting))


@named
def grid_greeks(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, due: Array,
    american: Real,
) -> Array:  # fmt: skip
    """Price, delta and gamma, and 1 if the option is held today or 0 if it is exercised."""
    grid_vol, grid_strike = floored_vol(years, vol), np.maximum(strike, 1e-12 * spot)  # so that it has a log
    option = (spot, grid_strike, years, rate, grid_vol, sign, div_yield, due, american)

    def step_back(stage: Array, i: Real) -> Array:
        is_last = np.where(i == 0, 1.0, 0.0)
        return only_where(cell(stage, TIME) > 0, earlier_stage, (*option, stage, is_last), stage)

    today = repeat(total(column(due, 1) > 0) + 1, step_back, last_stage(*option))
    excess, spacing = trim(today, EXCESS), cell(today, SPACING)
    return greeks_at_middle(excess, spacing, spot, strike, rate, grid_vol, american * sign, div_yield)


def with_price_floor(greeks: Array, floor: Real) -> Array:
    """A row from `grid_greeks`, with a price that the grid's error has not taken below a known floor."""
    return beside(np.maximum(cell(greeks, 0), floor), trim(greeks, 1))
