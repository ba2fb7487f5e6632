"""The arguments that every function is tried on, made from its catalogue entry."""

import functools
import math
import random
from typing import NamedTuple

from bsxl.catalogue.entry import Table
from bsxl.catalogue.results import Grid, Row
from bsxl.runtime.examples import arguments, as_cells

NUMBER, ANY = "a number", "a number, or #NUM! where there is no answer"
BY_BUMPING = ("AMERICAN_GREEKS", "DIV_GREEKS", "LEG_VALUE")  # a difference of two prices over a small step
ONE_OF_EACH_SHAPE = (
    "BS_EXACT",
    "BS_GREEKS",
    "SERIES_MATRIX",
    "BS_CHECK",
    "TRADING_YEARS",
    "PARITY_FORWARD",
    "DIV_FORWARD",
)

FOR_ONE_KIND = ("BARRIER_SYMMETRY",)  # at its example's barrier, the rule has no answer for a put


class Case(NamedTuple):
    label: str
    args: list
    expected: object  # NUMBER, ANY, an error, or rows of those


@functools.cache
def example_cells(function):
    """By the argument's name. Some are another function's result, such as a fit, which is slow to repeat."""
    return {arg.name: as_cells(function.example.get(arg.name, arg.example)) for arg in function.args}


def filled(function, **changes):
    """Every argument of the example, the optional ones too, with these changes."""
    example = example_cells(function)
    return [as_cells(changes[name]) if name in changes else cells for name, cells in example.items()]


def cell_args(function):
    return [arg for arg in function.args if not isinstance(arg, Table)]


def outside(arg):
    return [value for value in (arg.low - 0.5, arg.high + 0.5) if math.isfinite(value)] + [
        arg.low
    ] * arg.exclusive


def argument_cases(function):
    for place, arg in enumerate(function.args):
        if isinstance(arg, Table):
            continue
        example = filled(function)[place]
        cells = {None: "#VALUE!", "abc": "#VALUE!", " ": "#VALUE!", "#N/A": "#N/A", "#DIV/0!": "#DIV/0!"}
        cells |= dict.fromkeys(outside(arg), "#NUM!")
        if arg.choices:
            cells |= {f" {word.title()} ": ANY for word in arg.choices} | {"*": "#VALUE!", 7: "#VALUE!"}
            cells |= dict.fromkeys(arg.numeric_choices, ANY if function.name in FOR_ONE_KIND else NUMBER)
        else:
            cells |= {
                f" {example} ": NUMBER,
                "1/2": "#VALUE!",
                "1,5": "#VALUE!",
                ",100.5": "#VALUE!",
                "5%%": "#VALUE!",
                f"\xa0{example}": NUMBER,
            }
        for cell, expected in [*cells.items(), (True, "#VALUE!")]:
            yield Case(f"{arg.name}={cell!r}", filled(function, **{arg.name: cell}), expected)
        if arg.low == 0 and not arg.exclusive:
            yield Case(f"{arg.name}=0", filled(function, **{arg.name: 0}), ANY)


def table_cases(function):
    example = dict(zip(function.args, filled(function), strict=True))
    for group in function.tables:

        def changed(change, tables=group):
            return filled(function, **{table.name: change(example[table]) for table in tables})

        def spoilt(table, cell):
            return changed(lambda rows: [[cell, *rows[0][1:]], *rows[1:]], [table])

        name, last = group[0].name, group[-1]
        yield Case(
            f"same: {name} with blank rows",
            changed(lambda r: [[None] * len(r[0]), *r, [""] * len(r[0])]),
            NUMBER,
        )
        yield Case(
            f"{name} blank",
            changed(lambda r: [[None] * len(r[0])] * 2),
            ANY if all(t.filler for t in group) else "#VALUE!",
        )
        yield Case(f"{name} an error", changed(lambda r: "#NUM!", [last]), "#NUM!")
        yield Case(
            f"{name} too wide",
            changed(lambda r, more=1 + last.spare_columns: [[*row, *[1.0] * more] for row in r * 2], [last]),
            "#VALUE!",
        )
        yield Case(f"same: {name} as text", spoilt(last, f" {example[last][0][0]!r} "), NUMBER)
        cells = {"abc": "#VALUE!", True: "#VALUE!", "#N/A": "#N/A"} | dict.fromkeys(
            outside(last.columns[0]), "#NUM!"
        )
        if group[1:] or last.columns[1:]:
            cells[None] = "#VALUE!"
        for cell, expected in cells.items():
            yield Case(f"{name} holds {cell!r}", spoilt(last, cell), expected)
        if group[1:]:
            yield Case(f"{name} misfit", changed(lambda rows: rows[1:], [last]), "#VALUE!")
        if len(last.columns) == 1:
            yield Case(
                f"same: {name} as a row", changed(lambda rows: [[row[0] for row in rows]], [last]), NUMBER
            )


