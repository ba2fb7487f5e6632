"""The options as they are priced, and what early exercise does to the forwards."""

import math

import numpy as np

from bsxl.market.arrays import Flags, Floats, Ints
from bsxl.market.carry import NO_DIVIDENDS
from bsxl.market.chain.chain import PARITY, Expiry, per_quote
from bsxl.market.parity import parity_forward
from bsxl.market.pricing import Options
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes

SHIFT_ROUNDS = 12  # at most
LONGEST_STEP = 4  # times the gap: it keeps the secant method from overshooting on a noisy slope
SETTLED = 2e-5  # a last step that moves vols at the money by about this much


def keep_american_dividends(expiries: list[Expiry], american: Flags, notes: Notes) -> None:
    """European vols rest on the forward, so only American expiries keep their cash dividends."""
    if any(expiry.given.dividends for expiry in expiries) and not american.any():
        notes.note("European vols rest on the forward, so --dividends serves only forwards from the spot.")
    for expiry in expiries:
        if not american[expiry.rows].any():
            expiry.dividends = NO_DIVIDENDS
        elif expiry.given.dividends is not None:
            expiry.on_cash = True


def options_of(quotes: Quotes, expiries: list[Expiry], american: Flags) -> Options:
    spot, div_yield, years, rate = per_quote(expiries, ((*e.carry(), e.years, e.rate) for e in expiries)).T
    return Options(
        spot, quotes.strike, years, rate, quotes.sign, div_yield, american, _dividend_tables(expiries)
    )


def _dividend_tables(expiries: list[Expiry]) -> list[tuple[Ints, Floats]]:
    """Expiries share the table of a later one if theirs is its start, since fewer calls are quicker."""
    groups: list[tuple[Floats, list[Ints]]] = []
    for expiry in (expiry for expiry in reversed(expiries) if len(expiry.dividends)):
        table = groups[-1][0] if groups else NO_DIVIDENDS
        if not np.array_equal(table[table[:, 0] <= expiry.years], expiry.dividends):
            groups.append((expiry.dividends, []))
        groups[-1][1].append(np.arange(expiry.rows.start, expiry.rows.stop))
    return [(np.concatenate(rows[::-1]), table) for table, rows in groups]


def shift_forwards(quotes: Quotes, expiries: list[Expiry], american: Flags, notes: Notes) -> None:
    """Parity holds for European prices. So take the early exercise out of each pair, refit, and repeat."""
    moving = [(e, e.held_pairs) for e in expiries if e.forward_from == PARITY and american[e.rows].any()]
    if moving:
        notes.note("Each parity forward is shifted to take early exercise out of its calls and puts.")
    before: dict[str, tuple[float, float]] = {}
    for number in range(SHIFT_ROUNDS):
        if not moving:
            break
        notes.progress(f"Taking early exercise out of the forwards: round {number + 1}")
        price = np.full(len(quotes), np.nan)
        for expiry, pairs in moving:
            calls = expiry.rows.start + pairs.row
            price[calls], price[calls + 1] = pairs.call, pairs.put
        price = options_of(quotes, expiries, american).without_early_exercise(price)
        unsettled = []
        for expiry, pairs in moving:
            calls = expiry.rows.start + pairs.row
            european = pairs._replace(call=price[calls], put=price[calls + 1])
            # An option that would be exercised now says nothing of the forward.
            european = european.take(np.flatnonzero(european.call + european.put > 0))
            gap = parity_forward(european, expiry.discount) - expiry.forward
            if math.isnan(gap):
                continue
            # The secant rule: a step closes only part of the gap, as early exercise moves with the forward.
            last_gap, last_step = before.get(expiry.name, (0.0, 0.0))
            step = gap * min(max(last_step / (last_gap - gap), 1), LONGEST_STEP) if last_gap != gap else gap
            before[expiry.name] = gap, step
            expiry.forward, expiry.shift = expiry.forward + step, expiry.shift + step
            if abs(step) > SETTLED * expiry.forward * math.sqrt(expiry.years):
                unsettled.append((expiry, pairs))
        moving = unsettled
    borrows = [e.borrow for e in expiries if e.forward_from == PARITY and not math.isnan(e.borrow)]
    if borrows:
        notes.note(
            f"Each expiry's borrow gives its calls and puts one vol; the median is {np.median(borrows):.2%}. "
            "It also takes up any error in the spot, the rate and the dividends."
        )
