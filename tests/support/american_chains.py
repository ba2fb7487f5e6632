"""American chains whose dividends are known: made-up ones with a true vol, and real downloads."""

import datetime as dt
from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.market.underlying import Dividend
from tests.support.market import TODAY, read
from tests.support.shared_data import DATA

RATE, DAYS = 0.04, (7, 21, 35, 63, 98, 189, 280)


class MadeUp(NamedTuple):
    dividends: tuple[tuple[int, float], ...] = ()  # days ahead, and amount
    borrow: float = 0.0
    shown_spot: float = 100.0  # the quotes are at 100
    days: tuple[int, ...] = DAYS
    vol: float = 0.3

    def quotes(self):
        """Each option's days, strike and sign, and then its price and its delta."""
        days, distance, sign = (a.ravel() for a in np.meshgrid(self.days, np.arange(-4, 5) / 2.5, (1, -1)))
        strike = np.round(100 * np.exp(distance * self.vol * np.sqrt(days / 365)), 1)
        table = [(day / 365, amount) for day, amount in self.dividends]
        greeks = bsxl.div_greeks(
            100, strike, days / 365, RATE, self.vol, sign, table, "American", self.borrow
        )
        return sorted(zip(days.tolist(), strike, -sign, *greeks.T[:2], strict=True))

    def text(self):
        return "Date,Root,Spot,Expiry,Strike,Type,Bid,Ask\n" + "".join(
            f"{TODAY},XYZ,{self.shown_spot},{TODAY + dt.timedelta(days)},{strike},"
            f"{'P' if is_put > 0 else 'C'},{price * 0.997 - 0.01:.3f},{price * 1.003 + 0.01:.3f}\n"
            for days, strike, is_put, price, _ in self.quotes()
        )

    def errors(self):
        chain, _ = by_default(self.text(), rate=RATE)
        return in_points(chain.iv, self.vol, np.array(self.quotes())[:, -1])


def quarterly(first, amount):
    return tuple((day, amount) for day in range(first, 400, 91))


def by_default(data, **flags):
    return read(data, **{"european": False, "div_yield": None} | flags)


def in_points(found, true, delta):
    """The errors from 10 to 90 delta, with NaN for each vol that is withheld."""
    return 100 * np.abs(found - true)[(np.abs(delta) > 0.1) & (np.abs(delta) < 0.9)]


# Each download's rate, and what the stock went on to pay, from the issuers' public records as we recall them.
REAL = {
    "thinkorswim_spy.csv": (
        0.053,
        "2023-12-15 1.906 2024-03-15 1.595 2024-06-21 1.759 2024-09-20 1.746 2024-12-20 1.966 "
        "2025-03-21 1.696 2025-06-20 1.761 2025-09-19 1.831 2025-12-19 1.993",
    ),
    "cboe2019_aapl.dat": (
        0.02,
        "2019-11-07 0.77 2020-02-07 0.77 2020-05-08 0.82 2020-08-07 0.82 2020-11-06 0.82 2021-02-05 0.82 "
        "2021-05-07 0.88",
    ),
    "alphavantage_ibm.csv": (
        0.012,
        "2018-02-08 1.5 2018-05-09 1.57 2018-08-09 1.57 2018-11-08 1.57 2019-02-07 1.57 2019-05-09 1.62 "
        "2019-08-08 1.62 2019-11-07 1.62",
    ),
}


def real_errors(name):
    rate, paid = REAL[name]
    words, data = paid.split(), (DATA / "chains" / name).read_bytes()
    listed = [
        Dividend(dt.date.fromisoformat(d), float(a)) for d, a in zip(words[::2], words[1::2], strict=True)
    ]
    true, _ = by_default(data, rate=rate, dividends={"": listed})
    return in_points(by_default(data, rate=rate)[0].iv, true.iv, true.delta)
