"""Legs: what is held, and each leg's value, profit and Greeks."""

from collections.abc import Sequence

from bsxl.catalogue import args
from bsxl.excel.model import Area, Book, Cell, Live
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import DATE, PERCENT, PRICE
from bsxl.sheets import dates
from bsxl.sheets.book import leg_checks
from bsxl.sheets.book.contents import Contents
from bsxl.sheets.book.leg_checks import FUTURE, OPTION
from bsxl.sheets.book.leg_workings import COUNTED, TODAY, TYPED, unit_rho, workings
from bsxl.sheets.book.market import NOW
from bsxl.sheets.book.rows import Typed, Worked, finish, mark_bad_rows, passed_on, row_table
from bsxl.sheets.book.totals import AMOUNT, FIGURES, LEFT_OUT, fit_amounts
from bsxl.sheets.common import Fault, all_ok

LEAST_ROWS, SPARE = 200, 20
FROZEN_COLUMNS = 5
_PRICE = validation(args.PRICE)

# The last line of each header is left to Excel's sort button.
INPUTS = (
    Typed("underlying", "Underlying\n\n\n", width=12),
    Typed("kind", "Kind\n\n\n", rule=validation(args.KIND, ("Call", "Put", "Stock", "Future")), width=7),
    Typed("quantity", "Quantity\nshort is\nminus\n", rule=validation(args.FORWARD), width=9),
    Typed("expiry", "Expiry\nadd 9:30 if settled\nat the open\n", DATE, dates.DATE_RULE, 17),
    Typed("strike", "Strike\n\n\n", rule=validation(args.STRIKE), width=8),
    Typed("style", "Style\nblank:\nAmerican\n", rule=validation(args.KIND, ("American", "European"))),
    Typed("multiplier", "Multiplier\nblank: 100;\nstock, 1\n", rule=validation(args.SPOT), width=11),
    Typed("cost", "Cost\nof one\n\n", rule=_PRICE, width=9),
    Typed("price", "Market\nprice\n\n", rule=_PRICE, width=9),
    Typed("vol", "or vol\n\n\n", PERCENT, validation(args.VOL), 8),
    Typed("old_price", "Yesterday's\nmark\n\n", rule=_PRICE, width=11),
    Typed("old_vol", "or vol\n\n\n", PERCENT, validation(args.VOL), 8),
)


def _results() -> list[Worked]:
    def greek(of_one: str) -> str:
        return f"IF({OPTION},[@units]*{of_one},0)"

    linear = f"IF([@code]={FUTURE},[@unit_price]/[@spot_used],1)"
    formulas = {
        "value": f"IF([@code]={FUTURE},0,[@units]*[@mark])",
        "profit": 'IF(ISNUMBER([@cost]),[@units]*([@mark]-[@cost]),"no cost")',
        "delta_shares": f"[@units]*IF({OPTION},[@unit_delta],{linear})",
        "delta": "[@delta_shares]*[@spot_used]",
        "gamma_shares": greek("[@unit_gamma]"),
        "gamma": "[@gamma_shares]*[@spot_used]^2/100",
        "vega": greek("[@unit_vega]"),
        "theta": greek(TODAY.decay("1")),
        "rho": greek(unit_rho()),
    }
    return [
        Worked("state", "Check", TYPED, leg_checks.pricing(), role="remark", width=42),
        Worked("mark", "Mark", COUNTED, "[@unit_price]", PRICE, "result", 11),
        Worked("vol_used", "Vol", COUNTED, f'IF({OPTION},[@sigma],"")', PERCENT, "result", 8),
        *(
            Worked(
                key,
                FIGURES[key].header,
                COUNTED,
                formula,
                FIGURES[key].number_format,
                "result",
                FIGURES[key].width,
            )
            for key, formula in formulas.items()
        ),
    ]


def _totals(page: Page, row: int) -> None:
    """Above the columns of money. Shares of different underlyings do not add up."""
    keys = page.sheet.keys
    no_cost = 'COUNTIF([profit],"no cost")'
    whole = f'IF({no_cost}>0,"Totals; profit omits "&{no_cost}&" with no cost","Totals")'
    remark = f'IF({LEFT_OUT}>0,"Totals, WITHOUT the legs in red",{whole})'
    page.put(row, keys["state"].column, Cell(Live(remark), "remark"))
    for column in range(keys["mark"].column, keys["rho"].column + 1):
        page.put(row, column, Cell(None, "key_result"))
    for key, figure in FIGURES.items():
        if figure.is_money:
            page.amend(Area(row, keys[key].column), content=Live(f"SUM([{key}])"), number_format=AMOUNT)


def build(book: Book, contents: Contents, faults: Sequence[Fault] = ()) -> None:
    """`faults` are any other reasons to doubt that these legs are the whole book."""
    results = _results()
    widths = [column.width for column in INPUTS] + [column.width for column in results]
    lead = (
        "Type or paste a leg a row, and its underlying on Market. An option needs a price or a vol; with "
        "both, the price rules. Each morning, first paste the values of Mark into Yesterday's mark."
    )
    page = Page(book, "Legs", "Legs", lead, "desk", widths[: len(INPUTS)])
    page.sheet.widths = list(widths)
    check = page.row
    page.row += 1
    size = max(LEAST_ROWS, len(contents.legs) + SPARE)
    own = row_table(page, "legs", INPUTS, [*results, *workings()], contents.legs, size)
    keys = page.sheet.keys
    top = keys["legs"].row
    page.sheet.cells[top - 1, 0] = page.sheet.cells[top - 1, 0]._replace(lines=4)
    page.name("table", keys["units"]._replace(columns=9))
    page.put(check, len(widths), Cell("Workings", "section", span=3))
    _totals(page, check)

    page.sheet.frozen_rows, page.sheet.frozen_columns = top, FROZEN_COLUMNS
    # A row short: Excel may stretch a filter over what touches its foot, and cannot sort the merged end line.
    page.sheet.sortable = Area(top - 1, 0, size, len(INPUTS))
    page.sheet.printed_rows = top + max(len(contents.legs), 40)
    mark_bad_rows(page, "state", "underlying")
    page.highlight(keys["kind"], "IF(ISNUMBER([@urgency]),[@urgency]<1,FALSE)", "doubt")
    page.highlight(keys["expiry"], "[@expiry]<>INT([@expiry])", "moment")
    fit_amounts(page, len(widths))

    words = "legs cannot be priced, and every total leaves them out. The Check column on Legs says why."
    bad = f'{LEFT_OUT}&" of "&COUNT([legs_number])&" {words}"'
    month, day = (f'IF({part}({NOW})<10,"-0","-")&{part}({NOW})' for part in ("MONTH", "DAY"))
    as_of = f'"as of "&YEAR({NOW})&{month}&{day}&", the date on Market."'
    amber = '(COUNT([home])-COUNTIF([state],"OK"))'
    remarks = f'IF({amber}>0," Read the amber remark on "&{amber}&" of them, on Legs.","")'
    good = f'"OK: every leg is counted, "&COUNT([home])&" in all, "&{as_of}&{remarks}'
    rest = all_ok(passed_on("Market"), *faults, last=good)
    priced = f'IF([Market!clock]<>"OK","On Market: "&[Market!clock],IF({LEFT_OUT}>0,{bad},{rest}))'
    finish(page, check, all_ok(*own, last=priced), len(widths))
