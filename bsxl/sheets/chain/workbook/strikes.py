"""The sheet Strikes: every expiry's quotes and figures as values, in the columns that Quotes has."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

import bsxl
from bsxl.excel.model import Book, Value
from bsxl.excel.page import Page
from bsxl.excel.styles import DATE
from bsxl.excel.table import Column
from bsxl.market.arrays import Flags
from bsxl.market.chain.chain import per_quote
from bsxl.runtime.arguments import serial
from bsxl.sheets.chain import quotes
from bsxl.sheets.chain.common import put_headings
from bsxl.sheets.chain.workbook.results import VALUES, Results

NAME = "Strikes"
FOUND_BY_QUOTES = ("no bid", "no ask", "crossed: bid above ask")  # statuses that its formulas work out
Values = Mapping[str, list[Value]]  # whole columns, by key


def values(results: Results) -> Values:
    chain, rich, row = results.chain, results.richness, results.strike_row
    given, every = chain.quotes, np.ones(len(row), dtype=bool)

    def by_strike(figures: NDArray[Any], wanted: Flags) -> list[Value]:
        """A column, from the figures of the wanted quotes. NaN is a blank."""
        column = np.full(row[-1] + 1, None)
        wanted = wanted & (figures == figures)
        column[row[wanted]] = figures[wanted]
        return list(column)

    years, trading_years = per_quote(chain.expiries, ((e.years, e.trading_years) for e in chain.expiries)).T
    of_strike = {
        "root": given.root,
        "expiry": per_quote(chain.expiries, (serial(expiry.date) for expiry in chain.expiries)),
        "strike": given.strike,
        "fitted": chain.fitted_iv,
        "trading_vol": bsxl.trading_vol(chain.fitted_iv, years, trading_years),
        "row": row + 1.0,
    }
    kind = np.where(given.sign > 0, "Call", "Put").astype(object)
    of_fit = {"side": kind, "bid_vol": chain.bid_iv, "smile": chain.iv, "ask_vol": chain.ask_iv}
    has_quote = ~np.isnan(given.bid) | ~np.isnan(given.ask)
    needs_reason = (given.status != "") & ~(has_quote & np.isin(given.status, FOUND_BY_QUOTES))
    reason = np.where(chain.set_aside, chain.status, np.where(needs_reason, given.status, np.nan))
    of_option = {
        "bid": given.bid,
        "ask": given.ask,
        "price": np.where(results.has_own_price, given.price, np.nan),
        "aside": reason,
        "vol": chain.iv,
        "rich": rich.in_vol_points,
        "edge": rich.in_half_spreads,
        "delta": chain.delta,
        "status": chain.status,
        "far": np.where(rich.is_outlier, "yes", np.array(np.nan, dtype=object)),
    }
    columns = {key: by_strike(figures, every) for key, figures in of_strike.items()}
    columns |= {key: by_strike(figures, chain.in_fit) for key, figures in of_fit.items()}
    for side, own in (("call", given.sign > 0), ("put", given.sign < 0)):
        columns |= {f"{side}_{key}": by_strike(figures, own) for key, figures in of_option.items()}
        columns[f"{side}_fair"] = by_strike(np.where(own, rich.fair_value, rich.unlisted_fair_value), every)
    return columns


def name_columns(results: Results) -> list[Column]:
    """The columns that say whose strike a row is."""
    return [
        *[Column("root", "Root", role="label")] * results.has_roots,
        Column("expiry", "Expiry", DATE, width=11),
    ]


def build(book: Book, results: Results, columns_values: Values) -> None:
    lead = f"{VALUES} To change a quote, pick its expiry on Chain and type on Quotes. {quotes.NOTE}"
    page = Page(book, NAME, "Every strike of every expiry", lead, "reference", [quotes.WIDTH] * 14)
    groups = {heading: list(group) for heading, group in quotes.shown_columns(results.layout).items()}
    groups["Quotes"][:0] = name_columns(results)
    for heading, key in (("Calls", "call_far"), ("Puts", "put_far")):
        groups[heading].append(Column(key, quotes.FAR.capitalize()))
    groups[""] = [*groups.pop(quotes.LEFT_OUT), Column("row", "Row", "0")]
    table = page.long_table(
        [
            Column(
                column.key,
                column.header,
                column.number_format,
                "result" if column.role == "input" else column.role,
                values=columns_values[column.key],
                width=30 if column.key.endswith("status") else column.width,
            )
            for column in put_headings(page, groups, quotes.WIDTH)
        ]
    )
    quotes.dress(page, table, results.layout)
