"""Multipliers, prices and costs for one unit, from the columns that a broker happens to give."""

import math
import re
import statistics
from collections.abc import Callable

from bsxl.market.contracts import FUTURES, STOCK_OPTION_MULTIPLIER, is_foreign_index
from bsxl.notes import Notes
from bsxl.read.positions.drafts import Draft
from bsxl.read.positions.holdings import Holding
from bsxl.words import shown, some

UNITS: dict[str, Callable[[Draft], float]] = {
    "for one unit": lambda leg: 1,
    "for one contract": lambda leg: leg.multiplier or math.nan,
    "for the whole position": lambda leg: abs(leg.quantity) * (leg.multiplier or math.nan),
}
FAR_OFF, NEAR = 15, 3  # ratios of cost to price, which show a column's unit where no profit does
LEAST_PRICE = 0.1  # a lower price is too coarsely rounded to show a multiplier
WIDE_GAP = 4  # a value within this factor of price times size may only rest on another price
Pairs = list[tuple[Holding, Draft]]


def set_amounts(pairs: Pairs, notes: Notes) -> None:
    if _prices_are_totals(pairs):
        notes.note(f"{shown(pairs[0][0].entry.header.heading('price'))} is the whole position's value.")
        for holding, _ in pairs:
            holding.numbers |= {"value": holding.numbers["price"], "price": math.nan}
    in_units = _counted_in_units(pairs)
    if in_units:
        notes.note("The file's profits show that its quantities count units, not contracts.")
    for holding, leg in pairs:
        leg.price = _price(holding, leg)
        leg.multiplier = _multiplier(holding, leg, in_units)
        value = holding.numbers["value"]
        if leg.price is None and leg.multiplier and not math.isnan(value) and leg.kind != "future":
            leg.price = abs(value / leg.quantity / leg.multiplier)
    _check_stocks(pairs, notes)
    odd = {f"{leg.underlying} {leg.multiplier:g}" for _, leg in pairs if leg.multiplier not in (None, 1, 100)}
    if (any(leg.is_option for _, leg in pairs) and not in_units) or odd:
        others = f", except for {some(sorted(odd), 8)}" if odd else ""
        notes.note(f"A contract is for 100 units where the file does not show otherwise{others}.")
    for role, usual in (("cost", "for one unit"), ("total-cost", "for the whole position")):
        for kind in ("option", "stock", "future"):
            chosen = [(h, leg) for h, leg in pairs if h.instrument.kind == kind and leg.cost is None]
            _set_costs([(h, leg) for h, leg in chosen if not math.isnan(h.numbers[role])], role, usual, notes)
    _set_costs_from_profits(pairs)


def _check_stocks(pairs: Pairs, notes: Notes) -> None:
    """A ticker may be a bond's or an unknown future's, or its price may be in pence."""
    stocks = (
        (h, leg, leg.price)
        for h, leg in pairs
        if leg.kind == "stock" and leg.price and leg.price >= LEAST_PRICE
    )
    sizes = ((h, _round(abs(h.numbers["value"] / leg.quantity / price))) for h, leg, price in stocks)
    if odd := [h.entry.where for h, size in sizes if size and not 1 / WIDE_GAP < size < WIDE_GAP]:
        notes.warn(
            f"the value is far from price times quantity, but the row is counted as stock: {some(odd)}."
        )


def _set_costs_from_profits(pairs: Pairs) -> None:
    for holding, leg in pairs:
        header, profit = holding.entry.header, holding.numbers["profit"]
        since_bought = re.search("(?i)unreali|open|total", header.heading("profit"))
        has_cost = header.columns.keys() & {"cost", "total-cost"}
        if since_bought and not has_cost and leg.price and leg.multiplier and not math.isnan(profit):
            leg.cost = max(round(leg.price - profit / leg.quantity / leg.multiplier, 9), 0)


def _prices_are_totals(pairs: Pairs) -> bool:
    """A column headed Mark may hold what the position is worth. Its quotes or its values then show it."""
    signs = []
    for holding, leg in pairs:
        price, value, ask = (abs(holding.numbers[role]) for role in ("price", "value", "ask"))
        size = abs(leg.quantity) * (STOCK_OPTION_MULTIPLIER if leg.is_option else 1)
        on_future = leg.kind == "future" or holding.instrument.on_future
        if price > 0 and ask > 0 and size > NEAR**2 and not on_future:
            signs.append(1 / NEAR < price / (ask * size) < 1.1)
        elif price > 0 and value > 0 and abs(leg.quantity) != 1:
            signs.append(price == value)
    return bool(signs) and all(signs)


