"""What the headings of a chain mean. `layout` then weighs them against the values below."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bsxl.read.choices import Choices
from bsxl.read.headings import OPTION_HEADINGS, Vocabulary, words_of
from bsxl.read.numbers import read_number
from bsxl.read.scanner import Cells
from bsxl.read.vendors import Polygon

HEADINGS = {
    "strike": OPTION_HEADINGS["strike"],
    "bid": "bid bids geld geldkurs compra achat denaro bied 买价 买入价 买一价 買気配 bideod "
    "closebid closingbid bidrate bidsell highestbid highestclosingbid bidclose 最後最佳買價",
    "ask": "ask asks offer brief briefkurs venda venta vente lettera laat 卖价 卖出价 卖一价 売気配 askeod "
    "closeask closingask askrate offerrate askbuy asked offered lowestask lowestclosingask askclose "
    "最後最佳賣價",
    "bid_ask": "bidask bidxask bidoffer geldbrief",
    "mid": "mid midpoint mark 标记",
    "last": "last lastsale lasttrade lasttraded ltp latest letzter letzterpreis letzterkurs ultimo dernier "
    "最新价 最终",
    "settle": "settle settl settlement dailysettlement dailysettlem sttlm settlepr abrechnungspreis 结算价 "
    "結算價 "
    "close closing cls dayclose schlusskurs 收盘价 收盤價",
    "price": "premium optionprice optprice marketprice price preis prix precio preco currentprice",
    "kind": "callput putcall cp pc cpflag putcallind callputflag right optiontype opttype optntp optiontyp "
    "callorput putorcall contracttype kind type typ iscall instrumenttype sgmtnm side flag art tipo 类型 "
    "期权类型 认购认沽 買賣權",
    "symbol": "contractsymbol optionsymbol occsymbol occ osi osikey contractname contractid contract "
    "instrumentname financialinstrument instrument optionticker optioncode option 产品 合约 symbol ticker "
    "code description name security opra",
    "root": "root optionroot rootsymbol class tradingclass underlyingsymbol underlyingticker actsymbol "
    "ticker symbol tckrsymb product produkt tickersymbol underlyingcode underlyingsecurity undsymbol "
    "undlticker uscode 标的代码 usname underlyingname secid securityid sym 契約",
    "underlying": "underlying underlier underlyingasset basiswert stock",
    "expiry": OPTION_HEADINGS["expiry"],
    "days": OPTION_HEADINGS["days"],
    "years": "yearstoexpiry yearstoexpiration yearstomaturity maturityyears timetomaturityyears yte years",
    "date": "quotedatetime quotereadtime quotedate tradedate datadate asof asofdate valuationdate "
    "pricingdate snapshotdate snapshottime businessdate rptdt traddt bizdt date datum handelstag fecha 日期 "
    "pricedate tradingdate tradingday observationdate 交易日期 quotetime timestamp datetime "
    "recdate recorddate",
    "spot": f"{OPTION_HEADINGS['spot']} currentprice",
    "forward": "forward fwd future futures fut",
    "rate": "rate riskfreerate interestrate irate",
    "style": "exercisestyle exercisetype style optionstyle americaneuropean americaneuropeanor tipo",
    "iv": OPTION_HEADINGS["iv"],
    "volume": "volume totalvolume tradedvolume volm volu vol ttltradgvol contracts noofcontracts 成交量",
}
ROLES = tuple(HEADINGS)
PRICES = ("bid", "ask", "bid_ask", "mid", "last", "settle", "price")
ONE_SIDED = (*PRICES, "kind", "iv", "volume")  # never shared by the call and the put of one row
SIDES = {"call": 1, "calls": 1, "c": 1, "ce": 1, "put": -1, "puts": -1, "p": -1, "pe": -1}
FILLER = {
    *("price", "px", "prc", "pric", "preco", "precio", "best", "option", "opt", "quote", "de", "d", "x", "y"),
    *("usd", "eur", "gbp", "inr", "chf", "jpy", "rs", "btc", "eth", "元", "cf"),
    *("utc", "et", "est", "edt", "local", "yyyy", "mm", "dd", "yyyymmdd"),
}
VOCABULARY = Vocabulary(HEADINGS, FILLER, prose=("current", "exchanges", "times"))
FLAG_ROLES = {role.replace("_", "-"): (role, 0) for role in ROLES} | {
    f"{side}-{role.replace('_', '-')}": (role, SIDES[side])
    for side in ("call", "put")
    for role in (*ONE_SIDED, "symbol")
}
CHOSEN, BARE = -1, 99  # the ranks of a column named with --column, and of one headed just "Calls" or "Puts"
GUESSED = 300  # and of one known only by how its heading starts
PREPOSITIONS = {"of", "in", "at", "on", "for", "when", "per", "as"}
OF_SOMETHING_ELSE = re.compile(
    r"underl|stock|index|future|spot|forward|divid|size|vol|\biv\b|lots|contracts|open|prev|prior|yesterday|"
    r"last|change|percent|%|delta"
)

HELD = Vocabulary({"quantity": "qty quantity qtyquantity position pos netqty netposition shares contracts"})
LEAST_HELD = 0.4  # the share of rows with a size, in a table of positions. In a chain few have one
OWNED = re.compile(r"cost|gain|\bp l\b|pnl|unreali|paid|(market|mkt|position) val|trade price|account")


class Meaning(NamedTuple):
    role: str
    rank: int  # the lower, the surer
    sign: int  # +1 or -1 where the heading says call or put, else 0


Meanings = list[tuple[Meaning, ...]]  # for each column of a row


def _side(words: list[str]) -> int:
    signs = {SIDES[word] for word in words if word in SIDES and words[0] != "is"}
    return signs.pop() if len(signs) == 1 else 0


@lru_cache(maxsize=4096)
def meanings(heading: str) -> tuple[Meaning, ...]:
    """All that a heading may stand for."""
    heading = Polygon.JSON_PREFIX.sub("", heading)
    sentence = words_of(heading.partition(" (")[0])  # which may be followed by a short name, in brackets
    words = sentence if len(sentence) > 3 else words_of(heading)
    if len(words) == 1 and (joined := re.fullmatch("(call|put)((?:bid|ask|last|mid|price).*)", words[0])):
        words = list(joined.groups())
    if sign := _side(words):
        words = [word for word in words if word not in SIDES]
        if not set(words) - {"option", "options"}:  # a column headed "Calls" holds their symbols or prices
            return Meaning("symbol", BARE, sign), Meaning("price", BARE, sign)
    elif {"call", "put"} < set(words) <= {*SIDES, *VOCABULARY.prose, "or", "option", "type", "indicator"}:
        words = ["callput"]  # a legend, such as "C=Call, P=Put"
    found = VOCABULARY.match(words) or _subject(words)
    return tuple(Meaning(role, rank, sign) for role, rank in found.items())


def _subject(words: list[str]) -> dict[str, int]:
    """What a sentence starts with, as in "Best bid at the close", unless the rest makes it something else."""
    end = next((i for i, word in enumerate(words) if i and word in PREPOSITIONS), 0)
    rest = " ".join(words[end:])
    if len(words) < 4 or not end or OF_SOMETHING_ELSE.search(rest):
        return {}
    roles = set(VOCABULARY.match(words[:end]))
    if "date" in roles:
        roles = {
            role
            for role, hint in (("expiry", "expir|matur"), ("date", "quot|observ"))
            if re.search(hint, rest)
        }
        return dict.fromkeys(roles, GUESSED) if len(roles) == 1 else {}
    return dict.fromkeys(roles & {"strike", "bid", "ask", "expiry", "kind", "iv"}, GUESSED)


def roles_of(heading: str) -> set[str]:
    return {meaning.role for meaning in meanings(heading)}


def read_headings(cells: Cells, choices: Choices) -> Meanings:
    """What a row would mean as a header. The user's word on a column or a role is the only one."""
    found = [meanings(cell) for cell in cells]
    if not choices.roles:
        return found
    taken = {FLAG_ROLES[role] for role in choices.roles}
    found = [tuple(m for m in ms if not {(m.role, 0), (m.role, m.sign)} & taken) for ms in found]
    for column, roles in choices.of(cells).items():
        said = _side(words_of(cells[column])) if len(words_of(cells[column])) > 1 else 0
        found[column] = tuple(
            Meaning(role, CHOSEN, sign or said * (role in ONE_SIDED))
            for role, sign in map(FLAG_ROLES.__getitem__, roles)
        )
    return found


