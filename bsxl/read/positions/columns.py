"""What the headings of a broker's export mean, and how the scanner recognises a table of positions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from bsxl.read.cells import clean, is_date, is_number
from bsxl.read.choices import Choices
from bsxl.read.headings import OPTION_HEADINGS, REWORDED, Vocabulary, words_of
from bsxl.read.options import Options
from bsxl.read.scanner import Cells, Schema
from bsxl.read.symbols import read_symbol
from bsxl.read.table import Header, Row, Side, cell_at
from bsxl.read.vendors import InteractiveBrokers
from bsxl.words import shown

CONTRACTS = "contracts lots numberofcontracts noofcontracts kontrakte"
HEADINGS = {
    "symbol": "optionsymbol occsymbol localsymbol symbol symbolcusip ticker tickersymbol instrument "
    "financialinstrument financialinstrumentdescription contract security option code stockcode leg "
    "optioncode opra tradingsymbol product 代码",
    "description": "description securitydescription name securityname investmentname instrumentname 名称",
    "underlying": "underlyingsymbol underlying underlyingticker chainsymbol undsymbol root underlier stock "
    "basiswert",
    "quantity": "quantity qty netquantity netqty position pos netposition positionsize shares units size "
    "numberofshares quantityheld stuck anzahl menge 数量 持有数量 openquantity openqty currentqty "
    f"longquantity longqty {CONTRACTS}",
    "contracts": CONTRACTS,
    "short-quantity": "shortquantity shortqty",
    "side": "longshort longorshort ls side direction positiondirection positionside buysell buyorsell bs "
    "action positiontype position short isshort long islong sign sold written richtung seite",
    "kind": "callput putcall callorput putorcall cp pc right optiontype opttype kind type securitytype "
    "sectype assetclass assetcategory assettype instrumenttype producttype typ art",
    "status": "status openclosed openorclosed state",
    "closed": "closedate closeddate dateclosed closedon exitdate datesold",
    "level": "levelofdetail datadiscriminator",
    "expiry": OPTION_HEADINGS["expiry"],
    "days": OPTION_HEADINGS["days"],
    "strike": OPTION_HEADINGS["strike"],
    "multiplier": "multiplier mult contractmultiplier contractsize tradevaluemultiplier pointvalue",
    "price": "markprice adjustedmarkprice mark marketprice mktprice midprice mid midpoint currentprice "
    "lastprice last ltp closeprice closingprice close shareprice optionprice currentpremium price "
    "settle settlement current kurs 现价",
    "bid": "bid",
    "ask": "ask",
    "cost": "averagecostbasis costbasisprice costbasispershare costpershare costshare costprice unitcost "
    "averagecost avgcost averageprice avgprice avgpx averageopenprice averagebuyprice tradeprice pricepaid "
    "avgentryprice averageentryprice purchaseprice entryprice entry openprice fillprice paid premiumpaid "
    "premiumreceived premium einstandskurs 平均成本价 cost avg",
    "total-cost": "costbasistotal totalcostbasis totalcost costbasismoney costbasis bookvaluemarket bookcost "
    "bookvalue",
    "value": "marketvalue mktval mktvalue currentvalue positionvalue markvalue totalvalue endingvalue "
    "netliq value 市值",
    "profit": "plopen openpl unrealizedpl unrealizedpnl unrealisedpl fifopnlunrealized totalgainlossdollar "
    "unrealizedgainloss unrealizedprofit plunrealized pnlunrealized "
    "unrealisedpnl totalgainloss totalgain gainloss gain marketunrealizedreturns pl pnl",
    "spot": f"{OPTION_HEADINGS['spot']} underlyingmark currentstockprice",
    "iv": f"{OPTION_HEADINGS['iv']} volatility vol",
    "style": "exercisestyle exercisetype style optionstyle",
    "date": "reportdate asofdate asof valuationdate statementdate positiondate businessdate cobdate",
    "opened": "dateacquired acquired acquisitiondate opendate opendatetime open purchasedate",
    "currency": "currency currencyprimary ccy marketpricecurrency",
    "account": "accountnumber accountname account accountid clientaccountid accountalias acct "
    "accountholder holder owner client clientname customer konto depot",
}
# Long, Short, Buy and Sell mean something else under these.
UNRELATED = {
    "unrelated": "term holdingperiod holdingterm taxterm gaintype rating ratings analystrating consensus "
    "recommendation signal outlook bias"
}
# These stand over trades or orders, whose quantities are not what is held.
ACTIVITY = {
    "activity": "exectime timeplaced transcode transactiontype activitydate settledate settlementdate "
    "rundate proceeds datetime poseffect netamount feescomm tradeid transactionid"
}
VOCABULARY = Vocabulary(
    HEADINGS | UNRELATED | ACTIVITY, filler=("price", "px", "usd", "eur", "gbp", "x", "drv")
)
NAMING = ("symbol", "description", "underlying")
SIZE = re.compile(
    r"(?i)(long|short|buy|sell|bought|sold)? ?(.*?) ?(long|short|shares?|shs?|contracts?|lots?|[bls])?"
)
SEVERAL = ("kind", "side", "account", "unrelated")  # every such column counts; of the others, only the best
OUTSIDE, TRADES = "outside any table of positions", "a trade, not a position"
CHOSEN = -1  # the rank of a column named with --column
UNLIKELY = 1000  # added to the rank of a heading whose column is empty, or holds something else


class PositionsSchema(Schema):
    """The file's other tables are recognised too, where they have two headings that we know."""

    roles = tuple(HEADINGS)

    def __init__(self, options: Options) -> None:
        self.choices = Choices(options.columns, HEADINGS)

    def score(self, cells: Cells, above: Cells) -> int:
        header = self.header(cells)
        return len(header.columns) if header and not lacking(header) else 0

    def is_header(self, cells: Cells) -> bool:
        header = self.header(cells)
        return bool(header and (not lacking(header) or sum(map(bool, cells)) > 2))

    def headings(self, row: Row, below: Iterator[Cells]) -> Cells | None:
        """Numbered columns would make a header of any row of words, so with those a sheet has only one."""
        return None if row.table_header and self.choices.by_number else super().headings(row, below)

    def header(self, headings: Cells, sample: Sequence[Cells] = (), where: str = "") -> Header | None:
        if sum(map(bool, headings)) < 2 or any(is_number(cell) for cell in headings if cell):
            return None
        ranked = _ranked_columns(headings, self.choices, sample)
        if len({column for columns in ranked.values() for column in columns}) < 2 or any(
            map(is_date, headings)
        ):
            return None
        if (
            len(ranked.keys() & {*NAMING}) > 1 and "symbol" not in self.choices.roles
        ):  # Product may be Intraday
            ranked["symbol"] = [c for c in ranked.get("symbol", []) if words_of(headings[c]) != ["product"]]
            ranked = {role: found for role, found in ranked.items() if found}
        columns = _other_names(ranked.get("symbol", [])[1:], headings, sample)
        columns |= {role: best for role, (best, *_) in ranked.items()}
        if columns.get("contracts") == columns.get("quantity") or "quantity" in self.choices.roles:
            columns.pop("contracts", None)
        is_bare_price = "price" in columns and words_of(headings[columns["price"]]) == ["price"]
        if "activity" in columns and is_bare_price and "price" not in self.choices.roles:
            columns.setdefault("cost", columns.pop("price"))  # that of a trade is no mark
        further = {role: ranked[role][1:] for role in SEVERAL if role in ranked}
        header = Header(tuple(headings), (Side(columns, further=further),))
        if "activity" in columns and "quantity" not in self.choices.roles:
            return replace(header, fault=TRADES)
        return replace(header, fault=OUTSIDE) if lacking(header) else header

    def is_data(self, header: Header, cells: Cells) -> bool:
        """Every row up to the next header is, so that none is lost without a word."""
        cells = [clean(cell) for cell in cells]
        if not any(cells) or tuple(cells) == header.headings:
            return False
        in_section = section_of(header) in ("", next(filter(None, cells)))
        return in_section and (bool(self.choices.by_number) or not self.is_header(cells))


