"""What an entry holds, by its symbol, its description and its other columns."""

import re
from dataclasses import dataclass
from typing import Literal

from bsxl.market.contracts import FUTURES
from bsxl.read.dates import MONTH, MONTHS, WrittenDate, find_date, fold, read_date
from bsxl.read.numbers import read_number
from bsxl.read.positions.columns import NAMING
from bsxl.read.positions.entries import PRIVATE, Entry
from bsxl.read.symbols import Contract, read_kind, read_symbol, split_strike
from bsxl.read.vendors import Fidelity, InteractiveBrokers, Tastytrade, Thinkorswim
from bsxl.words import plain_name

EXCHANGE = (
    "(?:NYSE|NASDAQ|ARCA|NYSEARCA|AMEX|BATS|PINK|XNAS|XNYS|ARCX|TSE|TSX|LSE|LSEETF|IBIS2?|AEB|SEHK|ASX)"
)
TICKER = re.compile(
    rf"(?:{EXCHANGE}:|US\.)?[$^.]?([A-Z\d][A-Z\d&./-]{{0,11}}?(?: [A-Z])?)(?:\.US| [A-Z]{{2}})?"
    rf"(?:[ :](?:EQUITY|INDEX|{EXCHANGE})(?:\.\w+)?)?"
)
TICKER_FIRST = re.compile(r"(?!CALL|PUT)([A-Z]{1,6})(?:#| +\d{6})")  # of a symbol that is otherwise unknown
CUSIP = re.compile(r"\d{3}[A-Z\d]{5}\d")
MONTH_CODES = "FGHJKMNQUVXZ"
CODED_FUTURE = re.compile(rf"[/@]?([A-Z\d]{{1,4}}?)([{MONTH_CODES}])(\d\d?)(?::\w+)?")  # /MESH5, ESZ25
SLASHED_ROOT = re.compile(r"/([A-Z\d]{1,4})(?::\w+)?")
CURRENCIES = {"USD", "EUR", "GBP", "CHF", "JPY", "CAD", "AUD", "HKD", "SGD", "INR", "CNH", "SEK", "NOK"}
TOTAL = re.compile(
    r"^(account |grand |sub-?|overall |net )?totals?\b(?! (se|return|stock|bond))|\btotals?:?$|^overall\b"
)
CASH = re.compile(
    r"^cash( (&|and|bal|inv|res|sweep).*)?$|money market|\bsweep\b|^pending\b|^(futures|core) cash"
)
BOND = re.compile(r"\bbonds?\b|fixed income|\bbills?\b|\bcds?\b")
COUPON = re.compile(r"\d ?%.*\d\d/\d\d|\bGovt (Note|Bond|Bill)\b")
CLOSED = re.compile(r"closed|expired|assigned|exercised|cancell?ed")
Kind = Literal["option", "stock", "future", "index", "unnamed", "other"]


@dataclass
class Instrument:
    kind: Kind
    root: str = ""  # "" where it is that of the rows above
    sign: int = 0
    strike: float | None = None  # from a symbol; a column's is converted later
    expiry: WrittenDate | None = None
    multiplier: float | None = None
    month: int = 0  # of a future, or of the future under an option
    on_future: bool = False
    pm_settled: bool = False  # a weekly or quarterly option, on an index whose monthlies end at the open
    contract: Contract | None = None
    reason: str = ""  # why it is "other"
    harmless: bool = False

    @property
    def on_coin(self) -> bool:
        return bool(self.contract and self.contract.crypto)


def _other(reason: str, harmless: bool = False) -> Instrument:
    return Instrument("other", reason=reason, harmless=harmless)


def name_of(entry: Entry, accounts: set[str]) -> str:
    """What to call an entry in a message: nothing that might be an account's name or number."""
    name = entry.name
    private = PRIVATE.search(name) and not (read_kind(name) and find_date(name)) and not read_symbol(name)
    if not entry["quantity"] or private or any(account in name.lower() for account in accounts):
        return ""
    return "" if TOTAL.search(name.lower()) else "".join(filter(str.isprintable, name[:60]))


