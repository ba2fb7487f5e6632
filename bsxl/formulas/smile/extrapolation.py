"""The spline, extrapolated past the outermost quotes.

A rising wing keeps its slope at first and then grows as √k, as Lee's moment formula requires. A falling wing
levels off. Both curve up a little, as real wings do, unless the smile is nearly flat.

Distances are in standard deviations past the last quote.
"""

import numpy as np

from bsxl.formulas.arrays import greatest, least, median
from bsxl.formulas.blocks import Array, Real
from bsxl.formulas.smile.quotes import Quotes
from bsxl.formulas.smile.spline import Spline

WORTHLESS = 10  # standard deviations, past which a quote is worth under 1e-23 and is not followed
DEEPEST = 28  # standard deviations: the vol is raised to keep a strike within this, so its price is not 0
SLOPE_STEP = 0.04  # in u: the difference that gives the spline's slope at its end
MOST_RISE = 0.5  # of s·ds/dk, so total variance starts at no more than half the slope that Lee allows
MOST_FALL = 2.0  # of -ds/dk
RISE_DISTANCE = 6  # at which a rising wing turns from linear to √k. With no rise, wings miss by 2.65.
UPTURN = 0.04  # the slope that all wings gain, over the last vol. With none they miss by 0.77.
UPTURN_DISTANCE = 12  # at which the upturn too slows to √k
FULL_SMILE = 0.15  # a smile whose log vols span less than this gets that much less upturn


def quoted_range(quotes: Quotes) -> tuple[Real, Real]:
    """The u of the outermost quotes that are followed."""
    u = np.where(np.abs(quotes.k) < WORTHLESS * quotes.s, quotes.u, median(quotes.u))
    return least(u), greatest(u)


def with_wings(quotes: Quotes, spline: Spline, u: Array) -> Array:
    """The total vol at any u."""
    first, last = quoted_range(quotes)
    end = np.minimum(np.maximum(u, first), last)
    inside = end - SLOPE_STEP * np.sign(u - end)
    k, k_end = quotes.s0 * np.sinh(u), quotes.s0 * np.sinh(end)
    s_end = quotes.s0 * np.exp(spline.at(end))
    run = np.abs(k_end - quotes.s0 * np.sinh(inside))
    slope = (s_end - quotes.s0 * np.exp(spline.at(inside))) / np.maximum(run, 1e-12)
    distance = np.abs(k - k_end) / s_end

    # Between the quotes the distance is 0, so the rise and the upturn are 0, and the fall is 1.
    rising_slope = np.minimum(np.maximum(slope, 0.0), MOST_RISE / s_end)
    rise = rising_slope * (2 * RISE_DISTANCE) * (np.sqrt(1 + distance / RISE_DISTANCE) - 1)
    falling_slope = np.minimum(np.maximum(slope, -MOST_FALL), 0.0)
    fall = np.exp(falling_slope * np.tanh(2 * distance) / 2)
    depth = np.minimum((greatest(spline.fitted) - least(spline.fitted)) / FULL_SMILE, 1.0)
    upturn = UPTURN * depth * (np.sqrt(1 + distance**2) - 1) / np.sqrt(1 + distance / UPTURN_DISTANCE)
    s: Array = np.maximum(s_end * (rise + fall + upturn), np.abs(k) / DEEPEST)
    return s
