"""AMERICAN_QUICK, AMERICAN_FINE and AMERICAN_IV_QUICK, against QuantLib on options that the fit never saw."""

import functools

import numpy as np
import pytest

import bsxl
from bsxl.compare.american import american_methods, american_steps
from bsxl.compare.methods import frontier
from bsxl.formulas.american import short
from tests.support.american_references import SHORT_RANGES, in_range, on_a_strike_of_100, quantlib
from tools import fit_american

NAMES = list(SHORT_RANGES)


@functools.cache
def priced(name):
    rows = in_range(11, 300, *SHORT_RANGES[name])
    return rows, np.array([quantlib(*row) for row in rows])


@pytest.mark.parametrize(("name", "stated"), [("american_quick", 0.005), ("american_fine", 0.007)])
def test_the_price_is_quantlibs_to_the_stated_error(name, stated):
    rows, true = priced(name)
    assert on_a_strike_of_100(getattr(bsxl, name)(*rows.T), true).max() < stated


@pytest.mark.parametrize("name", NAMES)
def test_every_option_in_range_has_a_price_that_is_at_least_what_exercise_pays(name):
    rows = in_range(12, 50_000, *SHORT_RANGES[name])
    spot, strike, *_, sign, _ = rows.T
    assert (getattr(bsxl, name)(*rows.T) >= np.maximum(sign * (spot - strike), 0)).all()


@pytest.mark.parametrize("name", NAMES)
def test_outside_the_range_it_is_right_or_refuses(name):
    rows = in_range(13, 4000, 6, (0.01, 3), 0.3, (-0.1, 0.3))
    rows[::5, 3] -= 0.03
    rows[::2, 2] /= 20
    found = getattr(bsxl, name)(*rows.T)
    answered = np.isfinite(found)
    assert 0.05 < answered.mean() < 0.8
    assert on_a_strike_of_100(found[answered], bsxl.american_price(*rows[answered].T)).max() < 0.01


@pytest.mark.parametrize("name", NAMES)
def test_a_refusal_names_the_exact_function_and_a_certain_payoff_needs_none(name):
    price = getattr(bsxl, name)
    with pytest.raises(ValueError, match="Use AMERICAN_PRICE"):
        price(100, 100, 30, 0.05, 0.9, "P")
    assert price(90, 100, 0, 0.05, 0.3, "P") == 10
    assert price(90, 100, 1, 0.05, 0, "P") == 10


def test_the_implied_vol_reprices_quantlibs_price_and_is_near_its_vol():
    rows, true = priced("american_quick")
    spot, strike, years, rate, vol, sign, div_yield = rows.T
    floor = bsxl.american_price(spot, strike, years, rate, 0, sign, div_yield)
    telling = true > floor + 0.01
    found = bsxl.american_iv_quick(true, spot, strike, years, rate, sign, div_yield)
    again = bsxl.american_price(spot, strike, years, rate, found, sign, div_yield)
    assert on_a_strike_of_100(again, true)[telling].max() < 0.01
    assert np.quantile(np.abs(found - vol)[telling], 0.99) < 0.0015


def test_an_implied_vol_outside_the_range_is_refused():
    price = bsxl.american_price(100, 100, 2, 0.05, 1.4, "P")
    with pytest.raises(ValueError, match="Use AMERICAN_IV"):
        bsxl.american_iv_quick(price, 100, 100, 2, 0.05, "P")
    assert bsxl.american_iv_quick(30, 70, 100, 1, 0.05, "P") == 0


def test_ours_keep_to_their_steps_and_no_published_formula_is_on_the_frontier():
    assert american_steps()["AMERICAN_QUICK"].total <= 250
    assert american_steps()["AMERICAN_FINE"].total <= 550
    best = [method.name for method in frontier(american_methods())]
    assert best == ["AMERICAN_QUICK", "AMERICAN_FINE", "AMERICAN_PRICE"]


def test_the_fitting_tool_mends_spoilt_constants():
    puts = fit_american.draw(short.QUICK.range, 500, seed=5)
    spoilt = short.QUICK._replace(slope={term: 1.05 * c for term, c in short.QUICK.slope.items()})
    with np.errstate(all="ignore"):
        mended = fit_american.refit(spoilt, puts, power=2, rounds=5)
        before, after = (np.abs(fit_american.errors(form, puts)).max() for form in (spoilt, mended))
    assert after < 0.01 < before
