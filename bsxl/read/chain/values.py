"""A scanned chain's columns as numbers, dates and contracts."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from bsxl.market.arrays import Flags, Floats
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.job import Job
from bsxl.read.chain.scanned import Scan
from bsxl.read.dates import Spelled, read_date
from bsxl.read.notation import Notation
from bsxl.read.numbers import is_missing
from bsxl.read.symbols import Contract, read_symbol


class Values(Notation):
    def __init__(self, scan: Scan, job: Job) -> None:
        super().__init__(job)
        self.scan, self.job = scan, job

    def all_numbers(self) -> Iterable[str]:
        return (text for role in ("strike", *PRICES) for text in self.scan.column(role))

    def all_dates(self) -> Iterable[Spelled | None]:
        in_symbols = (contract.expiry for contract in self.contracts if contract)
        return {*self.spelled("expiry"), *self.spelled("date"), *self.scan.titles.dates, *in_symbols}

    def same_dates(self) -> Iterable[tuple[Spelled, Spelled]]:
        return ((e, c.expiry) for e, c in zip(self.spelled("expiry"), self.contracts, strict=True) if e and c)

    @staticmethod
    def unreadable(texts: Sequence[str], values: Floats) -> Flags:
        flags = np.zeros(len(texts), dtype=bool)
        for i in np.flatnonzero(np.isnan(values)).tolist():
            flags[i] = texts[i] != "" and not is_missing(texts[i])
        return flags

    @cached_property
    def contracts(self) -> list[Contract | None]:
        return [read_symbol(text) for text in self.scan.column("symbol")]

    def spelled(self, role: str) -> list[Spelled | None]:
        texts = self.scan.column(role)
        dates = {text: read_date(text) for text in set(texts)}
        return [dates[text] for text in texts]

    def day_numbers(self, dates: Sequence[Spelled | None]) -> Floats:
        days = {id(date): date for date in dates}
        numbers = {key: self.day(date).toordinal() if date else np.nan for key, date in days.items()}
        return np.array([numbers[id(date)] for date in dates], dtype=float)
