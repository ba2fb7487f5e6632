"""The weights at which a fixed set of lognormals gives the target prices, by Levenberg-Marquardt.

The unknowns are the logs of the weights. That keeps the weights positive, and lets a penalty on the logs'
curvature keep the density smooth.
"""

import numpy as np

from bsxl.formulas.arrays import (
    above,
    beside,
    column,
    greatest,
    identity,
    inverse,
    item,
    matmul,
    total,
    transpose,
)
from bsxl.formulas.blocks import Array, Real, named, only_where, repeat
from bsxl.formulas.smile.matrices import gram, ones
from bsxl.formulas.smile.mixture import ROWS

STEPS = 40  # at most
FULL_STEPS = 15  # later steps are halved, which ends an oscillation
LONGEST_STEP = 2  # in any log weight
LEAST_GAIN = 0.01  # squared half spreads. A step that is predicted to gain less is the last.
CONSTRAINT_WEIGHT = 1e8  # for the two constraints: the weights sum to 1, and the mean is the forward
# The damping starts as a share of the misfit, which keeps the first steps short, and decays to a floor.
LEAST_DAMPING, DAMPING_SHARE, DAMPING_DECAY = 0.3, 0.05, 1.2


@named
def mixture_weights(prices: Array, precision: Array, prior: Array, penalty: Array, returns: Array) -> Array:
    """Two columns of weights: those after the last step, and those before it.

    `prices` has a row for each strike and a column for each lognormal, as shares of that strike's target, and
    `precision` weighs each strike's squared error in log price. `penalty` acts on the log weights less the
    `prior`. The lognormals' `returns` over the forward must average 0.
    """
    constraints = transpose(beside(ones(ROWS), returns))
    row_weights = above(precision, CONSTRAINT_WEIGHT * ones(2))

    def improve(state: Array, i: Real) -> Array:
        """The state's columns are the log weights, the ones before them, and the last step's gain."""
        logs = column(state, 0)
        weights = np.exp(logs)
        model = matmul(prices, weights)
        residual = above(np.log(model), matmul(constraints, weights) - above(1.0, 0.0))
        jacobian = above(prices / model, constraints) * transpose(weights)
        misfit = total(row_weights * residual**2)
        damping = LEAST_DAMPING + DAMPING_SHARE * misfit * np.exp(-DAMPING_DECAY * i)
        hessian = gram(jacobian, row_weights) + penalty + damping * identity(ROWS)
        gradient = matmul(transpose(jacobian), row_weights * residual) + matmul(penalty, logs - prior)
        move = matmul(inverse(hessian), gradient)
        shortening = np.maximum(greatest(np.abs(move)) / LONGEST_STEP, np.where(i < FULL_STEPS, 1.0, 2.0))
        return beside(logs - move / shortening, logs, total(move * gradient) * ones(ROWS))

    def step(state: Array, i: Real) -> Array:
        return only_where(item(state, 0, 2) > LEAST_GAIN, improve, (state, i), state)

    start = prior - np.log(total(np.exp(prior)))
    found = repeat(STEPS, step, beside(start, start, ones(ROWS)))
    return np.exp(beside(column(found, 0), column(found, 1)))
