"""What a trader reads from one expiry's fitted smile."""

import math
from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.market.arrays import Floats
from bsxl.market.chain.chain import Chain, Expiry

WING_DELTAS = (0.25, 0.1)
LIQUID_DELTAS = (-0.02, 0.01)  # past this put and this call, prices are a tick or two and vols say little


class SmileFigures(NamedTuple):
    """Vols are decimals. A figure is NaN where the quotes stop short of the strikes that it needs."""

    expiry: Expiry
    fit: Floats
    atm_vol: float  # at the forward
    risk_reversals: list[float]  # one for each of WING_DELTAS
    butterflies: list[float]
    variance_swap_vol: float
    fitted_strikes: tuple[float, float]  # the lowest and the highest that the fit was given
    liquid_strikes: tuple[float, float]  # the part of that range between LIQUID_DELTAS


def smile_figures(chain: Chain) -> list[SmileFigures]:
    """For each expiry that has a fit, in the chain's order."""
    return [_read(chain, expiry, expiry.fit) for expiry in chain.expiries if expiry.fit is not None]


def _read(chain: Chain, expiry: Expiry, fit: Floats) -> SmileFigures:
    strikes = expiry.strip.strike[chain.in_fit[expiry.rows]]
    lowest, highest = float(strikes[0]), float(strikes[-1])
    wings = bsxl.smile_wings(fit, WING_DELTAS)
    reached = (wings[:, 2] >= lowest) & (wings[:, 3] <= highest)
    risk_reversals, butterflies = np.where(reached, wings[:, :2].T, np.nan).tolist()
    low, high = bsxl.smile_strike(fit, LIQUID_DELTAS).tolist()
    return SmileFigures(
        expiry,
        fit,
        float(bsxl.smile_vol(fit, expiry.forward)),
        risk_reversals,
        butterflies,
        float(bsxl.smile_variance_vol(fit)) if reached.all() else math.nan,
        (lowest, highest),
        (max(lowest, low), min(highest, high)),
    )
