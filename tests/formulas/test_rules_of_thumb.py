"""The rules of thumb, where each is exact and as it is stated."""

import math

import numpy as np
import pytest
import QuantLib as ql

import bsxl
from tests.support import exact

TODAY = ql.Date(15, 1, 2026)


@pytest.mark.parametrize("level", [60, 85, 100, 101, 125])
def test_with_no_drift_the_touch_rule_is_the_law_of_a_brownian_maximum(level):
    distance = abs(math.log(level / 100)) / 0.2
    assert bsxl.prob_touch_mental(100, level, 1, 0.03, 0.2, 0.01) == pytest.approx(
        math.erfc(distance / 2**0.5)
    )


def test_the_touch_rule_stops_at_certainty():
    assert bsxl.prob_touch_mental(100, [100, 101], 1, 0.2, 0.1).tolist() == [1, 1]
    assert bsxl.prob_touch_mental(100, 100, 1, 0.2, 0.1) == 1  # though few paths finish below it


@pytest.mark.parametrize(
    ("knock", "theirs", "sign", "barrier"),
    [
        ("down-in", ql.Barrier.DownIn, 1, 90),
        ("down-out", ql.Barrier.DownOut, 1, 90),
        ("up-in", ql.Barrier.UpIn, -1, 120),
        ("up-out", ql.Barrier.UpOut, -1, 105),
    ],
)
def test_with_no_carry_symmetry_gives_quantlibs_barrier_price(knock, theirs, sign, barrier):
    ql.Settings.instance().evaluationDate = TODAY
    days = ql.Actual365Fixed()
    curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.04, days))
    vol = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.3, days))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(100)), curve, curve, vol)
    payoff = ql.PlainVanillaPayoff(sign, 105)
    option = ql.BarrierOption(theirs, barrier, 0, payoff, ql.EuropeanExercise(TODAY + 365))
    option.setPricingEngine(ql.AnalyticBarrierEngine(process))
    ours = bsxl.barrier_symmetry(100, 105, 1, 0.04, 0.3, barrier, knock, sign, 0.04)
    assert ours == pytest.approx(option.NPV(), rel=1e-10)


def test_with_carry_a_knock_in_is_still_the_mirrored_puts():
    puts = 105 / 90 * exact.black_scholes(100, 90**2 / 105, 1, 0.05, 0.3, -1, 0.01)
    assert bsxl.barrier_symmetry(100, 105, 1, 0.05, 0.3, 90, "down-in", "C", 0.01) == pytest.approx(
        float(puts)
    )


def test_symmetry_gives_no_price_where_it_does_not_hold():
    """A reverse barrier, one in the money, one passed, and a rebate."""
    strikes, barriers = [105, 80, 105, 105], [130, 90, 100, 90]
    knocks = ["up-out", "down-out", "down-out", "down-out"]
    assert np.isnan(
        bsxl.barrier_symmetry(100, strikes, 1, 0, 0.3, barriers, knocks, "C", 0, [0, 0, 0, 1])
    ).all()


def test_the_forward_vol_rule_weights_vols_by_time():
    """Three months at 20% and three at 24% average 22%. By variances the second three are at 23.83%."""
    assert bsxl.forward_vol_mental(0.2, 0.25, 0.22, 0.5) == pytest.approx(0.24)
