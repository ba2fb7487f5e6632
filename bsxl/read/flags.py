"""Checks what the user typed after a flag, or passed from Python, and makes the `Options`."""

import datetime as dt
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.read.dates import ORDERS, find_date, find_time
from bsxl.read.numbers import MOST_BARE_RATE, read_number
from bsxl.read.options import Options, Schedule
from bsxl.read.schedules import ANY_ROOT, read_dividends, read_holidays
from bsxl.words import plain_name

File = str | os.PathLike[str]
ByName = Mapping[str, str | float] | Iterable[str]  # {"SPX": 5000} or ["SPX=5000"]


def make_options(
    notes: Notes,
    *,
    date: str | dt.date | None = None,
    expiry: str | dt.date | None = None,
    spot: str | float | None = None,
    spots: ByName = (),
    div_yields: ByName = (),
    rate: str | float | None = None,
    div_yield: str | float | None = None,
    american: bool = False,
    european: bool = False,
    dividends: File | None = None,
    holidays: File | Iterable[dt.date] | None = None,
    close: str | dt.time | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
    columns: Sequence[str] = (),
    sheet: str | None = None,
    price: str | None = None,
) -> Options:
    """The files of dividends and holidays are read here too."""
    _check_choice("decimal", decimal, ("point", "comma"))
    _check_choice("date_order", date_order, ORDERS)
    if american and european:
        raise Refusal("Give --american or --european, not both.")
    notation = Options(decimal=decimal, date_order=date_order)
    written = find_date(str(date))
    return Options(
        decimal=decimal,
        date_order=date_order,
        columns=(columns,) if isinstance(columns, str) else tuple(columns),
        sheet=sheet,
        date=None if date is None else _day("--date", date, date_order),
        time=written.time if written else None,
        zone=written.zone if written else "",
        expiry=None if expiry is None else _day("--expiry", expiry, date_order),
        spot=None if spot is None else _spot(spot, decimal),
        spots=_spots(spots, decimal),
        div_yields=_div_yields(div_yields),
        rate=None if rate is None else _rate("--rate", rate),
        div_yield=None if div_yield is None else _rate("--div-yield", div_yield),
        american=american,
        european=european,
        close=None if close is None else _time("--close", close),
        holidays=None if holidays is None else _holidays(holidays, notation, notes),
        dividends=None if dividends is None else _dividends(dividends, notation, notes),
        price=price,
    )


def _check_choice(name: str, given: str | None, choices: Sequence[str]) -> None:
    if given not in (None, *choices):
        raise Refusal(f"{name} is {given!r}, but must be one of {', '.join(choices)}.")


def _day(flag: str, given: str | dt.date, order: str | None) -> dt.date:
    written = find_date(str(given))
    orders = [order] if order else ["dmy", "mdy"]
    days = {day for each in orders if written and (day := written.under(each))}
    if len(days) != 1:
        raise Refusal(f"{flag} is {given!r}, which is not one clear date. Write it as 2025-06-17.")
    return days.pop()


def _time(flag: str, given: str | dt.time) -> dt.time:
    time, _ = find_time(str(given).lower())
    if time is None:
        raise Refusal(f"{flag} is {given!r}, which is no time of day. Write it as 16:00.")
    return time


def _number(flag: str, given: str | float, mark: str | None, percent: bool = False) -> float:
    if isinstance(given, str):
        number = read_number(given.strip(), percent)
        if number and (mark or not (number.ambiguous and "," in given)):
            return number.value(mark or "point")
    elif given is not None and math.isfinite(given):
        return float(given)
    raise Refusal(f"{flag} is {given!r}, which is not one clear number. Write it as 1234.5.")


def _rate(flag: str, given: str | float) -> float:
    rate = _number(flag, given.replace(",", ".") if isinstance(given, str) else given, "point", percent=True)
    if "%" not in str(given) and abs(rate) > MOST_BARE_RATE:
        raise Refusal(f"{flag} {given} would be {rate:.0%} a year. For {given} percent, write {given}%.")
    if abs(rate) > 1:
        raise Refusal(f"{flag} is {given}, but must lie between -100% and 100%.")
    return rate


def _spot(given: str | float, mark: str | None) -> float:
    spot = _number("--spot", given, mark)
    if spot <= 0:
        raise Refusal(f"--spot is {given}, but must be above zero.")
    return spot


def _by_name(given: ByName) -> Iterable[tuple[str, str | float]]:
    typed = [given] if isinstance(given, str) else given
    return typed.items() if isinstance(typed, Mapping) else (text.rpartition("=")[::2] for text in typed)


def _div_yields(given: ByName) -> dict[str, float]:
    yields = {
        plain_name(name.strip()): _rate(f"--div-yield {name}".strip(), level)
        for name, level in _by_name(given)
    }
    if "" in yields:
        raise Refusal("--div-yield needs a name, as in --div-yield SPX=1.3%.")
    return yields


def _dividends(given: File, notation: Options, notes: Notes) -> dict[str, Schedule]:
    if isinstance(given, str) and given.strip().lower() == "none":
        return {ANY_ROOT: ()}
    return read_dividends(Path(given), notation, notes)


def _spots(given: ByName, mark: str | None) -> dict[str, float]:
    spots = {}
    for name, level in _by_name(given):
        spot = _number(f"--spot {name}".strip(), level, mark)
        if not name.strip() or spot <= 0:
            raise Refusal(f"--spot needs a name and a price above zero, as in --spot {name or 'SPX'}=5000.")
        spots[plain_name(name.strip())] = spot
    return spots


def _holidays(given: File | Iterable[dt.date], notation: Options, notes: Notes) -> str | tuple[dt.date, ...]:
    if isinstance(given, str | os.PathLike):
        return read_holidays(given, notation, notes)
    return tuple(_day("A holiday", day, notation.date_order) for day in given if day is not None)
