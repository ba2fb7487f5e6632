"""The template workbook: its tabs in three groups, each sheet with the line that Start gives it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bsxl.excel.model import Book
from bsxl.sheets import book as the_book
from bsxl.sheets import calendar
from bsxl.sheets.template import (
    american,
    at_the_money,
    card,
    chain,
    error_map,
    exotics,
    functions,
    hardy,
    implied_vol,
    normal_cdf,
    prices,
    rates,
    series,
    start,
    straddle,
)


class Group(NamedTuple):
    title: str
    tab: str  # a key of styles.TABS
    builders: Sequence[Callable[[Book], None]]
    sheets: dict[str, str]  # the name of each sheet that they add, and the line that Start gives it


GROUPS = (
    Group(
        "The desk: blue tabs",
        "desk",
        (
            the_book.add_sheets,
            chain.build,
            chain.build_quotes,
            straddle.build,
            rates.build,
            exotics.build,
            calendar.build,
        ),
        {
            "Legs": "Your book: options, stock and futures, each with its value, profit and Greeks.",
            "Market": "The date, and each underlying's spot, rate, borrow, beta and dividends.",
            "Risk": "Totals by underlying and by expiry, and what may be assigned early.",
            "Scenarios": "Profit as spot, vol and time move; breakevens and the chance of profit.",
            "Why it moved": "The profit since yesterday, split among the Greeks.",
            "Chain": "The forward and the smile of one expiry, pasted in from an option chain.",
            "Quotes": "The quotes behind Chain: paste them here, and see which are rich or cheap.",
            "Straddle": "The move that a straddle implies, and the size of an earnings move.",
            "Rates": "Swaptions, options on futures, forward vol, and the strike at a delta.",
            "Exotics": "Chances, digitals, barriers and other exotics, each beside its rule of thumb.",
            "Calendar": "The close and the holidays, which every sheet's clock reads.",
        },
    ),
    Group(
        "The short cuts: green tabs",
        "price",
        (prices.build, implied_vol.build, american.build, error_map.build, card.build),
        {
            "Prices": "One option's price and Greeks, and the cheapest short cut that is good enough.",
            "Implied vol": "The vol of one quote, exactly and by each short cut.",
            "American": "An American option by each formula, with its error and its steps.",
            "Error map": "Where a short cut goes wrong, and which ones are worth their steps.",
            "Card": "One page to print: the rules worth knowing by heart.",
        },
    ),
    Group(
        "The theory behind them: amber tabs",
        "study",
        (at_the_money.build, hardy.build, normal_cdf.build, series.build, functions.build),
        {
            "At the money": "The shortest formulas, and their Greeks.",
            "Hardy": "An option as intrinsic value plus time value.",
            "Normal CDF": "The stand-ins for N behind the short cuts.",
            "Series": "Black-Scholes as a sum of simple terms.",
            "Functions": "Every function with its help and an example, and the self-check.",
        },
    ),
)


def build() -> Book:
    book = Book()
    for group in GROUPS:
        for builder in group.builders:
            builder(book)
        for name in group.sheets:
            book.sheets[name].tab = group.tab
    start.build(book, {group.title: group.sheets for group in GROUPS})
    book.sheets = {"Start": book.sheets["Start"]} | book.sheets
    return book
