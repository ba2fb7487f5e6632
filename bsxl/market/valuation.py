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
from bsxl.market.clock import Clock
from bsxl.market.contracts import DEFAULT_STYLE
from bsxl.market.portfolio import Leg, Legs, Portfolio, Valuation
from bsxl.market.statuses import AT_GIVEN_VOL, EXPIRED, NO_TIME_VALUE, OK, OUT_OF_REACH, TOO_LOW, WORDS
from bsxl.market.underlying import Dividend, Market
from bsxl.notes import Notes
from bsxl.words import counted, some, spot_flag

NO_RATE = "at a rate of 0%: give --rate"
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
    for place, leg in enumerate(held.legs):
        market = held.markets[leg.terms.underlying]
        if leg.doubt:
            found[place] = Valuation(leg.doubt)
        elif leg.expiry and leg.expiry < clock.date:
            found[place] = Valuation(EXPIRED)
        elif market.spot is None:
            found[place] = Valuation(f"no spot: give {spot_flag(leg.terms.underlying)}")
        else:
            years = years_to(leg.expiry, leg.terms.last_trading_time or clock.close) if leg.expiry else 0.0
            by_dividends[market.dividends or ()].append(_Case(place, leg, market, years))

    for dividends, cases in by_dividends.items():
        cases.sort(key=attrgetter("years"))  # so that a batch has much the same dividends due
        for start in range(0, len(cases), BATCH):
            notes.progress(f"Solving for vols: {len(found):,} of {len(held.legs):,}")
            found |= _value_batch(cases[start : start + BATCH], dividends, clock)

    valuations = [found[place] for place in range(len(held.legs))]
    portfolio = Portfolio(held.legs, held.markets, clock, held.skipped, valuations)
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
        today=dt.datetime.combine(clock.date, clock.time) if clock.time else clock.date,
        underlying=["Future" if market.is_future else "Stock" for market in markets],
    )
    return {case.place: _valuation(case, row) for case, row in zip(cases, rows.tolist(), strict=True)}


def _valuation(case: _Case, row: Sequence[float]) -> Valuation:
    mark, vol, delta, gamma, vega, theta, _rho, code = row
    status = OUT_OF_REACH if math.isnan(code) else WORDS[code]  # with no code, an argument was out of range
    rate_matters = case.leg.is_option and status in (OK, NO_TIME_VALUE, AT_GIVEN_VOL, TOO_LOW)
    if status == OK and case.leg.terms.multiplier is None:
        status = "no multiplier"
    elif rate_matters and case.market.rate is None:
        status = NO_RATE if status == OK else f"{status} {NO_RATE}"
    if math.isnan(mark):
        return Valuation(status)
    return Valuation(status, vol if case.leg.is_option else None, (delta, gamma, vega, theta))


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
        f"Priced {counts[OK]:,} of {counted(len(portfolio.legs), 'leg')}"
        + (f". The rest: {others}." if others else ".")
    )
