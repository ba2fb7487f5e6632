"""From a spot to a forward, and back to the yield or the borrow that links them."""

import math

import numpy as np

import bsxl
from bsxl.formulas.carry import steady_yield
from bsxl.market.arrays import Floats

NO_DIVIDENDS = np.zeros((0, 2))


def carried(spot: float, years: float, rate: float, div_yield: float, dividends: Floats) -> float:
    """The forward, or NaN with no spot."""
    if len(dividends) and spot > 0:
        return float(bsxl.div_forward([spot], years, rate, dividends, div_yield)[0])
    return spot * math.exp((rate - div_yield) * years)


def carry(spot: float, forward: float, years: float, rate: float, dividends: Floats) -> tuple[float, float]:
    """The spot and the yield that IMPLIED_CARRY gives. An unknown spot or forward is NaN."""
    known = spot > 0 and forward > 0 and years > 0
    if known and len(dividends):
        borrow, implied_spot = bsxl.implied_carry([forward], years, rate, spot, dividends)[0].tolist()
        return implied_spot, borrow
    # A function that takes a table costs most of a millisecond a call, and a chain has hundreds of expiries.
    div_yield = float(steady_yield(forward, years, rate, spot)) if known else 0.0
    return forward * math.exp((div_yield - rate) * years), div_yield
