"""From a file's rows to its legs: the whole journey, in `legs_of`."""

import datetime as dt
from collections import defaultdict

from bsxl.files import Refusal
from bsxl.market.calendars import FRIDAY, last_trading_day
from bsxl.market.clock import CLOSE, Clock
from bsxl.market.contracts import OPEN
from bsxl.market.portfolio import Legs, Skipped
from bsxl.market.underlying import Dividend, Market
from bsxl.read.positions.drafts import Draft, Underlying
from bsxl.read.positions.legs import read_legs
from bsxl.read.positions.lots import Holding, gather
from bsxl.read.positions.request import Request
from bsxl.read.positions.scan import scan_rows
from bsxl.read.positions.values import Values
from bsxl.read.schedules import ANY_ROOT, schedule_of
from bsxl.read.source import Rows
from bsxl.words import counted, shown, some


def legs_of(rows: Rows, request: Request) -> Legs:
    values = Values(scan_rows(rows, request), request)
    holdings = gather(values.holdings(), request)
    date, time = _moment(values, holdings, request)
    legs, underlyings = read_legs(holdings, values, date, request)
    skipped = [row for _, row in sorted(request.left_out)]
    _report_skipped(skipped, request)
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
    dividends = _dividends(legs, underlyings, request)
    markets = {
        name: Market(underlying.spot, underlying.is_future, request.rate, dividends.get(name))
        for name, underlying in underlyings.items()
    }
    return Legs([leg.finished() for leg in legs], markets, Clock(date, time), skipped)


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


def _dividends(
    legs: list[Draft], underlyings: dict[str, Underlying], request: Request
) -> dict[str, tuple[Dividend, ...]]:
    optioned = {leg.underlying for leg in legs if leg.is_option}
    shares = sorted(name for name in optioned if not underlyings[name].is_future)
    if request.dividends is None:
        if shares:
            request.note("No dividends are counted. --dividends FILE gives them.")
        return {}
    if ANY_ROOT in request.dividends and len(shares) > 1:
        raise Refusal(
            f"The dividends name no underlying, and options are held on {some(shares)}. Add a column headed "
            "Root."
        )
    listed = {name: schedule for name in shares if (schedule := schedule_of(name, request.dividends))}
    if none := [name for name in shares if name not in listed]:
        request.note(f"No dividends are listed for {some(none, 8)}.")
    return {name: tuple(Dividend(*row) for row in sorted(rows)) for name, rows in listed.items()}


def _report_skipped(skipped: list[Skipped], request: Request) -> None:
    by_reason = defaultdict(list)
    for row in skipped:
        by_reason[row.harmless, row.reason].append(
            f"{row.where} {shown(row.name)}" if row.name else row.where
        )
    for (harmless, reason), rows in by_reason.items():
        text = f"kipped {counted(len(rows), 'row')} ({some(rows, 8 if harmless else 20)}): {reason}."
        if harmless:
            request.note(f"S{text}")
        else:
            request.warn(f"s{text}")
