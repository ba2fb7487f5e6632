"""Sharing a header's columns between the one or two quotes of each row, by headings and values together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from bsxl.files import Refusal
from bsxl.read.cells import Test, is_number, share
from bsxl.read.chain.columns import CHOSEN, ONE_SIDED, PRICES, ROLES, Meaning, Meanings
from bsxl.read.dates import read_date
from bsxl.read.headings import words_of
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.scanner import Cells
from bsxl.read.symbols import read_kind, read_symbol, split_strike
from bsxl.read.table import Header, Side, cell_at
from bsxl.words import shown, some

TESTS: dict[str, Test] = dict.fromkeys(
    (*PRICES, "days", "spot", "forward", "rate", "iv", "volume"), is_number
)
TESTS |= {"expiry": read_date, "date": read_date, "kind": read_kind, "symbol": read_symbol}
TESTS |= {"strike": lambda cell: read_number(split_strike(cell)[0]), "bid_ask": re.compile(r"\d").search}
# Added to the rank of a heading whose column is empty, or holds something else
EMPTY, CONTRADICTED = 500, 1000

# Words in the heading of a column of dates. "Last trade" may be the option's last day, or its latest trade.
EXPIRES = re.compile(
    r"expir|^(dte|days|days left)$|matur|verfall|venc|delist|last trading day|到期|最后交易日"
)
MAY_EXPIRE = re.compile(r"last ?trad|\bend|final|exercise|行权日")
NOT_THE_OPTIONS = re.compile(r"underl|fut|div")

Ranked = dict[tuple[str, int], list[int]]  # the best columns for each role and sign


class _Sample:
    """A header, and the first rows below it."""

    def __init__(self, headings: Cells, sample: Sequence[Cells]) -> None:
        self.headings = headings
        self.cells = [[cell_at(row, i) for row in sample] for i in range(len(headings))]
        self.fit = cache(self._fit)

    def _fit(self, role: str, column: int) -> float | None:
        return share(TESTS[role], set(self.cells[column])) if role in TESTS else 1.0

    def holds(self, role: str, columns: list[int]) -> bool:
        return any((self.fit(role, column) or 0) >= 0.5 for column in columns)

    def is_steady(self, column: int) -> bool:
        """Whether a column repeats itself, as the underlying's price does and an option's does not."""
        filled = [cell for cell in self.cells[column] if not is_missing(cell)]
        return len(filled) > 3 and len(set(filled)) <= len(filled) / 4

    def is_fixed(self, column: int) -> bool:
        """Whether every row has the same sizable number, as where "Close" is the underlying's."""
        cells = self.cells[column]
        number = read_number(cells[0]) if len(cells) >= 8 and len(set(cells)) == 1 else None
        return bool(number and number.value() > 1)

    def days(self, column: int) -> list[float | None]:
        """Dates as day numbers, where they are clear, and whole numbers as they are."""
        cells = self.cells[column]
        dates = {cell: date.readings for cell in set(cells) if (date := read_date(cell))}
        days = {cell: day.toordinal() for cell, ways in dates.items() if (day := ways[1] or ways[0])}
        return [days.get(cell) or (int(cell) if re.fullmatch("[0-9]{1,4}", cell) else None) for cell in cells]


def find_layout(
    headings: Cells, found: Meanings, sample: Sequence[Cells], chosen: set[str], where: str
) -> Header | None:
    """None if the headings are at odds and no options stand below them, as in a history of prices."""
    values = _Sample(headings, sample)
    best = _best_columns(found, values)
    if not _price_columns(best)[1]:
        return None
    _find_by_values(best, found, values, chosen)
    confirmed = any(values.holds(role, best[role, s]) for role, s in best if role in ("strike", "symbol"))

    main, priced = _price_columns(best)
    first = {sign: min(c[0] for (_, s), c in best.items() if s == sign) for _, sign in best if sign}
    signs = sorted(first, key=lambda sign: first[sign])
    if len(priced) > 2 or (len(priced) == 2 and len(signs) < 2 and len(best.get(("kind", 0), [])) == 1):
        if sample and not confirmed:
            return None
        real = [column for column in priced if values.holds(main, [column])]
        if 0 < len(real) < len(priced):
            found = [() if i in priced and i not in real else ms for i, ms in enumerate(found)]
            return find_layout(headings, found, sample, chosen, where)
        raise Refusal(
            f"On {where}, columns {some(f'{c + 1} ({shown(headings[c])})' for c in sorted(priced))} all look "
            f"like the {main}. Choose the option's by its number, as in --column {main}={min(priced) + 1}, "
            f"or with --column call-{main}=NUMBER --column put-{main}=NUMBER."
        )
    if len(priced) == 1:
        signs = [next(sign for sign in (0, 1, -1) if (main, sign) in best)]
    elif len(signs) == 1:
        on_the_left = first[signs[0]] <= min(priced)
        signs = [signs[0], -signs[0]] if on_the_left else [-signs[0], signs[0]]

    sides = []
    for place, sign in enumerate(signs or [0, 0]):
        columns = {}
        for role in ROLES:
            plain = best.get((role, 0), [])
            if sign and (role, sign) in best:
                columns[role] = best[role, sign][0]
            elif len(plain) == len(priced) == 2:
                columns[role] = plain[place]
            elif plain and (len(priced) == 1 or role not in ONE_SIDED or (sign and (role, -sign) in best)):
                columns[role] = plain[0]
        sides.append(Side(columns, sign))
    return Header(tuple(headings), tuple(sides), confirmed=confirmed)


