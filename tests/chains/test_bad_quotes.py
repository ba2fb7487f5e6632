"""A bad quote gets a status that says why, and moves no rate, forward or smile."""

import datetime as dt

import numpy as np
import pytest

from bsxl.market.outliers import OFF_PARITY, STALE
from tests.support.market import (
    CENT,
    FIXTURES,
    HEADER,
    NEAR,
    RATE,
    ROW,
    SPOT,
    STRIKES,
    TODAY,
    YIELD,
    black,
    read,
    stacked,
    true_vol,
)


@pytest.mark.parametrize(("name", "strike"), [("bad_tick.csv", 1080), ("cut_short.csv", 1100)])
def test_one_wrong_call_leaves_a_flat_smile(name, strike):
    chain, notes = read((FIXTURES / name).read_text().strip() + "\n", date=dt.date(2026, 1, 16))
    bad = (chain.quotes.strike == strike) & (chain.quotes.sign > 0)
    assert list(chain.status) == [OFF_PARITY if flag else "ok" for flag in bad]
    assert np.isnan([chain.iv[bad], chain.delta[bad]]).all()
    assert chain.iv[~bad] == pytest.approx(0.3, abs=1e-4)
    assert f"{strike} call (line" in notes


def test_a_bad_tick_does_not_spoil_the_rate_from_parity():
    text = HEADER + stacked(lambda o: ROW.format(o=o._replace(mid=o.mid / (1 + 9 * (o[1:3] == (2100, 1))))))
    chain, notes = read(text, rate=None)
    assert [expiry.rate for expiry in chain.expiries] == pytest.approx([RATE, RATE], abs=3e-4)
    assert chain.set_aside.sum() == 2
    assert "Warning" not in notes


def two_days(volume, moved=1.02):
    """Last prices, of which those of 5 strikes in 9 are from a day when the stock stood elsewhere."""

    def row(o):
        old = o.strike % 100 == 0
        price = moved * black(o.sign, o.strike / moved, o.days / 365) if old else o.mid
        return f"{o.occ},{price:.2f}" + f",{0 if old else 12}" * volume

    return "symbol,last" + ",volume" * volume + "\n" + stacked(row, NEAR)


def test_prices_with_no_trade_today_are_not_mixed_with_todays():
    chain, _ = read(two_days(volume=True), date=TODAY)
    old = chain.quotes.strike % 100 == 0
    assert list(chain.status) == [STALE if flag else "ok" for flag in old]
    assert list(chain.iv[~old]) == pytest.approx([true_vol(k) for k in chain.quotes.strike[~old]], abs=CENT)


def test_prices_with_no_trade_today_stand_if_they_agree_with_todays():
    assert set(read(two_days(volume=True, moved=1), date=TODAY)[0].status) == {"ok"}


def test_two_days_evenly_mixed_with_nothing_to_tell_them_apart_bring_a_warning():
    assert "Warning: in XYZ 2025-04-17, many prices disagree" in read(two_days(volume=False), date=TODAY)[1]


@pytest.mark.parametrize(
    ("kind", "share", "finding"), [(1, 1, ""), (1, 0.95, "at least"), (-1, 1, ""), (-1, 1.05, "at most")]
)
def test_one_kind_alone_shows_a_spot_that_makes_it_look_dear(kind, share, finding):
    text = HEADER + stacked(ROW, NEAR, only=kind)
    chain, notes = read(text, spot=share * SPOT, div_yield=YIELD)
    assert list(chain.status) == ["ok"] * len(STRIKES)
    assert (f"point to a spot of {finding}" in notes) == ("Warning" in notes) == bool(finding)
