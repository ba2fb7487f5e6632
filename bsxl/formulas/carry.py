"""From a forward back to the yield, or the borrow, that links it to the spot."""

import numpy as np

from bsxl.formulas.arrays import column, total
from bsxl.formulas.black import present_value
from bsxl.formulas.blocks import Array, Real, guard, repeat
from bsxl.formulas.dividends.schedule import dividend_pvs, dividends_due

NO_SPOT = 0.0  # `spot`, when it is left out
MOST_YIELD = 0.25  # a spot that is a little stale implies a huge yield over a day or two
A_WEEK = 7 / 365  # after which the cap grows with the time, since only a borrow explains so wide a gap
NEWTON_STEPS = 5  # enough for twelve digits, even with dividends of half the spot


def capped(div_yield: Real, years: Real) -> Real:
    most = MOST_YIELD * np.maximum(years / A_WEEK, 1.0)
    return np.minimum(np.maximum(div_yield, -MOST_YIELD), most)


def steady_yield(forward: Real, years: Real, rate: Real, spot: Real) -> Real:
    """The yield that takes a spot to a forward, where there are no cash dividends."""
    return capped(rate - np.log(forward / spot) / years, years)


def implied_carry(
    forward: Real, years: Real, rate: Real, spot: Real, dividends: Array, today: Real
) -> tuple[Real, Real]:
    """A yield and a spot that lead to the forward. With cash dividends, the yield is the borrow.

    The spot is the one given, unless that needs a yield past the cap. With no spot, the yield is 0.
    """
    due = dividends_due(dividends, years, today)

    def newton_step(div_yield: Real, _: Real) -> Real:
        paid = dividend_pvs(due, rate - div_yield)
        left = spot - total(paid)
        excess = np.log(left / forward) + (rate - div_yield) * years  # of ln(forward), at this yield
        duration = years + total(paid * column(due, 0)) / left
        return capped(div_yield + excess / duration, years)

    div_yield = guard(spot > NO_SPOT, repeat(NEWTON_STEPS, newton_step, 0.0), 0.0)
    growth = rate - div_yield
    return div_yield, present_value(forward, growth, years) + total(dividend_pvs(due, growth))
