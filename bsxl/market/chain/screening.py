"""Sets bad quotes aside, before any rate, forward or smile can rest on them."""

import math

import numpy as np

from bsxl.market import doubts
from bsxl.market.arrays import Texts, typical
from bsxl.market.chain.chain import Expiry
from bsxl.market.forwards import find_pairs, parity_forward, rough_discount
from bsxl.market.quotes import Quotes
from bsxl.market.strip import Strip
from bsxl.read.chain.job import Job
from bsxl.words import counted, some

ROUGH = 0.06  # a scatter beyond this is more than a day's trades show in a liquid expiry
MOST_SET_ASIDE = 0.15  # beyond this share of an expiry, the quotes that remain may be the wrong ones


def screen(quotes: Quotes, expiries: list[Expiry], job: Job) -> Texts:
    """Why each quote is set aside, or "". Those lose their prices in their expiry's strip.

    An earlier day's price is no price at all, so it leaves `quotes` too.
    """
    reasons = np.full(len(quotes), "", dtype=object)
    rough, judged = [], 0
    for number, expiry in enumerate(expiries):
        job.progress(f"Checking the quotes of expiry {number + 1:,} of {len(expiries):,}")
        if not expiry.years:
            continue
        untraded = quotes.volume[expiry.rows] == 0
        if untraded.any():
            todays = _rough_market(expiry.strip.without(untraded), expiry, quotes, job)
            stale = doubts.stale(expiry.strip, untraded, *todays)
            quotes.status[expiry.rows][stale], quotes.price[expiry.rows][stale] = doubts.STALE, np.nan
            expiry.strip = expiry.strip.without(stale)
        reason, scatter = doubts.judge(expiry.strip, *_rough_market(expiry.strip, expiry, quotes, job))
        bad, priced = reason != "", int((expiry.strip.price > 0).sum())
        reasons[expiry.rows][bad] = reason[bad]
        expiry.strip = expiry.strip.without(bad)
        judged += priced
        if scatter > ROUGH or bad.sum() > max(2, MOST_SET_ASIDE * priced):
            rough.append((expiry.name, priced))
    _report(quotes, expiries, reasons, job)
    if rough:
        most = 2 * sum(count for _, count in rough) > judged
        (job.warn if most else job.note)(
            f"{'in' if most else 'In'} {some(name for name, _ in rough)}, many prices disagree with their "
            "neighbours. They seem to be of different times, so the forward and the vols are rough."
        )
    return reasons


def _rough_market(strip: Strip, expiry: Expiry, quotes: Quotes, job: Job) -> tuple[float, float]:
    """A forward and a discount that are good enough to judge by."""
    pairs = find_pairs(strip)
    rate = typical(quotes.rate[expiry.rows]) if job.rate is None else job.rate
    discount = rough_discount(pairs, expiry.years) if math.isnan(rate) else math.exp(-rate * expiry.years)
    forwards = (parity_forward(pairs, discount), typical(quotes.forward[expiry.rows]), expiry.spot / discount)
    return next((forward for forward in forwards if forward > 0), math.nan), discount


def _report(quotes: Quotes, expiries: list[Expiry], reasons: Texts, job: Job) -> None:
    names = [
        f"{expiry.name} {quotes.strike[i]:g} {'call' if quotes.sign[i] > 0 else 'put'} "
        f"({job.where(quotes.line[i])})"
        for expiry in expiries
        for i in expiry.rows.start + np.flatnonzero(reasons[expiry.rows] != "")
    ]
    if names:
        job.note(
            f"Kept {counted(len(names), 'doubtful quote')} out of forwards and smiles: {some(names, 3)}. "
            "Each status says why."
        )
