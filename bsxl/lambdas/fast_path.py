"""The start of a LAMBDA, which sends single cells that are well in range straight to the formula.

That is the common case, a column filled down. IronCalc copies a name's whole formula at each call, and its
comparisons are slow, so this part is short and compares seldom. Whatever it turns away takes the general
path, which is slower and gives the same answer.
"""

import math
from collections.abc import Sequence

from bsxl.catalogue.entry import Arg, Function
from bsxl.lambdas.inputs import HUGE, limits, or_left_out
from bsxl.trace.excel import print_in_line
from bsxl.trace.graph import CHOICES, Node, reachable
from bsxl.trace.record import Trace
from bsxl.trace.simplify import Interval, always_true, folded
from bsxl.trace.tree import XL, Tree, call, infix, quoted, rows_text, text

# How far inside its limits a number must be. It is enough to show that a total vol is above TINY_VOL, so
# that the formula needs no guard for expiry here.
MARGIN = 1e-9


def _value(arg: Arg) -> Tree:
    """One good cell as the formula takes it. A word that is not spelt as listed is an error."""
    if arg.choices:
        words = (word if word == f"{code:g}" else text(quoted(word)) for word, code in arg.choices.items())
        place = XL.XMATCH(arg.name, f"{{{','.join(words)}}}")
        return or_left_out(arg, XL.INDEX(rows_text([arg.choices.values()]), 1, place))
    return XL.N(arg.name) if arg.optional and arg.left_out == 0 else or_left_out(arg, arg.name)


def _all_single(args: Sequence[Arg]) -> Tree:
    """TYPE is 1 for one number or blank, and more for text, TRUE, an error, a range or an array."""
    types = (XL.TYPE(XL.LEN(arg.name) if arg.choices else arg.name) for arg in args)
    return infix("=", XL.SUM(*types), len(args))


def _margins(arg: Arg) -> list[Tree]:
    """How far a number is from each of its limits. A blank counts as 0."""
    name, (low, high) = arg.name, limits(arg)
    if high == -low:
        return [infix("-", high, XL.ABS(name))] if high < HUGE else []
    above_low = XL.N(name) if low == 0 else infix("-", name, low)
    return [above_low, infix("-", high, name)] if high < HUGE else [above_low]


def _in_range(args: Sequence[Arg]) -> list[Tree]:
    """Tests that refuse a blank and a number out of range. One MIN covers as many limits as it can."""
    margins: list[Tree] = []
    tests: list[Tree] = []
    for arg in (arg for arg in args if not arg.choices):
        name, (low, high) = arg.name, limits(arg)
        if arg.optional and high != -low:  # its usual value may be its lower limit, as for a rebate of 0
            bounds = [infix(">" if arg.exclusive else ">=", name, low)]
            bounds += [infix("<", name, high)] if high < HUGE else []
            tests.append(XL.IF(XL.ISOMITTED(name), 1, XL.AND(XL.ISNUMBER(name), *bounds)))
        else:
            margins += _margins(arg)
            if arg.optional:
                tests.append(XL.OR(XL.ISOMITTED(name), XL.ISNUMBER(name)))
            elif low < 0:  # otherwise a blank has no margin
                tests.append(XL.ISNUMBER(name))
        if arg.whole:
            tests.append(infix("=", name, XL.INT(name)))
    return [infix(">", XL.MIN(*margins), MARGIN), *tests] if margins else tests


def _interval(arg: Arg) -> Interval:
    """Where the value of a numeric argument lies, once it has passed `_in_range`."""
    low, high = limits(arg)
    if arg.optional:
        return min(low, arg.left_out), max(high, arg.left_out)
    return low + MARGIN, high


def _always_used(output: Node) -> frozenset[Node]:
    """The inputs that every branch uses. Helpers and loops are not looked into."""
    used: dict[Node, frozenset[Node]] = {}
    for node in reachable([output]):
        parts = [used[arg] for arg in node.args]
        if node.op in CHOICES:
            parts = [parts[0], parts[1] & parts[2]]
        opaque = node.is_array or node.op in ("call", "loop")
        used[node] = frozenset([node] if node.op == "input" else []).union(*([] if opaque else parts))
    return used[output]


def _without_idle_branches(traced: Trace, args: Sequence[Arg]) -> Trace:
    """The formula less the branches that the fast path can never take, such as the one for expiry."""
    inputs = zip(traced.inputs, args, strict=True)
    intervals = {node: _interval(arg) for node, arg in inputs if not arg.choices}
    settled = dict.fromkeys(always_true(traced.outputs, intervals), True)
    new = folded([*traced.inputs, *traced.outputs], settled)
    return Trace(tuple(new[node] for node in traced.inputs), tuple(new[node] for node in traced.outputs))


def with_fast_path(function: Function, traced: Trace, helper: Tree | None, general: Tree) -> Tree:
    """The fast path, or else `general`. It calls the formula's `helper`, or with none spells it out."""
    args, gives_row = function.args, bool(function.result.axes)
    traced = _without_idle_branches(traced, args)
    values = dict(zip(traced.inputs, map(_value, args), strict=True))
    if helper is None:
        answer = print_in_line(traced.outputs, values, taken=[arg.name for arg in args])
    else:
        answer = call(helper, *values.values())

    # A word that is not listed becomes an error, which needs no test where it is sure to be the result.
    sure = frozenset() if gives_row else _always_used(traced.outputs[0])
    words = [node for node, arg in zip(traced.inputs, args, strict=True) if arg.choices and node not in sure]
    tests = [*_in_range(args), *(XL.ISNUMBER(values[node]) for node in words)] or ["TRUE"]
    good = XL.AND(*tests) if len(tests) > 1 else tests[0]

    if not gives_row:
        return XL.IFERROR(XL.IF(_all_single(args), XL.IF(good, answer, "#N/A"), "#N/A"), general)
    # Given a row, an outer IFERROR would work out the general path too.
    row = XL.IFERROR(answer, rows_text([[math.nan] * function.width]))
    return XL.IF(XL.IF(_all_single(args), XL.IFERROR(good, 0), 0), row, general)
