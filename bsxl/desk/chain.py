"""From a file of quotes to a `Chain`, for `bsxl chain` and for `bsxl.read_chain`."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Literal

from bsxl.desk import chain_columns as output
from bsxl.desk.chain_markets import markets_of
from bsxl.desk.records import Records
from bsxl.market.chain.analysis import analyse
from bsxl.market.chain.chain import Chain
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.read.chain import read_quotes
from bsxl.read.flags import File, make_options
from bsxl.read.options import Options


def chain_of(
    file: Path | bytes, options: Options, notes: Notes, check: Callable[[Quotes], None] | None = None
) -> Chain:
    """`check` may refuse the quotes before the slow work starts."""
    snapshot = read_quotes(file, options, notes)
    if check:
        check(snapshot.quotes)
    markets = markets_of(snapshot, options.market, options.dividends)
    return analyse(snapshot, markets, notes, options.style)


def read_chain(
    path: File,
    *,
    date: str | dt.date | None = None,
    expiry: str | dt.date | None = None,
    spot: str | float | None = None,
    rate: str | float | None = None,
    div_yield: str | float | None = None,
    american: bool = False,
    european: bool = False,
    dividends: File | None = None,
    holidays: File | Iterable[dt.date] | None = None,
    close: str | dt.time | None = None,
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
    flags = {name: flag for name, flag in locals().items() if name != "path"}
    notes = Notes()
    chain = chain_of(Path(path), make_options(notes, **flags), notes)
    rows = Records(output.columns(chain), notes)
    rows.raise_warnings(Path(path))
    return rows
