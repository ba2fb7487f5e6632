"""A small made-up market whose true vols are known, priced by QuantLib, and ways to read it back."""

import datetime as dt
import math
from pathlib import Path
from typing import NamedTuple

import pytest
import QuantLib as ql

from bsxl.desk.chain import chain_of
from bsxl.files import Refusal
from bsxl.market.clock import as_date
from bsxl.notes import Notes
from bsxl.read.options import Options

FIXTURES = Path(__file__).parents[1] / "data" / "chains"
TODAY = dt.date(2025, 3, 14)  # a Friday
NEAR, FAR = dt.date(2025, 4, 17), dt.date(2025, 9, 19)
SPOT, RATE, YIELD = 2000.0, 0.04, 0.01
STRIKES = (1800, 1850, 1900, 1950, 2000, 2050, 2100, 2150, 2200)
CENT = 2e-4  # prices are rounded to the cent, and the least vega is 0.5 a vol point


def true_vol(strike):
    return 0.25 - 0.3 * math.log(strike / SPOT)


class Option(NamedTuple):
    expiry: dt.date
    strike: float
    sign: int
    mid: float

    bid = property(lambda self: round(self.mid - 0.25, 2))
    ask = property(lambda self: round(self.mid + 0.25, 2))
    letter = property(lambda self: "C" if self.sign > 0 else "P")
    word = property(lambda self: "Call" if self.sign > 0 else "Put")
    days = property(lambda self: (self.expiry - TODAY).days)
    occ = property(lambda self: f"XYZ{self.expiry:%y%m%d}{self.letter}{self.strike * 1000:08}")


def black(sign, strike, years, vol=None, div_yield=YIELD):
    forward = SPOT * math.exp((RATE - div_yield) * years)
    return ql.blackFormula(
        sign, strike, forward, (vol or true_vol(strike)) * years**0.5, math.exp(-RATE * years)
    )


def options(*expiries):
    return [
        Option(expiry, strike, sign, round(black(sign, strike, (expiry - TODAY).days / 365), 2))
        for expiry in expiries or (NEAR, FAR)
        for strike in STRIKES
        for sign in (1, -1)
    ]


def stacked(row, *expiries, only=None):
    """Lines of text, one an option. `row` is a format string in `o`, or a function."""
    chosen = [o for o in options(*expiries) if only in (None, o.sign)]
    return "".join((row(o) if callable(row) else row.format(o=o)) + "\n" for o in chosen)


def paired(row, *expiries):
    """Lines of text, one a strike. `row` is a format string in `c` and `p`, or a function."""
    every = options(*expiries)
    both = zip(every[::2], every[1::2], strict=True)
    return "".join((row(c, p) if callable(row) else row.format(c=c, p=p)) + "\n" for c, p in both)


HEADER = "date,root,expiry,strike,type,bid,ask\n"
ROW = "2025-03-14,XYZ,{o.expiry},{o.strike},{o.word},{o.bid},{o.ask}"
PLAIN = HEADER + stacked(ROW)


def read(data, **flags):
    """The chain, and its notes as one text. The flags default to this market's rate and style."""
    given, notes = Options(**{"rate": RATE, "european": True, "div_yield": 0.0} | flags), Notes()
    chain = chain_of(data.encode() if isinstance(data, str) else data, given, notes)
    return chain, "\n".join(notes)


def refusal(data, **flags):
    with pytest.raises(Refusal) as caught:
        read(data, **flags)
    return str(caught.value)


def assert_true_vols(chain, *expiries):
    quotes = chain.quotes
    found = list(zip(map(as_date, quotes.expiry), quotes.strike, quotes.sign, strict=True))
    assert found == [option[:3] for option in options(*expiries)]
    assert list(chain.iv) == pytest.approx([true_vol(strike) for strike in quotes.strike], abs=CENT)
