# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Smiles: the Python functions for bsxl/catalogue/smile.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One, Texts


@overload
def parity_forward(strikes: Many, calls: Many, puts: Many, discount: One = 1.0) -> float: ...
@overload
def parity_forward(strikes: Many, calls: Many, puts: Many, discount: Many = 1.0) -> Floats: ...
def parity_forward(strikes, calls, puts, discount=1.0):
    """The forward that calls and puts imply: the median over the five strikes nearest the money.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        calls (column): The call's price at each strike; 0 for none.
        puts (column): The put's price at each strike; 0 for none.
        discount (factor): Discount factor to expiry. Left out: 1.

    Returns: forward price.
    Source: put-call parity.

    Core function: bsxl.formulas.smile.parity.parity_forward
    """
    return RUN["PARITY_FORWARD"](strikes, calls, puts, discount)


def smile_fit(strikes: Many, vols: Many, forward: Many, years: Many, spreads: Many | None = None) -> Floats:
    """Fits one expiry's smile, free of arbitrage and unmoved by a stray quote. Give the result to SMILE_VOL
    and the other SMILE_ functions.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: a table of 40 rows: forward, years, and a lognormal's weight, centre and width.
    Source: bsxl.

    Core function: bsxl.formulas.smile.fit.smile_fit
    """
    return RUN["SMILE_FIT"](strikes, vols, forward, years, spreads)


@overload
def smile_check(strikes: Many, vols: Many, forward: One, years: One, spreads: Many | None = None) -> str: ...
@overload
def smile_check(
    strikes: Many, vols: Many, forward: Many, years: Many, spreads: Many | None = None
) -> Texts: ...
def smile_check(strikes, vols, forward, years, spreads=None):
    """OK, or in words why SMILE_FIT gives an error for these arguments.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.smile.fit.smile_fit
    """
    return RUN["SMILE_CHECK"](strikes, vols, forward, years, spreads)


@overload
def smile_vol(fit: Many, strike: One) -> float: ...
@overload
def smile_vol(fit: Many, strike: Many) -> Floats: ...
def smile_vol(fit, strike):
    """The fitted vol at any strike.

    Args:
        fit (table of 5 columns): The whole result of SMILE_FIT.
        strike (currency): Strike price.

    Returns: vol, as a decimal per year.
    Source: bsxl.

    Core function: bsxl.formulas.smile.mixture.smile_vol
    """
    return RUN["SMILE_VOL"](fit, strike)


@overload
def smile_prob_above(fit: Many, strike: One) -> float: ...
@overload
def smile_prob_above(fit: Many, strike: Many) -> Floats: ...
def smile_prob_above(fit, strike):
    """The chance of ending above a strike, as the whole smile implies it.

    Args:
        fit (table of 5 columns): The whole result of SMILE_FIT.
        strike (currency): Strike price.

    Returns: risk-neutral chance, from 0 to 1.
    Source: bsxl.

    Core function: bsxl.formulas.smile.mixture.smile_prob_above
    """
    return RUN["SMILE_PROB_ABOVE"](fit, strike)


@overload
def smile_density(fit: Many, strike: One) -> float: ...
@overload
def smile_density(fit: Many, strike: Many) -> Floats: ...
def smile_density(fit, strike):
    """The implied density of the price at expiry.

    Args:
        fit (table of 5 columns): The whole result of SMILE_FIT.
        strike (currency): Strike price.

    Returns: risk-neutral chance per 1 of price.
    Source: bsxl.

    Core function: bsxl.formulas.smile.mixture.smile_density
    """
    return RUN["SMILE_DENSITY"](fit, strike)


