"""BS_DELTA_QUICK and BS_DELTA_MENTAL, against scipy's normal distribution."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr

import bsxl
from bsxl.compare.methods import steps_of

DELTAS = (bsxl.bs_delta_quick, bsxl.bs_delta_mental)


@pytest.mark.parametrize(("name", "steps", "stated"), [("QUICK", 32, 3e-5), ("MENTAL", 20, 0.04)])
@pytest.mark.parametrize(("rate", "div_yield"), [(0, 0), (0.06, 0.01), (0, 0.05)])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_error_and_the_steps_are_as_stated(name, steps, stated, rate, div_yield, sign):
    v, z = np.meshgrid(np.linspace(0.02, 0.5, 25), np.linspace(-6, 6, 241))
    strike = 100 * np.exp(rate - div_yield + z * v)
    true = sign * np.exp(-div_yield) * ndtr(sign * (v / 2 - z))
    found = getattr(bsxl, f"bs_delta_{name.lower()}")(100, strike, 1, rate, v, sign, div_yield)
    assert np.abs(found - true).max() < stated
    assert steps_of(f"BS_DELTA_{name}").total <= steps


@pytest.mark.parametrize("delta", DELTAS)
@given(years=st.floats(0.001, 1), rate=st.floats(0, 0.08), vol=st.floats(0.05, 0.6))
def test_a_delta_keeps_within_its_bounds_and_never_turns_over(delta, years, rate, vol):
    spots = np.geomspace(1e-3, 1e7, 801)
    call, put = (delta(spots, 100, years, rate, vol, kind) for kind in "CP")
    assert 0 <= call.min() <= call.max() <= 1
    assert np.diff(call).min() >= -1e-15
    assert call - put == pytest.approx(1)


@pytest.mark.parametrize("delta", DELTAS)
def test_at_expiry_it_is_exact(delta):
    assert delta([90, 110], 100, 0, 0.05, 0.3).tolist() == [0, 1]


def test_the_head_rule_refuses_where_it_would_be_far_off():
    with pytest.raises(ValueError, match="Use BS_DELTA"):
        bsxl.bs_delta_mental(100, 100, 4, 0, 0.5)
