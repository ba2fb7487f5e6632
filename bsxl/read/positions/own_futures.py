"""Options on futures and on the VIX each follow their own month's future, which the file may not hold."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Collection, Sequence

from bsxl.formulas.smile.parity import forwards
from bsxl.market.clock import Clock
from bsxl.market.contracts import bare_root
from bsxl.notes import Notes
from bsxl.read.positions.holdings import Holding
from bsxl.words import some

MONTHLY = {"CL", "MCL", "QM", "NG", "RB", "HO"}  # their options expire in the month before the future's own
MOST_MONTHS_AHEAD = 2  # for the others: an option of April or May is on the future of June


def _may_underlie(future: Holding, expiry: dt.date) -> bool:
    it = future.instrument
    ahead = (it.month - expiry.month) % 12
    if future.expiry and not 0 <= (future.expiry - expiry).days < 365:
        return False
    if not ahead and not future.expiry and expiry.day > 21:  # by then that month's future has expired
        return False
    return ahead == 1 if it.root in MONTHLY else ahead <= MOST_MONTHS_AHEAD


def assign_futures(held: Sequence[Holding], given: Collection[str]) -> list[Holding]:
    """Give each such option its future, if it is held. The others are named for their expiry, and returned.

    `given` has the underlyings that the user has priced.
    """
    futures, expiries = defaultdict(list), defaultdict(set)
    for holding in held:
        if holding.instrument.kind == "future":
            futures[holding.instrument.root].append(holding)
        elif holding.is_option:
            expiries[holding.instrument.root].add(holding.expiry)
    alone = []
    for option in held:
        it, expiry = option.instrument, option.expiry
        if not (option.is_option and expiry):
            continue
        if bare_root(option.underlying) == "VIX":
            it.on_future, option.numbers["spot"] = True, math.nan  # a row shows the index, not the future
            own = [future for future in futures["VX"] if future.expiry == expiry]
        elif it.on_future and not it.month and futures[it.root] and not option.numbers["spot"] > 0:
            if option.underlying in given or f"/{option.underlying}" in given:
                continue
            # A future with no month can only be meant for them, if they all expire together.
            together = len(expiries[it.root]) == 1
            own = [
                f for f in futures[it.root] if (_may_underlie(f, expiry) if f.instrument.month else together)
            ]
        else:
            continue
        if len({future.underlying for future in own}) == 1:
            option.underlying, it.month = own[0].underlying, own[0].instrument.month
        else:
            option.underlying = f"{option.underlying} {expiry}"
            alone.append(option)
    return alone


def by_parity(options: Sequence[Holding], clock: Clock, rate: float, notes: Notes) -> dict[str, float]:
    """Each future's price, from the call and put of one strike that are nearest the money."""
    prices = {(o.underlying, o.strike, o.instrument.sign): o.price for o in options if not o.doubt}
    found: dict[str, tuple[float, float]] = {}
    for o in options:
        call, put = (prices.get((o.underlying, o.strike, sign)) for sign in (1, -1))
        if call and put and o.strike and o.expiry:
            discount = math.exp(-rate * clock.years(o.expiry, clock.close))
            estimate = abs(call - put), float(forwards(o.strike, call, put, discount))
            found[o.underlying] = min(found.get(o.underlying, estimate), estimate)
    futures = {name: price for name, (_, price) in found.items() if price > 0}
    if futures:
        listed = some(f"{name} at {price:.6g}" for name, price in futures.items())
        notes.note(f"Put-call parity gives the future behind {listed}.")
    return futures
