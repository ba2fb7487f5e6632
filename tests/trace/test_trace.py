"""The tracer, on formulas small enough to check by eye."""

import numpy as np
import pytest

from bsxl.compare.methods import steps_of
from bsxl.formulas.blocks import guard, repeat
from bsxl.formulas.normal import cdf
from bsxl.lambdas import all_names
from bsxl.lambdas.stored import stored_form
from bsxl.trace.excel import print_lambda
from bsxl.trace.record import trace
from bsxl.trace.simplify import always_true
from bsxl.trace.steps import Steps, count_steps


def sample(x, r):
    d1 = x / r
    return guard(r > 0, cdf(d1) * np.exp(-(d1**2)), 0.0)


def square_root(x):
    def heron(root, _):
        return (root + x * x / (root * x)) / 2

    return repeat(3, heron, 1.0)


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (lambda x: -(x**2), "LAMBDA(x, -(x^2))"),
        (lambda x, y: -(x**2 * y), "LAMBDA(x, y, 0-x^2*y)"),
        (lambda x, y: -(x * y) / (y + 1), "LAMBDA(x, y, (-x*y)/(y+1))"),
        (lambda x, y: -((x + 1) * y), "LAMBDA(x, y, -(x+1)*y)"),
        (lambda x, y: (x**2) ** 2 + (x + y), "LAMBDA(x, y, (x^2)^2+(x+y))"),
        (
            lambda k, zs, z1s1, sign: k * zs - z1s1 * sign,
            "LAMBDA(k_, zs_, z_1s_1, sign_, k_*zs_-z_1s_1*sign_)",
        ),
        (lambda x: (-x) ** 2, "LAMBDA(x, (-x)^2)"),
        (lambda x, y: x - (y - 1) / (x * y), "LAMBDA(x, y, x-(y-1)/(x*y))"),
        (lambda x: np.where(x > 0, 1 * x + 0, np.nan), "LAMBDA(x, IF(x>0, x, #NUM!))"),
        (sample, "LAMBDA(x, r_, LET(d_1, x/r_, IF(r_>0, NORM.S.DIST(d_1, TRUE)*EXP(-(d_1^2)), 0)))"),
        (
            square_root,
            "LAMBDA(x, LET(part, x*x, REDUCE(1, SEQUENCE(3, 1, 0), LAMBDA(root, i, "
            "(root+part/(root*x))/2))))",
        ),
    ],
)
def test_printing(formula, text):
    assert print_lambda(formula).text == text


@pytest.mark.parametrize(
    "formula", [lambda x: x if x > 0 else 0, np.cos, lambda x: np.clip(x, 0, 1), lambda x: x**3]
)
def test_what_cannot_be_traced_is_refused(formula):
    with pytest.raises(TypeError, match=r"formula|tracer"):
        print_lambda(lambda x: formula(x))


def test_the_stored_form_marks_parameters_and_new_functions_but_not_text():
    typed = 'LAMBDA(x, [y], IF(ISOMITTED(y), "x LET", BSXL.F(x*1E-5)))'
    assert (
        stored_form(typed)
        == '_xlfn.LAMBDA(_xlpm.x, _xlop.y, IF(_xlfn.ISOMITTED(_xlpm.y), "x LET", BSXL.F(_xlpm.x*1E-5)))'
    )


def test_lambdas_keep_the_formulas_own_names_for_what_they_use_twice():
    (text,) = (name.text for name in all_names() if name.name == "BSXL.EXACT_PRICE")
    assert all(f"{word}, " in text for word in ("spot_pv", "strike_pv", "v", "d_1"))


@pytest.mark.parametrize(
    ("years", "vol", "holds"),
    [
        ((1, 4), (0.2, 1), True),
        ((0, 4), (0.2, 1), False),
        ((1, 4), (-1, 1), False),
        ((-1, 4), (0.2, 1), False),
    ],
)
def test_a_test_is_settled_only_if_it_holds_throughout_the_intervals(years, vol, holds):
    traced = trace(lambda years, vol: vol * np.sqrt(years) > 0.1)
    settled = always_true(traced.outputs, dict(zip(traced.inputs, (years, vol), strict=True)))
    assert len(settled) == holds


def test_steps_leave_out_guards_and_count_each_pass():
    assert count_steps(sample) == Steps(arithmetic=3, functions=1, normal=1)
    assert count_steps(square_root) == Steps(arithmetic=1 + 3 * 4, functions=0, normal=0)


def test_steps_of_two_textbook_formulas():
    assert steps_of("ATM_BRENNER") == Steps(3, 1, 0)  # 0.4·S·σ·√T
    # rT, K·e, S/K, + rT, σ·√T, /v, v/2, +, d2, two products and a difference; exp, ln and √.
    assert steps_of("BS_EXACT") == Steps(12, 3, 2)
    assert steps_of("BS_EXACT").total == 12 + 3 * 5 + 2 * 40
