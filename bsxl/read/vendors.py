"""The conventions of particular exchanges, brokers and data vendors, each under the name of its source.

A file is never identified as one vendor's. Every rule is tried on every file, where its pattern matches.
Headings are matched by their meaning, so each vendor's are among those of the two `columns` modules.
A pattern in lower case is for text that `fold` has been through.
"""

import re

from bsxl.read.dates import MONTH, MONTHS

STRIKE = r"(?P<strike>\d{1,9}(?:\.\d{1,6})?)"
ROOT = r"(?P<root>[a-z][a-z\d./]{0,7}?)"
YMD = r"(?P<y>\d\d)(?P<m>\d\d)(?P<d>\d\d)"


class OCC:
    # SPXW220207C02400000, padded or not, and brokers' short form of it, SPY231215C437.5. Polygon puts
    # O: before it, Futu US., thinkorswim a point and Fidelity a dash.
    SYMBOL = re.compile(
        rf"(?:o:|us\.|[-+.$^@])?{ROOT}[- ]*(?:20)?{YMD}(?P<kind>[cp]){STRIKE}(?:\.[a-z]+)?", re.ASCII
    )
    # Until 2015 a symbol gave the Saturday after the last day of trading.
    MOST_DAYS_FROM_EXPIRY = 2


class Barchart:
    OLD_SETTLEMENT = re.compile(r"\d ?s$", re.IGNORECASE)  # 77.91s: no trade since the last settlement


class Bloomberg:
    # 9901 3 C190 and SPX US 3 P4500 Index leave out the day; SPXW 10/16/26 C is cut to a column's width.
    SHORT_SYMBOL = re.compile(
        rf"([a-z\d][a-z\d./]{{0,9}}) (?:.*?\b[cp]{STRIKE}(?: [a-z]+)?|\d\d?/\d\d?/.*)", re.ASCII
    )
    # An expiry's title gives its rate and its forward: 28-Mar-25 (21d); R 4.00; IFwd 200.46
    TITLE_FIELD = re.compile(
        r"(?:^|[;,|]) *([a-z][a-z .-]{0,24}?) *[:= ] *(-?\.?\d+(?:[.,]\d+)* ?%?)(?= *(?:$|[;|]|, ))"
    )
    RATE_LABEL = re.compile(r"r|rf|(risk.?free|interest|int\.?)( rate)?|rate")
    FORWARD_LABEL = re.compile(r"f|ff|(i|impl\.? ?|implied )?(fwd|forward)( price)?")


class Cboe:
    # 16 Nov 110.00 (AAPL1618K110-E): months A to L are calls and M to X puts; -E is one exchange's quote.
    SYMBOL = re.compile(
        rf"(?:[^(]*\()?{ROOT}(?P<y>\d\d)(?P<d>\d\d)(?P<letter>[a-x]){STRIKE}(?:-(?P<venue>\w+))?\)?", re.ASCII
    )
    NAME_BEFORE_SPOT = re.compile(r"\(")  # the spot has no label in the title AAPL (Apple Inc.),202.63


class CME:
    QUOTE_AS_LAST = re.compile(r"\d[AB]$")  # in the daily file, a last price of 4.5B was a bid


class Deribit:
    # BTC-26DEC25-120000-C, and OKX's BTC-USD-251226-120000-C. Their prices may be in coin.
    SYMBOL = re.compile(
        r"(?P<root>[a-z_]{2,12}(?:-usd[ct]?)?)-(?:(?P<d>\d\d?)(?P<m>[a-z]{3})(?P<y>\d\d)|(?P<digits>\d{6}))"
        rf"-{STRIKE}-(?P<kind>[cp])(?:-usd[ct])?",
        re.ASCII,
    )


class Dhan:
    # NIFTY-Jul2025-25000-CE. Its quantities count units, not lots.
    SYMBOL = re.compile(
        rf"(?P<root>[a-z&\d]{{2,12}})-{MONTH}(?P<y>20\d\d)-{STRIKE}-(?P<kind>[cp]e)", re.ASCII
    )


class Fidelity:
    STATEMENT_OPTION = re.compile(  # CALL (XYZ) XYZ WIDGETS INC JUL 18 25 $45 (100 SHS)
        r"(?:m )?(?P<kind>call|put) \((?P<root>[a-z\d./]+)\) .*?(?P<expiry>[a-z]{3} \d\d \d\d) "
        r"\$(?P<strike>[\d.,]+)(?: \((?P<multiplier>\d+) shs\))?(?: .*)?"
    )
    MONEY_FUND = re.compile(r"[a-z]{3}xx\**|\w+\*\*")  # FZDXX, and SPAXX** for an account's core position


class Futu:
    SYMBOL = re.compile(rf"{ROOT} {YMD} {STRIKE} ?(?P<kind>[cp])(?:all|ut)?", re.ASCII)  # MSFT 270617 390.00C


