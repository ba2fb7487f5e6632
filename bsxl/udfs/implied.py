# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Implied vol at any strike: the UDFs for bsxl/catalogue/implied.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def IV_EXACT(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Black-Scholes implied vol, exact to rounding.

    Core function: bsxl.formulas.implied.exact_vol
    """
    return run("IV_EXACT", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_MENTAL(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our head rule for implied vol, from ln(call / put). Relative error under 3.3% within 2 sd, for total
    vols to 0.5. No answer past about 3 sd.

    Core function: bsxl.formulas.short_vols.mental_vol
    """
    return run("IV_MENTAL", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_QUICK(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our short implied vol, the inverse of BS_QUICK. Relative error under 0.0032% within 2 sd, for total
    vols to 0.5. No answer past a total vol of 1.7.

    Core function: bsxl.formulas.short_vols.quick_vol
    """
    return run("IV_QUICK", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_FINE(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Our implied vol to six digits, with no solver. Relative error under 0.00016% within 4 sd, for total
    vols to 0.5. No answer past a total vol of 2.3.

    Core function: bsxl.formulas.short_vols.fine_vol
    """
    return run("IV_FINE", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_POLYA(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Implied vol in closed form, the inverse of BS_POLYA. Relative error under 6% within 8 sd, for total
    vols to 0.5.

    Core function: bsxl.formulas.short_vols.polya_vol
    """
    return run("IV_POLYA", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_CORRADO_MILLER(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Implied vol from a quadratic. Relative error under 2% within 0.5 sd, for total vols to 0.5. No answer
    far out.

    Core function: bsxl.formulas.short_vols.corrado_miller_vol
    """
    return run("IV_CORRADO_MILLER", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_BHARADIA(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Implied vol in one line. Relative error under 13% within 0.5 sd, for total vols to 0.5. Far too high
    beyond.

    Core function: bsxl.formulas.short_vols.bharadia_vol
    """
    return run("IV_BHARADIA", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_HALLERBACH(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """Implied vol from a refined quadratic. Relative error under 1.1% within 0.5 sd, for total vols to 0.5.
    No answer far out.

    Core function: bsxl.formulas.short_vols.hallerbach_vol
    """
    return run("IV_HALLERBACH", price, spot, strike, years, rate, kind, div_yield)


@xw.func(category="bsxl")
@from_catalogue
def IV_CHECK(price, spot, strike, years, rate, kind=LEFT_OUT, div_yield=LEFT_OUT):
    """OK, or in words why IV_EXACT gives an error for these arguments.

    Core function: bsxl.formulas.implied.exact_vol
    """
    return run("IV_CHECK", price, spot, strike, years, rate, kind, div_yield)
