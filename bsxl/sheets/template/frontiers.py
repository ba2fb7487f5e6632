"""Steps against error for every method, as Error map lists and draws them."""

import math
import re

from bsxl.compare.methods import Method, any_strike, frontier, percent
from bsxl.excel.model import Area, Chart, Series, Value
from bsxl.excel.page import Page
from bsxl.excel.styles import GREY, SERIES_COLOURS, WHOLE, marker
from bsxl.excel.table import Column

DRAWN_AS_EXACT = 1e-9  # a log axis cannot show 0


def drawn(methods: list[Method]) -> list[Method]:
    """Those that answer everywhere within 2 sd, and so have a place on the chart."""
    return [method for method in any_strike(methods) if method.errors[-1] < math.inf]


def label(method: Method) -> str:
    return method.name.partition("_")[2]


def crowded(method: Method, methods: list[Method]) -> bool:
    """Whether its label must go above it, to make way for that of a method just below."""
    steps, error = method.steps.total, method.errors[-1]
    return any(abs(m.steps.total / steps - 1) < 0.1 and error / 2.5 < m.errors[-1] < error for m in methods)


def _cell(error: float) -> tuple[Value, str]:
    """An error, and a number format that shows its two digits."""
    if not error:
        return DRAWN_AS_EXACT, '"exact"'
    words = percent(error)
    return (words, "") if error == math.inf else (error, re.sub(r"\d", "0", words))


def show(page: Page, key: str, title: str, methods: list[Method], area: Area) -> None:
    """A table at the page's row, and its chart in `area`."""
    best = frontier(methods)
    others = [m for m in drawn(methods) if m not in best]
    rows = list(dict.fromkeys(best + others + any_strike(methods)))
    errors = {"vol": ("Of the vol", [_cell(m.errors[-1]) for m in rows])}
    if methods[0].money:
        errors["money"] = ("Of ATM price", [_cell(m.money[-1]) for m in rows])
    columns = [
        Column("", "Function", role="label", values=[m.name for m in rows]),
        Column(f"{key}_steps", "Steps", WHOLE, values=[m.steps.total for m in rows]),
    ]
    for measure, (header, cells) in errors.items():
        columns.append(Column(f"{key}_{measure}", header, values=[value for value, _ in cells]))
    remarks = ["on the frontier" if m in best else "" for m in rows]
    columns.append(Column("", "", role="remark", values=remarks, span=area.column - len(columns)))
    page.section(f"{title}: steps, and the worst error within 2 sd", span=area.column)
    table = page.table(columns)
    for measure, (_, cells) in errors.items():
        page.formats(f"{key}_{measure}", (number_format for _, number_format in cells))

    def points(name: str, these: list[Method], position: str) -> Series:
        colour = SERIES_COLOURS[0] if these is best else GREY
        options = {
            "line": {"color": colour, "width": 1.5} if these is best else {"none": True},
            "marker": marker(colour, 6),
            "data_labels": {
                "value": True,
                "custom": [
                    {"value": label(m), "position": "above" if crowded(m, methods) else position}
                    for m in these
                ],
                "position": position,
                "font": {"size": 8, "color": colour},
            },
        }
        top = table.top + rows.index(these[0])
        x, y = (table[f"{key}_{axis}"]._replace(row=top, rows=len(these)) for axis in ("steps", "vol"))
        return Series(name, x, y, options)

    series = [
        points("Frontier: nothing as cheap is better", best, "left"),
        points("The others", others, "right"),
    ]
    x_axis = {
        "name": "Steps",
        "log_base": 10,
        "min": 10,
        "max": 2 * methods[-1].steps.total,
        "num_format": "0",
    }
    y_axis = {
        "name": "Worst error, as a share of the vol",
        "log_base": 10,
        "min": DRAWN_AS_EXACT / 10,
        "max": 100,
        "num_format": "0E+00",
    }
    page.sheet.charts.append(Chart(f"{title}: steps against error", area, x_axis, y_axis, series))
