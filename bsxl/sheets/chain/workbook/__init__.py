"""The workbook that `bsxl chain` writes: values for every expiry, and Chain and Quotes live for one."""

import numpy as np

from bsxl.catalogue.smile import MOST_QUOTES as MOST_STRIKES
from bsxl.compare import spread
from bsxl.excel.model import Book
from bsxl.excel.page import Page
from bsxl.files import Refusal
from bsxl.market.arrays import starts
from bsxl.market.chain.chain import Chain, per_quote
from bsxl.market.chain.term_structure import off_weight
from bsxl.market.clock import day_fraction
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.sheets import calendar
from bsxl.sheets.chain.scores import score_tables
from bsxl.sheets.chain.workbook import expiries, picker, smiles, strikes, summary
from bsxl.sheets.chain.workbook.results import Results
from bsxl.sheets.chain.workbook.workings import Workings
from bsxl.words import counted

MOST_QUOTES, MOST_EXPIRIES = 100_000, 1_000
TABS = ("Summary", "Chain", "Quotes", "Expiries", "Strikes", "Smiles", "Methods", "Calendar", "Workings")


def build(chain: Chain, notes: Notes, source: str) -> Book:
    """`source` is the name of the chain's file."""
    check_size(chain.quotes)
    notes.progress("Laying out the workbook")
    results, book = Results(chain), Book()
    workings = Workings(book, results)
    values = strikes.values(results)
    charts = smiles.Charts(results, workings)
    summary.build(book, results, workings, charts, values, notes, source)
    picker.build(book, results, workings, values)
    expiries.build(book, results)
    strikes.build(book, results, values)
    smiles.build(book, results, charts)
    _methods(book, chain)
    _calendar(book, chain)
    return Book({name: book.sheets[name] for name in TABS})


def check_size(quotes: Quotes) -> None:
    """`quotes` are in order, as the reader gives them."""
    expiry_of = np.cumsum(starts(quotes.root, quotes.expiry))
    sizes = np.bincount(expiry_of[starts(quotes.root, quotes.expiry, quotes.strike)])
    for most, count, what in (
        (MOST_QUOTES, len(quotes), "quotes"),
        (MOST_EXPIRIES, int(expiry_of[-1]), "expiries"),
        (MOST_STRIKES, int(sizes.max()), "strikes in one expiry"),
    ):
        if count > most:
            raise Refusal(
                f"A workbook takes up to {most:,} {what}, and this chain has {count:,}. "
                "Use --csv, or give a part of the chain, as with --expiry."
            )


def _methods(book: Book, chain: Chain) -> None:
    quotes = chain.quotes
    forward, years, rate = per_quote(chain.expiries, ((e.forward, e.years, e.rate) for e in chain.expiries)).T
    bid = np.where(chain.iv > 0, quotes.bid, np.nan)
    scores = spread.score(spread.sample(bid, quotes.ask, forward, quotes.strike, years, rate, quotes.sign))
    lead = f"Values, for the whole chain. {spread.SCORING} All are taken as European."
    page = Page(book, "Methods", "The short formulas on these quotes", lead, "study", 8)
    page.section(f"{counted(scores.quotes, 'quote')} scored")
    if scores.quotes:
        score_tables(page, scores.prices, scores.vols)


def _calendar(book: Book, chain: Chain) -> None:
    clock, last = chain.clock, max(expiry.date for expiry in chain.expiries)
    # A year more at each end, because Chain warns of dates that run past the table.
    days = [day for day in clock.holidays or () if clock.date.year - 1 <= day.year <= last.year + 1]
    whose = "No holidays were given" if clock.holidays is None else "The holidays are from --holidays"
    calendar.lay_out(book, days, whose, day_fraction(clock.close), off_weight(chain))
