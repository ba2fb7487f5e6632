"""Series: Aguilar's matrix of terms, and its running totals."""

from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Area, Book, Chart, Live, Series
from bsxl.excel.page import Page
from bsxl.excel.styles import PRECISE, PRICE
from bsxl.excel.table import Column
from bsxl.sheets.common import OPTION, checked, derived, no_text, option_inputs

SHOWN = 8  # the matrix goes to n = m = SHOWN
TOTALS = 16


def _matrix(page: Page) -> None:
    page.section("The terms of the call, in currency")
    columns = [Column("", "", role="label"), *(Column("", f"m = {m}", PRECISE) for m in range(1, SHOWN + 1))]
    area = page.table(columns, ([f"n = {n}", *[None] * SHOWN] for n in range(SHOWN + 1))).area
    call = f"SERIES_MATRIX([spot],[strike],[years],[rate],[vol],[div_yield],{SHOWN})"
    spill = checked(call, "no terms")._replace(spill=(SHOWN + 1, SHOWN))
    page.amend(Area(area.row, 1), content=spill)
    page.name("matrix", area._replace(column=1, columns=SHOWN))
    page.entry(
        "shown", "Sum of these terms", derived("INDEX([matrix],1,1)", "SUM([matrix])"), "currency", PRECISE
    )
    exact = checked(f"BS_EXACT({OPTION.replace('[kind]', '1')})")
    page.entry(
        "call",
        "The exact call",
        exact,
        "a put is this less the discounted forward minus strike",
        PRECISE,
        span=5,
    )


def build(book: Book) -> None:
    lead = (
        "Black-Scholes as a double series with no N in it, after Aguilar (2017). Near the money a few "
        "terms are enough. Far from it, a partial sum is nonsense."
    )
    page = Page(book, "Series", "Series", lead, "study", [25, *[15] * SHOWN])
    page.status(no_text(f"BS_CHECK({OPTION})"))
    top = page.row
    page.section("Inputs", span=4)
    example = {"spot": 3800.0, "strike": 4000.0, "years": 1.0, "rate": 0.01, "vol": 0.2}
    option_inputs(page, {**example, "kind": "Call", "div_yield": 0.0})
    with page.beside(top, 4):
        page.section("Results")
        page.entry("exact", "Exact price", checked(f"BS_EXACT({OPTION})"), "currency", PRECISE, "key_result")
        page.entry(
            "sum", "Series, terms left out", checked(f"BS_SERIES({OPTION})", "no sum"), "currency", PRECISE
        )
        warning = "Do not trust the partial sums: the series fails here."
        page.line(Live(f'IF([sum]="no sum","{warning}","")'), "warning")
    _matrix(page)

    page.section("Running totals")
    top = page.row
    page.table(
        [
            Column("terms", "Highest n and m", "0", "label"),
            Column("total", "Sum", PRECISE),
            Column("", "Minus exact", "+0.0E+00;-0.0E+00;0"),
            Column("line", "Exact", PRICE, "working"),
        ],
        (
            [
                j,
                checked(f"BS_SERIES({OPTION},[@terms])"),
                derived("[@total]", "[@total]-[exact]"),
                Live("[exact]"),
            ]
            for j in range(1, TOTALS + 1)
        ),
    )
    page.sheet.charts.append(
        Chart(
            "The sum closes in on the exact price",
            Area(top, 4, page.row - top, page.width - 4),
            {"name": "Highest n and m", "min": 0, "max": TOTALS, "num_format": "0"},
            {"name": "Currency", "num_format": "General"},
            [Series("Sum", "terms", "total"), Series("Exact price", "terms", "line")],
        )
    )
    fit_digits(page, "spot")
