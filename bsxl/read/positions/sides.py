"""Whether a row is long or short. Nothing is long by default when the row may say otherwise."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from bsxl.read.dates import fold
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.positions.columns import NAMING, column_name
from bsxl.read.positions.entries import Entry
from bsxl.read.positions.vocabulary import SIDE_IN_A_NAME, Words, read_words
from bsxl.read.table import cell_at

NO_SIDE_IN = ("symbol", "code", "underlying", "account", "currency", "unrelated")
RECEIVED = re.compile(r"\b(received|collected|credit)\b")
BOTH_WAYS = re.compile(r"paid|debit|buy|bought|long|bid|ask")
NO = ("n", "no", "false", "0")


class Side(NamedTuple):
    sign: int
    doubt: str = ""  # why the sign cannot be trusted, unless the row's profit confirms it


class _Cell(NamedTuple):
    place: str
    words: Words
    is_headed: bool  # its heading says that it gives the side or the kind


class Sides:
    """The sides of the rows of one table."""

    def __init__(self, entries: Sequence[Entry], numbers: Sequence[dict[str, float]]) -> None:
        self.header = header = entries[0].header
        of_role = header.sides[0].columns_of
        self.kinds, self.sides = of_role("kind"), of_role("side")
        self.is_signed = any(row["quantity"] < 0 or abs(row["short-quantity"]) > 0 for row in numbers)
        self.signs_its_prices = any(row["price"] < 0 for row in numbers) or any(
            min(costs) < 0 < max(costs)
            for costs in ([0, *(row[c] for row in numbers)] for c in ("cost", "total-cost"))
        )
        self.signs_its_values = any(row["value"] < 0 for row in numbers)
        held = [entry.row.cells for entry in entries if entry["quantity"]]
        ignored = {column for role in NO_SIDE_IN for column in of_role(role)} - {*self.kinds, *self.sides}
        self.texts = {
            column: {cell_at(cells, column) for cells in held}
            for column in range(len(header.headings))
            if column not in ignored
        }
        self.of_sides = {column for column, texts in self.texts.items() if _mostly_sides(texts)}

    def of(self, entry: Entry, numbers: dict[str, float], option_sign: int, is_owed: bool) -> Side:
        """`option_sign` is 0 unless the row is a call or a put. `is_owed` if its own value is below zero."""
        written = -1 if numbers["quantity"] < 0 else 1
        said: dict[int, str] = {-1: "its value"} if is_owed else {}
        for place, words, is_headed in self._cells(entry, option_sign):
            if words.kind and not option_sign:  # a strategy, such as a covered call, beside its stock
                words = words._replace(side=0)
            if words.is_unclear or words.kind * option_sign < 0:
                if is_headed or not self.is_signed:
                    return Side(written, f"{place} has a word that is not understood. {_REMEDY}")
            elif words.side and self.is_signed and not is_headed and words.side != written:
                return Side(written, f"its quantity and {place} give different sides")
            elif words.side:
                said[words.side] = place
        if written < 0 or "+" in entry["quantity"]:
            said[written] = "its quantity"
        if len(said) > 1:
            return Side(written, f"{said[1]} says long, but {said[-1]} says short")
        if said or self.is_signed:
            return Side(next(iter(said), 1))
        has_sides = option_sign and any(read_words(t).side > 0 for c in self.sides for t in self.texts[c])
        is_negative = any(numbers[role] < 0 for role in ("price", "cost", "total-cost"))
        has_signs = self.signs_its_prices and not self.signs_its_values and (option_sign or is_negative)
        if has_sides or has_signs or "activity" in self.header.columns:
            return Side(1, "it may be long or short. Put a minus before each quantity that is short")
        return Side(1)

    def _cells(self, entry: Entry, option_sign: int) -> Iterator[_Cell]:
        """All that may give the row's side: its cells, the headings of its figures, and the title above."""
        named = {self.header.columns.get(role): role for role in ("quantity", "description", "status")}
        for column, texts in self.texts.items():
            text, role = cell_at(entry.row.cells, column), named.get(column)
            place, words = column_name(self.header, column), read_words(text)
            heading = self.header.headings[column]
            if text and (
                texts - {""} == {"+", "-"}
                or (column in self.sides and text in ("1", "+1", "-1") and "-1" in texts)
            ):
                yield _Cell(place, Words(side=-1 if "-" in text else 1), is_headed=True)
            elif is_missing(text) or (fold(text) in NO and read_words(heading).side < 0):
                continue
            elif column in self.kinds:
                yield _Cell(place, read_words(text, names_a_kind=True), is_headed=True)
            elif role == "quantity":
                yield _Cell(place, Words(read_words(re.sub(r"[\d.,]+", " ", text)).side), is_headed=True)
            elif column in self.sides:
                yield _Cell(place, words, is_headed=not (words.is_unclear and "-" in entry["quantity"]))
            elif role == "status":  # Sold may be a short option, or a holding that is gone
                yield _Cell(place, Words(is_unclear=words.side < 0), is_headed=False)
            elif role == "description" and words.is_unclear:  # a fund may be called Short S&P 500
                continue
            elif column in self.of_sides or (len(text) > 1 and words.side < 0):
                yield _Cell(place, words, is_headed=False)
            elif option_sign and not self.is_signed and (number := read_number(text)) and number.value():
                yield _Cell(place, _by_heading(heading), is_headed=False)
        for role in NAMING if option_sign else ():
            if words_of_side := " ".join(SIDE_IN_A_NAME.findall(entry[role])):
                yield _Cell("its name", read_words(words_of_side), is_headed=role != "description")
        if not self.is_signed:
            if read_words(self.header.heading("quantity")).side < 0:
                yield _Cell("the header", Words(side=-1), is_headed=False)
            if (title := read_words(entry.title)).side < 0 and len(entry.title) > 1:
                yield _Cell("the title above it", title, is_headed=False)


_REMEDY = "Use words such as Long, Short, Call, Put, Stock and Future"


@lru_cache(maxsize=64)
def _by_heading(heading: str) -> Words:
    """A premium received is a short option's. A price sold at may be that, or a long one's way out."""
    if BOTH_WAYS.search(fold(heading)):
        return Words()
    if RECEIVED.search(fold(heading)):
        return Words(side=-1)
    return Words(is_unclear=read_words(heading).side < 0)


def _mostly_sides(texts: set[str]) -> bool:
    """Whether a column is one of buys and sells, whatever its heading. Lone letters must all be sides."""
    filled = [text for text in texts if not is_missing(text)]
    sides = [text for text in filled if read_words(text).side and not read_words(text).is_unclear]
    if all(len(text) == 1 for text in sides):
        return len(sides) == len(filled) and any(read_words(text).side < 0 for text in sides)
    return 2 * len(sides) >= len(filled)
