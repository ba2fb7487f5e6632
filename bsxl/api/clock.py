# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Time: the Python functions for bsxl/catalogue/clock.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def years_to_expiry(now: One, expiry: One, close: One = 0.6666666666666666) -> float: ...
@overload
def years_to_expiry(now: Many, expiry: Many, close: Many = 0.6666666666666666) -> Floats: ...
def years_to_expiry(now, expiry, close=0.6666666666666666):
    """Calendar years to expiry, to the minute. A date with no time of day is at the close.

    Args:
        now (date): The valuation date. With no time of day, it is at the close.
        expiry (date): The expiry date, at the close. For a morning settlement, add its time.
        close (time of day): When the market closes, as a fraction of a day. Left out: 16:00.

    Returns: years.
    Source: Actual/365 Fixed.

    Core function: bsxl.formulas.clock.years_to_expiry
    """
    return RUN["YEARS_TO_EXPIRY"](now, expiry, close)


@overload
def trading_years(
    now: One,
    expiry: One,
    holidays: Many | None = None,
    off_weight: One = 0.0,
    close: One = 0.6666666666666666,
) -> float: ...
@overload
def trading_years(
    now: Many,
    expiry: Many,
    holidays: Many | None = None,
    off_weight: Many = 0.0,
    close: Many = 0.6666666666666666,
) -> Floats: ...
def trading_years(now, expiry, holidays=None, off_weight=0.0, close=0.6666666666666666):
    """The clock for vol: trading days over 252. The 6.5 hours before the close carry 80% of a day, and the
    night before 20%. Other days count off_weight.

    Args:
        now (date): The valuation date. With no time of day, it is at the close.
        expiry (date): The expiry date, at the close. For a morning settlement, add its time.
        holidays (column): Days when the market is shut, in any order. Left out: none.
        off_weight (share of a trading day): The variance of a weekend day or a holiday. Left out: 0.
        close (time of day): When the market closes, as a fraction of a day. Left out: 16:00.

    Returns: years of trading time.
    Source: bsxl.

    Core function: bsxl.formulas.clock.trading_years
    """
    return RUN["TRADING_YEARS"](now, expiry, holidays, off_weight, close)
