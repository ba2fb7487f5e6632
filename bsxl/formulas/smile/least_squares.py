"""Weighted least squares in a model's few parameters, by Levenberg-Marquardt. It serves SVI and SABR."""

from collections.abc import Callable

import numpy as np

from bsxl.formulas.arrays import (
    Ragged,
    above,
    beside,
    drop,
    greatest,
    identity,
    inverse,
    item,
    matmul,
    operation,
    take,
    total,
    transpose,
)
from bsxl.formulas.blocks import Array, Real, only_where, repeat
from bsxl.formulas.smile.matrices import gram
from bsxl.formulas.smile.quotes import Quotes
from bsxl.formulas.smile.spline import Spline

BUMP = 0.01  # for central differences. A smaller one lets rounding into the parameters' ninth digit.
# A ridge penalty, as a share of the cost, holds a parameter at its start unless the quotes need it moved.
RIDGE = 0.005
SLACK = 1e-5  # a step may add this share to the cost. Otherwise rounding would choose the last digits.
FIRST_DAMPING, LEAST_DAMPING = 1e-4, 1e-13
DAMPING_FALL, DAMPING_RISE = 5, 4  # after a step that is accepted, and after one that is not
FINISHED = 1e-9  # a step that moves the vols by less than this share ends the search
CONVERGED = 0.002  # and if the steps run out, the last must have moved them by less than this

# From a row for each parameter, total vols: a row a quote, and a column for each column of parameters.
Model = Callable[[list[Array]], Array]


@operation("SUM({0})", gives_array=False)
def unbatched(number: Real) -> Real:
    """The number itself. A batch must run one option at a time, as each stops after its own last step."""
    if np.size(number) > 1:
        raise Ragged
    return number


def levenberg_marquardt(
    model: Model, start: Array, count: int, steps: int, quotes: Quotes, spline: Spline
) -> Array:
    """A column of `count` parameters and then the RMS error in total vol. No answer if it has not converged.

    The parameters must be unconstrained and of like scale: no step moves one by more than 1.
    """
    weight = spline.weight / total(spline.weight)
    bumps = BUMP * identity(count)

    def residuals(parameters: Array) -> Array:
        return model([take(drop(parameters, i), 1) for i in range(count)]) / quotes.s - 1

    def last_move(state: Array) -> Real:
        return item(state, count + 1, 0)

    def improve(state: Array) -> Array:
        """The state is the parameters, the damping, and how far the last step moved the vols."""
        now, damping = take(state, count), item(state, count, 0)
        bumped = transpose(residuals(beside(now + bumps, now, now - bumps)))
        residual = transpose(take(drop(bumped, count), 1))
        jacobian = transpose(take(bumped, count) - take(bumped, -count)) / (2 * BUMP)
        cost = total(weight * residual**2)
        ridge = RIDGE * cost
        hessian = gram(jacobian, weight) + (damping + ridge) * identity(count)
        gradient = matmul(transpose(jacobian), weight * residual) + ridge * (now - start)
        move = matmul(inverse(hessian), gradient)
        trial = now - move / np.maximum(greatest(np.abs(move)), 1.0)

        new_residual = residuals(trial)
        ridge_gain = ridge * total((now - start) ** 2 - (trial - start) ** 2)
        gain = cost - total(weight * new_residual**2) + ridge_gain
        change = np.sqrt(total(weight * (new_residual - residual) ** 2))
        accepted = above(trial, np.maximum(damping / DAMPING_FALL, LEAST_DAMPING), change)
        rejected = above(now, damping * DAMPING_RISE, np.minimum(change, last_move(state)))
        return np.where(gain > -SLACK * cost, accepted, rejected)

    def step(state: Array, _: Real) -> Array:
        return only_where(unbatched(last_move(state)) > FINISHED, improve, (state,), state)

    state = repeat(steps, step, above(start, FIRST_DAMPING, 1.0))
    found = take(state, count)
    rms_error = np.sqrt(total(weight * (residuals(found) * quotes.s) ** 2))
    is_good = (last_move(state) < CONVERGED) & quotes.are_near(spline.fitted - quotes.y)
    return np.where(is_good, above(found, rms_error), np.nan)
