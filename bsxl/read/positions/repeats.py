"""A position is counted once, though a file may list it in several tables, or on several days."""

import datetime as dt
import math
import re
from collections import defaultdict
from collections.abc import Sequence

from bsxl.read.converter import Converter
from bsxl.read.dates import read_date
from bsxl.read.positions.columns import section_of
from bsxl.read.positions.holdings import SUMS, Doubt, Holding
from bsxl.read.positions.report import Report
from bsxl.read.positions.underlyings import name_key

DETAIL = re.compile(r"\b(summary|details?|lots?)\b")  # in a title, these set apart tables with one header
SAME_COST = 0.02  # two tables' costs may differ by this share, as when only one counts the fees
TWICE = Doubt("may be listed twice", "Delete the repeat, or put both quantities in one row.")
Key = tuple[object, ...]


def once_each(held: Sequence[Holding], convert: Converter, today: dt.date, report: Report) -> list[Holding]:
    held = _of_one_table(_of_one_day(held, convert, today, report), report)
    seen = set()
    for holding in held:
        row = (_key(holding), *holding.entry.row.cells)
        if row in seen:
            holding.doubt = TWICE
        seen.add(row)
    return held


def _key(holding: Holding) -> Key:
    it = holding.instrument
    expiry = holding.expiry if holding.is_option else it.month
    return it.kind, name_key(it.root), it.sign, expiry, holding.strike


def _of_one_day(
    held: Sequence[Holding], convert: Converter, today: dt.date, report: Report
) -> Sequence[Holding]:
    """Where positions are listed day after day, those of the last day up to the valuation date."""
    dates = {text: read_date(text) for text in {holding.entry["date"] for holding in held}}
    listed = {(_key(holding), holding.entry["account"], holding.entry["date"]) for holding in held}
    if len(listed) == len({one[:2] for one in listed}) or not all(dates.values()):
        return held
    days = {text: convert.day(date) for text, date in dates.items() if date}
    last = max((day for day in days.values() if day <= today), default=min(days.values()))
    for holding in held:
        if days[holding.entry["date"]] != last:
            report.skip(holding.line, f"of another day than {last}", harmless=True)
    return [holding for holding in held if days[holding.entry["date"]] == last]


def _of_one_table(held: Sequence[Holding], report: Report) -> list[Holding]:
    """Where two tables hold the same quantity of a contract, that with more columns is kept."""
    tables: dict[Key, dict[Key, list[Holding]]] = defaultdict(lambda: defaultdict(list))
    for holding in sorted(held, key=lambda holding: -len(holding.entry.header.columns)):
        level = DETAIL.search(holding.entry.title)
        tables[holding.entry.header.headings, level and level[0]][_key(holding)].append(holding)
    counted: dict[Key, list[Holding]] = defaultdict(list)
    for table in tables.values():
        repeats = {key for key, rows in table.items() if key in counted and _same(rows, counted[key])}
        # Under two titles of their own, one holding alike in both may be two accounts' after all.
        if len(repeats) == 1 and _have_own_titles(table[key := next(iter(repeats))][0], counted[key][0]):
            repeats = set()
        for key, rows in table.items():
            if key in repeats:
                _complete(counted[key], rows)
                for holding in rows:
                    report.skip(holding.line, "listed in another table too, and counted once", harmless=True)
                continue
            if key in counted and not _in_other_accounts(rows, counted[key]):
                for holding in (*rows, *counted[key]) if repeats else rows:
                    holding.doubt = TWICE
            counted[key] += rows
    return sorted(
        (holding for rows in counted.values() for holding in rows), key=lambda holding: holding.line
    )


def _have_own_titles(holding: Holding, other: Holding) -> bool:
    titles = (holding.entry.title, other.entry.title)
    return (
        titles[0] != titles[1]
        and not any(map(DETAIL.search, titles))
        and not section_of(holding.entry.header)
    )


def _in_other_accounts(rows: Sequence[Holding], others: Sequence[Holding]) -> bool:
    accounts, other_accounts = ({holding.entry["account"] for holding in some} for some in (rows, others))
    return "" not in accounts | other_accounts and accounts.isdisjoint(other_accounts)


def _same(rows: Sequence[Holding], others: Sequence[Holding]) -> bool:
    quantity, other_quantity = (sum(holding.quantity for holding in some) for some in (rows, others))
    paid, other_paid = (sum(abs(h.quantity * h.numbers["cost"]) for h in some) for some in (rows, others))
    are_apart = abs(paid - other_paid) > SAME_COST * paid or _in_other_accounts(rows, others)
    return math.isclose(quantity, other_quantity, abs_tol=1e-3) and not are_apart


def _complete(kept: Sequence[Holding], repeats: Sequence[Holding]) -> None:
    roles = ["price", "bid", "ask", "spot", "multiplier", "iv"]
    if len(kept) == len(repeats) == 1:
        roles += ["cost", *SUMS]
    for holding in kept:
        holding.expiry = holding.expiry or repeats[0].expiry
        holding.numbers |= {
            role: repeats[0].numbers[role] for role in roles if math.isnan(holding.numbers[role])
        }
