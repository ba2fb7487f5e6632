"""Prints a graph as an ordinary formula, in functions that Excel 2010, LibreOffice and Google Sheets share.

With no LET, a value that is used twice is printed twice, unless the caller gives it a cell of its own.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping

from bsxl.trace import tree
from bsxl.trace.excel_rules import MAX_DEPTH, MAX_LENGTH
from bsxl.trace.graph import Node
from bsxl.trace.spellings import FUNCTIONS, OPERATORS
from bsxl.trace.tree import POWER, PRODUCT, SUM, Expression, Tree, call, infix

_FUNCTIONS = FUNCTIONS | {"cdf": "NORMSDIST", "inverse_cdf": "NORMSINV", "where": "IF", "guard": "IF"}
_TOO_LONG = f"would be over Excel's limit of {MAX_LENGTH:,} characters"
_SERIES_MUST_SAVE = 40  # characters, or a polynomial stays as it is written
REPEATS_OPERAND = ("expm1", "log1p")


class NotPlain(ValueError):
    """A formula that cannot be printed so. The message says why, in words that follow its name."""


def check_limits(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise NotPlain(_TOO_LONG)
    calls: list[bool] = []  # for each open bracket, whether it is a function's
    for token in re.finditer(r"""'[^']*'|"[^"]*"|\w?\(|\)""", text):
        if token[0] == ")":
            calls.pop()
        elif token[0].endswith("("):
            calls.append(token[0] != "(")
            if sum(calls) > MAX_DEPTH:
                raise NotPlain(f"would be over Excel's limit of {MAX_DEPTH} nested functions")


def _rounded(value: float) -> float:
    """A spreadsheet keeps 15 digits of a typed number, and has no infinity."""
    if isinstance(value, bool):
        return value
    return float(f"{value:.15g}") if math.isfinite(value) else math.nan


def number(value: float) -> str:
    return tree.text(_rounded(value))


def _column(values: Iterable[float]) -> str:
    return tree.rows_text([_rounded(value)] for value in values)


def _call(function: str, *args: Tree) -> Tree:
    """With no spaces, since the length of a formula is limited."""
    return call(function, *args, separator=",")


def _constant_and_other(node: Node, op: str) -> tuple[float, Node] | None:
    """For c + x or c·x, in either order. x - c counts as a sum."""
    if op == "add" and node.op == "subtract" and node.args[1].op == "constant":
        return -node.args[1].value, node.args[0]
    orders = (node.args, node.args[::-1]) if node.op == op else ()
    return next(((one.value, other) for one, other in orders if one.op == "constant"), None)


def _coefficients(node: Node, x: Node) -> list[float]:
    """From the constant term up, if `node` is Horner's rule in `x`. Else none."""
    if node is x or node.op == "constant":
        return [0.0, 1.0] if node is x else [node.value]
    constant, product = _constant_and_other(node, "add") or (0.0, node)
    if product is x:
        return [constant, 1.0]
    orders = (product.args, product.args[::-1]) if product.op == "multiply" else ()
    higher = next((_coefficients(other, x) for one, other in orders if one is x), [])
    return [constant, *higher] if higher else []


def _cell(text: str) -> Tree:
    """Arithmetic comes in brackets, which it does not always need."""
    return Expression(text[1:-1], SUM) if text.startswith("(") else text


class Printer:
    """`cells` gives the text of each input, and of any other node that has a cell."""

    def __init__(self, cells: Mapping[Node, str]) -> None:
        self.cells = dict(cells)
        self._trees: dict[Node, Tree] = {}

    def text(self, node: Node) -> str:
        return tree.text(self._tree(node))

    def _tree(self, node: Node) -> Tree:
        if node not in self.cells and node not in self._trees:
            self._trees[node] = self._as_series(node) or self._spell(node)
        found = _cell(self.cells[node]) if node in self.cells else self._trees[node]
        if len(tree.text(found)) > MAX_LENGTH:
            raise NotPlain(_TOO_LONG)
        return found

    def _as_series(self, node: Node) -> Tree | None:
        """A polynomial that spells a long variable once. It starts at the first power: 0^0 is an error."""
        _, product = _constant_and_other(node, "add") or (0.0, node)
        for x in product.args if product.op == "multiply" else ():
            terms = [] if x.op == "constant" else _coefficients(node, x)
            if len(terms) > 2 and (len(terms) - 2) * len(self.text(x)) > _SERIES_MUST_SAVE:
                series = _call("SERIESSUM", self._tree(x), 1, 1, _column(terms[1:]))
                return infix("+", _rounded(terms[0]), series) if terms[0] else series
        return None

    def _spell(self, node: Node) -> Tree:
        op = node.op
        if op == "constant":
            return _rounded(node.value)
        if op in OPERATORS:
            return OPERATORS[op](*map(self._tree, node.args))
        if op in _FUNCTIONS:
            return _call(_FUNCTIONS[op], *map(self._tree, self._operands(node)))
        if op == "lookup":
            return _call("INDEX", _column(node.value), infix("+", self._tree(node.args[0]), 1))
        # No spreadsheet has the next two. These forms keep the digits of a small x.
        if op == "expm1":
            x = tree.text(self._tree(node.args[0]), PRODUCT)
            return Expression(f"TANH({x}/2)*(EXP({self.text(node.args[0])})+1)", PRODUCT)
        if op == "log1p":
            x = tree.text(self._tree(node.args[0]), POWER)
            return f"IF(ABS({x})<1E-12,{x},LN(1+{x})*{x}/(1+{x}-1))"
        raise NotPlain("needs a loop" if op == "item" else "works on whole arrays")

    def _operands(self, node: Node) -> Iterator[Node]:
        """AND takes the operands of an AND inside it, and so does OR."""
        for arg in node.args:
            merges = arg.op == node.op and node.op in ("logical_and", "logical_or") and arg not in self.cells
            yield from self._operands(arg) if merges else [arg]
