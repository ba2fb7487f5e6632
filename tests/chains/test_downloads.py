"""Real downloads, which belong to their vendors and so are kept outside the project.

The worked answers use one strike's forward, to 30 digits, and were confirmed with QuantLib 1.44.
"""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import bsxl
from bsxl.market.underlying import Dividend
from tests.support.market import read, refusal
from tests.support.shared_data import DATA

FOLDER = DATA / "chains"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the vendors' files are not here")
day = dt.date.fromisoformat

# file, flags, quotes; then root, expiry, strike, call, put, days, forward, vol
WORKED = [
    ("cboe_spx.csv", {"rate": 0.002}, 4858, "SPXW", "2022-02-18", 4500, 66.2, 74.85, 14, 4491.3493, 0.200568),
    ("cboe_spx.csv", {"rate": None}, 4858, "SPX", "2022-02-18", 4500, 64.05, 72.9, 14, 4491.1493, 0.194716),
    ("cboe_spx.csv", {"rate": 0.002, "date": day("2022-02-05")}, 4858,
     "SPXW", "2022-02-18", 4500, 66.2, 74.85, 13, 4491.3494, 0.208138),
    ("cboe2019_aapl.dat", {"rate": 0.02}, 1398, "AAPL", "2019-09-20", 200, 8.8, 5.7, 28, 203.1048, 0.321352),
    ("cboe2016_aapl.dat", {"rate": 0.005}, 420,
     "AAPL", "2016-11-18", 110, 2.1, 2.295, 14, 109.8050, 0.255829),
    ("nse_nifty.csv", {"rate": 0.06, "date": day("2026-07-24"), "expiry": day("2026-07-28")}, 210,
     "", "2026-07-28", 23800, 122.575, 102.7, 4, 23819.8881, 0.113068),
    ("barchart_spy.csv", {"rate": 0.001, "date": day("2020-07-02"), "expiry": day("2020-07-10")}, 230,
     "", "2020-07-10", 312, 4.04, 3.135, 8, 312.9050, 0.193424),
    ("thinkorswim_spy.csv", {"rate": 0.053}, 8138,
     "SPY", "2023-12-15", 437, 8.545, 7.015, 38, 438.5385, 0.138411),
    ("alphavantage_ibm.csv", {"rate": 0.012}, 998,
     "IBM", "2017-12-15", 145, 3.975, 1.62, 30, 147.3573, 0.157572),
    ("deribit_btc.csv", {"rate": None, "date": day("2025-09-12")}, 76,
     "BTC", "2025-12-26", 120000, 0.076 * 118284.87, 0.0905 * 118284.87, 105, 118284.8694, 0.386029),
    ("b3_multi.csv", {"rate": 0.02}, 3014, "PETR4", "2020-08-17", 22.78, 1.03, 1.02, 28, 22.79, 0.407968),
]  # fmt: skip
# The worked answers count whole days. SPX ends at 09:30, and the AAPL quotes are of 14:35.
EXTRA_HOURS = {("cboe_spx.csv", "SPX"): -6.5, ("cboe2016_aapl.dat", "AAPL"): 85 / 60}


@pytest.mark.parametrize("case", WORKED, ids=lambda case: case[0])
def test_worked_answers(case):
    name, flags, count, root, expiry, strike, call, put, days, forward, vol = case
    chain, notes = read((FOLDER / name).read_bytes(), **flags)
    (found,) = (e for e in chain.expiries if (e.root, e.date) == (root, day(expiry)))
    rows = found.rows.start + np.flatnonzero(chain.quotes.strike[found.rows] == strike)
    assert len(chain.quotes) == count
    hours = EXTRA_HOURS.get((name, root), 0)
    assert found.years == pytest.approx((days + hours / 24) / 365, abs=1e-12)
    vol *= (days / (days + hours / 24)) ** 0.5  # the same variance
    assert list(chain.quotes.price[rows]) == pytest.approx([call, put], rel=1e-3 if root == "BTC" else 1e-12)
    # Our forward is the median of five strikes. Its gap moves call and put vols opposite ways.
    scatter = 3 if "last prices" in notes else 1  # trades of different moments agree less than quotes
    assert found.forward == pytest.approx(forward, rel=5e-4 * scatter)
    assert list(chain.iv[rows]) == pytest.approx([vol, vol], abs=2e-3 * scatter)
    assert chain.iv[rows].mean() == pytest.approx(vol, abs=3e-4)
    assert "Warning" not in notes


@pytest.mark.full
@pytest.mark.parametrize("case", WORKED, ids=lambda case: case[0])
def test_good_quotes_keep_their_vols(case):
    name, flags, count, *_ = case
    chain, _ = read((FOLDER / name).read_bytes(), **flags)
    # AAPL has two asks of 1.50 and 2.00 on options worth cents. B3's are trades from all through a day.
    assert chain.set_aside.sum() <= {"cboe2019_aapl.dat": 2, "b3_multi.csv": 0.01 * count}.get(name, 0)


def test_trading_time_takes_the_weekend_out_of_the_term_structure():
    table = pd.DataFrame(bsxl.read_chain(FOLDER / "cboe_spx.csv", holidays="NYSE"))
    expiries = [puts for _, puts in table.query("kind == 'put' and status == 'ok'").groupby("years")]
    calendar, trading = (
        [100 * np.interp(puts.forward.iloc[0], puts.strike, puts[key]) for puts in expiries]
        for key in ("iv", "trading_iv")
    )
    assert calendar[:4] == pytest.approx([14.9, 19.0, 20.4, 18.9], abs=0.15)
    assert trading[:4] == pytest.approx([21.4, 20.3, 20.0, 20.2], abs=0.15)
    assert np.abs(np.diff(trading[1:])).max() < 0.6 < np.abs(np.diff(calendar[1:])).max()


@pytest.mark.full
def test_spy_gives_one_vol_across_its_ex_date():
    data, flags = (FOLDER / "thinkorswim_spy.csv").read_bytes(), {"rate": 0.053, "american": True}
    chain, _ = read(
        data, **flags, expiry=day("2023-12-15"), dividends={"SPY": [Dividend(day("2023-12-15"), 1.906)]}
    )
    (call, put), (deep, _) = (chain.iv[chain.quotes.strike == strike] for strike in (437, 420))
    # At a borrow of -0.5%, QuantLib has 12.8, 13.1 and 15.3%. Ours closes the gap between the first two.
    assert [call, put] == pytest.approx([0.1295, 0.1295], abs=5e-4)
    assert deep == pytest.approx(0.153, abs=0.004)
    chain, _ = read(data, **flags, expiry=day("2024-06-21"))
    assert chain.delta[chain.quotes.strike == 470][1] == pytest.approx(-0.80, abs=0.03)


def test_calls_alone_work_given_a_spot_a_rate_and_a_date():
    data = (FOLDER / "yfinance_aapl.csv").read_bytes()
    assert "--date" in refusal(data)
    assert "--spot" in refusal(data, date=day("2025-06-17"))
    chain, _ = read(data, date=day("2025-06-17"), spot=195.64, rate=0.043)
    at_the_money = chain.quotes.strike == 197.5
    assert chain.iv[at_the_money] == pytest.approx(chain.quotes.file_iv[at_the_money], abs=0.04)


@pytest.mark.parametrize(
    "name", ["cboe2019_aapl.dat", "thinkorswim_spy.csv", "alphavantage_ibm.csv", "b3_multi.csv"]
)
def test_american_and_thin_chains_ask_for_a_rate(name):
    assert "--rate" in refusal((FOLDER / name).read_bytes(), rate=None)
