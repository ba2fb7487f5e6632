"""The general path of a LAMBDA: it reads the arguments, broadcasts them to one grid, and calls the formula.

Inside it, `spot_in` is the argument `spot` once read, and `spot_at` one number of that. `zero` is 0 in the
shape of the result, but holds the leftmost error wherever an argument is bad.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from bsxl.catalogue.entry import Arg, Function, Table
from bsxl.catalogue.results import Grid, Row
from bsxl.lambdas import inputs
from bsxl.lambdas.tables import read_tables
from bsxl.trace.excel_rules import FORMULA_FN, ROW_FN
from bsxl.trace.tree import BSXL, PREFIX, XL, Tree, call, infix, lambda_of, let, quoted

Reader: TypeAlias = Callable[[Arg], Tree]
Define: TypeAlias = Callable[[str, Tree, str], str]  # adds a helper, from its name, text and comment

_MARK = {"made_by": quoted("bsxl")}  # `bsxl add` knows our functions by this, so it may never change
NO_ANSWER = "#NUM!"
IS_SINGLE = infix("=", "IFERROR(ROWS(zero)*COLUMNS(zero), 1)", 1)  # whether the result is one cell
# MAP takes a fixed number of arrays, so a helper that maps has a branch for each number that it serves.
# Each serves this many: fewer would take more names, and more would make each call slower.
COUNTS_A_HELPER = 5
HELPERS = {
    "BSXL.FITS": (
        "LAMBDA(cells, grid, IFERROR(AND(OR(ROWS(cells)=1, ROWS(cells)=ROWS(grid)), "
        "OR(COLUMNS(cells)=1, COLUMNS(cells)=COLUMNS(grid))), TRUE))",
        "Whether a range spreads over a grid with no padding.",
    ),
    # MAP cannot give a row for a cell. Halving copies each row a few times, where REDUCE would copy it often.
    "BSXL.STACK": (
        f"LAMBDA(cases, {ROW_FN}, IF(ROWS(cases)=1, {ROW_FN}(cases), LET(half, INT(ROWS(cases)/2), "
        f"VSTACK(BSXL.STACK(TAKE(cases, half), {ROW_FN}), BSXL.STACK(DROP(cases, half), {ROW_FN})))))",
        "A row of results for each row of a table.",
    ),
}


class Parts(NamedTuple):
    """What the general path is made from."""

    function: Function
    formula: Tree  # the traced formula: a helper's name, or a LAMBDA
    define: Define
    shared: str  # a name for its signature, if many functions have it


def public(function: Function, body: Tree) -> Tree:
    return lambda_of((f"[{arg.name}]" if arg.optional else arg.name for arg in function.args), body)


def marked(body: Tree) -> Tree:
    return let(_MARK, body)


def _summed(table: Table) -> Tree:
    """What a table adds to `zero`: one number, or its error."""
    return XL.SUM(f"{table.name}_in")


def _zero_of(values: Iterable[Tree]) -> Tree:
    return infix("*", 0, infix("+", *values))


def broadcast(value: Tree) -> Tree:
    return infix("+", "zero", value)


def all_fit(values: Iterable[Tree]) -> Tree:
    """Whether each broadcasts to the shape of the result. Single cells always do, and skip the tests."""
    tests = [BSXL.FITS(value, "zero") for value in values]
    return XL.IF(IS_SINGLE, "TRUE", XL.AND(*tests)) if tests else "TRUE"


def read_all(function: Function, reader: Reader = inputs.cleaned) -> dict[str, Tree]:
    """Names for a LET: each argument once read, and `zero`."""
    cells = {f"{arg.name}_in": reader(arg) for arg in cell_args(function)}
    zero = _zero_of(_summed(arg) if isinstance(arg, Table) else f"{arg.name}_in" for arg in function.args)
    return {**read_tables(function), **cells, "zero": zero}


def cell_args(function: Function) -> list[Arg]:
    return [arg for arg in function.args if not isinstance(arg, Table)]


def applied(formula: Tree, function: Function, cell: Reader) -> Tree:
    """The formula on the whole of each table, and on one `cell` of each other argument."""
    return call(formula, *(f"{a.name}_in" if isinstance(a, Table) else cell(a) for a in function.args))


def _mapped(define: Define, formula: Tree, values: list[Tree]) -> Tree:
    """A call of the helper that maps a formula over clean arguments. Zeros fill its spare places."""
    most = COUNTS_A_HELPER * math.ceil(len(values) / COUNTS_A_HELPER)
    least = most - COUNTS_A_HELPER + 1
    names = [f"x_{place}" for place in range(1, most + 1)]
    maps = [XL.MAP(*map(broadcast, names[:count]), FORMULA_FN) for count in range(least, most + 1)]
    found = broadcast(XL.IFERROR(XL.CHOOSE(infix("-", len(maps), "spare"), *maps), NO_ANSWER))
    unwrapped = XL.IF(IS_SINGLE, XL.SUM("found"), "found")  # a user's own MAP cannot take an array
    body = let({"zero": _zero_of(names)}, XL.IF(all_fit(names), let({"found": found}, unwrapped), "#VALUE!"))
    helper = define(
        f"{PREFIX}EACH_UP_TO_{most}",
        lambda_of([FORMULA_FN, *names, "spare"], body),
        f"A formula of {least} to {most} numbers, on ranges and bad input.",
    )
    spare = most - len(values)
    return call(helper, formula, *values, *[0] * spare, spare)


def _numbers(parts: Parts, reader: Reader) -> Tree:
    """A number for each cell of the grid."""
    function, formula = parts.function, parts.formula
    if function.tables:
        one = applied(formula, function, lambda arg: f"{arg.name}_at")
        formula = lambda_of((f"{arg.name}_at" for arg in function.args), one)
    values = [_summed(arg) if isinstance(arg, Table) else reader(arg) for arg in function.args]
    return let(read_tables(function), _mapped(parts.define, formula, values))


def _as_column(value: Tree) -> Tree:
    """IF({1}, x) makes an array even of a single error, which would otherwise be all that HSTACK gives."""
    return XL.TOCOL(XL.IF("{1}", value))


def _rows(parts: Parts, reader: Reader) -> Tree:
    """A row for each cell of a row or a column."""
    function, cells = parts.function, cell_args(parts.function)
    read = [f"{arg.name}_in" for arg in cells]
    cases = XL.HSTACK(_as_column("zero"), *(_as_column(broadcast(name)) for name in read))
    fault = XL.INDEX("one", 1, 1)
    found = applied(parts.formula, function, lambda arg: XL.INDEX("one", 1, cells.index(arg) + 2))
    answer = XL.IF(XL.ISERROR(fault), fault, XL.IFERROR(found, NO_ANSWER))
    row = lambda_of(["one"], XL.IF(XL.SEQUENCE(1, function.width), answer))  # an error fills its row
    not_a_grid = infix("=", XL.IFERROR(XL.MIN(XL.ROWS("zero"), XL.COLUMNS("zero")), 1), 1)
    rows = XL.IF(XL.AND(not_a_grid, all_fit(read)), BSXL.STACK(cases, row), "#VALUE!")
    return let(read_all(function, reader), rows)


def _grid(parts: Parts, reader: Reader) -> Tree:
    """One table. SUM unwraps an array of one cell, of which SEQUENCE would use only the first result."""
    found = applied(parts.formula, parts.function, lambda arg: XL.SUM(f"{arg.name}_in"))
    lacking = XL.ISERROR(XL.SUM(XL.TAKE("found", 1, 1)))
    answer = let({"found": XL.IFERROR(found, NO_ANSWER)}, XL.IF(lacking, NO_ANSWER, "found"))
    fault = XL.SUM("zero")
    body = XL.IF(IS_SINGLE, XL.IF(XL.ISERROR(fault), fault, answer), "#VALUE!")
    return let(read_all(parts.function, reader), body)


def general_path(parts: Parts) -> Tree:
    """For ranges and bad input. Functions with a common signature share one helper for it."""
    function, result = parts.function, parts.function.result
    body = _grid if isinstance(result, Grid) else _rows if isinstance(result, Row) else _numbers
    if isinstance(result, Grid) or not parts.shared:
        return marked(body(parts, inputs.cleaned))
    shared = body(parts._replace(formula=FORMULA_FN), lambda arg: inputs.read(arg, arg.name))
    name = parts.define(
        f"{PREFIX}LIKE_{parts.shared}" + (f"_ROW_{result.width}" if isinstance(result, Row) else ""),
        lambda_of([FORMULA_FN, *(arg.name for arg in function.args)], shared),
        f"A formula with the arguments of {parts.shared}, on ranges and bad input.",
    )
    return marked(call(name, parts.formula, *map(inputs.or_default, function.args)))
