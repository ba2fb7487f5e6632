"""Laws that must hold for any option."""

import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bsxl
from bsxl.compare.methods import any_strike, price_methods
from bsxl.formulas import head_rules
from bsxl.formulas.black import describe
from tests.support import exact

PRICES = [getattr(bsxl, m.name.lower()) for m in any_strike(price_methods()) if m.name != "BS_SERIES"]
signs = st.sampled_from([1, -1])
rates = st.floats(-0.05, 0.15)
vols = st.floats(0.02, 1.5)
times = st.floats(1 / 365, 4)
distances = st.floats(-3, 3)


def strike_at(z, years, rate, vol, div_yield):
    return 100 * math.exp((rate - div_yield) * years + z * vol * math.sqrt(years))


@pytest.mark.parametrize("price", PRICES)
@given(distances, times, rates, vols, rates)
def test_put_call_parity(price, z, years, rate, vol, div_yield):
    strike = strike_at(z, years, rate, vol, div_yield)
    call, put = price(100, strike, years, rate, vol, ["C", "P"], div_yield)
    parity = 100 * math.exp(-div_yield * years) - strike * math.exp(-rate * years)
    v = vol * math.sqrt(years)
    may_refuse = price in (bsxl.bs_quick, bsxl.bs_fine, bsxl.bs_mental) and max(v, abs(z) * v / 1.2) > 0.999
    if not (may_refuse and math.isnan(call) and math.isnan(put)):
        assert call - put == pytest.approx(parity, abs=1e-14 * (100 + strike))


@pytest.mark.parametrize("rule", ["bachelier", "hardy", "mental"])
@given(st.floats(-5, 5), st.floats(-5, 5), st.floats(0, 4), st.floats(0, 9))
def test_put_call_parity_under_a_normal_vol(rule, forward, strike, years, vol):
    call, put = (
        getattr(bsxl, f"{rule}_{kind}")(forward, strike, years, vol, 4.5) for kind in ("call", "put")
    )
    assert call - put == pytest.approx(4.5 * (forward - strike), abs=1e-13)


@pytest.mark.parametrize("price", [*PRICES, bsxl.bs_series])
@given(st.floats(0, 300), signs, st.sampled_from([(0, 0.3), (2, 0), (0, 0)]))
def test_a_certain_payoff_is_the_discounted_intrinsic_value(price, strike, sign, years_and_vol):
    years, vol = years_and_vol
    intrinsic = max(sign * (100 * math.exp(-0.02 * years) - strike * math.exp(-0.05 * years)), 0)
    assert price(100, strike, years, 0.05, vol, sign, 0.02) == pytest.approx(intrinsic, abs=1e-12)
    assert price(100, 0, 1, 0.05, 0.3, sign) == (100 if sign > 0 else 0)


@pytest.mark.parametrize("name", ["exact", "polya"])
@given(distances, times, rates, vols, rates, signs)
def test_implied_vols_invert_their_prices(name, z, years, rate, vol, div_yield, sign):
    strike = strike_at(z, years, rate, vol, div_yield)
    price = getattr(bsxl, f"bs_{name}")(100, strike, years, rate, vol, sign, div_yield)
    # In the money, the time value is a small part of the price.
    assert getattr(bsxl, f"iv_{name}")(price, 100, strike, years, rate, sign, div_yield) == pytest.approx(
        vol, rel=1e-8
    )


@pytest.mark.parametrize("name", ["exact", "brenner", "logistic", "polya"])
@given(st.floats(1e-6, 2), st.floats(1e-3, 1.5), rates)
def test_at_the_money_vols_invert_their_prices(name, years, vol, div_yield):
    price = getattr(bsxl, f"atm_{name}")(100, years, vol, div_yield)
    assert getattr(bsxl, f"isd_{name}")(price, 100, years, div_yield) == pytest.approx(vol, rel=1e-11)


@pytest.mark.parametrize("name", ["exact", "taylor", "logistic", "tanh", "polya", "bowling"])
@given(st.floats(1e-12, 1 - 1e-12))
def test_inverse_cdfs_invert_their_cdfs(name, p):
    back = getattr(bsxl, f"cdf_{name}")(getattr(bsxl, f"inv_{name}")(p))
    assert back == pytest.approx(p, rel=1e-12, abs=2e-16 if name == "taylor" else 0)


@given(distances, times, st.floats(0.001, 50), signs)
def test_normal_vol_inverts_its_price(z, years, vol, sign):
    strike = -1 + z * vol * math.sqrt(years)
    price = (bsxl.bachelier_call if sign > 0 else bsxl.bachelier_put)(-1, strike, years, vol, 0.9)
    assert bsxl.bachelier_iv(price, -1, strike, years, sign, 0.9) == pytest.approx(vol, rel=1e-9)


@given(distances, times, st.floats(0.01, 0.9))
def test_vol_conversions_invert_each_other(z, years, vol):
    strike = strike_at(z, years, 0, vol, 0)
    normal = bsxl.black_to_normal(100, strike, years, vol)
    assert bsxl.normal_to_black(100, strike, years, normal) == pytest.approx(vol, rel=1e-9)


