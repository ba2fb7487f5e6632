"""Cash dividends, against converged grids, QuantLib, quadrature and the laws that prices must keep."""

import datetime as dt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.stats import norm

import bsxl
from tests.support.dividend_references import fine_grid, fresh, quantlib_grid, tabled
from tests.support.sample import sample

STYLES = ("American", "European")
STATED = {"American": 0.005, "European": 0.0005}
TWO = [(0.1, 1.5), (0.35, 1.5)]
CALL, PUT = ((100, 100, 0.5, 0.05, 0.3, sign) for sign in (1, -1))
TODAY = 46101
FRESH = list(fresh(1, 16))


@pytest.mark.parametrize("style", STYLES)
def test_the_converged_table(style):
    for option, row in tabled():
        assert bsxl.div_price(*option, style) == pytest.approx(float(row[style.lower()]), abs=STATED[style])


def test_the_fine_grid_is_fit_to_be_a_reference():
    for option, row in list(tabled())[:4]:
        assert fine_grid(*option)[0] == pytest.approx(float(row["quantlib_american"]), abs=5e-4)


@pytest.mark.parametrize("option", sample(FRESH, FRESH[:3]))
def test_fresh_prices_deltas_and_gammas(option):
    for style in STYLES:
        price, delta, gamma = fine_grid(*option, style)
        found = bsxl.div_greeks(*option, style)
        assert found[0] == bsxl.div_price(*option, style) == pytest.approx(price, abs=STATED[style])
        assert found[1] == pytest.approx(delta, abs=0.001)
        assert found[2] == pytest.approx(gamma, rel=0.02, abs=1e-5)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("rate", "borrow"), [(0.02, 0.09), (0.05, -0.01), (-0.01, 0), (-0.01, -0.03)])
def test_borrow_and_negative_rates_against_quantlib(sign, rate, borrow):
    option = (100, 100, 1, rate, 0.25, sign, [(60 / 365, 1.0), (243 / 365, 1.0)], "American", borrow)
    assert bsxl.div_price(*option) == pytest.approx(quantlib_grid(*option, size=(1500, 600)), abs=0.003)


def test_a_call_whose_dividend_comes_on_the_eve_of_expiry():
    assert bsxl.div_price(2900, 2800, 28 / 365, 0, 0.2, "C", [(27 / 365, 40)]) == pytest.approx(
        124.3031, abs=1e-3
    )


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("cash", [2, 40, 120])
@pytest.mark.parametrize(("vol", "tolerance"), [(0.3, 0.005), (1.5, 0.01)])
def test_one_dividend_of_any_size_against_quadrature(sign, cash, vol, tolerance):
    def later(z):
        left = 100 * np.exp((0.05 - vol**2 / 2) * 0.4 + vol * 0.4**0.5 * z) - cash
        return norm.pdf(z) * bsxl.bs_exact(max(left, 1e-9), 60, 0.6, 0.05, vol, sign)

    exact = np.exp(-0.05 * 0.4) * quad(later, -8, 9, limit=200, epsabs=1e-6)[0]
    assert bsxl.div_price(100, 60, 1, 0.05, vol, sign, [(0.4, cash)], "European") == pytest.approx(
        exact, abs=tolerance
    )


def test_a_dividend_that_takes_the_whole_spot():
    ruin = [(0.25, 1000)]
    assert bsxl.div_price(*CALL, ruin) == pytest.approx(bsxl.bs_exact(100, 100, 0.25, 0.05, 0.3), abs=0.002)
    assert bsxl.div_price(*PUT, ruin) == pytest.approx(100 * np.exp(-0.05 * 0.25), abs=0.002)
    assert bsxl.div_price(*CALL, ruin, "European") == pytest.approx(0, abs=1e-9)
    assert bsxl.div_price(*PUT, ruin, "European") == pytest.approx(100 * np.exp(-0.05 * 0.5))
    with pytest.raises(ValueError, match="worth the whole spot"):
        bsxl.div_forward(100, 0.5, 0.05, ruin)


