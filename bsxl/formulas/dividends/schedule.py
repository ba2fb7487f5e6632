"""Which dividends fall due before expiry and when, and the forward and the price that follow with no vol.

Throughout this package, `due` is the table that `dividends_due` gives.
"""

import numpy as np

from bsxl.formulas.arrays import beside, column, greatest, matmul, operation, total, transpose
from bsxl.formulas.black import payoff, present_value
from bsxl.formulas.blocks import Array, Mask, Real, guard, named
from bsxl.formulas.clock import moment
from bsxl.formulas.greeks import DAYS_A_YEAR

NO_DATE = 0.0  # `today`, when it is left out and the table holds years
MOST_YEARS = 200.0  # a greater number is read as a date, and a smaller one as years
CLOSE = 16 / 24  # the time of day at which the spot drops, and which a date with no time stands for
ROUNDING = 1e-6  # of a day: rounding in `years` must not lose a dividend on expiry day
LEAST_SHARE = 1e-12  # of the spot, which is left after any fall so that its log is finite


@operation("FILTER({0}, {1})")
def wanted_rows(table: Array, wanted: Array) -> Array:
    """The rows marked 1. In a batch, each option has zeros in rows that only others want."""
    masks = np.asarray(wanted) > 0
    used = np.flatnonzero(masks.reshape(-1, masks.shape[-2]).any(axis=0))
    return np.where(masks, table, 0.0)[..., used if used.size else [0], :]


def misdated(dividends: Array, today: Real) -> Mask:
    """Whether a dividend has a date where years belong, or years where a date belongs."""
    is_date = column(dividends, 0) > MOST_YEARS
    paid = column(dividends, 1) > 0
    dated = total(is_date * np.sign(column(dividends, 1)))
    return np.where(today == NO_DATE, dated, total(paid) - dated) > 0


@named
def dividends_due(dividends: Array, years: Real, today: Real) -> Array:
    """A row of years and amount for each dividend that counts. With none, one row of zeros.

    This is the one place that turns an ex-date into a time. A dividend counts if its ex-date is after today
    and no later than expiry day, whatever the hour of either. The spot drops at the close of the ex-date, or
    at expiry if that is sooner. So from a close the drop is a whole number of days away, as in QuantLib.
    """
    when, amounts = column(dividends, 0), column(dividends, 1)
    ex_day = np.floor(when)
    # A `today` with no time is at the close, but `years` may have been counted from any hour of it.
    slack = np.where(today == np.floor(today), 1 - CLOSE - ROUNDING, ROUNDING)
    by_date = (ex_day > today) * np.sign(amounts) * (ex_day <= today + years * DAYS_A_YEAR + slack)
    by_years = (when > 0) * np.sign(amounts) * (when <= years + ROUNDING / DAYS_A_YEAR)
    counts = np.where(today == NO_DATE, by_years, by_date) * np.sign(years)
    ahead = np.where(today == NO_DATE, when, (ex_day + CLOSE - moment(today, CLOSE)) / DAYS_A_YEAR)
    rows = wanted_rows(beside(ahead, amounts), counts)
    due = beside(np.minimum(column(rows, 0), years), column(rows, 1))
    due_or_zeros = np.where(total(counts) > 0, due, beside(0.0, 0.0))
    return guard(np.logical_not(misdated(dividends, today)), due_or_zeros, np.nan)


def cash_due(due: Array) -> Real:
    return total(column(due, 1))


def dividend_pvs(due: Array, carry: Real) -> Array:
    """Each dividend discounted at rate less borrow: the part of today's spot that will pay it."""
    return present_value(column(due, 1), carry, column(due, 0))


def bos_vandermark(
    spot: Real, strike: Real, years: Real, carry: Real, times: Array, pvs: Array
) -> tuple[Real, Real]:
    """A spot and a strike at which Black-Scholes approximates a European option with cash dividends.

    Bos and Vandermark (2002) split each dividend in proportion to its time. The near part comes off the spot,
    and the far part goes on the strike.
    """
    far = total(pvs * times) / years
    net_spot = np.maximum(spot - total(pvs) + far, LEAST_SHARE * spot)
    return net_spot, strike + far * np.exp(carry * years)


def div_forward(spot: Real, years: Real, rate: Real, dividends: Array, borrow: Real, today: Real) -> Real:
    """The spot less its dividends, carried to expiry. There is none if they take all of it."""
    net_spot = spot - total(dividend_pvs(dividends_due(dividends, years, today), rate - borrow))
    return guard(net_spot > 0, net_spot * np.exp((rate - borrow) * years), np.nan)


@named
def zero_vol_price(
    spot: Real, strike: Real, years: Real, rate: Real, sign: Real, borrow: Real, due: Array, american: Real
) -> Real:
    """The price with no vol. An American option takes the best of now, an ex-date and expiry."""
    times, pvs = column(due, 0), dividend_pvs(due, rate - borrow)

    def exercise_value(net_spot: Real, time: Real) -> Real:
        asset = present_value(np.maximum(net_spot, 0.0), borrow, time)
        return payoff(asset, present_value(strike, rate, time), sign)

    # A call is exercised just before a dividend, and a put just after.
    paid = np.where(sign > 0, matmul(transpose(times) < times, pvs), matmul(transpose(times) <= times, pvs))
    early = np.maximum(greatest(exercise_value(spot - paid, times)), payoff(spot, strike, sign))
    at_expiry = exercise_value(spot - total(pvs), years)
    return np.where(american > 0, np.maximum(early, at_expiry), at_expiry)