def _best_columns(found: Meanings, values: _Sample) -> Ranked:
    """Of the headings that name a role, the surest whose values bear it out."""
    alike: dict[Meaning, list[int]] = defaultdict(list)
    for column, meanings in enumerate(found):
        if {"spot", "price"} == {meaning.role for meaning in meanings}:  # "Current Price"
            meanings = tuple(m for m in meanings if (m.role == "spot") == values.is_steady(column))
        for meaning in meanings:
            alike[meaning].append(column)
    prices = [meaning for meaning in alike if meaning.role in PRICES and meaning.rank != CHOSEN]
    fixed = [m for m in prices if m.role not in ("bid", "ask") and all(map(values.is_fixed, alike[m]))]
    for meaning in fixed if len(fixed) < len(prices) else ():
        del alike[meaning]

    def adjusted_rank(meaning: Meaning) -> int:
        role, columns = meaning.role, alike[meaning]
        if meaning.rank == CHOSEN or values.holds(role, columns):
            return meaning.rank
        return meaning.rank + (EMPTY if all(values.fit(role, c) is None for c in columns) else CONTRADICTED)

    return {(m.role, m.sign): alike[m] for m in sorted(alike, key=adjusted_rank, reverse=True)}


def _price_columns(best: Ranked) -> tuple[str, list[int]]:
    """The best kind of price that the header has, and its columns: one for each quote of a row."""
    main = next((role for role in PRICES if any((role, sign) in best for sign in (0, 1, -1))), "price")
    return main, [column for sign in (0, 1, -1) for column in best.get((main, sign), [])]


def _find_by_values(best: Ranked, found: Meanings, values: _Sample, chosen: set[str]) -> None:
    """Where no heading leads to symbols, kinds or expiries, look for them under the others."""
    columns = [i for i, meanings in enumerate(found[:100]) if all(m.rank != CHOSEN for m in meanings)]

    def wanted(role: str) -> bool:
        return role not in chosen and not any(values.holds(r, best[r, s]) for r, s in best if r == role)

    one_sided = len(_price_columns(best)[1]) == 1
    if one_sided and wanted("symbol") and (fits := [i for i in columns if values.holds("symbol", [i])]):
        best["symbol", 0] = fits[:1]
    if one_sided and wanted("kind") and (fits := [i for i in columns if _holds_kinds(values.cells[i])]):
        best["kind", 0] = fits[:1]
    if wanted("expiry") and not any(values.holds(r, best[r, s]) for r, s in best if r == "symbol"):
        today = best.get(("date", 0), [])[:1]
        counts = [i for i in columns if {m.role for m in found[i]} & {"days", "expiry"}]
        fits = [i for i in columns if i not in today and _holds_expiries(values, i, today, counts)]
        if len({tuple(values.cells[i]) for i in fits}) == 1:
            best["expiry", 0] = fits[:1]


def _holds_kinds(cells: list[str]) -> bool:
    words = {cell.lower() for cell in cells if not is_missing(cell)}
    if not 0 < len(words) <= 4 or not all(len(word) <= 12 and read_kind(word) for word in words):
        return False
    return len(set(map(read_kind, words))) == 2 or words <= {"call", "put", "calls", "puts"}


def _holds_expiries(values: _Sample, column: int, today: list[int], counts: list[int]) -> bool:
    heading = " ".join(words_of(values.headings[column]))
    sure, maybe = EXPIRES.search(heading), MAY_EXPIRE.search(heading)
    if not (sure or maybe) or NOT_THE_OPTIONS.search(heading) or not values.holds("expiry", [column]):
        return False

    def gaps(other: int) -> list[float]:
        pairs = zip(values.days(column), values.days(other), strict=True)
        return [a - b for a, b in pairs if a is not None and b is not None]

    # A trade is never later than the quotes, and days left run from one day to every expiry.
    later = any(ahead and min(ahead) >= 0 and max(ahead) > 1 for ahead in map(gaps, today))
    counted = len(set(values.days(column)) - {None}) > 1 and any(len(set(gaps(i))) == 1 for i in counts)
    return bool(sure or later or counted)
