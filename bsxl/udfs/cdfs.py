# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Normal CDFs and their inverses: the UDFs for bsxl/catalogue/cdfs.py."""

import xlwings as xw

from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def CDF_EXACT(x):
    """N(x), the standard normal CDF.

    Core function: bsxl.formulas.cdfs.exact_cdf
    """
    return run("CDF_EXACT", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_TAYLOR(x):
    """1/2 + 0.4x. Error under 0.009 for |x| to 0.5; it leaves 0 to 1 past 1.25.

    Core function: bsxl.formulas.cdfs.taylor_cdf
    """
    return run("CDF_TAYLOR", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_LOGISTIC(x):
    """Logistic CDF with k = π/√3.41. Error under 0.0095.

    Core function: bsxl.formulas.cdfs.logistic_cdf
    """
    return run("CDF_LOGISTIC", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_TANH(x):
    """Logistic CDF with k = π/√3, a tanh. Error under 0.023.

    Core function: bsxl.formulas.cdfs.tanh_cdf
    """
    return run("CDF_TANH", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_POLYA(x):
    """Pólya's CDF. Error under 0.0032; its tails are too thin.

    Core function: bsxl.formulas.cdfs.polya_cdf
    """
    return run("CDF_POLYA", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_BOWLING(x):
    """Logistic of a cubic. Error under 0.00015.

    Core function: bsxl.formulas.cdfs.bowling_cdf
    """
    return run("CDF_BOWLING", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_MATIC(x):
    """Pólya's CDF with a polynomial. Error under 5.8e-6.

    Core function: bsxl.formulas.cdfs.matic_cdf
    """
    return run("CDF_MATIC", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_MILLS(x):
    """Density times a Mills-ratio polynomial. Error under 7.5e-8.

    Core function: bsxl.formulas.cdfs.mills_cdf
    """
    return run("CDF_MILLS", x)


@xw.func(category="bsxl")
@from_catalogue
def CDF_SPLINE(x):
    """Cubic spline through a table of N. Error under 2.3e-8.

    Core function: bsxl.formulas.cdfs.spline_cdf
    """
    return run("CDF_SPLINE", x)


@xw.func(category="bsxl")
@from_catalogue
def INV_EXACT(probability):
    """The inverse of CDF_EXACT.

    Core function: bsxl.formulas.cdfs.exact_inverse
    """
    return run("INV_EXACT", probability)


@xw.func(category="bsxl")
@from_catalogue
def INV_TAYLOR(probability):
    """The inverse of CDF_TAYLOR. Within 1.11 of INV_EXACT for probabilities from 1% to 99%.

    Core function: bsxl.formulas.cdfs.taylor_inverse
    """
    return run("INV_TAYLOR", probability)


@xw.func(category="bsxl")
@from_catalogue
def INV_LOGISTIC(probability):
    """The inverse of CDF_LOGISTIC. Within 0.38 of INV_EXACT for probabilities from 1% to 99%.

    Core function: bsxl.formulas.cdfs.logistic_inverse
    """
    return run("INV_LOGISTIC", probability)


@xw.func(category="bsxl")
@from_catalogue
def INV_TANH(probability):
    """The inverse of CDF_TANH. Within 0.21 of INV_EXACT for probabilities from 1% to 99%.

    Core function: bsxl.formulas.cdfs.tanh_inverse
    """
    return run("INV_TANH", probability)


@xw.func(category="bsxl")
@from_catalogue
def INV_POLYA(probability):
    """The inverse of CDF_POLYA. Within 0.075 of INV_EXACT for probabilities from 1% to 99%.

    Core function: bsxl.formulas.cdfs.polya_inverse
    """
    return run("INV_POLYA", probability)


@xw.func(category="bsxl")
@from_catalogue
def INV_BOWLING(probability):
    """The inverse of CDF_BOWLING. Within 0.004 of INV_EXACT for probabilities from 1% to 99%.

    Core function: bsxl.formulas.cdfs.bowling_inverse
    """
    return run("INV_BOWLING", probability)
