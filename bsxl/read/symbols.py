"""What a contract's symbol says about it: root, expiry, strike and kind."""

import re
from functools import lru_cache
from typing import NamedTuple

from bsxl.read.dates import MONTH, Spelled, find_date, fold, make_date
from bsxl.read.numbers import read_number

CALL_WORDS = {"c", "call", "calls", "ce", "ca", "kauf", "compra", "achat", "看涨", "认购", "買權"}
PUT_WORDS = {"p", "put", "puts", "pe", "pa", "verkauf", "venda", "venta", "vente", "看跌", "认沽", "賣權"}
STRIKE = r"(?P<strike>\d{1,9}(?:\.\d{1,6})?)"
ROOT = r"(?P<root>[a-z][a-z\d./]{0,7}?)"
YMD = r"(?P<y>\d\d)(?P<m>\d\d)(?P<d>\d\d)"
# SPXW220207C02400000, padded or behind a prefix, and brokers' short form of it, .SPY231215C437.5
OCC = re.compile(
    rf"(?:o:|us\.|[-+.$^@])?{ROOT}[- ]*(?:20)?{YMD}(?P<kind>[cp]){STRIKE}(?:\.[a-z]+)?", re.ASCII
)
# SPY_121523C437
MONTH_FIRST = re.compile(rf"{ROOT}_(?P<m>\d\d)(?P<d>\d\d)(?P<y>\d\d)(?P<kind>[cp]){STRIKE}", re.ASCII)
# NIFTY2531322000PE, where the month is one of 1 to 9, O, N and D
SHORT_MONTH = re.compile(
    rf"(?P<root>[a-z]{{3,10}})(?P<y>\d\d)(?P<m>[1-9ond])(?P<d>\d\d){STRIKE}(?P<kind>[cp])e", re.ASCII
)
# 16 Nov 110.00 (AAPL1618K110-E): months A to L are calls and M to X puts; -E is one exchange's quote
MONTH_LETTER = re.compile(
    rf"(?:[^(]*\()?{ROOT}(?P<y>\d\d)(?P<d>\d\d)(?P<letter>[a-x]){STRIKE}(?:-(?P<venue>\w+))?\)?", re.ASCII
)
# BTC-26DEC25-120000-C and BTC-USD-251226-120000-C
CRYPTO = re.compile(
    r"(?P<root>[a-z_]{2,12}(?:-usd[ct]?)?)-(?:(?P<d>\d\d?)(?P<m>[a-z]{3})(?P<y>\d\d)|(?P<digits>\d{6}))"
    rf"-{STRIKE}-(?P<kind>[cp])(?:-usd[ct])?",
    re.ASCII,
)

# SPY 100 (Weeklys) 15 DEC 23 437 CALL, where 100 is the contract's size
SIZED = re.compile(
    rf"{ROOT} 100 (?:\(\w+\) )?(?P<d>\d\d?) {MONTH} (?P<y>\d\d) {STRIKE} (?P<kind>[cp])(?:all|ut)", re.ASCII
)
# RUT 17APR25 2050 P and MSFT 270617 390.00C
COMPACT = re.compile(
    rf"{ROOT} (?P<d>\d\d?)(?P<m>[a-z]{{3}})(?P<y>\d\d) {STRIKE} ?(?P<kind>[cp])(?:all|ut|e)?", re.ASCII
)
KIND_LAST = re.compile(rf"{ROOT} {YMD} {STRIKE} ?(?P<kind>[cp])(?:all|ut)?", re.ASCII)
# In "17 APR 25 2050 CALL", the strike may be 2050, or it may be 17 and the year 2050.
STRIKE_OR_YEAR = re.compile(rf"(?<![\d.])[0-3]?\d {MONTH} [0-3]\d (?:19|20)\d\d(?!\d|\.\d)")
# 9901 3 C190 and SPX US 3 P4500 Index leave out the day; SPXW 10/16/26 C is cut to a column's width
SHORT = re.compile(rf"([a-z\d][a-z\d./]{{0,9}}) (?:.*?\b[cp]{STRIKE}(?: [a-z]+)?|\d\d?/\d\d?/.*)", re.ASCII)
STRIKE_AND_KIND = re.compile(r"([\d.,]{1,20}) ?([cp]e?|call|put)", re.IGNORECASE)


