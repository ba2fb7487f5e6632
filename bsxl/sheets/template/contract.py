"""The listed option that Prices and Implied vol share: its dates, style and dividends, and early exercise."""

import datetime as dt
from collections.abc import Mapping

from bsxl.catalogue.args import KIND
from bsxl.excel.model import Live, Value
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import PRECISE, PRICE
from bsxl.excel.table import Column
from bsxl.sheets.common import SIGN, Fault, all_ok, call_of, checked, derived, option_inputs
from bsxl.sheets.dates import dividend_inputs, expiry_input, now_input

WIDTHS = [25, 16, 14, 16, 13, 13, 13, 13, 13, 24]
EUROPEAN, AMERICAN = STYLES = ("European", "American")
GREEKS = {
    "Delta": "price, per 1 of spot",
    "Gamma": "delta, per 1 of spot",
    "Vega": "price, per vol point",
    "Theta": "price, per calendar day",
    "Rho": "price, per rate point",
}


def div_call(name: str, **given: str) -> str:
    """A call to a DIV_ function, for this option."""
    return call_of(name, **{"style": "[style]", "borrow": "[div_yield]", "today": "[now]"} | given)


def status(page: Page, why: str) -> None:
    """The check at the top. It reads `typed`, a check of the inputs alone, and `solved`, the main result.

    `why` is called only when there is no result, as it works that out again.
    """
    page.status(f'IF([typed]<>"OK",[typed],IF(ISNUMBER([solved]),"OK",{why}))')


def inputs(
    page: Page, before: Mapping[str, Value], now: dt.date, expiry: dt.date, after: Mapping[str, Value]
) -> list[Fault]:
    """The dates stand between two groups of plain inputs."""
    option_inputs(page, before)
    faults = now_input(page, now) + expiry_input(page, expiry)
    option_inputs(page, after)
    page.input("style", "Style", EUROPEAN, " or ".join(STYLES), "", validation(KIND, STYLES))
    unknown = f'IFERROR(AND([style]<>"{EUROPEAN}",[style]<>"{AMERICAN}"),TRUE)'
    expired = (
        "[years]=0",
        "It has expired: a date with no time is the close. Add a time to the valuation date.",
    )
    return [*faults, expired, (unknown, "Pick the style from the list.")]


def greeks(page: Page) -> None:
    for name, unit in GREEKS.items():
        key = name.lower()
        page.entry(key, name, derived("[spilt_price]", f"[spilt_{key}]"), unit, PRECISE)


def dividends(page: Page) -> list[Fault]:
    """The table, under a line on early exercise. Nothing is beside it, so its rows can be deleted."""
    page.section("Cash dividends, on top of the yield")
    amount = "FIXED(ABS([gain]),4)"
    verdict = (
        f'IF([gain]>0,"Exercise this call on the day before the next ex-date, if the spot is still here: '
        f'that gains "&{amount}&" a share over holding it.","Hold this call through the next ex-date, if the '
        f'spot is still here: exercising would lose "&{amount}&" a share.")'
    )
    advice = all_ok(
        ("[cash]=0", "No cash dividend goes ex after the valuation date and by the expiry."),
        (f'[style]="{EUROPEAN}"', "A European option cannot be exercised before an ex-date."),
        (f"{SIGN}<0", "A put gains from a dividend, so an ex-date is no reason to exercise it."),
        last=verdict,
    )
    page.line(checked(advice, "Whether to exercise early could not be worked out."), "answer", "exercise")
    page.highlight(page.sheet.keys["exercise"], "N([gain])>0", "bad")
    return dividend_inputs(page)


def workings(page: Page, vol: str) -> None:
    """The forward, the spot that the short cuts get, the gain from exercise, and the row of Greeks."""
    forward = checked(div_call("DIV_FORWARD"), "no answer", "typed")
    page.entry("forward", "Forward", forward, "currency", PRICE, "working")
    # The dividends take the same share off the spot as off the forward. Rounding must not pass for one.
    without = div_call("DIV_FORWARD", dividends='""')
    share = f"(1-[forward]/{without})"
    cash = f"IF({share}>1E-12,[spot]*{share},0)"
    page.entry("cash", "Dividends' value today", derived("[forward]", cash), "currency", PRICE, "working")
    net = derived("[cash]", "[spot]-[cash]")
    page.entry("net_spot", "Spot for the short cuts", net, "less that value", PRICE, "working")
    plain = Live(f'IFERROR(AND([cash]=0,[style]="{EUROPEAN}"),FALSE)')
    page.entry("plain", "Plain Black-Scholes", plain, "European, no cash dividend", role="working")
    gain = div_call("DIV_EXERCISE", vol=vol)
    gain = f'IF(AND([cash]>0,[style]="{AMERICAN}",{SIGN}>0),{gain},"not asked")'
    page.entry("gain", "Gain from exercise", checked(gain), "before the next ex-date", PRICE, "working")
    page.row += 1
    columns = [Column(f"spilt_{name.lower()}", name, PRECISE, "working") for name in ("Price", *GREEKS)]
    row = checked(div_call("DIV_GREEKS", vol=vol), "no answer").text
    page.table([columns[0]._replace(formula=row, spill=len(columns)), *columns[1:]], size=1)
    page.row += 1
