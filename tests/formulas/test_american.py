"""American prices and boundaries, against QuantLib, published tables and the laws that they must keep."""

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.special import log_ndtr

import bsxl
from bsxl.formulas.american.baw import baw_boundary
from bsxl.formulas.normal import scaled_cdf
from tests.support.american_references import (
    draw,
    fine_tree,
    quantlib,
    quantlib_boundary,
    two_boundary_puts,
    with_calls,
)
from tests.support.published import table

SHORT_METHODS = (bsxl.american_baw, bsxl.american_bjerksund)
METHODS = (bsxl.american_price, *SHORT_METHODS)
EVERYDAY = with_calls(draw(11, 120, (80, 120), (0.02, 2), (0.02, 0.08), (0.15, 0.6), (0, 0.07)))
PUT = (100, 105, 0.5, 0.05, 0.3, "P", 0.02)


def each(reference, rows, **options):
    return np.array([reference(*row, **options) for row in rows])


def published(name):
    for row in table(name):
        yield [row[key] for key in ("spot", "strike", "t", "r", "vol", "type", "q")], row


def test_one_put_by_every_method():
    assert bsxl.american_price(*PUT) == pytest.approx(10.5386, abs=5e-5)
    assert bsxl.american_baw(*PUT) == pytest.approx(10.51993778, abs=5e-9)
    assert bsxl.american_bjerksund(*PUT) == pytest.approx(10.47440219, abs=5e-9)
    assert 105 * baw_boundary(0.5, 0.05, 0.3, -1.0, 0.02) == pytest.approx(76.39980343, abs=5e-9)


@pytest.mark.parametrize(
    ("rows", "stated"),
    [
        (EVERYDAY, 0.001),
        (with_calls(draw(12, 80, (50, 200), (0.003, 10), (0.001, 0.2), (0.05, 2), (-0.05, 0.2))), 0.01),
        (with_calls(draw(13, 20, (70, 130), (0.1, 5), (0, 0), (0.1, 0.6), (-0.05, 0))), 0.01),
    ],
    ids=["everyday", "wide", "no interest"],
)
def test_price_is_as_close_to_quantlib_as_stated(rows, stated):
    assert bsxl.american_price(*rows.T) == pytest.approx(each(quantlib, rows), abs=stated)


def test_short_methods_are_as_close_as_stated():
    true = bsxl.american_price(*EVERYDAY.T)
    assert bsxl.american_baw(*EVERYDAY.T) == pytest.approx(true, abs=0.6)
    assert bsxl.american_bjerksund(*EVERYDAY.T) == pytest.approx(true, abs=0.4)


@pytest.mark.parametrize(
    ("method", "engine", "tolerance"),
    [
        (bsxl.american_baw, ql.BaroneAdesiWhaleyApproximationEngine, 1e-4),  # QuantLib stops its search early
        (bsxl.american_bjerksund, ql.BjerksundStenslandApproximationEngine, 1e-9),
    ],
)
def test_short_methods_match_quantlibs_own(method, engine, tolerance):
    assert method(*EVERYDAY.T) == pytest.approx(each(quantlib, EVERYDAY, engine=engine), abs=tolerance)


def test_baw_keeps_its_own_boundary_where_that_passes_the_perpetual_one():
    option = (115.9, 100, 16, 0.04, 0.05, -1, 0.29)
    expected = quantlib(*option, engine=ql.BaroneAdesiWhaleyApproximationEngine)
    assert bsxl.american_baw(*option) == pytest.approx(expected, abs=1e-4)


def test_published_baw_table():
    for option, row in published("american_baw"):
        assert bsxl.american_baw(*option) == pytest.approx(row["published"], abs=3e-3)
        assert bsxl.american_baw(*option) == pytest.approx(row["recomputed"], rel=1e-9)
        assert bsxl.american_price(*option) == pytest.approx(row["converged_american"], abs=1e-3)


def test_published_bjerksund_table():
    for option, row in published("american_bjerksund_stensland_1993"):
        floored = max(row["recomputed"], row["european"])
        assert bsxl.american_bjerksund(*option) == pytest.approx(row["published"], abs=5e-5)
        assert bsxl.american_bjerksund(*option) == pytest.approx(floored, rel=1e-9)
        assert bsxl.american_price(*option) == pytest.approx(row["converged_american"], rel=1e-3)


