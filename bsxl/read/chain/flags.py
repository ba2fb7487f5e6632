"""What the user asks for, as typed after a flag or as passed from Python."""

import datetime as dt
import math
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from bsxl.files import Refusal
from bsxl.read.chain.job import Job
from bsxl.read.dates import ORDERS, find_date, find_time
from bsxl.read.numbers import read_number
from bsxl.read.reading import Reading
from bsxl.read.schedules import read_dividends, read_holidays

MOST_BARE_RATE = 0.25  # above this, a rate with no % sign is more likely a percentage
File = str | os.PathLike[str]


def make_job(
    *,
    date: str | dt.date | None = None,
    expiry: str | dt.date | None = None,
    spot: str | float | None = None,
    rate: str | float | None = None,
    div_yield: str | float | None = None,
    american: bool = False,
    dividends: File | None = None,
    holidays: File | Iterable[dt.date] | None = None,
    close: str | dt.time = "16:00",
    decimal: str | None = None,
    date_order: str | None = None,
    columns: Sequence[str] = (),
    sheet: str | None = None,
    price: str | None = None,
) -> Job:
    for name, given, choices in (
        ("decimal", decimal, ("point", "comma")),
        ("date_order", date_order, ORDERS),
    ):
        if given not in (None, *choices):
            raise Refusal(f"{name} is {given!r}, but must be one of {', '.join(choices)}.")
    job = Job(
        american=american, decimal=decimal, date_order=date_order, columns=columns, sheet=sheet, price=price
    )
    job.date, job.time = date_flag("--date", date, date_order, job)
    job.expiry = date_flag("--expiry", expiry, date_order)[0]
    job.spot = number_flag("--spot", spot, decimal)
    if job.spot is not None and job.spot <= 0:
        raise Refusal(f"--spot is {spot}, but must be above zero.")
    job.rate = rate_flag("--rate", rate)
    job.div_yield = rate_flag("--div-yield", div_yield) or 0.0
    job.close = time_flag("--close", close)
    if isinstance(holidays, str | os.PathLike):
        job.holidays = read_holidays(holidays, job)
    elif holidays is not None:
        job.holidays = tuple(day for each in holidays if (day := date_flag("A holiday", each, date_order)[0]))
    if dividends is not None:
        job.dividends = read_dividends(Path(dividends), job)
    return job


def date_flag(
    flag: str, given: str | dt.date | None, order: str | None, reading: Reading | None = None
) -> tuple[dt.date | None, dt.time | None]:
    if given is None:
        return None, None
    if spelled := find_date(str(given)):
        days = {spelled.under(choice) for choice in ([order] if order else ["dmy", "mdy"])} - {None}
        if len(days) == 1:
            if reading and spelled.time and not spelled.exchange_time():
                reading.warn(
                    f"{flag} is in UTC, so only its day is used. Give the time on the exchange's own clock."
                )
            return days.pop(), spelled.exchange_time()
    raise Refusal(f"{flag} is {given!r}, which is not one clear date. Write it as 2025-06-17.")


def time_flag(flag: str, given: str | dt.time) -> dt.time:
    time = find_time(str(given).lower())[0]
    if time is None:
        raise Refusal(f"{flag} is {given!r}, which is no time of day. Write it as 16:00.")
    return time


def number_flag(
    flag: str, given: str | float | None, mark: str | None, percent: bool = False
) -> float | None:
    if given is None:
        return None
    if not isinstance(given, str):
        if math.isfinite(given):
            return float(given)
    elif (number := read_number(given.strip(), percent)) and (
        mark or not (number.ambiguous and "," in given)
    ):
        return number.value(mark or "point")
    raise Refusal(f"{flag} is {given!r}, which is not one clear number. Write it as 1234.5.")


def rate_flag(flag: str, given: str | float | None) -> float | None:
    rate = number_flag(
        flag, given.replace(",", ".") if isinstance(given, str) else given, "point", percent=True
    )
    if rate and "%" not in str(given) and abs(rate) > MOST_BARE_RATE:
        raise Refusal(f"{flag} {given} would be {rate:.0%} a year. For {given} percent, write {given}%.")
    if rate and abs(rate) > 1:
        raise Refusal(f"{flag} is {given}, but must lie between -100% and 100%.")
    return rate
