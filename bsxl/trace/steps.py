"""What a formula costs, counted from its graph."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from bsxl.trace.graph import Node, reachable
from bsxl.trace.record import Formula, trace
from bsxl.trace.scopes import loop_parts

FUNCTION_WEIGHT = 5
NORMAL_WEIGHT = 40  # N to full precision is one exp and some 35 operations
RULE = (
    "Steps are counted on the textbook formula for a call with no yield, without input checks or guards. "
    "Arithmetic counts 1 (+, −, ×, ÷, a square, a comparison, abs, min, max or a table look-up; a change of "
    f"sign is free). An exp, log, square root or tanh counts {FUNCTION_WEIGHT}, and N or its inverse "
    f"{NORMAL_WEIGHT}. A shared result counts once, both sides of a choice count, and each pass of a loop."
)

_FUNCTIONS = {"sqrt", "exp", "expm1", "log", "log1p", "sinh", "cosh", "tanh", "arcsinh"}
_FREE = {"constant", "input", "state", "item", "loop", "where", "guard", "negative"}


@dataclass(frozen=True)
class Steps:
    arithmetic: int
    functions: int
    normal: int

    @property
    def total(self) -> int:
        return self.arithmetic + FUNCTION_WEIGHT * self.functions + NORMAL_WEIGHT * self.normal


def count_steps(formula: Formula, fixed: Mapping[int, float] | None = None) -> Steps:
    """Count a formula's steps by `RULE`, with some arguments fixed. Loops must have a known count."""
    outputs = trace(formula, fixed).outputs
    loops = {node.value: node for node in reachable(outputs) if node.op == "loop"}

    def textbook_operands(node: Node) -> tuple[Node, ...]:
        """Leaves out a guard's test and fallback, and any state of a loop that only those need."""
        if node.op in ("item", "state"):
            loop, place = (node.args[0], node.value) if node.args else (loops[node.value[0]], node.value[1])
            _, start, after = loop_parts(loop)
            return (start[place], after[place]) if place >= 0 else ()
        return node.args[1:2] if node.op == "guard" else node.args

    def passes(node: Node) -> int:
        """How often a node is worked out: the product of the counts of the loops around it."""
        around = set(node.loops)
        while outer := {number for inner in around for number in loops[inner].loops} - around:
            around |= outer
        return math.prod(int(loops[number].args[0].value) for number in around)

    tally: Counter[str] = Counter()
    for node in reachable(outputs, textbook_operands):
        if node.op in ("cdf", "inverse_cdf"):
            tally["normal"] += passes(node)
        elif node.op in _FUNCTIONS:
            tally["functions"] += passes(node)
            if node.op in ("expm1", "log1p"):  # on paper, the 1 is a step of its own
                tally["arithmetic"] += passes(node)
        elif node.op not in _FREE:
            tally["arithmetic"] += passes(node)
    return Steps(tally["arithmetic"], tally["functions"], tally["normal"])
