# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Futures, dates and moves: the Python functions for bsxl/catalogue/desk.py."""

from __future__ import annotations

from typing import overload

from bsxl.runtime.python import RUN, Floats, Many, One


@overload
def black76_price(
    forward: One, strike: One, years: One, rate: One, vol: One, kind: One = "C", shift: One = 0.0
) -> float: ...
@overload
def black76_price(
    forward: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", shift: Many = 0.0
) -> Floats: ...
def black76_price(forward, strike, years, rate, vol, kind="C", shift=0.0):
    """Price of a European option on a future or forward, discounted at rate.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        shift (currency): Added to forward and strike, for negative rates. Left out: 0.

    Returns: premium, in the currency of the strike.
    Source: Black (1976).

    Core function: bsxl.formulas.black.black76_price
    """
    return RUN["BLACK76_PRICE"](forward, strike, years, rate, vol, kind, shift)


def black76_greeks(
    forward: Many, strike: Many, years: Many, rate: Many, vol: Many, kind: Many = "C", shift: Many = 0.0
) -> Floats:
    """Price, delta, gamma, vega, theta and rho on a future, as in BS_GREEKS. Theta and rho hold the forward
    still.

    Args:
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        shift (currency): Added to forward and strike, for negative rates. Left out: 0.

    Returns: six columns.
    Source: Black (1976).

    Core function: bsxl.formulas.desk.black76_greeks
    """
    return RUN["BLACK76_GREEKS"](forward, strike, years, rate, vol, kind, shift)


@overload
def black76_iv(
    price: One, forward: One, strike: One, years: One, rate: One, kind: One = "C", shift: One = 0.0
) -> float: ...
@overload
def black76_iv(
    price: Many, forward: Many, strike: Many, years: Many, rate: Many, kind: Many = "C", shift: Many = 0.0
) -> Floats: ...
def black76_iv(price, forward, strike, years, rate, kind="C", shift=0.0):
    """Implied vol of a European option on a future or forward.

    Args:
        price (currency): The option's premium.
        forward (currency): Forward price or rate, of either sign.
        strike (currency): Strike price or rate, of either sign.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        kind (C, Call, P, Put, 1 or -1): Call or put. Left out: a call.
        shift (currency): Added to forward and strike, for negative rates. Left out: 0.

    Returns: vol, as a decimal per year.
    Source: Black (1976).

    Core function: bsxl.formulas.implied.black76_vol
    """
    return RUN["BLACK76_IV"](price, forward, strike, years, rate, kind, shift)


@overload
def years_between(start_date: One, end_date: One) -> float: ...
@overload
def years_between(start_date: Many, end_date: Many) -> Floats: ...
def years_between(start_date, end_date):
    """Years from one date to another: calendar days over 365.

    Args:
        start_date (date): The valuation date, with a time of day if you wish.
        end_date (date): The expiry.

    Returns: years.
    Source: Actual/365 Fixed.

    Core function: bsxl.formulas.desk.years_between
    """
    return RUN["YEARS_BETWEEN"](start_date, end_date)


@overload
def strike_from_delta(
    delta: One, spot: One, years: One, rate: One, vol: One, div_yield: One = 0.0, convention: One = "spot"
) -> float: ...
@overload
def strike_from_delta(
    delta: Many,
    spot: Many,
    years: Many,
    rate: Many,
    vol: Many,
    div_yield: Many = 0.0,
    convention: Many = "spot",
) -> Floats: ...
def strike_from_delta(delta, spot, years, rate, vol, div_yield=0.0, convention="spot"):
    """The strike that has this delta. A premium-adjusted call has two: this is the higher.

    Args:
        delta (decimal): Positive for a call and negative for a put: -0.25 is the 25-delta put.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        rate (decimal per year): Interest rate, continuously compounded: 0.05 is 5%.
        vol (decimal per year): Lognormal volatility: 0.2 is 20%.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.
        convention (spot, forward, spot-premium or forward-premium): Delta against spot or forward; -premium
            takes the premium out of it. Left out: spot.

    Returns: a strike.
    Source: An identity.

    Core function: bsxl.formulas.delta_strikes.strike_from_delta
    """
    return RUN["STRIKE_FROM_DELTA"](delta, spot, years, rate, vol, div_yield, convention)


