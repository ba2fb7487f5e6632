"""What Chain and Summary both show: any strike and date, and the quotes furthest from the smile."""

from collections.abc import Sequence

from bsxl.catalogue import args
from bsxl.excel.model import Area, Cell, Content, Live, Value
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import DATE, PERCENT, PRICE
from bsxl.excel.table import Column
from bsxl.sheets import dates
from bsxl.sheets.chain.steps import FAIR, HALF_SPREADS, POINTS, QUOTE, Step, blank_or, of_side, when
from bsxl.sheets.common import BAD_INPUT, KINDS, Fault, all_ok

LISTED = 8
GREEKS = {
    "Price": PRICE,
    "Delta": "0.0000",
    "Gamma": "0.000000",
    "Vega, 1 point": PRICE,
    "Theta, 1 day": PRICE,
    "Rho, 1 point": PRICE,
}
ANY_TERMS = "[any_k],[any_years],[any_rate],[any_vol],{kind}"
ANY_OPTION = f"[any_forward]*EXP(([any_carry]-[any_rate])*[any_years]),{ANY_TERMS}"
EUROPEAN_GREEKS = f"BS_GREEKS({ANY_OPTION},[any_carry])"
STEADY_FORWARD = "[any_base]*EXP(([any_rate]-[any_carry])*[any_years])"


def any_option(
    page: Page,
    strike: Value,
    date: Value,
    fits: str,
    faults: Sequence[Fault] = (),
    forward: str = STEADY_FORWARD,
    greeks: str = EUROPEAN_GREEKS,
) -> list[Step]:
    """Yellow cells for a strike and a date, and what the fits make of them. Gives the workings to place.

    The page must also have any_expiry, for a blank date, and these of the first fitted expiry from that date
    on: any_base, any_rate, any_carry, any_lowest and any_highest (strikes fitted), and any_last (its years).
    """
    top = page.row
    page.input("any_strike", "Strike", strike, "blank: the forward", QUOTE, validation(args.SPOT))
    page.input("any_date", "Date", date, "blank: the expiry", DATE, dates.DATE_RULE)
    page.highlight(page.sheet.keys["any_date"], "[any_date]<>INT([any_date])", "moment")
    # The surface has its own forwards, so it is asked at the same moneyness.
    where = f"{fits},[any_k]/[any_forward]*SURFACE_FORWARD({fits},[any_years]),[any_years]"

    def answer(formula: str) -> Live:
        return Live(f'IF([any_check]="OK",IFERROR({formula},""),"")')

    page.entry("any_forward", "Forward to that date", answer(forward), "currency", PRICE)
    page.entry("any_vol", "Fitted vol", answer(f"SURFACE_VOL({where})"), "a year", PERCENT, "key_result")
    above = answer(f"SURFACE_PROB_ABOVE({where})")
    page.entry("any_above", "Chance of ending above", above, "as the prices imply", "0.0%", "key_result")
    caution = all_ok(
        ("NOT(ISNUMBER([any_vol]))", "The fit has no answer so far out."),
        (
            f'SURFACE_CHECK({where})<>"OK"',
            "An earlier expiry crosses this one here, so the vol is raised to leave no calendar arbitrage.",
        ),
        ("[any_years]>[any_last]+1E-7", "This date is past the last expiry, so the vol is extrapolated."),
        (
            "OR([any_k]<[any_lowest],[any_k]>[any_highest])",
            "This strike is past the quotes, so the vol is extrapolated.",
        ),
        last='""',
    )
    with page.beside(top, 4):
        columns = [
            Column("", "Option", role="remark"),
            *(Column(f"any_{n.split(',')[0].lower()}", n, f) for n, f in GREEKS.items()),
        ]
        rows: list[list[Content]] = []
        for kind in KINDS:
            row = when("[any_vol]", 'IFERROR({},"")'.format(greeks.format(kind=f'"{kind}"')))
            rows.append([kind, Live(row, spill=(1, len(GREEKS))), *[None] * (len(GREEKS) - 1)])
        page.table(columns, rows)
        page.line(Live(f'IF([any_check]="OK",{caution},[any_check])'), "warning", "any_note")
    test, words = dates.no_date("[any_date]", "The date")
    check = all_ok(
        ('[check]<>"OK"', BAD_INPUT.capitalize()),
        *faults,
        blank_or("any_strike", args.SPOT, "The strike"),
        (f"AND(NOT(ISBLANK([any_date])),{test})", words),
        ("N([any_years])<=0", "The date must be after that of the quotes."),
        ("NOT(ISNUMBER([any_base]))", "There is no fitted smile to read."),
    )
    years = dates.years(expiry="IF(ISBLANK([any_date]),[any_expiry],[any_date])")
    return [
        Step("any_check", "Any option: check", formula=f'IFERROR({check},"{BAD_INPUT}")'),
        Step("any_years", "Any option: years", PRICE, formula=f'IFERROR({years},"")'),
        Step(
            "any_k",
            "Any option: strike",
            QUOTE,
            formula="IF(ISBLANK([any_strike]),[any_forward],[any_strike])",
        ),
    ]


def furthest_out(page: Page, quoted: bool, first: Sequence[Step]) -> list[Step]:
    """The smile's quotes that are richest or cheapest. `first` are columns of Quotes to lead with.

    Gives the workings to place.
    """
    measure = "against their spreads" if quoted else "in vol"
    page.section(f"Furthest from the smile, {measure}")
    sided = [
        *(Step(name, name.title(), QUOTE) for name in (("bid", "ask") if quoted else ("price",))),
        Step("fair", "Fair value", FAIR),
        Step("vol", "Vol", PERCENT),
        Step("rich", "Rich, vol points", POINTS),
        *[Step("edge", "Rich, half-spreads", HALF_SPREADS)] * quoted,
    ]
    plain = [*first, Step("strike", "Strike", QUOTE)]
    rows, workings = [], []
    for rank in range(1, LISTED + 1):
        place = f'IFERROR(MATCH(LARGE([Quotes!off],{rank}),[Quotes!off],0),"")'
        workings.append(Step(f"out_{rank}", f"Furthest out: row of no. {rank}", "0", formula=place))
        side, *found = (f"INDEX([Quotes!{key}],[out_{rank}])" for key in ("side", *(s.key for s in plain)))
        either = {s.key: of_side(side, s.key, f"[out_{rank}]") for s in sided}
        verdict = f'IF({either["rich"]}>0,"Rich ","Cheap ")&IF({side}="Call","call","put")'
        rows.append([Live(when(f"[out_{rank}]", text)) for text in (verdict, *found, *either.values())])
    columns = [Column(f"out_{step.key}", step.label, step.number_format) for step in (*plain, *sided)]
    area = page.table([Column("out_verdict", "Out of the money", role="label"), *columns], rows).area
    if quoted:
        verdicts = Area(*area[:3])
        page.highlight(verdicts, "N([@out_edge])>1", "bad")
        page.highlight(verdicts, "N([@out_edge])<-1", "good")
    return workings


def put_steps(page: Page, steps: Sequence[Step]) -> None:
    """A row of workings for each."""
    for step in steps:
        page.put(page.row, 0, Cell(step.label, "label"))
        page.put(page.row, 1, Cell(Live(step.formula), "working", step.number_format), step.key)
        page.row += 1
