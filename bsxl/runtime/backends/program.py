"""The graph that every fast path prints: a function's formulas, with its range checks."""

import functools
import inspect
import operator
from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np

from bsxl.catalogue.entry import Arg, Formula, Function
from bsxl.formulas.mills import FOR_ARRAYS, FOR_ONE
from bsxl.trace.graph import Node
from bsxl.trace.record import NeedsArrays, Trace, trace
from bsxl.trace.scopes import Plan, Scope

Place: TypeAlias = tuple[int, int]  # a loop's number and a place in its state, with -1 for the counter
LEAVES = ("constant", "input", "state", "item")  # nothing is computed for these


def allowed(arg: Arg, number: Any) -> Any:
    """Whether a number is one that reading the argument can give. NaN stands for any that it refuses."""
    if arg.choices:
        return functools.reduce(operator.or_, (number == code for code in sorted(set(arg.choices.values()))))
    return arg.allows(number) if arg.automatic is None else arg.allows(number) | (number == arg.automatic)


def _checked(function: Function) -> Formula:
    def checked(*given: Any) -> Any:
        numbers = list(given)
        tests = list(map(allowed, function.args, numbers))
        for place, arg in enumerate(function.args):
            if arg.whole:  # it may count a loop, which runs for a bad row too
                numbers[place] = np.where(tests[place], numbers[place], arg.low)
        found = function.formula(*numbers)
        fine = functools.reduce(operator.and_, tests)
        # Adding x - x turns an infinity into NaN, and -0 into 0.
        return tuple(
            np.where(fine, x + (x - x), np.nan) for x in (found if type(found) is tuple else [found])
        )

    checked.__signature__ = inspect.signature(function.formula)  # type: ignore[attr-defined]
    return checked


@functools.cache
def program(function: Function, *, single: bool) -> Trace:
    """Each output is a finite number, or NaN where an argument is out of range or there is no answer.

    The exact price and implied vol have one form for a `single` option, and another for arrays.
    """
    return trace(
        _checked(function), replace=FOR_ONE if single else FOR_ARRAYS, names=False, numbers_only=True
    )


@functools.cache
def needs_arrays(function: Function, single: bool = True) -> bool:
    """Whether the formula works on arrays. The printers know single numbers only, so `plain` runs it.

    Both programs give the same answer, so ask of the one that will run, and only that one is traced.
    """
    try:
        return bool(function.tables) or function.formula in program(function, single=single).left_out
    except NeedsArrays:
        return True


def place_of(node: Node) -> Place:
    """Which variable of which loop a `state` or an `item` is."""
    return (node.args[0].value, node.value) if node.op == "item" else node.value


def within(plan: Plan, scope: Scope) -> Iterator[Node]:
    """What is computed in a scope and in those inside it."""
    return (node for node in plan.within(scope) if node.op not in LEAVES)


def is_costly(plan: Plan, scope: Scope, limit: int) -> bool:
    """Whether a scope holds a loop, or more operations than the limit."""
    return any(count >= limit or node.op == "loop" for count, node in enumerate(within(plan, scope)))
