"""Rows that belong together: a name over its legs, and a position over the tax lots that repeat it."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from bsxl.read.cells import is_date
from bsxl.read.dates import MONTH, fold
from bsxl.read.positions.holdings import SUMS, Doubt, Holding
from bsxl.read.positions.instruments import ACCOUNT, LONGEST_TICKER, Instrument, month_in
from bsxl.read.positions.report import Report
from bsxl.read.vendors import InteractiveBrokers
from bsxl.words import plain_name, some

LOT = "a tax lot of a position that is counted whole"
# How an option's name starts if it leaves out its underlying, and not just spells it in some unknown way.
ROOTLESS = re.compile(rf"$|[\d$]|{MONTH}|(call|put)\b(?! +[a-z])")
MAY_BE_A_TOTAL = Doubt("may be the total of the rows below it", "Delete it, or put the others into one row.")
MOST_LOTS = 2_000  # the search for the lots of one position stops there


def gather(holdings: list[Holding], report: Report) -> list[Holding]:
    """Give each row its underlying, and leave out those that repeat others."""
    kept = []
    for _, table in groupby(holdings, key=lambda holding: holding.entry.header.headings):
        kept += _without_lots(_named(_without_marked_lots(list(table), report), report), report)
    return kept


def _key(holding: Holding) -> tuple[object, ...]:
    """The same for two rows that hold one instrument in one account."""
    it, entry = holding.instrument, holding.entry
    expiry = it.expiry and it.expiry.readings
    return it.kind, it.root, it.sign, it.strike or entry["strike"], expiry, it.month, entry["account"]


def _without_marked_lots(table: list[Holding], report: Report) -> list[Holding]:
    def is_lot(holding: Holding) -> bool:
        return bool(InteractiveBrokers.LOT_LEVEL.fullmatch(holding.entry["level"]))

    whole = {_key(holding) for holding in table if not is_lot(holding)}
    repeats = [is_lot(h) and (_key(h) in whole or h.instrument.kind == "unnamed") for h in table]
    for holding in (holding for holding, repeat in zip(table, repeats, strict=True) if repeat):
        report.skip(holding.line, LOT, harmless=True)
    return [holding for holding, repeat in zip(table, repeats, strict=True) if not repeat]


def _adding_up(
    table: list[Holding], first: int, belongs: Callable[[Holding, Holding], bool]
) -> list[Holding]:
    """The next rows that belong to one, if their quantities add up to its own."""
    total, whole = 0.0, table[first]
    for i in range(first + 1, min(len(table), first + MOST_LOTS)):
        if not belongs(whole, table[i]):
            break
        total += table[i].quantity
        if math.isclose(abs(total), abs(whole.quantity), abs_tol=1e-3):
            return table[first + 1 : i + 1]
    return []


def _is_nameless_part(whole: Holding, part: Holding) -> bool:
    """A lot or a second listing has no ticker, and no other price unless it is one month of a future."""
    same_price = (
        not (part.entry["price"] and whole.entry["price"]) or part.numbers["price"] == whole.numbers["price"]
    )
    a_month = whole.instrument.kind == "future" and month_in(part.entry.name) > 0
    return part.instrument.kind == "unnamed" and (same_price or a_month)


def _is_part_of_group(whole: Holding, part: Holding) -> bool:
    """Under a ticker stands its company, whose name may look like another ticker: FORD, under F."""
    same = all(whole.numbers[role] == part.numbers[role] for role in ("quantity", "price", "cost"))
    return _is_nameless_part(whole, part) or (
        same and whole.instrument.kind == part.instrument.kind == "stock"
    )


def _named(table: list[Holding], report: Report) -> list[Holding]:
    """A row with only a ticker heads the rows below it, which then need not name their underlying."""
    grouped = any(holding.instrument.is_listed_option and not holding.instrument.root for holding in table)
    belongs = _is_part_of_group if grouped else _is_nameless_part
    kept: list[Holding] = []
    head = Instrument("unnamed")
    just_headed, i = False, 0
    while i < len(table):
        holding = table[i]
        it, entry = holding.instrument, holding.entry
        parts = _adding_up(table, i, belongs) if it.root or it.kind == "option" else []
        i += 1
        described = it.kind == "unnamed" or (
            it.kind == "stock" and (grouped or len(it.root) > LONGEST_TICKER)
        )
        if described and just_headed and entry["quantity"]:
            holding.instrument = replace(head, month=head.month or month_in(entry.name))
        elif it.kind == "unnamed" and entry["quantity"] and _is_called_stock(holding):
            holding.instrument = Instrument("stock", plain_name(entry.name[:60]))
        elif it.kind in ("unnamed", "other") and not entry["quantity"]:
            head, just_headed = it, False  # perhaps a new group, so the old name no longer holds
        elif it.kind == "option" and not it.root and ROOTLESS.match(fold(entry.name)):
            it.root, it.month, it.on_future = head.root, head.month, it.on_future or head.kind == "future"
        elif it.kind == "option" and it.root:
            head = Instrument("future" if it.on_future else "stock", it.root, month=it.month)
        elif it.root:
            head, heads_a_group = it, i < len(table) and _is_under(it, table[i].instrument, grouped)
            bare = not any(entry[role] for role in ("quantity", "contracts", "price", "cost"))
            bare &= heads_a_group or not (entry["value"] or entry["kind"])
            sums_up = it.kind == "future" or (not entry["price"] and any(p.entry["price"] for p in parts))
            if not entry.is_cut and (bare or (sums_up and parts and not any(map(_is_lot, parts)))):
                just_headed = True
                report.skip(holding.line, "heads the rows below it", harmless=True)
                continue
        just_headed &= head.kind == "future" and it.kind == "unnamed"  # it may have several months
        if parts and it.kind == "stock" and grouped:  # the head of a group has the sums of all its legs
            holding.numbers |= {role: sum(part.numbers[role] for part in parts) for role in SUMS}
        kept.append(holding)
        for part in parts:
            reason = LOT if _is_lot(part) else "repeats the row above"
            report.skip(part.line, reason, harmless=True)
        i += len(parts)
    if lines := [report.where(h.line) for h in kept if h.instrument.root and not h.entry.label]:
        report.notes.note(f"A row that names no underlying takes that of the row above: {some(lines, 8)}.")
    return kept


def _is_called_stock(holding: Holding) -> bool:
    is_private = ACCOUNT.search(holding.entry.name.upper()) or is_date(holding.entry.name)
    return bool(re.search("(?i)stock|equit|etf|stk|aktie", holding.entry["kind"])) and not is_private


def _is_under(head: Instrument, it: Instrument, grouped: bool) -> bool:
    return it.root == head.root or (it.kind != "other" and (grouped or not it.root))


def _is_lot(holding: Holding) -> bool:
    name = holding.entry.name
    return not name or is_date(name) or bool(re.search(r"(?i)\blot\b", name))


def _without_lots(table: list[Holding], report: Report) -> list[Holding]:
    """Rows of one name may be a total and its lots, or each a holding. Only dates or costs can tell."""
    kept, i = [], 0
    while i < len(table):
        whole = table[i]
        parts = (
            _adding_up(table, i, lambda a, b: _key(a) == _key(b))
            if whole.instrument.root and whole.quantity
            else []
        )
        kept.append(whole)
        i += 1
        if parts and _are_lots(whole, parts):
            for part in parts:
                report.skip(part.line, LOT, harmless=True)
            i += len(parts)
        elif len(parts) > 1 and not is_date(whole.entry["opened"]):
            whole.doubt = MAY_BE_A_TOTAL
    return kept


def _are_lots(whole: Holding, parts: list[Holding]) -> bool:
    if "opened" in whole.entry.header.columns and is_date(whole.entry["opened"]):
        return False
    if all(is_date(part.entry["opened"]) for part in parts):
        return True
    if len({part.entry["cost"] + part.entry["total-cost"] for part in parts}) < 2:
        return False
    average = sum(part.numbers["cost"] * part.quantity for part in parts) / whole.quantity
    total = sum(part.numbers["total-cost"] for part in parts)
    return abs(average - whole.numbers["cost"]) < 0.006 or abs(total - whole.numbers["total-cost"]) < 0.02
