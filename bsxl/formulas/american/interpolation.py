"""Reading a grid between its nodes: to carry the excess to another grid, and to take delta and gamma.

IF and MAX are slow on arrays, so these functions clip with `positive`: max(a, b) is a + positive(b - a).
"""

import numpy as np

from bsxl.formulas.american.grid import HALF, NODES, node_spots, second_differences
from bsxl.formulas.american.rows import cell, pick, places, positive, trim
from bsxl.formulas.arrays import beside
from bsxl.formulas.blocks import Array, Real, named

SAMPLES = 4  # about each node, for a function that has kinks
ROUNDING = 1e-13  # of spot + strike: a smaller excess counts as none
NOISE = 2e-10  # of spot + strike: a smaller price, or second difference, counts as none
TINY = 1e-300  # avoids 0/0


def cubic_spline(values: Array, ratio: Real, place: Array) -> Array:
    """A cubic B-spline through a grid's values, at places counted in nodes from the second.

    Its coefficients come from a short series in the differences, so there is no system to solve.
    """
    second = second_differences(values, ratio)
    coefficients = values - second / 6 + second_differences(second, 1.0) * (7 / 240)
    left = np.floor(place)
    t = place - left
    u = 1 - t
    a, b, c, d = (pick(coefficients, left + k) for k in range(4))
    inner = b * (4 + t**2 * (3 * t - 6)) + c * (4 + u**2 * (3 * u - 6))
    return (a * u * u**2 + inner + d * t * t**2) / 6


@named
def interpolate(excess: Array, middle: Real, spacing: Real, at_zero: Real, wanted: Array) -> Array:
    """The excess at a row of spots. It is read from a spline, so that gamma has no steps.

    Off the grid it is a straight line, and not negative. Below, the line runs to `at_zero` at a spot of 0.
    A negative `at_zero` stands for unknown, and the line then keeps the grid's own slope.
    """
    spots = node_spots(middle, spacing)
    low, high = cell(spots, 1), cell(spots, NODES - 2)
    top_slope = (cell(excess, NODES - 1) - cell(excess, NODES - 2)) / (cell(spots, NODES - 1) - high)
    rest = excess - top_slope * spots  # bounded, and so fit for a spline in ln(spot)
    own_slope = (cell(rest, 1) - cell(rest, 0)) / (low - cell(spots, 0))
    low_slope = np.where(at_zero < 0, own_slope, (cell(rest, 1) - at_zero) / low)
    under, over = positive(low - wanted), positive(wanted - high)
    clipped = high - positive(high - low - positive(wanted - low))
    place = positive(np.log(clipped / low) / spacing) * (1 - 1e-7)  # just short of the last node
    found = cubic_spline(rest, np.exp(spacing), place) + top_slope * wanted - low_slope * under
    return found + positive(-found) * np.sign(under + over)


def sample_spots(middle: Real, spacing: Real) -> Array:
    """The spots that `cell_averages` needs: SAMPLES of them, evenly spread, about each node."""
    return np.exp(middle + spacing / SAMPLES * (places(NODES * SAMPLES) - (NODES * SAMPLES - 1) / 2))


def kink_corrected(values: Array, count: int) -> Array:
    """max(values, 0) on a row of so many, such that a sum over it does not depend on where the kink falls.

    The two values beside the kink get the Euler-Maclaurin correction.
    """
    rise = trim(values, 1) - trim(values, -1)
    slope = np.abs(beside(rise, cell(rise, count - 2)) + beside(cell(rise, 0), rise)) / 2
    near_kink = positive(slope - np.abs(values))  # 0 more than one place away
    corrected: Array = positive(values) + near_kink * (2 * (near_kink / (slope + TINY)) ** 2 - 1) / 12
    return corrected


def cell_averages(held: Array, spacing: Real) -> Array:
    """max(held, 0) on the nodes: the mean of each one's samples, less the variance that this adds."""
    samples = kink_corrected(held, NODES * SAMPLES)
    first = SAMPLES * places(NODES)
    mean = sum(pick(samples, first + k) for k in range(SAMPLES)) / SAMPLES
    offsets = [(k + 0.5) / SAMPLES for k in range(SAMPLES // 2)]
    added = sum(2 * np.sinh(offset / 2 * spacing) ** 2 for offset in offsets) / len(offsets)
    bias = second_differences(mean, np.exp(spacing)) * (added / (2 * np.sinh(spacing / 2)) ** 2)
    values: Array = mean - bias
    return values


def greeks_at_middle(
    row: Array, spacing: Real, spot: Real, strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Array:
    """Price, delta and gamma at the middle node, and 1 if the option is held there, or else 0."""
    lowest, below, excess, above, highest = (np.maximum(cell(row, HALF + k), 0.0) for k in range(-2, 3))
    size = spot + strike
    held = np.where(excess > ROUNDING * size, 1.0, 0.0)
    # A neighbour that is exercised takes a ghost value: the boundary's parabola, continued to there.
    parabola = np.maximum(sign * (div_yield * spot - rate * strike), 0.0) * (spacing / vol) ** 2
    ghost = np.minimum(np.maximum(np.sqrt(parabola) - np.sqrt(excess), 0.0) ** 2, below + above)
    down, up = (np.where(side > ROUNDING * size, side, ghost) for side in (below, above))

    def derivatives(low: Real, high: Real, apart: Real) -> tuple[Real, Real]:
        """The excess's first derivative times the spot, and its second times the spot squared."""
        slope = (high - low) / (2 * np.sinh(apart))
        return slope, (high + low - 2 * excess) / (2 * np.sinh(apart / 2)) ** 2 - slope

    # Richardson extrapolation from five nodes is better than three, but only clear of the boundary.
    clear = np.minimum(np.minimum(lowest, highest) / (parabola + ROUNDING * size), 1.0)
    pairs = zip(derivatives(down, up, spacing), derivatives(lowest, highest, 2 * spacing), strict=True)
    slope, curvature = (held * (near + clear * (near - wide) / 3) for near, wide in pairs)
    gamma = np.where(np.abs(curvature) * spacing**2 > NOISE * size, curvature / spot**2, 0.0)
    value = held * excess + sign * (spot - strike)
    return beside(np.where(value > NOISE * size, value, 0.0), sign + slope / spot, gamma, held)
