"""One book, set out in the manner of many brokers. The layouts follow published descriptions, or memory.

Marks are European prices at 4% with no yield, to the cent: XYZ at 100 and 30%, ABC at 50 and 40%, and SPX at
5000 and 16%.
"""

import datetime as dt
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from bsxl.desk.positions import portfolio_of
from bsxl.notes import Notes
from bsxl.read.flags import make_options

FILES = Path(__file__).parents[1] / "data" / "positions"
TODAY = dt.date(2025, 3, 7)
SPOTS = {"XYZ": 100.0, "ABC": 50.0, "SPX": 5000.0}


class Held(NamedTuple):
    root: str
    kind: str
    expiry: dt.date | None
    strike: float | None
    quantity: int
    price: float
    cost: float

    underlying = property(lambda self: self.root[:3])
    letter = property(lambda self: self.kind[0].upper())
    size = property(lambda self: 100 if self.strike else 1)
    value = property(lambda self: round(self.quantity * self.size * self.price, 2))
    paid = property(lambda self: round(self.quantity * self.size * self.cost, 2))
    profit = property(lambda self: round(self.value - self.paid, 2))
    count = property(lambda self: abs(self.quantity))
    side = property(lambda self: "long" if self.quantity > 0 else "short")
    occ = property(lambda self: f"{self.root:6}{self.expiry:%y%m%d}{self.letter}{self.strike * 1000:08.0f}")


OPTIONS = [
    Held("XYZ", "call", dt.date(2025, 4, 17), 105, -2, 2.23, 2.45),
    Held("XYZ", "put", dt.date(2025, 4, 17), 95, 2, 1.77, 1.95),
    Held("XYZ", "call", dt.date(2025, 3, 28), 102.5, 1, 1.91, 2.10),
    Held("ABC", "put", dt.date(2025, 6, 20), 47.5, -3, 2.79, 3.07),
    Held("SPXW", "put", dt.date(2025, 3, 31), 4900, -1, 36.69, 40.36),
    Held("SPX", "put", dt.date(2025, 4, 17), 4800, 1, 29.08, 31.99),
]
STOCKS = [Held("XYZ", "stock", None, None, 200, 100, 96), Held("ABC", "stock", None, None, -100, 50, 52)]
VALUE = sum(h.value for h in (*STOCKS, *OPTIONS))


def rows(stock, option):
    """Each is a format string in `h`, or a function."""
    forms = [(stock, h) for h in STOCKS] + [(option, h) for h in OPTIONS]
    return "".join((form(h) if callable(form) else form.format(h=h)) + "\n" for form, h in forms)


def with_lots(whole, lot):
    """A position's row, and then two lots of half its quantity each."""

    def form(h):
        lots = (h._replace(quantity=h.quantity / 2, cost=round(h.cost + gap, 2)) for gap in (-0.1, 0.1))
        return "\n".join([whole.format(h=h), *(lot.format(h=one) for one in lots)])

    return form


