"""Options under a normal vol, the factors of the head rules, and conversion to and from Black vol."""

from bsxl.catalogue.args import (
    A_VOL,
    ANY_STRIKE,
    DISCOUNT,
    FORWARD,
    KIND,
    NORMAL_ARGS,
    NORMAL_VOL,
    PREMIUM,
    PRICE,
    VOL,
    YEARS,
    level,
)
from bsxl.catalogue.citations import HARDY
from bsxl.catalogue.entry import Arg, Family, Formula, Function, Reason, always, choice
from bsxl.catalogue.implied import BELOW, EXPIRED
from bsxl.formulas import bachelier, conversions, head_rules
from bsxl.formulas.black import payoff
from bsxl.formulas.implied import Quote

BACHELIER = "Bachelier (1900)"
HAGAN = "Hagan et al. (2002) for the quick method"
A_NORMAL_VOL = "normal vol, in price units per year"
A_FACTOR = "time value, as a share of the at-the-money price"
DISTANCE = Arg("distance", "standard deviations", "Forward minus strike, over normal_vol × √years.", 0.5)
FORM = choice("form", "Which factor to use. Left out: approximate.", head_rules.FORMS, "approximate")
CONVERSION = choice("conversion", "Which conversion to use. Left out: exact.", conversions.METHODS, "exact")
POSITIVE = (
    level("forward", "Forward price or rate, above 0.", 100),
    level("strike", "Strike price or rate, above 0.", 105),
    YEARS,
)


def price(name: str, formula: Formula, side: str, rule: str, error: str, source: str) -> Function:
    bound = f" Within {error} of the at-the-money price from Bachelier's, at any strike." if error else ""
    help = f"{side} under a normal vol, by {rule}.{bound}"
    return Function(name, formula, NORMAL_ARGS, help, PREMIUM, source)


def greek(name: str, formula: Formula, title: str, unit: str) -> Function:
    help = f"{title} under a normal vol: {unit}."
    return Function(name, formula, (*NORMAL_ARGS, KIND), help, unit, BACHELIER)


FAMILY = Family(
    "Normal vol",
    (
        price("BACHELIER_CALL", bachelier.bachelier_call, "Call", "Bachelier's exact formula", "", BACHELIER),
        price("BACHELIER_PUT", bachelier.bachelier_put, "Put", "Bachelier's exact formula", "", BACHELIER),
        price("HARDY_CALL", head_rules.hardy_call, "Call", "Hardy's rule", "2%", HARDY),
        price("HARDY_PUT", head_rules.hardy_put, "Put", "Hardy's rule", "2%", HARDY),
        price("MENTAL_CALL", head_rules.mental_call, "Call", "our head rule", "0.35%", "bsxl"),
        price("MENTAL_PUT", head_rules.mental_put, "Put", "our head rule", "0.35%", "bsxl"),
        greek("BACHELIER_DELTA", bachelier.bachelier_delta, "Delta", "change in price, per 1 of forward"),
        greek("BACHELIER_GAMMA", bachelier.bachelier_gamma, "Gamma", "change in delta, per 1 of forward"),
        greek(
            "BACHELIER_VEGA",
            bachelier.bachelier_vega,
            "Vega",
            "change in price, per 0.01 of normal_vol (for a rate, 100 basis points)",
        ),
        greek(
            "BACHELIER_THETA",
            bachelier.bachelier_theta,
            "Theta",
            "change in price, per calendar day, with discount held",
        ),
        Function(
            "BACHELIER_IV",
            bachelier.bachelier_iv,
            (PRICE, FORWARD, ANY_STRIKE, YEARS, KIND, DISCOUNT),
            "The normal vol that a price implies, exact to rounding.",
            A_NORMAL_VOL,
            "Choi, Kim and Kwak (2009), with our Newton steps",
            reasons=(
                Reason(
                    lambda price, forward, strike, kind, discount: (
                        Quote(price / discount, forward, strike, 1, kind).side < 0
                    ),
                    BELOW + " Check price, forward, strike, kind and discount.",
                    {"strike": 80},
                    {
                        "floor": lambda forward, strike, kind, discount: (
                            discount * payoff(forward, strike, kind)
                        )
                    },
                ),
                EXPIRED,
            ),
        ),
        Function(
            "HARDY_FACTOR",
            head_rules.hardy_factor,
            (DISTANCE, FORM),
            "Hardy's factor for time value. The exact form is Bachelier's; the approximate one is negative "
            "past 2.44 sd.",
            A_FACTOR,
            HARDY,
        ),
        Function(
            "MENTAL_FACTOR",
            head_rules.mental_factor,
            (DISTANCE,),
            "Our head rule's factor for time value, exp(-a × (1.25 + a/3)) at a distance a.",
            A_FACTOR,
            "bsxl",
        ),
        Function(
            "BLACK_TO_NORMAL",
            conversions.black_to_normal,
            (*POSITIVE, VOL, CONVERSION),
            "The normal vol that gives an option the same price as this Black vol.",
            A_NORMAL_VOL,
            HAGAN,
        ),
        Function(
            "NORMAL_TO_BLACK",
            conversions.normal_to_black,
            (*POSITIVE, NORMAL_VOL, CONVERSION),
            "The Black vol that gives an option the same price as this normal vol.",
            A_VOL,
            HAGAN,
            reasons=(
                Reason(
                    always,
                    "No Black vol fits: at normal_vol {normal_vol} the time value is as large as the "
                    "forward or the strike. Check its units: for a rate, 100 basis points is 0.01.",
                    {"normal_vol": 900},
                ),
            ),
        ),
    ),
)
