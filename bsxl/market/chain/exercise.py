"""Which options may be exercised early, on what dividends, and what that does to the forwards."""

import math

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Flags, Ints
from bsxl.market.carry import NO_DIVIDENDS
from bsxl.market.chain.chain import PARITY, Expiry, per_quote
from bsxl.market.clock import Clock
from bsxl.market.contracts import is_european, one_underlying
from bsxl.market.forwards import parity_forward
from bsxl.market.pricing import Market
from bsxl.market.quotes import AMERICAN, EUROPEAN, UNKNOWN, Quotes
from bsxl.read.chain.job import Job
from bsxl.read.schedules import ANY_ROOT, schedule_of
from bsxl.words import counted, some

SHIFT_ROUNDS = 12
SETTLED = 2e-5  # a last step that moves vols at the money by about this much
MOST_DIVIDENDS = 0.5  # of the spot


def styles(quotes: Quotes) -> Ints:
    """EUROPEAN, AMERICAN or UNKNOWN for each quote. The file's word comes first."""
    listed = {root: is_european(root) for root in set(quotes.root)}
    known = np.array([listed[root] for root in quotes.root]) | quotes.crypto
    return np.where((quotes.style == UNKNOWN) & known, EUROPEAN, quotes.style)


def assign_dividends(expiries: list[Expiry], clock: Clock, job: Job) -> None:
    """Give each expiry the dividends that go ex after the quote date, up to and on its own day."""
    if job.dividends is None:
        return
    roots = sorted({expiry.root for expiry in expiries})
    given = job.dividends
    if roots == [ANY_ROOT] and len(given) == 1:  # the chain names no root, so the file's one must be it
        given = dict.fromkeys(roots, *given.values())
    if ANY_ROOT in given and not one_underlying(roots):
        raise Refusal(
            f"--dividends names no root, but the chain has several underlyings: {some(roots)}. "
            "Add a column headed Root to the dividends."
        )
    schedules = {root: schedule_of(root, given) for root in roots}
    unlisted = [root or "the chain, which names no root" for root in roots if schedules[root] is None]
    if len(unlisted) == len(roots):
        raise Refusal(f"--dividends lists {some(given)}, and nothing for {some(unlisted)}.")
    if unlisted:
        job.note(f"--dividends lists nothing for {some(unlisted)}.")
    used = set()
    for e in expiries:
        due = sorted(
            (day, cash) for day, cash in schedules[e.root] or () if clock.date < day <= e.date and cash
        )
        if due:
            e.dividends = np.array([(min(clock.years(day, clock.close), e.years), cash) for day, cash in due])
            used.update(due)
        if (total := e.dividends[:, 1].sum()) > MOST_DIVIDENDS * (
            e.spot if e.spot > 0 else e.strip.strike[-1]
        ):
            raise Refusal(
                f"The dividends up to {e.name} come to {total:g}, over half the price of the stock. "
                "Check that --dividends gives cash a share, in the unit of the strikes."
            )
    if used:
        listed = some((f"{cash:g} on {day}" for day, cash in sorted(used)), 3)
        job.note(f"{counted(len(used), 'cash dividend')}, from --dividends: {listed}.")
    else:
        job.warn(
            f"no ex-date in --dividends falls after {clock.date} and by the last expiry, so none counts."
        )


def choose_exercise(quotes: Quotes, expiries: list[Expiry], job: Job) -> Flags:
    """Which options are priced as American. Only their expiries keep their cash dividends."""
    may_be_american: Flags = quotes.style != EUROPEAN
    if not may_be_american.any():
        job.note("These options are European" + (", so --american changes nothing." if job.american else "."))
    elif not job.american:
        subject = "Some of these options are" if (quotes.style == AMERICAN).any() else "These options may be"
        job.note(
            f"{subject} American, as US stock and ETF options are, but the vols treat them as European. "
            "--american allows for early exercise."
        )
    elif any(e.forward > 0 and not e.spot > 0 and may_be_american[e.rows].any() for e in expiries):
        raise Refusal(
            "Early exercise depends on the spot, and the file has none to use. Give --spot with --american."
        )
    else:
        rest = "" if may_be_american.all() else ", except for the options that are European"
        steady = "" if job.dividends else " Dividends are a steady yield, implied by each forward."
        job.note(f"Vols and deltas allow for early exercise{rest}.{steady}")
    american = may_be_american & job.american
    if job.dividends and not american.any():
        job.note("European vols rest on the forward, so --dividends serves only forwards from the spot.")
    for expiry in expiries:
        if not american[expiry.rows].any():
            expiry.dividends = NO_DIVIDENDS
        elif job.dividends:
            expiry.on_cash = True
    return american


def market_of(quotes: Quotes, expiries: list[Expiry], american: Flags) -> Market:
    spot, div_yield, years, rate = per_quote(expiries, ((*e.carry(), e.years, e.rate) for e in expiries)).T
    dividends = [(expiry.rows, expiry.dividends) for expiry in expiries if len(expiry.dividends)]
    return Market(spot, quotes.strike, years, rate, quotes.sign, div_yield, american, dividends)


def shift_forwards(quotes: Quotes, expiries: list[Expiry], american: Flags, job: Job) -> None:
    """Parity holds for European prices. So take the early exercise out of each pair, refit, and repeat."""
    moving = [(e, e.pairs) for e in expiries if e.forward_from == PARITY and american[e.rows].any()]
    if moving:
        job.note("Each parity forward is shifted to take early exercise out of its calls and puts.")
    before: dict[str, tuple[float, float]] = {}
    for number in range(SHIFT_ROUNDS):
        if not moving:
            break
        job.progress(f"Taking early exercise out of the forwards: round {number + 1}")
        price = np.full(len(quotes), np.nan)
        for expiry, pairs in moving:
            calls = expiry.rows.start + pairs.row
            price[calls], price[calls + 1] = pairs.call, pairs.put
        price = market_of(quotes, expiries, american).without_early_exercise(price)
        unsettled = []
        for expiry, pairs in moving:
            calls = expiry.rows.start + pairs.row
            european = pairs._replace(call=price[calls], put=price[calls + 1])
            gap = parity_forward(european, expiry.discount) - expiry.forward
            if math.isnan(gap):
                continue
            # The secant rule: a step closes only part of the gap, as early exercise moves with the forward.
            last_gap, last_step = before.get(expiry.name, (0.0, 0.0))
            step = gap * min(max(last_step / (last_gap - gap), 1), 4) if last_gap != gap else gap
            before[expiry.name] = gap, step
            expiry.forward, expiry.shift = expiry.forward + step, expiry.shift + step
            if abs(step) > SETTLED * expiry.forward * math.sqrt(expiry.years):
                unsettled.append((expiry, pairs))
        moving = unsettled
    borrows = [e.borrow for e in expiries if e.forward_from == PARITY and not math.isnan(e.borrow)]
    if borrows:
        job.note(
            f"Each expiry's borrow gives its calls and puts one vol; the median is {np.median(borrows):.2%}. "
            "It also takes up any error in the spot, the rate and the dividends."
        )
