"""Normal CDF: Pianca's Table 1 and figures, for every stand-in."""

from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.cdfs import X
from bsxl.compare.methods import steps_of
from bsxl.excel.model import Area, Book, Chart, Live, Series
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import MONEY, PRECISE, WHOLE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import checked, coloured
from bsxl.sheets.template.comparison import rounded

TABLE_1 = (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4)
SHORT = [name for name in FUNCTIONS if name.startswith("CDF_") and name != "CDF_EXACT"]
SMALLEST = 1e-12  # a log axis cannot show 0


def build(book: Book) -> None:
    lead = (
        "Every short cut to Black-Scholes starts with a stand-in for N, the normal CDF. After Pianca (2005)."
    )
    page = Page(book, "Normal CDF", "Normal CDF", lead, "study", [15, *[14] * (len(SHORT) + 1)])
    names = ["CDF_EXACT", *SHORT]
    page.status('IF(ISNUMBER([point]),"OK","x must be a number.")')
    page.section("At your own point")
    page.input("point", "x", -1.4, "standard deviations", MONEY, validation(X))
    page.table(
        [Column("", "", role="label"), *(Column("", name) for name in names)],
        [
            ["Value", *(checked(f"{name}([point])") for name in names)],
            ["Minus N(x)", *(checked(f"{name}([point])-CDF_EXACT([point])") for name in names)],
            ["Steps", *(steps_of(name).total for name in names)],
        ],
    )
    for row, number_format in enumerate((PRECISE, "+0.0E+00;-0.0E+00;0", WHOLE), page.row - 3):
        page.amend(Area(row, 1, 1, len(names)), number_format=number_format)
    curves, gaps = page.halves(15, 5)
    sizes = page.room(15)

    def table(
        title: str, key: str, points: list[float], shown: list[str], cell: str, number_format: str
    ) -> None:
        (page.workings if title.startswith("For the charts") else page.section)(title)
        page.table(
            [
                Column(key, "x", MONEY, "label"),
                *(Column(f"{key}_{name}", name, number_format) for name in shown),
            ],
            ([x, *(Live(cell.format(f=name, x=f"[@{key}]")) for name in shown)] for x in points),
        )

    table("Pianca's Table 1, extended: the values", "value", [*TABLE_1], names, "{f}({x})", PRECISE)
    table(
        "The errors, as a share of N(x)",
        "share",
        [*TABLE_1],
        SHORT,
        rounded("{f}({x})/CDF_EXACT({x})-1", 6),
        signed("0.0000%"),
    )
    table(
        "For the charts: the values", "curve", [i / 4 for i in range(-12, 13)], names[:5], "{f}({x})", PRECISE
    )
    gap = "{f}({x})-CDF_EXACT({x})"
    points = [i / 8 for i in range(-32, 33)]
    table("For the charts: the errors", "gap", points, SHORT[1:5], rounded(gap, 6), signed(PRECISE))
    # Between the spline's knots, where its error is largest.
    points = [(4 * i + 1) / 32 for i in range(32)]
    table(
        f"For the charts: the errors' size, from {SMALLEST:.0e}",
        "size",
        points,
        SHORT,
        f"MAX(ABS({gap}),{SMALLEST:.0E})",
        "0.0E+00",
    )

    def lines(key: str, shown: list[str]) -> list[Series]:
        return [
            coloured(Series(name[4:].title(), key, f"{key}_{name}"), [*SHORT, names[0]].index(name))
            for name in shown
        ]

    x = {"name": "x, in standard deviations", "num_format": "0"}
    page.sheet.charts += [
        Chart(
            "N and its simplest stand-ins",
            curves,
            x | {"min": -3, "max": 3},
            {"name": "Probability", "num_format": "0.0", "min": -0.2, "max": 1.2},
            lines("curve", names[:5]),
        ),
        Chart(
            "Their errors",
            gaps,
            x | {"min": -4, "max": 4},
            {"name": "Stand-in minus N(x)", "num_format": "0.00"},
            lines("gap", SHORT[1:5]),
        ),
        Chart(
            "The size of every error",
            sizes,
            x | {"min": 0, "max": 4, "major_unit": 1},
            {
                "name": "|Stand-in minus N(x)|",
                "log_base": 10,
                "min": SMALLEST,
                "max": 1,
                "major_unit": 100,
                "num_format": "0E+00",
            },
            lines("size", SHORT),
        ),
    ]
