"""Bad quotes are found, and good ones are left alone, on smiles of any shape."""

import numpy as np
import pytest
import QuantLib as ql

from bsxl.market.one_sided import forward_range, least_spot
from bsxl.market.outliers import OFF_NEIGHBOURS, OFF_PARITY, TOO_WIDE, find_outliers
from bsxl.market.parity import steps_down
from bsxl.market.strip import Strip

DISCOUNT = 0.98
SKEWED = ((0.8, 103, 0.08), (0.2, 88, 0.2))  # weight, forward and total vol of each lognormal in a mixture


def strip(strikes=range(80, 121, 4), mixture=SKEWED, spread=0.0, kinds=(1, -1)):
    """A mixture of lognormals has no arbitrage, whatever its smile looks like."""
    strike, sign = np.array([(k, kind) for k in strikes for kind in kinds], dtype=float).T
    price = [
        sum(w * ql.blackFormula(int(kind), k, forward, vol, DISCOUNT) for w, forward, vol in mixture)
        for k, kind in zip(strike, sign, strict=True)
    ]
    return Strip(strike, sign.astype(int), np.round(price, 2), np.full(len(price), spread))


def reasons(quotes, forward=100.0):
    return {i: reason for i, reason in enumerate(find_outliers(quotes, forward, DISCOUNT).reason) if reason}


@pytest.mark.parametrize("seed", range(60))
def test_quotes_with_no_arbitrage_are_never_set_aside(seed):
    dice = np.random.default_rng(seed)
    mixture = np.array([dice.dirichlet([1] * 3), dice.uniform(70, 130, 3), dice.uniform(0.02, 0.4, 3)]).T
    strikes = np.sort(dice.choice(np.arange(40, 200, 2.5), dice.integers(4, 30), replace=False))
    quotes = strip(strikes, mixture, dice.choice([0, 0.1]), [(1, -1), (1,), (-1,)][seed % 3])
    assert reasons(quotes, mixture[:, 0] @ mixture[:, 1]) == {}


@pytest.mark.parametrize("factor", [0.1, 10])
@pytest.mark.parametrize("spread", [0.0, 0.1])
def test_a_slipped_decimal_point_is_found_wherever_it_is(factor, spread):
    for i in np.flatnonzero(strip().price > 0.5):
        quotes = strip(spread=spread)
        quotes.price[i] *= factor
        assert reasons(quotes) == {i: OFF_PARITY}


@pytest.mark.parametrize("kind", [1, -1])
def test_one_kind_alone_is_judged_by_its_neighbours(kind):
    for i in range(1, 10):
        quotes = strip(kinds=(kind,))
        quotes.price[i] *= 2.5
        assert reasons(quotes) == {i: OFF_NEIGHBOURS}


def test_a_stale_strike_is_found_though_its_call_and_put_agree():
    quotes = strip()
    quotes.price[10:12] += 1.5
    assert reasons(quotes) == {10: OFF_NEIGHBOURS, 11: OFF_NEIGHBOURS}


def test_a_bad_tick_in_an_ask_does_not_hide_behind_its_spread():
    quotes = strip(spread=0.1)
    quotes.price[12], quotes.spread[12] = quotes.price[12] + 10, 20.1
    assert reasons(quotes) == {12: TOO_WIDE}


@pytest.mark.parametrize("seed", range(5))
def test_yesterdays_prices_among_todays_need_no_mark(seed):
    strikes = range(86, 115)
    quotes, before = strip(strikes), strip(strikes, [(w, 1.03 * forward, vol) for w, forward, vol in SKEWED])
    old = np.random.default_rng(seed).choice(len(quotes.price), 9, replace=False)
    quotes.price[old] = before.price[old]
    assert set(reasons(quotes)) == set(old)


def test_deep_calls_bound_the_spot_from_below():
    assert (
        97.5 < least_spot(strip(range(40, 121, 5), kinds=(1,))) <= 100 * DISCOUNT + 0.1
    )  # prices are rounded


@pytest.mark.parametrize("kind", [1, -1])
def test_one_kind_alone_shows_roughly_where_the_forward_is(kind):
    low, high = forward_range(strip(kinds=(kind,)), DISCOUNT)
    assert 95 < low < 100 < high < 110  # the standard deviation is 12
    assert np.isnan(forward_range(strip(range(110, 130, 2), kinds=(kind,)), DISCOUNT)).all()


def test_a_cash_dividend_is_a_step_and_a_steady_yield_is_not():
    years, error = np.array([0.05, 0.1, 0.15, 0.25, 0.5]), np.full(5, 0.02)
    assert steps_down(years, 100 - 0.8 * (years > 0.12), error) == pytest.approx([0, 0.8, 0, 0])
    assert not steps_down(years, 100 * np.exp(-0.08 * years), error).any()
    assert not steps_down(years, np.array([100, 100.5, 100, 100, 100]), error).any()
