"""Which options may be exercised early, and what that does to the forwards."""

import math
from dataclasses import replace

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Flags, Floats, Ints
from bsxl.market.carry import NO_DIVIDENDS
from bsxl.market.chain.chain import PARITY, Expiry, per_quote
from bsxl.market.parity import parity_forward
from bsxl.market.pricing import Options
from bsxl.market.quotes import AMERICAN, EUROPEAN, STYLE_CODES, UNKNOWN, Quotes
from bsxl.notes import Notes

SHIFT_ROUNDS = 12  # at most
LONGEST_STEP = 4  # times the gap: it keeps the secant method from overshooting on a noisy slope
SETTLED = 2e-5  # a last step that moves vols at the money by about this much


def with_listed_styles(quotes: Quotes, expiries: list[Expiry]) -> Quotes:
    """The quotes, with their style from the list of contracts where the file gives none."""
    listed = per_quote(expiries, (STYLE_CODES[expiry.terms.style] for expiry in expiries)).astype(int)
    return replace(quotes, style=np.where(quotes.style == UNKNOWN, listed, quotes.style))


def choose_exercise(quotes: Quotes, expiries: list[Expiry], early_exercise: bool, notes: Notes) -> Flags:
    """Which options are priced as American. Only their expiries keep their cash dividends."""
    may_be_american: Flags = quotes.style != EUROPEAN
    cash_dividends = any(expiry.given.dividends is not None for expiry in expiries)
    if not may_be_american.any():
        notes.note(
            "These options are European" + (", so --american changes nothing." if early_exercise else ".")
        )
    elif not early_exercise:
        subject = "Some of these options are" if (quotes.style == AMERICAN).any() else "These options may be"
        notes.note(
            f"{subject} American, as US stock and ETF options are, but the vols treat them as European. "
            "--american allows for early exercise."
        )
    elif any(e.forward > 0 and not e.spot > 0 and may_be_american[e.rows].any() for e in expiries):
        raise Refusal(
            "Early exercise depends on the spot, and the file has none to use. Give --spot with --american."
        )
    else:
        rest = "" if may_be_american.all() else ", except for the options that are European"
        steady = "" if cash_dividends else " Dividends are a steady yield, implied by each forward."
        notes.note(f"Vols and deltas allow for early exercise{rest}.{steady}")
    american = may_be_american & early_exercise
    if cash_dividends and not american.any():
        notes.note("European vols rest on the forward, so --dividends serves only forwards from the spot.")
    for expiry in expiries:
        if not american[expiry.rows].any():
            expiry.dividends = NO_DIVIDENDS
        elif cash_dividends:
            expiry.on_cash = True
    return american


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
    moving = [(e, e.pairs) for e in expiries if e.forward_from == PARITY and american[e.rows].any()]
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
