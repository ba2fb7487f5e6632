"""What the headings of a broker's export mean."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from bsxl.read.cells import is_date, is_number
from bsxl.read.chain import columns as chain
from bsxl.read.choices import Choices
from bsxl.read.headings import Vocabulary, words_of
from bsxl.read.symbols import read_symbol

HEADINGS = {
    "symbol": "optionsymbol occsymbol localsymbol symbol symbolcusip ticker tickersymbol instrument "
    "financialinstrument financialinstrumentdescription contract security option code stockcode leg "
    "optioncode opra tradingsymbol product 代码",
    "description": "description securitydescription name securityname investmentname instrumentname 名称",
    "underlying": "underlyingsymbol underlying underlyingticker chainsymbol undsymbol root underlier stock",
    "quantity": "quantity qty netquantity netqty position pos netposition positionsize contracts shares "
    "units size lots numberofcontracts noofcontracts quantityheld stuck anzahl menge 数量 持有数量 "
    "openquantity openqty currentqty longquantity longqty",
    "short-quantity": "shortquantity shortqty",
    "side": "longshort longorshort ls side direction positiondirection positionside buysell buyorsell bs "
    "action positiontype position",
    "kind": "callput putcall callorput putorcall cp pc right optiontype opttype kind type securitytype "
    "sectype assetclass assetcategory assettype instrumenttype producttype typ art",
    "status": "status",
    "level": "levelofdetail datadiscriminator",
    "expiry": chain.HEADINGS["expiry"],
    "days": chain.HEADINGS["days"],
    "strike": chain.HEADINGS["strike"],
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
    "value": "marketvalue mktval mktvalue currentvalue positionvalue markvalue totalvalue netliq value 市值",
    "profit": "plopen openpl unrealizedpl unrealizedpnl unrealisedpl fifopnlunrealized totalgainlossdollar "
    "unrealizedgainloss totalgainloss totalgain gainloss gain marketunrealizedreturns pl pnl",
    "spot": chain.HEADINGS["spot"].replace("currentprice", "underlyingmark currentstockprice"),
    "iv": f"{chain.HEADINGS['iv']} volatility vol",
    "style": "exercisestyle exercisetype style optionstyle",
    "date": "reportdate asofdate asof valuationdate statementdate positiondate businessdate cobdate",
    "opened": "dateacquired acquired acquisitiondate opendate opendatetime open purchasedate",
    "currency": "currency currencyprimary ccy marketpricecurrency",
    "account": "accountnumber accountname account accountid clientaccountid accountalias acct",
}
# These stand over trades or orders, whose quantities are not what is held.
ACTIVITY = {
    "activity": "exectime timeplaced transcode transactiontype activitydate settledate settlementdate "
    "rundate proceeds datetime poseffect netamount feescomm tradeid transactionid"
}
VOCABULARY = Vocabulary(HEADINGS | ACTIVITY, filler=("price", "px", "usd", "eur", "gbp", "x"))
NAMING = ("symbol", "description", "underlying")
SIZE = re.compile(r"(?i)(long|short)? ?(.*?) ?(long|short|shares?|shs?|contracts?)?")
SEVERAL = ("kind", "account")  # every such column counts; of the others, only the best


@dataclass(frozen=True)
class Header:
    headings: tuple[str, ...]
    columns: dict[str, list[int]]

    def heading(self, role: str) -> str:
        return self.headings[self.columns[role][0]] if role in self.columns else ""

    @property
    def section(self) -> str:
        """Some statements start each row with the name of its section, and then "Header" or "Data"."""
        first, second, *_ = filter(None, self.headings)
        return first if second.lower() == "header" else ""

    @property
    def lacking(self) -> list[str]:
        """The roles without which it heads no positions."""
        named = self.columns.keys() & {*NAMING, "strike"}
        return ["symbol"] * (not named) + ["quantity"] * ("quantity" not in self.columns)


def size_in(quantity: str) -> str:
    """The figures of "200 Long" or "5 contracts"."""
    return match[2] if (match := SIZE.fullmatch(quantity)) else ""


@lru_cache(maxsize=4096)
def roles_of(heading: str) -> dict[str, int]:
    """A gloss in brackets, as in "Qty (Quantity)", may be left out; a % sign may not."""
    words = words_of(heading)
    return {} if "%" in words else VOCABULARY.match(words) or VOCABULARY.roles(re.sub(r"\(.*\)", "", heading))


def read_header(cells: list[str], choices: Choices, sample: list[list[str]] | None = None) -> Header | None:
    """What a row of words would mean as a header. The rows of `sample` settle what its words leave open."""
    if sum(map(bool, cells)) < 2 or any(is_number(cell) for cell in cells if cell):
        return None
    chosen = choices.of(cells)
    ranked: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for column, heading in enumerate(cells):
        roles = {role: rank for role, rank in roles_of(heading).items() if role not in choices.roles}
        if sample and column not in chosen:
            roles = _borne_out(roles, [row[column] for row in sample if column < len(row) and row[column]])
        for role, rank in (dict.fromkeys(chosen[column], -1) if column in chosen else roles).items():
            ranked[role].append((rank, column))
    if len({column for found in ranked.values() for _, column in found}) < 2 or any(map(is_date, cells)):
        return None
    columns = {
        role: [c for _, c in sorted(found)[: None if role in SEVERAL else 1]]
        for role, found in ranked.items()
    }
    spare = [column for _, column in sorted(ranked["symbol"])[1:]]
    return Header(tuple(cells), _other_names(spare, cells, sample or []) | columns)


def _other_names(columns: list[int], headings: list[str], sample: list[list[str]]) -> dict[str, list[int]]:
    """Beside the symbol may stand the option's own code, or the ticker of what it is on."""
    names: dict[str, list[int]] = {}
    for column in columns:
        cells = [row[column] for row in sample if column < len(row)]
        if any(map(read_symbol, cells)):
            names.setdefault("code", [column])
        elif words_of(headings[column]) in (["symbol"], ["ticker"]):
            names.setdefault("underlying", [column])
    return names


def _borne_out(roles: dict[str, int], cells: list[str]) -> dict[str, int]:
    """A Position may be 200 or Long, and an Underlying a name or a price. An empty column ranks last."""
    if not roles or not cells:
        return {role: rank + 1000 for role, rank in roles.items()}
    numbers = sum(map(is_number, cells))
    if roles.keys() == {"quantity", "side"}:
        sized = any(is_number(size_in(cell)) for cell in cells)
        roles = {role: rank for role, rank in roles.items() if (role == "quantity") == sized}
    if "underlying" in roles and numbers == len(cells) and not all(map(str.isdigit, cells)):
        return {"spot": 100}
    return {role: rank + 1000 * (role == "price" and not numbers) for role, rank in roles.items()}
