"""American options."""

from bsxl.catalogue.args import A_VOL, BS_ARGS, IV_ARGS, PREMIUM
from bsxl.catalogue.entry import Family, Formula, Function, Reason, always, check
from bsxl.catalogue.greeks import GREEKS
from bsxl.catalogue.implied import ABOVE, BELOW, EXPIRED
from bsxl.formulas.american.baw import baw_price
from bsxl.formulas.american.bjerksund import bjerksund_price
from bsxl.formulas.american.exercise import boundary_count, zero_vol_quote
from bsxl.formulas.american.greeks import american_greeks
from bsxl.formulas.american.implied import american_vol, most_vol
from bsxl.formulas.american.layout import MOST_GROWTH, MOST_TOTAL_VOL, too_long, too_volatile
from bsxl.formulas.american.price import american_boundary, american_price
from bsxl.formulas.american.short import american_fine, american_quick
from bsxl.formulas.american.short_vol import american_vol_quick
from bsxl.formulas.blocks import Mask, Real


def never_exercised(rate: Real, kind: Real, div_yield: Real) -> Mask:
    return boundary_count(rate, kind, div_yield) == 0


def two_boundaries(rate: Real, kind: Real, div_yield: Real) -> Mask:
    return boundary_count(rate, kind, div_yield) == 2


def american_least(spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real) -> Real:
    return zero_vol_quote(0.0, spot, strike, years, rate, kind, div_yield).floor


def american_most(spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real) -> Real:
    return american_price(spot, strike, years, rate, most_vol(years, rate, kind, div_yield), kind, div_yield)


