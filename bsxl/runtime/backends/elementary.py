"""The elementary functions in plain arithmetic, for vector units, which have no instructions for them.

Each is good to a few units in the last place. They use three operations on a float's bits: `two_to` is 2 to a
whole power, and `binade` and `mantissa` split a positive number into 2^binade times something near 1.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from bsxl.formulas.blocks import fused
from bsxl.formulas.mills import HIGHEST, mills
from bsxl.formulas.normal import ROOT_2PI
from bsxl.trace.graph import Graph, Node, reachable
from bsxl.trace.record import Recorder, Trace

ROUNDER = 1.5 * 2**52  # adding this leaves no bits for a fraction
LN2_HEAD = math.floor(math.log(2) * 2**32) / 2**32  # short, so that its multiples are exact
LN2_TAIL = 1.9082149292705877e-10  # the rest of ln 2


def _bits(op: str, x: Any) -> Any:
    return x.graph.node(op, (x,))


def _series(x: Any, coefficients: Sequence[float]) -> Any:
    total: Any = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = fused(total, x, coefficient)
    return total


def _reduced(x: Any) -> tuple[Any, Any]:
    """k and q, where exp(x) = 2^k·(1 + q)."""
    x = np.minimum(np.maximum(x, -746.0), 710.0)  # beyond these, exp is 0 or infinity
    k = fused(x, 1 / math.log(2), ROUNDER) - ROUNDER
    r = fused(k, -LN2_TAIL, fused(k, -LN2_HEAD, x))
    return k, fused(r * r, _series(r, [1 / math.factorial(n) for n in range(2, 14)]), r)


def exp(x: Any) -> Any:
    k, q = _reduced(x)
    half = fused(k, 0.5, ROUNDER) - ROUNDER  # 2^k itself may be out of range
    scale = _bits("two_to", half)
    return fused(q, scale, scale) * _bits("two_to", k - half)


def expm1(x: Any) -> Any:
    k, q = _reduced(x)
    return np.where(k == 0, q, exp(x) - 1)


def log(x: Any) -> Any:
    tiny = x < 1e-300
    normal = np.where(tiny, x * 2.0**200, x)
    k = _bits("binade", normal) - np.where(tiny, 200.0, 0.0)
    f = _bits("mantissa", normal) - 1
    s = f / (2 + f)  # ln(1 + f) = 2·artanh(s), and 2s = f - s·f
    rest = fused(s * s, _series(s * s, [2 / n for n in range(3, 23, 2)]), -f)
    value = fused(k, LN2_HEAD, fused(k, LN2_TAIL, fused(s, rest, f)))
    return np.where((x > 0) & (x < math.inf), value, np.where(x == 0, -math.inf, np.where(x < 0, np.nan, x)))


def log1p(x: Any) -> Any:
    u = 1 + x
    return log(u) + np.where((u > 0) & (u < math.inf), (x - (u - 1)) / u, 0.0)


def sinh(x: Any) -> Any:
    e = expm1(np.abs(x))
    return np.sign(x) * e * (0.5 + 0.5 / (e + 1))


def cosh(x: Any) -> Any:
    e = exp(np.abs(x))
    return 0.5 * e + 0.5 / e


def tanh(x: Any) -> Any:
    e = expm1(-2 * np.abs(x))
    return np.sign(x) * -e / (e + 2)


def arcsinh(x: Any) -> Any:
    a = np.abs(x)
    huge = a > 1e100
    near = log1p(np.where(huge, a, a + a * a / (1 + np.sqrt(1 + a * a))))
    return np.sign(x) * (near + np.where(huge, math.log(2), 0.0))


def cdf(x: Any) -> Any:
    z = np.minimum(np.abs(x), HIGHEST)
    tail = exp(-0.5 * z * z) * (mills(z) * (1 / ROOT_2PI))
    return 0.5 * (1 + np.sign(x)) - np.sign(x) * tail


def inverse_cdf(p: Any) -> Any:
    """Three Halley steps on the log of the tail. Near p = 1/2 the error is absolute, like that of p."""
    tail = np.minimum(p, 1 - p)
    log_tail = log(tail)
    root = np.sqrt(-2 * log_tail)
    z = root - 3 / (root + 1.37)  # within 0.06
    for _ in range(3):
        ratio = mills(z)
        miss = log(ratio * (1 / ROOT_2PI)) - 0.5 * z * z - log_tail
        z = z + miss * ratio / (1 + 0.5 * miss * (1 - z * ratio))
    return np.sign(p - 0.5) * np.where(tail == 0, math.inf, z)


_FUNCTIONS = (exp, expm1, log, log1p, sinh, cosh, tanh, arcsinh, cdf, inverse_cdf)
EXPANSIONS: dict[str, Callable[[Any], Any]] = {function.__name__: function for function in _FUNCTIONS}


def expanded(traced: Trace) -> Trace:
    """The same graph, with each elementary function written out."""
    graph = Graph(None)
    new: dict[Node, Node] = {}
    with Recorder(graph).listening():
        for node in reachable((*traced.inputs, *traced.outputs)):
            args = [new[arg] for arg in node.args]
            expansion = EXPANSIONS.get(node.op)
            new[node] = graph.lift(expansion(*args)) if expansion else graph.node(node.op, args, node.value)
    return Trace(tuple(new[node] for node in traced.inputs), tuple(new[node] for node in traced.outputs))
