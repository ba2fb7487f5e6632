"""Holidays and dividends, from the small files in which users list them."""

import datetime as dt
import os
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from bsxl.files import Refusal
from bsxl.market.calendars import market_names
from bsxl.market.contracts import bare_root, one_underlying
from bsxl.market.underlying import Dividend
from bsxl.notes import Notes
from bsxl.read.lists import Column, ListSchema, read_list
from bsxl.read.options import Options, Schedule

ANY_ROOT = ""
HOLIDAYS = ListSchema(
    {"date": Column("date", "date holidaydate holiday holidays day")},
    unwanted=r"early.?clos|clos\w* early|half.?day",
)
DIVIDENDS = ListSchema(
    {
        "ex-date": Column(
            "date",
            "exdate exdividenddate exdivdate exeffdate exdividend exdiv ex date",
            unlike=r"pay|paid|record|declar|announc|zahl",
            meaning="the ex-date, on which the stock drops",
        ),
        "amount": Column(
            "number",
            "amount cashamount dividendamount dividend dividends div cash",
            small=True,
            unlike=r"annual|year|\byr\b|p\.a|ttm|ltm|trailing|forward|fwd|indicated|yield|rate|%|total|received|price|shares",
            meaning="the cash a share of one payment",
        ),
        "root": Column("name", "root symbol ticker underlying stock", required=False),
    },
    unwanted=r"^((stock|reverse) )?split$|^stock dividend$|^spin.?off$|^cancell?ed$",
)


def read_holidays(
    source: str | os.PathLike[str], options: Options, notes: Notes
) -> str | tuple[dt.date, ...]:
    """The dates in a file or, where there is no such file, a market's name."""
    if os.path.isfile(source):
        return tuple(sorted({row["date"] for row in read_list(Path(source), HOLIDAYS, options, notes)}))
    name = os.fspath(source).strip().upper()
    if name not in market_names():
        raise Refusal(
            f"--holidays is {os.fspath(source)!r}, which is neither a file nor a market. "
            f"The markets are {', '.join(market_names())}."
        )
    return name


def read_dividends(path: Path, options: Options, notes: Notes) -> dict[str, Schedule]:
    """Each root's dividends. Those of a file that names no root are under ANY_ROOT."""
    rows = read_list(path, DIVIDENDS, options, notes)
    named = any(row["root"] for row in rows)
    schedules: dict[str, list[Dividend]] = defaultdict(list)
    for row in rows:
        if named and not row["root"]:
            raise Refusal(f"In {path}: {row['where']} has no root, though other rows do. Fill it in.")
        if row["amount"] is None or row["amount"] < 0:
            raise Refusal(f"In {path}: the amount on {row['where']} must be cash a share, and not negative.")
        schedules[row["root"] or ANY_ROOT].append(Dividend(row["ex-date"], row["amount"]))
    if any(len(set(schedule)) < len(schedule) for schedule in schedules.values()):
        notes.warn(f"{path.name} lists the same dividend twice, and both are counted.")
    return dict(schedules)


def schedule_of(root: str, schedules: Mapping[str, Schedule]) -> Schedule | None:
    """The dividends of a root's underlying, or None if it is not listed."""
    if root in schedules:
        return schedules[root]
    related = (name for name in schedules if name and bare_root(root) and one_underlying([name, root]))
    return schedules.get(next(related, ANY_ROOT))