def below_american(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Mask:
    return zero_vol_quote(price, spot, strike, years, rate, kind, div_yield).side < 0


def above_american(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, kind: Real, div_yield: Real
) -> Mask:
    return price >= american_most(spot, strike, years, rate, kind, div_yield)


PUT = {"kind": "P"}
TWO_BOUNDARIES = Reason(
    two_boundaries,
    "With rate {rate} and div_yield {div_yield}, both negative, this option is exercised only between two "
    "boundaries, and this function knows of one. AMERICAN_PRICE gives its value.",
    {"rate": -0.01, "div_yield": -0.03},
)
BETWEEN = "With rate {rate} and div_yield {div_yield}, this option has two exercise boundaries. "
TOO_LONG = Reason(
    lambda years, rate, kind, div_yield: (
        two_boundaries(rate, kind, div_yield) & too_long(years, rate, div_yield)
    ),
    BETWEEN + f"Our grid serves only while years times each of them is within ±{MOST_GROWTH:g}.",
    {"years": 100, "rate": -0.01, "div_yield": -0.03},
)
TOO_VOLATILE = Reason(
    lambda years, rate, vol, kind, div_yield: (
        two_boundaries(rate, kind, div_yield) & too_volatile(years, vol)
    ),
    BETWEEN + f"Our grid serves only while vol × √years is at most {MOST_TOTAL_VOL:g}.",
    {"vol": 8, "rate": -0.01, "div_yield": -0.03},
)
NEVER_EXERCISED = Reason(
    never_exercised,
    "With rate {rate} and div_yield {div_yield}, this option is never exercised early, so it has no "
    "boundary. Its value is the European one.",
    {"kind": "C", "div_yield": 0},
)
NO_VOL = (
    Reason(
        below_american,
        BELOW + " An American option is worth at least what exercise pays. Check price, spot, strike, kind "
        "and rate.",
        {"strike": 120},
        {"floor": american_least},
    ),
    EXPIRED,
    TOO_LONG,
    Reason(
        above_american,
        ABOVE + " That is its value at a vol of {most:%}. Check price, spot and strike.",
        {"price": 150},
        {
            "ceiling": american_most,
            "most": lambda years, rate, kind, div_yield: most_vol(years, rate, kind, div_yield),
        },
    ),
)


INTEGRAL = "bsxl, after Andersen, Lake and Offengenden (2016)"
AMERICAN_IV = Function(
    "AMERICAN_IV",
    american_vol,
    IV_ARGS,
    "Implied vol of an American option, the inverse of AMERICAN_PRICE. 0 for a price that has no time value.",
    A_VOL,
    "bsxl",
    PUT,
    NO_VOL,
)

AMERICAN_PRICE = Function(
    "AMERICAN_PRICE",
    american_price,
    BS_ARGS,
    "American price, at any rate or yield. On a strike of 100, within 0.001 for up to two years at "
    "everyday vols and rates, or 0.005 where rate and yield are both negative.",
    PREMIUM,
    INTEGRAL,
    PUT,
    (TOO_LONG, TOO_VOLATILE),
)


def price(name: str, formula: Formula, help: str, source: str, reason: Reason) -> Function:
    return Function(
        name, formula, BS_ARGS, help, PREMIUM, source, PUT, (reason,), approximates=AMERICAN_PRICE
    )


def outside(fitted: str, exact: str, **example: float) -> Reason:
    return Reason(always, f"This option is outside the formula's range of {fitted}. Use {exact}.", example)


QUICK_RANGE = "2 years, vols of 10 to 80%, rates of 0 to 8% and yields of -1 to 7%"
FINE_RANGE = "3 years, vols of 5 to 150%, rates of 0 to 10% and yields of -2 to 10%"
SHORT = (
    price(
        "AMERICAN_QUICK",
        american_quick,
        "Our short American price, with no N and no loop. On a strike of 100, within 0.005 "
        f"for {QUICK_RANGE}.",
        "bsxl",
        outside(QUICK_RANGE, "AMERICAN_PRICE", years=5, vol=1),
    ),
    price(
        "AMERICAN_FINE",
        american_fine,
        f"AMERICAN_QUICK for a wider range. On a strike of 100, within 0.007 for {FINE_RANGE}.",
        "bsxl",
        outside(FINE_RANGE, "AMERICAN_PRICE", years=5, vol=2),
    ),
    Function(
        "AMERICAN_IV_QUICK",
        american_vol_quick,
        IV_ARGS,
        "American implied vol by AMERICAN_QUICK. It reprices within 0.01 on a strike of 100, "
        f"for {QUICK_RANGE}.",
        A_VOL,
        "bsxl",
        PUT,
        (*NO_VOL[:2], outside(QUICK_RANGE, "AMERICAN_IV", price=70)),
        approximates=AMERICAN_IV,
    ),
)

FAMILY = Family(
    "American options",
    (
        AMERICAN_PRICE,
        Function(
            "AMERICAN_GREEKS",
            american_greeks,
            BS_ARGS,
            "Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate point) of "
            "an American option, one row an option.",
            "six columns",
            INTEGRAL,
            PUT,
            (TOO_LONG, TOO_VOLATILE),
            GREEKS,
        ),
        AMERICAN_IV,
        *SHORT,
        price(
            "AMERICAN_BAW",
            baw_price,
            "American price by the quadratic approximation. On a strike of 100, off by up to 0.6 at two "
            "years and a vol of 60%, and by more beyond.",
            "Barone-Adesi and Whaley (1987)",
            TWO_BOUNDARIES,
        ),
        price(
            "AMERICAN_BJERKSUND",
            bjerksund_price,
            "American price from a flat exercise trigger: a lower bound. On a strike of 100, low by up to "
            "0.4 at two years and a vol of 60%, and by more beyond.",
            "Bjerksund and Stensland (1993)",
            TWO_BOUNDARIES,
        ),
        Function(
            "AMERICAN_BOUNDARY",
            american_boundary,
            BS_ARGS,
            "The spot below which to exercise a put today, or above which to exercise a call, as "
            "AMERICAN_PRICE finds it. Today's spot does not change it.",
            "a price of the underlying",
            INTEGRAL,
            PUT,
            (NEVER_EXERCISED, TWO_BOUNDARIES),
        ),
        check("AMERICAN_IV_CHECK", AMERICAN_IV),
    ),
)
