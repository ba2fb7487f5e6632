"""Risk: the book's totals, what may be assigned early, and totals by underlying and by expiry."""

from xlsxwriter.utility import xl_rowcol_to_cell

from bsxl.excel.model import Book, Content, Live
from bsxl.excel.page import Page
from bsxl.excel.styles import AS_TYPED, DATE, MONEY
from bsxl.excel.table import Column
from bsxl.sheets.book.totals import (
    AMOUNT,
    FIGURES,
    LEFT_OUT,
    fit_amounts,
    of_leg,
    others,
    ranked_legs,
    underlying_name,
    where,
)

EARLY_ROWS, EXPIRIES = 5, 25
WIDTHS = [17, 11, 11, 11, 11, 14, 13, 14, 11, 14, 11, 14, 7, 12, 11, 11, 14, 11, 11]
_RIGHT = 13
_BY_EXPIRY = ("value", "delta", "gamma", "vega", "theta")
_BY_UNDERLYING = (*list(FIGURES)[:4], "beta_delta", *list(FIGURES)[4:])
_MONEY = [key for key in _BY_UNDERLYING if key not in FIGURES or FIGURES[key].is_money]
_WITHOUT = f'IF({LEFT_OUT}>0,": WITHOUT "&{LEFT_OUT}&" of the legs","")'


def _column(key: str, prefix: str = "") -> Column:
    if key not in FIGURES:
        return Column(prefix + key, "Delta\nbeta-weighted", AMOUNT)
    return Column(prefix + key, FIGURES[key].header, FIGURES[key].number_format)


def _headline(page: Page) -> None:
    page.section(Live(f'"The whole book"&{_WITHOUT}'))
    share = "(INDEX([Market!spots],[Market!standard])*INDEX([Market!weights],[Market!standard]))"
    known = f"IF([Market!standard]>0,IFERROR({share}<>0,FALSE),FALSE)"
    no_cost, no_beta = 'COUNTIF([Legs!profit],"no cost")', "COUNT([Market!weights])>COUNT([Market!betas])"
    remark = (
        f'IF({known},"of "&[Market!benchmark]&".","Name a benchmark on Market.")'
        f'&IF({no_beta}," A blank beta counts as 1.","")'
        f'&IF({no_cost}>0," Profit omits "&{no_cost}&" of the legs, with no cost.","")'
    )
    today = 'IF(COUNT([Legs!moved])=COUNT([Legs!home]),SUM([Legs!moved]),"no marks")'
    results = [(_column(key, "all_"), Live(f"SUM([Legs!{key}])")) for key in _MONEY]
    results.sort(key=lambda result: result[0].key == "all_beta_delta")
    results.insert(2, (Column("all_moved", "Profit\non the day", AMOUNT), Live(today)))
    results.append(
        (Column("hedge", "The same\nin shares", "#,##0.0"), where(known, f"[all_beta_delta]/{share}"))
    )
    columns = [
        Column("as_of", "As of", DATE, "label"),
        *(column._replace(role="key_result") for column, _ in results),
        Column("remark", "", role="remark", span=page.width - len(results) - 1),
    ]
    as_of = where('[Market!clock]="OK"', "[Market!now]")
    page.table(columns, [[as_of, *(formula for _, formula in results), Live(remark)]])
    page.highlight(page.sheet.keys["as_of"], "[as_of]<>INT([as_of])", "moment")


def _early(page: Page) -> None:
    count, risky = "COUNT([Legs!urgency])", 'COUNTIF([Legs!urgency],"<1")'
    shown = f'". The first {EARLY_ROWS} of "&{count}&" to watch are here; on Legs, all at risk are amber."'
    more = f'IF({count}>{EARLY_ROWS},{shown},"")'
    page.section(Live(f'"Short options at risk of early assignment: "&{risky}&{more}'))
    paying, short = f"{of_leg('sign')}*{of_leg('due')}>0", f"{of_leg('units')}<0"
    coming = f"[Market!next],{of_leg('market')}"
    on_the_eve = (
        f'IF({short},"Expect assignment on the eve of the ex-date","Exercise or sell before the ex-date")'
    )
    today = f'IF({short},"No time value: may be assigned any day","No time value: exercise or sell")'
    advice = f'IF({paying},IF({of_leg("early")}>0,{on_the_eve},"Worth more alive, at this spot"),{today})'
    ex_date = f"SUMIFS([Market!ex_date],{coming})/COUNTIFS({coming})"
    columns = [
        (Column("ex_date", "Next ex-date", DATE), f'IF({paying},{ex_date},"")'),
        (Column("dividend", "Dividend", AS_TYPED), f'IF({paying},SUMIFS([Market!amount],{coming}),"")'),
        (Column("gain", "Exercise\ngains, a share", MONEY), of_leg("early")),
        (Column("advice", "What to expect", role="remark", span=4), advice),
    ]
    ranked_legs(page, "urgency", EARLY_ROWS, columns, "early")
    page.highlight(page.sheet.keys["advice"], 'ISNUMBER(FIND("assign",[@advice]))', "bad")


def _by_underlying(page: Page, size: int) -> None:
    page.section("By underlying", span=_RIGHT - 1)

    def row(number: int) -> list[Content]:
        mine = f"[Legs!home],{number}"
        bad = f"(COUNTIF([Legs!market],{number})-COUNTIFS({mine}))"
        no_cost = f'COUNTIFS({mine},[Legs!profit],"no cost")'
        remark = f'IF({bad}>0,{bad}&" left out",IF({no_cost}>0,{no_cost}&" with no cost",""))'
        sums = (where(f"COUNTIFS({mine})>0", f"SUMIFS([Legs!{key}],{mine})") for key in _BY_UNDERLYING)
        return [underlying_name(number), *sums, where('[@name]<>""', remark)]

    columns = [
        Column("name", "Underlying", role="label"),
        *map(_column, _BY_UNDERLYING),
        Column("omits", "", role="warning"),
    ]
    page.table(columns, map(row, range(1, size + 1)))
    others(page, f'COUNTIF([Legs!home],">{size}")>0', "All others", {key: key for key in _MONEY})


def _by_expiry(page: Page) -> None:
    page.section("By expiry")
    top, days = page.row, "[Legs!day]"
    sums = [where('[@expiry]<>""', f"SUMIFS([Legs!{key}],{days},[@expiry])") for key in _BY_EXPIRY]

    def row(place: int) -> list[Content]:
        before = xl_rowcol_to_cell(top + place, _RIGHT)
        passed = f'COUNTIF({days},"<="&{before})' if place else "0"
        first = f'IF({passed}<COUNT({days}),SMALL({days},{passed}+1),"")'
        return [where(f"ISNUMBER({before})", first) if place else Live(first), *sums]

    columns = [
        Column("expiry", "Expiry", f'{DATE};;"No expiry"', "label"),
        *(_column(key, "dated_") for key in _BY_EXPIRY),
    ]
    page.table(columns, map(row, range(EXPIRIES)))
    others(page, f"MAX({days})>MAX([expiry])", "Later", {f"dated_{key}": key for key in _BY_EXPIRY})


def build(book: Book, underlyings: int) -> None:
    lead = (
        "Delta in money is the stock that would move as the book does, and gamma is its change for a 1% "
        "rise. A future has no value, as it is settled daily."
    )
    page = Page(book, "Risk", "Risk", lead, "desk", WIDTHS)
    page.status("[Legs!check]")
    _headline(page)
    _early(page)
    top = page.row
    _by_underlying(page, underlyings)
    with page.beside(top, _RIGHT):
        _by_expiry(page)
    fit_amounts(page)
