"""A broker's export as the book's contents, and the sheet that says what was skipped or assumed."""

import datetime as dt

from bsxl.catalogue.clock import CLOSE
from bsxl.excel.model import Book
from bsxl.excel.page import Column, Page
from bsxl.market.portfolio import Leg, Portfolio
from bsxl.notes import WARNING
from bsxl.runtime.arguments import serial
from bsxl.sheets.book.contents import Contents
from bsxl.sheets.book.rows import Row
from bsxl.sheets.common import Fault

NAME = "File"
MOST_LINES = 1000
UNSEEN: Fault = (
    f'LEFT([{NAME}!check],2)<>"OK"',
    f"Part of the broker's file is left out or in doubt. See the {NAME} sheet.",
)
NO_RATE: Fault = (
    "COUNTIF([Market!rates],0)>0",
    "No rate was given, so vols and Greeks assume 0%. Type the rates on Market.",
)


def faults_of(portfolio: Portfolio) -> list[Fault]:
    return [NO_RATE, UNSEEN] if portfolio.rate_assumed else [UNSEEN]


def _expiry(leg: Leg) -> float | None:
    """With a time of day only where that is not the close."""
    if leg.expiry is None:
        return None
    day, moment = serial(leg.expiry), serial(dt.datetime.combine(leg.expiry, leg.ends))
    return day if abs(moment - day - CLOSE.left_out) < 1e-6 else moment


def _leg(leg: Leg, portfolio: Portfolio) -> Row:
    """A leg that is its own underlying takes no price, so that it follows the spot."""
    underlying = portfolio.underlyings[leg.underlying]
    is_itself = leg.kind == ("future" if underlying.is_future else "stock") and leg.price == underlying.spot
    return {
        "underlying": leg.underlying,
        "kind": leg.kind.title(),
        "quantity": leg.quantity,
        "expiry": _expiry(leg),
        "strike": leg.strike,
        "style": ("American" if leg.american else "European") if leg.is_option else None,
        "multiplier": leg.multiplier,
        "cost": leg.cost,
        "price": None if is_itself else leg.price,
        "vol": leg.iv if leg.price is None else None,
    }


def contents_of(portfolio: Portfolio) -> Contents:
    underlyings = portfolio.underlyings.values()
    return Contents(
        dt.datetime.combine(portfolio.date, portfolio.time) if portfolio.time else portfolio.date,
        [_leg(leg, portfolio) for leg in portfolio.legs],
        [
            {
                "name": u.name,
                "spots": u.spot,
                "rates": portfolio.rate,
                "futures": "Yes" if u.is_future else None,
            }
            for u in underlyings
        ],
        [
            {"payer": u.name, "ex_date": serial(day), "amount": amount}
            for u in underlyings
            for day, amount in u.dividends
        ],
    )


def build(book: Book, portfolio: Portfolio) -> None:
    lead = (
        "What was assumed, and the rows that are no legs. Once you have dealt with a line in red, change "
        "its No to Yes."
    )
    page = Page(book, NAME, "From the broker's file", lead, "desk", [12, 12, 34, 80])
    page.status('IF(COUNTIF([seen],"No")>0,COUNTIF([seen],"No")&" of these lines may change the risk.","OK")')
    summaries = tuple({f"): {row.reason}." for row in portfolio.skipped})  # each row is listed instead
    notes = [note for note in portfolio.notes if not note.endswith(summaries)]
    lines = [(note.startswith(WARNING), "", "", note) for note in notes]
    lines += [(not row.harmless, row.where, row.name, f"Skipped: {row.reason}") for row in portfolio.skipped]
    lines.sort(key=lambda line: not line[0])
    if more := lines[MOST_LINES:]:
        lines[MOST_LINES:] = [(more[0][0], "", "", f"And {len(more):,} more.")]
    page.row += 1
    area = page.table(
        [
            Column("seen", "Dealt with?", role="input"),
            Column("", "Where", role="remark"),
            Column("", "Position", role="label"),
            Column("what", "What", role="label"),
        ],
        [["No" if doubt else None, *words] for doubt, *words in lines or [(False, "", "", "Nothing.")]],
    )
    page.highlight(area, '[@seen]="No"', "bad")
