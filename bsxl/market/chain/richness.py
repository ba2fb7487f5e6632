"""Each quote against its expiry's fitted smile."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.market.arrays import Flags, Floats, Ints
from bsxl.market.chain.chain import Chain
from bsxl.market.chain.smile_figures import SmileFigures


class Richness(NamedTuple):
    """One entry a quote. A figure is NaN where there is no fit, or no price to compare."""

    fair_value: Floats  # its price at the fitted vol
    unlisted_fair_value: Floats  # that of the other kind at its strike, where the chain lists none
    in_vol_points: Floats  # its vol less the fitted one
    in_half_spreads: Floats  # as QUOTE_RICHNESS gives it
    is_outlier: Flags  # by OUTLIER_SCORE
    is_liquid: Flags  # in the fit, and within its expiry's `liquid_strikes`

    def furthest(self, count: int) -> Ints:
        """The places of the richest or cheapest liquid quotes: in half spreads, or with none, in vol."""
        distance = np.abs(np.where(np.isnan(self.in_half_spreads), self.in_vol_points, self.in_half_spreads))
        liquid = np.flatnonzero(self.is_liquid)
        return liquid[np.argsort(-distance[liquid], kind="stable")[:count]]


def richness(chain: Chain, smiles: Sequence[SmileFigures]) -> Richness:
    quotes = chain.quotes
    atm_price, is_liquid = np.full(len(quotes), np.nan), chain.in_fit & (chain.fitted_iv > 0)
    for smile in smiles:
        expiry, (low, high) = smile.expiry, smile.liquid_strikes
        atm_price[expiry.rows] = bsxl.bs_exact(expiry.forward, expiry.forward, expiry.years, 0, smile.atm_vol)
        is_liquid[expiry.rows] &= (expiry.strip.strike >= low) & (expiry.strip.strike <= high)
    price, spread = np.where(chain.set_aside, np.nan, quotes.price), quotes.ask - quotes.bid
    fair_value = chain.options.price(chain.fitted_iv)
    alone = np.concatenate([np.isnan(e.strip.other_side(e.strip.strike)) for e in chain.expiries])
    other_kind = replace(chain.options, sign=-quotes.sign)
    return Richness(
        fair_value,
        other_kind.price(np.where(alone, chain.fitted_iv, np.nan)),
        100 * (chain.iv - chain.fitted_iv),
        bsxl.quote_richness(price, fair_value, spread),
        bsxl.outlier_score(price, fair_value, atm_price, np.fmax(spread, 0)) > 1,
        is_liquid,
    )
