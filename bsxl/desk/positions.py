"""Positions as rows, one a leg, for a CSV file or for Python."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from bsxl.desk.records import Columns, Records
from bsxl.market.portfolio import Portfolio
from bsxl.read.chain.flags import File
from bsxl.read.positions.analysis import analyse
from bsxl.read.positions.request import Spots, make_request
from bsxl.read.source import read_rows


def columns_of(portfolio: Portfolio) -> Columns:
    """Programs rely on these names and their order, so a new column goes last."""
    legs = portfolio.legs
    greeks = np.array([leg.greeks or (None,) * 4 for leg in legs], dtype=float)

    def column(name: str, dtype: type) -> Columns:
        return {name: np.array([getattr(leg, name) for leg in legs], dtype=dtype)}

    return {
        **column("underlying", object),
        **column("kind", object),
        **column("expiry", object),
        **column("strike", float),
        **column("quantity", float),
        **column("multiplier", float),
        **column("price", float),
        **column("cost", float),
        "spot": np.array([portfolio.underlyings[leg.underlying].spot for leg in legs], dtype=float),
        **column("iv", float),
        **dict(zip(("delta", "gamma", "vega", "theta"), greeks.T, strict=True)),
        **column("status", object),
    }


def read_positions(
    path: File,
    *,
    date: str | dt.date | None = None,
    rate: str | float | None = None,
    spot: Spots = (),
    dividends: File | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    columns: Sequence[str] = (),
    sheet: str | None = None,
) -> Records:
    """The rows of `bsxl positions --csv`, each a dict. The keywords are the command's flags, and `spot` may
    be a dict such as {"SPX": 5000}.

    A missing number is NaN. `.notes` says what was assumed and skipped, and each warning is also a
    `UserWarning`. What the command would refuse raises a `ValueError`.
    """
    request = make_request(**{name: value for name, value in locals().items() if name != "path"})
    rows = Records(columns_of(analyse(read_rows(Path(path)), request)), request.notes)
    rows.raise_warnings(Path(path))
    return rows
