"""A European option with cash dividends, by conditioning. After Healy (2021, arXiv 2106.12971).

A call pays the spot less the dividends and the strike, each divided by the stock's growth to its date. So it
is an option on a basket of lognormals. Given the one normal factor that moves the basket most, the basket is
nearly certain, and what is left of its variance gives a small correction.
"""

import numpy as np

from bsxl.formulas.american.rollback import some_vol
from bsxl.formulas.arrays import above, beside, column, matmul, total, transpose
from bsxl.formulas.blocks import Array, Mask, Real, named, repeat
from bsxl.formulas.dividends.schedule import dividend_pvs
from bsxl.formulas.normal import cdf, pdf

NEWTON_STEPS = 3
FARTHEST = 100.0  # of the log of a debt's growth
NUDGE = 2e-3  # of the spot, in total vols


@named
def basket_option(spot: Real, debts: Array, variances: Array, sign: Real) -> Real:
    """The mean of max(sign·(spot - basket), 0). The basket's logs are one random walk, at these variances."""
    covariance = (variances + transpose(variances) - np.abs(variances - transpose(variances))) / 2

    def aim(growth: Array) -> tuple[Array, Real]:
        """Each debt's loading on the factor, and the factor at which the basket meets the spot."""
        basket = total(debts * np.exp(growth))
        shares = debts * np.exp(growth) / basket
        moves = matmul(covariance, shares)
        size = np.sqrt(total(shares * moves))
        loadings = moves / size
        return loadings, (np.log(spot / basket) + total(shares * (growth + loadings**2 / 2))) / size

    def grown(loadings: Array, z: Real) -> Array:
        growth = loadings * (z - loadings / 2)
        bounded: Array = (np.abs(growth + FARTHEST) - np.abs(growth - FARTHEST)) / 2
        return bounded

    b, z = aim(repeat(NEWTON_STEPS, lambda growth, _: grown(*aim(growth)), debts - debts))
    w = debts * np.exp(grown(b, z))
    left_over = total(w * matmul(np.exp(covariance - b * transpose(b)) - 1, w))
    main = spot * cdf(sign * z) - total(debts * cdf(sign * (z - b)))
    price: Real = sign * main + pdf(z) * left_over / (2 * total(w * b))
    return price


def conditioning_holds(spot: Real, years: Real, rate: Real, vol: Real, borrow: Real, due: Array) -> Mask:
    """False for dividends and vols so great that one factor is too few. The limit is measured."""
    return (total(dividend_pvs(due, rate - borrow)) / spot + 0.04) * vol**2 * years < 0.5


@named
def european_price(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array
) -> Real:
    """The price, with at least one dividend due. A put gains nothing from what the stock cannot pay."""
    variance = some_vol(years, vol) ** 2
    debts, variances = dividend_pvs(due, rate - borrow), variance * column(due, 0)
    last_debt = strike * np.exp((borrow - rate) * years)
    option = basket_option(spot, above(debts, last_debt), above(variances, variance * years), sign)
    unpaid = np.where(sign > 0, 0.0, basket_option(spot, debts, variances, -1.0))
    price: Real = np.exp(-borrow * years) * np.maximum(option - unpaid, 0.0)
    return price


def european_slopes(
    spot: Real, strike: Real, years: Real, rate: Real, vol: Real, sign: Real, borrow: Real, due: Array
) -> Array:
    """Price, delta and gamma, and a 1 to say that the option is held."""
    move = NUDGE * spot * np.minimum(np.maximum(vol * np.sqrt(years), 1e-3), 1.0)
    terms = (strike, years, rate, vol, sign, borrow, due)
    down, price, up = (european_price(spot + side * move, *terms) for side in (-1, 0, 1))
    return beside(price, (up - down) / (2 * move), (up + down - 2 * price) / move**2, 1.0)
