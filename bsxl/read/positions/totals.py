"""Where a file has totals, its rows must add up to them."""

import math
from collections.abc import Sequence
from itertools import accumulate, takewhile

from bsxl.read.positions.arithmetic import rounding
from bsxl.read.positions.holdings import Doubt, Holding, by_table
from bsxl.read.positions.instruments import TOTAL, other
from bsxl.read.positions.report import Report

REACH = 30  # a total is of the rows up to so many titles or other totals above or below it, or of all
MOST_ROWS = 500  # below a total that has no label
OFF_TOTAL = Doubt("does not add up to the file's total", "Check its row, or delete the total.")


def mark_totals(holdings: Sequence[Holding]) -> None:
    """A row with no price, whose value is that of the rows above or below it, is their total."""
    for table in by_table(holdings):
        since_last = whole = 0.0
        for place, holding in enumerate(table):
            value, it = holding.numbers["value"], holding.instrument
            unpriced = "price" in holding.entry.header.columns and not holding.entry["price"]
            sums_up = value and min(abs(value - since_last), abs(value - whole)) <= rounding(value)
            if (
                it.kind in ("stock", "unnamed")
                and unpriced
                and (sums_up or _sums_down(holding, table[place + 1 : place + MOST_ROWS]))
            ):
                holding.instrument = other(TOTAL, harmless=True)
            if _is_boundary(holding):
                since_last = 0.0
            elif not math.isnan(value):
                since_last, whole = since_last + value, whole + value


def _sums_down(holding: Holding, below: Sequence[Holding]) -> bool:
    """Rows that do not name their underlying are no account's: they are the group of a ticker."""
    named = takewhile(lambda row: row.instrument.root and row.entry["price"], below)
    value, sums = holding.numbers["value"], accumulate(row.numbers["value"] for row in named)
    return bool(holding.entry["quantity"]) and any(abs(value - so_far) <= rounding(value) for so_far in sums)


def _is_boundary(holding: Holding) -> bool:
    return holding.instrument.reason == TOTAL or sum(map(bool, holding.entry.row.cells)) == 1


def check_totals(holdings: Sequence[Holding], report: Report) -> None:
    for table in by_table(holdings):
        if role := next(
            (r for r in ("value", "profit", "total-cost") if r in table[0].entry.header.columns), None
        ):
            _check_table(table, role, [h for h in holdings if not _is_boundary(h)], report)


def _check_table(table: list[Holding], role: str, everything: list[Holding], report: Report) -> None:
    # A total may leave out the cash, and may net amounts that are written with no sign.
    amounts = [_amounts(holding, role) for holding in table]
    running = [[0.0, *accumulate(way)] for way in zip(*amounts, strict=True)]
    whole_file = [sum(way) for way in zip(*(_amounts(holding, role) for holding in everything), strict=True)]
    slack = [0.0, *accumulate(rounding(amount[0]) for amount in amounts)]
    edges = [-1, *(i for i, holding in enumerate(table) if _is_boundary(holding)), len(table)]
    one_currency = len({holding.entry["currency"] for holding in table} - {""}) < 2
    for place, row in enumerate(edges[1:-1], 1):
        total = table[row].numbers[role]
        if table[row].instrument.reason != TOTAL or math.isnan(total):
            continue
        nearest = table[edges[place - 1] + 1 : row]
        spans = [(start + 1, row) for start in (*edges[max(place - REACH, 0) : place][::-1], -1)]
        spans += [(row, end) for end in (*edges[place + 1 : place + REACH], len(table))]
        matching = (
            (start, end)
            for start, end in spans
            if any(abs(sums[end] - sums[start] - total) <= slack[end] - slack[start] + 1 for sums in running)
        )
        if span := next(matching, None):
            for holding in nearest if span[1] == row else table[row : edges[place + 1]]:
                if role == "value" and not math.isnan(holding.numbers[role]):
                    holding.confirmed_by.add("total")
        elif any(abs(amount - total) <= slack[-1] + 1 for amount in whole_file):
            continue
        elif one_currency or (
            nearest and {h.entry["currency"] for h in nearest} == {table[row].entry["currency"]}
        ):
            report.notes.warn(
                f"the rows do not add up to the total on {report.where(table[row].line)}, so one may be "
                "missing, repeated or wrong."
            )
            for holding in nearest:
                if not holding.confirmed_by:
                    holding.doubt = holding.doubt or OFF_TOTAL


def _amounts(holding: Holding, role: str) -> tuple[float, float, float]:
    """A row's share of a total: as it is written, unless it is cash, and with the sign of its side."""
    amount = holding.numbers[role]
    if math.isnan(amount) or _is_boundary(holding):
        return 0.0, 0.0, 0.0
    signed = -abs(amount) if holding.quantity < 0 and role != "profit" else amount
    return amount, 0.0 if holding.instrument.harmless else amount, signed
