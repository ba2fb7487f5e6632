"""The workbook that `bsxl chain` writes, and its first sheet."""

from functools import partial
from typing import Any

import numpy as np

from bsxl.catalogue import args
from bsxl.compare import spread
from bsxl.excel.columns import ColumnCalculator
from bsxl.excel.model import Area, Book
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import DATE, PERCENT
from bsxl.market.chain.chain import Chain, per_quote
from bsxl.market.clock import day_fraction, moment
from bsxl.notes import WARNING, Notes
from bsxl.sheets import calendar, dates
from bsxl.sheets.chain import charts, expiries, panels, quotes, stored, strikes, surface, workings
from bsxl.sheets.chain.plan import Part, busiest_first, plan
from bsxl.sheets.chain.scores import score_tables
from bsxl.sheets.chain.steps import QUOTE, Step, blank_or
from bsxl.sheets.common import Fault, all_ok, fault
from bsxl.words import counted

FEATURED_YEARS = 30 / 365
MOVED = "Rows were sorted, moved, or added without their formulas, on Quotes or Expiries. Undo that."


def build(chain: Chain, notes: Notes, source: str) -> Book:
    parts, layout, book = plan(chain), quotes.layout_of(chain), Book()
    live = [expiry for expiry in chain.expiries if expiry.years > 0]
    rate, spot = (_the_one([getattr(expiry, name) for expiry in live]) for name in ("rate", "spot"))
    page = Page(
        book, "Summary", "Forwards and smiles", f"From {source}. Change the yellow cells.", "start", 11
    )
    notes.progress("Laying out the workbook")
    expiries.build(book, chain, parts, layout, rate, spot)
    smiles = Page(
        book, "Smiles", "Smiles", "Each fit through its quotes, and the odds that it implies.", "study", 11
    )
    quotes.build(book, chain, parts)
    _methods(book, chain)
    _calendar(book, chain)
    below = workings.build(book, parts)

    fitted = [part for part in busiest_first(parts) if part.expiry.fit is not None]
    own = [part for part in fitted if part.expiry.root == fitted[0].expiry.root]
    drawn = [part for part in own if part.drawn]
    page.status(_status(notes), key="status")
    page.sheet.frozen_rows = page.row
    steps = []
    if fitted:
        featured = min(drawn, key=lambda part: abs(part.expiry.years - FEATURED_YEARS))
        first = page.halves(charts.ROWS, charts.SPLIT)
        second = page.halves(charts.ROWS, charts.SPLIT) if own[1:] else None
        points = charts.term_points(below, own)
        steps += panels.furthest_out(page, layout.quoted, quotes.names(chain))
        roots = list(dict.fromkeys(part.expiry.root for part in fitted))
        date = moment(featured.expiry.date, featured.expiry.close, chain.clock.close)
        steps += surface.any_option(page, below, parts, featured, date, roots)
    faults = _inputs(page, chain, rate, spot) + _table_faults(layout)
    page.section("What was read and assumed, when this file was written")
    for note in notes:
        page.line(note)
    page.workings()
    panels.put_steps(page, [Step("check", "Check of the inputs", formula=all_ok(*faults)), *steps])

    notes.progress("Working out the workbook's values")
    ColumnCalculator(book).store()
    stored.freeze(book, parts)
    read = partial(_read, book)
    if fitted:
        page.sheet.charts += charts.pair(book, featured, first, read)
        if second:
            page.sheet.charts += [
                charts.together(book, drawn, second[0], read),
                charts.term_structure(featured.expiry.root, points, layout.trading, second[1], read),
            ]
    _smiles(smiles, book, fitted)
    return book


def _the_one(values: list[float]) -> float | None:
    """The value, if all are the same number."""
    return values[0] if all(value == values[0] for value in values) else None


def _read(book: Book, area: Area) -> list[Any]:
    sheet = book.sheets[workings.NAME]
    cells = ((sheet.cells.get((row, area.column)), row) for row in range(area.row, area.row + area.rows))
    return [
        getattr(cell.content, "value", None) if cell else sheet.run_value(row, area.column)
        for cell, row in cells
    ]


def _status(notes: Notes) -> str:
    warned = any(note.startswith(WARNING) for note in notes)
    verdict = "Read the warnings at the foot of Summary." if warned else "OK:"
    far = f'IF(SUM([Expiries!far])>0," Quotes {strikes.FAR}: "&SUM([Expiries!far])&".","")'
    found = all_ok(
        ("COUNT([Expiries!rate])<COUNT([Expiries!years])", "Enter an interest rate."),
        (
            f'COUNTIF([Expiries!state],"{strikes.STALE}")>0',
            "An edit has made stored vols stale: see Expiries. Undo it, or run bsxl chain with the change.",
        ),
        last=f'"{verdict} "&COUNT([Expiries!forward])&" of "&ROWS([Expiries!forward])'
        f'&" expiries have a forward, and "&COUNT([Expiries!atm])&" a fitted smile."&{far}',
    )
    return f'IFERROR(IF([check]<>"OK",[check],{found}),"{MOVED}")'