def lacking(found: Meanings) -> list[str]:
    """The roles without which a row heads no table of options."""
    roles = {meaning.role for column in found for meaning in column}
    return ["strike"] * (not roles & {"strike", "symbol"}) + ["bid", "ask"] * (not roles & {*PRICES})


def is_header(cells: Cells, found: Meanings) -> bool:
    """Whether a row heads a table of options: it names a price, and a strike or a symbol."""
    named = [cell for cell, column in zip(cells, found, strict=True) if column]
    if len(named) < 2 or lacking(found) or not all(named) or any(map(read_number, named)):
        return False
    numbers = sum(bool(re.fullmatch(r"[-+$]?[\d.,]+", cell)) for cell in cells[1:])
    return len(named) > 2 * numbers and any(m.rank != BARE for column in found for m in column)


def quantity_column(cells: Cells) -> int | None:
    """Where a row, were it the header of someone's positions, would have their size."""
    return next((i for i, cell in enumerate(cells[:60]) if _is_quantity(cell)), None)


@lru_cache(maxsize=4096)
def _is_quantity(heading: str) -> bool:
    return bool(HELD.roles(heading))


def are_positions(cells: Cells, sample: Sequence[Cells]) -> bool:
    """Whether most rows under a header have a size, and some are short or show a cost or a profit."""
    column = quantity_column(cells)
    if column is None or not sample:
        return False
    sizes = [
        n.value() for row in sample if column < len(row) and (n := read_number(row[column])) and n.value()
    ]
    owned = any(OWNED.search(" ".join(words_of(cell))) for cell in cells)
    return len(sizes) > LEAST_HELD * len(sample) and (owned or min(sizes) < 0)
