"""Each expiry's interest rate: the user's, the file's, or the one in put-call parity."""

import math

import numpy as np

from bsxl.files import Refusal
from bsxl.market import parity
from bsxl.market.arrays import typical
from bsxl.market.chain.chain import Expiry
from bsxl.market.contracts import Style
from bsxl.market.quotes import AMERICAN, EUROPEAN, Quotes
from bsxl.notes import Notes
from bsxl.words import counted, some

LONGEST_STRETCH = 4  # a rate from parity serves expiries up to this many times as far off as its own
USER = "--rate"


def set_rates(expiries: list[Expiry], quotes: Quotes, flag: Style | None, notes: Notes) -> None:
    live = [expiry for expiry in expiries if expiry.years > 0]
    sources = set()
    for expiry in live:
        expiry.rate, source = _own_rate(expiry, quotes, flag)
        if not math.isnan(expiry.rate):
            sources.add(source)
    filled = _interpolate(live, quotes)
    for expiry in expiries:
        if not expiry.years:
            expiry.rate = live[0].rate

    ends = (min(e.rate for e in live), max(e.rate for e in live))
    span = " to ".join(dict.fromkeys(f"{rate:.3%}" for rate in ends))
    if sources == {USER}:
        notes.note(f"Rate {span}, continuously compounded, from --rate.")
    else:
        rest = f", with {counted(filled, 'expiry')} filled in from the nearest" if filled else ""
        notes.note(f"Rate {span}, from {' and '.join(sorted(sources))}{rest}. --rate overrides it.")


def _own_rate(expiry: Expiry, quotes: Quotes, flag: Style | None) -> tuple[float, str]:
    """The rate or NaN, and where it comes from. Parity gives none for American options."""
    if expiry.given.rate is not None:
        return expiry.given.rate, USER
    in_file, styles = typical(quotes.rate[expiry.rows]), quotes.style[expiry.rows]
    said_american = styles != EUROPEAN if flag == "American" else styles == AMERICAN
    if not math.isnan(in_file) or said_american.any():
        return in_file, "the file"
    european = bool((styles == EUROPEAN).all())
    return parity.implied_rate(parity.find_pairs(expiry.strip), expiry.years, european), "put-call parity"


def _interpolate(live: list[Expiry], quotes: Quotes) -> int:
    """Give the expiries that have no rate one from their neighbours, and count them."""
    known = {expiry.years: expiry.rate for expiry in live if not math.isnan(expiry.rate)}
    lacking = [expiry for expiry in live if math.isnan(expiry.rate)]
    if too_far := [e.name for e in lacking if e.years > LONGEST_STRETCH * max(known, default=0)]:
        which = f" for {some(too_far)}" if known else ""
        raise Refusal(
            f"The file has no interest rate, and put-call parity does not give one{which}: "
            "that takes many tight European calls and puts, two weeks or more from expiry. "
            f"Give --rate, such as --rate 4.5%.{quotes.one_sided_advice(lacking[0].given)}"
        )
    years = sorted(known)
    for expiry in lacking:
        expiry.rate = float(np.interp(expiry.years, years, [known[each] for each in years]))
    return len(lacking)
