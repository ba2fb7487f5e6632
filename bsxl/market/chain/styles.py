"""Whether each option is priced as American: by a flag, the file, the list of contracts or the quotes."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from bsxl.market.arrays import Flags
from bsxl.market.chain.chain import Expiry, per_quote
from bsxl.market.contracts import Style
from bsxl.market.quotes import AMERICAN, EUROPEAN, STYLE_CODES, UNKNOWN, Quotes
from bsxl.notes import Notes
from bsxl.words import some

SURE = 3  # so many quotes on each side must agree, so that a bad one or two prove nothing
STALE = 0.002  # of the spot: quotes may be this far out of step


def with_listed_styles(quotes: Quotes, expiries: list[Expiry]) -> Quotes:
    """The quotes, with their style from the list of contracts where the file gives none."""
    listed = per_quote(expiries, (STYLE_CODES[expiry.terms.style] for expiry in expiries)).astype(int)
    return replace(quotes, style=np.where(quotes.style == UNKNOWN, listed, quotes.style))


def _cannot_be_american(quotes: Quotes) -> bool:
    """Whether no spot would leave both the puts and the calls at or above what exercise pays."""
    offered = quotes.take((quotes.ask > 0) & (quotes.status == ""))
    floors = np.sort((offered.strike - offered.ask)[offered.sign < 0])
    ceilings = np.sort((offered.strike + offered.ask)[offered.sign > 0])
    return min(len(floors), len(ceilings)) >= SURE and floors[-SURE] > ceilings[SURE - 1] * (1 + STALE)


def choose_styles(quotes: Quotes, expiries: list[Expiry], flag: Style | None, notes: Notes) -> Flags:
    """Which options are priced as American. That is the safer guess: it costs a European vol far less."""
    if flag == "European":
        notes.note("Priced as European, from --european.")
        return np.zeros(len(quotes), dtype=bool)
    american: Flags = quotes.style != EUROPEAN
    reasons: dict[str, list[str]] = {}
    for root, group in groupby(expiries, key=lambda expiry: expiry.root):
        own = list(group)
        rows = slice(own[0].rows.start, own[-1].rows.stop)
        styles = quotes.style[rows]
        if (styles == EUROPEAN).all():
            why = "European, by the file or the list of contracts"
            if flag:
                why += ", so --american changes nothing"
        elif flag:
            why = "American, from --american"
        elif (styles == AMERICAN).any():
            why = "American, where the file says so"
        elif _cannot_be_american(quotes.take(rows)):
            american[rows], why = False, "European, as some cost less than exercise would pay"
        else:
            why = "American, as nothing shows otherwise. --european overrules that"
        reasons.setdefault(why, []).append(root)
    for why, roots in reasons.items():
        notes.note(f"These options are {why}." if len(reasons) == 1 else f"{some(roots)}: {why}.")
    return american
