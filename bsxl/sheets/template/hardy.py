"""Hardy: an option as intrinsic value plus the at-the-money price times a factor."""

from bsxl.catalogue import args
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book, Chart, Live, Series
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, MONEY, PERCENT, PRICE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import SIGN, all_ok, checked, derived, fault, no_text, option_inputs
from bsxl.sheets.template.comparison import rounded_relative

TO_MEMORISE = (0, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3)
FACTORS = {
    "Exact (Bachelier)": 'HARDY_FACTOR({},"exact")',
    "Hardy's approximation": 'HARDY_FACTOR({},"approximate")',
    "Our head rule": "MENTAL_FACTOR({})",
    "Naive": 'HARDY_FACTOR({},"naive")',
}


def _factor_table(page: Page, key: str, distances: list[float], role: str) -> None:
    page.table(
        [
            Column(key, "Distance, in sd", MONEY, "label"),
            *(Column(f"{key}_{i}", name, "0.000", role) for i, name in enumerate(FACTORS)),
        ],
        ([a, *(Live(factor.format(f"[@{key}]")) for factor in FACTORS.values())] for a in distances),
    )


def build(book: Book) -> None:
    lead = (
        "Price = intrinsic value + at-the-money price × a factor that depends only on the strike's distance."
    )
    page = Page(book, "Hardy", "Hardy's rule", lead, "study", [25, *[14] * 9])
    needs = (
        fault("forward", args.FORWARD),
        fault("strike", args.ANY_STRIKE),
        fault("normal_vol", args.NORMAL_VOL),
    )
    page.status(all_ok(*needs, last=no_text("BS_CHECK(1,1,[years],0,0,[kind])")))
    top = page.row
    page.section("Inputs", span=4)
    page.input("forward", "Forward", 100.0, "currency", AS_TYPED, validation(args.FORWARD))
    page.input("strike", "Strike", 110.0, "currency", AS_TYPED, validation(args.ANY_STRIKE))
    page.input("normal_vol", "Normal vol", 20.0, "currency a year", AS_TYPED, validation(args.NORMAL_VOL))
    option_inputs(page, {"years": 1.0, "kind": "Call"})
    with page.beside(top, 5):
        page.section("The pieces, undiscounted")
        page.entry(
            "s", "One standard deviation", checked("[normal_vol]*SQRT([years])"), "normal vol × √years", PRICE
        )
        page.entry(
            "a",
            "Strike's distance",
            checked("ABS([forward]-[strike])/[s]", "no time value"),
            "standard deviations",
            PRICE,
        )
        page.entry(
            "atm",
            "At-the-money price",
            checked("BACHELIER_CALL(0,0,[years],[normal_vol])"),
            "about 0.4 sd",
            PRICE,
        )
        page.entry(
            "intrinsic", "Intrinsic value", checked(f"MAX({SIGN}*([forward]-[strike]),0)"), "currency", PRICE
        )

    page.section("The price by each factor")
    page.table(
        [
            Column("", "Factor", role="label"),
            Column("factor", "Its value", PRICE),
            Column("time_value", "Time value", PRICE),
            Column("price", "Price", PRICE, "key_result"),
            Column("", "Error, % of price", signed(PERCENT)),
            Column("", "", role="warning", span=page.width - 5),
        ],
        (
            [
                name,
                derived("[a]", factor.format("[a]")),
                checked(f"IF([s]=0,0,{'0.4*[s]' if 'MENTAL' in factor else '[atm]'}*[@factor])"),
                derived("[@time_value]", "[intrinsic]+[@time_value]"),
                rounded_relative("[@price]", "INDEX([price],1)", 4),
                Live(
                    'IF(IFERROR([@time_value]<-1E-12*[s],FALSE),"Negative time value: below intrinsic.","")'
                ),
            ]
            for name, factor in FACTORS.items()
        ),
    )
    pieces, curves = page.halves(15, 5)
    page.section("The values to memorise: the first column of factors")
    _factor_table(page, "learn", [*TO_MEMORISE], "result")
    page.workings("For the charts")
    _factor_table(page, "curve", [i / 10 for i in range(31)], "working")
    page.row += 1
    page.table(
        [
            Column("sd", "Forward above strike, in sd", MONEY, "label"),
            *(
                Column(name.lower().replace(" ", "_") + "s", name, PRICE, "working")
                for name in ("Intrinsic", "Time value", "Price")
            ),
        ],
        (
            [
                i / 8,
                checked(f"MAX({SIGN}*[@sd]*[s],0)"),
                checked("[atm]*HARDY_FACTOR([@sd])"),
                checked("[@intrinsics]+[@time_values]"),
            ]
            for i in range(-16, 17)
        ),
    )
    parts = [
        Series("Price", "sd", "prices"),
        Series("Intrinsic value", "sd", "intrinsics"),
        Series("Time value", "sd", "time_values"),
    ]
    factors = [Series(name, "curve", f"curve_{i}") for i, name in enumerate(FACTORS)]
    page.sheet.charts += [
        Chart(
            "Intrinsic value plus time value",
            pieces,
            {"name": "Forward above strike, in sd", "min": -2, "max": 2, "num_format": "0.0"},
            {"name": "Currency", "num_format": "General"},
            parts,
        ),
        Chart(
            "The factor",
            curves,
            {"name": "Strike's distance, in sd", "min": 0, "max": 3, "num_format": "0.0"},
            {"name": "Share of the at-the-money price", "max": 1, "num_format": "0.0"},
            factors,
        ),
    ]
    fit_digits(page, "forward")