def _counted_in_units(pairs: Pairs) -> bool:
    """As in India, where a quantity of 75 is one contract for 75."""
    sizes = [_by_profit(h, leg) for h, leg in pairs if leg.is_option and h.numbers["price"] >= LEAST_PRICE]
    return 2 * sizes.count(1) > len(sizes) and STOCK_OPTION_MULTIPLIER not in sizes


def _by_profit(holding: Holding, leg: Draft) -> float | None:
    move = holding.numbers["price"] - holding.numbers["cost"]
    return _round(holding.numbers["profit"] / leg.quantity / move) if move else None


def _price(holding: Holding, leg: Draft) -> float | None:
    """Some brokers give a price the sign of its position. A mid is fresher than a last trade."""
    numbers, heading = holding.numbers, holding.entry.header.heading("price").lower()
    price, mid = numbers["price"], (abs(numbers["bid"]) + abs(numbers["ask"])) / 2
    if leg.is_option and mid > 0 and numbers["ask"] and (math.isnan(price) or "last" in heading):
        return mid
    price = mid if math.isnan(price) and numbers["bid"] and numbers["ask"] else price
    if math.isnan(price) or (price == 0 and not leg.is_option):
        return None
    return price if leg.kind == "future" else abs(price)


def _multiplier(holding: Holding, leg: Draft, in_units: bool) -> float | None:
    it, numbers = holding.instrument, holding.numbers
    if leg.kind == "stock":
        return 1.0
    if numbers["multiplier"] > 0 or it.multiplier:
        return numbers["multiplier"] if numbers["multiplier"] > 0 else it.multiplier
    price = abs(numbers["price"])
    by_value = _round(abs(numbers["value"] / leg.quantity / price)) if price >= LEAST_PRICE else None
    by_profit = _by_profit(holding, leg)
    if by_value and by_value == by_profit:
        return by_value
    abroad = is_foreign_index(it.root) and not in_units
    if leg.is_option and not it.on_future and not abroad:
        # A value may rest on a mark and the price on an old trade, so only a wide gap shows another size.
        usual = 1.0 if in_units or it.on_coin else STOCK_OPTION_MULTIPLIER
        return by_value if by_value and not 1 / WIDE_GAP < by_value / usual < WIDE_GAP else usual
    return float(FUTURES[it.root]) if it.root in FUTURES else by_profit or by_value


def _round(size: float) -> float | None:
    """A contract's size has few digits. Anything else is an accident of two unrelated columns."""
    if not 0.01 <= size < 1e9:
        return None
    rounded = float(f"{size:.2g}" if size < 1000 else f"{size:.3g}")
    return (
        rounded if abs(size / rounded - 1) < 1e-3 and (rounded >= 1 or rounded in (0.01, 0.1, 0.5)) else None
    )


def _set_costs(pairs: Pairs, role: str, usual: str, notes: Notes) -> None:
    unit = _cost_unit(pairs, role, usual)
    if unit != usual:
        heading = shown(pairs[0][0].entry.header.heading(role))
        notes.note(f"For each {pairs[0][0].instrument.kind}, {heading} is taken to be {unit}.")
    for holding, leg in pairs:
        cost = abs(holding.numbers[role]) / UNITS[unit](leg)
        leg.cost = None if math.isnan(cost) else cost


def _cost_unit(pairs: Pairs, role: str, usual: str) -> str:
    """The file's own profits show it or, failing those, costs that are far from every price."""
    priced = [(abs(h.numbers[role]), h.numbers["profit"], leg, leg.price) for h, leg in pairs if leg.price]

    def explained(unit: str) -> int:
        sizes = ((c, p, leg, price, leg.quantity * (leg.multiplier or 0)) for c, p, leg, price in priced)
        return sum(
            abs((price - cost / UNITS[unit](leg)) * size - profit) <= 0.02 * abs(price * size)
            for cost, profit, leg, price, size in sizes
        )

    def distance(unit: str) -> float:
        ratios = (cost / UNITS[unit](leg) / abs(price) for cost, _, leg, price in priced)
        return statistics.median([abs(math.log(ratio)) for ratio in ratios if ratio > 0] or [0])

    units = sorted(UNITS, key=lambda unit: unit != usual)
    if explained(best := max(units, key=explained)):
        return best
    best = min(units, key=distance)
    cheap = all(price < 0.25 for *_, price in priced)  # what is nearly worthless may have cost anything
    clearly_better = distance(usual) > math.log(FAR_OFF) and distance(best) < math.log(NEAR)
    return best if clearly_better and not cheap else usual
