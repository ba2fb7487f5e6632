"""Our closed forms for an American option: the European price plus a premium that fades from a boundary.

All works on a put with a strike of 1, whose price depends only on the spot and on three totals over its
life: v = vol·√years, a = rate·years and b = yield·years. The shape below has the right limits: the boundary
starts at min(1, a/b) and sinks towards the perpetual put's, and the price meets the payoff there. Three
sparse polynomials mend the rest. Their constants are in `short_constants`, and
`python -m tools.fit_american` finds them.

A premium that decays from a boundary is the idea of MacMillan (1986), Barone-Adesi and Whaley (1987) and Ju
and Zhong (1999), who solve for the boundary by iteration. Here it is explicit, so there is no loop.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from bsxl.formulas import ratio
from bsxl.formulas.american import short_constants as constants
from bsxl.formulas.american.exercise import Put, american_floor, as_put
from bsxl.formulas.black import Option, black_terms
from bsxl.formulas.blocks import Mask, Real, guard, named
from bsxl.formulas.short_prices import ratio_price

Terms: TypeAlias = Mapping[str, float]  # a coefficient for each product of variables, such as "tvw"
LEAST_INTEREST = 2e-6  # stands for an `a` of 0, at which only a negative yield makes exercise pay
FAR = 8  # total vols from the forward, past which a European put has no time value to speak of


class Range(NamedTuple):
    """The puts on which a form was fitted. By symmetry, a call's yield is its put's rate."""

    years: float
    least_vol: float
    most_vol: float
    most_rate: float  # or yield
    least_yield: float

    def least_years(self, a: Real, b: Real) -> Real:
        """The shortest life over which a rate and a yield in the range come to these totals."""
        return np.maximum(np.maximum(a, b) / self.most_rate, np.minimum(a, b) / self.least_yield)

    def holds(self, v: Real, a: Real, b: Real, sign: Real) -> Mask:
        """Whether a put in the range has these totals: a month at a vol of 200% is a year at 58%."""
        longest = np.minimum((v / self.least_vol) ** 2, self.years)
        return (np.maximum(self.least_years(a, b), (v / self.most_vol) ** 2) <= longest) & np.where(
            sign > 0, b >= 0, a >= 0
        )


class Form(NamedTuple):
    european: Callable[[Option], Real]
    range: Range
    shape: Sequence[float]
    boundary: Terms
    slope: Terms
    bend: Terms


class Held(NamedTuple):
    """A put's price, and the workings that an implied vol or the fit needs."""

    price: Real  # past the boundary it is below the payoff, by as much as holding on would lose
    z: Real  # the spot's distance above the boundary, in total vols
    variables: Mapping[str, Real]


def sparse_polynomial(terms: Terms, variables: Mapping[str, Real], stem: str = "") -> Real:
    """By Horner's rule. Each term is an earlier one times one variable, and so costs two steps."""
    total: Real = terms[stem]
    for term in terms:
        if term and term[:-1] == stem:
            total = total + variables[term[-1]] * sparse_polynomial(terms, variables, term)
    return total


def short_put(form: Form, spot: Real, v: Real, interest: Real, b: Real) -> Held:
    k = form.shape
    strike_pv, spot_discount = np.exp(-interest), np.exp(-b)
    a = guard(interest > LEAST_INTEREST, interest, LEAST_INTEREST)
    carry = interest - b

    def european(level: Real, log_level: Real) -> Real:
        return form.european(Option(level * spot_discount, strike_pv, log_level + carry, v, -1.0))

    # t runs from 0, where a strong drift holds the boundary still, to 1, where exercise earns little.
    m = carry / v
    u = m + k[0] * a
    log_odds = np.log(1 + k[2] / (u + np.sqrt(u**2 + k[1] * a**2)))
    t = log_odds / (k[3] + log_odds)
    # Strike over boundary is a smooth maximum of two cases. w runs from -1 in the first to 1 in the second.
    by_vol = 1 + v * t * (k[4] + k[5] * v)
    by_yield = b / a * (1 + k[6] * v)
    gap = by_yield - by_vol
    width = np.sqrt(gap**2 + (k[7] * v * by_vol) ** 2)
    variables = {"v": v, "a": a, "b": b, "m": m, "t": t, "w": gap / width}
    log_boundary = v * sparse_polynomial(form.boundary, variables) - np.log((by_vol + by_yield + width) / 2)
    boundary, log_spot = np.exp(log_boundary), np.log(spot)

    on_boundary = np.maximum(1 - boundary - european(boundary, log_boundary), 0.0)
    income = np.maximum(2 * a - b * boundary, a)
    z = (log_spot - log_boundary) / v
    above = guard(z > 0, z, 0.0)
    y = above / (above + k[8])
    variables |= {"r": a / income, "f": on_boundary / income, "y": y}
    decay = (
        sparse_polynomial(form.slope, variables) + y * sparse_polynomial(form.bend, variables) + k[9] * above
    )
    premium = np.where(z > 0, on_boundary * np.exp(-(above * decay)), 0.0)
    held = european(spot, log_spot) + guard((interest > 0) | (b < 0), premium, 0.0)
    payoff = 1 - spot
    return Held(guard((z > 0) | (held > payoff), held, payoff - np.abs(a - b * spot) * z**2), z, variables)


def put_without_n(put: Option) -> Real:
    price = ratio_price(ratio.fine_slope, ratio.ROUGH_REACH, put, put.moneyness, put.v**2)
    return guard(np.abs(put.moneyness) < FAR * put.v, price, put.intrinsic)


def exact_put(put: Option) -> Real:
    return black_terms(*put).price


# Each range is a hair wider than the one that we state, for leap years and rounding.
QUICK = Form(put_without_n, Range(2.01, 0.099, 0.805, 0.0802, -0.0101), *constants.QUICK)
FINE = Form(exact_put, Range(3.01, 0.0495, 1.505, 0.1002, -0.0201), *constants.FINE)


def totals(put: Put) -> tuple[Real, Real, Real]:
    """v, a and b."""
    return put.vol * np.sqrt(put.years), put.rate * put.years, put.div_yield * put.years


@named
def quick_put(spot: Real, v: Real, a: Real, b: Real) -> Real:
    return short_put(QUICK, spot, v, a, b).price


@named
def fine_put(spot: Real, v: Real, a: Real, b: Real) -> Real:
    return short_put(FINE, spot, v, a, b).price


def short_price(unit_put: Callable[..., Real], fitted: Range, *option: Real) -> Real:
    """The price of a call or a put, or NaN outside the range of the fit."""
    put = as_put(*option)
    price = put.strike * unit_put(put.spot / put.strike, *totals(put))
    in_range = guard(fitted.holds(*totals(put), option[5]), np.maximum(price, put.strike - put.spot), np.nan)
    return guard(put.uncertain, in_range, american_floor(*option))


def american_quick(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """Our short American price, with no N."""
    return short_price(quick_put, QUICK.range, spot, strike, years, rate, vol, sign, div_yield)


def american_fine(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, div_yield: Real
) -> Real:
    """`american_quick` with the exact N and longer polynomials, for a wider range."""
    return short_price(fine_put, FINE.range, spot, strike, years, rate, vol, sign, div_yield)
