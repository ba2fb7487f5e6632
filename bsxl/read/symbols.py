"""What a contract's symbol says about it: root, expiry, strike and kind."""

import re
from functools import lru_cache
from typing import NamedTuple

from bsxl.market.contracts import Style
from bsxl.read import vendors
from bsxl.read.dates import MONTH, MONTHS, WrittenDate, find_date, fold, make_date
from bsxl.read.numbers import read_number

CALL_WORDS = {"c", "call", "calls", "ce", "ca", "kauf", "compra", "achat", "看涨", "认购", "買權"}
PUT_WORDS = {"p", "put", "puts", "pe", "pa", "verkauf", "venda", "venta", "vente", "看跌", "认沽", "賣權"}
STYLES: dict[str, Style] = {
    **dict.fromkeys(("a", "am", "amer", "american", "americano"), "American"),
    **dict.fromkeys(("e", "eu", "euro", "european", "europeu"), "European"),
}
STRIKE_TOLERANCE = 1e-3  # a symbol's strike and a column's may differ by this share, through rounding
SPACED_SYMBOLS = (vendors.Thinkorswim.SYMBOL, vendors.InteractiveBrokers.SYMBOL, vendors.Futu.SYMBOL)
UNSPACED_SYMBOLS = (vendors.TDAmeritrade.SYMBOL, vendors.NSE.SYMBOL)
# In "17 APR 25 2050 CALL", the strike may be 2050, or it may be 17 and the year 2050.
STRIKE_OR_YEAR = re.compile(rf"(?<![\d.])[0-3]?\d {MONTH} [0-3]\d (?:19|20)\d\d(?!\d|\.\d)")
YEAR_AND_MONTH = re.compile(rf"(?P<y>20\d\d)-?(?P<n>0[1-9]|1[0-2])|{MONTH}'?(?:20)?(?P<yy>\d\d)")
STRIKE_AND_KIND = re.compile(r"([\d.,]{1,20}) ?([cp]e?|call|put)", re.IGNORECASE)


class Contract(NamedTuple):
    root: str
    expiry: WrittenDate | None  # None if it names only a month
    strike: float
    sign: int
    venue: str = ""  # the one exchange whose quote it is
    crypto: bool = False
    month: tuple[int, int] | None = None  # with its year, where there is no day


def read_kind(text: str) -> int:
    """+1 if the words name a call, -1 if a put, and 0 if neither or both."""
    words = set(re.findall(r"[^\W\d_]+", fold(text)))
    return bool(words & CALL_WORDS) - bool(words & PUT_WORDS)


@lru_cache(maxsize=64)
def read_style(text: str) -> Style | None:
    return STYLES.get(fold(text).rstrip("."))


def split_strike(text: str) -> tuple[str, str]:
    """A strike, and the call or put that is sometimes written after it: 4,500.00C."""
    match = STRIKE_AND_KIND.fullmatch(text) if text[-1:].isalpha() else None
    return (match[1], match[2]) if match else (text, "")


@lru_cache(maxsize=4096)
def _expiry(year: str, month: str | int, day: str) -> WrittenDate | None:
    date = make_date(year, {"o": 10, "n": 11, "d": 12}.get(str(month), month), day)
    return WrittenDate(str(date), (date,) * 3) if date else None


def read_symbol(text: str) -> Contract | None:
    """The contract that a symbol or a description names, or None."""
    if not 9 <= len(text) <= 100:
        return None
    text = fold(text)
    venue, crypto = "", False
    if match := vendors.OCC.SYMBOL.fullmatch(text) or _other_spelling(text):
        expiry, sign = _expiry(match["y"], match["m"], match["d"]), 1 if match["kind"] == "c" else -1
    elif match := vendors.Cboe.SYMBOL.fullmatch(text):
        put, month = divmod(ord(match["letter"]) - ord("a"), 12)
        expiry, sign, venue = _expiry(match["y"], month + 1, match["d"]), 1 - 2 * put, match["venue"] or ""
    elif match := vendors.Deribit.SYMBOL.fullmatch(text):
        parts = re.findall("..", match["digits"]) if match["digits"] else match.group("y", "m", "d")
        expiry, sign, crypto = _expiry(*parts), read_kind(match["kind"]), True
    else:
        return _read_description(text) or _read_monthly(text)
    digits = match["strike"]
    strike = int(digits) / 1000 if len(digits) == 8 and digits.isdigit() else float(digits)
    return Contract(match["root"].upper(), expiry, strike, sign, venue, crypto) if expiry else None


def _other_spelling(text: str) -> re.Match[str] | None:
    forms = SPACED_SYMBOLS if " " in text else UNSPACED_SYMBOLS
    return next(filter(None, (form.fullmatch(text) for form in forms)), None)


def read_short_symbol(text: str) -> str:
    """The root of a symbol that names only a part of its contract; or ""."""
    match = vendors.Bloomberg.SHORT_SYMBOL.fullmatch(fold(text[:100])) if " " in text else None
    return match[1].upper() if match else ""


def _read_description(text: str) -> Contract | None:
    """AAPL 12/19/2025 200.00 C, AAPL Dec19'25 200 Call, SPX US 12/19/25 C4500 Index and the like."""
    text = vendors.InteractiveBrokers.TRADING_CLASS.sub("", text)
    text = vendors.Webull.MULTIPLIER_LAST.sub(r"\1", text)
    text = re.sub(r"^(call|put) ([a-z.]{1,6}) (?=\d\d?/)", r"\2 \1 ", text)  # CALL XYZ 04/17/25 105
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


def _read_monthly(text: str) -> Contract | None:
    """A root, and then a kind, a month and a strike in any order: KOSPI200 C 202504 330.0."""
    root, *words = text.split()
    months = [match for word in words if (match := YEAR_AND_MONTH.fullmatch(word))]
    strikes = [
        number for word in words if not YEAR_AND_MONTH.fullmatch(word) and (number := read_number(word))
    ]
    signs = [sign for word in words if word.isalpha() and (sign := read_kind(word))]
    if len(words) != 3 or not len(months) == len(strikes) == len(signs) == 1:
        return None
    [named] = months
    month = (
        (int(named["y"]), int(named["n"])) if named["y"] else (2000 + int(named["yy"]), MONTHS[named["m"]])
    )
    return Contract(root.upper(), None, strikes[0].value(), signs[0], month=month)