def identify(entry: Entry) -> Instrument:
    name = entry.name
    labels, words = fold(entry["kind"]), fold(name)
    on_future = bool(re.search(r"\bfop\b|fut.*opt|opt.*fut", labels))
    if CLOSED.fullmatch(fold(entry["status"])):
        return _other("its status says that it is no longer held", harmless=True)
    if option := _option(entry):
        option.on_future |= on_future
        return option
    if TOTAL.fullmatch(words) or (TOTAL.search(words) and not (entry["quantity"] and entry["price"])):
        return _other("a total", harmless=True)
    if not (name or entry["quantity"] or entry["strike"] or entry["price"]):
        return _other("a title or a total", harmless=True)
    if _is_cash(entry, words, labels):
        return _other("cash or a money fund", harmless=True)
    if (
        on_future
        or read_kind(labels)
        or re.search(r"\bopt(ions?)?\b", labels.replace("_", " "))
        or _names_an_option(words)
    ):
        return _other("an option whose expiry, strike or kind cannot be read")
    if future := _future(entry, name, labelled=bool(re.search(r"\bfut(ures?)?\b", labels))):
        return future
    ticker = TICKER.fullmatch(plain_name(name))
    has_coupon = COUPON.search(f"{name} {entry['description']}")
    if has_coupon or (BOND.search(labels) and not re.search("etf|fund", labels)):
        return _other("a bond", harmless=True)
    if CUSIP.fullmatch(plain_name(name)):
        return _other("no listed stock, option or future", harmless=not read_number(entry["value"]))
    if re.search(r"\b(war|warrants?)\b", labels):
        return _other("a warrant")
    if not ticker or (read_date(name) and not name.isdigit()):
        return Instrument("unnamed")
    return Instrument("index" if re.search(r"^(ind|index|spot)$", labels) else "stock", ticker[1])


def _is_cash(entry: Entry, name: str, labels: str) -> bool:
    price = read_number(entry["price"])
    at_par = not price or price.value() == 1
    return bool(
        (CASH.search(name) and (at_par or " " in name))
        or re.search("money market|forex", labels)
        or re.search(r"[$€£]", entry["quantity"])
        or (at_par and (CASH.search(fold(entry["description"])) or name.upper() in CURRENCIES))
        or (price and at_par and not (entry["symbol"] or entry["underlying"]) and "deposit" in name)
        or (at_par and Fidelity.MONEY_FUND.fullmatch(name))
        or ("." in name and set(name.upper().split(".")) <= CURRENCIES)  # EUR.USD
    )


def _names_an_option(words: str) -> bool:
    return bool(
        re.search(r"\d ?[cp]e?\b|\d{6}[cp]\d|\d[a-z]\d\d[cp]\d", words)
        or (re.search(r"\b(call|put)\b", words) and re.search(r"\d", words))
    )


