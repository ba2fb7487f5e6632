"""What the name of a held option says. Brokers add a multiplier to a symbol, or leave out its root or day."""

from typing import NamedTuple

from bsxl.market.contracts import indian_monthly_expiry
from bsxl.read.dates import MONTHS, WrittenDate, fold
from bsxl.read.positions.vocabulary import LEADING_SIDE, read_words
from bsxl.read.symbols import read_symbol
from bsxl.read.vendors import NSE, Dhan, Fidelity, InteractiveBrokers, Tastytrade, Thinkorswim

SHORTEST = 9
NO_ROOTS = {"OPT", "OPTION", "OPTIDX", "OPTSTK", "FOP", "FUT", "NSE", "NFO", "WEEKLY", "MONTHLY"}


class OptionName(NamedTuple):
    root: str  # "" if it names none
    sign: int
    strike: float
    expiry: WrittenDate | None = None
    usual_expiry: WrittenDate | None = None  # by the exchange's rule, where it names only a month
    multiplier: float | None = None
    on_future: bool = False
    pm_settled: bool = False
    on_coin: bool = False
    in_india: bool = False


def read_option_name(text: str) -> OptionName | None:
    if len(text) < SHORTEST:
        return None
    text = text[leading.end() :] if (leading := LEADING_SIDE.match(text)) else text
    if match := NSE.MONTHLY_SYMBOL.fullmatch(fold(text)) or Dhan.SYMBOL.fullmatch(fold(text)):
        root, in_units = match["root"].upper(), match.re is Dhan.SYMBOL
        usual = indian_expiry(root, match["y"], MONTHS[match["m"]])
        sign, strike = read_words(match["kind"]).kind, float(match["strike"])
        return OptionName(root, sign, strike, None, usual, 1.0 if in_units else None, in_india=True)

    root, size, series, has_day = None, None, "", True
    on_future = bool(InteractiveBrokers.FUTURES_EXCHANGE.search(text))
    if match := InteractiveBrokers.BRACKETED_SYMBOL.search(text):
        text, size = match[1], match[2]
    elif match := Thinkorswim.POSITION.fullmatch(fold(text)):
        root, size, series = (match["root"] or "").upper(), match["multiplier"], match["series"] or ""
        on_future, has_day = bool(match["on_future"]), bool(match["day"])
        text = f"x 100 {match['day'] or '1 '}{' '.join(match.group('month', 'year', 'strike'))}"
    elif match := Tastytrade.OPTION_ON_FUTURE.fullmatch(text):
        root, on_future, text = match[1], True, f"x {match[2]}"
    elif match := Fidelity.STATEMENT_OPTION.fullmatch(fold(text)):
        text, size = " ".join(match.group("root", "expiry", "strike", "kind")), match["multiplier"]
    if not (contract := read_symbol(text)):
        return None
    if root is None:
        root = "" if contract.root in NO_ROOTS else contract.root
    return OptionName(
        root,
        contract.sign,
        contract.strike,
        contract.expiry if has_day else None,
        multiplier=float(size) if size else None,
        on_future=on_future,
        pm_settled=bool(
            Thinkorswim.PM_SETTLED_SERIES.search(series) or InteractiveBrokers.PM_SETTLED_CLASS.search(text)
        ),
        on_coin=contract.crypto,
        in_india=bool(NSE.KIND.search(text)),
    )


def indian_expiry(root: str, year: str, month: int) -> WrittenDate | None:
    day = indian_monthly_expiry(root, 2000 + int(year) % 100, month)
    return WrittenDate(str(day), (day,) * 3) if day else None
