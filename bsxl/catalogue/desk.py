"""Futures options, dates, strikes at a delta and implied moves."""

import numpy as np

from bsxl.catalogue.args import (
    A_VOL,
    ANY_STRIKE,
    CURRENCY,
    DIV_YIELD,
    FORWARD,
    KIND,
    PREMIUM,
    PRICE,
    RATE,
    SPOT,
    VOL,
    YEARS,
    day,
    time,
    volatility,
)
from bsxl.catalogue.entry import Arg, Family, Formula, Function, Reason, always, choice
from bsxl.catalogue.greeks import GREEKS
from bsxl.catalogue.implied import ABOVE, BELOW, EXPIRED
from bsxl.formulas import black, delta_strikes, desk, implied
from bsxl.formulas.blocks import Real

BLACK = "Black (1976)"
IDENTITY = "An identity"
A_MOVE = "one standard deviation, as a share of the price"
SHIFT = Arg(
    "shift", CURRENCY, "Added to forward and strike, for negative rates. Left out: 0.", 0, default=0.0
)
DELTA = Arg(
    "delta", "decimal", "Positive for a call and negative for a put: -0.25 is the 25-delta put.", 0.25
)
CONVENTION = choice(
    "convention",
    "Delta against spot or forward; -premium takes the premium out of it. Left out: spot.",
    delta_strikes.CONVENTIONS,
    "spot",
)
STRADDLE = Arg("straddle", CURRENCY, "Premium of the call plus the put, struck at the forward.", 8, low=0)
TWO_EXPIRIES = (
    volatility("near_vol", "At-the-money implied vol of the nearer expiry.", 0.6),
    time("near_years", "Time to the nearer expiry.", 0.02),
    volatility("far_vol", "At-the-money implied vol of the later expiry.", 0.4),
    time("far_years", "Time to the later expiry.", 0.1),
)
EVENT_ARGS = (
    *TWO_EXPIRIES,
    choice(
        "timing",
        "The event falls before both expiries, or between them. Left out: before.",
        desk.TIMINGS,
        "before",
    ),
)


def shifted(
    forward: Real, strike: Real, years: Real, rate: Real, kind: Real, shift: Real, price: Real = 0.0
) -> implied.Quote:
    return implied.read_quote(price, forward + shift, strike + shift, years, rate, kind, rate)


NEEDS_SHIFT = Reason(
    lambda forward, strike, shift: (forward + shift <= 0) | (strike + shift < 0),
    "forward is {forward} and strike is {strike}, but with shift ({shift}) added they must be positive. "
    "Raise shift, or use a normal vol.",
    {"forward": -1},
)
OUT_OF_ORDER = Reason(
    lambda near_years, far_years: far_years <= near_years,
    "far_years is {far_years} but must be more than near_years, {near_years}.",
    {"far_years": 0.01},
)
NO_EVENT = (
    OUT_OF_ORDER,
    Reason(
        always,
        "No flat vol and single event give near_vol {near_vol} and far_vol {far_vol}. The first expiry "
        "after the event must have the higher vol, and total variance must grow with time. Check timing.",
        {"near_vol": 0.3},
    ),
)


def move(name: str, formula: Formula, help: str) -> Function:
    reason = Reason(
        always,
        "straddle is {straddle}, which no move explains: it must be under twice the spot.",
        {"straddle": 250},
    )
    return Function(
        name, formula, (STRADDLE, SPOT, YEARS, DIV_YIELD), help, A_MOVE, IDENTITY, reasons=(reason,)
    )


def event(name: str, formula: Formula, help: str, returns: str) -> Function:
    source = "After Patell and Wolfson (1979)"
    return Function(name, formula, EVENT_ARGS, help, returns, source, reasons=NO_EVENT)


