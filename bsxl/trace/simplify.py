"""Simpler graphs, for when the inputs are known numbers or lie in known ranges."""

import itertools
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np

from bsxl.formulas import normal
from bsxl.trace.graph import CHOICES, UFUNCS, Graph, Node, reachable

Interval: TypeAlias = tuple[float, float]
# Each of these is least and greatest where its operands are at the ends of their intervals.
_MONOTONE = ("add", "subtract", "multiply", "negative", "sqrt", "exp", "greater", "less", "logical_and")


def folded(roots: Sequence[Node], numbers: Mapping[Node, float]) -> dict[Node, Node]:
    """Constant folding. Gives each node as it is in a new graph, where some nodes are these numbers."""
    graph = Graph(None)
    new: dict[Node, Node] = {}
    for node in reachable(roots):
        args = [new[arg] for arg in node.args]
        known = [arg.value for arg in args if arg.op == "constant"]
        if node in numbers:
            new[node] = graph.lift(numbers[node])
        elif node.op in ("logical_and", "logical_or") and len(known) == 1:
            settled = bool(known[0]) == (node.op == "logical_or")
            new[node] = next(arg for arg in args if (arg.op == "constant") == settled)
        elif node.op in ("cdf", "inverse_cdf") and known:
            new[node] = graph.lift(getattr(normal, node.op)(known[0]))
        elif node.op == "lookup" and known:
            new[node] = graph.lift(np.take(node.value, int(np.nan_to_num(known[0])), mode="clip"))
        elif node.op == "negative" and args[0].op == "subtract":
            new[node] = args[0].args[1] - args[0].args[0]
        elif node.op == "fused":
            new[node] = args[0] * args[1] + args[2]
        elif node.op in (*UFUNCS, *CHOICES) and not node.is_array:
            new[node] = graph.apply(node.op, *args)
        else:
            new[node] = graph.node(node.op, args, node.value, node.is_array)
        new[node].name = new[node].name or node.name
    return new


def always_true(roots: Sequence[Node], inputs: Mapping[Node, Interval]) -> list[Node]:
    """The tests that interval arithmetic shows to hold whenever the inputs lie in these intervals."""
    intervals = dict(inputs)
    for node in reachable(roots):
        if node.op == "constant":
            intervals[node] = (node.value, node.value)
        elif node.op in _MONOTONE and all(arg in intervals for arg in node.args):
            corners = itertools.product(*(intervals[arg] for arg in node.args))
            with np.errstate(all="ignore"):
                values = [float(getattr(np, node.op)(*corner)) for corner in corners]
            if not np.isnan(values).any():
                intervals[node] = (min(values), max(values))
    return [node for node, (least, _) in intervals.items() if node.is_mask and least == 1]
