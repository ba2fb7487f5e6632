"""The CHECK LAMBDAs, which give the words of `bsxl.runtime.reasons`."""

from collections.abc import Callable

from bsxl.catalogue.entry import Arg, Formula, Function, Reason, Table
from bsxl.lambdas import wrappers
from bsxl.lambdas.inputs import IS_ARRAY, TRIMMED
from bsxl.runtime import reasons
from bsxl.trace.excel_rules import CELL_FN
from bsxl.trace.tree import BSXL, XL, Tree, call, infix, lambda_of, let, quoted


def _fault_helper() -> Tree:
    """Each message starts with the argument's name. The helper holds the words that are the same for all."""
    nameless = Arg("", "", "", 0)
    text_head, _ = reasons.unreadable_words(nameless)
    range_head, _ = reasons.range_words(nameless)
    if_error = infix("&", "argument", quoted(reasons.error_words(nameless)))
    if_text = infix("&", "argument", quoted(text_head), XL.LEFT("one", reasons.QUOTED_LENGTH), "text_tail")
    if_outside = infix("&", "argument", quoted(range_head), BSXL.FIGURE(BSXL.MOMENT("one")), "range_tail")
    if_refused = XL.IF("ERROR.TYPE(x)=6", if_outside, if_text)  # 6 is #NUM!
    if_filled = XL.IF(XL.ISERROR("x"), if_refused, '""')
    words = XL.IF(XL.ISERROR("one"), if_error, XL.IF(infix("=", TRIMMED, '""'), "if_blank", if_filled))
    each = XL.IF(IS_ARRAY, XL.MAP("cells", "numbers", CELL_FN), call(CELL_FN, "cells", "numbers"))
    parameters = ["cells", "numbers", "argument", "if_blank", "text_tail", "range_tail"]
    return lambda_of(parameters, let({CELL_FN: lambda_of(["one", "x"], words)}, each))


HELPERS = {
    "BSXL.FIGURE": (
        f'LAMBDA(x, IF(x=0, "0", ROUND(x, {reasons.DIGITS - 1}-INT(LOG10(ABS(x))))&""))',
        "A number as a message shows it.",
    ),
    "BSXL.FAULT": (_fault_helper(), "What is wrong with each cell of an argument, or empty text."),
}


def _fault(function: Function, arg: Arg) -> Tree:
    if isinstance(arg, Table):
        words = quoted(reasons.table_words(function, arg))
        return '""' if arg.beside else XL.IF(XL.ISERROR(XL.SUM(f"{arg.name}_in")), words, '""')
    _, text_tail = reasons.unreadable_words(arg)
    _, range_tail = reasons.range_words(arg)
    phrases = (arg.name, reasons.blank_words(arg), text_tail, range_tail)
    fault = BSXL.FAULT(arg.name, f"{arg.name}_in", *map(quoted, phrases))
    return XL.IF(XL.ISOMITTED(arg.name), '""', fault) if arg.optional else fault


def _sentence(reason: Reason, value_of: Callable[[Formula], Tree]) -> Tree:
    pieces: list[Tree] = []
    for words, name, percent in reason.pieces:
        pieces.append(quoted(words))
        if name:
            number = value_of(reason.figures[name]) if name in reason.figures else name
            pieces += [XL.ROUND(infix("*", 100, number), 0), '"%"'] if percent else [BSXL.FIGURE(number)]
    return infix("&", *pieces)


def verdict(function: Function, formula: Tree, value_of: Callable[[Formula], Tree]) -> Tree:
    """A LAMBDA from clean numbers to OK or the reason. `value_of` spells a reason's test or figure."""
    why = quoted(reasons.OVERFLOW)
    for reason in reversed(function.reasons):
        why = XL.IF(value_of(reason.when), _sentence(reason, value_of), why)
    names = [arg.name for arg in function.args]
    return lambda_of(names, XL.IF(XL.ISERROR(call(formula, *names)), why, quoted(reasons.OK)))


def check_wrapper(function: Function, verdict: Tree) -> Tree:
    """The leftmost argument's fault, or else what the verdict says."""
    faults = {f"{arg.name}_fault": _fault(function, arg) for arg in function.args}
    leftmost: Tree = '""'
    for fault in reversed(faults):
        leftmost = XL.IF(infix("<>", fault, '""'), fault, leftmost)

    cells = wrappers.cell_args(function)
    read = [f"{arg.name}_in" for arg in cells]
    one = XL.IF(XL.ISERROR("zero_at"), '""', wrappers.applied(verdict, function, lambda a: f"{a.name}_at"))
    for_one = lambda_of(["zero_at", *(f"{arg.name}_at" for arg in cells)], one)
    verdicts = XL.IF(
        wrappers.IS_SINGLE,
        call(CELL_FN, *map(XL.SUM, ["zero", *read])),
        XL.MAP("zero", *map(wrappers.broadcast, read), CELL_FN),
    )
    unwrapped = XL.IF(wrappers.IS_SINGLE, XL.INDEX(XL.HSTACK("words"), 1, 1), "words")
    words = let({CELL_FN: for_one, "words": infix("&", leftmost, verdicts)}, unwrapped)
    body = XL.IF(wrappers.all_fit(read), words, "#VALUE!")
    return wrappers.public(function, wrappers.marked(let(wrappers.read_all(function) | faults, body)))
