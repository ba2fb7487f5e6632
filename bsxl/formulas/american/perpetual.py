"""A long put with two boundaries, where the drift is so strong that it is worth the perpetual put."""

import numpy as np

from bsxl.formulas.american.exercise import discounted_drift, log_drift
from bsxl.formulas.blocks import Real, guard

LEAST_DRIFT = 4.0  # standard deviations by which, at expiry, the spot has drifted past both boundaries


def perpetual_put(spot: Real, strike: Real, years: Real, rate: Real, vol: Real, div_yield: Real) -> Real:
    """The perpetual put's price, or none if expiry still matters. It is finite only under a strong drift."""
    speed = discounted_drift(rate, vol, div_yield)
    drift_sum = log_drift(rate, vol, div_yield) + speed
    # The powers of the spot that solve the stationary equation, above the exercise region and below it.
    upper, lower = drift_sum / vol**2, -2 * rate / drift_sum
    level = np.log(spot / strike)
    above, below = level + np.log1p(1 / upper), -np.log1p(1 / lower) - level
    outside = np.where(above > 0, np.exp(-upper * above) / (1 + upper), np.exp(lower * below) / (1 + lower))
    distance = np.maximum(np.maximum(above, below), 0.0)
    price = np.where(distance > 0, strike * outside, strike - spot)
    drifted = (speed * years - distance) / (vol * np.sqrt(years))
    is_finite = log_drift(rate, vol, div_yield) / vol > np.sqrt(-2 * rate) * (1 + 1e-9)
    return guard(is_finite, guard(drifted > LEAST_DRIFT, price, np.nan), np.nan)
