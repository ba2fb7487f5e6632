"""One expiry's quotes in the units of the fits, and the tests of whether they can be fitted."""

from typing import NamedTuple

import numpy as np

from bsxl.formulas.arrays import (
    beside,
    column,
    distinct,
    drop,
    greatest,
    height,
    keep,
    least,
    median,
    sort_by,
    total,
)
from bsxl.formulas.black import black_terms
from bsxl.formulas.blocks import Array, Mask, Real
from bsxl.formulas.smile.matrices import differences
from bsxl.formulas.smile.parity import smallest

FEWEST = 5  # different strikes
FURTHEST = 3  # standard deviations to the nearest quote, if all are on one side of the forward
MOST_VOL, MOST_TOTAL_VOL = 10, 3  # at the money. Higher vols were most likely typed as 20 for 20%.
# A locked market is not exact, so a half spread has two floors. They cap the weight of any one quote.
LEAST_HALF_SPREAD = 3e-4  # of the vol
LEAST_SHARE_OF_MEDIAN = 0.3  # of the median half spread
BAD_RESIDUAL = 0.1  # of a quote's vol, outside its spread. A curve this far from a third of them is refused.


class Quotes(NamedTuple):
    """One expiry's quotes, a row each."""

    k: Array
    s: Array
    half_spread: Array  # as a share of the vol
    s0: Real

    @property
    def u(self) -> Array:
        """A scale for strikes that is fine near the money and coarse in the wings, as smiles are."""
        return np.arcsinh(self.k / self.s0)

    @property
    def y(self) -> Array:
        """The log of each vol over the one at the money."""
        return np.log(self.s / self.s0)

    def are_near(self, residual: Array) -> Mask:
        """Whether a curve with these residuals in y is near at least two quotes in three."""
        return 3 * total(np.abs(residual) > BAD_RESIDUAL + self.half_spread) <= height(residual)


def default_half_spread(k: Array, s: Array) -> Array:
    """For quotes with no spreads: half a percent of the vol wide at the money, and wider away from it."""
    return np.sqrt(1 + (k / s) ** 2) / 400


def atm_vol(strikes: Array, vols: Array, forward: Real) -> Real:
    """The median vol of the strikes nearest the money, which one or two bad quotes cannot move far."""
    return median(keep(vols, smallest(np.abs(np.log(strikes / forward)))))


def read_quotes(strikes: Array, vols: Array, forward: Real, years: Real, spreads: Array) -> Quotes:
    k = np.log(strikes / forward)
    s = vols * np.sqrt(years)
    s0 = atm_vol(strikes, vols, forward) * np.sqrt(years)
    stated = np.where(median(spreads) > 0, spreads / vols / 2, default_half_spread(k, s))
    half_spread = np.maximum(stated, np.maximum(LEAST_SHARE_OF_MEDIAN * median(stated), LEAST_HALF_SPREAD))
    return Quotes(k, s, half_spread, s0)


def strike_count(strikes: Array) -> Real:
    return height(distinct(strikes))


def vol_too_high(strikes: Array, vols: Array, forward: Real, years: Real) -> Mask:
    return atm_vol(strikes, vols, forward) > np.minimum(MOST_VOL, MOST_TOTAL_VOL / np.sqrt(years))


def forward_too_far(strikes: Array, vols: Array, forward: Real, years: Real) -> Mask:
    s0 = atm_vol(strikes, vols, forward) * np.sqrt(years)
    k = np.log(strikes / forward)
    return np.maximum(least(k), -greatest(k)) > FURTHEST * s0


def can_fit(strikes: Array, vols: Array, forward: Real, years: Real) -> Mask:
    mistyped = vol_too_high(strikes, vols, forward, years) | forward_too_far(strikes, vols, forward, years)
    return np.logical_and(strike_count(strikes) >= FEWEST, np.logical_not(mistyped))


def has_no_butterfly_arbitrage(quotes: Quotes, wanted: Mask) -> Mask:
    """Whether no three neighbours make a butterfly that is bought, across the spreads, for a credit."""
    rows = keep(beside(quotes.k, quotes.s, quotes.half_spread), wanted)
    rows = sort_by(rows, column(rows, 0))
    k, strike = column(rows, 0), np.exp(column(rows, 0))
    s = column(rows, 1) * np.exp(column(rows, 2) * beside(-1.0, 1.0))  # the bid's and the ask's
    calls = black_terms(1.0, strike, -k, s, 1.0).price
    bid, ask, gaps = column(calls, 0), column(calls, 1), differences(strike)
    left, right = drop(gaps, -1), drop(gaps, 1)
    wings_cost = right * drop(ask, -2) + left * drop(ask, 2)
    body_proceeds = (left + right) * drop(drop(bid, 1), -1)
    return least(wings_cost - body_proceeds) > -1e-14
