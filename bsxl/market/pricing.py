"""Vols and deltas for many options at once, each by the function that suits its style and its dividends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

import bsxl
from bsxl.market.arrays import Flags, Floats, Ints
from bsxl.notes import Progress

BATCH = 5_000  # options between reports of progress
USUAL_VOL = 0.3  # a price here tells a quote that is past a function's limits from one that is too low


@dataclass
class Options:
    """The arguments of the IV_ functions after the price, one entry an option.

    `dividends` pairs some options' rows with a table of years and amounts. Their yield is then the borrow.
    """

    spot: Floats
    strike: Floats
    years: Floats
    rate: Floats
    sign: Ints
    div_yield: Floats
    american: Flags
    dividends: Sequence[tuple[slice | Ints, Floats]] = ()

    def implied_vol(self, price: Floats, progress: Progress = lambda _: None) -> Floats:
        vol = np.full(len(price), np.nan)
        for i, style, cash in self._batches(price > 0, "vols", progress):
            terms = self.arguments(i)
            if cash is not None:
                vol[i] = bsxl.div_iv(price[i], *terms[:-1], cash, style, terms[-1])
            else:
                vol[i] = (bsxl.american_iv if style == "American" else bsxl.iv_exact)(price[i], *terms)
        return vol

    def price(self, vol: Floats) -> Floats:
        price = np.full(len(vol), np.nan)
        for i, style, cash in self._batches(vol >= 0):
            terms = self.with_vol(vol, i)
            if cash is not None:
                price[i] = bsxl.div_price(*terms[:-1], cash, style, terms[-1])
            else:
                price[i] = (bsxl.american_price if style == "American" else bsxl.bs_exact)(*terms)
        return price

    def greeks(self, vol: Floats, progress: Progress = lambda _: None) -> Floats:
        """The six columns of BS_GREEKS."""
        greeks = np.full((len(vol), 6), np.nan)
        for i, style, cash in self._batches(vol >= 0, "Greeks", progress):
            terms = self.with_vol(vol, i)
            if cash is not None:
                greeks[i] = bsxl.div_greeks(*terms[:-1], cash, style, terms[-1])
            else:
                greeks[i] = (bsxl.american_greeks if style == "American" else bsxl.bs_greeks)(*terms)
        return greeks

    def without_early_exercise(self, price: Floats) -> Floats:
        """What each option would cost at its own vol if it were European. One with no vol keeps its price."""
        vol = self.implied_vol(np.where(self.american, price, np.nan))
        european = replace(self, american=np.zeros_like(self.american)).price(vol)
        return np.where(vol > 0, european, price)

    def arguments(self, i: Ints | slice = slice(None)) -> tuple[Floats, Floats, Floats, Floats, Ints, Floats]:
        return self.spot[i], self.strike[i], self.years[i], self.rate[i], self.sign[i], self.div_yield[i]

    def with_vol(
        self, vol: Floats, i: Ints | slice = slice(None)
    ) -> tuple[Floats, Floats, Floats, Floats, Floats, Ints, Floats]:
        """The arguments of the BS_ functions."""
        return (
            self.spot[i],
            self.strike[i],
            self.years[i],
            self.rate[i],
            vol[i],
            self.sign[i],
            self.div_yield[i],
        )

    def _batches(
        self, wanted: Flags, what: str = "", progress: Progress = lambda _: None
    ) -> Iterator[tuple[Ints, str, Floats | None]]:
        """Rows that one call can serve, with their style and their dividends."""
        wanted = wanted & (self.spot > 0) & (self.years > 0)
        every, plain = np.arange(len(wanted)), np.ones(len(wanted), dtype=bool)
        groups: list[tuple[Ints, Floats | None]] = []
        for rows, table in self.dividends:
            groups.append((every[rows], table))
            plain[rows] = False
        done, count = 0, int(wanted.sum())
        for group, cash in [(every[plain], None), *groups]:
            for american, style in ((False, "European"), (True, "American")):
                todo = group[wanted[group] & (self.american[group] == american)]
                for start in range(0, len(todo), BATCH):
                    progress(f"Solving for {what}: {done + start:,} of {count:,}")
                    yield todo[start : start + BATCH], style, cash
                done += len(todo)
