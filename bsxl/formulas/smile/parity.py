"""The forward in put-call parity: call - put = discount × (forward - strike)."""

import numpy as np

from bsxl.formulas.arrays import greatest, keep, median, sort_by, take, total
from bsxl.formulas.blocks import Array, Mask, Real

NEAREST = 5  # strikes behind a forward: few enough to stay near the money, and a median survives two bad ones
GAP_DIGITS = 8  # so that every way in breaks ties between strikes alike
FAR = 1e300  # the distance of a strike with no price, so that it sorts last


def smallest(distance: Array) -> Mask:
    """Marks the five least of a column, and any that tie with them."""
    gap = np.floor(distance * 10**GAP_DIGITS + 0.5)
    marks: Mask = gap <= greatest(take(sort_by(gap, gap), NEAREST))
    return marks


def priced(calls: Array, puts: Array) -> Mask:
    """Marks the strikes with both prices. Chains write 0 for no price."""
    return (calls > 0) & (puts > 0)


def nearest(calls: Array, puts: Array) -> Mask:
    """Marks the priced strikes nearest the money, which is where call and put cost the same."""
    both = priced(calls, puts)
    return both & smallest(np.where(both, np.abs(calls - puts), FAR / 10**GAP_DIGITS))


def forwards(strikes: Array, calls: Array, puts: Array, discount: Real) -> Array:
    return strikes + (calls - puts) / discount


def parity_forward(strikes: Array, calls: Array, puts: Array, discount: Real) -> Real:
    """The median forward of the strikes nearest the money. None if they differ by half their straddle."""
    used = nearest(calls, puts)
    each = keep(forwards(strikes, calls, puts, discount), used)
    forward = median(each)
    agreed = median(np.abs(each - forward)) <= median(keep(calls + puts, used)) / 2
    return np.where(total(used) > 0, np.where(agreed & (forward > 0), forward, np.nan), np.nan)
