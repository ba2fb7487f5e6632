"""Each printer against the plain formula, for every function and every row of the error table."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.entry import Arg, Function
from bsxl.catalogue.results import Verdict
from bsxl.formulas.arrays import beside
from bsxl.formulas.blocks import guard, lookup, repeat
from bsxl.runtime.arguments import read
from bsxl.runtime.backends.program import needs_arrays
from bsxl.runtime.compute import evaluate
from tests.support.cases import argument_cases, filled, leftmost_cases, scattered_cases
from tests.support.sample import sample

NUMERIC = [
    name
    for name, function in FUNCTIONS.items()
    if not (needs_arrays(function) or isinstance(function.result, Verdict))
]
ARRAY_PATHS = pytest.mark.parametrize("on_path", ["few", "numpy", "compiled"], indirect=True)


def plainly(function, columns):
    """What the formulas give as they are written, on the rows that `read` finds no fault in."""
    read_in = np.array(
        [[read(arg, cell) for cell in c] for arg, c in zip(function.args, columns, strict=True)]
    )
    fine = ~read_in[..., 1].any(axis=0)
    values = np.full((len(fine), function.width), np.nan)
    with np.errstate(all="ignore"):
        found = function.formula(*read_in[:, fine, :1, None])
    values[fine] = (beside(*found) if isinstance(found, tuple) else found)[:, 0]
    return np.where(np.isfinite(values), values, np.nan).squeeze()


def table_of(function):
    rows = [
        case.args for more in (argument_cases, leftmost_cases, scattered_cases) for case in more(function)
    ]
    rows += [filled(function, **reason.example) for reason in function.reasons]
    rows += [
        filled(function, **{a.name: odd}) for a in function.args for odd in (math.nan, math.inf, -math.inf)
    ]
    return list(zip(*rows * 2, strict=True))


@ARRAY_PATHS
@pytest.mark.parametrize("name", sample(NUMERIC, [name for name in NUMERIC if "AMERICAN" not in name]))
def test_a_path_agrees_with_the_formula(name, on_path):
    function = FUNCTIONS[name]
    columns = table_of(function)
    found = on_path(getattr(bsxl, name.lower()), *columns)
    assert np.isfinite(found).any()
    assert_allclose(found, plainly(function, columns), rtol=1e-11, atol=1e-13)
    assert not np.signbit(found[found == 0]).any()


@pytest.mark.parametrize("name", ["BS_GREEKS", "IV_EXACT", "BS_SERIES", "ATM_THETA", "BLACK76_PRICE"])
def test_the_kernels_own_checks_refuse_what_reading_does(name, on_path):
    """Arrays of floats reach a kernel unread."""
    function = FUNCTIONS[name]
    example = [
        1.0 if arg.choices else float(x) for arg, x in zip(function.args, filled(function), strict=True)
    ]
    rows = []
    for place, arg in enumerate(function.args):
        edges = [arg.low, math.nextafter(arg.low, -math.inf), math.nextafter(arg.high, math.inf)]
        for odd in (*edges, example[place], 0.0, -0.0, 0.5, 2.0, -1.0, 1e9, math.inf, math.nan):
            rows.append([*example[:place], odd, *example[place + 1 :]])
    columns = np.transpose(rows)
    public = getattr(bsxl, name.lower())
    found = on_path(
        lambda *args: np.sum(public(*args), axis=-1) if function.result.axes else public(*args), *columns
    )
    expected = plainly(function, columns)
    assert_allclose(
        found, expected.sum(axis=-1) if function.result.axes else expected, rtol=1e-11, atol=1e-12
    )


def knotted(x, y, count):
    """Loops in loops, a state that swaps places, a count that varies, and a costly branch that few take."""

    def outer(state, i):
        a, b, total = state
        inner = repeat(count, lambda s, j: s / 2 + np.minimum(a, j) + lookup((3.0, 1.0, 4.0), j), y)
        rare = repeat(3, lambda s, _: np.tanh(s + b), x)
        return b, a, total + guard(x > 0.8, rare, inner) * (i + 1)

    first, _, total = repeat(3, outer, (x, y, 0.0))
    odd = np.where(y > 0, x < 0, ~(count > 2) | (x > y))
    return np.where(odd & (y < 0.9), total, np.log(np.maximum(first, 0.0)) * np.sign(y))


ANY = Arg("x", "", "", 0)
COUNT = Arg("count", "", "", 1, low=1, high=5, whole=True)
KNOTTED = Function("KNOTTED", knotted, (ANY, ANY, COUNT), "", "", "")


@ARRAY_PATHS
@pytest.mark.parametrize("pattern", range(1, 8))
def test_any_mix_of_arrays_and_numbers_in_a_knotted_formula(pattern, on_path):
    random = np.random.default_rng(pattern)
    columns = [*random.uniform(-1, 1, (2, 2500)), random.integers(1, 6, 2500).astype(float)]
    args = [column if pattern >> place & 1 else abs(column[0]) for place, column in enumerate(columns)]
    expected = plainly(KNOTTED, np.broadcast_arrays(*args))
    assert_allclose(on_path(lambda *a: evaluate(KNOTTED, a), *args), expected, rtol=1e-13, atol=1e-14)


@given(
    strike=st.floats(0, 1e4),
    years=st.floats(0, 200),
    rate=st.floats(-1, 1),
    vol=st.floats(0, 10),
    kind=st.sampled_from("CP"),
)
def test_one_option_and_many_agree_over_the_whole_range(strike, years, rate, vol, kind):
    one = bsxl.bs_exact(100, strike, years, rate, vol, kind, 0.01)
    many = bsxl.bs_exact(np.full(40, 100.0), strike, years, rate, vol, kind, 0.01)
    assert_allclose(many, one, rtol=1e-12, atol=1e-300)