ETRADE = "{h.root} {h.expiry:%b %d '%y} ${h.strike} {h.kind}"
IBKR = "{h.root} {h.expiry:%d%b%y} {h.strike} {h.letter}"
ETRADE_REST = ",{h.price},0.10,{h.quantity},{h.cost},{h.profit},1.5,{h.value}"
IBKR_REST = ",{h.quantity},{h.size},{h.cost},{h.paid},{h.price},{h.value},{h.profit},"
DATED = {
    "schwab": '"Positions for account Rainy Day ...9876 as of 04:10 PM ET, 03/07/2025"\n\nRainy Day ...9876\n'
    "Symbol,Description,Qty (Quantity),Price,Price Chng % (Price Change %),Mkt Val (Market Value),Cost Basis,"
    "Gain $ (Gain/Loss $),Security Type\n"
    + rows(
        "{h.root},{h.root} INC,{h.quantity},${h.price},1%,${h.value},${h.paid},${h.profit},Equity",
        "{h.root} {h.expiry:%m/%d/%Y} {h.strike:.2f} {h.letter},{h.kind} SOME CO ${h.strike} EXP "
        "{h.expiry:%m/%d/%y},{h.quantity},${h.price},1%,${h.value},${h.paid},${h.profit},Option",
    )
    + "Cash & Cash Investments,--,--,--,--,$5,--,--,Cash and Money Market\n"
    f"Account Total,--,--,--,--,${VALUE + 5},$8,$1,--\n"
    "Rainy Day ...9876\n",
    "e*trade, with lots": "Account Summary\n"
    'Account,Net Account Value,Total Gain $\n"Rainy Day -9876",2000.00,20.14\n\n'
    "Symbol,Security type(s),Sort by,Sort order\n,All,Symbol,Asc\n\n"
    "Symbol,Last Price $,Change $,Quantity,Price Paid $,Total Gain $,Total Gain %,Value $\n"
    + rows(
        with_lots("{h.root}" + ETRADE_REST, "  01/15/2025" + ETRADE_REST),
        with_lots(ETRADE + ETRADE_REST, "  02/20/2025" + ETRADE_REST),
    )
    + f"CASH,,,,,,,12.2\nTOTAL,,,,68.80,8.00,11.7,{VALUE + 12.2}\n\nGenerated at Mar 7 2025 04:12 PM ET\n",
    "interactive brokers flex": "ClientAccountID,CurrencyPrimary,AssetClass,Symbol,Description,"
    "UnderlyingSymbol,"
    "Multiplier,Strike,Expiry,Put/Call,ReportDate,Quantity,MarkPrice,CostBasisPrice,Side,LevelOfDetail\n"
    + rows(
        with_lots(
            *[
                "U9876543,USD,STK,{h.root},{h.root} "
                "INC,,1,,,,20250307,{h.quantity},{h.price},{h.cost},{h.side}," + level
                for level in ("SUMMARY", "LOT")
            ]
        ),
        "U9876543,USD,OPT,{h.occ},"
        + IBKR
        + ",{h.underlying},100,{h.strike},{h.expiry:%Y%m%d},{h.letter},20250307,"
        "{h.quantity},{h.price},{h.cost},{h.side},SUMMARY",
    ),
    "interactive brokers statement": "Statement,Header,Field Name,Field Value\n"
    'Statement,Data,Period,"March 3, 2025 - March 7, 2025"\n'
    'Statement,Data,WhenGenerated,"2025-03-10, 09:47:33 EDT"\n'
    "Account Information,Data,Account,U9876543\n"
    "Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Cost "
    "Basis,Close Price,Value,Unrealized P/L,Code\n"
    + rows(
        "Open Positions,Data,Summary,Stocks,USD,{h.root}" + IBKR_REST,
        "Open Positions,Data,Summary,Equity and Index Options,USD," + IBKR + IBKR_REST,
    )
    + f"Open Positions,Total,,Equity and Index Options,USD,,,,,520,,{VALUE},80,\n"
    "Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds\n"
    'Trades,Data,Order,Stocks,USD,XYZ,"2025-03-04, 10:00:00",100,96,-9600\n'
    "Transfers,Header,Asset Category,Symbol,Direction,Qty,Market Value\n"
    "Transfers,Data,Stocks,XYZ,In,100,9900\n",
    "thinkorswim statement": "Account Statement for 9876543 (Rainy Day) as of 3/7/2025 4:00 PM ET\n\n"
    "Equities\n"
    "Symbol,Description,Qty,Trade Price,Mark,Mark Value\n"
    + rows("{h.root},SOME CO,{h.quantity:+},{h.cost},{h.price},${h.value}", "")
    + "Options\nSymbol,Option Code,Exp,Strike,Type,Qty,Trade Price,Mark,Mark Value\n"
    + rows(
        "", "{h.root},X1,{h.expiry:%d %b %y},{h.strike},{h.kind},{h.quantity:+},{h.cost},{h.price},${h.value}"
    )
    + f",OVERALL TOTALS,,,,,,,${sum(h.value for h in OPTIONS)}\n\n"
    "Profits and Losses\nSymbol,Description,P/L Open,P/L %,P/L Day,Mark Value\n"
    "XYZ,SOME CO,789.00,1%,5.00,100.00\n",
    "tastytrade": "Account,Symbol,Type,Quantity,Exp Date,DTE,Strike Price,Call/Put,"
    "Underlying Last Price,"
    "Bid (Sell),Ask (Buy),Trade Price\n"
    + rows(
        "5WX98765,{h.root},STOCK,{h.quantity},,,,,{h.price},{h.price},{h.price},{h.cost}",
        lambda h: (
            f'5WX98765,{h.occ},OPTION,{h.quantity},"{h.expiry:%b %d, %Y}",'
            f"{(h.expiry - TODAY).days}d,{h.strike},"
            f"{h.kind},{SPOTS[h.underlying]},{h.price - 0.05:.2f},{h.price + 0.05:.2f},"
            f"{-h.cost if h.quantity > 0 else h.cost}"
        ),
    ),
    "a period, and codes beside the tickers": "Account Statement for 9876 since 2/24/25 through 3/7/25\n"
    "Symbol,Option Code,Exp,Strike,Type,Qty,Trade Price,Mark\n"
    + rows(
        "{h.root},,,,,{h.quantity:+},{h.cost},{h.price}",
        "{h.underlying},{h.root}{h.expiry:%y%m%d}{h.letter}{h.strike},{h.expiry:%b %y},{h.strike},{h.kind},"
        "{h.quantity:+},{h.cost},{h.price}",
    ),
    "profits and no costs": "COB Date,Symbol,Security Description,Quantity,Price ($),"
    "Unrealized Gain/Loss ($)\n"
    + rows(
        "2025-03-07,{h.root},SOME CO,{h.quantity},{h.price},{h.profit}",
        "2025-03-07,{h.root}#D1725C1,{h.kind} SOME CO {h.strike} EXP {h.expiry:%m-%d-%Y},{h.quantity},"
        "{h.price},{h.profit}",
    )
    + "2025-03-07,--,BANK DEPOSIT PROGRAM,157,1.00,--\n",
}
UNDATED = {
    "a direction, and costs in two currencies": "Symbol,Quantity,Position Direction,Market Price,"
    "Book Value (CAD),Book Value (Market)\n"
    + rows(*(name + ",{h.count},{h.side},{h.price},77,{h.paid}" for name in ("NYSE:{h.root}", "{h.occ}"))),
    "the side within the size": "Symbol,Position,Avg Price,Last\n"
    + rows(*(name + ",{h.count} {h.side},{h.cost},{h.price}" for name in ("{h.root}.US", "{h.occ}"))),
    "long and short apart": "Symbol,Long Quantity,Short Quantity,Average Price,Market Value\n"
    + rows(
        *[
            lambda h: (
                f"{h.occ if h.strike else h.root},{max(h.quantity, 0)},{max(-h.quantity, 0)},"
                f"{h.cost},{h.value}"
            )
        ]
        * 2
    ),
    "signs on the values alone": "Symbol,Quantity,Price,Cost,Value\n"
    + rows(*(name + ",{h.count},{h.price},{h.cost},{h.value}" for name in ("{h.root}", "{h.occ}"))),
    "marks for the whole position": "Symbol,Quantity,Mark,Net Liq,Trade Price\n"
    + rows(*(name + ",{h.quantity},{h.value},{h.value},{h.cost}" for name in ("{h.root}", "{h.occ}"))),
    "strikes in thousandths, unpadded": "Symbol,Quantity,Current price,Average Cost\n"
    + rows(
        "{h.root},{h.quantity},{h.price},{h.cost}",
        lambda h: f"{h.root}{h.expiry:%y%m%d}{h.letter}{h.strike * 1000:.0f},{h.quantity},{h.price},{h.cost}",
    ),
    "robinhood": "chain_symbol,expiration_date,strike_price,option_type,type,quantity,"
    "average_price,mark_price\n"
    + rows(
        "{h.root},,,,{h.side},{h.count}.0000,{h.cost},{h.price}",
        lambda h: (
            f"{h.root},{h.expiry},{h.strike:.4f},{h.kind},{h.side},{h.count}.0000,"
            f"{h.paid / h.count:.4f},{h.price}"
        ),
    ),
    "descriptions alone": "Name,Shares,Price,Average Cost\n"
    + rows(
        "{h.root},{h.quantity},{h.price},{h.cost}",
        "{h.root} ${h.strike} {h.kind} {h.expiry:%m/%d/%Y},{h.quantity},{h.price},{h.cost}",
    ),
    "lots under the same symbol": "Symbol,Date Acquired,Quantity,Last Price,Cost/Share\n"
    + rows(
        *(
            with_lots(
                name + ",,{h.quantity},{h.price},{h.cost}",
                name + ",01/15/2025,{h.quantity},{h.price},{h.cost}",
            )
            for name in ("{h.root}", "{h.occ}")
        )
    ),
    "typed by hand": "Underlying,Type,Expiry,Strike,Qty,Price,Cost\n"
    + rows(
        lambda h: f"{h.root.lower()},stock,,,{h.quantity},{h.price},{h.cost}",
        "{h.root},{h.kind},{h.expiry},{h.strike},{h.quantity},{h.price},{h.cost}",
    ),
    "typed by hand, with sides and totals paid": "Ticker;Position;Contracts;C/P;Strike;Expiration;Mark;Cost\n"
    + rows(
        "{h.root};{h.side};{h.count};;;;{h.price};{h.paid}",
        "{h.root};{h.side};{h.count};{h.letter};{h.strike};{h.expiry:%d/%m/%Y};{h.price};{h.paid}",
    ).replace(".", ","),
    "values and no prices": "Symbol,Quantity,Market Value,Total Cost\n"
    + rows("{h.root},{h.quantity},{h.value},{h.paid}", "{h.occ},{h.quantity},{h.value},{h.paid}"),
}
TYPED = UNDATED["typed by hand"]


def read(data, spot=("SPX=5000",), **flags):
    """The portfolio with its notes, and each leg with its terms and its valuation beside its own fields."""
    notes = Notes()
    options = make_options(notes, spots=spot, **{"rate": 0.04, "dividends": "none"} | flags)
    found = portfolio_of(data.encode() if isinstance(data, str) else data, options, notes)
    legs = [
        SimpleNamespace(**vars(leg) | vars(leg.terms) | valuation._asdict(), is_option=leg.is_option)
        for leg, valuation in zip(found.legs, found.valuations, strict=True)
    ]
    return SimpleNamespace(**vars(found) | {"legs": legs, "notes": notes})