def leftmost_cases(function):
    if len(cell_args(function)) > 1:
        first, *_, last = cell_args(function)
        yield Case("blank, error", filled(function, **{first.name: None, last.name: "#N/A"}), "#VALUE!")
        yield Case("error, blank", filled(function, **{first.name: "#N/A", last.name: None}), "#N/A")
        for value in outside(first):
            yield Case("range, error", filled(function, **{first.name: value, last.name: "#N/A"}), "#NUM!")


def range_cases(function):
    if not cell_args(function):
        return
    example = dict(zip(function.args, filled(function), strict=True))
    first, *rest = cell_args(function)
    column = [[example[first]], [None], ["#N/A"], [example[first]]]

    def case(label, cells, expected, last=None):
        return Case(
            label,
            filled(function, **{first.name: cells}, **({rest[-1].name: last} if last else {})),
            expected,
        )

    if isinstance(function.result, Grid):
        yield case("misfit: a range", column, "#VALUE!")
        return
    rows = isinstance(function.result, Row)
    expected = [[NUMBER], ["#VALUE!"], ["#N/A"], [NUMBER]]
    yield case("a column", column, expected)
    yield case(
        "a row", [[cell for (cell,) in column]], expected if rows else [[cell for (cell,) in expected]]
    )
    if rest:
        last = example[rest[-1]]
        grid = "#VALUE!" if rows else [row * 2 for row in expected]
        yield case("misfit: a grid" if rows else "a grid", column, grid, [[last, last]])
        yield case("misfit: 4 and 2", column, "#VALUE!", [[last], [last]])


def scattered_cases(function):
    draw = random.Random(function.name)

    def around(arg, example):
        if arg.choices:
            return draw.choice(list(arg.choices))
        return (
            example
            if arg.whole or isinstance(arg, Table)
            else example + draw.uniform(-9, 9)
            if arg.date
            else round(example * math.exp(draw.uniform(-0.25, 0.25)), 6)
        )

    for i in range(6):
        yield Case(f"scattered {i}", list(map(around, function.args, filled(function))), ANY)


def no_answer(function):
    """A row with no answer still has its status, which says why."""
    if isinstance(function.result, Row) and "status" in function.result.columns:
        return [[NUMBER if column == "status" else "#NUM!" for column in function.result.columns]]
    return "#NUM!"


def formula_cases(function):
    """Cases that reach the formula: its example, each kind of no answer, and arguments near the example."""
    yield Case("example", arguments(function), NUMBER)
    yield Case("all arguments", filled(function), NUMBER)
    for reason in function.reasons:
        args = filled(function, **reason.example)
        last = function.args[-1]
        leave_out = (
            last.none_leaves_out and last.name not in function.example and last.name not in reason.example
        )
        yield Case(reason.says, args[:-1] if leave_out else args, no_answer(function))
    yield from scattered_cases(function)


def input_cases(function):
    """Ranges, and each argument blank, as text, an error or past its limits. These follow the signature."""
    for more in (argument_cases, table_cases, leftmost_cases, range_cases):
        yield from more(function)


def cases(function):
    yield from formula_cases(function)
    yield from input_cases(function)
