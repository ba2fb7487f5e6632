"""Digitals, barriers and chances."""

from dataclasses import replace

from bsxl.catalogue.args import (
    BS_ARGS,
    CURRENCY,
    DIV_YIELD,
    KIND,
    PREMIUM,
    RATE,
    SPOT,
    STRIKE,
    VOL,
    YEARS,
    level,
)
from bsxl.catalogue.entry import Arg, Family, Function, Reason, choice
from bsxl.formulas import barriers, touch

A_CHANCE = "a risk-neutral chance, from 0 to 1"
REINER = "Reiner and Rubinstein (1991)"
PAYS = choice("pays", "One unit of cash, or one of the asset. Left out: cash.", barriers.PAYOUTS, "cash")
BARRIER = level("barrier", "The price whose touch starts or ends the option.", 130)
KNOCK = replace(
    choice("knock", "Where the barrier lies, and what a touch does.", barriers.KNOCKS, "up-out"), default=None
)
REBATE = Arg(
    "rebate",
    CURRENCY,
    "Paid at the touch by a knock-out, or at expiry by a knock-in that never came. Left out: 0.",
    1,
    low=0,
    default=0.0,
)
BARRIER_ARGS = (SPOT, STRIKE, YEARS, RATE, VOL, BARRIER, KNOCK, KIND, DIV_YIELD, REBATE)
CHANCE_ARGS = (SPOT, level("level", "A price of the underlying.", 110), YEARS, RATE, VOL, DIV_YIELD)

FAMILY = Family(
    "Digitals, barriers and chances",
    (
        Function(
            "DIGITAL_PRICE",
            barriers.digital_price,
            (*BS_ARGS, PAYS),
            "Option that pays 1, or the asset, if it ends in the money; half if exactly at the strike. Flat "
            "vol: no skew.",
            PREMIUM,
            REINER,
        ),
        Function(
            "BARRIER_PRICE",
            barriers.barrier_price,
            BARRIER_ARGS,
            "Knock-in or knock-out, watched continuously. At or past its barrier it is a vanilla, or its "
            "rebate.",
            PREMIUM,
            f"Merton (1973); {REINER}",
            reasons=(
                Reason(
                    lambda years, rate, rebate: (rebate > 0) & (rate * years < touch.LEAST_INTEREST),
                    "rate is {rate} for {years} years. A rebate at the touch needs rate × years of "
                    f"{touch.LEAST_INTEREST:g} or more. For -0.5%, enter -0.005.",
                    {"rate": -0.5, "div_yield": -0.5, "years": 20},
                ),
            ),
        ),
        Function(
            "PROB_ABOVE",
            barriers.prob_above,
            CHANCE_ARGS,
            "Risk-neutral chance of finishing above a level; a half if certain to finish exactly on it.",
            A_CHANCE,
            "Black and Scholes (1973)",
        ),
        Function(
            "PROB_TOUCH",
            touch.prob_touch,
            CHANCE_ARGS,
            "Risk-neutral chance of touching a level, above or below the spot, at any time up to expiry.",
            A_CHANCE,
            "The reflection principle",
        ),
    ),
)
