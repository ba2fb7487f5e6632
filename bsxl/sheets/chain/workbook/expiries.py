"""The sheet Expiries: a row of values for each, with its forward, its smile and any event in it."""

import math

import numpy as np

from bsxl.excel.model import Book, Value
from bsxl.excel.page import Page
from bsxl.excel.styles import DATE, MONEY, PERCENT, WHOLE
from bsxl.excel.table import Column
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.market.chain.chain import Expiry
from bsxl.market.chain.smile_figures import WING_DELTAS, SmileFigures
from bsxl.market.chain.term_structure import TermStructure
from bsxl.market.statuses import EXPIRED, NO_FORWARD
from bsxl.sheets.chain import figures, quotes
from bsxl.sheets.chain.common import QUOTE, RATE, Groups, put_headings
from bsxl.sheets.chain.workbook.results import VALUES, Results, cells

NAME, WIDTH = "Expiries", 12
LEAD = (
    f"{VALUES} Risk reversals and butterflies are in vol points, by forward delta. Forward vol runs from the "
    "expiry above. An event is a forward vol that stands out from its neighbours in trading time; its move "
    "is one standard deviation."
)
NO_FORWARD_VOL = "none fits"  # total variance falls from the expiry above


def _or_words(figure: float, words: str) -> Value:
    return words if math.isnan(figure) else float(figure)


def _of_expiry(results: Results, expiry: Expiry) -> dict[str, Value]:
    no_forward = EXPIRED if not expiry.years else figures.DISPUTED if len(expiry.pairs.strike) else NO_FORWARD
    return {
        "root": expiry.root,
        "expiry": results.ends(expiry),
        "days": expiry.years * DAYS_A_YEAR,
        "forward": _or_words(expiry.forward, no_forward),
        "atm": figures.NO_FIT if expiry.forward > 0 else no_forward,
        "used": float(results.chain.in_fit[expiry.rows].sum()),
        "far": float(results.richness.is_outlier[expiry.rows].sum()),
        "rate": expiry.rate,
        "spot": expiry.spot,
        "carry": float(results.chain.options.div_yield[expiry.rows.start])
        if expiry.spot * expiry.forward > 0
        else None,
        "style": results.style(expiry),
        "forward_from": expiry.forward_from,
        "why": expiry.no_fit,
    }


def _of_smile(results: Results, smile: SmileFigures, term: TermStructure, place: int) -> dict[str, Value]:
    """`place` is its own in its root's term structure."""
    rows = smile.expiry.rows
    richness = results.richness.in_half_spreads[rows][results.chain.in_fit[rows]]
    richness = richness[~np.isnan(richness)]
    row: dict[str, Value] = {
        "atm": smile.atm_vol,
        "trading_atm": float(term.trading_atm_vol[place]),
        "forward_vol": _or_words(term.forward_vol[place], NO_FORWARD_VOL),
        "trading_forward": _or_words(term.trading_forward_vol[place], NO_FORWARD_VOL),
        "event": float(term.event_move[place]),
        "variance": _or_words(smile.variance_swap_vol, figures.FEW_STRIKES),
        "inside": float(np.mean(np.abs(richness) <= 1)) if len(richness) else None,
    }
    for delta, reversal, fly in zip(WING_DELTAS, smile.risk_reversals, smile.butterflies, strict=True):
        row[f"reversal_{100 * delta:g}"] = _or_words(100 * reversal, figures.FEW_STRIKES)
        row[f"fly_{100 * delta:g}"] = _or_words(100 * fly, figures.FEW_STRIKES)
    return row


def _columns(results: Results) -> Groups:
    on_chain = {figure.key: figure for figure, _ in figures.results(results.layout)}
    forward_vol, event = (
        Column("forward_vol", "Forward vol", PERCENT),
        Column("event", "Event move", "0.0%", "key_result"),
    )
    term = [on_chain["atm"], forward_vol, event]
    if results.layout.trading:
        trading_forward = Column("trading_forward", "The same in trading time", PERCENT)
        term = [on_chain["atm"], on_chain["trading_atm"], forward_vol, trading_forward, event]
    return {
        "Expiry": [
            *[Column("root", "Root", role="label")] * results.has_roots,
            Column("expiry", "Expiry", DATE, width=17),
            Column("days", figures.DAYS.header, MONEY),
            on_chain["forward"]._replace(width=13),
        ],
        "Term structure": term,
        "Smile": [c for key, c in on_chain.items() if key.startswith(("reversal", "fly", "variance"))],
        "Fit": [
            Column("used", "Quotes in the fit", WHOLE),
            *([on_chain["inside"]] if results.layout.quoted else []),
            Column("far", quotes.FAR.capitalize(), WHOLE),
        ],
        "Priced with": [
            Column("rate", "Rate", RATE),
            Column("spot", "Spot", QUOTE),
            Column("carry", "Yield or borrow", PERCENT),
            Column("style", "Style"),
            Column("forward_from", "Forward from"),
        ],
        "Notes": [Column("why", "Why there is no fit", role="remark", width=80)],
    }


def build(book: Book, results: Results) -> None:
    rows = {expiry.name: _of_expiry(results, expiry) for expiry in results.chain.expiries}
    for root, smiles in results.by_root.items():
        for place, smile in enumerate(smiles):
            rows[smile.expiry.name] |= _of_smile(results, smile, results.term_structures[root], place)
    page = Page(book, NAME, "Forwards, smiles and the term structure", LEAD, "reference", [WIDTH] * 13)
    table = page.table(
        [
            column._replace(formula="", values=cells(row.get(column.key) for row in rows.values()))
            for column in put_headings(page, _columns(results), WIDTH)
        ]
    )
    page.sheet.frozen_columns = table["expiry"].column + 1
    page.highlight(table["expiry"], "[@expiry]<>INT([@expiry])", "moment")
    page.highlight(table.between("days", "event"), "ISNUMBER([@event])", "bad")
