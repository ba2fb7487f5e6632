"""Implied vols at any strike."""

import numpy as np

from bsxl.catalogue.args import A_VOL, IV_ARGS
from bsxl.catalogue.entry import Family, Formula, Function, Reason, always, check
from bsxl.catalogue.prices import within
from bsxl.formulas import implied, ratio, short_vols
from bsxl.formulas.blocks import Mask, Real

SUSPECT_RATE = 0.25  # where no vol fits, a larger rate was probably typed in percent


def floor(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Real:
    return implied.read_quote(price, spot, strike, years, rate, kind, div_yield).floor


def ceiling(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Real:
    return implied.read_quote(price, spot, strike, years, rate, kind, div_yield).ceiling


def too_low(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Mask:
    return implied.read_quote(price, spot, strike, years, rate, kind, div_yield).side < 0


def too_high(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Mask:
    return price >= ceiling(price, spot, strike, years, rate, kind, div_yield)


def suspect_rate(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Mask:
    given = (price, spot, strike, years, rate, kind, div_yield)
    return (np.abs(rate) > SUSPECT_RATE) & (too_low(*given) | too_high(*given))


BELOW = "No volatility fits: price {price} is below this option's minimum value, {floor}."
ABOVE = "No volatility fits: price {price} is not below this option's maximum value, {ceiling}."
EXPIRED = Reason(
    lambda years: years == 0,
    "No volatility fits: years is 0, so price {price} can hold no time value. Check years and price.",
    {"years": 0},
)
NO_VOL = (
    Reason(
        suspect_rate,
        "No volatility fits at a rate of {rate:%} a year: price {price} must lie between {floor} and "
        "{ceiling}. If rate was typed in percent, divide it by 100.",
        {"rate": 0.9},
        {"floor": floor, "ceiling": ceiling},
    ),
    Reason(
        too_low,
        BELOW
        + " Check price, spot, strike and kind, and that div_yield (now {div_yield}) covers any dividend.",
        {"strike": 80},
        {"floor": floor},
    ),
    Reason(too_high, ABOVE + " Check price, spot and strike.", {"price": 150}, {"ceiling": ceiling}),
    EXPIRED,
)
NO_ROOT = Reason(
    always,
    "This formula has no real root: strike {strike} is too far from the money for it. Use IV_POLYA or "
    "IV_EXACT.",
    {"strike": 150, "price": 0.5},
)
PAST_MENTAL = Reason(
    always,
    f"This rule holds only up to a total vol of {ratio.MENTAL_MOST_VOL:g}, and out to 3 sd from the "
    "forward, or less at high vols. Price {price} at strike {strike} is past that. Use IV_EXACT.",
    {"price": 90},
)
IV_EXACT = Function(
    "IV_EXACT",
    implied.exact_vol,
    IV_ARGS,
    "Black-Scholes implied vol, exact to rounding.",
    A_VOL,
    "bsxl, from the guess of IV_FINE or IV_POLYA",
    reasons=NO_VOL,
)
AFTER_CHOI = "bsxl, after Choi, Kim and Kwak (2009)"


def past(reach: ratio.Reach) -> Reason:
    words = f"This formula holds only {within(reach)}. Price {{price}} at strike {{strike}} is past that."
    return Reason(always, f"{words} Use IV_EXACT.", {"price": 97})


def vol(name: str, formula: Formula, help: str, source: str, *reasons: Reason) -> Function:
    return Function(
        name, formula, IV_ARGS, help, A_VOL, source, reasons=(*NO_VOL, *reasons), approximates=IV_EXACT
    )


FAMILY = Family(
    "Implied vol at any strike",
    (
        IV_EXACT,
        vol(
            "IV_MENTAL",
            short_vols.mental_vol,
            "Our head rule for implied vol, from ln(call / put). Relative error under 3.3% within 2 sd, for "
            "total vols to 0.5. No answer past about 3 sd.",
            AFTER_CHOI,
            PAST_MENTAL,
        ),
        vol(
            "IV_QUICK",
            short_vols.quick_vol,
            "Our short implied vol, the inverse of BS_QUICK. Relative error under 0.0032% within 2 sd, for "
            f"total vols to 0.5. No answer past a total vol of {ratio.QUICK_REACH.vol:g}.",
            AFTER_CHOI,
            past(ratio.QUICK_REACH),
        ),
        vol(
            "IV_FINE",
            short_vols.fine_vol,
            "Our implied vol to six digits, with no solver. Relative error under 0.00016% within 4 sd, for "
            f"total vols to 0.5. No answer past a total vol of {ratio.FINE_REACH.vol:g}.",
            AFTER_CHOI,
            past(ratio.FINE_REACH),
        ),
        vol(
            "IV_POLYA",
            short_vols.polya_vol,
            "Implied vol in closed form, the inverse of BS_POLYA. Relative error under 6% within 8 sd, for "
            "total vols to 0.5.",
            "Stefanica and Radoičić (2017)",
        ),
        vol(
            "IV_CORRADO_MILLER",
            short_vols.corrado_miller_vol,
            "Implied vol from a quadratic. Relative error under 2% within 0.5 sd, for total vols to 0.5. No "
            "answer far out.",
            "Corrado and Miller (1996)",
            NO_ROOT,
        ),
        vol(
            "IV_BHARADIA",
            short_vols.bharadia_vol,
            "Implied vol in one line. Relative error under 13% within 0.5 sd, for total vols to 0.5. Far "
            "too high beyond.",
            "Bharadia, Christofides and Salkin (1996)",
        ),
        vol(
            "IV_HALLERBACH",
            short_vols.hallerbach_vol,
            "Implied vol from a refined quadratic. Relative error under 1.1% within 0.5 sd, for total vols "
            "to 0.5. No answer far out.",
            "Hallerbach (2004)",
            NO_ROOT,
        ),
        check("IV_CHECK", IV_EXACT),
    ),
)
