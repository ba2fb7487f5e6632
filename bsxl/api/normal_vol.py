# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Normal vol: the Python functions for bsxl/catalogue/normal_vol.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def bachelier_call(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def bachelier_call(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0
) -> Floats: ...
def bachelier_call(forward, strike, years, normal_vol, discount=1.0):
    """Call under a normal vol, by Bachelier's exact formula.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_call
    """
    return RUN["BACHELIER_CALL"](forward, strike, years, normal_vol, discount)


@overload
def bachelier_put(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def bachelier_put(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0
) -> Floats: ...
def bachelier_put(forward, strike, years, normal_vol, discount=1.0):
    """Put under a normal vol, by Bachelier's exact formula.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_put
    """
    return RUN["BACHELIER_PUT"](forward, strike, years, normal_vol, discount)


@overload
def hardy_call(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def hardy_call(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0
) -> Floats: ...
def hardy_call(forward, strike, years, normal_vol, discount=1.0):
    """Call under a normal vol, by Hardy's rule. Within 2% of the at-the-money price from Bachelier's, at any
    strike.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: Hardy, on Quant StackExchange.

    Core function: bsxl.formulas.head_rules.hardy_call
    """
    return RUN["HARDY_CALL"](forward, strike, years, normal_vol, discount)


@overload
def hardy_put(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def hardy_put(forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0) -> Floats: ...
def hardy_put(forward, strike, years, normal_vol, discount=1.0):
    """Put under a normal vol, by Hardy's rule. Within 2% of the at-the-money price from Bachelier's, at any
    strike.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: Hardy, on Quant StackExchange.

    Core function: bsxl.formulas.head_rules.hardy_put
    """
    return RUN["HARDY_PUT"](forward, strike, years, normal_vol, discount)


@overload
def mental_call(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def mental_call(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0
) -> Floats: ...
def mental_call(forward, strike, years, normal_vol, discount=1.0):
    """Call under a normal vol, by our head rule. Within 0.35% of the at-the-money price from Bachelier's, at
    any strike.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: bsxl.

    Core function: bsxl.formulas.head_rules.mental_call
    """
    return RUN["MENTAL_CALL"](forward, strike, years, normal_vol, discount)


@overload
def mental_put(forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0) -> float: ...
@overload
def mental_put(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0
) -> Floats: ...
def mental_put(forward, strike, years, normal_vol, discount=1.0):
    """Put under a normal vol, by our head rule. Within 0.35% of the at-the-money price from Bachelier's, at
    any strike.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: premium, in the currency of the strike.
    Source: bsxl.

    Core function: bsxl.formulas.head_rules.mental_put
    """
    return RUN["MENTAL_PUT"](forward, strike, years, normal_vol, discount)


@overload
def bachelier_delta(
    forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0, kind: One = "C"
) -> float: ...
@overload
def bachelier_delta(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0, kind: Many = "C"
) -> Floats: ...
def bachelier_delta(forward, strike, years, normal_vol, discount=1.0, kind="C"):
    """Delta under a normal vol: change in price, per 1 of forward.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.

    Returns: change in price, per 1 of forward.
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_delta
    """
    return RUN["BACHELIER_DELTA"](forward, strike, years, normal_vol, discount, kind)


@overload
def bachelier_gamma(
    forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0, kind: One = "C"
) -> float: ...
@overload
def bachelier_gamma(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0, kind: Many = "C"
) -> Floats: ...
def bachelier_gamma(forward, strike, years, normal_vol, discount=1.0, kind="C"):
    """Gamma under a normal vol: change in delta, per 1 of forward.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.

    Returns: change in delta, per 1 of forward.
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_gamma
    """
    return RUN["BACHELIER_GAMMA"](forward, strike, years, normal_vol, discount, kind)


@overload
def bachelier_vega(
    forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0, kind: One = "C"
) -> float: ...
@overload
def bachelier_vega(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0, kind: Many = "C"
) -> Floats: ...
def bachelier_vega(forward, strike, years, normal_vol, discount=1.0, kind="C"):
    """Vega under a normal vol: change in price, per 0.01 of normal_vol (for a rate, 100 basis points).

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.

    Returns: change in price, per 0.01 of normal_vol (for a rate, 100 basis points).
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_vega
    """
    return RUN["BACHELIER_VEGA"](forward, strike, years, normal_vol, discount, kind)


@overload
def bachelier_theta(
    forward: One, strike: One, years: One, normal_vol: One, discount: One = 1.0, kind: One = "C"
) -> float: ...
@overload
def bachelier_theta(
    forward: Many, strike: Many, years: Many, normal_vol: Many, discount: Many = 1.0, kind: Many = "C"
) -> Floats: ...
def bachelier_theta(forward, strike, years, normal_vol, discount=1.0, kind="C"):
    """Theta under a normal vol: change in price, per calendar day, with discount held.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.

    Returns: change in price, per calendar day, with discount held.
    Source: Bachelier (1900).

    Core function: bsxl.formulas.bachelier.bachelier_theta
    """
    return RUN["BACHELIER_THETA"](forward, strike, years, normal_vol, discount, kind)


@overload
def bachelier_iv(
    price: One, forward: One, strike: One, years: One, kind: One = "C", discount: One = 1.0
) -> float: ...
@overload
def bachelier_iv(
    price: Many, forward: Many, strike: Many, years: Many, kind: Many = "C", discount: Many = 1.0
) -> Floats: ...
def bachelier_iv(price, forward, strike, years, kind="C", discount=1.0):
    """The normal vol that a price implies, exact to rounding.

    Args:
        price (currency): The option's premium.
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        discount (factor): Discount factor, or a swap's annuity. Left out: 1.

    Returns: normal vol, in price units per year.
    Source: Choi, Kim and Kwak (2009), with our Newton steps.

    Core function: bsxl.formulas.bachelier.bachelier_iv
    """
    return RUN["BACHELIER_IV"](price, forward, strike, years, kind, discount)


@overload
def hardy_factor(distance: One, form: One = "approximate") -> float: ...
@overload
def hardy_factor(distance: Many, form: Many = "approximate") -> Floats: ...
def hardy_factor(distance, form="approximate"):
    """Hardy's factor for time value. The exact form is Bachelier's; the approximate one is negative past 2.44
    sd.

    Args:
        distance (standard deviations): Forward minus strike, over normal_vol × √years.
        form (approximate, exact or naive): Which factor to use. Left out: approximate.

    Returns: time value, as a share of the at-the-money price.
    Source: Hardy, on Quant StackExchange.

    Core function: bsxl.formulas.head_rules.hardy_factor
    """
    return RUN["HARDY_FACTOR"](distance, form)


@overload
def mental_factor(distance: One) -> float: ...
@overload
def mental_factor(distance: Many) -> Floats: ...
def mental_factor(distance):
    """Our head rule's factor for time value, exp(-a × (1.25 + a/3)) at a distance a.

    Args:
        distance (standard deviations): Forward minus strike, over normal_vol × √years.

    Returns: time value, as a share of the at-the-money price.
    Source: bsxl.

    Core function: bsxl.formulas.head_rules.mental_factor
    """
    return RUN["MENTAL_FACTOR"](distance)


@overload
def black_to_normal(forward: One, strike: One, years: One, vol: One, conversion: One = "exact") -> float: ...
@overload
def black_to_normal(
    forward: Many, strike: Many, years: Many, vol: Many, conversion: Many = "exact"
) -> Floats: ...
def black_to_normal(forward, strike, years, vol, conversion="exact"):
    """The normal vol that gives an option the same price as this Black vol.

    Args:
        forward (currency): Forward price or rate, above 0.
        strike (currency): Strike price or rate, above 0.
        years (years): Time to expiry: 0.5 is six months.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        conversion (exact or quick): Which conversion to use. Left out: exact.

    Returns: normal vol, in price units per year.
    Source: Hagan et al. (2002) for the quick method.

    Core function: bsxl.formulas.conversions.black_to_normal
    """
    return RUN["BLACK_TO_NORMAL"](forward, strike, years, vol, conversion)


@overload
def normal_to_black(
    forward: One, strike: One, years: One, normal_vol: One, conversion: One = "exact"
) -> float: ...
@overload
def normal_to_black(
    forward: Many, strike: Many, years: Many, normal_vol: Many, conversion: Many = "exact"
) -> Floats: ...
def normal_to_black(forward, strike, years, normal_vol, conversion="exact"):
    """The Black vol that gives an option the same price as this normal vol.

    Args:
        forward (currency): Forward price or rate, above 0.
        strike (currency): Strike price or rate, above 0.
        years (years): Time to expiry: 0.5 is six months.
        normal_vol (price units per year): Normal volatility: for a rate, 0.01 is 100 basis points.
        conversion (exact or quick): Which conversion to use. Left out: exact.

    Returns: vol, as a decimal per year.
    Source: Hagan et al. (2002) for the quick method.

    Core function: bsxl.formulas.conversions.normal_to_black
    """
    return RUN["NORMAL_TO_BLACK"](forward, strike, years, normal_vol, conversion)
