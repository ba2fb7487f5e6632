"""Prices: one option with its Greeks, and then by every short cut."""

import datetime as dt

from bsxl.compare.methods import Method, price_methods
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Area, Book, Chart, Content, Series
from bsxl.excel.page import Page
from bsxl.excel.styles import MONEY, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import EXAMPLE, OPTION, all_ok, checked, derived, no_text
from bsxl.sheets.template import comparison, contract
from bsxl.sheets.template.comparison import NEARBY_OPTION, POINTS, Comparison, rounded, rounded_relative

NOW, EXPIRY = dt.date(2026, 3, 20), dt.date(2026, 9, 18)
NET_OPTION = OPTION.replace("[spot]", "[net_spot]")
CHARTED = ("BS_QUICK", "BS_MENTAL", "BS_HARDY", "BS_POLYA", "BS_BOWLING")


def in_money(error: str) -> str:
    """Rounded as `fit_digits` shows it."""
    return rounded(error, "IF([spot]<10,8,4)")


def _implied(price: str, option: str) -> str:
    return f"IV_EXACT({price},{option})"


def _cells(method: Method, prefix: str) -> list[Content]:
    price = f"[@{prefix}price]"
    if method.at_the_money:
        args = "[net_spot],[years],[vol],[div_yield]"
        vol = _implied(price, NET_OPTION.replace("[vol],", ""))
        points = derived(price, rounded(f"100*({vol}-[vol])", 4), "no vol")
    else:
        args, error = NET_OPTION, comparison.own_strike(method)
        points = derived(error, rounded(error, 4))
    return [
        checked(f"{method.name}({args})", "no answer"),
        derived(price, in_money(f"{price}-[exact]")),
        rounded_relative(price, "[exact]", 5),
        points,
    ]


def _warning(price: str) -> str:
    """Rounding may leave a price a hair under its floor."""
    return all_ok(
        (f"{price}<-1E-12*[spot]", "Negative price."),
        (f"{price}<N([intrinsic])-1E-12*[spot]", "Below intrinsic value."),
        last='""',
    )


def _comparison() -> Comparison:
    return Comparison(
        price_methods(),
        "[vol]",
        [
            Column("price", "Price", PRICE, "key_result"),
            Column("error", "Error, in currency", signed(PRICE)),
            Column("relative", "Error, in % of price", signed("0.000%")),
            Column("points", "Error, in vol points", signed(POINTS)),
        ],
        _cells,
        _warning,
        lambda m: _implied(f"{m.name}({NEARBY_OPTION.format('[vol],')})", NEARBY_OPTION.format("")),
        '"That gives "&FIXED([exact],4)&", where your option is worth "&FIXED([value],4)&"."',
        "ABS([exact]-[value])>[tolerance]*[vega]+1E-9*[spot]",
        "DIV_PRICE",
    )


def _chart(page: Page, area: Area) -> None:
    option = NET_OPTION.replace("[strike]", "[@at]")
    page.row += 1
    page.table(
        [
            Column("sd", "For the chart: sd from forward", MONEY, "working"),
            Column("at", "Strike", MONEY, "working"),
            Column("at_exact", "Exact price", PRICE, "working"),
            *(Column(name, f"{name[3:].title()} error", signed(PRICE), "working") for name in CHARTED),
        ],
        (
            [
                tenths / 10,
                checked("[forward]*EXP([@sd]*[total_vol])"),
                checked(f"BS_EXACT({option})"),
                *(checked(in_money(f"{name}({option})-[@at_exact]"), "no answer") for name in CHARTED),
            ]
            for tenths in range(-25, 26)
        ),
    )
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
        price = "DIV_PRICE(" + contract.arguments("[vol]", f'"{style}"') + ")"
        either = checked(f'IF([style]="{style}",[solved],{price})', "no answer")
        page.entry(style.lower(), f"{style} price", either, "currency", PRICE)
    premium = derived("[american]", in_money("[american]-[european]"), "no answer")
    page.entry("premium", "Early-exercise premium", premium, "American minus European", PRICE)


def build(book: Book) -> None:
    lead = "One option's price and Greeks, and then its price by every short cut. Change the yellow cells."
    page = Page(book, "Prices", "Prices", lead, "price", contract.WIDTHS)
    contract.status(page, f"DIV_CHECK({contract.arguments('[vol]')})")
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
    page.status(all_ok(*faults, last=no_text(f"BS_CHECK({OPTION})")), "typed")
    solved = checked(f"DIV_PRICE({contract.arguments('[vol]')})", "no answer", "typed")
    page.entry("solved", "Price in your style", solved, "currency", PRICE, "working")
    contract.workings(page, "[vol]")
    exact = checked(f"BS_EXACT({NET_OPTION})", "no answer")
    page.entry("exact", "Black-Scholes price", exact, "on the short cuts' spot", PRICE, "working")
    intrinsic = checked(f"BS_EXACT({NET_OPTION.replace('[vol]', '0')})", "no answer")
    page.entry("intrinsic", "Intrinsic value", intrinsic, "of the forward, discounted", PRICE, "working")
    comparison.workings(page, compared)
    _chart(page, area)
    fit_digits(page, "spot")
