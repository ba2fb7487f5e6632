"""The operations of a graph that both printers spell alike."""

from collections.abc import Callable
from functools import partial

from bsxl.trace.tree import Tree, infix, negative, square

OPERATORS: dict[str, Callable[..., Tree]] = {
    "add": partial(infix, "+"),
    "subtract": partial(infix, "-"),
    "multiply": partial(infix, "*"),
    "divide": partial(infix, "/"),
    "less": partial(infix, "<"),
    "less_equal": partial(infix, "<="),
    "greater": partial(infix, ">"),
    "greater_equal": partial(infix, ">="),
    "equal": partial(infix, "="),
    "not_equal": partial(infix, "<>"),
    "negative": negative,
    "square": square,
}
FUNCTIONS = {
    "absolute": "ABS",
    "arcsinh": "ASINH",
    "cosh": "COSH",
    "exp": "EXP",
    "floor": "INT",
    "log": "LN",
    "logical_and": "AND",
    "logical_not": "NOT",
    "logical_or": "OR",
    "maximum": "MAX",
    "minimum": "MIN",
    "sign": "SIGN",
    "sinh": "SINH",
    "sqrt": "SQRT",
    "tanh": "TANH",
}
