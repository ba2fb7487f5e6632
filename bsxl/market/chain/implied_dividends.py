"""A stock's dividends, from the gaps between its American calls and puts.

A dividend for each gap between expiries cannot be fitted, as its amount and its date trade off. So each
hypothesis is one amount, paid every quarter from a first ex-date, with one borrow and the spot. Those three
are fitted to the pairs by Gauss-Newton, and the hypotheses are ranked by their Bayesian evidence.
"""

import datetime as dt
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.market.arrays import Floats, Ints
from bsxl.market.calendars import FRIDAY
from bsxl.market.chain.chain import Expiry
from bsxl.market.parity import find_pairs
from bsxl.market.underlying import Dividend

PERIOD = 91  # days between ex-dates
HORIZON, MOST_EXPIRIES = 1.1, 26  # years, and expiries within them. Further out the rate is too uncertain
DISTANCES = np.array([-1.5, -0.75, 0, 0.75, 1.5])  # of the pairs from the forward, in standard deviations
# Priors, as standard deviations. Money is a share of the spot throughout.
AMOUNT_PRIOR, SPOT_PRIOR, NO_SPOT_PRIOR = 0.01, 0.005, 0.05
BORROW_PRIOR, HARD_BORROW_PRIOR = 0.005, 0.2
LEAST_HARD_BORROW = 0.03  # a lower steady yield is far more often dividends than a borrow
HARD_TO_BORROW = 0.08  # a steady yield above this is taken for a borrow, with any dividends on top
# What parity misses by, beyond a quarter of a pair's spreads.
PAIR_NOISE, LAST_PRICE_NOISE = 5e-5, 2e-3
EXPIRY_NOISE, RATE_NOISE = 5e-5, 0.001  # shared by an expiry's pairs; the second is for each year
BUMP = 0.002  # of the amount and of the borrow, for their slopes
SETTLED = np.array([2e-4, 5e-4, 2e-3])  # a last step in the amount, the spot and the borrow
MOST_ROUNDS, SHORTLIST = 8, 12  # after the first round, only so many hypotheses are refined
CLOSE_SECOND = 6.0  # a hypothesis within this of the best score stays too. A score is twice the log of odds
LEAST_CHANCE = 0.02  # of a rival
DAY_ZERO = 50_000.0  # any date, for a table that serves every hypothesis


class Schedule(NamedTuple):
    first: int  # days to the first ex-date
    amount: float  # 0 for a stock that pays nothing
    spot: float
    borrow: float

    def dividends(self, today: dt.date, last: dt.date) -> tuple[Dividend, ...]:
        days = range(self.first, (last - today).days + 1, PERIOD) if self.amount else ()
        return tuple(Dividend(today + dt.timedelta(day), float(f"{self.amount:.3g}")) for day in days)


class Found(NamedTuple):
    best: Schedule
    rivals: list[Schedule]  # the most unlike it, of those that fit nearly as well


class _Pairs(NamedTuple):
    """One entry a pair, in money as a share of the spot."""

    expiry: Ints
    strike: Floats
    years: Floats
    rate: Floats
    vol: Floats  # of the one that is out of the money. It matters only through early exercise
    gap: Floats  # the call less the put
    put: Floats
    noise: Floats


def _pairs_of(number: int, expiry: Expiry, spot: float) -> _Pairs:
    pairs, option = find_pairs(expiry.strip), (expiry.years, expiry.rate)
    is_call = pairs.strike >= expiry.forward
    price = np.where(is_call, pairs.call, pairs.put)
    vol = bsxl.iv_exact(price, expiry.forward, pairs.strike, *option, np.where(is_call, 1, -1), expiry.rate)
    pairs, vol = pairs.take(np.flatnonzero(vol > 0)), vol[vol > 0]
    distance = np.log(pairs.strike / expiry.forward) / (vol * math.sqrt(expiry.years))
    chosen = np.unique(np.abs(distance - DISTANCES[:, None]).argmin(axis=1)) if len(vol) else pairs.row
    pairs, each = pairs.take(chosen), np.ones(len(chosen))
    noise = np.where(pairs.spread > 0, np.hypot(pairs.spread / 4 / spot, PAIR_NOISE), LAST_PRICE_NOISE)
    gap = (pairs.call - pairs.put) / spot
    return _Pairs(
        np.full(len(chosen), number),
        pairs.strike / spot,
        expiry.years * each,
        expiry.rate * each,
        vol[chosen],
        gap,
        pairs.put / spot,
        noise,
    )


