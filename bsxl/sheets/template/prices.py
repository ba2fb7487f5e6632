"""Prices: one option with its Greeks, and then by every short cut."""

import datetime as dt

from bsxl.compare.methods import Method, price_methods
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Area, Book, Chart, Series
from bsxl.excel.page import Page
from bsxl.excel.styles import MONEY, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import EXAMPLE, all_ok, call_of, checked, derived, no_text
from bsxl.sheets.template import comparison, contract
from bsxl.sheets.template.comparison import NEARBY_OPTION, ON_NET_SPOT, POINTS, Comparison
from bsxl.sheets.template.contract import div_call
from bsxl.sheets.template.errors import in_money, rounded, rounded_relative

NOW, EXPIRY = dt.date(2026, 3, 20), dt.date(2026, 9, 18)
CHARTED = ("BS_QUICK", "BS_MENTAL", "BS_HARDY", "BS_POLYA", "BS_BOWLING")


def _method_results(method: Method, prefix: str) -> list[Column]:
    cell = f"[@{prefix}price]"
    price = checked(call_of(method.name, **ON_NET_SPOT), "no answer")
    error, share = derived(cell, in_money(f"{cell}-[exact]")), rounded_relative(cell, "[exact]", 5)
    if method.at_the_money:
        vol = call_of("IV_EXACT", price=cell, **ON_NET_SPOT)
        points = derived(cell, rounded(f"100*({vol}-[vol])", 4), "no vol")
    else:
        unrounded = comparison.own_strike(method)
        points = derived(unrounded, rounded(unrounded, 4))
    return [
        Column(f"{prefix}price", "Price", PRICE, "key_result", price.text),
        Column(f"{prefix}error", "Error, in currency", signed(PRICE), formula=error.text),
        Column(f"{prefix}relative", "Error, in % of price", signed("0.000%"), formula=share.text),
        Column(f"{prefix}points", "Error, in vol points", signed(POINTS), formula=points.text),
    ]


def _warning(price: str) -> str:
    """Rounding may leave a price a hair under its floor."""
    return all_ok(
        (f"{price}<-1E-12*[spot]", "Negative price."),
        (f"{price}<N([intrinsic])-1E-12*[spot]", "Below intrinsic value."),
        last='""',
    )


def _nearby_vol(method: Method) -> str:
    return call_of("IV_EXACT", price=call_of(method.name, **NEARBY_OPTION), **NEARBY_OPTION)


def _comparison() -> Comparison:
    return Comparison(
        methods=price_methods(),
        vol="[vol]",
        results=_method_results,
        warning=_warning,
        nearby_vol=_nearby_vol,
        gap='"That gives "&FIXED([exact],4)&", where your option is worth "&FIXED([value],4)&"."',
        too_wide="ABS([exact]-[value])>[tolerance]*[vega]+1E-9*[spot]",
        own="DIV_PRICE",
    )


def _chart(page: Page, area: Area) -> None:
    option = ON_NET_SPOT | {"strike": "[@at]"}
    distances = [tenths / 10 for tenths in range(-25, 26)]
    columns = [
        Column("sd", "For the chart: sd from forward", MONEY, "working", values=distances),
        Column("at", "Strike", MONEY, "working", checked("[forward]*EXP([@sd]*[total_vol])").text),
        Column("at_exact", "Exact price", PRICE, "working", checked(call_of("BS_EXACT", **option)).text),
    ]
    for name in CHARTED:
        error = checked(in_money(f"{call_of(name, **option)}-[@at_exact]"), "no answer")
        columns.append(
            Column(name, f"{name.removeprefix('BS_').title()} error", signed(PRICE), "working", error.text)
        )
    page.row += 1
    page.table(columns)
    page.sheet.charts.append(
        Chart(
            "Error across strikes",
            area,
            {
                "name": "Strike, in standard deviations above the forward",
                "num_format": "0.0",
                "min": -2.5,
                "max": 2.5,
            },
            {"name": "Short cut minus exact, in currency", "num_format": "General"},
            [Series(name, "sd", name) for name in CHARTED],
        )
    )


def _results(page: Page) -> None:
    page.section("Price and Greeks")
    page.entry("value", "Price", checked("[solved]"), "currency, in your style", PRICE, "key_result")
    contract.greeks(page)
    for style in contract.STYLES:
        price = div_call("DIV_PRICE", style=f'"{style}"')
        either = checked(f'IF([style]="{style}",[solved],{price})', "no answer")
        page.entry(style.lower(), f"{style} price", either, "currency", PRICE)
    premium = derived("[american]", in_money("[american]-[european]"), "no answer")
    page.entry("premium", "Early-exercise premium", premium, "American minus European", PRICE)


def build(book: Book) -> None:
    lead = "One option's price and Greeks, and then its price by every short cut. Change the yellow cells."
    page = Page(book, "Prices", "Prices", lead, "price", contract.WIDTHS)
    contract.status(page, div_call("DIV_CHECK"))
    top = page.row
    page.section("Your option", span=4)
    levels = {key: EXAMPLE[key] for key in ("spot", "strike")}
    rest = {key: EXAMPLE[key] for key in ("rate", "div_yield", "vol", "kind")}
    faults = [*contract.inputs(page, levels, NOW, EXPIRY, rest), comparison.tolerance_input(page)]
    with page.beside(top, 5):
        _results(page)
    faults += contract.dividends(page)

    compared = _comparison()
    comparison.methods_table(page, compared)
    area = page.room(14)
    comparison.at_the_money_table(page, compared)

    page.workings()
    page.status(all_ok(*faults, last=no_text(call_of("BS_CHECK"))), "typed")
    solved = checked(div_call("DIV_PRICE"), "no answer", "typed")
    page.entry("solved", "Price in your style", solved, "currency", PRICE, "working")
    contract.workings(page, "[vol]")
    exact = checked(call_of("BS_EXACT", **ON_NET_SPOT), "no answer")
    page.entry("exact", "Black-Scholes price", exact, "on the short cuts' spot", PRICE, "working")
    intrinsic = checked(call_of("BS_EXACT", vol="0", **ON_NET_SPOT), "no answer")
    page.entry("intrinsic", "Intrinsic value", intrinsic, "of the forward, discounted", PRICE, "working")
    comparison.workings(page, compared)
    _chart(page, area)
    fit_digits(page, "spot")
