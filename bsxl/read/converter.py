"""A table's columns as numbers and dates. What one cell leaves open, the others may settle."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Floats
from bsxl.read.dates import ORDERS, WrittenDate, read_date
from bsxl.read.numbers import Number, marks_shown, read_number
from bsxl.read.options import Options
from bsxl.read.table import Table
from bsxl.words import shown


@dataclass(frozen=True)
class Converter:
    """A file has one decimal mark, and one order of day and month. The fields say where to look for them."""

    table: Table
    options: Options
    number_roles: Sequence[str]
    date_roles: Sequence[str]
    title_dates: Sequence[WrittenDate] = ()
    symbol_expiries: Sequence[WrittenDate | None] = ()  # each record's, which its expiry column should match

    def numbers(self, texts: Sequence[str], percent: bool = False, small: bool = False) -> Floats:
        """NaN where a cell holds no number. If they are `small`, 1.906 is not taken for thousands."""
        readings = {text: read_number(text, percent) for text in dict.fromkeys(texts)}
        ambiguous = {text: number for text, number in readings.items() if number and number.ambiguous}
        mark = self._decimal_mark(readings.values(), ambiguous, small) if ambiguous else "point"
        values = {text: number.value(mark) if number else np.nan for text, number in readings.items()}
        return np.array([values[text] for text in texts], dtype=float)

    def dates(self, role: str) -> list[WrittenDate | None]:
        texts = self.table.column(role)
        dates = {text: read_date(text) for text in set(texts)}
        return [dates[text] for text in texts]

    def day(self, date: WrittenDate) -> dt.date:
        """The one day that a date can be in this file. If it can be several, it is refused."""
        if len(set(date.readings)) == 1 and date.readings[0]:
            return date.readings[0]
        if not self._orders:
            raise Refusal(
                "The file writes some dates day first and some month first, so "
                f"{shown(date.text)} is in doubt. Write them all as 2025-12-19."
            )
        possible = {order: day for order in self._orders if (day := date.under(order))}
        if not possible:
            raise Refusal(f"{shown(date.text)} is no date under --date-order {self.options.date_order}.")
        if len(set(possible.values())) > 1:
            choices = ", or ".join(f"{day} with --date-order {order}" for order, day in possible.items())
            raise Refusal(f"The date {shown(date.text)} is ambiguous: it is {choices}.")
        return next(iter(possible.values()))

    def day_numbers(self, dates: Sequence[WrittenDate | None]) -> Floats:
        """As `date.toordinal` gives them, and NaN for None."""
        distinct = {id(date): date for date in dates}  # far quicker than hashing them
        numbers = {key: self.day(date).toordinal() if date else np.nan for key, date in distinct.items()}
        return np.array([numbers[id(date)] for date in dates], dtype=float)

    def _decimal_mark(
        self, column: Iterable[Number | None], ambiguous: dict[str, Number], small: bool
    ) -> str:
        if self.options.decimal:
            return self.options.decimal
        marks = marks_shown(column) or self._marks_in_file
        if len(marks) == 1:
            return next(iter(marks))
        if small and all(abs(number.point) < 1000 for number in ambiguous.values()):
            return "point"
        text, number = next(iter(ambiguous.items()))
        raise Refusal(
            f"{shown(text)} could be {number.point:g} or {number.comma:g}, and the other numbers do not "
            "settle it. Name the decimal mark with --decimal point or --decimal comma."
        )

    @cached_property
    def _marks_in_file(self) -> set[str]:
        texts = {text for role in self.number_roles for text in self.table.column(role)}
        return marks_shown(map(read_number, texts))

    @cached_property
    def _orders(self) -> list[str]:
        """The orders of day, month and year that fit every date in the file."""
        if self.options.date_order:
            return [self.options.date_order]
        in_columns = (date for role in self.date_roles for date in self.dates(role))
        known = [date for date in {*in_columns, *self.title_dates, *self.symbol_expiries} if date]
        orders = [order for order in ORDERS if all(date.under(order) for date in known)]
        twice = {(a, b) for a, b in zip(self.dates("expiry"), self.symbol_expiries, strict=False) if a and b}
        orders = [o for o in orders if all(a.under(o) == b.under(o) for a, b in twice)] or orders

        def span(order: str) -> dt.timedelta:
            days = [day for date in known if (day := date.under(order))]
            return max(days) - min(days)

        # 24/03/15 is seldom year first: suspect that only if it draws the file's dates closer together.
        if "ymd" in orders and len(orders) > 1 and span("ymd") >= min(map(span, orders[:-1])):
            orders.remove("ymd")
        return orders
