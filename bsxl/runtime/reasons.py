"""The words for each refusal. The CHECK LAMBDAs are built from the same ones."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bsxl.catalogue.entry import Arg, Formula, Function, Table
from bsxl.runtime.arguments import BLANK, FINE, LEFT_OUT, OUT_OF_RANGE, UNREADABLE, as_array, read
from bsxl.runtime.compute import clean_tables, compute
from bsxl.runtime.tables import BadTable
from bsxl.trace.record import parameters

OK = "OK"
DIGITS = 7  # significant digits of a number in a message
QUOTED_LENGTH = 30  # characters of unreadable text that a message repeats
OVERFLOW = "The result is too large or too small to compute. Check the size of each argument."


def error_words(arg: Arg) -> str:
    return f"{arg.name} is an error value or NaN. Fix the cell that it comes from."


def blank_words(arg: Arg) -> str:
    return f"{arg.name} is blank. Fill it in" + (", or leave the argument out." if arg.optional else ".")


def unreadable_words(arg: Arg) -> tuple[str, str]:
    """What stands before and after the value."""
    number = "a date, such as 2024-07-02" if arg.date else "a number, such as 1234.5"
    return f'{arg.name} is "', f'" but must be {arg.limits if arg.choices else number}.'


def range_words(arg: Arg) -> tuple[str, str]:
    """What stands before and after the value."""
    return f"{arg.name} is ", f" but must be {arg.limits}. {arg.remedy}".rstrip()


def _group(function: Function, table: Arg) -> list[Table]:
    return next(group for group in function.tables if table in group)


def table_words(function: Function, table: Arg) -> str:
    group = _group(function, table)
    columns = ", ".join(column.meaning for one in group for column in one.columns)
    return (
        f"{' and '.join(one.name for one in group)} must hold {'up to' if group[0].filler else '1 to'} "
        f"{group[0].most_rows:,} rows, each wholly blank or else: {columns}."
    )


def figure(number: float, percent: bool = False) -> str:
    """A number as a message shows it."""
    if percent:
        return f"{100 * number:.0f}%"
    rounded = float(f"{number:.{DIGITS}g}") + 0.0
    if 1e-9 < abs(rounded) < 1e15:
        return np.format_float_positional(rounded, trim="-")
    return f"{rounded:.{DIGITS}G}"


def _as_shown(cell: Any) -> str:
    if isinstance(cell, float):
        return figure(cell)
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def _fault_words(arg: Arg, cell: Any, number: float, fault: int) -> str:
    if fault == UNREADABLE:
        return _as_shown(cell)[:QUOTED_LENGTH].join(unreadable_words(arg))
    if fault == OUT_OF_RANGE:
        return figure(number).join(range_words(arg))
    return blank_words(arg) if fault == BLANK else error_words(arg)


def explain_table(function: Function, table: Arg, bad: BadTable) -> str:
    words = [table_words(function, table), bad.detail or error_words(table)]
    if bad.cell:
        place, cell = bad.cell
        column = [column for one in _group(function, table) for column in one.columns][place]
        words.append(_fault_words(column, cell, *read(column, cell)))
    return " ".join(words)


def explain(function: Function, cells: Sequence[Any]) -> str:
    """Why the function gave no answer for these single values. A table is as `clean_tables` gives it."""
    numbers: dict[str, Any] = {}
    for arg, cell in zip(function.args, cells, strict=True):
        if isinstance(cell, BadTable):
            return table_words(function, arg)
        if isinstance(arg, Table):
            numbers[arg.name] = cell
            continue
        number, fault = (arg.left_out, FINE) if cell is LEFT_OUT else read(arg, cell)
        if fault != FINE:
            return _fault_words(arg, cell, number, fault)
        numbers[arg.name] = np.float64(number)

    def run(formula: Formula) -> float:
        with np.errstate(all="ignore"):
            return float(np.ravel(formula(*(numbers[name] for name in parameters(formula))))[0])

    for reason in function.reasons:
        if run(reason.when):
            quoted = numbers | {name: run(formula) for name, formula in reason.figures.items()}
            return "".join(
                words + (figure(float(quoted[name]), percent) if name else "")
                for words, name, percent in reason.pieces
            )
    return OVERFLOW


def verdicts(function: Function, given: Sequence[Any]) -> NDArray[np.object_]:
    """OK or the reason, for each set of arguments."""
    values = compute(function, given).values
    words = np.full(values.shape, OK, dtype=object)
    if not np.isnan(values).any():
        return words
    tables = clean_tables(function, given)
    cells = {
        arg: np.broadcast_to(as_array(arg, value), values.shape)
        for arg, value in zip(function.args, given, strict=True)
        if arg not in tables
    }
    for place in map(tuple, np.argwhere(np.isnan(values))):
        words[place] = explain(
            function, [tables[a] if a in tables else cells[a][place] for a in function.args]
        )
    return words
