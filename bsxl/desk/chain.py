"""From a file of quotes to a `Chain`, for `bsxl chain` and for `bsxl.read_chain`."""

import datetime as dt
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

from bsxl.desk import chain_columns as output
from bsxl.desk.chain_markets import markets_of
from bsxl.desk.records import Records
from bsxl.market.chain.analysis import analyse
from bsxl.market.chain.chain import Chain
from bsxl.read.chain import read_quotes
from bsxl.read.chain.flags import File, make_job
from bsxl.read.chain.job import Job
from bsxl.read.source import Rows, read_rows


def chain_of(rows: Rows, job: Job) -> Chain:
    snapshot = read_quotes(rows, job)
    markets = markets_of(snapshot, job.market, job.dividends)
    return analyse(snapshot, markets, job.notes, early_exercise=job.american)


def read_chain(
    path: File,
    *,
    date: str | dt.date | None = None,
    expiry: str | dt.date | None = None,
    spot: str | float | None = None,
    rate: str | float | None = None,
    div_yield: str | float | None = None,
    american: bool = False,
    dividends: File | None = None,
    holidays: File | Iterable[dt.date] | None = None,
    close: str | dt.time = "16:00",
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    columns: Sequence[str] = (),
    sheet: str | None = None,
    price: str | None = None,
) -> Records:
    """The rows of `bsxl chain --csv`, each a dict. The keywords are the command's flags.

    A missing number is NaN. `.notes` says what was assumed, and each warning is also a `UserWarning`.
    What the command would refuse raises a `ValueError`.
    """
    job = make_job(**{name: value for name, value in locals().items() if name != "path"})
    rows = Records(output.columns(chain_of(read_rows(Path(path)), job)), job.notes)
    rows.raise_warnings(Path(path))
    return rows
