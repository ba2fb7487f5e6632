# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Smiles: the UDFs for bsxl/catalogue/smile.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def PARITY_FORWARD(strikes, calls, puts, discount=LEFT_OUT):
    """The forward that calls and puts imply: the median over the five strikes nearest the money.

    Core function: bsxl.formulas.smile.parity.parity_forward
    """
    return run("PARITY_FORWARD", strikes, calls, puts, discount)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_FIT(strikes, vols, forward, years, spreads=LEFT_OUT):
    """Fits one expiry's smile, free of arbitrage and unmoved by a stray quote. Give the result to SMILE_VOL
    and the other SMILE_ functions.

    Core function: bsxl.formulas.smile.fit.smile_fit
    """
    return run("SMILE_FIT", strikes, vols, forward, years, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_CHECK(strikes, vols, forward, years, spreads=LEFT_OUT):
    """OK, or in words why SMILE_FIT gives an error for these arguments.

    Core function: bsxl.formulas.smile.fit.smile_fit
    """
    return run("SMILE_CHECK", strikes, vols, forward, years, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_VOL(fit, strike):
    """The fitted vol at any strike.

    Core function: bsxl.formulas.smile.mixture.smile_vol
    """
    return run("SMILE_VOL", fit, strike)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_PROB_ABOVE(fit, strike):
    """The chance of ending above a strike, as the whole smile implies it.

    Core function: bsxl.formulas.smile.mixture.smile_prob_above
    """
    return run("SMILE_PROB_ABOVE", fit, strike)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_DENSITY(fit, strike):
    """The implied density of the price at expiry.

    Core function: bsxl.formulas.smile.mixture.smile_density
    """
    return run("SMILE_DENSITY", fit, strike)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_STRIKE(fit, delta):
    """The strike that has this forward delta at its own fitted vol.

    Core function: bsxl.formulas.smile.mixture.smile_strike
    """
    return run("SMILE_STRIKE", fit, delta)


@xw.func(category="bsxl")
@from_catalogue
def SMILE_VARIANCE_VOL(fit):
    """The fair vol of a variance swap, from the whole smile, with its wings past the quotes.

    Core function: bsxl.formulas.smile.mixture.smile_variance_vol
    """
    return run("SMILE_VARIANCE_VOL", fit)


@xw.func(category="bsxl")
@from_catalogue
def SURFACE_VOL(fits, strike, years):
    """The vol at any strike and date, with no calendar arbitrage. Total variance is linear in time at like
    moneyness. After the last expiry, it grows at that expiry's at-the-money vol.

    Core function: bsxl.formulas.smile.surface.surface_vol
    """
    return run("SURFACE_VOL", fits, strike, years)


@xw.func(category="bsxl")
@from_catalogue
def SURFACE_CHECK(fits, strike, years):
    """OK, or in words why SURFACE_VOL gives an error, or is over half a vol point above the fits around that
    date because an earlier one crosses them.

    Core function: bsxl.formulas.smile.surface.checked_surface_vol
    """
    return run("SURFACE_CHECK", fits, strike, years)


@xw.func(category="bsxl")
@from_catalogue
def SURFACE_PROB_ABOVE(fits, strike, years):
    """The chance of ending above a strike on any date, as SURFACE_VOL implies it.

    Core function: bsxl.formulas.smile.surface.surface_prob_above
    """
    return run("SURFACE_PROB_ABOVE", fits, strike, years)


@xw.func(category="bsxl")
@from_catalogue
def SURFACE_FORWARD(fits, years):
    """The forward that SURFACE_VOL uses for any date: steady growth between the expiries' own.

    Core function: bsxl.formulas.smile.surface.surface_forward
    """
    return run("SURFACE_FORWARD", fits, years)


@xw.func(category="bsxl")
@from_catalogue
def SVI_FIT(strikes, vols, forward, years, spreads=LEFT_OUT):
    """Fits raw SVI to one expiry. After its parameters come forward, years, 1 if the curve has butterfly
    arbitrage or else 0, and its typical miss in vol. SMILE_FIT is closer, and has no arbitrage.

    Core function: bsxl.formulas.smile.svi.svi_fit
    """
    return run("SVI_FIT", strikes, vols, forward, years, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SVI_CHECK(strikes, vols, forward, years, spreads=LEFT_OUT):
    """OK, or in words why SVI_FIT gives an error for these arguments.

    Core function: bsxl.formulas.smile.svi.svi_fit
    """
    return run("SVI_CHECK", strikes, vols, forward, years, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SVI_VOL(fit, strike):
    """The vol at a strike, from raw SVI parameters for total variance.

    Core function: bsxl.formulas.smile.svi.svi_vol
    """
    return run("SVI_VOL", fit, strike)


@xw.func(category="bsxl")
@from_catalogue
def SABR_FIT(strikes, vols, forward, years, beta, spreads=LEFT_OUT):
    """Fits SABR to one expiry's lognormal vols, for your beta. After its parameters come forward, years and
    its typical miss in vol.

    Core function: bsxl.formulas.smile.sabr.sabr_fit
    """
    return run("SABR_FIT", strikes, vols, forward, years, beta, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SABR_CHECK(strikes, vols, forward, years, beta, spreads=LEFT_OUT):
    """OK, or in words why SABR_FIT gives an error for these arguments.

    Core function: bsxl.formulas.smile.sabr.sabr_fit
    """
    return run("SABR_CHECK", strikes, vols, forward, years, beta, spreads)


@xw.func(category="bsxl")
@from_catalogue
def SABR_VOL(fit, strike):
    """The lognormal vol at a strike, by Hagan's formula. Far from the money it can have arbitrage.

    Core function: bsxl.formulas.smile.sabr.sabr_vol
    """
    return run("SABR_VOL", fit, strike)
