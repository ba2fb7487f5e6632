# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Time: the UDFs for bsxl/catalogue/clock.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def YEARS_TO_EXPIRY(now, expiry, close=LEFT_OUT):
    """Calendar years to expiry, to the minute. A date with no time of day is at the close.

    Core function: bsxl.formulas.clock.years_to_expiry
    """
    return run("YEARS_TO_EXPIRY", now, expiry, close)


@xw.func(category="bsxl")
@from_catalogue
def TRADING_YEARS(now, expiry, holidays=LEFT_OUT, off_weight=LEFT_OUT, close=LEFT_OUT):
    """The clock for vol: trading days over 252. The 6.5 hours before the close carry 80% of a day, and the
    night before 20%. Other days count off_weight.

    Core function: bsxl.formulas.clock.trading_years
    """
    return run("TRADING_YEARS", now, expiry, holidays, off_weight, close)
