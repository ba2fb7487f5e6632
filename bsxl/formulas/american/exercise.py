"""What every method shares: when early exercise pays, its limits, and the least an option is worth.

A put's boundary falls as the time to expiry grows. Its depth is how far its log is below its value at expiry.
"""

from typing import NamedTuple

import numpy as np

from bsxl.formulas.black import exact_price, payoff, present_value
from bsxl.formulas.blocks import Mask, Real, guard, named
from bsxl.formulas.implied import Quote, read_quote
from bsxl.formulas.normal import ROOT_2PI

LEAST_VOL = 1e-9  # below this total vol, the boundary is within rounding of where it starts
LEAST_RATE = 1e-30  # stands for a rate of 0, at which a perpetual put may have no boundary
LEAST_DEPTH = 1e-14  # keeps rounding from making a depth 0 or negative
GUESSED_DEPTH = 2.0  # total vols, at least, where an iteration for the boundary starts


class Put(NamedTuple):
    """A put, or the put that is worth the same as a call."""

    spot: Real
    strike: Real
    years: Real
    rate: Real
    vol: Real
    div_yield: Real

    @property
    def uncertain(self) -> Mask:
        """False where the payoff is already known: with no vol, no time, no spot or no strike."""
        return (self.vol * np.sqrt(self.years) > LEAST_VOL) & (np.sign(self.spot) * np.sign(self.strike) > 0)


def swapped(sign: Real, of_asset: Real, of_cash: Real) -> tuple[Real, Real]:
    """Put-call symmetry: the pair as it is for a put, and the other way round for a call."""
    return np.where(sign > 0, of_cash, of_asset), np.where(sign > 0, of_asset, of_cash)


def as_put(spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real) -> Put:
    put_spot, put_strike = swapped(sign, spot, strike)
    put_yield, put_rate = swapped(sign, div_yield, rate)
    return Put(put_spot, put_strike, years, put_rate, vol, put_yield)


@named
def boundary_count(rate: Real, sign: Real, div_yield: Real) -> Real:
    """0 where early exercise never pays, 1 where it pays beyond one spot, and 2 where only between two."""
    put_yield, put_rate = swapped(sign, div_yield, rate)
    return np.where(put_rate > 0, 1.0, np.where(put_yield >= put_rate, 0.0, np.where(put_rate < 0, 2.0, 1.0)))


def live_boundary_count(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """`boundary_count`, or 0 where the payoff is already known and `american_floor` is the price."""
    put = as_put(spot, strike, years, rate, vol, sign, div_yield)
    return np.where(put.uncertain, boundary_count(rate, sign, div_yield), 0.0)


@named
def best_exercise_time(
    spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """When to exercise if there is no vol: now, at expiry, or when yield and interest balance."""

    def gain(time: Real) -> Real:
        return sign * (present_value(spot, div_yield, time) - present_value(strike, rate, time))

    has_turning_point = (np.sign(rate) * np.sign(div_yield) * np.sign(strike) > 0) & (rate != div_yield)
    balance = np.log(div_yield / rate * (spot / strike)) / (div_yield - rate)
    turn = guard(has_turning_point, np.minimum(np.maximum(balance, 0.0), years), 0.0)
    end = np.where(gain(years) > gain(0.0), years, 0.0)
    return np.where(gain(turn) > gain(end), turn, end)


def zero_vol_quote(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Quote:
    """The quote as of the best date to exercise with no vol, so that its floor is the American one."""
    time = best_exercise_time(spot, strike, years, rate, sign, div_yield)
    return read_quote(price, spot, strike, time, rate, sign, div_yield)


@named
def american_floor(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The greatest of exercise now, exercise on the best fixed date, and the European value."""
    time = best_exercise_time(spot, strike, years, rate, sign, div_yield)
    on_best_date = payoff(present_value(spot, div_yield, time), present_value(strike, rate, time), sign)
    european = exact_price(spot, strike, years, rate, vol, sign, div_yield)
    return np.maximum(np.maximum(payoff(spot, strike, sign), on_best_date), european)


def expiry_boundary(rate: Real, div_yield: Real) -> Real:
    """ln(boundary / strike) for a put that is about to expire."""
    return np.where(div_yield > rate, np.log(rate / div_yield), 0.0)


def log_drift(rate: Real, vol: Real, div_yield: Real) -> Real:
    return rate - div_yield - vol**2 / 2


def discounted_drift(rate: Real, vol: Real, div_yield: Real) -> Real:
    """√(μ² + 2·rate·vol²), for a log drift μ: the drift in the discounted density of a first passage time."""
    return np.sqrt(log_drift(rate, vol, div_yield) ** 2 + 2 * rate * vol**2)


@named
def characteristic_root(drift: Real, vol: Real, decay: Real) -> Real:
    """The p > 0 at which spot^-p solves the stationary Black-Scholes equation, discounted at `decay`."""
    size: Real = np.abs(drift) + np.sqrt(drift**2 + 2 * decay * vol**2)
    return np.where(np.sign(drift) > 0, size / vol**2, 2 * decay / size)  # neither form cancels


def perpetual_power(rate: Real, vol: Real, div_yield: Real) -> Real:
    return characteristic_root(log_drift(rate, vol, div_yield), vol, rate)


@named
def perpetual_depth(rate: Real, vol: Real, div_yield: Real) -> Real:
    """How far ln(boundary) of a perpetual put lies below that of a put about to expire."""
    below_strike = np.log1p(1 / perpetual_power(rate, vol, div_yield))
    depth: Real = np.maximum(expiry_boundary(rate, div_yield) + below_strike, LEAST_DEPTH)
    return depth


@named
def depth_guess(root_years: Real, rate: Real, vol: Real, div_yield: Real, max_depth: Real) -> Real:
    """A first guess. It is deeper where exercise earns little, and levels off at `max_depth`."""
    flow = np.maximum(rate, np.abs(div_yield))
    near_expiry = 2 * np.log(vol / (2 * ROOT_2PI * flow * root_years))  # the limit of (depth / total vol)²
    deviations = np.sqrt(np.maximum(near_expiry, GUESSED_DEPTH**2))
    depth: Real = -max_depth * np.expm1(-deviations * vol * root_years / max_depth)
    return depth


def one_boundary_price(
    value: Real, spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """The price from a method that knows only one boundary: its value where it applies, over the floor."""
    given = (spot, strike, years, rate, vol, sign, div_yield)
    boundaries = live_boundary_count(*given)
    early = guard(boundaries == 1, value, guard(boundaries == 0, 0.0, np.nan))
    price: Real = np.maximum(early, american_floor(*given))
    return price
