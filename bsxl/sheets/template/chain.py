"""Chain and Quotes: one expiry's quotes, pasted in, to a forward, a smile and fair values."""

import datetime as dt
import math
from collections.abc import Sequence

import bsxl
from bsxl.catalogue import args
from bsxl.compare.methods import any_strike, price_methods, vol_methods
from bsxl.compare.spread import LEAST_DELTA
from bsxl.excel.model import Area, Book, Cell, Content, Live, Value
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import PERCENT, PRICE
from bsxl.sheets import dates
from bsxl.sheets.chain import panels, pictures, strikes
from bsxl.sheets.chain.figures import FIGURES, WINGS
from bsxl.sheets.chain.scores import score_tables
from bsxl.sheets.chain.steps import QUOTE, QUOTES, Step, blank_or, of_side, placer, when
from bsxl.sheets.common import Fault, all_ok, fault
from bsxl.sheets.template import chain_checks

NAME = "Chain"
ROWS, SCORED = 500, 20
TODAY, DAYS, SPOT, RATE, DIV_YIELD = dt.date(2026, 1, 16), 91, 100.0, 0.04, 0.01
MISPRICED = {90.0: 0.004, 107.5: -0.005}  # vol, so that the example has something to find
LAYOUT = strikes.Layout(trading=True)
UNITS = {
    "days": "calendar days",
    "forward": "currency",
    "atm": "a year, at the forward",
    "trading_atm": "on trading days over 252",
    **dict.fromkeys(WINGS[::2], "vol points: call less put"),
    **dict.fromkeys(WINGS[1::2], "vol points: wings less the money"),
    "variance": "a year",
    "inside": "of the quotes in the fit",
}
RESULTS = ("forward", "atm", "trading_atm", *WINGS, "variance", "inside")
ON_CHAIN = placer(lambda key: key if "!" in key else f"{NAME}!{key}")


def _example(strike: float) -> list[Value]:
    """Made-up quotes on an equity's skew."""
    away = math.log(strike / SPOT)
    vol = 0.22 - 0.3 * away + 0.5 * away**2 + MISPRICED.get(strike, 0)
    row: list[Value] = [strike]
    for kind in "CP":
        price = bsxl.bs_exact(SPOT, strike, DAYS / 365, RATE, vol, kind, DIV_YIELD)
        half = 0.01 + 0.02 * math.sqrt(price)
        row += [round(price - half, 2), round(price + half, 2)]
    return row


def build(book: Book) -> None:
    lead = (
        "Paste one expiry into the sheet Quotes; those there now are made up. The vols treat options as "
        "European. For American ones, for whole files and for a term structure, use the command bsxl chain."
    )
    page = Page(book, NAME, "From a chain to a smile", lead, "desk", 11)
    page.status(
        f'IFERROR(IF([check]<>"OK",[check],{chain_checks.STATUS}),"{chain_checks.MOVED}")', key="status"
    )
    page.sheet.frozen_rows = top = page.row
    faults = _inputs(page)
    page.entry("days", FIGURES["days"].label, Live(FIGURES["days"].formula), UNITS["days"], "#,##0.00")
    page.put(page.row, 0, Cell("Go to the quotes", "link"))
    page.sheet.links[page.row, 0] = QUOTES
    with page.beside(top, 5):
        page.section("This expiry")
        for step in (FIGURES[key] for key in RESULTS):
            page.entry(
                step.key, step.label, Live(step.formula), UNITS[step.key], step.number_format, step.role, 3
            )
    page.row += 1
    areas = page.halves(16, 5)
    workings = panels.furthest_out(page, True, ())
    page.section("Any strike and date")
    workings += panels.any_option(page, 105.0, None, "[fit]")
    page.section("The short formulas on these quotes")
    page.line(
        f"Scored on up to {SCORED} quotes, spread evenly over those out of the money with a bid below "
        f"an ask and a delta of {LEAST_DELTA:g} or more. "
        "A price method is given the mid's vol, and a vol method the mid.",
        "note",
    )
    prices, vols = ([m.name for m in any_strike(methods)] for methods in (price_methods(), vol_methods()))
    share = 'IF(COUNT([{0}])>0,SUM([{0}])/COUNT([{0}]),"")'
    score_tables(page, *({name: Live(share.format(name)) for name in names} for names in (prices, vols)))

    page.workings()
    figures = [step for key, step in FIGURES.items() if key not in ("days", *RESULTS)]
    check = Step("check", "Check of the inputs", formula=all_ok(*faults, *chain_checks.table_faults(LAYOUT)))
    panels.put_steps(page, [check, *figures, *chain_checks.FIGURES, *workings, *_sources()])
    page.row += 1
    for column, header in enumerate(pictures.FIT_HEADERS):
        page.put(page.row, column, Cell(header, "header"))
    page.name("fit", pictures.put_fit(page.sheet, page.row + 1, str))
    page.row += page.sheet.keys["fit"].rows + 1
    _numbered(page, pictures.curve_steps(), pictures.CURVE_POINTS)
    _numbered(page, pictures.bar_steps(pictures.MOST_BARS, True), pictures.MOST_BARS)
    _scoring(page, prices, vols)
    page.sheet.charts += pictures.charts("The", areas, NAME, page.sheet.keys)


