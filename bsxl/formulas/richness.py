"""How far a quote lies from its fair value."""

import numpy as np

from bsxl.formulas.blocks import Real

# The miss that makes an outlier, as a share of the geometric mean of the option's price and the price at the
# money. A wide market excuses much, a tight one little, and a last price lies between.
OUTSIDE_SPREAD, NEAR_SPREAD, NO_SPREAD = 0.08, 0.4, 0.15


def quote_richness(price: Real, fair_value: Real, spread: Real) -> Real:
    """The mid less the fair value, in half spreads. From -1 to 1, the fair value is inside the spread."""
    return 2 * (price - fair_value) / spread


def outlier_score(price: Real, fair_value: Real, atm_price: Real, spread: Real) -> Real:
    """The miss from the fair value, over the most that a sound quote would show. Above 1 is an outlier."""
    miss = np.abs(price - fair_value)
    share = np.where(spread > 0, np.where(miss > spread, OUTSIDE_SPREAD, NEAR_SPREAD), NO_SPREAD)
    most: Real = share * np.sqrt(atm_price * np.maximum(price, fair_value))
    return miss / most
