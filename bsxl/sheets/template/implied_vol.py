"""Implied vol: one quote's vol and Greeks, and then its vol by every short cut."""

import datetime as dt

from bsxl.catalogue.args import PRICE as PREMIUM
from bsxl.compare.methods import Method, vol_methods
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book
from bsxl.excel.page import Page
from bsxl.excel.styles import PERCENT, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import Fault, all_ok, call_of, checked, derived, fault, no_text
from bsxl.sheets.template import comparison, contract
from bsxl.sheets.template.comparison import NEARBY_OPTION, ON_NET_SPOT, POINTS, Comparison
from bsxl.sheets.template.contract import div_call
from bsxl.sheets.template.errors import rounded, rounded_relative

NOW, EXPIRY = dt.date(2026, 2, 6), dt.date(2026, 2, 20)


def _method_results(method: Method, prefix: str) -> list[Column]:
    vol = f"[@{prefix}implied]"
    implied = checked(call_of(method.name, **ON_NET_SPOT), "no answer")
    points = derived(vol, rounded(f"100*({vol}-[exact])", 4))
    share = rounded_relative(vol, "[exact]", 5)
    return [
        Column(f"{prefix}implied", "Implied vol", "0.000%", "key_result", implied.text),
        Column(f"{prefix}points", "Error, in vol points", signed(POINTS), formula=points.text),
        Column(f"{prefix}relative", "Error, % of vol", signed("0.000%"), formula=share.text),
    ]


def _comparison() -> Comparison:
    return Comparison(
        methods=vol_methods(),
        vol="[exact]",
        results=_method_results,
        warning=lambda _: '""',
        nearby_vol=lambda method: call_of(method.name, price="[^near_price]", **NEARBY_OPTION),
        gap='"That reads "&FIXED(100*[exact],2)&"%, where your option\'s vol is "&FIXED(100*[value],2)&"%."',
        too_wide="100*ABS([exact]-[value])>[tolerance]+1E-6",
        own="DIV_IV",
    )


def _results(page: Page) -> None:
    page.section("Implied vol and Greeks")
    page.entry("value", "Implied vol", checked("[solved]"), "a year, in your style", PERCENT, "key_result")
    contract.greeks(page)
    floor = checked(div_call("DIV_PRICE", vol="0"), "no answer")
    page.entry("intrinsic", "Value at a vol of 0", floor, "the least that it is worth", PRICE)
    page.entry("", "Time value", derived("[intrinsic]", "MAX([price]-[intrinsic],0)"), "currency", PRICE)


def _solve(page: Page, faults: list[Fault]) -> None:
    """The check at the top needs the vol, so that goes by a check of the inputs alone."""
    inputs = no_text(call_of("BS_CHECK", vol="0"))
    page.status(all_ok(*faults, fault("price", PREMIUM), last=inputs), "typed")
    solved = checked(div_call("DIV_IV"), "no vol fits", "typed")
    page.entry("solved", "Vol that fits", solved, "a year", PERCENT, "working")


def build(book: Book) -> None:
    lead = (
        "One quote's vol and Greeks, and then its vol by every short cut. Change the yellow cells. The "
        "example is a two-week index call, with its forward as the spot."
    )
    page = Page(book, "Implied vol", "Implied vol", lead, "price", contract.WIDTHS)
    contract.status(page, f"IF([plain],{call_of('IV_CHECK', **ON_NET_SPOT)},{div_call('DIV_IV_CHECK')})")
    top = page.row
    page.section("Your quote", span=4)
    levels = {"price": 72.0, "spot": 4491.3, "strike": 4490.0}
    faults = contract.inputs(page, levels, NOW, EXPIRY, {"rate": 0.0, "div_yield": 0.0, "kind": "Call"})
    faults.append(comparison.tolerance_input(page))
    with page.beside(top, 5):
        _results(page)
    faults += contract.dividends(page)

    compared = _comparison()
    comparison.methods_table(page, compared)
    comparison.at_the_money_table(page, compared)

    page.workings()
    _solve(page, faults)
    contract.workings(page, "[value]")
    exact = checked(call_of("IV_EXACT", **ON_NET_SPOT), "no vol fits")
    page.entry("exact", "Black-Scholes vol", exact, "on the short cuts' spot", PERCENT, "working")
    comparison.workings(page, compared)
    fit_digits(page, "spot")
