"""Each leg's multiplier, price and cost, held to the file's own arithmetic.

Quantity times multiplier times price is the value, and value less cost is the profit. Where a row can be read
in several ways, the first that agrees with both is taken. If none does, the leg is in doubt.
"""

import math
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bsxl.market.contracts import (
    CONTRACT_SIZES,
    STOCK_OPTION_MULTIPLIER,
    future_multipliers,
    is_adjusted,
    is_foreign_index,
)
from bsxl.read.positions.columns import column_name
from bsxl.read.positions.holdings import Doubt, Holding, by_table
from bsxl.read.positions.report import Report
from bsxl.words import some

UNITS = ("for one unit", "for one contract", "for the whole position")  # what a cost may be for
USUAL_UNIT = {"cost": UNITS[0], "total-cost": UNITS[2]}
FAR_OFF, NEAR = 15, 3  # ratios of cost to price, which show a column's unit where no profit does
ABSURD = 1000  # an option that has lost more than this factor of its cost has no price
NEARLY_WORTHLESS = 0.25  # an option at a lower price may have cost anything
FEE_A_TRADE, FEE_A_SHARE = 10, 0.015  # a profit may be net of so much commission
LEAST_IN_UNITS = 25  # a smaller quantity of options counts contracts, whatever the value says

_CHECK = (
    "Check the quantity, its sign and the prices. If the contract has another size, add a Multiplier column."
)
OTHER_VALUE = Doubt("does not match the file's value", _CHECK)
OTHER_PROFIT = Doubt("does not match the file's profit", _CHECK)
DAYS_PROFIT = Doubt(
    OTHER_PROFIT.status, "If that is not the profit since purchase, give --column profit=none."
)
CUT = Doubt(
    "its row is cut short", "A cell may be lost, and the others shifted. Fill it in, or add its separator."
)


class Reading(NamedTuple):
    price: float | None
    cost: float | None = None
    cost_unit: str = ""


def set_amounts(held: Sequence[Holding], report: Report) -> list[Holding]:
    """Gives those whose side is certain."""
    for table in by_table(held):
        _move_totals_out_of_prices(table)
    contracts = defaultdict(list)
    for holding in held:
        it = holding.instrument
        # Whether ordinary options are counted in contracts or in units is one matter for the whole file.
        is_ordinary = holding.is_option and len(set(_multipliers(holding))) == 2 and not it.on_future
        contracts[None if is_ordinary else (it.kind, it.root, it.on_future)].append(holding)
    for alike in contracts.values():
        _set_multipliers(alike)
    units = {holding.line: _set_price_and_cost(holding) for holding in held}
    for table in by_table(held):
        _set_unconfirmed_costs(table, units, report)
        profits = [holding for holding in table if not math.isnan(holding.numbers["profit"])]
        if len(profits) > 1 and all(
            h.doubt == OTHER_PROFIT and h.confirmed_by and not _fits(h, -1) for h in profits
        ):
            for holding in profits:
                holding.doubt = DAYS_PROFIT

    unusual = {
        f"{h.instrument.root} {h.multiplier:g}"
        for h in held
        if h.instrument.kind != "stock" and h.multiplier not in (None, 100)
    }
    if unusual:
        report.notes.note(f"Multipliers other than 100: {some(sorted(unusual), 8)}.")
    kept = []
    for holding in held:
        if holding.side_doubt and ("profit" not in holding.confirmed_by or _fits(holding, -1)):
            report.skip(holding.line, holding.side_doubt)
        else:
            kept.append(holding)
    return kept


def _move_totals_out_of_prices(table: Sequence[Holding]) -> None:
    """A column headed Mark may hold what the position is worth. Its values or its quotes then show it."""
    valued = [h for h in table if abs(h.numbers["price"] * h.numbers["value"]) > 0]
    all_values = all(h.numbers["price"] == h.numbers["value"] for h in valued) and any(
        abs(h.quantity) != 1 for h in valued
    )
    for holding in table:
        numbers = holding.numbers
        bid, ask = sorted((abs(numbers["bid"]), abs(numbers["ask"])))
        each = abs(numbers["price"] / holding.quantity) / (next(_multipliers(holding)) or math.nan)
        if all_values or (bid <= round(each, 9) <= ask < abs(numbers["price"]) / NEAR):
            numbers["value"], numbers["price"] = numbers["price"], math.nan