FAMILY = Family(
    "Futures, dates and moves",
    (
        Function(
            "BLACK76_PRICE",
            black.black76_price,
            (FORWARD, ANY_STRIKE, YEARS, RATE, VOL, KIND, SHIFT),
            "Price of a European option on a future or forward, discounted at rate.",
            PREMIUM,
            BLACK,
            reasons=(NEEDS_SHIFT,),
        ),
        Function(
            "BLACK76_GREEKS",
            desk.black76_greeks,
            (FORWARD, ANY_STRIKE, YEARS, RATE, VOL, KIND, SHIFT),
            "Price, delta, gamma, vega, theta and rho on a future, as in BS_GREEKS. Theta and rho hold the "
            "forward still.",
            "six columns",
            BLACK,
            reasons=(NEEDS_SHIFT,),
            result=GREEKS,
        ),
        Function(
            "BLACK76_IV",
            implied.black76_vol,
            (PRICE, FORWARD, ANY_STRIKE, YEARS, RATE, KIND, SHIFT),
            "Implied vol of a European option on a future or forward.",
            A_VOL,
            BLACK,
            reasons=(
                NEEDS_SHIFT,
                Reason(
                    lambda price, forward, strike, years, rate, kind, shift: (
                        shifted(forward, strike, years, rate, kind, shift, price).side < 0
                    ),
                    BELOW + " Check price, forward, strike and kind.",
                    {"strike": 80},
                    {
                        "floor": lambda forward, strike, years, rate, kind, shift: (
                            shifted(forward, strike, years, rate, kind, shift).floor
                        )
                    },
                ),
                EXPIRED,
                Reason(
                    always,
                    ABOVE + " Check price, or raise shift.",
                    {"price": 150},
                    {
                        "ceiling": lambda forward, strike, years, rate, kind, shift: (
                            shifted(forward, strike, years, rate, kind, shift).ceiling
                        )
                    },
                ),
            ),
        ),
        Function(
            "YEARS_BETWEEN",
            desk.years_between,
            (
                day("start_date", "The valuation date, with a time of day if you wish.", 45293),
                day("end_date", "The expiry.", 45475),
            ),
            "Years from one date to another: calendar days over 365.",
            "years",
            "Actual/365 Fixed",
            reasons=(
                Reason(
                    always,
                    "end_date is before start_date. The option has expired, or the two are swapped.",
                    {"end_date": 45000},
                ),
            ),
        ),
        Function(
            "STRIKE_FROM_DELTA",
            delta_strikes.strike_from_delta,
            (DELTA, SPOT, YEARS, RATE, VOL, DIV_YIELD, CONVENTION),
            "The strike that has this delta. A premium-adjusted call has two: this is the higher.",
            "a strike",
            IDENTITY,
            reasons=(
                Reason(
                    lambda delta, convention: (
                        delta_strikes.is_adjusted(convention) & (delta > 0) & (delta < 1)
                    ),
                    "No call has a premium-adjusted delta as high as {delta} at this vol and time. "
                    "Lower delta, or check convention.",
                    {"delta": 0.9, "convention": "spot-premium"},
                ),
                Reason(
                    lambda delta, convention: delta_strikes.is_adjusted(convention) & (delta < 0),
                    "delta is {delta}, but a premium-adjusted put's must be above "
                    f"-{delta_strikes.LARGEST_DELTA:g}. For 25 delta, enter -0.25.",
                    {"delta": -25, "convention": "spot-premium"},
                ),
                Reason(
                    always,
                    "No strike has a delta of {delta}: its size must be strictly between 0 and {most}. For "
                    "25 delta, enter 0.25.",
                    {"delta": 25},
                    {
                        "most": lambda years, div_yield, convention: (
                            1 / delta_strikes.delta_odds(1.0, years, div_yield, convention)
                        )
                    },
                ),
            ),
        ),
        move(
            "MOVE_EXACT", desk.exact_move, "The one-sd move to expiry that a straddle at the forward implies."
        ),
        move(
            "MOVE_MENTAL",
            desk.mental_move,
            "The one-sd move as 1.25 straddles. Relative error under 0.7% for moves to 30%.",
        ),
        Function(
            "FORWARD_VOL",
            desk.forward_vol,
            TWO_EXPIRIES,
            "The vol between two expiries that their own vols imply.",
            A_VOL,
            IDENTITY,
            reasons=(
                OUT_OF_ORDER,
                Reason(
                    always,
                    "far_vol is {far_vol}, so total variance falls with time: a calendar arbitrage. "
                    "It must be at least {least}.",
                    {"far_vol": 0.2},
                    {
                        "least": lambda near_vol, near_years, far_years: (
                            near_vol * np.sqrt(near_years / far_years)
                        )
                    },
                ),
            ),
        ),
        event(
            "EVENT_MOVE",
            desk.event_move,
            "The one-sd move of an event, such as earnings, from the vols of two expiries.",
            A_MOVE,
        ),
        event(
            "EVENT_BASE_VOL",
            desk.event_base_vol,
            "The vol with an event taken out, from the vols of two expiries.",
            A_VOL,
        ),
    ),
)
