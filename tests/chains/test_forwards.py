"""Forwards and rates from parity, and early exercise."""

import datetime as dt
import math
from functools import cache

import numpy as np
import pytest
import QuantLib as ql

from tests.support.market import (
    CENT,
    FAR,
    HEADER,
    NEAR,
    PLAIN,
    RATE,
    ROW,
    SPOT,
    STRIKES,
    TODAY,
    YIELD,
    assert_true_vols,
    read,
    refusal,
    stacked,
    true_vol,
)

FORWARDS = [SPOT * math.exp((RATE - YIELD) * days / 365) for days in (34, 189)]
CALLS = HEADER + stacked(ROW, only=1)


def test_one_stale_pair_does_not_move_the_forward():
    stale = HEADER + stacked(lambda o: ROW.format(o=o._replace(mid=o.mid + 9 * (o[1:3] == (2000, 1)))))
    assert [e.forward for e in read(stale)[0].expiries] == pytest.approx(FORWARDS, abs=0.01)


def test_european_quotes_give_their_own_rate():
    chain, notes = read(PLAIN, rate=None)
    assert [expiry.rate for expiry in chain.expiries] == pytest.approx([RATE, RATE], abs=2e-4)
    assert "from put-call parity" in notes
    assert_true_vols(chain)


def test_a_few_days_give_no_rate_but_borrow_a_later_expirys():
    soon = TODAY + dt.timedelta(6)
    assert "--rate" in refusal(HEADER + stacked(ROW, soon), rate=None)
    assert read(HEADER + stacked(ROW, soon, FAR), rate=None)[0].expiries[0].rate == pytest.approx(
        RATE, abs=2e-4
    )


def test_a_short_rate_is_not_stretched_over_years():
    assert "--rate" in refusal(HEADER + stacked(ROW, NEAR) + stacked(ROW, FAR, only=1), rate=None)


def test_calls_alone_need_a_spot_and_say_what_yield_they_assume():
    assert "--spot" in refusal(CALLS)
    chain, notes = read(CALLS, spot=SPOT, div_yield=YIELD)
    assert list(chain.iv) == pytest.approx([true_vol(k) for k in STRIKES] * 2, abs=CENT)
    assert "dividend yield of 1.00%" in notes
    assert "far from its strikes" in refusal(CALLS, spot=20)


def test_an_expiry_with_no_forward_keeps_its_rows():
    chain, notes = read(HEADER + stacked(ROW, NEAR) + stacked(ROW, FAR, only=1))
    assert list(chain.status) == ["ok"] * 18 + ["no forward"] * 9
    assert "--spot" in notes


def test_a_spot_out_of_step_with_parity_is_not_used():
    chain, notes = read("Spot: 2100\n" + HEADER + stacked(ROW, NEAR) + stacked(ROW, FAR, only=1))
    assert set(chain.status[18:]) == {"no forward"}
    assert "out of step" in notes


def two_roots(*roots):
    return HEADER + "".join(stacked(ROW.replace("XYZ", root)) for root in roots)


@pytest.mark.parametrize("roots", [("XYZ", "ABC"), ("V", "VZ"), ("GOOG", "GOOGL")])
def test_one_spot_cannot_serve_two_underlyings(roots):
    assert "several underlyings" in refusal(two_roots(*roots), spot=SPOT)


@pytest.mark.parametrize("roots", [("SPX", "SPXW"), ("NDX", "NDXP"), ("XYZ", "XYZ1")])
def test_one_spot_serves_the_roots_of_one_underlying(roots):
    assert [expiry.spot for expiry in read(two_roots(*roots), spot=SPOT)[0].expiries] == [SPOT] * 4


def test_deltas_match_quantlib():
    chain, _ = read(PLAIN, spot=SPOT, expiry=FAR)
    years = 189 / 365
    expected = [
        ql.BlackCalculator(
            ql.PlainVanillaPayoff(sign, k), FORWARDS[1], true_vol(k) * years**0.5, math.exp(-RATE * years)
        ).delta(SPOT)
        for k in STRIKES
        for sign in (1, -1)
    ]
    assert list(chain.delta) == pytest.approx(expected, abs=1e-4)


@cache
def american_chain():
    today = ql.Settings.instance().evaluationDate
    curves = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, r, ql.Actual365Fixed())) for r in (YIELD, RATE)
    )
    vol = ql.BlackVolTermStructureHandle(
        ql.BlackConstantVol(today, ql.NullCalendar(), 0.25, ql.Actual365Fixed())
    )
    engine = ql.QdFpAmericanEngine(
        ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(SPOT)), *curves, vol)
    )

    def row(o):
        option = ql.VanillaOption(
            ql.PlainVanillaPayoff(o.sign, o.strike), ql.AmericanExercise(today, today + o.days)
        )
        option.setPricingEngine(engine)
        return ROW.format(o=o._replace(mid=option.NPV()))

    return HEADER + stacked(row, FAR)


def test_american_quotes_give_no_rate():
    assert "--rate" in refusal(american_chain(), rate=None)


def test_american_recovers_the_vol_and_the_forward_that_european_misses():
    european, notes = read(american_chain())
    assert "from --european" in notes
    assert np.abs(european.iv - 0.25).max() > 0.005
    assert "as the quotes imply" in read(american_chain(), american=True)[1]
    chain, _ = read(american_chain(), american=True, spot=SPOT)
    assert chain.iv == pytest.approx(0.25, abs=0.001)  # AMERICAN_PRICE is itself an approximation
    assert chain.expiries[0].forward == pytest.approx(FORWARDS[1], abs=0.3)
    assert abs(european.expiries[0].forward - FORWARDS[1]) > 2


@pytest.mark.parametrize(("spot", "warns"), [(SPOT, False), (0.98 * SPOT, True)])
def test_american_warns_of_a_spot_too_low_for_the_forward(spot, warns):
    assert ("Warning" in read(american_chain(), american=True, spot=spot)[1]) == warns


def test_index_options_stay_european():
    chain, notes = read(PLAIN.replace("XYZ", "SPXW"), american=True)
    assert_true_vols(chain)
    assert "--american changes nothing" in notes