def test_two_boundaries_are_as_close_to_a_fine_tree_as_stated():
    rows = with_calls(two_boundary_puts(14, 30, (80, 120), (0.05, 2), -0.02, (0.05, 0.6), 0.05))
    assert bsxl.american_price(*rows.T) == pytest.approx(each(fine_tree, rows, steps=1000), abs=0.005)


@pytest.mark.parametrize(
    "option",
    [
        (168, 100, 85, -0.0004, 0.546, -1, -0.48),  # past the grid's reach, and settled long before expiry
        (94, 100, 158, -0.29, 0.0017, -1, -0.298),
        (20.3, 100, 7, -0.053, 0.007, -1, -0.128),  # under the lower boundary, and short of it at expiry
        (20.3, 100, 20, -0.053, 0.007, -1, -0.128),
    ],
)
def test_two_boundaries_under_a_strong_drift(option):
    assert bsxl.american_price(*option) == pytest.approx(fine_tree(*option, steps=3000), abs=0.05)


@pytest.mark.parametrize(
    "option", [(100, 100, 131, -1e-20, 1.785, -1, -0.88), (2.3, 100, 172, -1e-20, 4.19, -1, -0.67)]
)
def test_two_boundaries_past_the_grids_reach_are_refused(option):
    for function in (bsxl.american_price, bsxl.american_greeks):
        with pytest.raises(ValueError, match="two exercise boundaries"):
            function(*option)


def test_two_boundaries_over_decades():
    rows = with_calls(two_boundary_puts(17, 10, (50, 200), (20, 60), -0.01, (0.1, 0.5), 0.02))
    assert bsxl.american_price(*rows.T) == pytest.approx(each(fine_tree, rows, steps=1500), abs=0.04)


def test_two_boundaries_beside_other_options_in_one_call():
    rows = np.tile([(100, 100, 1, -0.01, 0.2, -1, -0.04), (100, 100, 1, 0.05, 0.2, -1, 0)], (50, 1))
    expected = [fine_tree(*rows[0]), quantlib(*rows[1])] * 50
    assert bsxl.american_price(*rows.T) == pytest.approx(expected, abs=0.003)


def test_the_fine_tree_is_fit_to_be_a_reference():
    rows = EVERYDAY[:6]
    assert each(fine_tree, rows, steps=400) == pytest.approx(each(quantlib, rows), abs=0.003)


@pytest.mark.parametrize("method", METHODS)
def test_negative_rates(method):
    assert method(36, 40, 1, -0.012, 0.2, "P") == pytest.approx(5.79507569603959, rel=1e-13)  # European
    call = (100, 100, 2, -0.02, 0.15, 1, 0)  # worth 7.03, and the European 6.73
    assert method(*call) > 6.85
    assert method(*call) == pytest.approx(quantlib(*call), abs=0.001 if method is METHODS[0] else 0.4)


@pytest.mark.parametrize("method", [*SHORT_METHODS, bsxl.american_boundary])
def test_what_knows_one_boundary_refuses_two(method):
    with pytest.raises(ValueError, match="between two boundaries"):
        method(100, 100, 2, -0.03, 0.15, "C", -0.01)


@pytest.mark.parametrize("years", [1, 1.6, 1.8, 3, 30])
def test_bjerksund_holds_where_the_papers_trigger_falls_under_the_strike(years):
    """At three years the paper's formula gives 0.02 for a true 1.21."""
    option = (100, 100, years, 0.0, 0.1, 1, 0.15)
    assert 0.95 < bsxl.american_bjerksund(*option) / quantlib(*option) <= 1


@pytest.mark.parametrize("x", [-29.9, -30.1, -37])
def test_the_scaled_cdf_is_seamless(x):
    assert scaled_cdf(440.0, x, 440 - x**2 / 2) == pytest.approx(np.exp(440 + log_ndtr(x)), rel=1e-12)


@pytest.mark.parametrize("method", METHODS)
def test_edges(method):
    assert method(90, 100, 0, 0.05, 0.3, "P") == 10
    assert method(110, 100, 0, 0.05, 0.3, "P") == 0
    assert method(100, 0, 1, 0.05, 0.3, "P") == 0
    assert method(100, 0, 1, 0.05, 0.3, "C", 0.02) == 100
    assert method(100, 0, 1, 0.05, 0.3, "C", -0.02) == pytest.approx(100 * np.exp(0.02))


