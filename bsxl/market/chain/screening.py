"""Sets bad quotes aside, before any rate, forward or smile can rest on them."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bsxl.market import outliers
from bsxl.market.arrays import Texts, typical
from bsxl.market.chain.chain import Expiry
from bsxl.market.parity import find_pairs, parity_forward, rough_discount
from bsxl.market.quotes import Quotes
from bsxl.market.strip import Strip
from bsxl.notes import Notes
from bsxl.words import counted, some

MOST_SCATTER = 0.06  # a scatter beyond this is more than a day's trades show in a liquid expiry
MOST_SET_ASIDE = 0.15  # beyond this share of an expiry, the quotes that remain may be the wrong ones


def screen(
    quotes: Quotes, expiries: list[Expiry], where: Callable[[int], str], notes: Notes
) -> tuple[Quotes, Texts]:
    """The quotes less their stale prices, and why each of the rest is an outlier, or "".

    An outlier keeps its price among the quotes, and loses it in its expiry's strip.
    """
    quotes = replace(quotes, status=quotes.status.copy(), price=quotes.price.copy())
    reasons = np.full(len(quotes), "", dtype=object)
    rough, judged = [], 0
    for number, expiry in enumerate(expiries):
        notes.progress(f"Checking the quotes of expiry {number + 1:,} of {len(expiries):,}")
        if not expiry.years:
            continue
        untraded = quotes.volume[expiry.rows] == 0
        if untraded.any():
            todays = _rough_market(expiry.strip.without(untraded), expiry, quotes)
            stale = outliers.stale(expiry.strip, untraded, *todays)
            quotes.status[expiry.rows][stale], quotes.price[expiry.rows][stale] = outliers.STALE, np.nan
            expiry.strip = expiry.strip.without(stale)
        reason, scatter = outliers.find_outliers(expiry.strip, *_rough_market(expiry.strip, expiry, quotes))
        bad, priced = reason != "", int((expiry.strip.price > 0).sum())
        reasons[expiry.rows][bad] = reason[bad]
        expiry.strip = expiry.strip.without(bad)
        judged += priced
        if scatter > MOST_SCATTER or bad.sum() > max(2, MOST_SET_ASIDE * priced):
            rough.append((expiry.name, priced))
    _report(quotes, expiries, reasons, where, notes)
    if rough:
        finding = (
            f"{some(name for name, _ in rough)}, many prices disagree with their neighbours. "
            "They seem to be of different times, so the forward and the vols are rough."
        )
        if sum(count for _, count in rough) > judged / 2:
            notes.warn(f"in {finding}")
        else:
            notes.note(f"In {finding}")
    return quotes, reasons


def _rough_market(strip: Strip, expiry: Expiry, quotes: Quotes) -> tuple[float, float]:
    """A forward and a discount that are good enough to judge by."""
    pairs = find_pairs(strip)
    rate = typical(quotes.rate[expiry.rows]) if expiry.given.rate is None else expiry.given.rate
    discount = rough_discount(pairs, expiry.years) if math.isnan(rate) else math.exp(-rate * expiry.years)
    forwards = (parity_forward(pairs, discount), typical(quotes.forward[expiry.rows]), expiry.spot / discount)
    return next((forward for forward in forwards if forward > 0), math.nan), discount


def _report(
    quotes: Quotes, expiries: list[Expiry], reasons: Texts, where: Callable[[int], str], notes: Notes
) -> None:
    names = [
        f"{expiry.name} {quotes.strike[i]:g} {'call' if quotes.sign[i] > 0 else 'put'} "
        f"({where(quotes.line[i])})"
        for expiry in expiries
        for i in expiry.rows.start + np.flatnonzero(reasons[expiry.rows] != "")
    ]
    if names:
        notes.note(
            f"Kept {counted(len(names), 'doubtful quote')} out of forwards and smiles: {some(names, 3)}. "
            "Each status says why."
        )
