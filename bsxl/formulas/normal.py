"""The standard normal distribution. N and its inverse are single steps, as NORM.S.DIST is in Excel."""

import math

import numpy as np

from bsxl.formulas.blocks import Real, guard, named, polynomial

ROOT_2PI = math.sqrt(2 * math.pi)
FAR_TAIL = 30.0  # from here the series below is good to 1e-14
TAIL_SERIES = (1, -1, 3, -15, 105, -945)  # x·N(-x)/n(x), in powers of 1/x²


@named
def cdf(x: Real) -> Real:
    """N(x). For an upper tail use N(-x): 1 - N(x) has no digits left past x = 8."""
    from scipy.special import ndtr  # slow to import, and the exact price and vol do without it

    return ndtr(x)


@named
def inverse_cdf(p: Real) -> Real:
    """The x at which N(x) = p."""
    from scipy.special import ndtri

    return ndtri(p)


def pdf(x: Real) -> Real:
    """n(x), the density."""
    return np.exp(-(x**2) / 2) / ROOT_2PI


@named
def scaled_cdf(power: Real, x: Real, net_power: Real) -> Real:
    """exp(power)·N(x), even where the first would overflow and the second vanish.

    `net_power` is power - x²/2, which the caller may know in a form that does not cancel.
    """
    far = np.exp(net_power) * polynomial(1 / x**2, TAIL_SERIES) / (-x * ROOT_2PI)
    return guard(x > -FAR_TAIL, np.exp(power) * cdf(x), far)
