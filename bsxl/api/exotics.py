# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Exotics: the Python functions for bsxl/catalogue/exotics.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def haug_chooser(spot: One, years: One, vol: One, choice_years: One, div_yield: One = 0.0) -> float: ...
@overload
def haug_chooser(spot: Many, years: Many, vol: Many, choice_years: Many, div_yield: Many = 0.0) -> Floats: ...
def haug_chooser(spot, years, vol, choice_years, div_yield=0.0):
    """Haug's rule for a chooser struck at the forward. Relative error under 1.4% for total vols to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        choice_years (years): Time until the holder chooses call or put.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Haug (2001), corrected.

    Core function: bsxl.formulas.haug.haug_chooser
    """
    return RUN["HAUG_CHOOSER"](spot, years, vol, choice_years, div_yield)


@overload
def chooser_price(
    spot: One, strike: One, years: One, rate: One, vol: One, choice_years: One, div_yield: One = 0.0
) -> float: ...
@overload
def chooser_price(
    spot: Many, strike: Many, years: Many, rate: Many, vol: Many, choice_years: Many, div_yield: Many = 0.0
) -> Floats: ...
def chooser_price(spot, strike, years, rate, vol, choice_years, div_yield=0.0):
    """Exact price of a simple chooser, whose holder picks call or put on a set day.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        choice_years (years): Time until the holder chooses call or put.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Rubinstein (1991).

    Core function: bsxl.formulas.exotics.chooser_price
    """
    return RUN["CHOOSER_PRICE"](spot, strike, years, rate, vol, choice_years, div_yield)


@overload
def haug_asian(
    spot: One, years: One, rate: One, vol: One, div_yield: One = 0.0, start_years: One = 0.0
) -> float: ...
@overload
def haug_asian(
    spot: Many, years: Many, rate: Many, vol: Many, div_yield: Many = 0.0, start_years: Many = 0.0
) -> Floats: ...
def haug_asian(spot, years, rate, vol, div_yield=0.0, start_years=0.0):
    """Haug's rule for an Asian struck at ASIAN_FORWARD. Relative error under 1% for total vols to 0.5, with
    no carry.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        start_years (years): Time until averaging starts. Left out: 0, today.

    Returns: premium, in the currency of the strike.
    Source: Haug (2001), corrected.

    Core function: bsxl.formulas.haug.haug_asian
    """
    return RUN["HAUG_ASIAN"](spot, years, rate, vol, div_yield, start_years)


@overload
def asian_price(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One = "C",
    div_yield: One = 0.0,
    start_years: One = 0.0,
) -> float: ...
@overload
def asian_price(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    start_years: Many = 0.0,
) -> Floats: ...
def asian_price(spot, strike, years, rate, vol, kind="C", div_yield=0.0, start_years=0.0):
    """Option on the continuous arithmetic average. A lower bound: close near the money, low far out at a high
    vol.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        start_years (years): Time until averaging starts. Left out: 0, today.

    Returns: premium, in the currency of the strike.
    Source: Curran (1994); Rogers and Shi (1995).

    Core function: bsxl.formulas.exotics.arithmetic_asian_price
    """
    return RUN["ASIAN_PRICE"](spot, strike, years, rate, vol, kind, div_yield, start_years)


@overload
def asian_geometric(
    spot: One,
    strike: One,
    years: One,
    rate: One,
    vol: One,
    kind: One = "C",
    div_yield: One = 0.0,
    start_years: One = 0.0,
) -> float: ...
@overload
def asian_geometric(
    spot: Many,
    strike: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    start_years: Many = 0.0,
) -> Floats: ...
def asian_geometric(spot, strike, years, rate, vol, kind="C", div_yield=0.0, start_years=0.0):
    """Exact price of an option on the continuous geometric average.

    Args:
        spot (currency): Price of the underlying today.
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        start_years (years): Time until averaging starts. Left out: 0, today.

    Returns: premium, in the currency of the strike.
    Source: Kemna and Vorst (1990).

    Core function: bsxl.formulas.exotics.geometric_asian_price
    """
    return RUN["ASIAN_GEOMETRIC"](spot, strike, years, rate, vol, kind, div_yield, start_years)


@overload
def asian_forward(
    spot: One, years: One, rate: One, div_yield: One = 0.0, start_years: One = 0.0
) -> float: ...
@overload
def asian_forward(
    spot: Many, years: Many, rate: Many, div_yield: Many = 0.0, start_years: Many = 0.0
) -> Floats: ...
def asian_forward(spot, years, rate, div_yield=0.0, start_years=0.0):
    """The forward of the arithmetic average: the strike at which an Asian is at the money.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        start_years (years): Time until averaging starts. Left out: 0, today.

    Returns: a price of the underlying.
    Source: An identity.

    Core function: bsxl.formulas.exotics.average_forward
    """
    return RUN["ASIAN_FORWARD"](spot, years, rate, div_yield, start_years)


