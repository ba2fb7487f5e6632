"""Numbers as people write them: 1,234.5 and 1.234,5, 1,11,423, $ 0.05, (3.2), 21%."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

MOST_BARE_RATE = 0.25  # above this, a rate with no % sign is more likely a percentage
MISSING = {"", ".", "n/a", "na", "n.a.", "#n/a", "<na>", "nan", "nat"}
MISSING |= {"null", "none", "nil", "<empty>", "\\n"}
CURRENCY = r"(?:(?:US|HK|[ACR])?[$€£¥₹₩]|USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|HKD|BRL|SEK|Rs\.?|kr\.?)"
# A trailing a, b or s marks an ask, a bid or a settlement; a leading c marks a close.
DECORATED = re.compile(
    rf"(?P<before>[-+(]?) ?(?:{CURRENCY}|c)? ?(?P<inside>[-+(]?)(?P<digits>[\d.,' ]*\d[.,]?)"
    rf"(?P<power>e[-+]?\d{{1,3}})? ?(?P<percent>%?)(?:{CURRENCY}|[abs])? ?(?P<after>[-)]?)",
    re.IGNORECASE | re.ASCII,
)
PLAIN = re.compile(r"\d{1,15}(?:\.(?:\d{1,2}|\d{4,20}))?", re.ASCII)
WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?")
WITH_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?")


class Number(NamedTuple):
    """A cell's value under each decimal mark, NaN where that mark cannot explain it."""

    point: float
    comma: float

    @property
    def ambiguous(self) -> bool:
        return abs(self.point - self.comma) > 0

    def value(self, mark: str = "point") -> float:
        first, second = (self.point, self.comma) if mark == "point" else (self.comma, self.point)
        return second if math.isnan(first) else first


def is_missing(text: str) -> bool:
    """Whether a cell is one of the usual ways to say that there is no value."""
    return text.lower().strip("-–—−$€£? ") in MISSING


def read_number(text: str, percent: bool = False) -> Number | None:
    """The readings of a cell, or None if it is no number. A % sign is allowed only with `percent`."""
    if PLAIN.fullmatch(text):
        return Number(float(text), math.nan if "." in text else float(text))
    if len(text) > 60:
        return None
    match = DECORATED.fullmatch(
        re.sub("[−–—‐‑‒]", "-", unicodedata.normalize("NFKC", text)).replace("’", "'").strip()
    )
    if not match or (match["percent"] and not percent):
        return None
    digits, power = match["digits"].strip(), match["power"] or ""
    sign = "-" if {"-", "("} & {match["before"], match["inside"], match["after"]} else ""

    def reading(form: re.Pattern[str], mark: str) -> float:
        if not form.fullmatch(digits):
            return math.nan
        value = float(sign + re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".") + power)
        return math.nan if abs(value) > 1e20 else value / 100 if match["percent"] else value

    number = Number(reading(WITH_POINT, "."), reading(WITH_COMMA, ","))
    if power and number.ambiguous:  # nobody groups thousands before an exponent
        return Number(number.point, math.nan) if "." in digits else Number(math.nan, number.comma)
    return None if math.isnan(number.value()) else number


def marks_shown(numbers: Iterable[Number | None]) -> set[str]:
    """The decimal marks proved by those numbers that only one mark explains."""
    return {
        "point" if math.isnan(number.comma) else "comma"
        for number in numbers
        if number and (math.isnan(number.point) or math.isnan(number.comma))
    }
