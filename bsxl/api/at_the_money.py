# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""At the money forward: the Python functions for bsxl/catalogue/at_the_money.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def atm_exact(spot: One, years: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def atm_exact(spot: Many, years: Many, vol: Many, div_yield: Many = 0.0) -> Floats: ...
def atm_exact(spot, years, vol, div_yield=0.0):
    """Call or put struck at the forward: the exact price.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_exact
    """
    return RUN["ATM_EXACT"](spot, years, vol, div_yield)


@overload
def atm_brenner(spot: One, years: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def atm_brenner(spot: Many, years: Many, vol: Many, div_yield: Many = 0.0) -> Floats: ...
def atm_brenner(spot, years, vol, div_yield=0.0):
    """Call or put struck at the forward: 0.4 × spot × vol × √years. Relative error under 0.7%, in price and
    in vol, for total vols to 0.3.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Brenner and Subrahmanyam (1988).

    Core function: bsxl.formulas.at_the_money.atm_brenner
    """
    return RUN["ATM_BRENNER"](spot, years, vol, div_yield)


@overload
def atm_logistic(spot: One, years: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def atm_logistic(spot: Many, years: Many, vol: Many, div_yield: Many = 0.0) -> Floats: ...
def atm_logistic(spot, years, vol, div_yield=0.0):
    """Call or put struck at the forward: from the logistic CDF. Relative error under 6.7%, in price and in
    vol, for total vols to 0.3.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_logistic
    """
    return RUN["ATM_LOGISTIC"](spot, years, vol, div_yield)


@overload
def atm_polya(spot: One, years: One, vol: One, div_yield: One = 0.0) -> float: ...
@overload
def atm_polya(spot: Many, years: Many, vol: Many, div_yield: Many = 0.0) -> Floats: ...
def atm_polya(spot, years, vol, div_yield=0.0):
    """Call or put struck at the forward: from Pólya's CDF. Relative error under 0.02%, in price and in vol,
    for total vols to 0.3.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Smith (2001).

    Core function: bsxl.formulas.at_the_money.atm_polya
    """
    return RUN["ATM_POLYA"](spot, years, vol, div_yield)


@overload
def isd_exact(price: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def isd_exact(price: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def isd_exact(price, spot, years, div_yield=0.0):
    """Implied vol of an option struck at the forward: exact.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.isd_exact
    """
    return RUN["ISD_EXACT"](price, spot, years, div_yield)


@overload
def isd_brenner(price: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def isd_brenner(price: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def isd_brenner(price, spot, years, div_yield=0.0):
    """Implied vol of an option struck at the forward: 2.5 × price / spot / √years. Relative error under 0.7%
    for total vols to 0.3.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Brenner and Subrahmanyam (1988).

    Core function: bsxl.formulas.at_the_money.isd_brenner
    """
    return RUN["ISD_BRENNER"](price, spot, years, div_yield)


@overload
def isd_logistic(price: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def isd_logistic(price: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def isd_logistic(price, spot, years, div_yield=0.0):
    """Implied vol of an option struck at the forward: from the logistic CDF. Relative error under 6.3% for
    total vols to 0.3.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.isd_logistic
    """
    return RUN["ISD_LOGISTIC"](price, spot, years, div_yield)


@overload
def isd_polya(price: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def isd_polya(price: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def isd_polya(price, spot, years, div_yield=0.0):
    """Implied vol of an option struck at the forward: from Pólya's CDF. Relative error under 0.02% for total
    vols to 0.3.

    Args:
        price (currency): The option's premium.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Smith (2001).

    Core function: bsxl.formulas.at_the_money.isd_polya
    """
    return RUN["ISD_POLYA"](price, spot, years, div_yield)


@overload
def atm_delta(
    spot: One, years: One, vol: One, div_yield: One = 0.0, kind: One = "C", method: One = "exact"
) -> float: ...
@overload
def atm_delta(
    spot: Many, years: Many, vol: Many, div_yield: Many = 0.0, kind: Many = "C", method: Many = "exact"
) -> Floats: ...
def atm_delta(spot, years, vol, div_yield=0.0, kind="C", method="exact"):
    """Delta of an option struck at the forward, exact or by a named method: change in price, per 1 of spot.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        method (exact, brenner, logistic or polya): Which formula to use. Left out: exact.

    Returns: change in price, per 1 of spot.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_delta
    """
    return RUN["ATM_DELTA"](spot, years, vol, div_yield, kind, method)


@overload
def atm_gamma(
    spot: One, years: One, vol: One, div_yield: One = 0.0, kind: One = "C", method: One = "exact"
) -> float: ...
@overload
def atm_gamma(
    spot: Many, years: Many, vol: Many, div_yield: Many = 0.0, kind: Many = "C", method: Many = "exact"
) -> Floats: ...
def atm_gamma(spot, years, vol, div_yield=0.0, kind="C", method="exact"):
    """Gamma of an option struck at the forward, exact or by a named method: change in delta, per 1 of spot.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        method (exact, brenner, logistic or polya): Which formula to use. Left out: exact.

    Returns: change in delta, per 1 of spot.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_gamma
    """
    return RUN["ATM_GAMMA"](spot, years, vol, div_yield, kind, method)


@overload
def atm_vega(
    spot: One, years: One, vol: One, div_yield: One = 0.0, kind: One = "C", method: One = "exact"
) -> float: ...
@overload
def atm_vega(
    spot: Many, years: Many, vol: Many, div_yield: Many = 0.0, kind: Many = "C", method: Many = "exact"
) -> Floats: ...
def atm_vega(spot, years, vol, div_yield=0.0, kind="C", method="exact"):
    """Vega of an option struck at the forward, exact or by a named method: change in price, per vol point.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        method (exact, brenner, logistic or polya): Which formula to use. Left out: exact.

    Returns: change in price, per vol point.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_vega
    """
    return RUN["ATM_VEGA"](spot, years, vol, div_yield, kind, method)


@overload
def atm_omega(
    spot: One, years: One, vol: One, div_yield: One = 0.0, kind: One = "C", method: One = "exact"
) -> float: ...
@overload
def atm_omega(
    spot: Many, years: Many, vol: Many, div_yield: Many = 0.0, kind: Many = "C", method: Many = "exact"
) -> Floats: ...
def atm_omega(spot, years, vol, div_yield=0.0, kind="C", method="exact"):
    """Omega of an option struck at the forward, exact or by a named method: percent change in price, per 1%
    of spot.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        method (exact, brenner, logistic or polya): Which formula to use. Left out: exact.

    Returns: percent change in price, per 1% of spot.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_omega
    """
    return RUN["ATM_OMEGA"](spot, years, vol, div_yield, kind, method)


@overload
def atm_theta(
    spot: One,
    years: One,
    vol: One,
    div_yield: One = 0.0,
    kind: One = "C",
    method: One = "exact",
    rate: One = 0.0,
) -> float: ...
@overload
def atm_theta(
    spot: Many,
    years: Many,
    vol: Many,
    div_yield: Many = 0.0,
    kind: Many = "C",
    method: Many = "exact",
    rate: Many = 0.0,
) -> Floats: ...
def atm_theta(spot, years, vol, div_yield=0.0, kind="C", method="exact", rate=0.0):
    """Theta of an option struck at the forward, exact or by a named method: change in price, per calendar
    day.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        method (exact, brenner, logistic or polya): Which formula to use. Left out: exact.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%. Left out: 0.

    Returns: change in price, per calendar day.
    Source: Pianca (2005).

    Core function: bsxl.formulas.at_the_money.atm_theta
    """
    return RUN["ATM_THETA"](spot, years, vol, div_yield, kind, method, rate)