def test_a_dividend_on_expiry_day_counts():
    """It raises the strike, but an American call is exercised before it."""
    last, raised = [(0.5, 2)], (100, 102, 0.5, 0.05, 0.3)
    assert bsxl.div_price(*CALL, last) == pytest.approx(bsxl.bs_exact(*CALL), abs=0.002)
    assert bsxl.div_price(*CALL, last, "European") == pytest.approx(bsxl.bs_exact(*raised), abs=1e-9)
    assert bsxl.div_price(*PUT, last, "European") == pytest.approx(bsxl.bs_exact(*raised, "P"), abs=1e-9)


@pytest.mark.parametrize("idle", [[], [(-0.1, 3), (0, 3), (0.51, 3), (0.2, 0)]])
@pytest.mark.parametrize("option", [CALL, PUT])
def test_with_none_due_they_are_the_usual_functions(idle, option):
    assert bsxl.div_price(*option, idle, borrow=0.02) == bsxl.american_price(*option, 0.02)
    assert bsxl.div_price(*option, idle, "European") == bsxl.bs_exact(*option)
    assert bsxl.div_greeks(*option, idle) == pytest.approx(bsxl.american_greeks(*option), rel=1e-9)
    assert bsxl.div_greeks(*option, idle, "European") == pytest.approx(bsxl.bs_greeks(*option), rel=1e-12)
    quote = (8, *option[:4], option[5])
    assert bsxl.div_iv(*quote, idle) == pytest.approx(bsxl.american_iv(*quote), rel=1e-12)
    assert bsxl.div_iv(*quote, idle, "European") == bsxl.iv_exact(*quote)
    assert bsxl.div_exercise(*option[:5], idle) == 0


@pytest.mark.parametrize("style", STYLES)
def test_order_repeats_and_idle_rows_change_nothing(style):
    untidy = [(0.35, 1), (-1, 5), (0.1, 1.5), (None, None), (0.2, 0), (0.35, 0.5), (3, 7)]
    for option in (CALL, PUT):
        assert bsxl.div_price(*option, untidy, style) == pytest.approx(
            bsxl.div_price(*option, TWO, style), abs=1e-10
        )


def test_a_batch_gives_what_each_option_gives_alone():
    years, signs = [0.05, 0.2, 0.35, 1, 0, 0.5], [1, -1, 1, -1, 1, -1]
    styles = ["American"] * 5 + ["European"]
    alone = [
        bsxl.div_greeks(100, 95, t, 0.05, 0.3, w, TWO, s)
        for t, w, s in zip(years, signs, styles, strict=True)
    ]
    assert bsxl.div_greeks(100, 95, years, 0.05, 0.3, signs, TWO, styles) == pytest.approx(
        np.array(alone), abs=1e-7
    )


def test_dates_give_what_years_give():
    by_years = bsxl.div_price(*PUT, [(30 / 365, 2)])
    dated = [(TODAY, 5), (TODAY + 30, 2)]
    for today in (TODAY, TODAY + 16 / 24):
        assert bsxl.div_price(*PUT, dated, today=today) == pytest.approx(by_years, abs=1e-8)
    day = dt.date(2026, 3, 20)
    assert bsxl.div_price(*PUT, [(day + dt.timedelta(30), 2)], today=day) == pytest.approx(by_years, abs=1e-8)


@pytest.mark.parametrize("hour", [0.1, 9.75, 16, 23.9])
@pytest.mark.parametrize("settles", [9.5, 16])
def test_at_any_hour_tomorrow_and_expiry_day_count_and_their_neighbours_do_not(hour, settles):
    now = TODAY + hour / 24
    years = bsxl.years_to_expiry(now, TODAY + 7 + settles / 24)
    dividends = [(TODAY, 1), (TODAY + 1, 2), (TODAY + 7, 4), (TODAY + 8, 8)]
    for today in (now, TODAY) if settles == 16 else (now,):
        assert bsxl.div_forward(100, years, 0, dividends, today=today) == 94


