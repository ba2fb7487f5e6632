"""Carry, skew, trading time, and rich or cheap quotes."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import norm

import bsxl
from bsxl.market.carry import NO_DIVIDENDS, carry


def forward_of(spot, years, rate, borrow, dividends):
    """The spot grown to expiry, less each dividend grown from its ex-date."""
    growth = rate - borrow
    paid = sum(cash * math.exp(growth * (years - when)) for when, cash in dividends)
    return spot * math.exp(growth * years) - paid


@pytest.mark.parametrize("borrow", [-0.2, 0, 0.03, 0.2])
@pytest.mark.parametrize("dividends", [[], [(0.2, 1), (1.7, 1.5)], [(0.5, 20), (1.9, 22)]])
def test_the_carry_that_made_a_forward_is_found_again(borrow, dividends):
    forward = forward_of(100, 2, 0.04, borrow, dividends)
    found = bsxl.implied_carry(forward, 2, 0.04, 100, dividends or None)
    assert list(found) == pytest.approx([borrow, 100], rel=1e-12, abs=1e-12)
    table = np.array(dividends) if dividends else NO_DIVIDENDS
    assert carry(100, forward, 2, 0.04, table) == pytest.approx((100, borrow), rel=1e-12, abs=1e-12)


@pytest.mark.parametrize(("spot", "div_yield"), [(90, -0.25), (110, 0.25), (None, 0)])
def test_a_stale_or_missing_spot_gives_way_to_the_forward(spot, div_yield):
    dividends = [(0.01, 1)]
    found_yield, found_spot = bsxl.implied_carry(100, 0.019, 0.04, spot, dividends)
    assert found_yield == div_yield
    assert forward_of(found_spot, 0.019, 0.04, div_yield, dividends) == pytest.approx(100, rel=1e-14)


@pytest.mark.parametrize("delta", [0.1, 0.25])
def test_the_wings_of_a_known_smile(delta):
    def vol(strike):
        return 0.2 - 0.2 * math.log(strike / 100) + 0.4 * math.log(strike / 100) ** 2

    def call_delta(strike):
        total_vol = vol(strike) * math.sqrt(0.25)
        return norm.cdf(math.log(100 / strike) / total_vol + total_vol / 2)

    strikes = np.arange(70, 135, 2.5)
    fit = bsxl.smile_fit(strikes, [vol(strike) for strike in strikes], 100, 0.25)
    put, call = (brentq(lambda k, d=wanted: call_delta(k) - d, 70, 130) for wanted in (1 - delta, delta))
    reversal, butterfly, *found_strikes = bsxl.smile_wings(fit, delta)
    # The fit is within a hundredth or two of a vol point of the curve.
    assert reversal == pytest.approx(vol(call) - vol(put), abs=2e-4)
    assert butterfly == pytest.approx((vol(call) + vol(put)) / 2 - 0.2, abs=2e-4)
    assert found_strikes == pytest.approx([put, call], abs=0.02)


def test_a_week_of_five_trading_days_keeps_its_variance():
    assert bsxl.trading_vol(0.2, 7 / 365, 5 / 252) ** 2 * 5 / 252 == pytest.approx(0.2**2 * 7 / 365)


def test_richness_is_one_where_the_bid_is_fair_and_minus_one_where_the_ask_is():
    assert bsxl.quote_richness(2.1, [2.0, 2.1, 2.2, 2.4], 0.2) == pytest.approx([1, 0, -1, -3])


@pytest.mark.parametrize(("spread", "allowed"), [(0.1, 0.08), (5, 0.4), (0, 0.15)])
def test_an_outlier_misses_by_a_share_of_its_geometric_mean_with_the_money(spread, allowed):
    # The geometric mean of the dearer price, 4, and the price at the money, 9, is 6.
    cheaper = 4 - 6 * allowed
    assert bsxl.outlier_score([4, cheaper], [cheaper, 4], 9, spread) == pytest.approx([1, 1])