@given(st.floats(0.01, 0.5), times, rates, vols, rates, signs)
def test_the_strike_at_a_delta_has_that_delta(size, years, rate, vol, div_yield, sign):
    strike = bsxl.strike_from_delta(sign * size, 100, years, rate, vol, div_yield)
    assert bsxl.bs_delta(100, strike, years, rate, vol, sign, div_yield) == pytest.approx(
        sign * size, rel=1e-10
    )


# Orders of the derivative in spot, years, rate and vol, and the trader's unit.
GREEKS = {
    "delta": ((1, 0, 0, 0), 1),
    "gamma": ((2, 0, 0, 0), 1),
    "vega": ((0, 0, 0, 1), 0.01),
    "theta": ((0, 1, 0, 0), -1 / 365),
    "rho": ((0, 0, 1, 0), 0.01),
    "vanna": ((1, 0, 0, 1), 0.01),
    "volga": ((0, 0, 0, 2), 0.0001),
    "charm": ((1, 1, 0, 0), -1 / 365),
}


@pytest.mark.parametrize("name", GREEKS)
@given(distances, times, rates, vols, rates, signs)
def test_greeks_are_differences_of_the_price(name, z, years, rate, vol, div_yield, sign):
    strike, (orders, unit) = strike_at(z, years, rate, vol, div_yield), GREEKS[name]
    slope = mp.diff(
        lambda s, t, r, v: exact.black_scholes(s, strike, t, r, v, sign, div_yield),
        (100, years, rate, vol),
        orders,
    )
    found = getattr(bsxl, f"bs_{name}")(100, strike, years, rate, vol, sign, div_yield)
    assert found == pytest.approx(float(slope * unit), rel=1e-9, abs=1e-13)


@pytest.mark.parametrize(
    ("name", "orders", "unit"), [("delta", (1, 0), 1), ("gamma", (2, 0), 1), ("vega", (0, 1), 0.01)]
)
@given(distances, times, vols, signs)
def test_bachelier_greeks_are_differences_of_the_price(name, orders, unit, z, years, vol, sign):
    strike = z * vol * math.sqrt(years)
    slope = mp.diff(lambda f, v: 4.5 * exact.bachelier(f, strike, v * mp.sqrt(years), sign), (0, vol), orders)
    assert getattr(bsxl, f"bachelier_{name}")(0, strike, years, vol, 4.5, sign) == pytest.approx(
        float(slope * unit), rel=1e-10
    )


@pytest.mark.parametrize("name", ["delta", "gamma", "vega", "omega", "theta"])
@given(times, rates, vols, rates, signs)
def test_exact_greeks_at_the_money_are_the_general_ones(name, years, rate, vol, div_yield, sign):
    general = getattr(bsxl, f"bs_{name}")(
        100, strike_at(0, years, rate, vol, div_yield), years, rate, vol, sign, div_yield
    )
    found = getattr(bsxl, f"atm_{name}")(
        100, years, vol, div_yield, sign, "exact", *[rate] * (name == "theta")
    )
    assert found == pytest.approx(general, rel=1e-9, abs=1e-13)


@given(st.floats(-6, 6), st.floats(1e-3, 2), st.floats(0.01, 1.5))
def test_the_head_rule_has_no_butterfly_arbitrage(z, wing, vol):
    weights = np.array([1, -2, 1])
    assert weights @ bsxl.mental_call(0, z + wing * np.array([-1, 0, 1]), 1, 1) > -1e-14
    strike = 100 * math.exp(z * vol)
    wings = strike * (1 + min(wing * vol, 0.9) * np.array([-1, 0, 1]))
    option = describe(100.0, wings, 1.0, 0.0, vol, 1.0, 0.0)  # the rule itself, even where BS_MENTAL refuses
    assert weights @ head_rules.lognormal_rule(head_rules.mental_time_value, option) > -1e-13


def test_hardys_rule_has_butterfly_arbitrage():
    assert np.array([1, -2, 1]) @ bsxl.hardy_call(0, [-0.1, 0, 0.1], 1, 1) < 0


@given(st.floats(0.05, 0.8), st.floats(0.01, 0.3), st.floats(0.01, 0.2), st.floats(0.01, 0.5), st.booleans())
def test_an_event_is_recovered_from_the_vols_that_it_makes(base, move, near, gap, between):
    near_vol = base if between else math.sqrt(base**2 + move**2 / near)
    quotes = (
        near_vol,
        near,
        math.sqrt(base**2 + move**2 / (near + gap)),
        near + gap,
        "between" if between else "before",
    )
    assert bsxl.event_move(*quotes) == pytest.approx(move, rel=1e-9)
    assert bsxl.event_base_vol(*quotes) == pytest.approx(base, rel=1e-9)


@given(st.floats(0.001, 2), rates)
def test_a_straddle_gives_back_its_total_vol(vol, div_yield):
    straddle = sum(
        float(exact.black_scholes(100, 100, 2, div_yield, vol, sign, div_yield)) for sign in (1, -1)
    )
    assert bsxl.move_exact(straddle, 100, 2, div_yield) == pytest.approx(vol * math.sqrt(2), rel=1e-11)
