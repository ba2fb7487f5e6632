"""A vol on another clock."""

import numpy as np

from bsxl.formulas.blocks import Real


def trading_vol(vol: Real, years: Real, trading_time: Real) -> Real:
    """The vol that gives the same total variance over trading time."""
    return vol * np.sqrt(years / trading_time)
