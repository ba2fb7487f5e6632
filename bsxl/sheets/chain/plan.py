"""How each expiry goes into the workbook: with live formulas, or with its costly figures stored."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from bsxl.catalogue.smile import MOST_QUOTES as MOST_STRIKES
from bsxl.files import Refusal
from bsxl.formulas.smile.quotes import FEWEST
from bsxl.market.arrays import Ints, starts
from bsxl.market.chain.chain import Chain, Expiry
from bsxl.sheets.chain.steps import Place, placer
from bsxl.sheets.chain.strikes import AMERICAN, EUROPEAN, Pricing

MOST_QUOTES, MOST_EXPIRIES, MOST_DRAWN = 100_000, 1_000, 12
# What recalculation takes in IronCalc, the slowest engine that we test, in rough milliseconds.
BUDGET = 4_500
STORED_STRIKE, STORED_EXPIRY = 0.3, 5
LIVE_STRIKE, AMERICAN_STRIKE, LIVE_FIT, LIVE_CHARTS = 1.7, 200, 55, 100  # on top of those
ON_SUMMARY = ("check", "now", "div_yield", "all_rate", "all_spot")


@dataclass
class Part:
    """An expiry, and its place in the workbook."""

    number: int
    expiry: Expiry
    rows: range  # of the table of strikes
    spreads: bool  # its fit is given bid-ask spreads
    american: bool  # some of its options are priced so
    pricing: Pricing | None = None  # None where its vols are stored
    drawn: bool = False

    @property
    def may_fit(self) -> bool:
        return len(self.rows) >= FEWEST

    @property
    def place(self) -> Place:
        def rename(key: str) -> str:
            if key in ON_SUMMARY:
                return f"Summary!{key.removeprefix('all_')}"
            if key == "fit":
                return f"Workings!fit_{self.number}" if self.may_fit else "Workings!no_fit"
            return f"{key}_{self.number}" if "!" in key else f"Expiries!{key}_{self.number}"

        return placer(rename)


def strike_rows(chain: Chain) -> Ints:
    """Each quote's row in the table of strikes."""
    return np.cumsum(starts(chain.quotes.root, chain.quotes.expiry, chain.quotes.strike)) - 1


def plan(chain: Chain) -> list[Part]:
    """The busiest root's nearest expiries come first in line for live formulas."""
    row, parts = strike_rows(chain), []
    for number, expiry in enumerate(chain.expiries):
        i = expiry.rows
        spreads = (chain.ask_iv[i] > chain.bid_iv[i])[chain.in_fit[i] | (expiry.fit is None)].any()
        rows = range(row[i.start], row[i.stop - 1] + 1)
        parts.append(Part(number, expiry, rows, bool(spreads), bool(chain.options.american[i].any())))
    _check_size(chain, parts)
    fitted = [part for part in busiest_first(parts) if part.expiry.fit is not None]
    own = [part for part in fitted if part.expiry.root == fitted[0].expiry.root]
    for part in spread_out(own, MOST_DRAWN) + fitted[len(own) :][: max(MOST_DRAWN - len(own), 0)]:
        part.drawn = True
    room = BUDGET - STORED_STRIKE * parts[-1].rows.stop - STORED_EXPIRY * len(parts)
    for part in busiest_first(parts):
        cost = len(part.rows) * (AMERICAN_STRIKE if part.american else LIVE_STRIKE)
        cost += LIVE_FIT * part.may_fit + LIVE_CHARTS * part.drawn
        one_style = not part.american or chain.options.american[part.expiry.rows].all()
        if cost <= room and one_style and not len(part.expiry.dividends):
            room, part.pricing = room - cost, AMERICAN if part.american else EUROPEAN
    return parts


def busiest_first(parts: list[Part]) -> list[Part]:
    sizes: Counter[str] = Counter()
    for part in parts:
        sizes[part.expiry.root] += len(part.rows)
    return sorted(parts, key=lambda part: -sizes[part.expiry.root])


def spread_out(parts: list[Part], most: int) -> list[Part]:
    return [parts[round(i)] for i in np.linspace(0, len(parts) - 1, min(most, len(parts)))]


def _check_size(chain: Chain, parts: list[Part]) -> None:
    for most, count, what in (
        (MOST_QUOTES, len(chain.quotes), "quotes"),
        (MOST_EXPIRIES, len(parts), "expiries"),
        (MOST_STRIKES, max(len(part.rows) for part in parts), "strikes in one expiry"),
    ):
        if count > most:
            raise Refusal(
                f"A workbook takes up to {most:,} {what}, and this chain has {count:,}. "
                "Use --csv, or give a part of the chain, as with --expiry."
            )