def _inputs(page: Page) -> list[Fault]:
    page.section("Inputs", span=4)
    page.sheet.widths[1] = 17  # for a date with a time
    faults = [
        *dates.now_input(page, TODAY),
        dates.date_input(page, "expiry", "Expiry", TODAY + dt.timedelta(DAYS), "with 9:30 if at the open"),
    ]
    page.input("rate", "Interest rate", RATE, "a year, continuous", PERCENT, validation(args.RATE))
    page.input("spot", "Spot", None, "blank: from the forward", QUOTE, validation(args.SPOT))
    page.input(
        "div_yield", "Dividend yield", 0, "for calls or puts alone", PERCENT, validation(args.DIV_YIELD)
    )
    page.input("own_forward", "Your own forward", None, "blank: from parity", QUOTE, validation(args.SPOT))
    return [
        *faults,
        fault("rate", args.RATE, "Interest rate"),
        blank_or("spot", args.SPOT, "Spot"),
        fault("div_yield", args.DIV_YIELD, "Dividend yield"),
        blank_or("own_forward", args.SPOT, "Your own forward"),
    ]


def _sources() -> list[Step]:
    """What the shared formulas ask for, where there is one European expiry."""
    same = {"expiry": "[expiry]", "rate": "[rate]", "carry": "[carry]", "last": "[years]"}
    same |= {
        "base": when("[atm]", "[base]"),
        "lowest": "[lowest]",
        "highest": "[highest]",
    }
    return [
        Step("shift", "Early-exercise shift", PRICE, formula="0"),
        *(
            Step(f"any_{key}", f"Any option: {key}", PRICE, formula=f'IFERROR({text},"")')
            for key, text in same.items()
        ),
    ]


def _numbered(page: Page, steps: Sequence[Step], count: int) -> None:
    """A table of workings whose first column counts from 0."""
    page.row += 1
    rows: list[list[Content]] = [
        [float(i), *(Live(step.formula) for step in steps[1:])] for i in range(count)
    ]
    page.table([step.column for step in steps], rows)


def _scoring(page: Page, prices: Sequence[str], vols: Sequence[str]) -> None:
    """A row for each quote that is scored, with 1 under each method that lands inside its spread."""
    count = "COUNT([Quotes!scored])"
    rank = f"1+ROUND([@sample]*MAX(1,({count}-1)/{SCORED - 1}),0)"
    place = f'IFERROR(MATCH(SMALL([Quotes!scored],{rank}),[Quotes!scored],0),"")'
    found = {
        key: f"INDEX([Quotes!{key}],[@sample_row])"
        for key in ("strike", "side", "smile", "bid_vol", "ask_vol")
    }
    for key in ("bid", "ask"):
        found[key] = of_side("[@sample_side]", key, "[@sample_row]")
    terms = "[base],[@sample_strike],[years],[rate]"
    calls = {name: (f"{name}({terms},[@sample_smile],[@sample_side],[carry])", "") for name in prices}
    calls |= {
        name: (f"{name}(([@sample_bid]+[@sample_ask])/2,{terms},[@sample_side],[carry])", "_vol")
        for name in vols
    }
    steps = [
        Step("sample", "Scored: quote", "0"),
        Step("sample_row", "Row", "0", formula=place),
        *(
            Step(f"sample_{key}", key.replace("_", " ").capitalize(), formula=when("[@sample_row]", text))
            for key, text in found.items()
        ),
    ]
    for name, (call, unit) in calls.items():
        bid, ask = f"[@sample_bid{unit}]", f"[@sample_ask{unit}]"
        inside = f"IFERROR(IF(ABS(2*{call}-{bid}-{ask})<={ask}-{bid},1,0),0)"
        steps.append(Step(name, name, "0", formula=when("[@sample_row]", inside)))
    _numbered(page, steps, SCORED)
    page.sheet.widths += [0] * (len(steps) - page.width)
    strikes.hide(page, steps[page.width :])


def build_quotes(book: Book) -> None:
    lead = (
        f"Clear the yellow cells, and paste one expiry as values: up to {ROWS} strikes, in any order. "
        f"Enter a last price as both bid and ask. {strikes.NOTE}"
    )
    columns = strikes.groups(LAYOUT)
    outside = (
        f'IF([@side]="Call",AND([@strike]>=[forward],N([@call_delta])>={LEAST_DELTA}),'
        f"AND([@strike]<[forward],N([@put_delta])<=-{LEAST_DELTA}))"
    )
    scored = f'IF(AND([@fit_spread]>0,{outside}),[@strike],"")'
    columns[""] += [*chain_checks.COLUMNS, Step("scored", "Scored", QUOTE, formula=when("[@smile]", scored))]
    page = Page(book, QUOTES, "The quotes behind Chain", lead, "desk", [10] * 13)
    page.status(f"[{NAME}!status]", key="status")
    steps = strikes.head(page, columns)
    typed = len(LAYOUT.typed)
    formulas = [Live(ON_CHAIN(step.formula)) for step in steps[typed:]]
    rows: list[list[Content]] = [[*_example(70 + 2.5 * i), *formulas] for i in range(22)]
    spare = [
        live._replace(value=0.0 if step.key == "seen" else "")
        for step, live in zip(steps[typed:], formulas, strict=True)
    ]
    rows += [[*[None] * typed, *spare]] * (ROWS - len(rows))
    table = page.table([step.column for step in steps], rows).area
    page.name("frame", Area(table.row - 1, 0, ROWS + 2, typed))
    page.put(page.row, 0, Cell(chain_checks.END, "working"), "end")
    page.row += 1
    page.name("overflow", Area(page.row, 0, 2000, typed))
    strikes.dress(page, LAYOUT, columns[""])
    page.sheet.printed_rows = table.row + 30