def section_of(header: Header) -> str:
    """The name with which each row of the table starts, in a statement that has sections; else ""."""
    first, second = islice(filter(None, header.headings), 2)
    return first if second.lower() == InteractiveBrokers.SECTION_HEADER else ""


def lacking(header: Header) -> list[str]:
    """The roles without which it heads no positions."""
    named = header.columns.keys() & {*NAMING, "strike"}
    return ["symbol"] * (not named) + ["quantity"] * ("quantity" not in header.columns)


def column_name(header: Header, column: int) -> str:
    """Its heading, if every word of that is understood. Any other may be a name or an account."""
    heading = cell_at(header.headings, column)
    is_known = VOCABULARY.roles(heading) and not re.search(r"\d", heading)
    return shown(heading) if is_known else f"column {column + 1}"


def size_in(quantity: str) -> str:
    """The figures of "200 Long" or "5 contracts"."""
    return match[2] if (match := SIZE.fullmatch(quantity)) else ""


@lru_cache(maxsize=4096)
def roles_of(heading: str) -> dict[str, int]:
    """A gloss in brackets, as in "Qty (Quantity)", may be left out; a % sign may not."""
    words = words_of(heading)
    return {} if "%" in words else VOCABULARY.match(words) or VOCABULARY.roles(re.sub(r"\(.*\)", "", heading))


def _ranked_columns(cells: Cells, choices: Choices, sample: Sequence[Cells]) -> dict[str, list[int]]:
    """Each role's columns, best first. The rows of `sample` settle what the headings leave open."""
    chosen = choices.of(cells)
    ranked: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for column, heading in enumerate(cells):
        roles = {role: rank for role, rank in roles_of(heading).items() if role not in choices.roles}
        if sample and column not in chosen:
            roles = _borne_out(roles, [row[column] for row in sample if column < len(row) and row[column]])
        for role, rank in (dict.fromkeys(chosen[column], CHOSEN) if column in chosen else roles).items():
            ranked[role].append((rank, column))
    return {role: [column for _, column in sorted(found)] for role, found in ranked.items()}


def _other_names(columns: list[int], headings: Cells, sample: Sequence[Cells]) -> dict[str, int]:
    """Beside the symbol may stand the option's own code, or the ticker of what it is on."""
    names: dict[str, int] = {}
    for column in columns:
        cells = [row[column] for row in sample if column < len(row)]
        if any(map(read_symbol, cells)):
            names.setdefault("code", column)
        elif words_of(headings[column]) in (["symbol"], ["ticker"]):
            names.setdefault("underlying", column)
    return names


def _borne_out(roles: dict[str, int], cells: list[str]) -> dict[str, int]:
    """A Position may be 200 or Long, and an Underlying a name or a price. An empty column ranks last."""
    if not roles or not cells:
        return {role: rank + UNLIKELY for role, rank in roles.items()}
    numbers = sum(map(is_number, cells))
    if roles.keys() == {"quantity", "side"}:
        sized = any(is_number(size_in(cell)) for cell in cells)
        roles = {role: rank for role, rank in roles.items() if (role == "quantity") == sized}
    if "underlying" in roles and numbers == len(cells) and not all(map(str.isdigit, cells)):
        return {"spot": REWORDED}
    return {role: rank + UNLIKELY * (role == "price" and not numbers) for role, rank in roles.items()}
