"""Checks that the quotes make a chain: calls and puts the right way round, and each option once."""

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Floats, Ints, starts
from bsxl.market.clock import as_date
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.read.chain.scanned import ScannedChain
from bsxl.words import counted

LEAST_AGREEMENT = 0.6  # prices show their kind if four steps in five, from strike to strike, go one way
MOST_REPEATS = 0.1  # beyond this share, repeats are a second chain and not a slip


def tidy(quotes: Quotes, chain: ScannedChain, notes: Notes) -> Quotes:
    """The quotes in order, one an option."""
    if not quotes.sign.all():
        _infer_kinds(quotes, chain, notes)
    quotes = _drop_repeats(quotes.in_order(), chain, notes)
    for sign, name, way in ((1, "calls", "rise"), (-1, "puts", "fall")):
        one_kind = quotes.take(quotes.sign == sign)
        steps = _steps(one_kind)
        if (steps == -sign).sum() > max(2, 3 * (steps == sign).sum()):
            raise Refusal(
                f"The prices of the {name} {way} as the strike rises, which they cannot. "
                "Check that calls and puts are labelled rightly, and that the prices are the options' own. "
                "--column ROLE=HEADING overrides a heading."
            )
    if (quotes.bid > quotes.ask).sum() > max(2, (quotes.bid <= quotes.ask).sum()):
        raise Refusal(
            "Most bids are above their asks. If their headings are the wrong way round, name the right "
            "columns with --column bid=HEADING --column ask=HEADING."
        )
    return quotes


def _steps(quotes: Quotes) -> Floats:
    """From strike to strike: +1 where the price falls, as a call's does, and -1 where it rises."""
    priced = quotes.take(quotes.price > 0)
    if not len(priced):
        return np.zeros(0)
    return -np.sign(np.diff(priced.price))[~starts(priced.root, priced.expiry)[1:]]


def _infer_kinds(quotes: Quotes, chain: ScannedChain, notes: Notes) -> None:
    order: Ints = np.argsort(quotes.table, kind="stable")
    for rows in np.split(order, np.flatnonzero(starts(quotes.table[order]))[1:]):
        steps = _steps(quotes.take(rows).in_order())
        if abs(steps.sum()) < max(2, LEAST_AGREEMENT * np.abs(steps).sum()):
            start = chain.table.where(quotes.line[rows[0]])
            raise Refusal(
                f"The file does not say whether the quotes from {start} are calls or puts, and their prices "
                "do not show it. Name the column with --column kind=HEADING."
            )
        quotes.sign[rows] = np.sign(steps.sum())
    notes.note(
        "The file does not label calls and puts. Prices that fall as the strike rises are taken as calls."
    )


def _drop_repeats(quotes: Quotes, chain: ScannedChain, notes: Notes) -> Quotes:
    first = starts(quotes.root, quotes.expiry, quotes.strike, quotes.sign)
    if first.all():
        return quotes
    option = np.cumsum(first) - 1
    price = np.nan_to_num(quotes.price, nan=-1)
    differs = price != price[first][option]
    conflicting = np.isin(option, option[differs])
    conflicts = int((conflicting & first).sum())
    if conflicts > max(2, MOST_REPEATS * first.sum()):
        i = int(np.argmax(differs))
        name = f"{as_date(quotes.expiry[i])} {quotes.strike[i]:g} {'call' if quotes.sign[i] > 0 else 'put'}"
        earlier, later = map(chain.table.where, (quotes.line[first][option[i]], quotes.line[i]))
        raise Refusal(
            f"{counted(conflicts, 'option')} appear more than once at different prices, such as the {name} "
            f"on {earlier} and {later}. If the file holds several expiries, roots or days, name their "
            "column: --column expiry=HEADING, --column root=HEADING or --column date=HEADING. If several "
            "times of day, keep one."
        )
    quotes.status[conflicting] = "listed twice at different prices"
    for prices in (quotes.bid, quotes.ask, quotes.price):
        prices[conflicting] = np.nan
    return chain.skip(quotes, ~first, "the same option as an earlier row", notes)
