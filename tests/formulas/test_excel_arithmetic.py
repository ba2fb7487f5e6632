"""Every formula under Excel's stricter arithmetic, at the edges of what it accepts.

numpy and IronCalc carry an infinity along, and often come back to the right answer. In Excel the first
overflow or division by zero is an error that spreads to whatever uses it.
"""

import numpy as np
import pytest
from scipy import special

from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.results import Verdict
from bsxl.runtime.backends.program import needs_arrays
from bsxl.runtime.backends.scalar import run_one
from bsxl.trace.record import trace
from bsxl.trace.scopes import Plan, loop_parts

ROWS = 1500
EDGES = {
    "currency": [1e-4, 0.5, 50, 99, 100, 100, 100, 101, 200, 1e4, 0, -1],
    "years": [0, 1e-9, 1 / 365, 0.5, 1, 30, 200],
    "decimal per year": [0, 0, 1e-9, 1e-3, 0.05, 0.05, 0.2, 1, 10, -0.01, -1],
}
OTHER_EDGES = [0, 1e-30, 1e-9, 0.25, 0.5, 1, 1 - 1e-12, 3, 30, 100, 1e4, 1e9, -1, -0.25, -30, -1e4]


def edges(arg, draw):
    values = set(arg.choices.values()) or [v for v in EDGES.get(arg.unit, OTHER_EDGES) if arg.allows(v)]
    return draw.choice([*values, *[arg.left_out] * 3] if arg.optional else list(values), ROWS).astype(float)


def run_as_excel(plan, scope, values):
    """Fill in the values of a scope's nodes. NaN stands for an error value."""
    for node in scope.nodes:
        if node.op == "loop":
            count, start, after = loop_parts(node)
            state = [values[part] for part in start]
            for i in range(int(np.nanmax(values[count]))):
                for place, value in enumerate([i, *state], -1):
                    values[node.graph.node("state", value=(node.value, place))] = value
                run_as_excel(plan, plan.inner[node][0], values)
                state = [
                    np.where(i < values[count], values[new], old)
                    for new, old in zip(after, state, strict=True)
                ]
            values[node] = state
        elif node.op not in ("input", "state"):
            for branch in plan.inner.get(node, ()):
                run_as_excel(plan, branch, values)
            values[node] = operate(node, [values[arg] for arg in node.args])


def operate(node, args):
    if node.op in ("constant", "item"):
        return float(node.value) if node.op == "constant" else args[0][node.value]
    if node.op in ("where", "guard"):
        return np.where(np.isnan(args[0]), np.nan, np.where(*args))
    if node.op == "lookup":
        return np.array([*node.value, np.nan])[np.fmin(args[0], len(node.value)).astype(int)]
    function = {"cdf": special.ndtr, "inverse_cdf": special.ndtri}.get(node.op) or getattr(np, node.op)
    result = function(*args) + 0 * sum(args)
    return np.where(np.isfinite(result), result, np.nan)


@pytest.mark.full
@pytest.mark.parametrize(
    "name",
    [
        name
        for name, function in FUNCTIONS.items()
        if not (needs_arrays(function) or isinstance(function.result, Verdict))
    ],
)
def test_what_python_can_answer_excel_can_too(name):
    function, draw = FUNCTIONS[name], np.random.default_rng(0)
    args = [edges(arg, draw) for arg in function.args]
    traced = trace(function.formula, numbers_only=True)
    plan, values = Plan(traced.outputs), dict(zip(traced.inputs, args, strict=True))
    with np.errstate(all="ignore"):
        run_as_excel(plan, plan.top, values)
        if traced.left_out:  # a branch that uses arrays is left to the engines, and is NaN on both sides
            python = [run_one(function, *row) for row in np.transpose(args).tolist()]
        else:
            python = function.formula(*args)
    for ours, output in zip(python if function.result.axes else [python], traced.outputs, strict=True):
        assert np.isfinite(ours).any()
        lost = np.isfinite(ours) & np.isnan(values[output])
        assert not lost.any(), np.transpose(args)[lost][:4].tolist()