def test_dates_and_years_are_never_taken_for_each_other():
    with pytest.raises(ValueError, match="give today as the last argument"):
        bsxl.div_price(*PUT, [(TODAY + 30, 2)])
    with pytest.raises(ValueError, match="leave today out"):
        bsxl.div_price(*PUT, TWO, today=TODAY)
    assert "a date where years belong" in bsxl.div_iv_check(8, 100, 100, 0.5, 0.05, "P", [(TODAY + 30, 2)])


def test_the_forward_is_the_strike_at_which_european_calls_and_puts_are_equal():
    forward = bsxl.div_forward(100, 0.5, 0.05, TWO, 0.01)
    assert forward == pytest.approx(100 * np.exp(0.02) - 1.5 * np.exp(0.016) - 1.5 * np.exp(0.006))
    call, put = bsxl.div_price(100, forward, 0.5, 0.05, 0.3, [1, -1], TWO, "European", 0.01)
    assert call == pytest.approx(put, abs=1e-9)


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("sign", [1, -1])
def test_vega_theta_and_rho_against_the_fine_grid(style, sign):
    def price(rate=0.05, vol=0.3, days=0.0):
        later = [(when - days / 365, cash) for when, cash in TWO]
        return fine_grid(100, 103, 0.5 - days / 365, rate, vol, sign, later, style, 0.01, nodes=500)[0]

    vega, rho = price(vol=0.305) - price(vol=0.295), 5 * (price(rate=0.051) - price(rate=0.049))
    theta = (price(days=2) - price(days=-2)) / 4
    found = bsxl.div_greeks(100, 103, 0.5, 0.05, 0.3, sign, TWO, style, 0.01)
    assert found[3:] == pytest.approx([vega, theta, rho], rel=0.01)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_price_is_smooth_in_the_spot_and_has_the_greeks_as_its_slopes(sign):
    price, delta, gamma, *_ = bsxl.div_greeks(np.arange(90, 110, 0.1), 100, 0.5, 0.05, 0.3, sign, TWO).T
    assert (price[2:] - price[:-2]) / 0.2 == pytest.approx(delta[1:-1], abs=5e-4)
    assert np.diff(price, 2) / 0.01 == pytest.approx(gamma[1:-1], rel=0.02)
    assert np.abs(np.diff(gamma, 2)).max() < 1e-3 * gamma.max()


def test_with_no_vol_an_option_takes_its_best_date():
    dividend = [(0.25, 5)]
    call = 100 - 90 * np.exp(-0.05 * 0.25)  # just before it
    put = (110 + 5) * np.exp(-0.05 * 0.25) - 100  # just after it
    assert bsxl.div_price(100, [90, 110], 1, 0.05, 0, [1, -1], dividend) == pytest.approx(
        [call, put], abs=1e-5
    )
    assert bsxl.div_iv([call, put], 100, [90, 110], 1, 0.05, [1, -1], dividend).tolist() == [0, 0]


@pytest.mark.parametrize(("style", "tolerance"), [("American", 3e-6), ("European", 1e-9)])
def test_the_implied_vol_gives_back_the_vol(style, tolerance):
    rng = np.random.default_rng(2)
    vol, years, sign = rng.uniform(0.1, 0.9, 100), rng.uniform(0.01, 1, 100), rng.choice([1, -1], 100)
    strike = 100 * np.exp(rng.uniform(-2, 2, 100) * vol * np.sqrt(years))
    rest = (sign, [(1 / 365, 0.7), *TWO], style, 0.01)
    price, less = (bsxl.div_price(100, strike, years, 0.05, share * vol, *rest) for share in (1, 0.99))
    telling = price - less > 1e-4
    assert telling.sum() > 90
    assert bsxl.div_iv(price, 100, strike, years, 0.05, *rest)[telling] == pytest.approx(
        vol[telling], rel=tolerance
    )