def _inputs(page: Page, chain: Chain, rate: float | None, spot: float | None) -> list[Fault]:
    clock, each = chain.clock, "If blank, each expiry uses its own, on the sheet Expiries."
    enter = partial(page.input, span=9)
    page.section("Inputs")
    now = moment(clock.date, clock.time, clock.close)
    enter("now", "Date of the quotes", now, "With no time of day, it is the close.", DATE, dates.DATE_RULE)
    page.highlight(page.sheet.keys["now"], "[now]<>INT([now])", "moment")
    page.sheet.widths[1] = 17
    enter("rate", "Interest rate", rate, f"A year, continuous. {each}", "0.000%", validation(args.RATE))
    enter("spot", "Spot", spot, f"Currency. {each}", QUOTE, validation(args.SPOT))
    unit = "A year. Only for a forward that has to come from the spot."
    enter(
        "div_yield",
        "Dividend yield",
        chain.expiries[0].given.div_yield or 0.0,
        unit,
        PERCENT,
        validation(args.DIV_YIELD),
    )
    return [
        dates.BAD_CALENDAR,
        dates.no_date("[now]", "The date of the quotes"),
        blank_or("rate", args.RATE, "Interest rate"),
        blank_or("spot", args.SPOT, "Spot"),
        fault("div_yield", args.DIV_YIELD, "Dividend yield"),
    ]


def _table_faults(layout: strikes.Layout) -> list[Fault]:
    def counted(key: str, low: float, high: float) -> str:
        return f'COUNTIFS([Expiries!{key}],">"&{low:G},[Expiries!{key}],"<="&{high:G})'

    limits = {
        "own_forward": (0, 1e99),
        "own_spot": (0, 1e99),
        "own_rate": (-1.0001, 1),
        "shift": (-1e99, 1e99),
    }
    bad = ",".join(f"{counted(key, *ends)}<COUNTA([Expiries!{key}])" for key, ends in limits.items())
    strays = "SUM([Expiries!belong])<>COUNTA([Quotes!frame])-1"
    strays += ",COUNT([Expiries!number])<>COUNTA([Expiries!frame])-1"
    return [
        (strikes.uncounted(layout), MOVED),
        (f"IFERROR(OR({strays}),TRUE)", MOVED + " Each row needs a strike."),
        (
            f"{counted('expiry', dates.FIRST_DAY, dates.LAST_DAY)}<COUNT([Expiries!number])",
            "Each expiry must be a date.",
        ),
        (
            f"OR({bad})",
            "On Expiries, your own figures must be numbers: a forward or spot above 0, a rate such as 4%.",
        ),
    ]


def _calendar(book: Book, chain: Chain) -> None:
    clock, last = chain.clock, max(expiry.date for expiry in chain.expiries)
    days = [day for day in clock.holidays or () if clock.date.year <= day.year <= last.year]
    whose = "No holidays were given" if clock.holidays is None else "The holidays are from --holidays"
    always_open = clock.holidays is None and chain.quotes.crypto.all()
    calendar.lay_out(book, days, whose, day_fraction(clock.close), float(always_open))


def _methods(book: Book, chain: Chain) -> None:
    found = chain.quotes
    forward, years, rate = per_quote(chain.expiries, ((e.forward, e.years, e.rate) for e in chain.expiries)).T
    bid = np.where(chain.iv > 0, found.bid, np.nan)
    scores = spread.score(spread.sample(bid, found.ask, forward, found.strike, years, rate, found.sign))
    lead = f"{spread.SCORING} All are taken as European. These figures are stored, and no edit changes them."
    page = Page(book, "Methods", "The short formulas on these quotes", lead, "study", 8)
    page.section(f"{counted(scores.quotes, 'quote')} scored")
    if scores.quotes:
        score_tables(page, scores.prices, scores.vols)


def _smiles(page: Page, book: Book, fitted: list[Part]) -> None:
    drawn = [part for part in fitted if part.drawn]
    if len(drawn) < len(fitted):
        page.line(
            f"These are {len(drawn)} of {len(fitted):,} smiles. For another, run bsxl chain with --expiry.",
            "note",
        )
    for part in drawn:
        page.sheet.charts += charts.pair(
            book, part, page.halves(charts.ROWS, charts.SPLIT), partial(_read, book)
        )
