"""Tracing one formula."""

import contextlib
import functools
import inspect
import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias, get_type_hints

from bsxl.formulas import arrays, blocks, normal
from bsxl.trace.graph import Graph, Node, reachable

Formula: TypeAlias = Callable[..., Any]


SMALLEST_HELPER = 30  # nodes. A smaller `named` formula is quicker in line, and one name fewer.


class NeedsArrays(TypeError):
    """A formula that was to be traced on single numbers alone uses arrays."""


@dataclass(frozen=True, eq=False)
class Trace:
    inputs: tuple[Node, ...]
    outputs: tuple[Node, ...]
    left_out: frozenset[Formula] = frozenset()  # helpers that use arrays, and were traced as NaN


def parameters(formula: Formula) -> list[str]:
    return list(inspect.signature(formula).parameters)


@functools.cache
def annotated(formula: Formula, kind: object) -> frozenset[str]:
    """The parameters of this type, with "return" if the result is."""
    hints = get_type_hints(formula, include_extras=True)
    return frozenset(name for name, hint in hints.items() if hint == kind)


def takes_numbers(formula: Formula) -> bool:
    """Whether it is annotated as giving one number from single numbers."""
    return annotated(formula, blocks.Real) == {*parameters(formula), "return"}


@functools.cache
def is_helper(formula: Formula) -> bool:
    """Whether this is a `named` formula that prints as a helper LAMBDA."""
    gives_one = "return" in annotated(formula, blocks.Real) | annotated(formula, blocks.Array)
    if not (hasattr(formula, "__wrapped__") and gives_one):
        return False
    traced = trace(formula, keep_helpers=True, names=False)
    nodes = reachable(traced.outputs)
    size = sum(len(node.value) if node.op == "lookup" else 10 if node.op == "call" else 1 for node in nodes)
    return any(node.is_array for node in nodes) or size >= SMALLEST_HELPER


@dataclass
class Recorder:
    """Turns the building blocks of `bsxl.formulas` into nodes."""

    graph: Graph
    keep_helpers: bool = False
    replace: Mapping[Formula, Formula] = field(default_factory=dict)
    numbers_only: bool = False
    left_out: set[Formula] = field(default_factory=set)

    @contextlib.contextmanager
    def listening(self) -> Iterator[None]:
        token = blocks.recorder.set(self)
        try:
            yield
        finally:
            blocks.recorder.reset(token)

    def __call__(self, block: Formula | arrays.Operation, *args: Any) -> Any:
        graph = self.graph
        graph.take_names()
        if self.numbers_only and (isinstance(block, arrays.Operation) or block is arrays.each):
            raise NeedsArrays
        if isinstance(block, arrays.Operation):
            return graph.node("operation", args, block, block.gives_array)
        if block in self.replace:
            return self.replace[block](*args)
        if block is blocks.guard:
            return graph.apply("guard", *args)
        if block is blocks.fused and not self.keep_helpers:
            return graph.node("fused", args)
        if block is blocks.repeat:
            return self.loop(*args)
        if block is arrays.each:
            return graph.each(args[0], args[1:])
        if block is blocks.lookup:
            return graph.on_cells("lookup", args[1:], args[0])
        if block in (normal.cdf, normal.inverse_cdf):
            return graph.on_cells(block.__name__, args)
        if self.keep_helpers:
            return self.helper(block, args) if is_helper(block) else NotImplemented
        try:
            return inspect.unwrap(block)(*args)
        except NeedsArrays:
            if not takes_numbers(block):
                raise
            self.left_out.add(block)
            return graph.node("constant", value=math.nan)

    def helper(self, block: Formula, args: tuple[Any, ...]) -> Any:
        whole = annotated(block, blocks.Array)
        if not whole:
            return self.graph.on_cells("call", args, block)
        for name, arg in zip(parameters(block), args, strict=True):
            if name not in whole and self.graph.lift(arg).is_array:
                raise TypeError(f"The formula {block.__name__} got an array for {name}. Call it in `each`.")
        return self.graph.node("call", args, block, "return" in whole)

    def loop(self, count: Any, step: Formula, start: Any) -> Node | tuple[Node, ...]:
        graph = self.graph
        graph.loops += 1
        number = graph.loops
        several = isinstance(start, tuple)
        first = tuple(map(graph.lift, start if several else (start,)))
        is_array = not several and first[0].is_array
        counter = graph.state(number, -1)
        state = [graph.state(number, place, is_array) for place in range(len(first))]
        state_name, counter.name = parameters(step)
        after = step(tuple(state) if several else state[0], counter)
        if not several:
            state[0].name = state_name
        graph.take_names()
        loop = graph.node("loop", (count, *first, *(after if several else (after,))), number)
        if loop.args[0].is_array or loop.is_array != is_array:
            raise TypeError(
                "A formula's loop has one count, and carries numbers or else one array throughout."
            )
        items = tuple(graph.node("item", (loop,), place) for place in range(len(first)))
        return items if several else items[0]


def trace(
    formula: Formula,
    fixed: Mapping[int, float] | None = None,
    keep_helpers: bool = False,
    replace: Mapping[Formula, Formula] | None = None,
    names: bool = True,
    tables: Collection[str] = (),
    numbers_only: bool = False,
) -> Trace:
    """Record a formula, with an output for each part of a tuple that it gives.

    `fixed` gives numbers for some arguments, by place. Functions marked `named` are traced in line, unless
    `keep_helpers` makes each a call, or `replace` gives another to trace in its stead. Without `names`
    the nodes are not named after the formula's variables, and tracing is much quicker. A parameter is an
    array if it is annotated so, or is one of `tables`. With `numbers_only`, a `named` formula of single
    numbers that uses arrays inside is left out, and any other use of arrays raises NeedsArrays.
    """
    graph = Graph(inspect.currentframe() if names else None)
    recorder = Recorder(graph, keep_helpers, replace or {}, numbers_only)
    whole = annotated(formula, blocks.Array).union(tables)
    inputs = tuple(graph.node("input", (), name, name in whole) for name in parameters(formula))
    args = [graph.lift((fixed or {}).get(place, node)) for place, node in enumerate(inputs)]
    with recorder.listening():
        result = (inspect.unwrap(formula) if keep_helpers else formula)(*args)
    graph.take_names()
    outputs = tuple(map(graph.lift, result if isinstance(result, tuple) else (result,)))
    return Trace(inputs, outputs, frozenset(recorder.left_out))