def _multipliers(holding: Holding) -> Iterator[float | None]:
    """First the usual one, or None. Then any others that the arithmetic may show."""
    it, stated = holding.instrument, holding.numbers["multiplier"]
    if it.kind == "stock":
        yield 1.0
    elif holding.entry["multiplier"] or it.multiplier:
        yield stated if stated > 0 else it.multiplier
    elif it.follows_a_future:
        listed = future_multipliers(it.root, holding.strike or abs(holding.numbers["price"]))
        yield from listed if listed else [holding.lot_size, *CONTRACT_SIZES]
    elif it.in_india or is_foreign_index(it.root):
        yield from (holding.lot_size, *CONTRACT_SIZES)
    else:
        yield 1.0 if it.on_coin else STOCK_OPTION_MULTIPLIER
        is_unusual = is_adjusted(it.root) or holding.entry["currency"].upper() not in ("", "USD")
        yield from CONTRACT_SIZES if is_unusual else (1.0,)


def _set_multipliers(alike: Sequence[Holding]) -> None:
    """A root's contracts have one size: that which agrees with the most rows, if no other does as well."""
    choices = [list(dict.fromkeys(_multipliers(holding))) for holding in alike]
    votes = Counter(
        size
        for holding, sizes in zip(alike, choices, strict=True)
        for size in sizes
        if size and len(sizes) > 1 and _fits(holding, size=size)
        if size != 1 or len(sizes) > 2 or _may_count_units(holding)
    )
    most = max(votes.values(), default=0)
    best = [size for size, count in votes.items() if count == most]
    for holding, sizes in zip(alike, choices, strict=True):
        holding.multiplier = best[0] if len(best) == 1 and best[0] in sizes else sizes[0]


def _may_count_units(holding: Holding) -> bool:
    """A value alone may be short of its multiplier, so then the quantity must be of whole contracts."""
    has_profit = not math.isnan(holding.numbers["profit"])
    return (
        abs(holding.quantity) >= LEAST_IN_UNITS
        if has_profit
        else holding.quantity % STOCK_OPTION_MULTIPLIER == 0
    )


def _fits(holding: Holding, sign: int = 1, size: float | None = None) -> bool:
    """Whether the arithmetic bears out that multiplier, or that sign on the quantity."""
    size = size or holding.multiplier or math.nan
    checks = (
        _checks(holding, reading, sign * holding.quantity, size) for reading in _readings(holding, size)
    )
    return any(found and all(found.values()) for found in checks)


def _readings(holding: Holding, size: float) -> Iterator[Reading]:
    """The ways to read a row's price and its cost, the likeliest first."""
    costs = [
        (sign * _cost(holding, role, unit, size), unit)
        for sign in (1, -1)  # rolling a short option can leave it a cost below zero
        for role, usual in USUAL_UNIT.items()
        for unit in sorted(UNITS, key=lambda unit: unit != usual)
        if not math.isnan(holding.numbers[role] + holding.numbers["profit"])
        and (sign > 0 or holding.numbers[role] < 0)
    ]
    quoted, mark = _quoted_prices(holding), abs(holding.numbers["value"] / holding.quantity / size)
    for price in quoted:
        yield from (Reading(price, *cost) for cost in costs) if costs else [Reading(price)]
    if not math.isnan(mark) and (quoted or holding.instrument.kind != "future"):
        # The value may rest on a mark that the row does not show. Something else must then bear out the size.
        bid, ask = sorted((abs(holding.numbers["bid"]), abs(holding.numbers["ask"])))
        is_sound = not quoted or bid <= mark <= ask
        yield from (
            Reading(mark, *cost) for cost in costs if is_sound or cost[0] == abs(holding.numbers["cost"])
        )
        if is_sound and not costs:
            yield Reading(mark)


def _quoted_prices(holding: Holding) -> list[float]:
    """Some brokers give a price the sign of its position. An option's mid is fresher than its last trade."""
    numbers, is_last = holding.numbers, "last" in holding.entry.header.heading("price").lower()
    price = numbers["price"] if holding.instrument.kind == "future" else abs(numbers["price"])
    has_mid = numbers["ask"] and (numbers["bid"] or holding.is_option)
    mid = (abs(numbers["bid"]) + abs(numbers["ask"])) / 2 if has_mid else math.nan
    prices = (mid, price) if holding.is_option and is_last else (price, mid)
    return [price for price in prices if not math.isnan(price) and (price or holding.is_option)]


def _cost(holding: Holding, role: str, unit: str, size: float) -> float:
    return abs(holding.numbers[role]) / (1, size, size * abs(holding.quantity))[UNITS.index(unit)]


def _checks(holding: Holding, reading: Reading, quantity: float, size: float) -> dict[str, bool]:
    """Whether the value and the profit agree, for each of them that can tell."""
    value, profit, units = abs(holding.numbers["value"]), holding.numbers["profit"], quantity * size
    if reading.price is None or math.isnan(size):
        return {}
    checks, worth = {}, abs(units * reading.price)
    quoted = _quoted_prices(holding)
    slack = abs(units) * _last_place(reading.price) if reading.price in quoted else rounding(value)
    # In the place of a future's value, some brokers show its profit or nothing.
    is_notional = holding.instrument.kind != "future" or value not in (0, abs(profit))
    if quoted and is_notional and not math.isnan(value):
        checks["value"] = abs(worth - value) <= slack + rounding(value)
    if reading.cost is not None:
        cost_slack = abs(units) * _last_place(reading.cost) if reading.cost_unit == UNITS[0] else 1
        fees = FEE_A_TRADE + FEE_A_SHARE * abs(quantity) * min(size, STOCK_OPTION_MULTIPLIER)
        slack += cost_slack + rounding(profit)
        checks["profit"] = -slack <= units * (reading.price - reading.cost) - profit <= slack + fees
    return checks


