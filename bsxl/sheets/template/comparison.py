"""The tables that Prices and Implied vol share: every method, cheapest first, against a tolerance."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bsxl.catalogue.entry import Arg
from bsxl.compare.methods import Method, any_strike
from bsxl.excel.model import Area, Cell, Content, Live
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, PRICE, WHOLE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import Fault, checked, derived, fault, relative
from bsxl.trace.steps import RULE

TOLERANCE = Arg("Tolerance", "", "", 0, low=0)
NEAR = 0.001  # standard deviations; at this distance an at-the-money formula is about 0.1% out
NEARBY = tuple(eighths / 8 for eighths in range(-4, 5))  # standard deviations from the user's strike
STEPS_ARE = "Steps are work for a person with a calculator, not recalculation time."
POINTS = "0.0000"
MEETS = 'IF(ISNUMBER([@worst]),IF([@worst]<=[tolerance],"yes","no"),"no")'
# The option at one of the nearby strikes, with {} for the place of a vol. It is out of the money, which keeps
# the digits of its time value; in vol a call and a put err alike.
NEARBY_OPTION = "[net_spot],[^near_strike],[years],[rate],{}[^near_kind],[div_yield]"


class Comparison(NamedTuple):
    """What one sheet compares. Its reference, the exact European formula, has the key `exact`."""

    methods: list[Method]
    vol: str  # the cell of the true vol
    columns: Sequence[Column]  # a method's results; the key of each gets a prefix
    cells: Callable[[Method, str], Sequence[Content]]  # those results, given the prefix
    warning: Callable[[str], str]  # about a first result that is a number, given its cell
    nearby_vol: Callable[[Method], str]  # the vol that a method gives or implies, for NEARBY_OPTION
    gap: str  # words on how far the reference is from the user's own option
    too_wide: str  # a test that this gap is over the tolerance
    own: str  # the function for that option


def rounded(formula: str, decimals: int | str) -> str:
    """An error to the digits that are shown, so that a tiny one has no sign. Adding 0 turns -0 into 0."""
    return f"ROUND({formula},{decimals})+0"


def rounded_relative(value: str, exact: str, decimals: int, base: str = "") -> Live:
    share = relative(value, exact, base).text
    return Live(f"IF(ISNUMBER({share}),{rounded(share, decimals)},{share})")


def tolerance_input(page: Page) -> Fault:
    page.input("tolerance", "Tolerance", 0.05, "vol points, for a short cut", AS_TYPED, validation(TOLERANCE))
    return fault("tolerance", TOLERANCE)


def _table(page: Page, prefix: str, columns: Sequence[Column], rows: Sequence[Sequence[Content]]) -> Area:
    first = [Column("method", "Function", role="label"), Column("steps", "Steps", WHOLE), *columns]
    note = Column("note", "Warning", role="warning", span=page.width - len(first))
    return page.table([column._replace(key=prefix + column.key) for column in (*first, note)], rows).area


def _note(comparison: Comparison, prefix: str) -> Live:
    result = f"[@{prefix}{comparison.columns[0].key}]"
    missing = f'IF({result}="no answer","It has no answer this far from the money, or at this vol.","")'
    return Live(f"IF(ISNUMBER({result}),{comparison.warning(result)},{missing})")


def methods_table(page: Page, comparison: Comparison) -> None:
    """The methods that take a strike, and which is the cheapest to meet the tolerance at every nearby one."""
    methods = any_strike(comparison.methods)
    exact = next(method for method in methods if method.exact)

    def row(method: Method) -> list[Content]:
        errors = f"[near_{method.name}]"
        worst = f'IF(COUNT({errors})={len(NEARBY)},MAX(MAX({errors}),-MIN({errors})),"no vol")'
        meets = '"yes"' if method.exact else MEETS
        cells = comparison.cells(method, "")
        return [
            method.name,
            method.steps.total,
            *cells,
            checked(worst),
            checked(meets),
            _note(comparison, ""),
        ]

    page.section("Short cuts, cheapest first")
    basis = (
        '"Short cuts are European and take no cash dividend. "&IF([cash]>0,"Each is given the spot less the '
        f'dividends, "&FIXED([net_spot],4)&", and is compared with {exact.name} on that spot. ","Each is '
        f'compared with {exact.name}. ")&{comparison.gap}&" That gap is in none of the errors below."'
    )
    plain = f'"Each is compared with {exact.name}, which is the answer above."'
    unknown = f"{exact.name} has no answer for this option, so the short cuts cannot be compared."
    page.line(checked(f"IF([plain],{plain},{basis})", unknown), "text", "basis", lines=2)
    answer = (
        f'IF([plain],"The",IF({comparison.too_wide},"The gap is over your tolerance: use {comparison.own}. '
        f'Against {exact.name} alone, the","The"))&" cheapest within your tolerance, here and at nearby '
        f'strikes, is "&INDEX([method],[best])&": "&INDEX([steps],[best])&" steps, against '
        f'{exact.steps.total} for the exact formula. "&INDEX([note],[best])'
    )
    page.line(checked(answer, f"Use {comparison.own}."), "answer", "answer", lines=2)
    judged = [Column("worst", "Worst nearby, in vol points", POINTS), Column("meets", "Within tolerance")]
    area = _table(page, "", [*comparison.columns, *judged], [*map(row, methods)])
    page.highlight(area._replace(columns=2), "[@method]=INDEX([method],[best])", "good")
    nearby = (
        f"Nearby strikes run to {NEARBY[-1]:g} standard deviations (sd) either side of yours, at your vol."
    )
    page.line(f"{nearby} {STEPS_ARE} {RULE}", "note")


def at_the_money_table(page: Page, comparison: Comparison) -> None:
    """The methods that take no strike. Off the money they show no number."""

    def row(method: Method) -> list[Content]:
        cells = [cell.text for cell in comparison.cells(method, "atm_") if isinstance(cell, Live)]
        shown = [Live(f'IF([there]="yes",{text},"")') for text in cells]
        return [method.name, method.steps.total, *shown, _note(comparison, "atm_")]

    page.section("At the money only")
    words = (
        'IF([there]="yes","Your strike is the forward. These hold at no other.","These hold only where the '
        'strike is the forward, "&FIXED([forward],IF([spot]<10,8,4))&", and yours is not.")'
    )
    page.line(checked(words), "note", "atm_words")
    methods = [method for method in comparison.methods if method.at_the_money]
    area = _table(page, "atm_", comparison.columns, [*map(row, methods)])
    page.highlight(area, '[there]<>"yes"', "quiet")


def _nearby(page: Page, comparison: Comparison) -> None:
    """Each method's error at each nearby strike."""

    def across(key: str, label: str, content: Content, number_format: str) -> None:
        page.put(page.row, 0, Cell(label, "label"))
        page.name(key, Area(page.row, 1, 1, len(NEARBY)))
        for column in range(1, 1 + len(NEARBY)):
            page.put(page.row, column, Cell(content, "working", number_format))
        page.row += 1

    page.section("Workings: errors at nearby strikes, in vol points")
    page.put(page.row, 0, Cell("From your strike", "header_left"))
    page.name("near_sd", Area(page.row, 1, 1, len(NEARBY)))
    for column, distance in enumerate(NEARBY, 1):
        page.put(page.row, column, Cell(distance, "header", signed('0.000" sd"')))
    page.row += 1
    across("near_strike", "Strike", derived("[total_vol]", "[strike]*EXP([^near_sd]*[total_vol])"), PRICE)
    kind = derived("[^near_strike]", 'IF([^near_strike]<[forward],"Put","Call")')
    across("near_kind", "Out of the money", kind, "")
    price = f"BS_EXACT({NEARBY_OPTION.format(comparison.vol + ',')})"
    # Smaller prices have lost digits, so an error in their vol would mean nothing.
    usable = derived("[^near_strike]", f'IF(LN({price})>-600,{price},"no time value")', "no time value")
    across("near_price", "Exact price", usable, PRICE)
    for method in any_strike(comparison.methods):
        error = rounded(f"100*({comparison.nearby_vol(method)}-{comparison.vol})", 8)
        across(
            f"near_{method.name}",
            method.name,
            derived("[^near_price]", error, "no vol"),
            signed("0.000E+00"),
        )


def own_strike(method: Method) -> str:
    """The cell of a method's error in vol points, at the user's own strike."""
    return f"INDEX([near_{method.name}],{NEARBY.index(0) + 1})"


def workings(page: Page, comparison: Comparison) -> None:
    """Where the strike stands, and which row is the cheapest. Call this under the heading for workings."""
    total_vol = checked(f"{comparison.vol}*SQRT([years])", "no vol fits")
    page.entry("total_vol", "Total vol", total_vol, "vol × √years", PRICE, "working")
    distance = checked(rounded("LN([strike]/[forward])/[total_vol]", 4), "infinite")
    page.entry("distance", "Strike's distance", distance, "sd above the forward", PRICE, "working")
    there = (
        f'IF(ISNUMBER([distance]),IF(ABS([distance])<={NEAR},"yes","no"),IF([strike]=[forward],"yes","no"))'
    )
    page.entry("there", "At the money", checked(there), f"within {NEAR} sd", role="working")
    page.entry(
        "best", "Cheapest method", checked('MATCH("yes",[meets],0)'), "row of the table", role="working"
    )
    _nearby(page, comparison)
