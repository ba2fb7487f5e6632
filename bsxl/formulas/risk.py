"""A position's risk, from the figures of one unit: Greeks in money, P&L by Greek, and early exercise."""

import numpy as np

from bsxl.formulas.blocks import Array, Real, guard, only_where
from bsxl.formulas.dividends.price import div_exercise
from bsxl.formulas.dividends.schedule import cash_due, dividends_due, misdated
from bsxl.formulas.greeks import POINT

NO_TIME_VALUE = 0.0001  # of the spot: with less time value than this, a cent on 100, exercise costs nothing


def position_greeks(
    units: Real, spot: Real, delta: Real, gamma: Real, vega: Real, theta: Real, rho: Real
) -> tuple[Real, ...]:
    """Delta and gamma in shares and in money, then vega, theta and rho. Cash gamma is for a rise of 1%."""
    share_delta, share_gamma = units * delta, units * gamma
    cash_delta, cash_gamma = share_delta * spot, share_gamma * spot**2 * POINT
    return share_delta, cash_delta, share_gamma, cash_gamma, units * vega, units * theta, units * rho


def beta_delta(cash_delta: Real, beta: Real, hedge_price: Real, hedge_beta: Real) -> Real:
    """The units of a hedge that move with the market as a position does."""
    return guard(hedge_beta != 0, cash_delta * beta / (hedge_price * hedge_beta), np.nan)


def pnl_explain(
    price_change: Real, spot_change: Real, vol_change: Real, delta: Real, gamma: Real, vega: Real,
    decay: Real, units: Real,
) -> tuple[Real, ...]:  # fmt: skip
    """The P&L, the parts of it that the starting Greeks explain, and the rest."""
    parts = (delta * spot_change, gamma * spot_change**2 / 2, vega * vol_change / POINT, decay)
    rest = price_change - sum(parts)
    return tuple(units * amount for amount in (price_change, *parts, rest))


def early_exercise(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, dividends: Array,
    borrow: Real, today: Real,
) -> tuple[Real, ...]:  # fmt: skip
    """What exercise gains, whether that is on the eve of an ex-date, and whether to expect it.

    A call in the money waits for its next dividend, if one is due. Any other option is judged today, against
    its price.
    """
    in_the_money_by = sign * (spot - strike)
    exercisable = (in_the_money_by > 0) & (years > 0)
    waits = exercisable & (sign > 0) & (cash_due(dividends_due(dividends, years, today)) > 0)
    call = (spot, strike, years, rate, vol, dividends, borrow, today)
    gain = only_where(waits, div_exercise, call, in_the_money_by - price)
    expected = np.where(waits, gain > 0, exercisable & (gain >= -NO_TIME_VALUE * spot))
    row = (gain, np.where(waits, 1.0, 0.0), np.where(expected, 1.0, 0.0))
    return tuple(guard(np.logical_not(misdated(dividends, today)), value, np.nan) for value in row)
