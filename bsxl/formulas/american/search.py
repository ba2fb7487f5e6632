"""The vol at which a costly model gives a price: the secant method, safeguarded by bisection."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bsxl.formulas.american.layout import MOST_TOTAL_VOL
from bsxl.formulas.blocks import Mask, Real, State, guard, only_where, repeat

MOST_VOL = 10.0
# It may take their product in steps. Once it has converged, a round is one step, which prices nothing.
ROUNDS, STEPS_A_ROUND = 10, 4
SEARCHING, FOUND, FAILED = 0.0, 1.0, 2.0


class Tolerance(NamedTuple):
    steps: Real  # the product of the last two steps, as shares of the vol. The error left is about that.
    price: Real  # an error that counts as none, as a share of the price
    noise: Real  # an error that is accepted once the bracket has closed, as a share of the price


def most_grid_vol(years: Real) -> Real:
    return np.minimum(MOST_VOL, (1 - 1e-12) * MOST_TOTAL_VOL / np.sqrt(np.maximum(years, 1e-9)))


def rescaled(vol: Real, rough_vol: Real) -> Real:
    """A second guess, which takes the true vol for a fixed share of the rough vol of a price."""
    return vol * vol / np.maximum(rough_vol, vol / 10)


def search(
    price: Real,
    model: Callable[[Real, Mask], Real],
    start: Real,
    second: Callable[[Real], Real],
    floor: Real,
    most: Real,
    tolerance: Tolerance,
) -> Real:
    """The vol for a price above its floor, or NaN if the steps do not converge on one below `most`.

    `model(vol, wanted)` gives the price where it is wanted, and `price` elsewhere. `second` gives the
    next guess from the price at `start`, where there is no secant yet.
    """

    def step(state: State, i: Real) -> State:
        vol, low, high, last_vol, last_error, status = state
        value = model(vol, status == SEARCHING)

        # An error that is nearly linear in the vol. In the money, time value grows as a square, so we take
        # its root; out of the money, its log. With no time value, we know only that the vol is too low.
        has_time_value = np.sign(value - floor) > 0
        log_ratio = guard(has_time_value, (np.log(value - floor) - np.log(price - floor)) / 2, -1.0)
        error = np.where(floor > 0, np.expm1(log_ratio), log_ratio)
        new_low = np.where(error < 0, vol, low)
        new_high = np.where(error < 0, high, vol)

        secant = vol - error * (vol - last_vol) / (error - last_error)
        has_slope = has_time_value & (np.abs(error - last_error) > 1e-14) & (last_vol > 0)
        guess = only_where(
            i == 0, lambda: guard(start > 0, second(value), 0.0), (), guard(has_slope, secant, 0.0)
        )
        in_bracket = (guess > new_low) & (guess < new_high)

        small_steps = np.abs((guess - vol) * (guess - last_vol)) < tolerance.steps * vol**2
        converged = small_steps & (np.abs(error) < 3 * np.sqrt(tolerance.steps)) & (vol < most)
        closed = new_low / new_high > 1 - np.maximum(tolerance.steps / 10, 1e-13)
        fits = np.abs(value - price) / price < np.where(closed, tolerance.noise, tolerance.price)
        new_status = np.where(fits | converged, FOUND, np.where(closed | ~(value >= 0), FAILED, SEARCHING))
        return (
            np.where(fits, vol, np.where(converged | in_bracket, guess, (new_low + new_high) / 2)),
            new_low,
            new_high,
            np.where(has_time_value, vol, last_vol),
            np.where(has_time_value, error, last_error),
            np.where(status == SEARCHING, new_status, status),
        )

    def one_round(state: State, number: Real) -> State:
        count = np.where(state[-1] == SEARCHING, STEPS_A_ROUND, 1.0)
        return repeat(count, lambda inner, i: step(inner, number + i), state)

    found, *_, outcome = repeat(ROUNDS, one_round, (start, 0.0, most, 0.0, -1.0, SEARCHING))
    return guard((outcome == FOUND) & (found < most), found, np.nan)