@pytest.mark.parametrize("vol", [0, 1e-12, 1e-6])
def test_with_no_vol_an_option_takes_its_best_date(vol):
    spot, strike, years, rate, _, sign, div_yield = with_calls(
        draw(15, 300, (20, 200), (0.1, 50), (0.001, 0.1), (1, 1), (-0.1, 0.2))
    ).T
    times = np.linspace(0, 1, 4001)[:, None] * years
    gains = sign * (spot * np.exp(-div_yield * times) - strike * np.exp(-rate * times))
    assert np.sum(gains.argmax(axis=0) % 4000 > 0) > 10  # some dates are neither now nor expiry
    price = bsxl.american_price(spot, strike, years, rate, vol, sign, div_yield)
    assert price == pytest.approx(np.maximum(gains.max(axis=0), 0), abs=0.005)


def test_a_long_put_is_the_perpetual_one():
    power = 2 * 0.1 / 0.3**2  # Merton (1973)
    boundary = 100 * power / (1 + power)
    assert bsxl.american_boundary(100, 100, 200, 0.1, 0.3, "P") == pytest.approx(boundary, rel=1e-3)
    perpetual = (100 - boundary) * (boundary / 110) ** power
    assert bsxl.american_price(110, 100, 200, 0.1, 0.3, "P") == pytest.approx(perpetual, abs=0.02)


def test_the_boundary_is_where_quantlibs_time_value_ends():
    for option in EVERYDAY[EVERYDAY[:, 2] > 0.1][:16]:
        boundary = bsxl.american_boundary(*option)
        assert boundary == pytest.approx(quantlib_boundary(boundary, *option[1:]), rel=0.002)


def test_price_exercises_at_the_boundary_and_not_before():
    _, strike, years, rate, vol, sign, div_yield = EVERYDAY.T
    boundary = bsxl.american_boundary(*EVERYDAY.T)

    def time_value(spot):
        return bsxl.american_price(spot, strike, years, rate, vol, sign, div_yield) - sign * (spot - strike)

    assert np.all(time_value(boundary * (1 + sign * 1e-9)) < 1e-12)
    assert np.all(time_value(boundary * (1 - sign * 1e-9)) < 1e-5)
    assert np.all(time_value(boundary * (1 - sign * 0.01)) > 1e-5)


def test_the_boundary_at_expiry_and_where_there_is_none():
    assert bsxl.american_boundary(100, 100, 0, 0.05, 0.3, "P", 0.02) == 100
    assert bsxl.american_boundary(100, 100, 0, 0.05, 0.3, "C", 0.02) == pytest.approx(250)
    assert bsxl.american_boundary(100, 100, 1, 0.02, 0, "P", 0.05) == pytest.approx(40)
    with pytest.raises(ValueError, match="never exercised early"):
        bsxl.american_boundary(100, 100, 1, 0.05, 0.3)


rates = st.floats(-1, 1, allow_subnormal=False)


@given(st.floats(1, 1e4), st.floats(0, 200), rates, st.floats(0, 10), st.sampled_from([1, -1]), rates)
def test_price_lies_between_its_bounds_at_any_rate(spot, years, rate, vol, sign, div_yield):
    option = (spot, 100, years, rate, vol, sign, div_yield)
    put_rate, put_yield = (div_yield, rate) if sign > 0 else (rate, div_yield)
    assume(not put_yield < put_rate < 0 or (-put_yield * years <= 2 and vol**2 * years < 16))  # else refused
    received, its_yield = (spot, div_yield) if sign > 0 else (100, rate)
    least = max(bsxl.bs_exact(*option) * (1 - 1e-12), sign * (spot - 100))
    assert (
        least <= bsxl.american_price(*option) <= received * max(1, np.exp(-its_yield * years)) * (1 + 1e-12)
    )


def test_bjerksund_is_a_lower_bound_over_the_whole_range():
    rows = with_calls(draw(16, 3000, (20, 500), (0.001, 200), (1e-6, 1), (1e-6, 10), (-1, 1)))
    price = bsxl.american_price(*rows.T)
    assert np.all(bsxl.american_bjerksund(*rows.T) <= price + 0.05)  # AMERICAN_PRICE's own error out here
    assert np.all(np.isfinite(bsxl.american_baw(*rows.T)))


def test_price_rises_with_vol_and_with_time():
    spot, strike, years, rate, vol, sign, div_yield = EVERYDAY.T
    scale = np.linspace(0.01, 3, 100)[:, None]
    for price in (
        bsxl.american_price(spot, strike, years, rate, vol * scale, sign, div_yield),
        bsxl.american_price(spot, strike, years * scale, rate, vol, sign, div_yield),
    ):
        assert np.diff(price, axis=0).min() > -1e-4
