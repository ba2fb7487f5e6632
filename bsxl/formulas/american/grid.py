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


def roll_held(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real,
) -> Array:  # fmt: skip
    """The excess `years` earlier, of an option that is not exercised meanwhile."""
    whole, last_share = steps_in(years, spacing, vol)
    ratio = np.exp(spacing)

    def diffuse(excess: Array, i: Real) -> Array:
        return excess + second_differences(excess, ratio) * (np.where(i < whole, 1.0, last_share) / 6)

    spots = node_spots(middle - drift(whole, last_share, spacing, vol, rate - div_yield), spacing)
    gain = sign * (strike * np.expm1(-rate * years) - spots * np.expm1(-div_yield * years))
    held: Array = repeat(whole + 1, diffuse, start) * np.exp(-rate * years) - gain
    return held


@named
def exercised_steps(
    start: Array, spots: Array, spacing: Real, count: Real, share: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, lift_scale: Real,
) -> Array:  # fmt: skip
    """The excess so many steps earlier, each a `share` of a whole one."""
    dt, ratio = step_years(spacing, vol) * share, np.exp(spacing)
    discount, fall = np.exp(-rate * dt), -drift(0.0, share, spacing, vol, rate - div_yield)
    income, interest = spots * (sign * (1 - np.exp(-div_yield * dt))), sign * strike * (1 - discount)

    def step_back(excess: Array, i: Real) -> Array:
        gain = income * np.exp((i + 1) * fall) - interest  # what being exercised earns over the step
        diffusion = second_differences(excess, ratio) * (share / 6)
        # Where the excess is nearly straight, as with little vol, the boundary has no parabola beside it.
        full_lift = gain * (lift_scale / 2)
        capped_lift = full_lift - positive(full_lift - MOST_LIFT * diffusion)
        return smooth_pasting((excess + diffusion) * discount - gain, positive(capped_lift), share)

    return repeat(count, step_back, start)


def roll_exercised(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, lift_scale: Real,
) -> Array:  # fmt: skip
    """The excess `years` earlier, of an option that may be exercised at any time."""
    whole, last_share = steps_in(years, spacing, vol)
    terms = (strike, rate, vol, sign, div_yield, lift_scale)
    steps = (start, node_spots(middle, spacing), spacing, whole, 1.0, *terms)
    nearly = only_where(whole > 0, exercised_steps, steps, start)
    spots = node_spots(middle - drift(whole, 0.0, spacing, vol, rate - div_yield), spacing)
    return exercised_steps(nearly, spots, spacing, 1.0, last_share, *terms)


@named
def roll(
    start: Array, middle: Real, spacing: Real, years: Real,
    strike: Real, rate: Real, vol: Real, sign: Real, div_yield: Real, lift_scale: Real, waiting: Real,
) -> Array:  # fmt: skip
    """The grid `years` earlier, in one row: ln(spot) of the middle node, the spacing, and the excess.

    `lift_scale` scales `smooth_pasting`. Exercise is known not to pay in the last `waiting` years, so
    those take the cheaper steps.
    """
    carry, terms = rate - div_yield, (strike, rate, vol, sign, div_yield)
    is_held = (boundary_count(rate, sign, div_yield) == 0) | (waiting >= years)
    held_steps, _ = steps_in(waiting, spacing, vol)
    held_years = np.where(is_held, years, held_steps * step_years(spacing, vol))
    held = only_where(held_years > 0, roll_held, (start, middle, spacing, held_years, *terms), start)
    between = middle - drift(held_steps, 0.0, spacing, vol, carry)
    rest = (held, between, spacing, years - held_years, *terms, lift_scale)
    excess = only_where(np.logical_not(is_held), roll_exercised, rest, held)
    return beside(middle - drift(*steps_in(years, spacing, vol), spacing, vol, carry), spacing, excess)
