"""One sheet: a row an option, with its inputs, its results, a check and the workings."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from bsxl.catalogue.args import KIND
from bsxl.catalogue.entry import Arg, Formula
from bsxl.excel.model import Area, Book, Content, Error, Live, Value
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, PERCENT, PRICE
from bsxl.excel.table import Column
from bsxl.sheets.common import KINDS, all_ok, fault
from bsxl.sheets.plain.workings import Workings
from bsxl.trace.plain_call import is_word, spellings

READY_ROWS, COUNTED_ROWS = 30, 10_000
WIDTH, RESULT_WIDTH, CHECK_WIDTH = 11.5, 13.5, 40
NO_ANSWER = "no answer"
HOW = (
    "Type or paste values into the yellow cells, 0 where there is no yield. For more options, copy a whole "
    "row down: its grey workings, on the right, must come too."
)
_INPUTS = {
    "price": ("Option price", AS_TYPED),
    "years": ("Years to expiry", PRICE),
    "rate": ("Rate, a year, continuous", PERCENT),
    "vol": ("Vol, a year", PERCENT),
    "kind": ("Call or Put", ""),
    "div_yield": ("Yield, a year, continuous", PERCENT),
}


class Result(NamedTuple):
    header: str
    formula: Formula
    number_format: str


class Table(NamedTuple):
    name: str
    lead: str
    args: tuple[Arg, ...]
    results: Sequence[Result]  # the check speaks for the first
    examples: Sequence[Sequence[float | str]]
    reasons: Sequence[tuple[Formula, str]] = ()  # why the first result has no answer
    last_reason: str = "a number is too large"


def _input_check(args: Sequence[Arg]) -> str:
    faults = [(f"COUNTA([@{args[0].name}]:[@{args[-1].name}])=0", "")]
    for arg in args:
        if arg.choices:
            faults.append(
                (f"NOT({is_word(f'[@{arg.name}]', list(arg.choices))})", "kind must be Call or Put")
            )
        else:
            test, words = fault(f"@{arg.name}", arg)
            faults.append((test, words.removesuffix(arg.remedy).rstrip(". ")))
    return all_ok(*faults)


def _stored(value: float) -> Value:
    return value if math.isfinite(value) else Error("#NUM!")


def _rows(table: Table, workings: Workings) -> list[list[Content]]:
    count = len(table.results)
    reasons = zip(workings.results[count:], (words for _, words in table.reasons), strict=True)
    why = all_ok(*reasons, last=f'"{table.last_reason}"')
    formulas = [
        *(
            f'IF([@inputs]="OK",IFERROR({text},"{NO_ANSWER}"),IF([@inputs]="","","see Check"))'
            for text in workings.results[:count]
        ),
        f'IF(OR([@inputs]<>"OK",ISNUMBER([@result_0])),[@inputs],{why})',
        _input_check(table.args),
        f'IF([@inputs]="OK",IF({is_word("[@kind]", spellings(KIND)[1])},1,-1),"")',
        # An error stays one here: MAX and comparisons would pass over a word.
        *(f'IF([@inputs]="OK",{text},"")' for text in workings.parts),
    ]
    rows: list[list[Content]] = []
    for example in table.examples:
        numbers = [KIND.choices[one.upper()] if isinstance(one, str) else one for one in example]
        results, parts = workings.values(numbers)
        answers = [one if math.isfinite(one) else NO_ANSWER for one in results[:count]]
        stored = [*answers, "OK", "OK", numbers[table.args.index(KIND)], *map(_stored, parts)]
        rows.append([*example, *map(Live, formulas, stored)])
    spare: list[Content] = [*[None] * len(table.args), *(Live(text, "") for text in formulas)]
    return rows + [spare] * (READY_ROWS - len(rows))


def add(book: Book, table: Table) -> None:
    cells = ["[@sign]" if arg is KIND else f"[@{arg.name}]" for arg in table.args]
    workings = Workings(
        [*(one.formula for one in table.results), *(when for when, _ in table.reasons)], cells
    )
    shown = [
        *(Column(a.name, *_INPUTS.get(a.name, (a.name.title(), AS_TYPED)), "input") for a in table.args),
        *(
            Column(f"result_{place}", one.header, one.number_format, "result" if place else "key_result")
            for place, one in enumerate(table.results)
        ),
        Column("check", "Check", role="remark"),
    ]
    grey = [
        Column("inputs", "Workings: inputs", role="working"),
        Column("sign", "sign", role="working"),
        *(Column(f"part_{place}", one, AS_TYPED, "working") for place, one in enumerate(workings.headers)),
    ]
    widths = [*[WIDTH] * len(table.args), *[RESULT_WIDTH] * len(table.results), CHECK_WIDTH]
    page = Page(book, table.name, table.name, table.lead, "price", widths)
    page.line(HOW, "note")

    # A row that was inserted has no formulas, so it has inputs and no OK.
    good, width = 'COUNTIF([all_checks],"OK")', len(table.args)
    trouble = "Some rows are not OK. Read the Check column; where it is empty, copy a whole row there."
    status = f'IF(COUNTA([all_inputs])={width}*({good}+1),"OK. Options: "&{good},"{trouble}")'
    page.status(status, "status")
    page.name("all_inputs", Area(page.row, 0, COUNTED_ROWS, width))
    page.name("all_checks", Area(page.row, len(shown) - 1, COUNTED_ROWS))

    area = page.table(shown + grey, _rows(table, workings)).area
    page.sheet.frozen_rows = area.row
    page.sheet.widths += [CHECK_WIDTH] + [WIDTH] * (len(grey) - 1)
    for place, arg in enumerate(table.args):
        rule = validation(arg, KINDS if arg.choices else ())
        page.sheet.validations.append((Area(area.row, place, READY_ROWS), rule))
    checks = Area(area.row, len(shown) - 1, COUNTED_ROWS)
    page.highlight(checks, 'AND([@check]<>"",[@check]<>"OK")', "bad")
