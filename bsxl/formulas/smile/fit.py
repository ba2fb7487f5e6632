"""The mixture of lognormals nearest to the spline through the quotes.

The spline is smooth and ignores outliers, but it may have arbitrage, and it ends with the quotes. So it is
given wings and priced at fixed strikes, the nodes. The lognormals' centres and widths are fixed too, and only
their weights are fitted to those prices.
"""

import numpy as np

from bsxl.formulas.arrays import (
    above,
    beside,
    column,
    drop,
    greatest,
    identity,
    item,
    matmul,
    sequence,
    take,
    total,
    transpose,
)
from bsxl.formulas.black import d1_d2
from bsxl.formulas.blocks import Array, Mask, Real
from bsxl.formulas.normal import pdf
from bsxl.formulas.smile.extrapolation import quoted_range, with_wings
from bsxl.formulas.smile.matrices import differences, gram, ones
from bsxl.formulas.smile.mixture import ROWS, time_value
from bsxl.formulas.smile.mixture_weights import mixture_weights
from bsxl.formulas.smile.quotes import Quotes, can_fit, default_half_spread, read_quotes
from bsxl.formulas.smile.spline import Spline, robust_spline

NODES = 70  # strikes at which prices are matched
# In u, the nodes and the lognormals cover the quotes and at least ±LEAST_REACH, and then a margin.
LEAST_REACH, MARGIN = 2.0, 1.0
# A lognormal is wide enough to overlap its neighbours, and narrow enough to let the mixture be thin there.
WIDTH_PER_GAP = 0.9  # of the gap between centres. At 0.5, every density has several peaks.
WIDTH_PER_VOL = 0.55  # of the smile's total vol at its centre

# The density's body must be smooth. Its tails, where prices are a tick or two, must be free to follow them.
# So the penalty on curvature is scaled by a bell curve.
BODY = 0.6  # its width, in standard deviations. With no body, 47 densities have several peaks.
TAIL_STIFFNESS = 0.001  # its floor. At 1, the fit is inside only 97.0% of the spreads.

# Where no quote is near, a node still follows the spline, with these standard errors as shares of the vol.
SPLINE_ERROR = 0.05  # among the quotes
WING_ERROR = 0.5  # added for each unit of u past them
SPLINE_WEIGHT = 10  # the number of such observations in each unit of u

# Before an event such as earnings the smile is concave at the money, and the density has two peaks.
CONCAVITY_STEP = 0.8  # in u, to the vols on either side of the money
EVENT_CONCAVITY = 0.04  # of the vol: if the one at the money is further above those, the penalty is relaxed
STRONG_EVENT = 1.5  # an `event_strength` above which the curve must stay close to every quote:
MOST_EVENT_RESIDUAL = 0.05  # of its vol, outside its spread

CONVERGED = 0.005  # the most that the last step may move a vol, as a share of it
FLAT = 0.25  # half spreads: a spline that is always this close to its mean is a flat smile


def event_strength(log_vols: Array) -> Real:
    """0 for an ordinary smile, and otherwise how concave it is. It takes three log vols about the money."""
    concavity = -total(differences(differences(log_vols))) / 2
    return np.maximum(concavity / EVENT_CONCAVITY - 1, 0.0)


def curvature_penalty(deviations: Array, step: Real, event: Real) -> Array:
    """The penalty on the log weights' second differences, for centres these many deviations out."""
    stiffness = (TAIL_STIFFNESS + np.exp(-((deviations / BODY) ** 2) / 2)) / (1 + 2 * event**2) ** 2
    curvature = differences(differences(identity(ROWS))) / step**2
    return gram(curvature, step * drop(drop(stiffness, 1), -1))


def misses_event(quotes: Quotes, spline: Spline, residual: Array, log_vols: Array) -> Mask:
    """Whether the smile peaks at the money so sharply that the mixture could not follow it."""
    is_peaked = (event_strength(log_vols) > STRONG_EVENT) & (item(log_vols, 1, 0) == greatest(log_vols))
    worst = greatest(spline.inlier * (np.abs(residual) - quotes.half_spread))
    return np.where(is_peaked, worst, 0.0) >= MOST_EVENT_RESIDUAL


