"""A chain as rows, one an option, for a CSV file or for Python. `bsxl chain` can read the CSV back."""

import datetime as dt
from typing import Any, TextIO

import numpy as np
from numpy.typing import NDArray

from bsxl.desk.records import write_columns
from bsxl.market.chain.chain import Chain, per_quote
from bsxl.market.quotes import AMERICAN, EUROPEAN
from bsxl.notes import Progress


def columns(chain: Chain) -> dict[str, NDArray[Any]]:
    """Programs rely on these names and their order, so a new column goes last."""
    quotes, expiries, clock = chain.quotes, chain.expiries, chain.clock
    forward, spot, trading_years = per_quote(
        expiries, ((e.forward, e.spot, e.trading_years) for e in expiries)
    ).T
    stamp = dt.datetime.combine(clock.date, clock.time) if clock.time else clock.date
    return {
        "root": quotes.root,
        "expiry": per_quote(expiries, (expiry.date for expiry in expiries)),
        "strike": quotes.strike,
        "kind": np.where(quotes.sign > 0, "call", "put"),
        "bid": quotes.bid,
        "ask": quotes.ask,
        "price": quotes.price,
        "years": chain.options.years,
        "forward": forward,
        "iv": chain.iv,
        "status": chain.status,
        "bid_iv": chain.bid_iv,
        "ask_iv": chain.ask_iv,
        "delta": chain.delta,
        "date": np.full(len(quotes), stamp),
        "rate": chain.options.rate,
        "spot": spot,
        "forward_from": per_quote(expiries, (expiry.forward_from for expiry in expiries)),
        "style": np.select(
            [quotes.style == AMERICAN, quotes.style == EUROPEAN], ["american", "european"], ""
        ),
        "fitted_iv": chain.fitted_iv,
        "trading_years": trading_years,
        "trading_iv": chain.iv
        * np.sqrt(chain.options.years / np.where(trading_years > 0, trading_years, np.nan)),
        "borrow": per_quote(expiries, (expiry.borrow for expiry in expiries)),
    }


def write_csv(chain: Chain, stream: TextIO, progress: Progress) -> None:
    write_columns(columns(chain), stream, progress)
