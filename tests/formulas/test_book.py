"""SCENARIO_PROFIT, and the functions of a table of profit by price."""

import numpy as np
import pytest
from scipy import stats

import bsxl
from tests.support import exact
from tests.support.quick_model import errors


def test_european_legs_are_repriced_exactly_each_with_its_own_beta():
    terms = [(100, 105, 0.5, 0.05, 0.3, 1, 0.02), (40, 38, 0.25, 0.01, 0.04, -1, 0.0)]
    units, betas, moves, shifts = (300, -200), (1.5, -0.5), (-0.2, 0.0, 0.1), (-0.03, 0.1)

    def price(spot, strike, years, rate, vol, *rest, move=0, shift=0, days=0):
        return float(
            exact.black_scholes(spot * (1 + move), strike, years - days / 365, rate, vol + shift, *rest)
        )

    def profit(move, shift):
        return sum(
            held * (price(*leg, move=beta * move, shift=shift, days=10) - price(*leg))
            for held, beta, leg in zip(units, betas, terms, strict=True)
        )

    legs = [[held, price(*leg), *leg] for held, leg in zip(units, terms, strict=True)]
    expected = np.array([[profit(move, shift) for shift in shifts] for move in moves])
    assert bsxl.scenario_profit(legs, moves, shifts, 10, [0, 0], betas) == pytest.approx(expected)


def test_with_no_style_a_leg_is_american_as_in_div_price():
    before, after = (bsxl.div_price(spot, 110, 1, 0.06, 0.25, "P", None) for spot in (100, 90))
    found = bsxl.scenario_profit([[1, before, 100, 110, 1, 0.06, 0.25, -1, 0]], [-0.1])
    assert found.item() == pytest.approx(after - before, abs=0.005)


def test_no_move_gives_nothing_and_expiry_gives_the_payoff_whatever_the_price():
    legs = [[1, 9.0, 100, 105, 0.2, 0.05, 0.3, -1, 0], [2, 100, 100, 0, 0, 0.05, 0, 0, 0]]
    terms = {
        "american": [1, 1],
        "underlyings": [7, 7],
        "dividends": [[0.1, 1.5, 7], [0.1, 9, 8], [-0.1, 9, 7]],
    }
    assert bsxl.scenario_profit(legs, [0], **terms) == pytest.approx(0, abs=1e-12)
    at_expiry = bsxl.scenario_profit(legs, [-1, 0, 0.1], days=73, **terms)
    assert at_expiry[:, 0] == pytest.approx([105 - 9 - 200 + 3, 5 - 9 + 3, -9 + 20 + 3])


@pytest.mark.parametrize(
    ("style", "pays", "typical", "worst"),
    [("European", True, 0.001, 0.1), ("American", False, 0.001, 0.02), ("American", True, 0.02, 0.4)],
)
def test_the_quick_model_is_as_good_as_the_sheet_says(style, pays, typical, worst):
    found = errors(style, pays, 12, seed=1)
    assert np.median(found) < typical
    assert found.max() < worst


@pytest.mark.parametrize("seed", range(20))
def test_any_payoff_agrees_with_a_search_of_every_cent(seed):
    rng = np.random.default_rng(seed)
    strikes, lots, signs = rng.integers(70, 130, 4), rng.integers(-3, 4, 4), rng.choice([-1, 1], 4)
    cost = lots @ rng.uniform(1, 12, 4) + 0.123

    def profit(prices):
        return np.maximum(signs * (prices[:, None] - strikes), 0) @ lots - cost

    prices = rng.permutation(np.r_[strikes, 60.0, 140.0])
    table, cents = (prices, profit(prices)), np.arange(0, 1000, 0.01)
    wins = profit(cents) > 0
    crossings = cents[1:][wins[1:] != wins[:-1]]
    found = bsxl.payoff_breakeven(*table, np.arange(1, 8))
    assert found[~np.isnan(found)] == pytest.approx(crossings, abs=0.01)
    chances = np.diff(stats.lognorm(0.2, scale=101 * np.exp(-0.02)).cdf(cents))
    assert bsxl.payoff_prob_profit(*table, 101, 0.25, 0.4) == pytest.approx(chances @ wins[1:], abs=5e-4)
    for function, side in ((bsxl.payoff_max_gain, 1), (bsxl.payoff_max_loss, -1)):
        if side * lots[signs > 0].sum() > 0:
            with pytest.raises(ValueError, match="no limit"):
                function(*table)
        else:
            assert function(*table) == pytest.approx(max(side * profit(cents)))


def test_a_stretch_of_no_profit_has_a_breakeven_at_each_end_and_is_no_win():
    table = [80, 90, 100, 110, 120], [-10, 1e-14, -1e-14, 0, 10]
    np.testing.assert_array_equal(bsxl.payoff_breakeven(*table, [1, 2, 3]), [90, 110, np.nan])
    assert bsxl.payoff_prob_profit(*table, 100, 1, 0.2) == pytest.approx(
        stats.norm.cdf(np.log(1 / 1.1) / 0.2 - 0.1)
    )
