"""AMERICAN_IV inverts AMERICAN_PRICE, or says why it cannot."""

import numpy as np
import pytest

import bsxl
from bsxl.formulas.american import implied, search
from tests.support.american_references import draw, quantlib, two_boundary_puts, with_calls

EVERYDAY = with_calls(draw(21, 400, (60, 140), (0.003, 2), (0.001, 0.08), (0.1, 0.8), (0, 0.07)))


def beside_the_boundary(rows):
    gap = np.geomspace(1e-5, 0.05, len(rows))
    return np.column_stack((bsxl.american_boundary(*rows.T) * (1 - rows[:, 5] * gap), rows[:, 1:]))


def vol_of(price, rows):
    spot, strike, years, rate, _, sign, div_yield = rows.T
    return bsxl.american_iv(price, spot, strike, years, rate, sign, div_yield)


def priced_at(vol, rows):
    spot, strike, years, rate, _, sign, div_yield = rows.T
    return bsxl.american_price(spot, strike, years, rate, vol, sign, div_yield)


@pytest.mark.parametrize(
    "make",
    [
        lambda: EVERYDAY,
        lambda: beside_the_boundary(EVERYDAY),
        lambda: with_calls(draw(23, 600, (20, 500), (0.001, 50), (1e-4, 1), (0.001, 1), (-1, 1))),
    ],
    ids=["everyday", "beside the boundary", "extreme"],
)
def test_every_price_is_given_back(make):
    rows = make()
    price = bsxl.american_price(*rows.T)
    found = vol_of(price, rows)
    # A price that is many sd out, such as 1e-50, is itself good to only nine digits.
    assert priced_at(found, rows) == pytest.approx(price, rel=1e-10, abs=1e-30)
    assert priced_at(found, rows) == pytest.approx(price, rel=1e-8, abs=1e-200)
    telling = price - priced_at(0, rows) > 0.001
    assert telling.sum() > 30
    assert found[telling] == pytest.approx(rows[telling, 4], rel=1e-7)


def test_every_price_between_two_boundaries_is_given_back():
    rows = with_calls(two_boundary_puts(22, 200, (60, 120), (0.05, 2), -0.02, (0.02, 0.6), 0.05))
    price = bsxl.american_price(*rows.T)
    found = vol_of(price, rows)
    # The grid holds a price less spot - strike, so even a tiny one carries the rounding of those.
    assert priced_at(found, rows) == pytest.approx(price, rel=1e-10, abs=1e-11)
    telling = price - priced_at(0, rows) > 0.001
    assert telling.sum() > 30
    assert found[telling] == pytest.approx(rows[telling, 4], rel=1e-7)


def test_quantlibs_prices_give_their_vols():
    rows = with_calls(draw(24, 40, (90, 120), (0.1, 2), (0.02, 0.08), (0.2, 0.6), (0, 0.07)))
    assert vol_of([quantlib(*row) for row in rows], rows) == pytest.approx(rows[:, 4], abs=2e-5)


def test_every_quote_in_cents_between_the_bounds_has_a_vol():
    for extra in (0.01, 0.25, 20):
        price = np.ceil(100 * (priced_at(0, EVERYDAY) + extra)) / 100
        price = np.minimum(price, 0.999 * priced_at(10, EVERYDAY))
        assert priced_at(vol_of(price, EVERYDAY), EVERYDAY) == pytest.approx(price, rel=1e-10)


def test_a_time_value_that_is_nearly_noise_still_has_a_vol():
    rows = with_calls(draw(25, 300, (25, 35), (0.001, 0.003), (1e-6, 5e-5), (1, 1), (-0.3, 0)))
    price = (priced_at(0, rows) + priced_at(10, rows)) / 2
    assert priced_at(vol_of(price, rows), rows) == pytest.approx(price, rel=1e-10)


def test_an_option_that_is_never_exercised_has_its_european_vol():
    quote = (7, 100, 105, 0.5, 0.05, "C")
    assert bsxl.american_iv(*quote) == pytest.approx(bsxl.iv_exact(*quote), rel=1e-13)


def test_a_price_above_every_european_one_has_a_vol():
    option = (100, 100, 10, 0.1)
    vol = bsxl.american_iv(50, *option, "P")  # a European put is worth under 100·exp(-1)
    assert quantlib(*option, vol, -1, 0) == pytest.approx(50, abs=0.02)


@pytest.mark.parametrize(
    "quote",
    [
        (20.3, 79.7, 100, 1, 0.05, "P"),
        (0, 120, 100, 1, 0.05, "P"),
        (10, 90, 100, 0, 0.05, "P"),
        (100, 100, 0, 1, 0.05, "C", 0.02),
        (25, 100, 100, 20, 0.05, "P", 0.1),  # best exercised after ln 2 / 0.05 years, for 50 - 25
    ],
)
def test_a_price_on_its_floor_has_no_vol(quote):
    assert bsxl.american_iv(*quote) == 0


@pytest.mark.parametrize(
    ("quote", "words"),
    [
        ((19, 80, 100, 1, 0.05, "P"), "below this option's minimum value, 20"),
        ((24, 100, 100, 20, 0.05, "P", 0.1), "below this option's minimum value, 25"),
        ((99.9, 100, 100, 1, 0.05, "P"), "not below this option's maximum value"),
        ((100, 100, 100, 100, 0, "P"), "not below this option's maximum value, 100"),
        ((1, 100, 0, 1, 0.05, "P"), "not below this option's maximum value, 0"),
        ((11, 90, 100, 0, 0.05, "P"), "years is 0"),
    ],
)
def test_a_price_that_no_vol_explains_gets_its_reason(quote, words):
    with pytest.raises(ValueError, match=words):
        bsxl.american_iv(*quote)
    assert words in bsxl.american_iv_check(*quote)


def test_a_search_that_has_not_settled_gives_no_number(monkeypatch):
    monkeypatch.setattr(search, "ROUNDS", 1)
    monkeypatch.setattr(search, "STEPS_A_ROUND", 2)
    with np.errstate(all="ignore"):
        assert np.isnan(implied.american_vol(20.01, 80.0, 100.0, 1.0, 0.05, -1.0, 0.0))
