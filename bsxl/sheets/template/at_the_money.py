"""At the money: Pianca's Table 2, and the exact Greeks beside the approximate ones."""

from collections.abc import Mapping

from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book, Chart, Series
from bsxl.excel.page import Page
from bsxl.excel.styles import PRECISE, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import call_of, checked, no_text, option_inputs
from bsxl.sheets.template.errors import rounded_relative

TABLE_2 = (1 / 52, 1 / 12, 2 / 12, 0.25, 0.5, 0.75, 1, 2, 3, 5, 10, 20, 30, 50, 75, 100)
GREEKS = {
    "Delta": "per 1 of spot",
    "Gamma": "per 1 of spot",
    "Vega": "per vol point",
    "Theta": "per calendar day",
    "Omega": "% per 1% of spot",
}
TITLES = {"exact": "Exact", "brenner": "Brenner", "logistic": "Logistic", "polya": "Pólya"}


def _compare(page: Page, key: str, first: Column, number_format: str, calls: Mapping[str, list[str]]) -> None:
    """Each method's value and error. `calls` has each method's formulas, one for each row of `first`."""
    values, errors = [], []
    for method, title in TITLES.items():
        results = [checked(call, "price is 0") for call in calls[method]]
        values.append(Column(f"{key}_{method}", title, number_format, values=results))
        if method != "exact":
            error = rounded_relative(f"[@{key}_{method}]", f"[@{key}_exact]", 6).text
            errors.append(Column(f"{key}_{method}_error", f"{title} error", signed("0.0000%"), formula=error))
    page.table([first, *values, *errors])


def _price_and_greeks(method: str) -> list[str]:
    greeks = [call_of(f"ATM_{name.upper()}", method=f'"{method}"') for name in GREEKS]
    return [call_of(f"ATM_{method.upper()}"), *greeks]


def build(book: Book) -> None:
    lead = (
        "Where the strike is the forward, the formulas are at their shortest. The example is Pianca's (2005)."
    )
    page = Page(book, "At the money", "At the money", lead, "study", 8)
    page.status(no_text(call_of("BS_CHECK", strike="1")))
    page.section("Inputs")
    option_inputs(
        page, {"spot": 100.0, "years": 0.5, "rate": 0.05, "vol": 0.3, "kind": "Call", "div_yield": 0.0}
    )

    page.section("Price and Greeks")
    labels = ["Price, in currency", *(f"{name}, {unit}" for name, unit in GREEKS.items())]
    calls = {method: _price_and_greeks(method) for method in TITLES}
    _compare(page, "greek", Column("", "", role="label", values=labels), PRECISE, calls)

    page.section("Pianca's Table 2: the price by maturity, in currency")
    calls = {
        method: [call_of(f"ATM_{method.upper()}", years="[@maturity]")] * len(TABLE_2) for method in TITLES
    }
    _compare(
        page, "price", Column("maturity", "Years to expiry", "0.000", "label", values=TABLE_2), PRICE, calls
    )
    page.sheet.charts.append(
        Chart(
            "Error by maturity",
            page.room(14),
            {"name": "Years to expiry", "log_base": 10, "min": 0.01, "max": 100, "num_format": "General"},
            {"name": "Error, % of the exact price", "num_format": "0%"},
            [Series(title, "maturity", f"price_{m}_error") for m, title in TITLES.items() if m != "exact"],
        )
    )
    fit_digits(page, "spot")
