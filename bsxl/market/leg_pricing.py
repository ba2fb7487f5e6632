"""Each leg's vol and Greeks, or the reason why it has none."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from operator import itemgetter

import numpy as np

import bsxl
from bsxl.market.chain.chain import EXPIRED, NO_TIME_VALUE, OUT_OF_REACH, TOO_HIGH, TOO_LOW
from bsxl.market.clock import Clock
from bsxl.market.portfolio import NO_RATE, OK, Leg, Portfolio
from bsxl.market.pricing import USUAL_VOL
from bsxl.read.positions.legs import spot_flag

BATCH = 500  # options between reports of progress
LINEAR = (1.0, 0.0, 0.0, 0.0)
Dividends = tuple[tuple[dt.date, float], ...]


def set_greeks(portfolio: Portfolio, progress: Callable[[str], None]) -> None:
    years_to = cache(Clock(portfolio.date, portfolio.time).years)
    options: dict[Dividends, list[tuple[Leg, float]]] = defaultdict(list)  # one call takes one table of them
    for leg in portfolio.legs:
        years = years_to(leg.expiry, leg.ends) if leg.is_option and leg.expiry else None
        if years == 0:
            leg.status = EXPIRED
        elif portfolio.underlyings[leg.underlying].spot is None:
            leg.status = f"no spot: give {spot_flag(leg.underlying)}"
        elif years is None:
            leg.status, leg.greeks = OK, LINEAR
        elif not (leg.price or leg.iv):
            leg.status = "no price"
        else:
            options[tuple(portfolio.underlyings[leg.underlying].dividends)].append((leg, years))
    for dividends, legs in options.items():
        legs.sort(key=itemgetter(1))
        for start in range(0, len(legs), BATCH):
            progress(f"Solving for vols: {start:,} of {len(legs):,}")
            _solve(legs[start : start + BATCH], dividends, portfolio)
    for leg in portfolio.legs:
        if leg.status == OK and leg.multiplier is None:
            leg.status = "no multiplier"
        elif portfolio.rate_assumed and leg.is_option and leg.status in (OK, NO_TIME_VALUE, TOO_LOW):
            leg.status = NO_RATE if leg.status == OK else f"{leg.status} {NO_RATE}"
        if leg.greeks is None:
            leg.iv = None


def _solve(options: list[tuple[Leg, float]], dividends: Dividends, portfolio: Portfolio) -> None:
    legs, years = [leg for leg, _ in options], np.array([years for _, years in options])
    price, typed, strike = np.array([(leg.price or None, leg.iv, leg.strike) for leg in legs], dtype=float).T
    sign = np.array([1 if leg.kind == "call" else -1 for leg in legs])
    underlyings = [portfolio.underlyings[leg.underlying] for leg in legs]
    spot, rate = np.array([underlying.spot for underlying in underlyings], dtype=float), portfolio.rate
    terms = (
        sign,
        list(dividends),
        np.array(["American" if leg.american else "European" for leg in legs]),
        np.array([rate * underlying.is_future for underlying in underlyings]),
        dt.datetime.combine(portfolio.date, portfolio.time) if portfolio.time else portfolio.date,
    )
    vol = np.where(price > 0, bsxl.div_iv(price, spot, strike, years, rate, *terms), typed)
    at_vol = bsxl.div_greeks(spot, strike, years, rate, np.where(np.isnan(vol), USUAL_VOL, vol), *terms)
    modelled, greeks = np.split(np.reshape(at_vol, (len(legs), -1))[:, :5], [1], axis=1)
    halfway_to_most = (np.maximum(sign * (spot - strike), 0) + np.where(sign > 0, spot, strike)) / 2
    for i, leg in enumerate(legs):
        if np.isnan(vol[i]) and (np.isnan(usual := modelled[i, 0]) or usual < price[i] < halfway_to_most[i]):
            leg.status = OUT_OF_REACH
        elif np.isnan(vol[i]):
            leg.status = TOO_LOW if price[i] < halfway_to_most[i] else TOO_HIGH
        elif np.isfinite(greeks[i]).all():
            leg.status = OK if vol[i] > 0 else NO_TIME_VALUE
            leg.iv, leg.greeks = float(vol[i]), tuple(greeks[i].tolist())
        else:
            leg.status = "no Greeks at this vol"
