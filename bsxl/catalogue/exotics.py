"""Haug's rules for exotics, each with the accurate price that it stands in for."""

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
    interest,
    level,
    time,
    volatility,
)
from bsxl.catalogue.entry import Arg, Family, Function, Reason, always
from bsxl.formulas import exotics, haug, logistic_boundary

HAUG = "Haug (2001), corrected"
CHOICE_YEARS = time("choice_years", "Time until the holder chooses call or put.", 0.25)
START_YEARS = time("start_years", "Time until averaging starts. Left out: 0, today.", 0.25, default=0.0)
EXTREME = Arg(
    "extreme",
    CURRENCY,
    "Lowest price so far for a call, highest for a put. Left out: the spot, for a new option.",
    100,
    low=0,
    exclusive=True,
    automatic=exotics.NEW,
)
OTHER_SPOT = level("other_spot", "Price today of the asset that a call gives up.", 100)
OTHER_VOL = volatility("other_vol", "Lognormal volatility of the other asset.", 0.2)
OTHER_YIELD = interest("other_yield", "Dividend yield of the other asset. Left out: 0.", 0.02, default=0.0)
CORRELATION = Arg(
    "correlation",
    "decimal",
    "Correlation of the two assets' returns.",
    0.5,
    low=-1,
    high=1,
    remedy="For 50%, enter 0.5.",
)
LOOKBACK_ARGS = (SPOT, YEARS, RATE, VOL, KIND, DIV_YIELD)


def after_expiry(name: str) -> tuple[Reason]:
    return (Reason(always, f"{name} is {{{name}}}, which is after expiry at {{years}} years.", {name: 2}),)


FAMILY = Family(
    "Exotics",
    (
        Function(
            "HAUG_CHOOSER",
            haug.haug_chooser,
            (SPOT, YEARS, VOL, CHOICE_YEARS, DIV_YIELD),
            "Haug's rule for a chooser struck at the forward. Relative error under 1.4% for total vols to "
            "0.5.",
            PREMIUM,
            HAUG,
            reasons=after_expiry("choice_years"),
        ),
        Function(
            "CHOOSER_PRICE",
            exotics.chooser_price,
            (SPOT, STRIKE, YEARS, RATE, VOL, CHOICE_YEARS, DIV_YIELD),
            "Exact price of a simple chooser, whose holder picks call or put on a set day.",
            PREMIUM,
            "Rubinstein (1991)",
            reasons=after_expiry("choice_years"),
        ),
        Function(
            "HAUG_ASIAN",
            haug.haug_asian,
            (SPOT, YEARS, RATE, VOL, DIV_YIELD, START_YEARS),
            "Haug's rule for an Asian struck at ASIAN_FORWARD. Relative error under 1% for total vols to "
            "0.5, with no carry.",
            PREMIUM,
            HAUG,
            reasons=after_expiry("start_years"),
        ),
        Function(
            "ASIAN_PRICE",
            exotics.arithmetic_asian_price,
            (*BS_ARGS, START_YEARS),
            "Option on the continuous arithmetic average. A lower bound: close near the money, low far out "
            "at a high vol.",
            PREMIUM,
            "Curran (1994); Rogers and Shi (1995)",
            reasons=after_expiry("start_years"),
        ),
        Function(
            "ASIAN_GEOMETRIC",
            exotics.geometric_asian_price,
            (*BS_ARGS, START_YEARS),
            "Exact price of an option on the continuous geometric average.",
            PREMIUM,
            "Kemna and Vorst (1990)",
            reasons=after_expiry("start_years"),
        ),
        Function(
            "ASIAN_FORWARD",
            exotics.average_forward,
            (SPOT, YEARS, RATE, DIV_YIELD, START_YEARS),
            "The forward of the arithmetic average: the strike at which an Asian is at the money.",
            "a price of the underlying",
            "An identity",
            reasons=after_expiry("start_years"),
        ),
        Function(
            "HAUG_LOOKBACK",
            haug.haug_lookback,
            LOOKBACK_ARGS,
            "Haug's rule for a new floating lookback. Relative error under 1% for total vols to 0.5, but "
            "only with no carry.",
            PREMIUM,
            HAUG,
        ),
        Function(
            "HAUG_LOOKBACK_CARRY",
            haug.carry_lookback,
            LOOKBACK_ARGS,
            "HAUG_LOOKBACK with a term for carry. Relative error under 6% for a year of 5% carry, at vols "
            "of 10% to 50%.",
            PREMIUM,
            "bsxl, after Haug (2001)",
        ),
        Function(
            "LOOKBACK_PRICE",
            exotics.lookback_price,
            (*LOOKBACK_ARGS, EXTREME),
            "Exact price of a floating-strike lookback, watched continuously.",
            PREMIUM,
            "Goldman, Sosin and Gatto (1979)",
            reasons=(
                Reason(
                    lambda spot, kind, extreme: (extreme > 0) & (kind * (spot - extreme) < 0),
                    "extreme is {extreme}, but with spot at {spot} a call's lowest price so far cannot be "
                    "higher, nor a put's highest lower.",
                    {"extreme": 120},
                ),
            ),
        ),
        Function(
            "HAUG_SPREAD",
            haug.haug_spread,
            (SPOT, YEARS, VOL, OTHER_VOL, CORRELATION, DIV_YIELD),
            "Haug's rule for a spread of equal forwards, no strike. Relative error under 1.4% for total "
            "spread vols to 0.5.",
            PREMIUM,
            HAUG,
        ),
        Function(
            "SPREAD_PRICE",
            exotics.spread_price,
            (SPOT, OTHER_SPOT, YEARS, VOL, OTHER_VOL, CORRELATION, KIND, DIV_YIELD, OTHER_YIELD),
            "Exact price of a spread with no strike: a call pays spot minus other_spot.",
            PREMIUM,
            "Margrabe (1978)",
        ),
        Function(
            "BOUNDARY_LOGISTIC",
            logistic_boundary.logistic_boundary,
            (STRIKE, YEARS, RATE, VOL),
            "Closed-form estimate of the spot below which to exercise an American put, on an asset with no "
            "yield.",
            "a price of the underlying",
            "bsxl, after Barone-Adesi and Whaley (1987)",
            reasons=(
                Reason(
                    always,
                    "rate is {rate}. With no interest to gain, a put is never exercised early.",
                    {"rate": 0},
                ),
            ),
        ),
    ),
)
