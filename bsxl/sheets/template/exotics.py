"""Exotics: rules of thumb beside their accurate prices, and the American boundary estimate."""

import datetime as dt

from bsxl.catalogue import exotics
from bsxl.catalogue.entry import Arg
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book, Chart, Series
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, MONEY, PERCENT, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import OPTION, all_ok, checked, fault, forward_entry, no_text, option_inputs
from bsxl.sheets.dates import expiry_input, now_input
from bsxl.sheets.template import exotics_barriers
from bsxl.sheets.template.comparison import rounded_relative

NOW, EXPIRY = dt.date(2026, 1, 15), dt.date(2027, 1, 15)
_SPREAD = "[years],[vol],[other_vol],[correlation]"
_LOOKBACK = "[spot],[years],[rate],[vol],[kind],[div_yield]"
# What it is, the rule, the accurate price, and the terms on which both hold.
RULES = (
    (
        "Chooser",
        "HAUG_CHOOSER([spot],[years],[vol],[choice]*[years],[div_yield])",
        "CHOOSER_PRICE([spot],[forward],[years],[rate],[vol],[choice]*[years],[div_yield])",
        "Struck at the forward.",
    ),
    (
        "Arithmetic Asian",
        "HAUG_ASIAN([spot],[years],[rate],[vol],[div_yield],[start]*[years])",
        "ASIAN_PRICE([spot],[average],[years],[rate],[vol],[kind],[div_yield],[start]*[years])",
        "Struck at the average's forward.",
    ),
    (
        "Floating lookback",
        f"HAUG_LOOKBACK({_LOOKBACK})",
        f"LOOKBACK_PRICE({_LOOKBACK})",
        "New. Only for a rate equal to the yield.",
    ),
    (
        "The same, with carry",
        f"HAUG_LOOKBACK_CARRY({_LOOKBACK})",
        f"LOOKBACK_PRICE({_LOOKBACK})",
        "New. With our term for carry.",
    ),
    (
        "Spread",
        f"HAUG_SPREAD([spot],{_SPREAD},[div_yield])",
        f"SPREAD_PRICE([spot],[spot],{_SPREAD},[kind],[div_yield],[div_yield])",
        "No strike, and equal forwards.",
    ),
)
SHARE = Arg("share", "decimal", "", 0.25, 0, 1)


def _boundary(page: Page) -> None:
    page.section("American put at that strike, with no yield: exercise once the spot is below this")
    top = page.row
    never = '"never"'
    estimate = f"IF([rate]>0,BOUNDARY_LOGISTIC([strike],[@left],[rate],[vol]),{never})"
    accurate = f'IF([rate]>0,AMERICAN_BOUNDARY([spot],[strike],[@left],[rate],[vol],"P",0),{never})'
    page.table(
        [
            Column("left", "Years left", PRICE, "working"),
            Column("estimate", "Logistic estimate", MONEY, "key_result"),
            Column("boundary", "Accurate", MONEY),
            Column("", "Error", signed(PERCENT)),
        ],
        (
            [
                checked(f"[years]*{share}"),
                checked(estimate),
                checked(accurate),
                rounded_relative("[@estimate]", "[@boundary]", 4),
            ]
            for share in (1, 0.85, 0.7, 0.55, 0.4, 0.3, 0.2, 0.12, 0.06, 0.03, 0.01)
        ),
    )
    series = [Series("Logistic estimate", "left", "estimate"), Series("Accurate", "left", "boundary")]
    axes = (
        {"name": "Years left", "num_format": "General"},
        {"name": "Spot, in currency", "num_format": "General"},
    )
    with page.beside(top, 4):
        page.sheet.charts.append(Chart("Exercise boundary", page.room(13), *axes, series))
    page.line('"never": with a rate of 0 or less there is no interest to gain by exercising early.', "note")


def _haug(page: Page) -> None:
    page.section("Haug's (2001) rules, which hold at the money only, in currency")
    needs = (
        fault("choice", SHARE, "The chooser's day"),
        fault("start", SHARE, "The start of averaging"),
        fault("other_vol", exotics.OTHER_VOL),
        fault("correlation", exotics.CORRELATION),
    )
    page.status(all_ok(*needs, last="[check]"), "haug_check")
    top = page.row
    page.input("choice", "Chooser: day of choice", 0.25, "of the way to expiry", PERCENT, validation(SHARE))
    page.input("start", "Asian: averaging starts", 0.25, "of the way to expiry", PERCENT, validation(SHARE))
    with page.beside(top, 4):
        page.input(
            "other_vol", "Spread: the other vol", 0.25, "a year", PERCENT, validation(exotics.OTHER_VOL)
        )
        page.input(
            "correlation",
            "Spread: correlation",
            0.5,
            "from -1 to 1",
            AS_TYPED,
            validation(exotics.CORRELATION),
        )
    page.row += 1
    page.table(
        [
            Column("", "Option", role="label"),
            Column("rule", "Rule", PRICE, "key_result"),
            Column("accurate", "Accurate", PRICE),
            Column("", "Error", signed(PERCENT)),
            Column("", "Functions", role="remark", span=2),
            Column("", "Holds for", role="remark", span=3),
        ],
        (
            [
                name,
                checked(rule, check="haug_check"),
                checked(accurate, check="haug_check"),
                rounded_relative("[@rule]", "[@accurate]", 4, "IF([@accurate]<1E-12*[spot],0,[@accurate])"),
                f"{rule.partition('(')[0]}, {accurate.partition('(')[0]}",
                terms,
            ]
            for name, rule, accurate, terms in RULES
        ),
    )


def build(book: Book) -> None:
    lead = "Rules of thumb beside the accurate prices. Change the yellow cells."
    page = Page(book, "Exotics", "Exotics", lead, "desk", [27, 17, 15, 15, *[13] * 5])
    page.row += 1
    top = page.row
    page.section("Market", span=4)
    option_inputs(page, {"spot": 100.0})
    dates = now_input(page, NOW) + expiry_input(page, EXPIRY)
    option_inputs(page, {"rate": 0.05, "vol": 0.2, "kind": "Call", "div_yield": 0.02})
    with page.beside(top - 1, 0):
        page.status(all_ok(*dates, *exotics_barriers.FAULTS, last=no_text(f"BS_CHECK({OPTION})")))
    with page.beside(top, 4):
        exotics_barriers.inputs(page)
    exotics_barriers.results(page)
    _haug(page)
    _boundary(page)
    page.workings()
    forward_entry(page)
    average = checked("ASIAN_FORWARD([spot],[years],[rate],[div_yield],[start]*[years])", check="haug_check")
    page.entry("average", "Forward of the average", average, "currency", PRICE, "working")
    fit_digits(page, "spot")