@overload
def smile_strike(fit: Many, delta: One) -> float: ...
@overload
def smile_strike(fit: Many, delta: Many) -> Floats: ...
def smile_strike(fit, delta):
    """The strike that has this forward delta at its own fitted vol.

    Args:
        fit (table of 5 columns): The whole result of SMILE_FIT.
        delta (forward delta): 0.25 for a 25-delta call, and -0.25 for the put.

    Returns: strike.
    Source: bsxl.

    Core function: bsxl.formulas.smile.mixture.smile_strike
    """
    return RUN["SMILE_STRIKE"](fit, delta)


def smile_variance_vol(fit: Many) -> float:
    """The fair vol of a variance swap, from the whole smile, with its wings past the quotes.

    Args:
        fit (table of 5 columns): The whole result of SMILE_FIT.

    Returns: vol, as a decimal per year.
    Source: the log contract.

    Core function: bsxl.formulas.smile.mixture.smile_variance_vol
    """
    return RUN["SMILE_VARIANCE_VOL"](fit)


@overload
def surface_vol(fits: Many, strike: One, years: One) -> float: ...
@overload
def surface_vol(fits: Many, strike: Many, years: Many) -> Floats: ...
def surface_vol(fits, strike, years):
    """The vol at any strike and date, with no calendar arbitrage. Total variance is linear in time at like
    moneyness. After the last expiry, it grows at that expiry's at-the-money vol.

    Args:
        fits (table of 5 columns): Results of SMILE_FIT, one above another, in any order.
        strike (currency): Strike price.
        years (years): Time to the date wanted: 0.5 is six months.

    Returns: vol, as a decimal per year.
    Source: bsxl.

    Core function: bsxl.formulas.smile.surface.surface_vol
    """
    return RUN["SURFACE_VOL"](fits, strike, years)


@overload
def surface_check(fits: Many, strike: One, years: One) -> str: ...
@overload
def surface_check(fits: Many, strike: Many, years: Many) -> Texts: ...
def surface_check(fits, strike, years):
    """OK, or in words why SURFACE_VOL gives an error, or is over half a vol point above the fits around that
    date because an earlier one crosses them.

    Args:
        fits (table of 5 columns): Results of SMILE_FIT, one above another, in any order.
        strike (currency): Strike price.
        years (years): Time to the date wanted: 0.5 is six months.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.smile.surface.checked_surface_vol
    """
    return RUN["SURFACE_CHECK"](fits, strike, years)


@overload
def surface_prob_above(fits: Many, strike: One, years: One) -> float: ...
@overload
def surface_prob_above(fits: Many, strike: Many, years: Many) -> Floats: ...
def surface_prob_above(fits, strike, years):
    """The chance of ending above a strike on any date, as SURFACE_VOL implies it.

    Args:
        fits (table of 5 columns): Results of SMILE_FIT, one above another, in any order.
        strike (currency): Strike price.
        years (years): Time to the date wanted: 0.5 is six months.

    Returns: risk-neutral chance, from 0 to 1.
    Source: bsxl.

    Core function: bsxl.formulas.smile.surface.surface_prob_above
    """
    return RUN["SURFACE_PROB_ABOVE"](fits, strike, years)


@overload
def surface_forward(fits: Many, years: One) -> float: ...
@overload
def surface_forward(fits: Many, years: Many) -> Floats: ...
def surface_forward(fits, years):
    """The forward that SURFACE_VOL uses for any date: steady growth between the expiries' own.

    Args:
        fits (table of 5 columns): Results of SMILE_FIT, one above another, in any order.
        years (years): Time to the date wanted: 0.5 is six months.

    Returns: forward price.
    Source: bsxl.

    Core function: bsxl.formulas.smile.surface.surface_forward
    """
    return RUN["SURFACE_FORWARD"](fits, years)


def svi_fit(strikes: Many, vols: Many, forward: Many, years: Many, spreads: Many | None = None) -> Floats:
    """Fits raw SVI to one expiry. After its parameters come forward, years, 1 if the curve has butterfly
    arbitrage or else 0, and its typical miss in vol. SMILE_FIT is closer, and has no arbitrage.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: a row: a, b, rho, m, sigma, forward, years, arbitrage, miss.
    Source: Gatheral and Jacquier (2014).

    Core function: bsxl.formulas.smile.svi.svi_fit
    """
    return RUN["SVI_FIT"](strikes, vols, forward, years, spreads)