def _model_gaps(pairs: _Pairs, first: Ints, fit: Floats) -> Floats:
    """The call less the put, a row a hypothesis. A row of `fit` is the amount, the spot and the borrow.

    One call prices them all: money is in dividends, and today moves so that one table has the right dates.
    """
    amount, spot, borrow = (column[:, None, None] for column in fit.T)
    unit = np.maximum(amount, 1e-9)
    table = [(DAY_ZERO + day, 1.0) for day in range(0, math.ceil(pairs.years.max() * 365) + 1, PERIOD)]
    today = np.where(amount > 0, DAY_ZERO - first[:, None, None], DAY_ZERO + 1000)
    option = (spot / unit, pairs.strike / unit, pairs.years, pairs.rate, pairs.vol, np.array([[1], [-1]]))
    prices = unit * bsxl.div_price(*option, table, "American", borrow, today)
    gaps: Floats = prices[:, 0] - prices[:, 1]
    return gaps


def _with_vols(pairs: _Pairs, first: int, fit: Floats) -> _Pairs:
    """With the vols that one hypothesis gives them. Those from plain parity may be far off."""
    amount, spot, borrow = fit.tolist()
    table = [(day / 365, amount) for day in range(first, math.ceil(pairs.years.max() * 365) + 1, PERIOD)]
    is_call = pairs.gap < 0 if borrow < HARD_TO_BORROW else np.zeros(len(pairs.gap), dtype=bool)
    option = (spot, pairs.strike, pairs.years, pairs.rate, np.where(is_call, 1, -1))
    vol = bsxl.div_iv(pairs.put + is_call * pairs.gap, *option, table, "American", borrow)
    return pairs._replace(vol=np.where(vol > 0, vol, pairs.vol))


def _whitener(pairs: _Pairs) -> Floats:
    """The matrix that turns the pairs' errors into independent ones of size 1."""
    shared = np.hypot(EXPIRY_NOISE, RATE_NOISE * pairs.years)
    covariance = np.diag(pairs.noise**2) + np.outer(shared, shared) * (pairs.expiry[:, None] == pairs.expiry)
    inverse: Floats = np.linalg.inv(np.linalg.cholesky(covariance))
    return inverse


class _Hypotheses(NamedTuple):
    """One entry each. `fit` and the priors have a column each for the amount, the spot and the borrow."""

    first: Ints
    fit: Floats
    centre: Floats
    prior: Floats
    odds: Floats  # twice the log of the odds against it, before the quotes are seen

    def take(self, which: Ints) -> "_Hypotheses":
        return _Hypotheses(*(field[which] for field in self))  # type: ignore[arg-type]


def _hypotheses(expiries: Sequence[Expiry], today: dt.date, spot: float, spot_prior: float) -> _Hypotheses:
    """Two with no dividend, and then a first ex-date each week, and on each side of every near expiry."""
    yields = np.array([e.rate - math.log(e.forward / spot) / e.years for e in expiries])
    lumps = 2 * AMOUNT_PRIOR / np.array([e.years for e in expiries])  # what one dividend could explain
    is_hard = np.median(yields - lumps) > HARD_TO_BORROW
    steady = float(np.median(yields) if is_hard else yields[-1])
    borrow, borrow_prior = (steady, HARD_BORROW_PRIOR) if is_hard else (0.0, BORROW_PRIOR)
    beside = {
        (e.date - today).days + after
        for e in expiries
        for after in (0, 3 if e.date.weekday() == FRIDAY else 1)
    }
    days = sorted(day for day in beside | set(range(7, PERIOD + 1, 7)) if 0 < day <= PERIOD)
    amount = 0.0 if is_hard else min(max(steady / 4, BUMP), 2 * AMOUNT_PRIOR)
    none = [(0.0, 1.0, 0.0), (0.0, 1.0, min(max(steady, 0.0), 1.0))]
    return _Hypotheses(
        first=np.array([0, 0, *days]),
        fit=np.array(none + [(amount, 1.0, borrow)] * len(days)),
        centre=np.array([(0.0, 1.0, 0.0)] * 2 + [(0.0, 1.0, borrow)] * len(days)),
        prior=np.array(
            [(1e-9, spot_prior, BORROW_PRIOR), (1e-9, spot_prior, HARD_BORROW_PRIOR)]
            + [(AMOUNT_PRIOR, spot_prior, borrow_prior)] * len(days)
        ),
        odds=2 * np.log([2.5, 10, *[2 * len(days)] * len(days)]),
    )


