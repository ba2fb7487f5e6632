"""Every way in turns an ex-date into the same time: its close, or expiry if that is sooner."""

import datetime as dt

import numpy as np
import pytest

import bsxl
from bsxl.runtime.arguments import serial
from tests.support.dividend_references import quantlib_grid

DAY = dt.date(2025, 3, 7)
TODAY = serial(DAY)
EXPIRY = DAY + dt.timedelta(7)


@pytest.mark.parametrize("hour", [10, 16])
@pytest.mark.parametrize("days_to_ex_date", [1, 7])
def test_the_chain_the_positions_and_div_iv_find_the_same_vol(hour, days_to_ex_date, tmp_path):
    now, ex_date = dt.datetime.combine(DAY, dt.time(hour)), DAY + dt.timedelta(days_to_ex_date)
    years, to_ex_date = ((days + (16 - hour) / 24) / 365 for days in (7, days_to_ex_date))
    price = round(bsxl.div_price(100, 98, years, 0.04, 0.3, "C", [(to_ex_date, 2)]), 6)
    files = {
        "dividends": f"Ex-date,Amount\n{ex_date},2",
        "chain": f"Date,Root,Spot,Expiry,Strike,Type,Bid,Ask\n{now},A,100,{EXPIRY},98,C,{price},{price}",
        "book": f"Underlying,Type,Expiry,Strike,Quantity,Price\nA,call,{EXPIRY},98,1,{price}",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text + "\n")
    flags = {"rate": 0.04, "dividends": tmp_path / "dividends.csv"}

    (quote,) = bsxl.read_chain(tmp_path / "chain.csv", american=True, **flags)
    (leg,) = bsxl.read_positions(
        tmp_path / "book.csv", date=f"{now:%Y-%m-%d %H:%M}", spot={"A": 100}, **flags
    )
    direct = bsxl.div_iv(price, 100, 98, years, 0.04, "C", [(ex_date, 2)], today=now)
    assert [quote["iv"], leg["iv"], direct] == pytest.approx([0.3] * 3, abs=1e-5)


def test_from_a_close_an_ex_date_is_whole_days_away_as_in_quantlib():
    option = (100, 98, 7 / 365, 0.04, 0.3, 1)
    expected = quantlib_grid(*option, [(2 / 365, 2.0)], "American", 0.0)
    assert bsxl.div_price(*option, [(TODAY + 2, 2)], today=TODAY) == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("hour", [10, 16])
def test_a_scenario_pays_stock_its_dividend_at_any_hour_of_the_ex_date(hour):
    share = [[1, 100, 100, 0, 0, 0.04, 0, 0, 0]]
    dated = {"dividends": [(TODAY, 1, 1), (TODAY + 2, 2, 1)], "today": TODAY + hour / 24}
    assert [bsxl.scenario_profit(share, [0], days=days, **dated).item() for days in (1, 2, 3)] == [0, 2, 2]


@pytest.mark.parametrize("settles", [9.5, 16])
def test_a_scenario_counts_a_dividend_on_expiry_day_as_a_higher_strike(settles):
    now, years = TODAY + 10 / 24, (7 + (settles - 10) / 24) / 365
    spots = np.array([95, 100, 105])
    today = bsxl.bs_exact(100, 102, years, 0.04, 0.3)
    later = bsxl.bs_exact(spots, 102, years - 2 / 365, 0.04, 0.3)
    call = [[1, today, 100, 100, years, 0.04, 0.3, 1, 0]]
    dividends = [(TODAY + 7, 2, 1), (TODAY + 8, 5, 1)]
    found = bsxl.scenario_profit(call, spots / 100 - 1, days=2, american=[0], dividends=dividends, today=now)
    assert found[:, 0] == pytest.approx(later - today, abs=1e-9)


def test_a_scenario_never_takes_dates_for_years():
    with pytest.raises(ValueError, match="give today as the last argument"):
        bsxl.scenario_profit([[1, 100, 100, 0, 0, 0.04, 0, 0, 0]], [0], dividends=[(TODAY + 2, 2, 1)])