def _last_place(price: float) -> float:
    """A price may be rounded to this: a cent, or less if it shows more decimals. A 32nd counts as exact."""
    return 10.0 ** -max(2, len(f"{price:.6f}".rstrip("0").partition(".")[2]) + (price < 0.01))


def rounding(amount: float) -> float:
    return 0.5 if amount % 1 == 0 else 0.01


def _set_price_and_cost(holding: Holding) -> str:
    """Gives the unit of its cost, if its profit shows that."""
    size = holding.multiplier or math.nan
    tried = [
        (reading, _checks(holding, reading, holding.quantity, size)) for reading in _readings(holding, size)
    ]
    quoted = [one for one in tried if one[0].price in _quoted_prices(holding)]
    nearest = max(quoted or tried, key=lambda one: sum(one[1].values()), default=(Reading(None), {}))
    reading, checks = next((one for one in tried if all(one[1].values())), nearest)
    holding.price, holding.confirmed_by = reading.price, {name for name, agrees in checks.items() if agrees}
    if holding.entry.is_cut and len(holding.confirmed_by) < 2:
        holding.doubt = CUT
    elif failed := [name for name, agrees in checks.items() if not agrees]:
        holding.doubt = holding.doubt or (OTHER_VALUE if "value" in failed else OTHER_PROFIT)
    if "profit" not in holding.confirmed_by or holding.doubt == CUT or math.isnan(reading.cost or 0):
        return ""
    holding.cost = reading.cost
    return reading.cost_unit


def _set_unconfirmed_costs(table: Sequence[Holding], units: dict[int, str], report: Report) -> None:
    header = table[0].entry.header
    unknown = [holding for holding in table if holding.cost is None and holding.doubt != CUT]
    for role, usual in USUAL_UNIT.items():
        for kind in ("option", "stock", "future"):
            column = [h for h in table if h.instrument.kind == kind and not math.isnan(h.numbers[role])]
            wanted = [h for h in column if h.cost is None and h.doubt != CUT]
            shown = Counter(
                filter(
                    None, (units[h.line] for h in column if role == "cost" or math.isnan(h.numbers["cost"]))
                )
            )
            unit = max(shown, key=shown.__getitem__) if shown else _unit_by_prices(wanted, role, usual)
            if wanted and unit != usual and role in header.columns:
                report.notes.note(
                    f"For each {kind}, {column_name(header, header.columns[role])} is taken to be {unit}."
                )
            for holding in (h for h in wanted if not h.doubt or unit == UNITS[0]):  # else it needs the size
                cost = _cost(holding, role, unit, holding.multiplier or math.nan)
                is_absurd = holding.price is None and cost > (holding.strike or math.inf)
                holding.cost = None if math.isnan(cost) or is_absurd else cost
    if re.search("(?i)unreali|open|total", header.heading("profit")):  # and so not just the day's
        for holding in unknown:
            profit = holding.numbers["profit"]
            if holding.cost is None and holding.price and holding.multiplier and not math.isnan(profit):
                holding.cost = round(holding.price - profit / holding.quantity / holding.multiplier, 9)
                if holding.cost < 0:
                    holding.cost, holding.doubt = None, holding.doubt or OTHER_PROFIT


def _unit_by_prices(column: Sequence[Holding], role: str, usual: str) -> str:
    """With no profits to show it, a column has its usual unit, unless its costs are far from every price."""
    priced = [(h, abs(h.price)) for h in column if h.price]

    def distance(unit: str) -> float:
        ratios = (_cost(h, role, unit, h.multiplier or math.nan) / price for h, price in priced)
        return statistics.median([abs(math.log(ratio)) for ratio in ratios if ratio > 0] or [0])

    best = min(sorted(UNITS, key=lambda unit: unit != usual), key=distance)
    clearly_better = distance(usual) > math.log(FAR_OFF) and distance(best) < math.log(NEAR)
    is_telling = any(price >= NEARLY_WORTHLESS for _, price in priced)
    # Stock seldom falls by two thirds and lands on its cost over its quantity.
    fits_stock = not any(h.is_option for h in column) and distance(usual) > math.log(NEAR) > 2 * distance(
        best
    )
    return (
        best if (clearly_better and is_telling) or fits_stock or distance(usual) > math.log(ABSURD) else usual
    )