@overload
def svi_check(strikes: Many, vols: Many, forward: One, years: One, spreads: Many | None = None) -> str: ...
@overload
def svi_check(
    strikes: Many, vols: Many, forward: Many, years: Many, spreads: Many | None = None
) -> Texts: ...
def svi_check(strikes, vols, forward, years, spreads=None):
    """OK, or in words why SVI_FIT gives an error for these arguments.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.smile.svi.svi_fit
    """
    return RUN["SVI_CHECK"](strikes, vols, forward, years, spreads)


@overload
def svi_vol(fit: Many, strike: One) -> float: ...
@overload
def svi_vol(fit: Many, strike: Many) -> Floats: ...
def svi_vol(fit, strike):
    """The vol at a strike, from raw SVI parameters for total variance.

    Args:
        fit (table of 7 columns): The row from SVI_FIT, or your own: a, b, rho, m, sigma, forward, years.
        strike (currency): Strike price.

    Returns: vol, as a decimal per year.
    Source: Gatheral and Jacquier (2014).

    Core function: bsxl.formulas.smile.svi.svi_vol
    """
    return RUN["SVI_VOL"](fit, strike)


def sabr_fit(
    strikes: Many, vols: Many, forward: Many, years: Many, beta: Many, spreads: Many | None = None
) -> Floats:
    """Fits SABR to one expiry's lognormal vols, for your beta. After its parameters come forward, years and
    its typical miss in vol.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        beta (exponent): SABR's beta: 1 is lognormal, and 0 normal.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: a row: alpha, beta, rho, nu, forward, years, miss.
    Source: Hagan, Kumar, Lesniewski and Woodward (2002).

    Core function: bsxl.formulas.smile.sabr.sabr_fit
    """
    return RUN["SABR_FIT"](strikes, vols, forward, years, beta, spreads)


@overload
def sabr_check(
    strikes: Many, vols: Many, forward: One, years: One, beta: One, spreads: Many | None = None
) -> str: ...
@overload
def sabr_check(
    strikes: Many, vols: Many, forward: Many, years: Many, beta: Many, spreads: Many | None = None
) -> Texts: ...
def sabr_check(strikes, vols, forward, years, beta, spreads=None):
    """OK, or in words why SABR_FIT gives an error for these arguments.

    Args:
        strikes (column): One expiry's strikes, in any order. Blank rows are skipped.
        vols (column): The mid vol at each strike, best from the option that is out of the money.
        forward (currency): The expiry's forward price.
        years (years): Time to expiry: 0.5 is six months.
        beta (exponent): SABR's beta: 1 is lognormal, and 0 normal.
        spreads (column): Ask vol less bid vol at each strike. Left out: quotes near the money count most.

    Returns: text.
    Source: bsxl.

    Core function: bsxl.formulas.smile.sabr.sabr_fit
    """
    return RUN["SABR_CHECK"](strikes, vols, forward, years, beta, spreads)


@overload
def sabr_vol(fit: Many, strike: One) -> float: ...
@overload
def sabr_vol(fit: Many, strike: Many) -> Floats: ...
def sabr_vol(fit, strike):
    """The lognormal vol at a strike, by Hagan's formula. Far from the money it can have arbitrage.

    Args:
        fit (table of 6 columns): The row from SABR_FIT, or your own: alpha, beta, rho, nu, forward, years.
        strike (currency): Strike price.

    Returns: vol, as a decimal per year.
    Source: Hagan, Kumar, Lesniewski and Woodward (2002).

    Core function: bsxl.formulas.smile.sabr.sabr_vol
    """
    return RUN["SABR_VOL"](fit, strike)
