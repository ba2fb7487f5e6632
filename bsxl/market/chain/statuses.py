"""Why each quote has no vol, if it has none."""

import numpy as np

from bsxl.market.arrays import Floats, Texts
from bsxl.market.chain.chain import EXPIRED, NO_FORWARD, NO_TIME_VALUE, OK, OUT_OF_REACH, TOO_HIGH, TOO_LOW
from bsxl.market.pricing import USUAL_VOL, Options
from bsxl.market.quotes import Quotes


def statuses(quotes: Quotes, options: Options, forward: Floats, iv: Floats) -> Texts:
    in_the_money_by = np.maximum(
        quotes.sign * (forward - quotes.strike), quotes.sign * (options.spot - quotes.strike)
    )
    halfway_to_most = (in_the_money_by + np.where(quotes.sign > 0, options.spot, quotes.strike)) / 2
    status = np.where(quotes.price < halfway_to_most, TOO_LOW, TOO_HIGH).astype(object)
    unsolved = np.isnan(iv) & (quotes.price > 0)
    usual = options.price(np.where(unsolved, USUAL_VOL, np.nan))
    status[unsolved & (np.isnan(usual) | ((status == TOO_LOW) & (quotes.price > usual)))] = OUT_OF_REACH
    status[iv == 0] = NO_TIME_VALUE
    status[iv > 0] = OK
    status[np.isnan(forward)] = NO_FORWARD
    status[quotes.status != ""] = quotes.status[quotes.status != ""]
    status[options.years == 0] = EXPIRED
    return status