@overload
def haug_lookback(
    spot: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def haug_lookback(
    spot: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def haug_lookback(spot, years, rate, vol, kind="C", div_yield=0.0):
    """Haug's rule for a new floating lookback. Relative error under 1% for total vols to 0.5, but only with
    no carry.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Haug (2001), corrected.

    Core function: bsxl.formulas.haug.haug_lookback
    """
    return RUN["HAUG_LOOKBACK"](spot, years, rate, vol, kind, div_yield)


@overload
def haug_lookback_carry(
    spot: One, years: One, rate: One, vol: One, kind: One = "C", div_yield: One = 0.0
) -> float: ...
@overload
def haug_lookback_carry(
    spot: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", div_yield: Many = 0.0
) -> Floats: ...
def haug_lookback_carry(spot, years, rate, vol, kind="C", div_yield=0.0):
    """HAUG_LOOKBACK with a term for carry. Relative error under 6% for a year of 5% carry, at vols of 10% to
    50%.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: bsxl, after Haug (2001).

    Core function: bsxl.formulas.haug.carry_lookback
    """
    return RUN["HAUG_LOOKBACK_CARRY"](spot, years, rate, vol, kind, div_yield)


@overload
def lookback_price(
    spot: One,
    years: One,
    rate: One,
    vol: One,
    kind: One = "C",
    div_yield: One = 0.0,
    extreme: One | None = None,
) -> float: ...
@overload
def lookback_price(
    spot: Many,
    years: Many,
    rate: Many,
    vol: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    extreme: Many | None = None,
) -> Floats: ...
def lookback_price(spot, years, rate, vol, kind="C", div_yield=0.0, extreme=None):
    """Exact price of a floating-strike lookback, watched continuously.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        extreme (currency): Lowest price so far for a call, highest for a put. Left out: the spot, for a new
            option.

    Returns: premium, in the currency of the strike.
    Source: Goldman, Sosin and Gatto (1979).

    Core function: bsxl.formulas.exotics.lookback_price
    """
    return RUN["LOOKBACK_PRICE"](spot, years, rate, vol, kind, div_yield, extreme)


@overload
def haug_spread(
    spot: One, years: One, vol: One, other_vol: One, correlation: One, div_yield: One = 0.0
) -> float: ...
@overload
def haug_spread(
    spot: Many, years: Many, vol: Many, other_vol: Many, correlation: Many, div_yield: Many = 0.0
) -> Floats: ...
def haug_spread(spot, years, vol, other_vol, correlation, div_yield=0.0):
    """Haug's rule for a spread of equal forwards, no strike. Relative error under 1.4% for total spread vols
    to 0.5.

    Args:
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        other_vol (decimal per year): Lognormal volatility of the other asset.
        correlation (decimal): Correlation of the two assets' returns.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Haug (2001), corrected.

    Core function: bsxl.formulas.haug.haug_spread
    """
    return RUN["HAUG_SPREAD"](spot, years, vol, other_vol, correlation, div_yield)


@overload
def spread_price(
    spot: One,
    other_spot: One,
    years: One,
    vol: One,
    other_vol: One,
    correlation: One,
    kind: One = "C",
    div_yield: One = 0.0,
    other_yield: One = 0.0,
) -> float: ...
@overload
def spread_price(
    spot: Many,
    other_spot: Many,
    years: Many,
    vol: Many,
    other_vol: Many,
    correlation: Many,
    kind: Many = "C",
    div_yield: Many = 0.0,
    other_yield: Many = 0.0,
) -> Floats: ...
def spread_price(
    spot, other_spot, years, vol, other_vol, correlation, kind="C", div_yield=0.0, other_yield=0.0
):
    """Exact price of a spread with no strike: a call pays spot minus other_spot.

    Args:
        spot (currency): Price of the underlying today.
        other_spot (currency): Price today of the asset that a call gives up.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        other_vol (decimal per year): Lognormal volatility of the other asset.
        correlation (decimal): Correlation of the two assets' returns.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        other_yield (decimal per year): Dividend yield of the other asset. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Margrabe (1978).

    Core function: bsxl.formulas.exotics.spread_price
    """
    return RUN["SPREAD_PRICE"](
        spot, other_spot, years, vol, other_vol, correlation, kind, div_yield, other_yield
    )


@overload
def boundary_logistic(strike: One, years: One, rate: One, vol: One) -> float: ...
@overload
def boundary_logistic(strike: Many, years: Many, rate: Many, vol: Many) -> Floats: ...
def boundary_logistic(strike, years, rate, vol):
    """Closed-form estimate of the spot below which to exercise an American put, on an asset with no yield.

    Args:
        strike (currency): Strike price.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.

    Returns: a price of the underlying.
    Source: bsxl, after Barone-Adesi and Whaley (1987).

    Core function: bsxl.formulas.logistic_boundary.logistic_boundary
    """
    return RUN["BOUNDARY_LOGISTIC"](strike, years, rate, vol)