def test_the_converged_tables_prices_give_their_vols():
    for (spot, strike, years, rate, vol, *rest), row in list(tabled())[:8]:
        assert bsxl.div_iv(float(row["american"]), spot, strike, years, rate, *rest) == pytest.approx(
            vol, abs=2e-4
        )


@pytest.mark.parametrize(
    ("price", "words"), [(20.1, "minimum value, 20.39"), (101, "No volatility up to 566%")]
)
def test_a_price_that_no_vol_explains_gets_its_reason(price, words):
    with pytest.raises(ValueError, match=words):
        bsxl.div_iv(price, 100, 80, 0.5, 0.05, "C", TWO)


def test_past_its_reach_there_is_no_number():
    assert "vol × √years" in bsxl.div_check(100, 100, 1, 0.05, 5, "P", TWO)
    assert "years times rate" in bsxl.div_check(100, 100, 50, 0.05, 0.2, "P", TWO)


def test_a_call_is_exercised_when_the_dividend_beats_what_waiting_is_worth():
    """With one dividend, waiting is worth a European call on what is left."""
    strikes = np.array([70, 85, 100, 120])
    gain = bsxl.div_exercise(100, strikes, 0.3, 0.03, 0.2, [(0.2, 1)])
    assert gain == pytest.approx(100 - strikes - bsxl.bs_exact(99, strikes, 0.1, 0.03, 0.2))
    assert (gain > 0).tolist() == [True, True, False, False]
    held = fine_grid(98.5, 80, 0.4, 0.05, 0.3, 1, [(0.25, 1.5)], nodes=500)[0]
    assert bsxl.div_exercise(100, 80, 0.5, 0.05, 0.3, TWO) == pytest.approx(20 - held, abs=0.003)


@settings(max_examples=25, deadline=None)
@given(
    st.just(0) | st.floats(0.001, 400),
    st.floats(0.001, 3),
    st.floats(-0.05, 0.3),
    st.floats(0, 2.3),
    st.sampled_from([1, -1]),
    st.lists(st.tuples(st.floats(-0.1, 3), st.floats(0, 150)), max_size=4),
)
def test_a_price_lies_between_its_bounds(strike, years, rate, vol, sign, dividends):
    american, european = bsxl.div_price(100, strike, years, rate, vol, sign, dividends, list(STYLES))
    most = 100 if sign > 0 else strike * max(1, np.exp(-rate * years))
    assert 0 <= european <= american + 0.005
    assert sign * (100 - strike) - 1e-9 <= american <= most + 0.05  # the grid's error at the extremes


@pytest.mark.parametrize(("strike", "rate", "cash", "borrow"), [(150, -0.01, 2, 0.05), (130, 0.05, 0.2, 0)])
def test_a_call_with_an_ex_date_on_each_of_its_last_eight_days(strike, rate, cash, borrow):
    option = (
        100,
        strike,
        2,
        rate,
        0.8,
        1,
        [(day / 365, cash) for day in range(723, 731)],
        "American",
        borrow,
    )
    assert bsxl.div_price(*option) == pytest.approx(fine_grid(*option, nodes=800)[0], abs=0.005)


def test_a_price_just_above_the_floor_has_a_vol_though_the_strike_is_at_the_grids_edge():
    market, rest = (436.93, 230, 38 / 365, 0.053), ("C", [(38 / 365, 1.906)], "American", -0.00227117)
    vol = bsxl.div_iv(208.30, *market, *rest)
    # It is exercised on the eve of its dividend, so it is a European call that has none.
    assert bsxl.bs_exact(*market, vol, "C", rest[-1]) == pytest.approx(208.30, abs=0.005)