def _refined(pairs: _Pairs, tried: _Hypotheses) -> tuple[_Hypotheses, Floats, Floats]:
    """After one Gauss-Newton step: the hypotheses, their scores, and the standard errors of their amounts."""
    pays = tried.first > 0
    bumped = [tried.fit + np.outer(pays, [BUMP, 0, 0]), tried.fit + np.array([0, 0, BUMP])]
    gaps, *moved = np.split(_model_gaps(pairs, np.tile(tried.first, 3), np.vstack([tried.fit, *bumped])), 3)
    by_amount, by_borrow = ((each - gaps) / BUMP for each in moved)
    by_spot = np.ones_like(gaps)
    whiten = _whitener(pairs)
    slopes = whiten @ np.nan_to_num(np.stack([by_amount, by_spot, by_borrow], axis=-1))
    misses = np.nan_to_num(pairs.gap - gaps, nan=1.0) @ whiten.T
    offset, scaled = (tried.fit - tried.centre) / tried.prior, slopes * tried.prior[:, None]

    def solved(inflation: float) -> tuple[Floats, Floats, Floats]:
        precision = np.eye(3) + scaled.transpose(0, 2, 1) @ scaled / inflation
        pull = np.einsum("hpk,hp->hk", scaled, misses) / inflation - offset
        step = np.linalg.solve(precision, pull[..., None])[..., 0]
        step[:, 0] = np.where(pays, np.maximum(step[:, 0], -offset[:, 0]), 0.0)  # no amount is negative
        return step, precision, ((misses - np.einsum("hpk,hk->hp", scaled, step)) ** 2).sum(axis=1)

    # Where even the best fits badly, the noise is greater than was thought, and so is the doubt.
    inflation = max(1.0, float(solved(1.0)[2].min()) / len(pairs.gap) * len(DISTANCES))
    step, precision, chi_square = solved(inflation)
    score = chi_square / inflation + ((offset + step) ** 2).sum(axis=1) + np.linalg.slogdet(precision)[1]
    error = np.sqrt(np.linalg.inv(precision)[:, 0, 0]) * tried.prior[:, 0]
    fit = tried.fit + step * tried.prior
    fit[:, 0] = np.maximum(fit[:, 0], 0.0)
    unlikely = ~pays & (tried.prior[:, 2] == HARD_BORROW_PRIOR) & (np.abs(fit[:, 2]) < LEAST_HARD_BORROW)
    return tried._replace(fit=fit), score + tried.odds + 2 * CLOSE_SECOND * unlikely, error


def find_dividends(expiries: Sequence[Expiry], today: dt.date) -> Found | None:
    """`expiries` are one root's, in order, each with a forward from parity. None if no pair has a vol."""
    near = [e for e in expiries if e.years <= HORIZON] or expiries[:1]
    near = [near[i] for i in np.unique(np.linspace(0, len(near) - 1, MOST_EXPIRIES).round().astype(int))]
    has_spot = near[0].spot > 0
    spot = near[0].spot if has_spot else near[0].implied_spot
    each = (_pairs_of(number, expiry, spot) for number, expiry in enumerate(near))
    pairs = _Pairs(*map(np.concatenate, zip(*each, strict=True)))
    if not len(pairs.gap):
        return None
    tried = _hypotheses(near, today, spot, SPOT_PRIOR if has_spot else NO_SPOT_PRIOR)
    for number in range(MOST_ROUNDS):
        before = tried.fit
        tried, score, error = _refined(pairs, tried)
        order = np.argsort(score)
        settled = np.abs(tried.fit - before)[order[0]] < SETTLED
        order = order[(np.arange(len(order)) < SHORTLIST) | (score[order] < score.min() + CLOSE_SECOND)]
        tried, score, error = tried.take(order), score[order], error[order]
        if number and settled.all():
            break
        pairs = _with_vols(pairs, int(tried.first[0]), tried.fit[0])

    return _best_and_rivals(tried, score, error, spot)


def _best_and_rivals(tried: _Hypotheses, score: Floats, error: Floats, spot: float) -> Found:
    """They come in order of score. Whether the stock pays at all is judged on all the dates together."""

    def schedule(place: int, more: float = 0.0) -> Schedule:
        amount, level, borrow = tried.fit[place].tolist()
        return Schedule(int(tried.first[place]), float(amount + more) * spot, level * spot, borrow)

    chance = np.exp((score[0] - score) / 2)
    chance /= chance.sum()
    pays = tried.first > 0
    is_clear = pays & (tried.fit[:, 0] > 2 * error)
    best = int(np.argmax(is_clear if chance[is_clear].sum() > 0.5 else ~pays))
    paying, free = (np.flatnonzero(kind & (chance > LEAST_CHANCE)) for kind in (pays, ~pays))
    rivals = [schedule(place) for place in free[:1]]
    if len(paying):
        days, largest = tried.first[paying], paying[(tried.fit[paying, 0] + error[paying]).argmax()]
        rivals += [
            schedule(paying[days.argmin()]),
            schedule(paying[days.argmax()]),
            schedule(largest, error[largest]),
        ]
    return Found(schedule(best), [rival for rival in dict.fromkeys(rivals) if rival != schedule(best)])
