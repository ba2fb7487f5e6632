"""The cash dividends that fall within each expiry's life."""

from collections.abc import Sequence

import numpy as np

from bsxl.files import Refusal
from bsxl.formulas.dividends.schedule import dividends_due
from bsxl.market.arrays import Floats
from bsxl.market.carry import NO_DIVIDENDS
from bsxl.market.chain.chain import Expiry
from bsxl.market.clock import Clock, moment
from bsxl.market.underlying import Dividend
from bsxl.notes import Notes
from bsxl.runtime.arguments import serial
from bsxl.words import counted, some

MOST_DIVIDENDS = 0.5  # of the spot


def _due(expiry: Expiry, schedule: Sequence[Dividend], clock: Clock) -> list[Dividend]:
    return [Dividend(day, cash) for day, cash in schedule if clock.date < day <= expiry.date and cash]


def dividends_of(expiry: Expiry, schedule: Sequence[Dividend], clock: Clock) -> Floats:
    """Years and amounts, for those that go ex after the quote date, up to and on the expiry's own day."""
    dated = np.array([(serial(day), cash) for day, cash in _due(expiry, schedule, clock)])
    today = moment(clock.date, clock.time, clock.close)
    return np.asarray(dividends_due(dated, expiry.years, today)) if len(dated) else NO_DIVIDENDS


def set_dividends(expiries: list[Expiry], clock: Clock, notes: Notes) -> None:
    """Give each expiry its share of the user's dividends."""
    if all(e.given.dividends is None for e in expiries):
        return
    if unlisted := sorted({e.root for e in expiries if e.given.dividends is None}):
        names = some(root or "the chain, which names no root" for root in unlisted)
        notes.note(f"--dividends lists nothing for {names}.")
    used = set()
    for e in expiries:
        e.dividends = dividends_of(e, e.given.dividends or (), clock)
        used.update(_due(e, e.given.dividends or (), clock))
        total, stock = e.dividends[:, 1].sum(), e.spot if e.spot > 0 else e.strip.strike[-1]
        if total > MOST_DIVIDENDS * stock:
            raise Refusal(
                f"The dividends up to {e.name} come to {total:g}, over half the price of the stock. "
                "Check that --dividends gives cash a share, in the unit of the strikes."
            )
    if used:
        listed = some((f"{cash:g} on {day}" for day, cash in sorted(used)), 3)
        notes.note(f"{counted(len(used), 'cash dividend')}, from --dividends: {listed}.")
    elif any(e.given.dividends for e in expiries):
        notes.warn(
            f"no ex-date in --dividends falls after {clock.date} and by the last expiry, so none counts."
        )