class InteractiveBrokers:
    SYMBOL = re.compile(  # RUT 17APR25 2050 P
        rf"{ROOT} (?P<d>\d\d?)(?P<m>[a-z]{{3}})(?P<y>\d\d) {STRIKE} ?(?P<kind>[cp])(?:all|ut|e)?", re.ASCII
    )
    # XYZ APR2025 105 C [XYZ 250417C00105000 100] ends in the OCC's symbol and the multiplier.
    BRACKETED_SYMBOL = re.compile(r"\[(.{9,}?)(?: (\d+))?\]")
    FUTURE = re.compile(  # MES MAR2025
        rf"/?([a-z\d]{{1,10}}) +(?:\d\d? ?)?{MONTH}[\d' -]+(?:fut\w*)?(?: ?[@(].*)?"
    )
    FUTURES_EXCHANGE = re.compile(r"@(CME|CBOT|NYMEX|COMEX|GLOBEX)\b")
    TRADING_CLASS = re.compile(r"\([a-z]\w*\)")  # as in ES (EW3) Apr17'25 4800 PUT
    PM_SETTLED_CLASS = re.compile(r"\([A-Z]{3}[WP]\)")  # (SPXW)
    OLD_CLOSE = re.compile(r"^c\W*\d", re.IGNORECASE)  # c77.91: no trade since the last close
    # Each row of a statement starts with the name of its section, and a header's second cell is this.
    SECTION_HEADER = "header"
    POSITIONS_SECTION = re.compile("position|holding", re.IGNORECASE)
    LOT_LEVEL = re.compile(r"(tax ?)?lot", re.IGNORECASE)  # under LevelOfDetail or DataDiscriminator


class NSE:
    KIND = re.compile(r"(?<![a-z])[cp]e\b\W*$", re.IGNORECASE)  # a European call or put
    MONTHLY_SYMBOL = re.compile(  # NIFTY25JUL25500CE
        rf"(?P<root>[a-z&-]{{2,12}}(?:50)?)(?P<y>\d\d){MONTH}"
        r"(?P<strike>\d{1,6}(?:\.\d+)?)(?P<kind>[cp]e)",
        re.ASCII,
    )
    FUTURE = re.compile(rf"(?P<root>[a-z&-]{{2,12}}(?:50)?)(?P<y>\d\d)(?P<m>{'|'.join(MONTHS)})fut", re.ASCII)
    SYMBOL = re.compile(  # NIFTY2531322000PE, where the month is one of 1 to 9, O, N and D
        rf"(?P<root>[a-z]{{3,10}})(?P<y>\d\d)(?P<m>[1-9ond])(?P<d>\d\d){STRIKE}(?P<kind>[cp])e", re.ASCII
    )


class OptionMetrics:
    STRIKE_TIMES_1000 = re.compile(r"(times|[x×*]) ?1[,. ]?000\b", re.IGNORECASE)  # in the strike's heading


class Polygon:
    JSON_PREFIX = re.compile(r"^(details|last_?quote|quote|greeks|market_?data)\.")  # details.strike_price


class Tastytrade:
    # ./ESH5 EW2H5 250314P5600, where a future of five letters leaves no space after it
    OPTION_ON_FUTURE = re.compile(r"\.(/\w{3,5}) *\w+ *(\d{6}[CP][\d.]+)")


class TDAmeritrade:
    SYMBOL = re.compile(  # SPY_121523C437
        rf"{ROOT}_(?P<m>\d\d)(?P<d>\d\d)(?P<y>\d\d)(?P<kind>[cp]){STRIKE}", re.ASCII
    )


class Thinkorswim:
    SYMBOL = re.compile(  # SPY 100 (Weeklys) 15 DEC 23 437 CALL, where 100 is the multiplier
        rf"{ROOT} 100 (?:\(\w+\) )?(?P<d>\d\d?) {MONTH} (?P<y>\d\d) {STRIKE} (?P<kind>[cp])(?:all|ut)",
        re.ASCII,
    )
    # Under the row of its underlying a position may have no root: 100 (Weeklys) 28 MAR 25 102.5 CALL.
    # On a future it is /ESH25 1/50 21 MAR 25 5000 PUT, which may leave out the day. Until 2015 a
    # weekly's month had its week after it: SEP4 14.
    POSITION = re.compile(
        r"(?:(?P<root>/?[a-z]\S*) )?(?P<on_future>1/)?(?P<multiplier>\d+) (?:\((?P<series>.*?)\) )?"
        r"(?P<day>\d\d? )?(?P<month>[a-z]{3})\d? (?P<year>\d\d) "
        r"(?:[(\[].*[)\]] )?(?:/\S+ )?(?P<strike>\S+ (?:call|put))"
    )
    PM_SETTLED_SERIES = re.compile("week|quarter|pm")


class Webull:
    MULTIPLIER_LAST = re.compile(r"(\$.* (?:call|put)) 100$")  # XYZ $105 17 Apr 25 (W) Call 100
