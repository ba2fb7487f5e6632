"""From a file's rows to legs with their vols and Greeks: the whole journey, in `analyse`."""

import datetime as dt
from collections import Counter, defaultdict

from bsxl.files import Refusal
from bsxl.market.calendars import FRIDAY, last_trading_day
from bsxl.market.clock import CLOSE
from bsxl.market.contracts import OPEN
from bsxl.market.leg_pricing import set_greeks
from bsxl.market.portfolio import NO_RATE, OK, Portfolio
from bsxl.read.positions.legs import read_legs, spot_flag
from bsxl.read.positions.lots import Holding, gather
from bsxl.read.positions.request import Request
from bsxl.read.positions.scan import scan_rows
from bsxl.read.positions.values import Values
from bsxl.read.schedules import ANY_ROOT, schedule_of
from bsxl.read.source import Rows
from bsxl.words import counted, shown, some


def analyse(rows: Rows, request: Request) -> Portfolio:
    values = Values(scan_rows(rows, request), request)
    holdings = gather(values.holdings(), request)
    date, time = _moment(values, holdings, request)
    legs, underlyings = read_legs(holdings, values, date, request)
    skipped = [row for _, row in sorted(request.left_out)]
    portfolio = Portfolio(date, time, request.rate or 0.0, legs, underlyings, skipped, request.notes)
    portfolio.rate_assumed = request.rate is None
    _report_skipped(portfolio, request)
    if not legs:
        raise Refusal("Found no call, put, stock or future: every row is skipped, for the reasons above.")
    header = holdings[0].entry.header
    roles = ("price", "cost" if header.heading("cost") else "total-cost")
    used = [
        f"{shown(header.heading(role))} as the {role.replace('-', ' ')}"
        for role in roles
        if header.heading(role)
    ]
    if used:
        request.note(f"Read {' and '.join(used)}. --column ROLE=HEADING chooses another.")
    _set_dividends(portfolio, request)
    set_greeks(portfolio, request.progress)
    _report(portfolio, request)
    return portfolio


def _moment(values: Values, holdings: list[Holding], request: Request) -> tuple[dt.date, dt.time | None]:
    if request.date:
        return request.date, request.time
    found = values.moment(holdings)
    if not found and any(holding.instrument.kind == "option" for holding in holdings):
        raise Refusal("The file does not say on which day it was taken. Give --date YYYY-MM-DD.")
    date, time, source = found or (dt.date.today(), None, "today's date")
    if date.weekday() > FRIDAY and not any(
        h.instrument.contract and h.instrument.contract.crypto for h in holdings
    ):
        source = f"{source}, as the Friday before {date}"
        date, time = last_trading_day(date), None
    if time and time < OPEN:
        source += ". That is before New York opens, so the prices may be of the day before"
    time = time if time and time < CLOSE else None
    request.note(
        f"Valued on {date} at {f'{time:%H:%M}' if time else 'the close'}, from {source}. --date overrides it."
    )
    return date, time


def _set_dividends(portfolio: Portfolio, request: Request) -> None:
    optioned = {leg.underlying for leg in portfolio.legs if leg.is_option}
    shares = sorted(name for name in optioned if not portfolio.underlyings[name].is_future)
    if request.dividends is None:
        if shares:
            request.note("No dividends are counted. --dividends FILE gives them.")
        return
    if ANY_ROOT in request.dividends and len(shares) > 1:
        raise Refusal(
            f"The dividends name no underlying, and options are held on {some(shares)}. Add a column headed "
            "Root."
        )
    for name in shares:
        portfolio.underlyings[name].dividends = sorted(schedule_of(name, request.dividends) or [])
    if none := [name for name in shares if not portfolio.underlyings[name].dividends]:
        request.note(f"No dividends are listed for {some(none, 8)}.")


def _report_skipped(portfolio: Portfolio, request: Request) -> None:
    by_reason = defaultdict(list)
    for row in portfolio.skipped:
        by_reason[row.harmless, row.reason].append(
            f"{row.where} {shown(row.name)}" if row.name else row.where
        )
    for (harmless, reason), rows in by_reason.items():
        text = f"kipped {counted(len(rows), 'row')} ({some(rows, 8 if harmless else 20)}): {reason}."
        if harmless:
            request.note(f"S{text}")
        else:
            request.warn(f"s{text}")


def _report(portfolio: Portfolio, request: Request) -> None:
    options = [leg for leg in portfolio.legs if leg.is_option]
    if options and request.rate is None:
        request.warn("no rate is given, so vols and Greeks assume 0%. Give --rate, such as --rate 4.5%.")
    if unpriced := [name for name, underlying in portfolio.underlyings.items() if underlying.spot is None]:
        flags = " ".join(map(spot_flag, unpriced[:20]))
        request.warn(
            f"with no spot, the legs on {some(unpriced, 20)} are listed but not priced. Give {flags}."
        )
    if any(leg.underlying == "VIX" for leg in options):
        request.warn("VIX options are priced on the spot, but each follows its own future.")
    if unsized := sorted({leg.underlying for leg in portfolio.legs if leg.multiplier is None}):
        request.warn(
            f"the file does not show the multiplier of {some(unsized)}. Add a column headed Multiplier."
        )
    counts = Counter(OK if leg.status == NO_RATE else leg.status.partition(":")[0] for leg in portfolio.legs)
    others = "; ".join(f"{count:,} {status}" for status, count in counts.most_common() if status != OK)
    request.note(
        f"{counts[OK]:,} of {counted(len(portfolio.legs), 'leg')} are priced"
        + (f". The rest: {others}." if others else ".")
    )
