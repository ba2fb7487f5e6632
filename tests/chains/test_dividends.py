"""Chains of American options on a stock that pays cash, priced by QuantLib's finite differences."""

import datetime as dt
from functools import cache

import numpy as np
import pytest
import QuantLib as ql

from bsxl.files import Refusal
from bsxl.market.underlying import Dividend
from bsxl.notes import Notes
from bsxl.read.options import Options
from bsxl.read.schedules import read_dividends, read_holidays, schedule_of
from tests.support.market import HEADER, PLAIN, RATE, ROW, TODAY, read, refusal, stacked

SPOT, VOL, BORROW, CASH = 100, 0.25, 0.01, 2.0
EX_DAY, DAYS = 40, (20, 40, 90)  # the second expiry is the ex-date
DIVIDENDS = {"": [Dividend(TODAY, 9.0), Dividend(TODAY + dt.timedelta(EX_DAY), CASH)]}  # today's has gone
OPTIONS = [(days, strike, sign) for days in DAYS for strike in (94, 97, 100, 103, 106) for sign in (1, -1)]


@cache
def truth():
    """Each option's price and delta."""
    today = ql.Settings.instance().evaluationDate
    curves = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, r, ql.Actual365Fixed())) for r in (BORROW, RATE)
    )
    vol = ql.BlackVolTermStructureHandle(
        ql.BlackConstantVol(today, ql.NullCalendar(), VOL, ql.Actual365Fixed())
    )
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(SPOT)), *curves, vol)
    results = []
    for days, strike, sign in OPTIONS:
        paid = ql.DividendVector([today + EX_DAY], [CASH]) if days >= EX_DAY else ql.DividendSchedule()
        option = ql.VanillaOption(
            ql.PlainVanillaPayoff(sign, strike), ql.AmericanExercise(today, today + days)
        )
        option.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, paid, 600, 400))
        results.append((option.NPV(), option.delta()))
    return np.array(results)


def text():
    rows = zip(OPTIONS, truth()[:, 0], strict=True)
    return HEADER + "".join(
        f"{TODAY},XYZ,{TODAY + dt.timedelta(days)},{strike},{'C' if sign > 0 else 'P'},"
        f"{p - 0.01:.4f},{p + 0.01:.4f}\n"
        for (days, strike, sign), p in rows
    )


def test_cash_dividends_give_back_the_vol_the_borrow_and_the_deltas():
    chain, notes = read(text(), american=True, spot=SPOT, dividends=DIVIDENDS)
    assert chain.iv == pytest.approx(VOL, abs=5e-4)
    assert [expiry.borrow for expiry in chain.expiries] == pytest.approx([BORROW] * 3, abs=1e-3)
    assert list(chain.delta) == pytest.approx(truth()[:, 1], abs=2e-3)
    assert "1 cash dividend, from --dividends: 2 on 2025-04-23" in notes
    assert "step down" not in notes
    assert "Warning" not in notes


def test_without_the_file_the_step_in_the_forwards_is_noted():
    chain, notes = read(text(), american=True, spot=SPOT)
    assert np.nanmax(np.abs(chain.iv - VOL)) > 0.01
    assert "Forwards step down as a cash dividend would make them" in notes
    assert "step down" not in read(PLAIN)[1]


def test_calls_alone_take_their_forward_from_the_spot_and_the_dividends():
    calls = "".join(line for line in text().splitlines(keepends=True) if ",P," not in line)
    chain, _ = read(calls, american=True, spot=SPOT, div_yield=BORROW, dividends=DIVIDENDS)
    assert chain.iv == pytest.approx(VOL, abs=5e-4)


@pytest.mark.parametrize(
    ("dividends", "cause"),
    [
        ({"ABC": DIVIDENDS[""]}, "lists ABC, and nothing for XYZ"),
        ({"": [(dt.date(2025, 4, 1), 190.0)]}, "cash a share"),
    ],
)
def test_dividends_that_cannot_be_this_stocks_are_refused(dividends, cause):
    assert cause in refusal(text(), american=True, spot=SPOT, dividends=dividends)


def test_a_dividend_too_large_for_the_forward_brings_a_warning():
    ex_date = TODAY + dt.timedelta(EX_DAY)
    notes = read(
        text(),
        american=True,
        spot=SPOT,
        expiry=ex_date,
        dividends={"": [Dividend(ex_date - dt.timedelta(30), 2 * CASH)]},
    )[1]
    assert "Warning: the forward of XYZ 2025-04-23 and the dividends before it" in notes


def test_one_list_of_dividends_cannot_serve_two_stocks():
    assert "names no root" in refusal(PLAIN + stacked(ROW.replace("XYZ", "ABC")), dividends=DIVIDENDS)


def test_a_history_of_past_dividends_brings_a_warning():
    assert "Warning: no ex-date" in read(PLAIN, dividends={"": [Dividend(dt.date(2024, 12, 20), 2.0)]})[1]


def test_a_file_of_dividends_is_read_by_root(tmp_path):
    path = tmp_path / "dividends.csv"
    path.write_text(
        "Ticker;Pay date;Ex-date;Amount\nxyz;30.04.2025;23.04.2025;0,5\nABC;20.05.2025;15.05.2025;1,25\n"
    )
    schedules = read_dividends(path, Options(), Notes())
    assert schedule_of("XYZ", schedules) == schedule_of("XYZ1", schedules) == [(dt.date(2025, 4, 23), 0.5)]
    assert schedule_of("XY", schedules) is None
    path.write_text("2025-04-23,-0.5\n")
    with pytest.raises(Refusal, match=r"line 1 .* not negative"):
        read_dividends(path, Options(), Notes())


def test_three_decimals_after_a_point_are_no_thousands(tmp_path):
    path = tmp_path / "dividends.csv"
    path.write_text("2023-12-15,1.906\n")
    assert read_dividends(path, Options(), Notes()) == {"": [(dt.date(2023, 12, 15), 1.906)]}
    path.write_text("2023-12-15;1,906\n")
    with pytest.raises(Refusal, match="--decimal"):
        read_dividends(path, Options(), Notes())


def test_splits_are_no_dividends_and_early_closes_no_holidays(tmp_path):
    (path := tmp_path / "days.csv").write_text(
        "Ex-date,Amount,Type\n2025-03-21,0.25,Regular Cash\n2025-04-21,4,Stock Split\n"
    )
    assert read_dividends(path, Options(), Notes()) == {"": [(dt.date(2025, 3, 21), 0.25)]}
    path.write_text("date,status\n2025-11-27,closed\n2025-11-28,early-close\n")
    assert read_holidays(path, Options(), Notes()) == (dt.date(2025, 11, 27),)
