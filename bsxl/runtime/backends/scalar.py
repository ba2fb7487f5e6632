"""Prints a graph as Python on floats, which computes only the branches that it takes."""

import contextlib
import functools
import math
import operator
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from bsxl.catalogue.entry import Function
from bsxl.formulas.normal import inverse_cdf
from bsxl.runtime.backends.program import LEAVES, Place, place_of, program
from bsxl.trace.graph import CHOICES, COMPARISONS, Node
from bsxl.trace.record import Trace
from bsxl.trace.scopes import Plan, Scope, loop_parts

SPELLINGS = {
    "add": "{0} + {1}",
    "subtract": "{0} - {1}",
    "multiply": "{0} * {1}",
    "divide": "{0} / {1}",
    "fused": "{0} * {1} + {2}",
    "negative": "-{0}",
    "square": "{0} * {0}",
    "absolute": "abs({0})",
    # These three pass NaN on, as numpy does.
    "sign": "1.0 if {0} > 0.0 else -1.0 if {0} < 0.0 else {0}",
    "maximum": "{1} if {1} > {0} or {1} != {1} else {0}",
    "minimum": "{1} if {1} < {0} or {1} != {1} else {0}",
    "floor": "{0} // 1.0",
    "logical_and": "{0} and {1}",
    "logical_or": "{0} or {1}",
    "logical_not": "not {0}",
    "cdf": f"0.5 * erfc({{0}} * {-math.sqrt(0.5)})",
    **{op: f"{{0}} {symbol} {{1}}" for op, symbol in COMPARISONS.items()},
}
MATH: dict[str, Callable[..., float]] = {
    **{op: getattr(math, op) for op in ("sqrt", "exp", "expm1", "log", "log1p", "sinh", "cosh", "tanh")},
    "arcsinh": math.asinh,
    "divide": operator.truediv,
}
LONGEST = 300  # characters in one expression: Python's parser allows only so many brackets


def _forgiving(op: str) -> Callable[..., float]:
    """A function of `math` that gives numpy's infinity or NaN where it would raise."""
    quick = MATH[op]

    def function(*numbers: float) -> float:
        try:
            return quick(*numbers)
        except (ArithmeticError, ValueError):
            with np.errstate(all="ignore"):
                return float(getattr(np, op)(*numbers))

    return function


def passes(count: float) -> Iterator[float]:
    return map(float, range(int(count) if 1 < count < math.inf else 1))


def entry(table: tuple[float, ...], index: float) -> float:
    return float(table[int(min(index, len(table) - 1)) if index > 0 else 0])


_SHARED = {
    "inf": math.inf,
    "nan": math.nan,
    "erfc": math.erfc,
    "inverse_cdf": lambda p: float(inverse_cdf(p)),
    "passes": passes,
    "entry": entry,
}
RAISING: dict[str, Any] = _SHARED | MATH
FORGIVING = _SHARED | {op: _forgiving(op) for op in MATH}


class Printer:
    """Its code needs the names in RAISING. With `forgiving` it never raises, and needs FORGIVING."""

    def __init__(self, plan: Plan, forgiving: bool) -> None:
        self.plan = plan
        self.spellings = SPELLINGS | {"divide": "divide({0}, {1})"} if forgiving else SPELLINGS
        self.lines: list[str] = []
        self.depth = 1
        self.inline: dict[Node, str] = {}

    def say(self, line: str) -> None:
        self.lines.append("    " * self.depth + line)

    @contextlib.contextmanager
    def under(self, heading: str) -> Iterator[None]:
        self.say(heading + ":")
        self.depth += 1
        start = len(self.lines)
        yield
        if len(self.lines) == start:
            self.say("pass")
        self.depth -= 1

    def variable(self, place: Place) -> str:
        return f"s{place[0]}_{place[1] + 1}"

    def text(self, node: Node) -> str:
        if node.op == "constant":
            return repr(node.value)
        if node.op in ("state", "item"):
            return self.variable(place_of(node))
        return self.inline.get(node, f"x{node.order}")

    def scope(self, scope: Scope) -> None:
        for node in scope.nodes:
            if node.op not in LEAVES:
                self.node(node)

    def node(self, node: Node) -> None:
        if node.op in CHOICES:
            headings = (f"if {self.text(node.args[0])}", "else")
            for heading, scope, value in zip(headings, self.plan.inner[node], node.args[1:], strict=True):
                with self.under(heading):
                    self.scope(scope)
                    self.say(f"{self.text(node)} = {self.text(value)}")
        elif node.op == "loop":
            count, start, after = loop_parts(node)
            state = ", ".join(self.variable((node.value, place)) for place in range(len(start)))
            self.say(f"{state} = {', '.join(map(self.text, start))}")
            with self.under(f"for {self.variable((node.value, -1))} in passes({self.text(count)})"):
                self.scope(self.plan.inner[node][0])
                self.say(f"{state} = {', '.join(map(self.text, after))}")
        else:
            self.operation(node)

    def operation(self, node: Node) -> None:
        call = f"entry({node.value}, {{0}})" if node.op == "lookup" else f"{node.op}({{0}})"
        spelling = self.spellings.get(node.op, call)
        if (
            node.op in ("maximum", "minimum")
            and node.args[1].op == "constant"
            and node.args[1].value >= -math.inf
        ):
            spelling = spelling.replace(" or {1} != {1}", "")
        for place, operand in enumerate(node.args):
            if spelling.count(f"{{{place}}}") > 1 and operand in self.inline:
                self.say(f"x{operand.order} = {self.inline.pop(operand)}")
        text = spelling.format(*map(self.text, node.args))
        if self.plan.uses[node] == 1 and len(text) < LONGEST:
            self.inline[node] = f"({text})"
        else:
            self.say(f"{self.text(node)} = {text}")


def print_scalar(traced: Trace, forgiving: bool) -> str:
    """A function called `one`, from a float for each input to a float, or a tuple of several."""
    printer = Printer(Plan(traced.outputs), forgiving)
    printer.scope(printer.plan.top)
    printer.say(f"return {', '.join(map(printer.text, traced.outputs))}")
    return "\n".join([f"def one({', '.join(map(printer.text, traced.inputs))}):", *printer.lines])


def load(source: str, name: str, title: str, names: Mapping[str, Any]) -> Callable[..., Any]:
    """The function `name` of some printed source, which may use `names`. Tracebacks show `title`."""
    scope = dict(names)
    exec(compile(source, f"<{title}>", "exec"), scope)
    function: Callable[..., Any] = scope[name]
    return function


@functools.cache
def kernel(function: Function, forgiving: bool = False) -> Callable[..., Any]:
    """Unless `forgiving`, it is quicker but raises ArithmeticError or ValueError at an infinity or a NaN."""
    source = print_scalar(program(function, single=True), forgiving)
    return load(source, "one", function.name, FORGIVING if forgiving else RAISING)


def run_one(function: Function, *numbers: float) -> Any:
    try:
        return kernel(function)(*numbers)
    except (ArithmeticError, ValueError):
        return kernel(function, True)(*numbers)