@overload
def move_exact(straddle: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def move_exact(straddle: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def move_exact(straddle, spot, years, div_yield=0.0):
    """The one-sd move to expiry that a straddle at the forward implies.

    Args:
        straddle (currency): Premium of the call plus the put, struck at the forward.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: one standard deviation, as a share of the price.
    Source: An identity.

    Core function: bsxl.formulas.desk.exact_move
    """
    return RUN["MOVE_EXACT"](straddle, spot, years, div_yield)


@overload
def move_mental(straddle: One, spot: One, years: One, div_yield: One = 0.0) -> float: ...
@overload
def move_mental(straddle: Many, spot: Many, years: Many, div_yield: Many = 0.0) -> Floats: ...
def move_mental(straddle, spot, years, div_yield=0.0):
    """The one-sd move as 1.25 straddles. Relative error under 0.7% for moves to 30%.

    Args:
        straddle (currency): Premium of the call plus the put, struck at the forward.
        spot (currency): Price of the underlying today.
        years (years): Time to expiry: 0.5 is six months.
        div_yield (decimal per year): Dividend yield or foreign rate, continuously compounded. Left out: 0.

    Returns: one standard deviation, as a share of the price.
    Source: An identity.

    Core function: bsxl.formulas.desk.mental_move
    """
    return RUN["MOVE_MENTAL"](straddle, spot, years, div_yield)


@overload
def forward_vol(near_vol: One, near_years: One, far_vol: One, far_years: One) -> float: ...
@overload
def forward_vol(near_vol: Many, near_years: Many, far_vol: Many, far_years: Many) -> Floats: ...
def forward_vol(near_vol, near_years, far_vol, far_years):
    """The vol between two expiries that their own vols imply.

    Args:
        near_vol (decimal per year): At-the-money implied vol of the nearer expiry.
        near_years (years): Time to the nearer expiry.
        far_vol (decimal per year): At-the-money implied vol of the later expiry.
        far_years (years): Time to the later expiry.

    Returns: vol, as a decimal per year.
    Source: An identity.

    Core function: bsxl.formulas.desk.forward_vol
    """
    return RUN["FORWARD_VOL"](near_vol, near_years, far_vol, far_years)


@overload
def event_move(
    near_vol: One, near_years: One, far_vol: One, far_years: One, timing: One = "before"
) -> float: ...
@overload
def event_move(
    near_vol: Many, near_years: Many, far_vol: Many, far_years: Many, timing: Many = "before"
) -> Floats: ...
def event_move(near_vol, near_years, far_vol, far_years, timing="before"):
    """The one-sd move of an event, such as earnings, from the vols of two expiries.

    Args:
        near_vol (decimal per year): At-the-money implied vol of the nearer expiry.
        near_years (years): Time to the nearer expiry.
        far_vol (decimal per year): At-the-money implied vol of the later expiry.
        far_years (years): Time to the later expiry.
        timing (before or between): The event falls before both expiries, or between them. Left out: before.

    Returns: one standard deviation, as a share of the price.
    Source: After Patell and Wolfson (1979).

    Core function: bsxl.formulas.desk.event_move
    """
    return RUN["EVENT_MOVE"](near_vol, near_years, far_vol, far_years, timing)


@overload
def event_base_vol(
    near_vol: One, near_years: One, far_vol: One, far_years: One, timing: One = "before"
) -> float: ...
@overload
def event_base_vol(
    near_vol: Many, near_years: Many, far_vol: Many, far_years: Many, timing: Many = "before"
) -> Floats: ...
def event_base_vol(near_vol, near_years, far_vol, far_years, timing="before"):
    """The vol with an event taken out, from the vols of two expiries.

    Args:
        near_vol (decimal per year): At-the-money implied vol of the nearer expiry.
        near_years (years): Time to the nearer expiry.
        far_vol (decimal per year): At-the-money implied vol of the later expiry.
        far_years (years): Time to the later expiry.
        timing (before or between): The event falls before both expiries, or between them. Left out: before.

    Returns: vol, as a decimal per year.
    Source: After Patell and Wolfson (1979).

    Core function: bsxl.formulas.desk.event_base_vol
    """
    return RUN["EVENT_BASE_VOL"](near_vol, near_years, far_vol, far_years, timing)
