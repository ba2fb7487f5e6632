"""Short stand-ins for the normal CDF, and the inverses that have a closed form.

Those that would lose a small probability's digits in 1 - Φ are written as a tail at |x|.
"""

import math

import numpy as np

from bsxl.formulas.blocks import Real, guard, lookup, named, polynomial, steady
from bsxl.formulas.normal import ROOT_2PI, cdf, inverse_cdf, pdf

K_LOGISTIC = math.pi / math.sqrt(3.41)  # nearest to N at its worst point
K_TANH = math.pi / math.sqrt(3)  # a logistic with a variance of 1
BOWLING = (1.5976, 0.07056)
MATIC = (
    1,
    -0.01502344714954266,
    6.660985117010253e-4,
    5.079373245176473e-6,
    -2.923452736725247e-6,
    1.347977335058918e-7,
)
MILLS = (0.319381530, -0.356563782, 1.781477937, -1.821255978, 1.330274429)
FAR = 40.0  # every tail here is negligible past this, and high powers of x would overflow

KNOTS_PER_UNIT = 16
LAST_KNOT = 8
_KNOTS = [i / KNOTS_PER_UNIT for i in range(LAST_KNOT * KNOTS_PER_UNIT + 1)]
SPLINE_TAILS = tuple(steady(math.erfc(a / math.sqrt(2)) / 2, 12) for a in _KNOTS)
SPLINE_SLOPES = tuple(steady(math.exp(-a * a / 2) / ROOT_2PI / KNOTS_PER_UNIT, 12) for a in _KNOTS)


def from_tail(x: Real, tail: Real) -> Real:
    """A symmetric CDF at x, given its tail beyond |x|."""
    return np.where(x < 0, tail, 1 - tail)


def logistic(u: Real) -> Real:
    return guard(u > -700, 1 / (1 + np.exp(-u)), 0.0)  # beyond that, exp overflows


def polya_tail(u: Real) -> Real:
    """(1 - √(1 - exp(-u)))/2, arranged so that neither a large nor a small u cancels."""
    e: Real = np.exp(-u)
    root: Real = np.sqrt(guard(u > 1e-3, 1 - e, -np.expm1(-u)))
    return e / (2 + 2 * root)


def exact_cdf(x: Real) -> Real:
    """N(x), which the others stand in for."""
    return cdf(x)


def taylor_cdf(x: Real) -> Real:
    """The tangent at 0. Pianca (2005), eq. 3. It leaves [0, 1] past |x| = 1.25."""
    return 0.5 + 0.4 * x


@named
def logistic_cdf(x: Real) -> Real:
    """1/(1 + exp(-kx)) with k = π/√3.41. Pianca (2005), eq. 5."""
    return logistic(K_LOGISTIC * x)


@named
def tanh_cdf(x: Real) -> Real:
    """1/2 + tanh(kx/2)/2 with k = π/√3, which is the logistic with a variance of 1."""
    return logistic(K_TANH * x)


@named
def polya_cdf(x: Real) -> Real:
    """Pólya (1945). Pianca's eq. 6 gives it for x ≥ 0 only; it must be reflected below 0."""
    u = 2 / math.pi * x**2
    tail = polya_tail(u)
    return from_tail(x, tail)


@named
def bowling_cdf(x: Real) -> Real:
    """A logistic of a cubic. Bowling et al. (2009)."""
    return guard(np.abs(x) < FAR, logistic(x * polynomial(x**2, BOWLING)), (1 + np.sign(x)) / 2)


@named
def matic_cdf(x: Real) -> Real:
    """Pólya's form with a polynomial in the exponent. Matić, Radoičić and Stefanica (2018)."""
    square = x**2
    u = 2 / math.pi * square * polynomial(square, MATIC)
    tail = polya_tail(u)
    return from_tail(x, guard(square < FAR**2, tail, 0.0))


@named
def mills_cdf(x: Real) -> Real:
    """The density times a polynomial for the Mills ratio. Abramowitz and Stegun (1964), 26.2.17."""
    t = 1 / (1 + 0.2316419 * np.abs(x))
    tail = pdf(x) * t * polynomial(t, MILLS)
    return from_tail(x, tail)


@named
def spline_tail(knot: Real) -> Real:
    """N(-a) at a knot of the spline."""
    return lookup(SPLINE_TAILS, knot)


@named
def spline_slope(knot: Real) -> Real:
    """n(a) at a knot of the spline, times the distance between knots."""
    return lookup(SPLINE_SLOPES, knot)


@named
def spline_cdf(x: Real) -> Real:
    """A cubic Hermite spline through a table of N, with 16 knots to the unit out to |x| = 8."""
    place = KNOTS_PER_UNIT * np.abs(x)
    knot = np.floor(place)
    t = place - knot
    left = (1 + 2 * t) * spline_tail(knot) - t * spline_slope(knot)
    right = (3 - 2 * t) * spline_tail(knot + 1) + (1 - t) * spline_slope(knot + 1)
    tail = (1 - t) ** 2 * left + t**2 * right
    return from_tail(x, guard(knot < KNOTS_PER_UNIT * LAST_KNOT, tail, 0.0))


def log_odds(p: Real) -> Real:
    return np.log(p / (1 - p))


def exact_inverse(p: Real) -> Real:
    """The inverse of N."""
    return inverse_cdf(p)


def taylor_inverse(p: Real) -> Real:
    """The exact inverse of Taylor's CDF."""
    return 2.5 * (p - 0.5)


def logistic_inverse(p: Real) -> Real:
    """The exact inverse of the logistic CDF."""
    return log_odds(p) / K_LOGISTIC


def tanh_inverse(p: Real) -> Real:
    """The exact inverse of the tanh CDF."""
    return log_odds(p) / K_TANH


def polya_inverse(p: Real) -> Real:
    """The exact inverse of Pólya's CDF."""
    gap = p - 0.5
    # 4p(1 - p) is 1 - 4·gap², which near the middle only log1p can tell from 1.
    log = guard(np.abs(gap) > 0.25, np.log(4 * p * (1 - p)), np.log1p(-4 * gap**2))
    return np.sign(gap) * np.sqrt(-math.pi / 2 * log)


def bowling_inverse(p: Real) -> Real:
    """The exact inverse of Bowling's CDF: the one real root of its cubic."""
    linear, cubic = BOWLING
    m = math.sqrt(linear / (3 * cubic))
    return 2 * m * np.sinh(np.arcsinh(1.5 / (linear * m) * log_odds(p)) / 3)
