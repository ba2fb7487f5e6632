"""One trinomial grid, and how to step an option back along it.

The nodes are `spacing` apart in ln(spot), and drift with the forward. A step of spacing² / 3vol² years then
has the weights 1/6, 2/3 and 1/6, which match five moments. A node holds the option's excess: its value less
sign·(spot - strike), which is 0 where it is exercised. Beyond either end the excess is linear in the spot.
"""

import numpy as np

from bsxl.formulas.american.exercise import boundary_count
from bsxl.formulas.american.rows import cell, places, positive, trim
from bsxl.formulas.arrays import beside
from bsxl.formulas.blocks import Array, Real, named, only_where, repeat

HALF = 28  # nodes on each side of the middle one
NODES = 2 * HALF + 1
MOST_LIFT = 1.5  # times a step's diffusion: the cap on the `lift` of `smooth_pasting`


def node_spots(middle: Real, spacing: Real) -> Array:
    return np.exp(middle + spacing * (places(NODES) - HALF))


def step_years(spacing: Real, vol: Real) -> Real:
    return (spacing / vol) ** 2 / 3


def steps_in(years: Real, spacing: Real, vol: Real) -> tuple[Real, Real]:
    """The whole steps in a time, and the share of one more. The part step keeps a price continuous."""
    steps = years / step_years(spacing, vol)
    whole = np.floor(steps)
    return whole, np.maximum(steps - whole, 0.0)  # Excel's INT rounds up what is a hair under a whole number


def drift(whole: Real, share: Real, spacing: Real, vol: Real, carry: Real) -> Real:
    """How far ln(spot) of each node rises over these steps, so that the forward is exact."""
    convexity = (np.cosh(spacing) - 1) / 3
    growth = carry * step_years(spacing, vol) * (whole + share)
    risen: Real = growth - whole * np.log(1 + convexity) - np.log(1 + share * convexity)
    return risen


def second_differences(row: Array, ratio: Real) -> Array:
    """One for each node. Beyond each end, the first differences grow by `ratio` from one to the next."""
    rise = trim(row, 1) - trim(row, -1)
    return beside(rise, cell(rise, NODES - 2) * ratio) - beside(cell(rise, 0) / ratio, rise)


def smooth_pasting(held: Array, lift: Array, share: Real) -> Array:
    """max(held, 0), corrected beside the boundary for exercise between one step and the next.

    By smooth pasting the excess there is a parabola: 3g·d², at d nodes from the boundary, where g is what
    being exercised gains over one step. Holding for a share s of a step gives that less lift·(1 - d)², with
    lift = s·g/2. We solve for d and restore the parabola, which removes the error of first order in the step.
    We know of no source for this.
    """
    raised = positive(held + lift)
    root = np.sqrt(share**2 * lift + share * (6 - share) * raised)
    return raised - lift + (positive(6 * np.sqrt(lift) - root) / (6 - share)) ** 2


def _roll(
    lift_scale: Real | None, start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real,
) -> Array:  # fmt: skip
    whole, last_share = steps_in(years, spacing, vol)
    dt = step_years(spacing, vol)
    ratio = np.exp(spacing)
    spots = sign * node_spots(middle, spacing)
    step_drift, last_drift = (drift(0.0, part, spacing, vol, rate - div_yield) for part in (1.0, last_share))

    def step_back(excess: Array, i: Real) -> Array:
        share = np.where(i < whole, 1.0, last_share)
        discount = np.exp(-rate * dt * share)
        drifted = i * step_drift + np.where(i < whole, step_drift, last_drift)
        income = (1 - np.exp(-div_yield * dt * share)) * np.exp(-drifted)
        gain = spots * income - sign * strike * (1 - discount)  # what being exercised earns over the step
        diffusion = second_differences(excess, ratio) * (share / 6)
        held: Array = (excess + diffusion) * discount - gain
        if lift_scale is None:
            return held
        # Where the excess is nearly straight, as with little vol, the boundary has no parabola beside it.
        full_lift = gain * (lift_scale / 2)
        capped_lift = full_lift - positive(full_lift - MOST_LIFT * diffusion)
        return smooth_pasting(held, positive(capped_lift), share)

    return repeat(whole + 1, step_back, start)


@named
def roll_held(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real,
) -> Array:  # fmt: skip
    """The excess `years` earlier, of an option that is not exercised meanwhile."""
    return _roll(None, start, middle, spacing, years, strike, rate, vol, sign, div_yield)


@named
def roll_exercised(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, lift_scale: Real,
) -> Array:  # fmt: skip
    """The excess `years` earlier, of an option that may be exercised at any time."""
    return _roll(lift_scale, start, middle, spacing, years, strike, rate, vol, sign, div_yield)


def roll(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, lift_scale: Real,
) -> tuple[Real, Array]:  # fmt: skip
    """ln(spot) of the middle node, and the excess, `years` earlier. `lift_scale` scales `smooth_pasting`."""
    given = (start, middle, spacing, years, strike, rate, vol, sign, div_yield)
    early = boundary_count(rate, sign, div_yield) > 0
    held = only_where(np.logical_not(early), roll_held, given, np.nan)
    excess = only_where(early, roll_exercised, (*given, lift_scale), held)
    return middle - drift(*steps_in(years, spacing, vol), spacing, vol, rate - div_yield), excess
