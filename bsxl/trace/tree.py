"""Excel formulas as expression trees. This is the one place that spells operators and brackets.

A leaf is a number, or text such as a name or an address. `XL.IF(a, b, c)` is a call.
"""

import functools
import math
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeAlias

COMPARISON, CONCATENATION, SUM, PRODUCT, POWER, ATOM = range(6)  # from the loosest to the tightest
PRECEDENCE = {
    **dict.fromkeys(("<", "<=", ">", ">=", "=", "<>"), COMPARISON),
    "&": CONCATENATION,
    "+": SUM,
    "-": SUM,
    "*": PRODUCT,
    "/": PRODUCT,
    "^": POWER,
}
PREFIX = "BSXL."  # of our helpers' names, which no user needs to type
LITERAL_LENGTH = 240  # Excel takes 255 characters between two quotes, and a quote inside counts twice


class Expression(NamedTuple):
    """A branch of a tree. Its text is kept, so a part that is used many times is spelt once."""

    text: str
    precedence: int = ATOM
    head: str = ""  # the operator or function at the top
    operands: tuple["Tree", ...] = ()

    def __str__(self) -> str:
        return self.text


Tree: TypeAlias = str | float | Expression


def number_text(number: float) -> str:
    if math.isnan(number):
        return "#NUM!"
    if math.isinf(number):
        raise ValueError("Excel has no infinity.")
    return repr(number).removesuffix(".0").upper()


def rows_text(rows: Iterable[Iterable[float]]) -> str:
    """An array constant."""
    return "{" + ";".join(",".join(number_text(float(cell)) for cell in row) for row in rows) + "}"


def expression(tree: Tree) -> Expression:
    if isinstance(tree, Expression):
        return tree
    if isinstance(tree, str):
        return Expression(tree)
    return Expression(number_text(tree), SUM if tree < 0 else ATOM)


def text(tree: Tree, at_least: int = COMPARISON) -> str:
    """A tree's text, in brackets if its precedence is lower than `at_least`."""
    if isinstance(tree, str):
        return tree
    found = expression(tree)
    return found.text if found.precedence >= at_least else f"({found.text})"


def infix(operator: str, first: Tree, *others: Tree) -> Tree:
    """Operands with one operator between them. a+(b+c) keeps its brackets, so that Excel rounds as numpy."""
    if not others:
        return first
    precedence = PRECEDENCE[operator]
    parts = [text(first, precedence), *(text(other, precedence + 1) for other in others)]
    return Expression(operator.join(parts), precedence, operator, (first, *others))


def square(operand: Tree) -> Tree:
    return infix("^", text(operand, ATOM), 2)


def negative(operand: Tree) -> Tree:
    """Excel reads -x^2 as (-x)^2, so a power gets brackets. IronCalc drops those of -(x^2*y), so 0 leads."""
    found = expression(operand)
    if found.head in ("*", "/") and "^" in found.text:
        return infix("-", 0, found)
    if found.head == "*":
        first, *others = found.operands
        return Expression(text(infix("*", "-" + text(first, ATOM), *others)), SUM)
    return Expression("-" + text(found, ATOM), SUM)


def call(function: Tree, *args: Tree, separator: str = ", ") -> Expression:
    head = text(function)
    return Expression(f"{head}({separator.join(map(text, args))})", ATOM, head, args)


def let(names: Mapping[str, Tree], body: Tree) -> Tree:
    """If the body is a LET too, the two become one."""
    if not names:
        return body
    inner = expression(body)
    rest = inner.operands if inner.head == "LET" else (body,)
    return call("LET", *(part for pair in names.items() for part in pair), *rest)


def lambda_of(parameters: Iterable[str], body: Tree) -> Expression:
    return call("LAMBDA", *parameters, body)


def quoted(words: str) -> Tree:
    """Text of any length."""
    starts = range(0, len(words) or 1, LITERAL_LENGTH)
    pieces = (words[start : start + LITERAL_LENGTH].replace('"', '""') for start in starts)
    return infix("&", *(f'"{piece}"' for piece in pieces))


class _Functions:
    def __init__(self, prefix: str) -> None:
        self.prefix = prefix

    def __getattr__(self, name: str) -> Callable[..., Expression]:
        return functools.partial(call, self.prefix + name)


XL = _Functions("")
BSXL = _Functions(PREFIX)
