"""Holidays and dividends, from the small files in which users list them."""

import datetime as dt
import os
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from bsxl.files import Refusal
from bsxl.market.calendars import market_names
from bsxl.market.contracts import bare_root, one_underlying
from bsxl.read.plain import Column, read_table
from bsxl.read.reading import Reading

Schedule = list[tuple[dt.date, float]]  # ex-dates and amounts
ANY_ROOT = ""
HOLIDAYS = {"date": Column("date", "date holidaydate holiday holidays day")}
DIVIDENDS = {
    "ex-date": Column("date", "exdate exdividenddate exdivdate exeffdate exdividend exdiv ex date"),
    "amount": Column("number", "amount cashamount dividendamount dividend dividends div cash"),
    "root": Column("name", "root symbol ticker underlying stock", required=False),
}
STILL_OPEN = r"early.?clos|clos\w* early|half.?day"
NO_CASH = r"^((stock|reverse) )?split$|^stock dividend$|^spin.?off$|^cancell?ed$"


def read_holidays(source: str | os.PathLike[str], reading: Reading) -> str | tuple[dt.date, ...]:
    """The dates in a file or, where there is no such file, a market's name."""
    if os.path.isfile(source):
        return tuple(sorted({row["date"] for row in read_table(Path(source), HOLIDAYS, reading, STILL_OPEN)}))
    name = os.fspath(source).strip().upper()
    if name not in market_names():
        raise Refusal(
            f"--holidays is {os.fspath(source)!r}, which is neither a file nor a market. "
            f"The markets are {', '.join(market_names())}."
        )
    return name


def read_dividends(path: Path, reading: Reading) -> dict[str, Schedule]:
    """Each root's dividends. Those of a file that names no root are under ANY_ROOT."""
    rows = _dividend_rows(path, reading)
    named = any(row["root"] for row in rows)
    schedules: dict[str, Schedule] = defaultdict(list)
    for row in rows:
        if named and not row["root"]:
            raise Refusal(f"In {path}: {row['where']} has no root, though other rows do. Fill it in.")
        if row["amount"] is None or row["amount"] < 0:
            raise Refusal(f"In {path}: the amount on {row['where']} must be cash a share, and not negative.")
        schedules[row["root"] or ANY_ROOT].append((row["ex-date"], row["amount"]))
    for schedule in schedules.values():
        if len(set(schedule)) < len(schedule):
            reading.warn(f"{path.name} lists the same dividend twice, and both are counted.")
            break
    return dict(schedules)


def _dividend_rows(path: Path, reading: Reading) -> list[dict[str, Any]]:
    """Dividends are often declared to three decimals, so 1.906 is not taken to be in doubt. 1,906 is."""
    told = len(reading.notes)
    try:
        return read_table(path, DIVIDENDS, reading, NO_CASH)
    except Refusal:
        del reading.notes[told:]
        rows = read_table(path, DIVIDENDS, replace(reading, decimal=reading.decimal or "point"), NO_CASH)
        if any((row["amount"] or 0) >= 1000 for row in rows):
            raise
        return rows


def schedule_of(root: str, schedules: Mapping[str, Schedule]) -> Schedule | None:
    """The dividends of a root's underlying, or None if it is not listed."""
    if root in schedules:
        return schedules[root]
    kin = (name for name in schedules if name and bare_root(root) and one_underlying([name, root]))
    return schedules.get(next(kin, ANY_ROOT))
