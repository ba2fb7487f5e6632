"""Card: one printed page of the rules worth knowing by heart."""

from bsxl.compare.card import SECTIONS
from bsxl.excel.model import Book
from bsxl.excel.page import Page
from bsxl.excel.table import Column
from bsxl.sheets.template.hardy import TO_MEMORISE


def build(book: Book) -> None:
    lead = (
        "S is the spot and K the strike, T is years, and v = vol × √T is the total vol: 20% for three "
        "months is 0.1. With a rate or a yield, discount K at the rate and S at the yield; the Greeks then "
        "change too, and the Asian and lookback rules lose accuracy."
    )
    page = Page(book, "Card", "Rules to know by heart", lead, "study", [26, 52, 32, 21])
    page.sheet.one_page = True
    columns = [
        Column("", "For", role="label"),
        Column("", "Rule", role="label"),
        Column("", "Good to 1% for", role="label"),
        Column("", "Function", role="remark"),
    ]
    for title, rules in SECTIONS.items():
        page.section(title)
        page.table(columns, ([rule.gives, rule.rule, rule.range, rule.function] for rule in rules))
    page.line(
        "Each range is measured, with no rate or yield, against the accurate value itself: for other "
        "strikes, the price of the option that is out of the money. For y, parity gives the other price: "
        'call − put = S − K. The ATM_ Greeks are exact unless their method is "brenner".',
        "note",
    )
    page.section("Time value, as a share of the at-the-money price")
    page.table(
        [
            Column("a", "Distance a, in sd", "0.00", "label", values=TO_MEMORISE),
            Column("", "Share", "0.0%", "label", formula='HARDY_FACTOR([@a],"exact")'),
        ]
    )
