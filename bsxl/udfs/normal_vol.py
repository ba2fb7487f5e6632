# Generated from the catalogue by `python -m tools.generate`. Do not edit.
"""Normal vol: the UDFs for bsxl/catalogue/normal_vol.py."""

import xlwings as xw

from bsxl.runtime.arguments import LEFT_OUT
from bsxl.runtime.udf import from_catalogue, run


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_CALL(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Call under a normal vol, by Bachelier's exact formula.

    Core function: bsxl.formulas.bachelier.bachelier_call
    """
    return run("BACHELIER_CALL", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_PUT(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Put under a normal vol, by Bachelier's exact formula.

    Core function: bsxl.formulas.bachelier.bachelier_put
    """
    return run("BACHELIER_PUT", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def HARDY_CALL(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Call under a normal vol, by Hardy's rule. Within 2% of the at-the-money price from Bachelier's, at any
    strike.

    Core function: bsxl.formulas.head_rules.hardy_call
    """
    return run("HARDY_CALL", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def HARDY_PUT(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Put under a normal vol, by Hardy's rule. Within 2% of the at-the-money price from Bachelier's, at any
    strike.

    Core function: bsxl.formulas.head_rules.hardy_put
    """
    return run("HARDY_PUT", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def MENTAL_CALL(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Call under a normal vol, by our head rule. Within 0.35% of the at-the-money price from Bachelier's, at
    any strike.

    Core function: bsxl.formulas.head_rules.mental_call
    """
    return run("MENTAL_CALL", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def MENTAL_PUT(forward, strike, years, normal_vol, discount=LEFT_OUT):
    """Put under a normal vol, by our head rule. Within 0.35% of the at-the-money price from Bachelier's, at
    any strike.

    Core function: bsxl.formulas.head_rules.mental_put
    """
    return run("MENTAL_PUT", forward, strike, years, normal_vol, discount)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_DELTA(forward, strike, years, normal_vol, discount=LEFT_OUT, kind=LEFT_OUT):
    """Delta under a normal vol: change in price, per 1 of forward.

    Core function: bsxl.formulas.bachelier.bachelier_delta
    """
    return run("BACHELIER_DELTA", forward, strike, years, normal_vol, discount, kind)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_GAMMA(forward, strike, years, normal_vol, discount=LEFT_OUT, kind=LEFT_OUT):
    """Gamma under a normal vol: change in delta, per 1 of forward.

    Core function: bsxl.formulas.bachelier.bachelier_gamma
    """
    return run("BACHELIER_GAMMA", forward, strike, years, normal_vol, discount, kind)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_VEGA(forward, strike, years, normal_vol, discount=LEFT_OUT, kind=LEFT_OUT):
    """Vega under a normal vol: change in price, per 0.01 of normal_vol (for a rate, 100 basis points).

    Core function: bsxl.formulas.bachelier.bachelier_vega
    """
    return run("BACHELIER_VEGA", forward, strike, years, normal_vol, discount, kind)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_THETA(forward, strike, years, normal_vol, discount=LEFT_OUT, kind=LEFT_OUT):
    """Theta under a normal vol: change in price, per calendar day, with discount held.

    Core function: bsxl.formulas.bachelier.bachelier_theta
    """
    return run("BACHELIER_THETA", forward, strike, years, normal_vol, discount, kind)


@xw.func(category="bsxl")
@from_catalogue
def BACHELIER_IV(price, forward, strike, years, kind=LEFT_OUT, discount=LEFT_OUT):
    """The normal vol that a price implies, exact to rounding.

    Core function: bsxl.formulas.bachelier.bachelier_iv
    """
    return run("BACHELIER_IV", price, forward, strike, years, kind, discount)


@xw.func(category="bsxl")
@from_catalogue
def HARDY_FACTOR(distance, form=LEFT_OUT):
    """Hardy's factor for time value. The exact form is Bachelier's; the approximate one is negative past 2.44
    sd.

    Core function: bsxl.formulas.head_rules.hardy_factor
    """
    return run("HARDY_FACTOR", distance, form)


@xw.func(category="bsxl")
@from_catalogue
def MENTAL_FACTOR(distance):
    """Our head rule's factor for time value, exp(-a × (1.25 + a/3)) at a distance a.

    Core function: bsxl.formulas.head_rules.mental_factor
    """
    return run("MENTAL_FACTOR", distance)


@xw.func(category="bsxl")
@from_catalogue
def BLACK_TO_NORMAL(forward, strike, years, vol, conversion=LEFT_OUT):
    """The normal vol that gives an option the same price as this Black vol.

    Core function: bsxl.formulas.conversions.black_to_normal
    """
    return run("BLACK_TO_NORMAL", forward, strike, years, vol, conversion)


@xw.func(category="bsxl")
@from_catalogue
def NORMAL_TO_BLACK(forward, strike, years, normal_vol, conversion=LEFT_OUT):
    """The Black vol that gives an option the same price as this normal vol.

    Core function: bsxl.formulas.conversions.normal_to_black
    """
    return run("NORMAL_TO_BLACK", forward, strike, years, normal_vol, conversion)
