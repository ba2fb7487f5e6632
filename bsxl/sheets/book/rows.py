"""A table in which users type the left of each row, and formulas fill the rest of it.

Every formula of a row looks only along that row, or at whole columns. So rows may be sorted, deleted or
copied, and one that lacks its formulas is found by counting cells.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from bsxl.excel.model import Area, Value
from bsxl.excel.page import Page
from bsxl.excel.styles import AS_TYPED
from bsxl.excel.table import Column
from bsxl.sheets.common import Fault, all_ok

Row = Mapping[str, Value]  # what is typed, by the columns' keys
WATCHED_BELOW = 500  # rows under the last table of a sheet
WORKING_WIDTH = 12


class Typed(NamedTuple):
    key: str
    header: str
    number_format: str = AS_TYPED
    rule: dict[str, Any] | None = None
    width: float = 10


class Worked(NamedTuple):
    """A column of one formula, which gives empty text unless `when` is true. With none, it is spilt into."""

    key: str
    header: str
    when: str
    formula: str
    number_format: str = AS_TYPED
    role: str = "working"
    width: float = WORKING_WIDTH
    spill: int = 1
    span: int = 1


def is_ok(cell: str) -> str:
    return f'IFERROR(LEFT({cell},2)="OK",FALSE)'


def passed_on(sheet: str) -> Fault:
    return f"NOT({is_ok(f'[{sheet}!check]')})", f"See the check on the {sheet} sheet."


def given(key: str) -> str:
    return f'TRIM([@{key}])<>""'


def no_number(key: str, label: str, what: str = "number") -> Fault:
    """Something is typed, but it is no number. Text that looks like one would spoil the sums."""
    return f"AND({given(key)},NOT(ISNUMBER([@{key}])))", f"{label} is text: type it as a {what}"


def name_of(cell: str) -> str:
    """A name as rows are matched by it: always text, whatever its case and spaces.

    Excel's MATCH and COUNTIF would take a wildcard in it for a pattern, so each becomes its place in braces.
    """
    name = f"UPPER(TRIM({cell}))"
    for place, wildcard in enumerate("*?~"):
        name = f'SUBSTITUTE({name},"{wildcard}","{{{place}}}")'
    return f'"_"&{name}'


def market_row(cell: str, names: str = "[Market!names]") -> str:
    """The place on Market of the underlying in a cell, or 0."""
    return f"IFERROR(MATCH({name_of(cell)},{names},0),0)"


def verdict(*faults: Fault, last: str = '"OK"') -> str:
    return f'IFERROR({all_ok(*faults, last=last)},"Holds an error")'


def used(key: str) -> str:
    """Whether anything is typed in this row of a table."""
    return f'[@{key}_number]<>""'


def _bookkeeping(key: str, typed: Sequence[Typed], worked: Sequence[Worked]) -> list[Worked]:
    """The row's place in its table, and its typed cells if it has all its formulas. Spills come last."""
    cells = [f"[@{column.key}]" for column in typed]
    place = f"ROWS([{key}_head]:{cells[0]})-1"
    plain = [column for column in worked if column.formula and column.spill == 1]
    others = [f"[@{column.key}]" for column in worked if column.spill > 1] + [f"[@{key}_number]"]
    whole = f"COUNTA([@{plain[0].key}]:[@{plain[-1].key}],{','.join(others)})={len(plain) + len(others)}"
    count = f"COUNTA({','.join(cells)})"
    return [
        Worked(f"{key}_number", "Row", f'IFERROR(TRIM({"&".join(cells)})<>"",TRUE)', place),
        Worked(f"{key}_cells", "Cells counted", f"{count}>0", f"IF({whole},{count},0)"),
    ]


def row_table(
    page: Page, key: str, typed: Sequence[Typed], worked: Sequence[Worked], rows: Sequence[Row], size: int,
    next_table: bool = False,
) -> list[Fault]:  # fmt: skip
    """Lay the table out, and give the faults for the sheet's check. A section title may follow directly."""
    worked = [*worked, *_bookkeeping(key, typed, worked)]
    columns = [
        Column(
            c.key, c.header, c.number_format, "input", values=[row.get(c.key) for row in rows], rule=c.rule
        )
        for c in typed
    ]
    columns += [
        Column(
            c.key, c.header, c.number_format, c.role, c.formula, c.formula and c.when, c.spill, span=c.span
        )
        for c in worked
    ]
    table, moved = page.typed_table(key, columns, size)
    area = table.area

    page.name(f"{key}_head", Area(area.row - 1, 0))
    page.name(f"{key}_typed", area._replace(columns=len(typed)))
    page.name(f"{key}_below", Area(page.row - 1, 0, 3 if next_table else WATCHED_BELOW, len(typed)))
    page.sheet.widths += [WORKING_WIDTH] * (area.columns - len(page.sheet.widths))
    return [
        moved,
        (
            f"IFERROR(COUNTA([{key}_typed])<>SUM([{key}_cells]),TRUE)",
            f"A row of the {key} lacks formulas, and is NOT counted. Copy a whole row over it, by its row "
            "number, and type it again.",
        ),
        (
            f"COUNTA([{key}_below])>{1 + next_table}",
            f"Something is typed below the end of the {key}, and is NOT counted. Move it up.",
        ),
    ]


def mark_bad_rows(page: Page, state: str, *keys: str) -> None:
    """Colour these columns by each row's check: red unless it is OK, and amber if that has a remark."""
    for key in (state, *keys):
        page.highlight(
            page.sheet.keys[key], f'IFERROR(AND([@{state}]<>"",LEFT([@{state}],2)<>"OK"),TRUE)', "bad"
        )
    page.highlight(page.sheet.keys[state], f'LEFT([@{state}],3)="OK:"', "doubt")


def faulty(key: str, state: str) -> str:
    """How many rows of a table are not OK."""
    return f'(COUNT([{key}_number])-COUNTIF([{state}],"OK"))'


def finish(page: Page, row: int, check: str, shown_columns: int) -> None:
    """Put the check in the row kept for it, and leave the workings on the right off the printed page."""
    page.sheet.printed_rows, page.sheet.printed_columns = page.sheet.printed_rows or page.row, shown_columns
    with page.beside(row, 0):
        page.status(f'IFERROR({check},"A formula of a table is broken. Undo, or copy a whole row over it.")')
