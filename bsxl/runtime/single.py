"""The fast path for one option from Python: a function's scalar code, with its arguments read in line.

Whatever this code cannot answer, such as an array or a bad value, goes on to the general path.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from bsxl.catalogue.entry import Arg, Function
from bsxl.runtime.arguments import PLAIN_INT
from bsxl.runtime.backends import scalar
from bsxl.runtime.backends.program import program
from bsxl.runtime.sources import takes_any_number
from bsxl.trace.scopes import Plan

SINGLE_TYPES = {float, int, np.float64, str, type(None)}  # the only values that it can read


def _as_float(value: Any) -> float:
    kind = type(value)
    if kind is np.float64 or (kind is int and -PLAIN_INT < value < PLAIN_INT):
        return float(value)
    raise TypeError


def _reading(arg: Arg) -> str:
    """An expression for the argument as a float. For what it cannot read, it raises or gives NaN."""
    given = f"given_{arg.name}"
    number = f"{given} if type({given}) is float else as_float({given})"
    if arg.choices:
        other = number if takes_any_number(arg) else "nan"
        return f"codes_{arg.name}[{given}] if type({given}) is str else {other}"
    if arg.automatic is not None:
        code = float(arg.automatic)
        return f"{code} if {given} is None else nan if as_float({given}) == {code} else as_float({given})"
    return number


def _source(function: Function) -> str:
    traced = program(function, single=True)
    printer = scalar.Printer(Plan(traced.outputs), forgiving=False)
    with printer.under("try"):
        for arg, node in zip(function.args, traced.inputs, strict=True):
            printer.say(f"{printer.text(node)} = {_reading(arg)}")
        printer.scope(printer.plan.top)
        printer.say(f"result = {', '.join(map(printer.text, traced.outputs))}")
        if function.result.axes:
            printer.say("if not isnan(sum(result)): return array(result)")
        else:
            printer.say("if result == result: return result")
    printer.say("except (TypeError, KeyError, ArithmeticError, ValueError): pass")
    parameters = ", ".join(f"given_{arg.name}" for arg in function.args)
    printer.say(f"return general_path(function, [{parameters}])")
    return "\n".join([f"def one({parameters}):", *printer.lines])


def fast_path(
    function: Function, general_path: Callable[[Function, Sequence[Any]], Any]
) -> Callable[..., Any]:
    """A function of the entry's arguments, as a user gives them."""
    names = scalar.RAISING | {
        "function": function,
        "general_path": general_path,
        "as_float": _as_float,
        "isnan": math.isnan,
        "array": np.array,
    }
    spellings = (str.upper, str.lower, str.title)
    for arg in function.args:
        codes = {spell(word): code for word, code in arg.choices.items() for spell in spellings}
        names[f"codes_{arg.name}"] = codes
    return scalar.load(_source(function), "one", function.name, names)
