"""Our own short formulas, and the exact vol that starts from one, against mpmath and scipy's N."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import brentq

import bsxl
from bsxl.compare.methods import steps_of
from bsxl.formulas import implied, ratio
from tests.support import exact
from tests.support.textbook import textbook, textbook_vega
from tools import fit_short, search_prices

PRICES = [bsxl.bs_quick, bsxl.bs_fine]
VOLS = [bsxl.iv_mental, bsxl.iv_quick, bsxl.iv_fine]
# Steps, the error as a share of the vol, and the standard deviations within which it holds.
PROMISES = {
    "BS_QUICK": (35, 3.2e-5, 2),
    "BS_FINE": (45, 9e-8, 2),
    "IV_MENTAL": (28, 0.033, 2),
    "IV_QUICK": (40, 3.2e-5, 2),
    "IV_FINE": (48, 1.6e-6, 4),
}


@pytest.mark.parametrize("name", PROMISES)
def test_steps_and_error_for_calls_and_puts_in_and_out_of_the_money(name):
    steps, bound, reach = PROMISES[name]
    draw = np.random.default_rng(11)
    v, z, years, rate, div_yield = draw.uniform(
        [0.02, -reach, 0.01, -0.02, 0], [0.5, reach, 3, 0.1, 0.05], (4000, 5)
    ).T
    sign, vol, strike = draw.choice([1, -1], 4000), v / np.sqrt(years), np.exp(z * v)
    spot_pv = 80 * np.exp(-div_yield * years)
    price, market = (
        spot_pv * textbook(strike, v, sign),
        (80, spot_pv * strike * np.exp(rate * years), years, rate),
    )
    ours = getattr(bsxl, name.lower())
    if ours in PRICES:
        error = (ours(*market, vol, sign, div_yield) - price) / (spot_pv * textbook_vega(strike, v) * v)
    else:
        error = ours(price, *market, sign, div_yield) / vol - 1
    assert np.abs(error).max() < bound
    assert steps_of(name).total == steps


@pytest.mark.parametrize("ours", PRICES + VOLS)
@pytest.mark.parametrize("v", [0.01, 0.3])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_error_has_no_step_kink_or_noise_through_the_forward(ours, v, sign):
    side = np.geomspace(1e-16, 1e-3, 200)
    z = np.r_[0, side, -side]
    strike = np.exp(z * v)
    price = textbook(strike, v, sign)
    share = (
        ours(1, strike, 1, 0, v, sign) / price if ours in PRICES else ours(price, 1, strike, 1, 0, sign) / v
    )
    # A smooth error moves as z², but for the call's own slope. A kink would move it as |z|.
    assert (np.abs(share - share[0]) < 2e-9 + 0.02 * z**2 + 5e-5 * np.abs(z)).all()


@pytest.mark.parametrize("ours", PRICES)
@given(st.floats(-4.4, 4.4), st.floats(0, 1.7), st.sampled_from([1, -1]))
def test_a_price_lies_between_its_bounds(ours, x, v, sign):
    strike = 100 * math.exp(0.999 * x)
    assert max(sign * (100 - strike), 0) <= ours(100, strike, 1, 0, v, sign) <= (100 if sign > 0 else strike)


@pytest.mark.parametrize("ours", PRICES)
@given(st.floats(-6, 6), st.floats(1e-3, 2), st.floats(0.01, 1.2))
def test_a_price_has_no_butterfly_arbitrage(ours, z, wing, v):
    assume(-2 < z * v < 3.7)  # so that the wings have prices too
    wings = 100 * math.exp(z * v) * (1 + min(wing * v, 0.9) * np.array([-1, 0, 1]))
    assert np.array([1, -2, 1]) @ ours(100, wings, 1, 0, v) > -1e-13


@given(st.floats(-8, 8), st.floats(0.01, 1.2))
def test_iv_quick_inverts_bs_quick(z, v):
    assume(abs(z * v) < ratio.QUICK_REACH.x)
    strike, sign = math.exp(z * v), 1 if z > 0 else -1
    price = bsxl.bs_quick(1, strike, 1, 0, v, sign)
    assert bsxl.iv_quick(price, 1, strike, 1, 0, sign) == pytest.approx(v, rel=2e-9)


@pytest.mark.parametrize("ours", PRICES + VOLS)
def test_whatever_answer_is_given_is_no_nonsense(ours):
    v, z = (a.ravel() for a in np.meshgrid(np.geomspace(0.001, 10, 150), np.linspace(0, 29.9, 600)))
    strike = np.exp(z * v)
    if ours in PRICES:
        found = bsxl.iv_exact(ours(1, strike, 1, 0, v), 1, strike, 1, 0)
    else:
        price = textbook(strike, v, 1)
        found = ours(np.where(price > 0, price, np.nan), 1, strike, 1, 0)
    assert np.isfinite(found[(v <= 1) & (z <= 1.45)]).all()
    assert np.nanmax(np.abs(found / v - 1)) < (0.25 if ours is bsxl.iv_mental else 0.2)


@pytest.mark.parametrize("ours", [*PRICES, *VOLS, bsxl.bs_mental])
def test_an_answer_is_near_the_truth_unless_the_option_is_all_but_worthless(ours):
    v, z = (a.ravel() for a in np.meshgrid(np.geomspace(0.001, 6, 500), np.linspace(0, 6, 300)))
    strike = np.exp(z * v)
    price = textbook(strike, v, 1)
    if ours in VOLS:
        found = ours(price, 1, strike, 1, 0)
    else:
        found = bsxl.iv_exact(ours(1, strike, 1, 0, v), 1, strike, 1, 0)
    assert np.nanmax(np.abs(found / v - 1)[price > 1e-4]) < (0.05 if "mental" in ours.__name__ else 0.01)


@pytest.mark.parametrize("ours", [*PRICES, *VOLS, bsxl.bs_mental])
def test_out_of_range_is_refused_with_the_remedy(ours):
    for strike, v in [(100, 4), (1e7, 2)]:
        price = 100 * textbook(strike / 100, v, 1)
        with pytest.raises(ValueError, match=r"total vol.*Use .._EXACT"):
            ours(price, 100, strike, 1, 0) if ours in VOLS else ours(100, strike, 1, 0, v)


@pytest.mark.parametrize("ours", VOLS)
def test_a_price_on_its_floor_has_no_vol(ours):
    assert ours([0, 20], 100, [120, 80], 1, 0).tolist() == [0, 0]


@pytest.mark.parametrize("v", [0.02, 0.3, 0.5, 0.8, 0.999, 1.001, 1.5, 4, 10])
def test_the_lambdas_solver_keeps_its_digits_on_both_sides_of_the_seeds_range(v):
    edge = brentq(lambda z: textbook(math.exp(z * v), v, 1) - 1e-9, 0, 20)
    z = np.r_[
        0, 1e-5, np.linspace(0.1, 8, 20), 12, 20, 30, np.outer([edge, min(3 / v, 29)], [0.999, 1.001]).flat
    ]
    shares = np.array([float(exact.black_scholes(1, exact.mp.exp(y), 1, 0, v)) for y in z * v])
    with np.errstate(all="ignore"):
        found = implied.exact_total_vol(shares, z * v)
    # The difference of two N's has a rounding of 1e-15. At v = 10 the price is within 6e-7 of its ceiling.
    np.testing.assert_allclose(found, v, rtol=1e-11 if v == 10 else 4e-15, atol=4e-15)


def test_the_seed_halves_the_exact_vols_steps():
    assert steps_of("IV_EXACT").total < 396 / 2


@pytest.mark.parametrize("name", fit_short.FITS)
def test_the_fit_can_be_repeated(name):
    fit = fit_short.FITS[name]
    worst, constants = fit_short.minimax(fit.errors, fit.start, rounds=20)
    if name == "ratio.MENTAL":
        assert constants == pytest.approx(ratio.MENTAL, abs=1)  # it is rounded
    else:
        assert np.abs(fit.errors(fit.shipped)).max() == pytest.approx(worst, rel=0.05)


def test_the_search_finds_bs_quick():
    found = search_prices.fitted("y = t·√(u(c+t²u)); t = ln(S/K), u = c/v²+c", 35)
    assert found.steps == 35
    assert found.price(100, 110, 0.5, 0.03, 0.4) == pytest.approx(
        bsxl.bs_quick(100, 110, 0.5, 0.03, 0.4), rel=1e-5
    )