def nearest_mixture(quotes: Quotes, spline: Spline) -> Array:
    """Columns of weights, centres and widths, or no answer if they have not converged near the quotes."""
    # Even grids in u for the lognormals and the nodes. One call gives the vols on both, and about the money.
    s0, (first, last) = quotes.s0, quoted_range(quotes)
    low = np.minimum(first, -LEAST_REACH) - MARGIN
    span = np.maximum(last, LEAST_REACH) + MARGIN - low
    step, node_step = span / (ROWS - 1), span / (NODES - 1)
    places, nodes = low + step * sequence(ROWS), low + node_step * sequence(NODES)
    vols = with_wings(quotes, spline, above(places, CONCAVITY_STEP * (sequence(3) - 1), nodes))
    s_centre, atm_log_vols, s = take(vols, ROWS), np.log(take(drop(vols, ROWS), 3)), take(vols, -NODES)

    # The lognormals. The two outermost take the whole vol there, as they alone carry the far wings.
    centre, gaps = s0 * np.sinh(places), s0 * step * np.cosh(places)
    is_outermost = np.abs(2 * sequence(ROWS) - (ROWS - 1)) == ROWS - 1
    width = np.where(is_outermost, s_centre, np.minimum(WIDTH_PER_GAP * gaps, WIDTH_PER_VOL * s_centre))
    prior = np.log(gaps / s_centre) - d1_d2(-centre, s_centre)[1] ** 2 / 2  # Black's density at each vol
    penalty = curvature_penalty(centre / s_centre, step, event_strength(atm_log_vols))

    # The target prices. Each quote's weight is shared between the two nodes beside it.
    k = s0 * np.sinh(nodes)
    target = time_value(k, 0.0, s)
    elasticity = s * pdf(d1_d2(-k, s)[0]) / target  # of the price to the vol
    off_grid = low - 1 - span
    followed = np.where((quotes.u < first) | (quotes.u > last), off_grid, quotes.u)
    shares = np.maximum(1 - np.abs(transpose(followed / node_step) - nodes / node_step), 0.0)
    outside = np.maximum(np.maximum(first - nodes, nodes - last), 0.0)
    spline_error = SPLINE_ERROR * np.maximum(spline.noise, 1.0) + WING_ERROR * outside
    vol_precision = matmul(shares, spline.weight) + SPLINE_WEIGHT * node_step / spline_error**2

    prices = time_value(k, transpose(centre), transpose(width)) / target
    found = mixture_weights(prices, vol_precision / elasticity**2, prior, penalty, np.expm1(centre) / s0)

    # Meet the two constraints exactly: scale the weights, and shift the centres.
    weight = np.maximum(column(found, 0), 1e-200) / total(column(found, 0))
    shift = np.log(total(weight * np.exp(centre)))

    errors = np.log(matmul(prices, found)) / elasticity  # in log vol, after the last step and before it
    last_move = greatest(np.where(outside < node_step, np.abs(column(errors, 0) - column(errors, 1)), 0.0))
    residual = matmul(transpose(shares), column(errors, 0)) + spline.fitted - quotes.y
    converged = last_move + np.abs(shift) / s0 < CONVERGED
    follows = quotes.are_near(residual) & np.logical_not(misses_event(quotes, spline, residual, atm_log_vols))
    return np.where(converged & follows, beside(weight, centre - shift, width), np.nan)


def fit_quotes(quotes: Quotes) -> Array:
    """Narrow lognormals only come close to a wide one, so a flat smile is given that one itself."""
    spline = robust_spline(quotes)
    level = total(spline.weight * spline.fitted) / total(spline.weight)
    tolerance = np.minimum(quotes.half_spread, default_half_spread(quotes.k, quotes.s)) * FLAT
    is_flat = (greatest(np.abs(spline.fitted - level) / tolerance) < 1) & quotes.are_near(level - quotes.y)
    lognormal = ones(ROWS) * beside(1 / ROWS, 0.0, quotes.s0 * np.exp(level))
    return np.where(is_flat, lognormal, nearest_mixture(quotes, spline))


def smile_fit(strikes: Array, vols: Array, forward: Real, years: Real, spreads: Array) -> Array:
    mixture = fit_quotes(read_quotes(strikes, vols, forward, years, spreads))
    table = beside(ones(ROWS) * forward, ones(ROWS) * years, mixture)
    fit = np.where(total(column(mixture, 0)) > 0, table, np.nan)
    return np.where(can_fit(strikes, vols, forward, years), fit, np.nan)
