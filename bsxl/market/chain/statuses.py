"""Why each quote has no vol, if it has none."""

import numpy as np

from bsxl.formulas.leg import why_no_vol
from bsxl.market.arrays import Floats, Texts
from bsxl.market.pricing import Options
from bsxl.market.quotes import Quotes
from bsxl.market.statuses import EXPIRED, NO_FORWARD, NO_TIME_VALUE, OK, WORDS


def statuses(quotes: Quotes, options: Options, forward: Floats, iv: Floats) -> Texts:
    """Each line overrules those above it."""
    unsolved = np.isnan(iv)
    floor = options.price(np.where(unsolved & (quotes.price > 0), 0.0, np.nan))
    reasons = np.asarray(
        why_no_vol(quotes.price, floor, options.spot, quotes.strike, quotes.sign.astype(float))
    )
    status = np.full(len(iv), OK, dtype=object)
    status[unsolved] = [WORDS[reason] for reason in reasons[unsolved].tolist()]
    status[iv == 0] = NO_TIME_VALUE
    status[np.isnan(forward)] = NO_FORWARD
    status[quotes.status != ""] = quotes.status[quotes.status != ""]
    status[options.years == 0] = EXPIRED
    return status
