"""A worksheet function on a user's cells, as one ordinary formula that checks them."""

import difflib
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.entry import Arg, Function
from bsxl.catalogue.results import Number, Row, Verdict
from bsxl.files import Refusal
from bsxl.trace import plain
from bsxl.trace.plain import NotPlain
from bsxl.trace.plain_arguments import Cells, Given, read_arguments
from bsxl.trace.record import trace
from bsxl.trace.simplify import folded

_PREFERRED = ("BS_EXACT", "IV_FINE")  # to suggest, of those with the same arguments


def is_word(cell: str, words: Sequence[str]) -> str:
    """A test that a cell holds one of these words, in any case."""
    return f'ISNUMBER(FIND("|"&UPPER(TRIM({cell}))&"|","|{"|".join(words)}|"))'


def spellings(arg: Arg) -> dict[float, list[str]]:
    """The words for each of an argument's choices."""
    return {
        code: [word for word in arg.choices if arg.choices[word] == code] for code in arg.choices.values()
    }


def _body(function: Function, given: Mapping[Arg, Given], column: int) -> str:
    """Where a cell holds a word, each choice has a branch of its own, in which it is folded away."""
    for arg, one in given.items():
        if arg.choices and isinstance(one, Cells):
            branches: dict[str, list[str]] = {}
            for code, words in spellings(arg).items():
                branches.setdefault(_body(function, {**given, arg: code}, column), []).extend(words)
            tests = (f"IF({is_word(one.text, words)},{body}," for body, words in branches.items())
            return "".join(tests) + "#VALUE!" + ")" * len(branches)
    traced = trace(function.formula, names=False)
    if len(traced.outputs) < function.width:
        raise NotPlain("works on whole arrays")
    inputs, output = dict(zip(traced.inputs, given.values(), strict=True)), traced.outputs[column]
    new = folded([output], {node: one for node, one in inputs.items() if not isinstance(one, Cells)})
    cells = {new[node]: one.text for node, one in inputs.items() if isinstance(one, Cells) and node in new}
    return plain.Printer(cells).text(new[output])


def _out_of_range(arg: Arg, text: str) -> Iterator[str]:
    yield from (f"{text}{sign}{plain.number(limit)}" for sign, limit in arg.breaches)
    if arg.whole:
        yield f"{text}<>INT({text})"


def _checked(body: str, given: Mapping[Arg, Given]) -> str:
    """A blank, text or an error is #VALUE!, and a number out of range is #NUM!."""
    numbers = {arg: one for arg, one in given.items() if isinstance(one, Cells) and not arg.choices}
    if tests := [test for arg, one in numbers.items() for test in _out_of_range(arg, one.text)]:
        body = f"IF(OR({','.join(tests)}),#NUM!,{body})"
    if cells := list(dict.fromkeys(cell for one in numbers.values() for cell in one.cells)):
        body = f"IF(COUNT({','.join(cells)})<{len(cells)},#VALUE!,{body})"
    return body


def _check_shape(function: Function, column: str) -> None:
    result = function.result
    if function.tables:
        raise NotPlain("takes a table")
    if isinstance(result, Verdict) or not isinstance(result, Number | Row):
        raise NotPlain("gives words" if isinstance(result, Verdict) else "gives a table")
    if isinstance(result, Row) and column not in map(str.lower, result.columns):
        _body(function, _any_cells(function), 0)  # a better reason, if there is one
        raise NotPlain(f"gives several columns: choose one with --column {'|'.join(result.columns).lower()}")
    if column and not isinstance(result, Row):
        raise Refusal(f"{function.name} gives one number, so leave out --column.")


def _printed(function: Function, given: Mapping[Arg, Given], checks: bool, column: str) -> str:
    columns = [name.lower() for name in function.result.columns] if isinstance(function.result, Row) else [""]
    body = _body(function, given, columns.index(column))
    text = "=" + (_checked(body, given) if checks else body)
    plain.check_limits(text)
    return text


def _any_cells(function: Function) -> dict[Arg, Given]:
    addresses = (f"{letter}2" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    return {arg: Cells(cell, (cell,)) for arg, cell in zip(function.args, addresses, strict=False)}


def can_print(function: Function) -> bool:
    """Whether it fits in one formula, with a cell for every argument."""
    try:
        _check_shape(function, "")
        _printed(function, _any_cells(function), True, "")
    except NotPlain:
        return False
    return True


def nearest(function: Function) -> Function:
    """The function most like this one that can be printed: by its name, its unit and its arguments."""
    names = {arg.name for arg in function.args}

    def likeness(other: Function) -> tuple[float, ...]:
        """The measures, from the one that counts most."""
        theirs = {arg.name for arg in other.args}
        overlap = len(names & theirs) / len(names | theirs)
        large_overlap = overlap if overlap > 0.5 else 0
        same_unit = other.returns.partition(",")[0] == function.returns.partition(",")[0]
        return function.name.endswith(other.name), same_unit, large_overlap, other.name in _PREFERRED, overlap

    others = (other for other in FUNCTIONS.values() if other is not function)
    return next(filter(can_print, sorted(others, key=likeness, reverse=True)))


def with_semicolons(text: str) -> str:
    """As it is typed where the decimal mark is a comma. A column of constants has ; there too."""
    pieces = re.split(r"""("[^"]*"|'[^']*'!|[^\W\d][\w.]*!)""", text)
    swaps = itertools.cycle((str.maketrans(",.", ";,"), {}))
    return "".join(piece.translate(swap) for piece, swap in zip(pieces, swaps, strict=False))


def _shown(arg: Arg, given: Given) -> str:
    if isinstance(given, Cells):
        return given.text
    return max(spellings(arg)[given], key=len).lower() if arg.choices else plain.number(given)


class Printed(NamedTuple):
    text: str  # to paste into a cell
    reading: str  # what each argument was taken to be, since a shell may have changed an address


def formula(
    name: str, typed: Sequence[str], checks: bool = True, semicolons: bool = False, column: str = ""
) -> Printed:
    """Each of `typed` is a cell, a number, a word, or arithmetic on cells."""
    if (function := FUNCTIONS.get(name.upper())) is None:
        close = " or ".join(difflib.get_close_matches(name.upper(), FUNCTIONS, 2))
        hint = f"Did you mean {close}?" if close else "`bsxl formula --list` names those that can be printed."
        raise Refusal(f"There is no function {name} to print. {hint}")
    column = column.lower()
    try:
        _check_shape(function, column)
        given = read_arguments(function, typed, semicolons)
        text = _printed(function, given, checks, column)
    except NotPlain as fault:
        other = nearest(function)
        shorter = "Numbers or short addresses as arguments may make it fit. " * ("limit" in str(fault))
        raise Refusal(
            f"{function.name} cannot be one ordinary formula, since it {fault}. {shorter}"
            f"The nearest that can is {other.signature}: {other.help}"
        ) from None
    reading = ", ".join(f"{arg.name} = {_shown(arg, one)}" for arg, one in given.items())
    return Printed(with_semicolons(text) if semicolons else text, f"{function.name}: {reading}")