def _option(entry: Entry) -> Instrument | None:
    """Columns speak first, then the symbol, then the description."""
    texts = [entry[role] for role in ("code", *NAMING)]
    if Thinkorswim.POSITION.fullmatch(fold(whole := f"{entry['symbol']} {entry['strike']} {entry['kind']}")):
        texts.append(whole)
    named = [found for text in texts if (found := _named_option(text))]
    option = named[0] if named else Instrument("option")
    for other in named[1:]:
        if other.strike and option.strike == 1000 * other.strike:  # a symbol in thousandths, with no padding
            option.strike = other.strike
        elif other.root == option.root and (other.strike, other.sign) != (option.strike, option.sign):
            return _other("its symbol and its description name different options")
    strike, suffix = split_strike(entry["strike"])
    sign = read_kind(suffix) or read_kind(entry["kind"]) or read_kind(entry["side"])
    if not named and not (sign and read_number(strike)):
        if not re.search("[1-9]", strike):
            return None
        if not read_number(strike):
            return _other("its strike cannot be read. A spread needs a row for each leg")
        return _other("it has a strike, but is neither a call nor a put. --column kind=HEADING may tell")
    if sign * option.sign < 0:
        return _other("its symbol and its columns name different options")
    option.sign = option.sign or sign
    option.expiry = option.expiry or read_date(entry["expiry"])
    if not option.expiry and not entry["days"]:
        return _other("an option with no full date for its expiry")
    for role in ("underlying", "symbol") if not option.root else ():
        if future := _future(entry, entry[role], labelled=False):
            option.root, option.month, option.on_future = future.root, future.month, True
        elif ticker := TICKER.fullmatch(plain_name(entry[role])) or TICKER_FIRST.match(entry[role]):
            option.root = ticker[1]
        if option.root:
            break
    return option


def _named_option(text: str) -> Instrument | None:
    if len(text) < 9:
        return None
    root, size, series, dayless = None, None, "", False
    on_future = bool(InteractiveBrokers.FUTURES_EXCHANGE.search(text))
    if match := InteractiveBrokers.BRACKETED_SYMBOL.search(text):
        text, size = match[1], match[2]
    elif match := Thinkorswim.POSITION.fullmatch(fold(text)):
        root, size, series = (match["root"] or "").upper(), match["multiplier"], match["series"] or ""
        on_future, dayless = bool(match["on_future"]), not match["day"]
        text = f"x 100 {match['day'] or '1 '}{match['month']} {match['strike']}"  # as in its chains
    elif match := Tastytrade.OPTION_ON_FUTURE.fullmatch(text):
        root, on_future, text = match[1], True, f"x {match[2]}"
    contract = read_symbol(text)
    if not contract:
        return None
    option = Instrument(
        "option", contract.root if root is None else root, contract.sign, contract.strike, contract.expiry
    )
    option.multiplier, option.contract, option.on_future = float(size) if size else None, contract, on_future
    option.pm_settled = bool(
        Thinkorswim.PM_SETTLED_SERIES.search(series) or InteractiveBrokers.PM_SETTLED_CLASS.search(text)
    )
    if dayless:  # a count of days may give it
        option.expiry = None
    if future := _slashed(option.root):
        option.root, option.month, option.on_future = future.root, future.month, True
    return option


def _slashed(name: str) -> Instrument | None:
    """A future by its code: /MESH5, or with no month /MES."""
    if not name.startswith(("/", "@")):
        return None
    if coded := CODED_FUTURE.fullmatch(name):
        return Instrument("future", coded[1], month=MONTH_CODES.index(coded[2]) + 1)
    return Instrument("future", bare[1]) if (bare := SLASHED_ROOT.fullmatch(name)) else None


def _future(entry: Entry, name: str, labelled: bool) -> Instrument | None:
    labelled = labelled or bool((coded := CODED_FUTURE.fullmatch(name)) and coded[1] in FUTURES)
    future = _slashed(name.upper()) or (_slashed(f"/{name.upper()}") if labelled else None)
    if not future and (named := InteractiveBrokers.FUTURE.fullmatch(fold(name))):
        future = Instrument("future", named[1].upper(), month=MONTHS[named["m"]], expiry=find_date(name))
    if not future and labelled and (ticker := TICKER.fullmatch(plain_name(name).partition(" ")[0])):
        future = Instrument("future", ticker[1], month=MONTHS.get(fold(name).partition(" ")[2], 0))
    if future:
        future.expiry = read_date(entry["expiry"]) or future.expiry
    return future


def month_in(description: str) -> int:
    """The month of a future, from words such as "Micro E-mini S&P 500, Mar-25"; or 0."""
    match = re.search(rf"{MONTH}[ '-]*\d\d", fold(description))
    return MONTHS[match["m"]] if match else 0
