"""All that the workbook shows of a chain, worked out once in Python."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from bsxl.excel.model import Content
from bsxl.market.arrays import starts
from bsxl.market.chain.chain import Chain, Expiry
from bsxl.market.chain.richness import richness
from bsxl.market.chain.smile_figures import SmileFigures, smile_figures
from bsxl.market.chain.term_structure import term_structure
from bsxl.market.clock import moment
from bsxl.sheets.chain.common import AMERICAN, EUROPEAN
from bsxl.sheets.chain.quotes import Layout

FEATURED_YEARS = 30 / 365  # the month that the VIX measures
VALUES = "Values, as bsxl chain found them: no edit changes them."


class Results:
    def __init__(self, chain: Chain) -> None:
        quotes = chain.quotes
        self.chain = chain
        self.smiles = smile_figures(chain)
        self.richness = richness(chain, self.smiles)
        self.strike_row = np.cumsum(starts(quotes.root, quotes.expiry, quotes.strike)) - 1  # of each quote

        sizes = Counter(quotes.root[starts(self.strike_row)].tolist())
        self.by_root: dict[str, list[SmileFigures]] = {}  # the root with most strikes comes first
        for smile in sorted(self.smiles, key=lambda smile: -sizes[smile.expiry.root]):
            self.by_root.setdefault(smile.expiry.root, []).append(smile)
        self.term_structures = {root: term_structure(chain, own) for root, own in self.by_root.items()}
        self.main_smiles = next(iter(self.by_root.values()), [])
        self.featured = min(self.main_smiles, key=_from_featured_years, default=None)

        is_two_sided = (quotes.bid > 0) & (quotes.ask >= quotes.bid)
        is_mid = is_two_sided & np.isclose(quotes.price, (quotes.bid + quotes.ask) / 2, 1e-12, 0)
        self.has_own_price = (quotes.price > 0) & ~is_mid  # a last price, a close or a vendor's mark
        quoted = bool((quotes.ask > 0).any())
        priced = bool(self.has_own_price.any()) or not quoted
        self.layout = Layout(quoted, priced, trading=chain.clock.holidays is not None)

    @property
    def has_roots(self) -> bool:
        return any(expiry.root for expiry in self.chain.expiries)

    @property
    def now(self) -> float:
        clock = self.chain.clock
        return moment(clock.date, clock.time, clock.close)

    def ends(self, expiry: Expiry) -> float:
        """Its date as a sheet holds it, with a time of day if it settles at the open."""
        return moment(expiry.date, expiry.close, self.chain.clock.close)

    def style(self, expiry: Expiry) -> str:
        return AMERICAN if self.chain.options.american[expiry.rows].any() else EUROPEAN

    def strike_rows(self, expiry: Expiry) -> range:
        """Its rows of the sheet Strikes, counted from 0."""
        return range(self.strike_row[expiry.rows.start], self.strike_row[expiry.rows.stop - 1] + 1)


def _from_featured_years(smile: SmileFigures) -> float:
    return abs(smile.expiry.years - FEATURED_YEARS)


def cells(values: Iterable[Content]) -> list[Content]:
    """The values, with a blank for each NaN."""
    return [None if isinstance(value, float) and math.isnan(value) else value for value in values]
