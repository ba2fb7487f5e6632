"""A chain's quotes, as one array a field."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import NamedTuple, Self

import numpy as np

from bsxl.market.arrays import Flags, Floats, Ints, Texts
from bsxl.market.clock import Clock
from bsxl.market.contracts import Style, exchange_of
from bsxl.market.exchanges import Exchange, common_exchange
from bsxl.market.underlying import Market

EUROPEAN, UNKNOWN, AMERICAN = -1, 0, 1
STYLE_CODES: dict[Style | None, int] = {"European": EUROPEAN, None: UNKNOWN, "American": AMERICAN}


@dataclass
class Quotes:
    """NaN stands for what the file does not say. Dates are day numbers, as `date.toordinal` gives them."""

    line: Ints
    root: Texts
    expiry: Floats
    strike: Floats
    sign: Ints  # +1 a call, -1 a put
    table: Ints  # quotes that the file sets out together, and that so are of one kind if it does not say
    bid: Floats
    ask: Floats
    price: Floats
    status: Texts  # why there is no price, or ""
    volume: Floats  # traded today, where the price is a last trade, a close or a settlement
    date: Floats
    days: Floats
    spot: Floats
    forward: Floats
    rate: Floats
    file_iv: Floats
    style: Ints
    crypto: Flags

    def __len__(self) -> int:
        return len(self.line)

    def take(self, which: Flags | Ints | slice) -> Self:
        return type(self)(**{field.name: getattr(self, field.name)[which] for field in fields(self)})

    @property
    def exchange(self) -> Exchange | None:
        """Where they all trade, if that is known."""
        listings = set(zip(self.root.tolist(), self.crypto.tolist(), strict=True))
        return common_exchange(exchange_of(root, on_coin=on_coin) for root, on_coin in listings)

    def one_sided_advice(self, given: Market) -> str:
        """The flags that calls or puts alone will need, so that one message can ask for them all."""
        if abs(self.sign.sum()) < len(self):
            return ""
        lacks = {
            "--spot": given.spot is None and np.isnan(self.spot).all() and np.isnan(self.forward).all(),
            "--rate": given.rate is None and np.isnan(self.rate).all(),
            "--div-yield": not given.has_dividends_settled and np.isnan(self.forward).all(),
        }
        flags = " and ".join(flag for flag, lacking in lacks.items() if lacking)
        return flags and f" With {'calls' if self.sign[0] > 0 else 'puts'} alone, it needs {flags}."

    def in_order(self) -> Self:
        """By root, expiry and strike, with each call before its put."""
        ranks = {root: rank for rank, root in enumerate(sorted(set(self.root)))}
        root = np.array([ranks[root] for root in self.root])
        return self.take(np.lexsort((-self.sign, self.strike, self.expiry, root)))


class Snapshot(NamedTuple):
    """A chain at one moment, as a reader gives it: each option once, and in order."""

    quotes: Quotes
    clock: Clock
    where: Callable[[int], str]  # a quote's `line`, as a message names it
