"""From legs to a portfolio: each leg's vol and Greeks from `LEG_VALUE`, or the reason why it has none."""

import datetime as dt
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from operator import attrgetter
from typing import NamedTuple

import bsxl
from bsxl.catalogue import args
from bsxl.formulas.leg import NOT_GIVEN
from bsxl.market import unknowns
from bsxl.market.clock import Clock
from bsxl.market.contracts import DEFAULT_STYLE
from bsxl.market.portfolio import Leg, Legs, Portfolio, Valuation
from bsxl.market.statuses import EXPIRED, OK, OUT_OF_REACH, WORDS
from bsxl.market.underlying import Dividend, Market
from bsxl.notes import Notes
from bsxl.words import counted, some, spot_flag

BATCH = 500  # legs between reports of progress


class _Case(NamedTuple):
    """A leg that has all that its valuation needs."""

    place: int  # among the legs
    leg: Leg
    market: Market
    years: float


def value(held: Legs, notes: Notes) -> Portfolio:
    clock = held.clock
    years_to = cache(clock.years)
    found: dict[int, Valuation] = {}
    by_dividends: dict[tuple[Dividend, ...], list[_Case]] = defaultdict(list)  # one call takes one table
    lacking: dict[str, set[str]] = defaultdict(set)
    for place, leg in enumerate(held.legs):
        market = held.markets[leg.terms.underlying]
        years = years_to(leg.expiry, leg.terms.last_trading_time or clock.close) if leg.expiry else 0.0
        missing = unknowns.lacks(leg, market, years, clock.date)
        for what in missing:
            lacking[what].add(leg.terms.underlying)
        if leg.doubt:
            found[place] = Valuation(leg.doubt)
        elif leg.expiry and leg.expiry < clock.date:
            found[place] = Valuation(EXPIRED)
        elif market.spot is None:
            found[place] = Valuation(f"no spot: give {spot_flag(leg.terms.underlying)}")
        elif missing:
            found[place] = Valuation(unknowns.STATUSES[missing[0]])
        else:
            by_dividends[market.dividends or ()].append(_Case(place, leg, market, years))

    for dividends, cases in by_dividends.items():
        cases.sort(key=attrgetter("years"))  # so that a batch has much the same dividends due
        for start in range(0, len(cases), BATCH):
            notes.progress(f"Solving for vols: {len(found):,} of {len(held.legs):,}")
            found |= _value_batch(cases[start : start + BATCH], dividends, clock)

    valuations = [found[place] for place in range(len(held.legs))]
    portfolio = Portfolio(held.legs, held.markets, clock, held.skipped, valuations)
    if remedy := unknowns.remedy(held, lacking):
        notes.warn(remedy)
    _report(portfolio, notes)
    return portfolio


def usable_vol(leg: Leg) -> float | None:
    """The file's vol, unless it is more than any function takes. Then it must not spoil a good price."""
    return leg.vol if leg.vol and args.VOL.allows(leg.vol) else None


def _value_batch(cases: Sequence[_Case], dividends: Sequence[Dividend], clock: Clock) -> dict[int, Valuation]:
    _, legs, markets, years = zip(*cases, strict=True)
    rows = bsxl.leg_value(
        price=[NOT_GIVEN if leg.price is None else leg.price for leg in legs],
        spot=[market.spot for market in markets],
        strike=[leg.strike or 0.0 for leg in legs],
        years=years,
        rate=[market.rate or 0.0 for market in markets],
        vol=[usable_vol(leg) or NOT_GIVEN for leg in legs],
        kind=[leg.kind for leg in legs],
        dividends=list(dividends),
        style=[leg.terms.style or DEFAULT_STYLE for leg in legs],
        borrow=[market.div_yield or 0.0 for market in markets],
        today=dt.datetime.combine(clock.date, clock.time) if clock.time else clock.date,
        underlying=["Future" if market.is_future else "Stock" for market in markets],
    )
    return {case.place: _valuation(case, row) for case, row in zip(cases, rows.tolist(), strict=True)}


def _valuation(case: _Case, row: Sequence[float]) -> Valuation:
    mark, vol, delta, gamma, vega, theta, _rho, code = row
    status = OUT_OF_REACH if math.isnan(code) else WORDS[code]  # with no code, an argument was out of range
    if status == OK and case.leg.terms.multiplier is None:
        status = "no multiplier"
    if math.isnan(mark):
        return Valuation(status)
    return Valuation(status, vol if case.leg.is_option else None, (delta, gamma, vega, theta))


def _report(portfolio: Portfolio, notes: Notes) -> None:
    if unsized := sorted({leg.terms.underlying for leg in portfolio.legs if leg.terms.multiplier is None}):
        notes.warn(
            f"the file does not show the multiplier of {some(unsized)}. Add a column headed Multiplier."
        )
    statuses = (valuation.status for valuation in portfolio.valuations)
    counts = Counter(status.partition(":")[0] for status in statuses)
    others = "; ".join(f"{count:,} {status}" for status, count in counts.most_common() if status != OK)
    notes.note(
        f"Priced {counts[OK]:,} of {counted(len(portfolio.legs), 'leg')}"
        + (f". The rest: {others}." if others else ".")
    )
