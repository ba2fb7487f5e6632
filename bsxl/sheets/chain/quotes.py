"""The chain workbook's sheet Quotes: every expiry's strikes, one stretch of rows after another."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from bsxl.excel.model import Area, Book, Run, Value
from bsxl.excel.page import Page
from bsxl.excel.styles import DATE
from bsxl.market.arrays import Flags
from bsxl.market.chain.chain import Chain
from bsxl.runtime.arguments import serial
from bsxl.sheets.chain import strikes
from bsxl.sheets.chain.plan import Part, strike_rows
from bsxl.sheets.chain.steps import QUOTES, Step, Stretch
from bsxl.sheets.chain.strikes import EUROPEAN, STALE, Layout

NAMES = [Step("root", "Root", "", "label"), Step("expiry", "Expiry", DATE, "result", width=11)]
SAID_BY_THE_SHEET = ("no bid", "no ask", "crossed: bid above ask")


def layout_of(chain: Chain) -> Layout:
    quotes = chain.quotes
    quoted = bool((quotes.ask > 0).any())
    priced = not quoted or bool(_own_price(chain).any())
    return Layout(quoted, priced, vetted=True, trading=chain.clock.holidays is not None)


def names(chain: Chain) -> list[Step]:
    """The columns that say whose strike a row is."""
    return NAMES[not any(expiry.root for expiry in chain.expiries) :]


def _own_price(chain: Chain) -> Flags:
    quotes = chain.quotes
    return (quotes.price > 0) & ~np.isclose(quotes.price, (quotes.bid + quotes.ask) / 2, 1e-12, 0)


def _columns(chain: Chain, layout: Layout, part: Part) -> dict[str, list[Step]]:
    columns = strikes.groups(layout, part.pricing or EUROPEAN, not part.pricing, part.spreads)
    columns["Quotes"][:0] = names(chain)
    # Any edit changes the sum of these over an expiry, and so does any sort that parts a row's cells.
    figures = "+".join(f"{1 + place / 7:.3f}*N([@{key}])" for place, key in enumerate(layout.prices))
    mark = f"(1+[@seen]+{figures})*SQRT(N([@strike]))*(1+N([@fitted])+N([@call_vol])+N([@put_vol]))"
    columns[""] += [
        Step("mark", "Checksum", formula="0" if part.pricing else f"IFERROR({mark},0)"),
        Step("number", "Expiry's number", "0"),
    ]
    return columns


def build(book: Book, chain: Chain, parts: list[Part]) -> None:
    layout, lead = layout_of(chain), strikes.NOTE
    if stored := [part for part in parts if not part.pricing]:
        lead += " Yellow vols, fair values and deltas are stored for speed, and an edit makes them stale."
    page = Page(book, QUOTES, "Quotes, vols and fair values", lead, "desk", [10] * 14)
    page.status("[Summary!status]", key="status")
    columns = _columns(chain, layout, parts[0])
    steps = strikes.head(page, columns)
    top = page.table([step.column for step in steps]).top
    for column, step in enumerate(steps):
        page.sheet.keys[step.key] = Stretch(top, column, parts[-1].rows.stop)
    page.name("frame", Area(top - 1, page.sheet.keys["strike"].column, parts[-1].rows.stop + 1000))
    strikes.dress(page, layout, columns[""])
    page.sheet.printed_rows = top + min(parts[-1].rows.stop, 70)

    typed, costly = _typed(chain, parts), _costly(chain, stored)
    for part in parts:
        rows, place = slice(part.rows.start, part.rows.stop), part.place
        given = typed if part.pricing else typed | costly
        for column, step in enumerate(s for group in _columns(chain, layout, part).values() for s in group):
            area = Stretch(top + rows.start, column, len(part.rows))
            page.name(f"{step.key}_{part.number}", area)
            if step.key in given:
                run = Run(*area[:2], given[step.key][rows], "input" if step.formula else step.role)
            else:
                run = Run(*area[:2], range(area.rows), step.role, formula=place(step.formula))
            page.sheet.add_run(run._replace(number_format=step.number_format))
    if stored:
        keys = page.sheet.keys
        for key in costly.keys() & keys.keys():
            page.highlight(keys[key], f'OR([@call_status]="{STALE}",[@put_status]="{STALE}")', "quiet")


def _by_strike(row: NDArray[Any], values: NDArray[Any], wanted: Flags) -> list[Value]:
    """A column of the table, from the wanted quotes. NaN is a blank."""
    column = np.full(row[-1] + 1, None)
    wanted = wanted & (values == values)
    column[row[wanted]] = values[wanted]
    return list(column)


def _typed(chain: Chain, parts: list[Part]) -> dict[str, list[Value]]:
    quotes, row = chain.quotes, strike_rows(chain)
    typed = (quotes.bid == quotes.bid) | (quotes.ask == quotes.ask)
    plain = typed & np.isin(quotes.status, SAID_BY_THE_SHEET)
    reason = np.where(chain.set_aside, chain.status, np.where(plain, "", quotes.status))
    columns: dict[str, list[Value]] = {
        "strike": _by_strike(row, quotes.strike, row >= 0),
        "root": [part.expiry.root for part in parts for _ in part.rows],
        "expiry": [day for part in parts for day in [serial(part.expiry.date)] * len(part.rows)],
        "number": [float(part.number) for part in parts for _ in part.rows],
    }
    for side, own in (("call", quotes.sign > 0), ("put", quotes.sign < 0)):
        columns |= {
            f"{side}_bid": _by_strike(row, quotes.bid, own),
            f"{side}_ask": _by_strike(row, quotes.ask, own),
            f"{side}_price": _by_strike(row, quotes.price, own & _own_price(chain)),
            f"{side}_aside": _by_strike(row, reason, own & (reason != "")),
        }
    return columns


def _costly(chain: Chain, stored: list[Part]) -> dict[str, list[Value]]:
    """What the command has worked out already, for the expiries that have no live vols."""
    if not stored:
        return {}
    row, wanted = strike_rows(chain), np.zeros(len(chain.quotes), dtype=bool)
    for part in stored:
        wanted[part.expiry.rows] = True
    fair = chain.options.price(np.where(wanted, chain.fitted_iv, np.nan))
    columns = {
        "fitted": _by_strike(row, chain.fitted_iv, wanted),
        "bid_vol": _by_strike(row, chain.bid_iv, chain.in_fit),
        "ask_vol": _by_strike(row, chain.ask_iv, chain.in_fit),
    }
    for side, own in (("call", chain.quotes.sign > 0), ("put", chain.quotes.sign < 0)):
        for key, values in (("vol", chain.iv), ("fair", fair), ("delta", chain.delta)):
            columns[f"{side}_{key}"] = _by_strike(row, values, own)
    return columns
