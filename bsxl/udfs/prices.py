# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Prices at any strike: the UDFs for bsxl/catalogue/prices.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def BS_EXACT(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Black-Scholes price of a European option.

    Core function: bsxl.formulas.black.exact_price
    """
    return run("BS_EXACT", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_QUICK(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our short price, with no N. Error under 0.0032% of the vol, and 0.0032% of the at-the-money price,
    within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 1.7.

    Core function: bsxl.formulas.short_prices.quick_price
    """
    return run("BS_QUICK", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_FINE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our price to seven digits, with no N. Error under 0.0000085% of the vol, and 0.0000084% of the
    at-the-money price, within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 2.3.

    Core function: bsxl.formulas.short_prices.fine_price
    """
    return run("BS_FINE", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_TAYLOR(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with 1/2 + 0.4x for N. Error under 2100% of the vol, and 450% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5. Use it only near the money.

    Core function: bsxl.formulas.short_prices.taylor_price
    """
    return run("BS_TAYLOR", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_LOGISTIC(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with the logistic CDF. Error under 38% of the vol, and 8.8% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5. Negative far out.

    Core function: bsxl.formulas.short_prices.logistic_price
    """
    return run("BS_LOGISTIC", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_TANH(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with the tanh CDF. Error under 28% of the vol, and 14% of the at-the-money price, within 2 sd for
    total vols 0.02 to 0.5. Negative far out.

    Core function: bsxl.formulas.short_prices.tanh_price
    """
    return run("BS_TANH", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_POLYA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with Pólya's CDF. Error under 6.5% of the vol, and 2.1% of the at-the-money price, within 2 sd
    for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.short_prices.polya_price
    """
    return run("BS_POLYA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_BOWLING(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with Bowling's CDF. Error under 0.71% of the vol, and 0.16% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.short_prices.bowling_price
    """
    return run("BS_BOWLING", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_MATIC(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with Matić's CDF. Error under 0.012% of the vol, and 0.0025% of the at-the-money price, within 2
    sd for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.short_prices.matic_price
    """
    return run("BS_MATIC", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_MILLS(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with the Mills-ratio CDF. Error under 0.00059% of the vol, and 0.00059% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.short_prices.mills_price
    """
    return run("BS_MILLS", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_SPLINE(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Price with a cubic spline for N. Error under 0.00034% of the vol, and 0.00024% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.short_prices.spline_price
    """
    return run("BS_SPLINE", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_HALF_DELTA(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """The 0.4 rule plus half of forward minus strike. Error under 1600% of the vol, and 340% of the
    at-the-money price, within 2 sd for total vols 0.02 to 0.5. Use it only near the money: it is negative far
    out.

    Core function: bsxl.formulas.head_rules.half_delta_price
    """
    return run("BS_HALF_DELTA", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_HARDY(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Hardy's rule: intrinsic plus time value. Error under 4.1% of the vol, and 2% of the at-the-money price,
    within 2 sd for total vols 0.02 to 0.5.

    Core function: bsxl.formulas.head_rules.hardy_price
    """
    return run("BS_HARDY", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_MENTAL(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our head rule: intrinsic plus time value. Error under 2.6% of the vol, and 1.4% of the at-the-money
    price, within 2 sd for total vols 0.02 to 0.5. No answer past a total vol of 1.

    Core function: bsxl.formulas.head_rules.mental_price
    """
    return run("BS_MENTAL", spot, strike, years, rate, vol, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def BS_SERIES(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT, terms=LEFT_OUT):
    """Price as Aguilar's double series. With terms, that partial sum, however wrong; without, good to 1e-7 or
    an error.

    Core function: bsxl.formulas.series.series_price
    """
    return run("BS_SERIES", spot, strike, years, rate, vol, kind, div_yield, terms)


@xw.func(category="bsxl")
@from_catalogue
def SERIES_MATRIX(spot, strike, years, rate, vol, div_yield=LEFT_OUT, terms=LEFT_OUT):
    """The terms of Aguilar's series for one call: rows n = 0 to terms, columns m = 1 to terms.

    Core function: bsxl.formulas.series.series_matrix
    """
    return run("SERIES_MATRIX", spot, strike, years, rate, vol, div_yield, terms)


@xw.func(category="bsxl")
@from_catalogue
def BS_CHECK(spot, strike, years, rate, vol, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """OK, or in words why BS_EXACT gives an error for these arguments. The other BS_ functions take the same
    inputs.

    Core function: bsxl.formulas.black.exact_price
    """
    return run("BS_CHECK", spot, strike, years, rate, vol, kind, div_yield)