class Contract(NamedTuple):
    root: str
    expiry: Spelled
    strike: float
    sign: int
    venue: str = ""
    crypto: bool = False


def read_kind(text: str) -> int:
    """+1 if the words name a call, -1 if a put, and 0 if neither or both."""
    words = set(re.findall(r"[^\W\d_]+", fold(text)))
    return bool(words & CALL_WORDS) - bool(words & PUT_WORDS)


def split_strike(text: str) -> tuple[str, str]:
    """A strike, and the call or put that is sometimes written after it: 4,500.00C."""
    match = STRIKE_AND_KIND.fullmatch(text) if text[-1:].isalpha() else None
    return (match[1], match[2]) if match else (text, "")


@lru_cache(maxsize=4096)
def _expiry(year: str, month: str | int, day: str) -> Spelled | None:
    date = make_date(year, {"o": 10, "n": 11, "d": 12}.get(str(month), month), day)
    return Spelled(str(date), (date,) * 3) if date else None


def read_symbol(text: str) -> Contract | None:
    """The contract that a symbol or a description names in full, or None."""
    if not 9 <= len(text) <= 100:
        return None
    text = fold(text)
    venue, crypto = "", False
    if match := OCC.fullmatch(text) or _other_spelling(text):
        expiry, sign = _expiry(match["y"], match["m"], match["d"]), 1 if match["kind"] == "c" else -1
    elif match := MONTH_LETTER.fullmatch(text):
        put, month = divmod(ord(match["letter"]) - ord("a"), 12)
        expiry, sign, venue = _expiry(match["y"], month + 1, match["d"]), 1 - 2 * put, match["venue"] or ""
    elif match := CRYPTO.fullmatch(text):
        parts = re.findall("..", match["digits"]) if match["digits"] else match.group("y", "m", "d")
        expiry, sign, crypto = _expiry(*parts), read_kind(match["kind"]), True
    else:
        return _read_description(text)
    digits = match["strike"]
    strike = int(digits) / 1000 if len(digits) == 8 and digits.isdigit() else float(digits)
    return Contract(match["root"].upper(), expiry, strike, sign, venue, crypto) if expiry else None


def _other_spelling(text: str) -> re.Match[str] | None:
    forms = (SIZED, COMPACT, KIND_LAST) if " " in text else (MONTH_FIRST, SHORT_MONTH)
    return next(filter(None, (form.fullmatch(text) for form in forms)), None)


def read_short_symbol(text: str) -> str:
    """The root of a symbol that names only a part of its contract; or ""."""
    match = SHORT.fullmatch(fold(text[:100])) if " " in text else None
    return match[1].upper() if match else ""


def _read_description(text: str) -> Contract | None:
    """AAPL 12/19/2025 200.00 C, AAPL Dec19'25 200 Call, SPX US 12/19/25 C4500 Index and the like."""
    text = re.sub(r"\([a-z]\w*\)", "", text)  # a trading class, such as (EW3)
    text = re.sub(r"(\$.* (?:call|put)) 100$", r"\1", text)  # the contract's size, after a strike in dollars
    text = re.sub(r"^(call|put) ([a-z.]{1,6}) (?=\d\d?/)", r"\2 \1 ", text)
    expiry = find_date(text)
    if not expiry or STRIKE_OR_YEAR.search(text):
        return None
    root = re.match(r"(?!call\b|put\b)[.$^]?([a-z][a-z\d./]*)", expiry.before)
    rest = f"{expiry.before[root.end() if root else 0 :]} {expiry.after}"
    numbers = [read_number(digits) for digits in re.findall(r"\d(?:[\d.,]*\d)?", rest)]
    sign = read_kind(rest)
    if len(numbers) != 1 or not numbers[0] or not sign:
        return None
    return Contract(root[1].upper() if root else "", expiry, numbers[0].value(), sign)
