"""The expression graph: nodes that behave like numpy arrays, but record what is done to them."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from types import FrameType
from typing import Any

import numpy as np

# What a formula may use of numpy. A node's `op` is one of these names, or one of:
#   constant, input     leaves; `value` is the number, or the argument's name
#   constants           a leaf; `value` is rows of numbers
#   where, guard        (condition, if true, if false)
#   cdf, inverse_cdf    N and its inverse
#   lookup              (index); `value` is the table
#   call                a helper kept whole; `value` is the function
#   loop                (count, *start, *next); `value` is the loop's number
#   state               a leaf inside a loop; `value` is (loop, place), and place -1 is the counter
#   item                (loop); `value` is a place in the final state
#   fused               (a, b, c) for a·b + c
#   operation           one of `bsxl.formulas.arrays`; `value` is its spelling
#   each                (*arrays, result for one cell); `value` numbers it as a loop, whose state is the cells
UFUNCS = frozenset(
    {
        *("add", "subtract", "multiply", "divide", "negative", "square", "absolute", "sign", "floor"),
        *("maximum", "minimum", "sqrt", "exp", "expm1", "log", "log1p", "sinh", "cosh", "tanh", "arcsinh"),
        *("less", "less_equal", "greater", "greater_equal", "equal", "not_equal"),
        *("logical_and", "logical_or", "logical_not"),
    }
)
CHOICES = ("where", "guard")
COMPARISONS = {
    "less": "<",
    "less_equal": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "equal": "==",
    "not_equal": "!=",
}
# Modules whose variables are no part of a formula, and so give no node its name.
_NOT_FORMULAS = ("bsxl.trace.", "bsxl.formulas.blocks", "bsxl.formulas.arrays", "numpy")


def _operator(op: str, reflected: bool = False) -> Callable[..., Any]:
    def method(self: Node, *other: object) -> Node:
        return self.graph.apply(op, *((*other, self) if reflected else (self, *other)))

    return method


class Node:
    """One value in a formula. The same operation on the same operands is the same node."""

    def __init__(self, graph: Graph, op: str, args: tuple[Node, ...], value: Any) -> None:
        self.graph, self.op, self.args, self.value = graph, op, args, value
        self.order = len(graph.nodes)  # operands come first
        self.name: str | None = None  # the formula's own variable, where it has one
        loops = frozenset().union(*(arg.loops for arg in args))
        # The loops whose state this node depends on, and so must be computed inside.
        self.loops: frozenset[int] = (
            frozenset({value[0]}) if op == "state" else loops - {value} if op in ("loop", "each") else loops
        )
        self.is_array: bool = any(arg.is_array for arg in args)

    __add__, __radd__ = _operator("add"), _operator("add", True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", True)
    __and__, __rand__ = _operator("logical_and"), _operator("logical_and", True)
    __or__, __ror__ = _operator("logical_or"), _operator("logical_or", True)
    __neg__, __abs__, __invert__ = _operator("negative"), _operator("absolute"), _operator("logical_not")
    __lt__, __le__ = _operator("less"), _operator("less_equal")
    __gt__, __ge__ = _operator("greater"), _operator("greater_equal")
    __eq__, __ne__ = _operator("equal"), _operator("not_equal")

    def __hash__(self) -> int:
        return id(self)

    def __pow__(self, power: object) -> Node:
        if isinstance(power, Node) or power != 2:
            raise TypeError("A formula may square. Write another power as a product, or with exp and log.")
        return self.graph.apply("square", self)

    def __bool__(self) -> bool:
        raise TypeError("A formula cannot branch with if, and or or. Use np.where, & and |.")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: object, **options: object) -> Node:
        if ufunc.__name__ not in UFUNCS or method != "__call__" or options:
            raise TypeError(f"The tracer does not know np.{ufunc.__name__}.")
        return self.graph.apply(ufunc.__name__, *inputs)

    def __array_function__(
        self, function: Any, types: object, args: tuple[object, ...], options: object
    ) -> Node:
        if function is not np.where:
            raise TypeError(f"The tracer does not know np.{function.__name__}.")
        return self.graph.apply("where", *args)

    @property
    def is_mask(self) -> bool:
        if self.op in CHOICES:
            return self.args[1].is_mask and self.args[2].is_mask
        if self.op == "constant":
            return isinstance(self.value, bool)
        return self.op in COMPARISONS or self.op.startswith("logical")

    def is_constant(self, number: float) -> bool:
        return self.op == "constant" and bool(self.value == number)


class Graph:
    """The nodes of one trace, which the frame `caller` runs. With no caller, they take no names."""

    def __init__(self, caller: FrameType | None) -> None:
        self.nodes: dict[tuple[object, ...], Node] = {}
        self.loops = 0
        self._mapped: dict[tuple[object, ...], Node] = {}
        self._caller = caller
        self._running: list[FrameType] = []

    def node(
        self, op: str, args: Iterable[object] = (), value: Any = None, is_array: bool | None = None
    ) -> Node:
        """Unless `is_array` says, it is an array if any operand is."""
        operands = tuple(map(self.lift, args))
        key = (op, repr(value) if op == "constant" else value, *(arg.order for arg in operands))
        if key not in self.nodes:
            self.nodes[key] = Node(self, op, operands, value)
            if is_array is not None:
                self.nodes[key].is_array = is_array
        return self.nodes[key]

    def state(self, loop: int, place: int, is_array: bool = False) -> Node:
        """The leaf for one part of a loop's state, or at place -1 for its counter."""
        return self.node("state", (), (loop, place), is_array)

    def lift(self, value: Any) -> Node:
        if isinstance(value, Node):
            return value
        if type(value) in (int, float):  # the usual case, which need not wait for numpy
            return self.node("constant", value=value + 0.0)
        if np.ndim(value) == 2:
            return self.node(
                "constants", value=tuple(map(tuple, np.asarray(value, float).tolist())), is_array=True
            )
        number = bool(value) if np.asarray(value).dtype == bool else float(value) + 0.0
        return self.node("constant", value=number)

    def apply(self, op: str, *args: object) -> Node:
        """The node for an operation, simplified where an operand is a known number."""
        operands = tuple(map(self.lift, args))
        self.take_names()
        simpler = self._simplify(op, operands)
        if simpler is None and any(operand.is_array for operand in operands):
            simpler = self._cell_by_cell(op, operands)
        return self.node(op, operands) if simpler is None else simpler

    def _cell_by_cell(self, op: str, args: tuple[Node, ...]) -> Node | None:
        """Another way to write what Excel would take over a whole array, as it does MAX and AND."""
        first, last = args[0], args[-1]
        if op in ("maximum", "minimum"):
            return self.apply("where", first > last if op == "maximum" else first < last, first, last)
        if op in ("logical_and", "logical_or"):
            return self.apply("greater", self.node("multiply" if op == "logical_and" else "add", args), 0)
        if op == "logical_not":
            return self.apply("greater", self.node("subtract", (1, first)), 0)
        return self.on_cells(op, args) if op in ("expm1", "log1p") else None

    def on_cells(self, op: str, args: Iterable[object], value: Any = None) -> Node:
        """A node that takes single numbers only, or that node for each cell of any arrays."""
        operands = tuple(map(self.lift, args))
        arrays = list(dict.fromkeys(operand for operand in operands if operand.is_array))
        if not arrays:
            return self.node(op, operands, value)

        def one(*cells: Node) -> Node:
            cell_of = dict(zip(arrays, cells, strict=True))
            return self.node(op, (cell_of.get(operand, operand) for operand in operands), value)

        key = (op, value, *(operand.order for operand in operands))
        if key not in self._mapped:
            self._mapped[key] = self.each(one, arrays)
        return self._mapped[key]

    def each(self, formula: Callable[..., object], arrays: Iterable[object]) -> Node:
        first, *others = spread = list(map(self.lift, arrays))
        if others:  # MAP does not broadcast
            zero = self.node("multiply", (0, sum(others, first)))
            spread = [zero + array for array in spread]
        self.loops += 1
        number = self.loops
        cells = [self.state(number, place) for place in range(len(spread))]
        return self.node("each", (*spread, formula(*cells)), number, is_array=True)

    def _simplify(self, op: str, args: tuple[Node, ...]) -> Node | None:
        first, last = args[0], args[-1]
        if op in CHOICES:
            return args[1 if first.value else 2] if first.op == "constant" else None
        if all(arg.op == "constant" for arg in args):
            with np.errstate(all="ignore"):
                return self.lift(getattr(np, op)(*(arg.value for arg in args)))
        if op == "negative" and first.op == "negative":
            return first.args[0]
        if (op in ("add", "subtract") and last.is_constant(0)) or (op == "divide" and last.is_constant(1)):
            return first
        if op in ("add", "subtract") and first.is_constant(0):
            return last if op == "add" else self.apply("negative", last)
        if op == "multiply":
            for factor, other in (args, args[::-1]):
                if factor.is_constant(0) or factor.is_constant(1):
                    return other if factor.value else factor
                if factor.is_constant(-1):
                    return self.apply("negative", other)
        return None

    def take_names(self) -> None:
        """Name nodes after the variables that hold them in the formulas now running, the outermost first.

        A frame is read again at the next operation, even if it has returned, to catch its last variables.
        """
        if self._caller is None:
            return
        running: list[FrameType] = []
        frame: FrameType | None = sys._getframe(1)
        while frame is not None and frame is not self._caller:
            if not frame.f_globals.get("__name__", "").startswith(_NOT_FORMULAS):
                running.insert(0, frame)
            frame = frame.f_back
        for frame in dict.fromkeys([*self._running, *running]):
            for name, value in list(frame.f_locals.items()):
                if isinstance(value, Node) and not value.name and value.op != "constant" and name != "_":
                    value.name = name
        self._running = running


def reachable(
    roots: Iterable[Node], operands: Callable[[Node], Iterable[Node]] = lambda n: n.args
) -> list[Node]:
    """The nodes that the roots depend on, operands first."""
    seen: dict[int, Node] = {}
    waiting = list(roots)
    while waiting:
        node = waiting.pop()
        if node.order not in seen:
            seen[node.order] = node
            waiting.extend(operands(node))
    return [seen[order] for order in sorted(seen)]
