"""The exact implied vol with no loop, for spreadsheets that have none."""

import numpy as np

from bsxl.formulas import ratio
from bsxl.formulas.blocks import Real
from bsxl.formulas.implied import normalised, read_quote, refined, smaller_side
from bsxl.formulas.short_vols import ratio_vol


def polished_vol(
    price: Real, spot: Real, strike: Real, years: Real, rate: Real, sign: Real, div_yield: Real
) -> Real:
    """One step of the exact solver, from IV_FINE's formula, which as a guess reaches further."""
    quote = read_quote(price, spot, strike, years, rate, sign, div_yield)
    share, distance = normalised(quote)
    guess = ratio_vol(ratio.fine_variance, ratio.ROUGH_REACH, quote) * np.sqrt(years)
    return quote.black_vol(refined(guess, distance, np.exp(distance), *smaller_side(share)))
