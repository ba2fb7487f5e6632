"""Each leg's vol and Greeks, or the reason why it has none."""

import datetime as dt
from collections import Counter, defaultdict
from functools import cache
from operator import itemgetter

import numpy as np

import bsxl
from bsxl.market.chain.chain import EXPIRED, NO_TIME_VALUE, OUT_OF_REACH, TOO_HIGH, TOO_LOW
from bsxl.market.contracts import DEFAULT_STYLE
from bsxl.market.portfolio import Leg, Legs, Portfolio, Valuation
from bsxl.market.pricing import USUAL_VOL
from bsxl.market.underlying import Dividend
from bsxl.notes import Notes
from bsxl.words import counted, some, spot_flag

OK = "ok"
NO_RATE = "at a rate of 0%: give --rate"
BATCH = 500  # options between reports of progress
LINEAR = (1.0, 0.0, 0.0, 0.0)


def value(held: Legs, notes: Notes) -> Portfolio:
    years_to = cache(held.clock.years)
    found: dict[int, Valuation] = {}
    options: dict[tuple[Dividend, ...], list[tuple[int, float]]] = defaultdict(list)
    for i, leg in enumerate(held.legs):
        market = held.markets[leg.terms.underlying]
        ends = leg.terms.last_trading_time or held.clock.close
        years = years_to(leg.expiry, ends) if leg.is_option and leg.expiry else None
        if years == 0:
            found[i] = Valuation(EXPIRED)
        elif market.spot is None:
            found[i] = Valuation(f"no spot: give {spot_flag(leg.terms.underlying)}")
        elif years is None:
            found[i] = Valuation(OK, None, LINEAR)
        elif not (leg.price or leg.vol):
            found[i] = Valuation("no price")
        else:
            options[market.dividends or ()].append((i, years))
    for dividends, rows in options.items():
        rows.sort(key=itemgetter(1))
        for start in range(0, len(rows), BATCH):
            notes.progress(f"Solving for vols: {start:,} of {len(rows):,}")
            found |= _solve(dict(rows[start : start + BATCH]), dividends, held)
    valuations = [_qualified(found[i], leg, held) for i, leg in enumerate(held.legs)]
    portfolio = Portfolio(held.legs, held.markets, held.clock, held.skipped, valuations)
    _report(portfolio, notes)
    return portfolio


def _qualified(valuation: Valuation, leg: Leg, held: Legs) -> Valuation:
    status = valuation.status
    no_rate = held.markets[leg.terms.underlying].rate is None
    if status == OK and leg.terms.multiplier is None:
        status = "no multiplier"
    elif no_rate and leg.is_option and status in (OK, NO_TIME_VALUE, TOO_LOW):
        status = NO_RATE if status == OK else f"{status} {NO_RATE}"
    return valuation._replace(status=status)


def _solve(options: dict[int, float], dividends: tuple[Dividend, ...], held: Legs) -> dict[int, Valuation]:
    legs, years = [held.legs[i] for i in options], np.array([*options.values()])
    price, typed, strike = np.array([(leg.price or None, leg.vol, leg.strike) for leg in legs], dtype=float).T
    sign = np.array([1 if leg.kind == "call" else -1 for leg in legs])
    markets = [held.markets[leg.terms.underlying] for leg in legs]
    spot, rate = np.array([(market.spot, market.rate or 0) for market in markets], dtype=float).T
    clock = held.clock
    terms = (
        sign,
        list(dividends),
        np.array([leg.terms.style or DEFAULT_STYLE for leg in legs]),
        rate * np.array([market.is_future for market in markets]),
        dt.datetime.combine(clock.date, clock.time) if clock.time else clock.date,
    )
    vol = np.where(price > 0, bsxl.div_iv(price, spot, strike, years, rate, *terms), typed)
    at_vol = bsxl.div_greeks(spot, strike, years, rate, np.where(np.isnan(vol), USUAL_VOL, vol), *terms)
    modelled, greeks = np.split(np.reshape(at_vol, (len(legs), -1))[:, :5], [1], axis=1)
    halfway_to_most = (np.maximum(sign * (spot - strike), 0) + np.where(sign > 0, spot, strike)) / 2
    found = {}
    for i, row in enumerate(options):
        if np.isnan(vol[i]) and (np.isnan(usual := modelled[i, 0]) or usual < price[i] < halfway_to_most[i]):
            found[row] = Valuation(OUT_OF_REACH)
        elif np.isnan(vol[i]):
            found[row] = Valuation(TOO_LOW if price[i] < halfway_to_most[i] else TOO_HIGH)
        elif np.isfinite(greeks[i]).all():
            status = OK if vol[i] > 0 else NO_TIME_VALUE
            found[row] = Valuation(status, float(vol[i]), tuple(greeks[i].tolist()))
        else:
            found[row] = Valuation("no Greeks at this vol")
    return found


def _report(portfolio: Portfolio, notes: Notes) -> None:
    optioned = {leg.terms.underlying for leg in portfolio.legs if leg.is_option}
    if any(portfolio.markets[name].rate is None for name in optioned):
        notes.warn("no rate is given, so vols and Greeks assume 0%. Give --rate, such as --rate 4.5%.")
    if unpriced := [name for name, market in portfolio.markets.items() if market.spot is None]:
        flags = " ".join(map(spot_flag, unpriced[:20]))
        notes.warn(f"with no spot, the legs on {some(unpriced, 20)} are listed but not priced. Give {flags}.")
    if "VIX" in optioned:
        notes.warn("VIX options are priced on the spot, but each follows its own future.")
    if unsized := sorted({leg.terms.underlying for leg in portfolio.legs if leg.terms.multiplier is None}):
        notes.warn(
            f"the file does not show the multiplier of {some(unsized)}. Add a column headed Multiplier."
        )
    statuses = (valuation.status for valuation in portfolio.valuations)
    counts = Counter(OK if status == NO_RATE else status.partition(":")[0] for status in statuses)
    others = "; ".join(f"{count:,} {status}" for status, count in counts.most_common() if status != OK)
    notes.note(
        f"{counts[OK]:,} of {counted(len(portfolio.legs), 'leg')} are priced"
        + (f". The rest: {others}." if others else ".")
    )
