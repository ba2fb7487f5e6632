"""Vols and deltas for many options at once, each by the function that suits its style and its dividends."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.formulas.dividends.price import div_delta
from bsxl.market.arrays import Flags, Floats, Ints
from bsxl.market.contracts import Style
from bsxl.notes import Progress
from bsxl.runtime.python import call

BATCH = 2_048  # options between reports of progress


class Task(NamedTuple):
    """The functions that find one thing. Those with a yield are quicker than the one with cash dividends."""

    name: str
    with_yield: Mapping[Style, Callable[..., Floats]]
    with_dividends: Callable[..., Floats]


VOLS = Task("vols", {"European": bsxl.iv_exact, "American": bsxl.american_iv}, bsxl.div_iv)
PRICES = Task("prices", {"European": bsxl.bs_exact, "American": bsxl.american_price}, bsxl.div_price)
DIV_DELTA = replace(FUNCTIONS["DIV_PRICE"], formula=div_delta)  # it is no worksheet function
DELTAS = Task(
    "deltas",
    {"European": bsxl.bs_delta, "American": lambda *option: bsxl.american_greeks(*option)[:, 1]},
    lambda *option: call(DIV_DELTA, (*option, None)),
)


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
        arguments = (price, self.spot, self.strike, self.years, self.rate)
        return self._run(VOLS, arguments, price > 0, progress)

    def price(self, vol: Floats) -> Floats:
        return self._run(PRICES, (self.spot, self.strike, self.years, self.rate, vol), vol >= 0)

    def delta(self, vol: Floats, progress: Progress = lambda _: None) -> Floats:
        return self._run(DELTAS, (self.spot, self.strike, self.years, self.rate, vol), vol >= 0, progress)

    def without_early_exercise(self, price: Floats) -> Floats:
        """What each option would cost at its own vol if it were European. NaN for one with no vol."""
        vol = self.implied_vol(np.where(self.american, price, np.nan))
        european = replace(self, american=np.zeros_like(self.american)).price(vol)
        return np.where(self.american, np.where(vol > 0, european, np.nan), price)

    def _run(
        self, task: Task, arguments: Sequence[Floats], wanted: Flags, progress: Progress = lambda _: None
    ) -> Floats:
        """NaN for the options not wanted. `arguments` are those that come before the kind."""
        wanted = wanted & (self.spot > 0) & (self.years > 0)
        found = np.full(len(wanted), np.nan)
        done, count = 0, int(wanted.sum())
        for rows, style, dividends in self._batches(wanted):
            progress(f"Solving for {task.name}: {done:,} of {count:,}")
            option = [values[rows] for values in (*arguments, self.sign)]
            if dividends is None:
                found[rows] = task.with_yield[style](*option, self.div_yield[rows])
            else:
                found[rows] = task.with_dividends(*option, dividends, style, self.div_yield[rows])
            done += len(rows)
        return found

    def _batches(self, wanted: Flags) -> Iterator[tuple[Ints, Style, Floats | None]]:
        """Rows that one call can serve, with their style and their dividends."""
        every, plain = np.arange(len(wanted)), np.ones(len(wanted), dtype=bool)
        groups: list[tuple[Ints, Floats | None]] = []
        for rows, table in self.dividends:
            groups.append((every[rows], table))
            plain[rows] = False
        styles: dict[Style, Flags] = {"European": wanted & ~self.american, "American": wanted & self.american}
        for group, dividends in [(every[plain], None), *groups]:
            for style, has_style in styles.items():
                todo = group[has_style[group]]
                for start in range(0, len(todo), BATCH):
                    yield todo[start : start + BATCH], style, dividends
