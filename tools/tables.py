"""The measured tables of docs/methods.md, which stand between pairs of HTML comments."""

import re
from collections.abc import Iterable

from bsxl.compare.american import STEPS_FOR, american_methods
from bsxl.compare.methods import (
    GRID,
    TOTAL_VOLS,
    Grid,
    Method,
    delta_methods,
    frontier,
    percent,
    price_methods,
    vol_methods,
)
from bsxl.compare.spread import SCORING
from bsxl.trace.steps import RULE
from tools.reference import row

OURS = ("BS_QUICK", "BS_FINE", "IV_MENTAL", "IV_QUICK", "IV_FINE")
BEYOND = {  # each column's total vols, and its reach in standard deviations
    "v = 1, at the money": ((1,), 0),
    "v = 1, 2 sd": ((1,), 2),
    "v = 2, at the money": ((2,), 0),
    "v = 2, 2 sd": ((2,), 2),
    "4 sd": (TOTAL_VOLS, 4),
    "8 sd": (TOTAL_VOLS, 8),
    "19 sd": (TOTAL_VOLS, 19),
}


def table(titles: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """Functions down the side, and figures beside them."""
    header = ["Function", *titles]
    return "\n".join(
        [row(*header), "|---" + "|--:" * (len(header) - 1) + "|", *(row(*cells) for cells in rows)]
    )


def _methods(methods: list[Method]) -> str:
    best = frontier(methods)

    def cells(method: Method) -> list[object]:
        steps, errors = method.steps, [*map(percent, method.errors)]
        name = f"**`{method.name}`**" if method in best else f"`{method.name}`"
        shown = [errors[0], "", ""] if method.at_the_money else errors
        money = [percent(method.money[0 if method.at_the_money else -1])] if method.money else []
        return [name, steps.arithmetic, steps.functions, steps.normal, steps.total, *shown, *money]

    titles = ["Arithmetic", "exp, log, √", "N", "Steps", "At the money", "Within 1 sd", "Within 2 sd"]
    at_the_money_last = sorted(methods, key=lambda method: method.at_the_money)
    return table(titles + ["In money"] * bool(methods[0].money), map(cells, at_the_money_last))


def _beyond() -> str:
    grids = [Grid(*span) for span in BEYOND.values()]
    return table(BEYOND, ([f"`{name}`", *(percent(g.repriced_error(name)) for g in grids)] for name in OURS))


def filled(page: str) -> str:
    parts = {
        "prices": _methods(price_methods()),
        "vols": _methods(vol_methods()),
        "deltas": _methods(delta_methods()),
        "american": _methods(american_methods()),
        "beyond": _beyond(),
        "scoring": SCORING,
        "method": f"{RULE} {STEPS_FOR}\n\n{GRID}",
    }
    return re.sub(
        r"(<!-- (\w+) -->\n).*?(<!-- end -->)", lambda m: f"{m[1]}\n{parts[m[2]]}\n\n{m[3]}", page, flags=re.S
    )
