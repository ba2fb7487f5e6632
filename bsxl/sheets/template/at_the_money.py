"""At the money: Pianca's Table 2, and the exact Greeks beside the approximate ones."""

from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book, Chart, Series
from bsxl.excel.page import Page
from bsxl.excel.styles import PRECISE, PRICE, signed
from bsxl.excel.table import Column
from bsxl.formulas.at_the_money import METHODS
from bsxl.sheets.common import checked, no_text, option_inputs
from bsxl.sheets.template.comparison import rounded_relative

TABLE_2 = (1 / 52, 1 / 12, 2 / 12, 0.25, 0.5, 0.75, 1, 2, 3, 5, 10, 20, 30, 50, 75, 100)
GREEKS = {
    "Delta": "per 1 of spot",
    "Gamma": "per 1 of spot",
    "Vega": "per vol point",
    "Theta": "per calendar day",
    "Omega": "% per 1% of spot",
}
TITLES = {"exact": "Exact", "brenner": "Brenner", "logistic": "Logistic", "polya": "Pólya"}


def _compare(page: Page, key: str, first: Column, number_format: str, rows: dict[str | float, str]) -> None:
    """Each method's value and error. `rows` maps a label to a formula with {method} and {NAME} in it."""
    page.table(
        [
            first,
            *(Column(f"{key}_{method}", TITLES[method], number_format) for method in METHODS),
            *(Column(f"{key}_{m}_error", f"{TITLES[m]} error", signed("0.0000%")) for m in METHODS[1:]),
        ],
        (
            [
                label,
                *(checked(text.format(method=m, NAME=m.upper()), "price is 0") for m in METHODS),
                *(rounded_relative(f"[@{key}_{m}]", f"[@{key}_exact]", 6) for m in METHODS[1:]),
            ]
            for label, text in rows.items()
        ),
    )


def build(book: Book) -> None:
    lead = (
        "Where the strike is the forward, the formulas are at their shortest. The example is Pianca's (2005)."
    )
    page = Page(book, "At the money", "At the money", lead, "study", 8)
    page.status(no_text("BS_CHECK([spot],1,[years],[rate],[vol],[kind],[div_yield])"))
    page.section("Inputs")
    option_inputs(
        page, {"spot": 100.0, "years": 0.5, "rate": 0.05, "vol": 0.3, "kind": "Call", "div_yield": 0.0}
    )

    page.section("Price and Greeks")
    rows: dict[str | float, str] = {"Price, in currency": "ATM_{NAME}([spot],[years],[vol],[div_yield])"}
    for name, unit in GREEKS.items():
        rate = ",[rate]" if name == "Theta" else ""
        rows[f"{name}, {unit}"] = (
            f'ATM_{name.upper()}([spot],[years],[vol],[div_yield],[kind],"{{method}}"{rate})'
        )
    _compare(page, "greek", Column("", "", role="label"), PRECISE, rows)

    page.section("Pianca's Table 2: the price by maturity, in currency")
    prices: dict[str | float, str] = dict.fromkeys(
        TABLE_2, "ATM_{NAME}([spot],[@maturity],[vol],[div_yield])"
    )
    _compare(page, "price", Column("maturity", "Years to expiry", "0.000", "label"), PRICE, prices)
    page.sheet.charts.append(
        Chart(
            "Error by maturity",
            page.room(14),
            {"name": "Years to expiry", "log_base": 10, "min": 0.01, "max": 100, "num_format": "General"},
            {"name": "Error, % of the exact price", "num_format": "0%"},
            [Series(TITLES[method], "maturity", f"price_{method}_error") for method in METHODS[1:]],
        )
    )
    fit_digits(page, "spot")
