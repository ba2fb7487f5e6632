"""Whole columns of text as numbers and dates. What one cell leaves open, the others may settle."""

import datetime as dt
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from bsxl.files import Refusal
from bsxl.read.dates import ORDERS, Spelled
from bsxl.read.numbers import Number, marks_shown, read_number
from bsxl.read.reading import Reading
from bsxl.words import shown


class Notation:
    """One file's decimal mark and order of day and month. Each kind of table says where to look for them."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading

    def all_numbers(self) -> Iterable[str]:
        raise NotImplementedError

    def all_dates(self) -> Iterable[Spelled | None]:
        raise NotImplementedError

    def same_dates(self) -> Iterable[tuple[Spelled, Spelled]]:
        """Pairs that spell one day twice, as a column and a symbol may."""
        return ()

    def numbers(self, texts: Sequence[str], percent: bool = False) -> NDArray[np.float64]:
        """NaN where a cell holds no number."""
        readings = {text: read_number(text, percent) for text in dict.fromkeys(texts)}
        open_cases = [(text, number) for text, number in readings.items() if number and number.ambiguous]
        mark = self._decimal_mark(marks_shown(readings.values()), *open_cases[0]) if open_cases else "point"
        values = {text: number.value(mark) if number else np.nan for text, number in readings.items()}
        return np.array([values[text] for text in texts], dtype=float)

    def _decimal_mark(self, in_column: set[str], text: str, number: Number) -> str:
        if self.reading.decimal:
            return self.reading.decimal
        marks = in_column or self._marks_in_file
        if len(marks) != 1:
            raise Refusal(
                f"{shown(text)} could be {number.point:g} or {number.comma:g}, and the other numbers do not "
                "settle it. Name the decimal mark with --decimal point or --decimal comma."
            )
        return next(iter(marks))

    @cached_property
    def _marks_in_file(self) -> set[str]:
        return marks_shown(map(read_number, set(self.all_numbers())))

    def day(self, date: Spelled) -> dt.date:
        if len(set(date.readings)) == 1 and date.readings[0]:
            return date.readings[0]
        if not self._orders:
            raise Refusal(
                "The file writes some dates day first and some month first, so "
                f"{shown(date.text)} is in doubt. Write them all as 2025-12-19."
            )
        possible = {order: day for order in self._orders if (day := date.under(order))}
        if not possible:
            raise Refusal(f"{shown(date.text)} is no date under --date-order {self.reading.date_order}.")
        if len(set(possible.values())) > 1:
            choices = ", or ".join(f"{day} with --date-order {order}" for order, day in possible.items())
            raise Refusal(f"The date {shown(date.text)} is ambiguous: it is {choices}.")
        return next(iter(possible.values()))

    @cached_property
    def _orders(self) -> list[str]:
        """The orders of day, month and year that fit every date in the file."""
        if self.reading.date_order:
            return [self.reading.date_order]
        known = [date for date in set(self.all_dates()) if date]
        orders = [order for order in ORDERS if all(date.under(order) for date in known)]
        twice = set(self.same_dates())
        orders = [o for o in orders if all(a.under(o) == b.under(o) for a, b in twice)] or orders

        def span(order: str) -> dt.timedelta:
            days = [day for date in known if (day := date.under(order))]
            return max(days) - min(days)

        # 24/03/15 is seldom year first: suspect that only if it draws the file's dates closer together.
        if "ymd" in orders and len(orders) > 1 and span("ymd") >= min(map(span, orders[:-1])):
            orders.remove("ymd")
        return orders
