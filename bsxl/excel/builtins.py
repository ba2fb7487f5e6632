"""The operators and built-in functions of Excel 2016 that our sheets use. A range is rows of cells."""

import datetime as dt
import itertools
import math
import operator
import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from bsxl.excel.model import Error
from bsxl.runtime.arguments import DAY_ZERO, ERRORS

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Failure(Exception):
    """Carries an error value up through a formula."""


def single(value: Any) -> Any:
    if isinstance(value, list):
        if len(value) > 1 or len(value[0]) > 1:
            raise TypeError("A sheet's formula may not do arithmetic on a range: older Excel cannot.")
        value = value[0][0]
    if isinstance(value, Error):
        raise Failure(value)
    return value


def number(value: Any) -> float:
    value = single(value)
    try:
        return 0.0 if value is None else float(value)
    except ValueError:
        raise Failure(Error("#VALUE!")) from None


def text(value: Any) -> str:
    value = single(value)
    if isinstance(value, str | None):
        return value or ""
    return str(value).upper() if isinstance(value, bool) else f"{value:.15G}"


def flat(*values: Any) -> Iterator[Any]:
    for value in values:
        yield from (cell for row in value for cell in row) if isinstance(value, list) else [value]


def is_number(value: Any) -> bool:
    return isinstance(value, float | int) and not isinstance(value, bool)


def numbers(*values: Any) -> list[float]:
    """What SUM and its kin take from ranges: the numbers, or the first error."""
    return [cell for cell in flat(*values) if is_number(single(cell))]


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def rank(value: Any, other: Any) -> tuple[int, Any]:
        if value is None:
            value = "" if isinstance(other, str) else 0.0
        return (1, value.upper()) if isinstance(value, str) else (2 * isinstance(value, bool), value)

    def compare(left: Any, right: Any) -> bool:
        left, right = single(left), single(right)
        return test(rank(left, right), rank(right, left))

    return compare


def _numeric(function: Callable[..., float]) -> Callable[..., float]:
    return lambda *args: float(function(*map(number, args)))


def _round(value: float, digits: float) -> float:
    return float(
        Decimal(repr(value)).scaleb(int(digits)).to_integral_value(ROUND_HALF_UP).scaleb(-int(digits))
    )


def _index(rows: Any, first: Any, second: Any = None) -> Any:
    down, across = int(number(first)), 1 if second is None else int(number(second))
    if isinstance(rows, Error):
        return rows
    if second is None and len(rows) == 1:
        down, across = 1, down
    return (
        rows[down - 1][across - 1] if 0 < down <= len(rows) and 0 < across <= len(rows[0]) else Error("#REF!")
    )


def _same(cell: Any, wanted: Any) -> bool:
    if cell == "" and wanted not in ("", None):  # as most cells of a table with spare rows are
        return False
    return cell is not None and not isinstance(cell, Error) and BUILTINS["="](cell, wanted)


def _match(wanted: Any, cells: Any, mode: Any) -> Any:
    if number(mode) != 0:
        raise TypeError("Only an exact MATCH is known here.")
    wanted = single(wanted)
    return next((float(i) for i, cell in enumerate(flat(cells), 1) if _same(cell, wanted)), Error("#N/A"))


def _substitute(whole: Any, old: Any, new: Any, instance: Any = None) -> str:
    if instance is not None and number(instance) != 1:
        raise TypeError("SUBSTITUTE is known here for every instance, or for the first.")
    return text(whole).replace(text(old), text(new), -1 if instance is None else 1)


def _criterion(wanted: Any) -> Callable[[Any], bool]:
    wanted = single(wanted)
    if isinstance(wanted, str) and (test := re.fullmatch(r"([<>]=?)([^>].*)", wanted)):
        passes, limit = _ORDERS[test[1]], number(test[2])
        return lambda cell: is_number(cell) and passes(cell, limit)
    return lambda cell: _same(cell, wanted)


def _meeting(*pairs: Any) -> list[bool]:
    """For each cell, whether every range meets the criterion that follows it. There are no wildcards."""
    tests = (
        map(_criterion(wanted), flat(cells)) for cells, wanted in zip(pairs[::2], pairs[1::2], strict=True)
    )
    return list(map(all, zip(*tests, strict=True)))


def _sum_ifs(cells: Any, *pairs: Any) -> float:
    return float(sum(numbers(*itertools.compress(flat(cells), _meeting(*pairs)))))


def _day(serial: Any) -> dt.datetime:
    return DAY_ZERO + dt.timedelta(days=math.floor(number(serial)))


def _small(cells: Any, place: Any) -> Any:
    ordered, k = sorted(numbers(cells)), int(number(place))
    return ordered[k - 1] if 0 < k <= len(ordered) else Error("#NUM!")


def _slope(ys: Any, xs: Any) -> float:
    points = [(x, y) for x, y in zip(flat(xs), flat(ys), strict=True) if len(numbers(x, y)) == 2]
    return statistics.linear_regression([x for x, _ in points], [y for _, y in points]).slope


def _error_type(value: Any) -> Any:
    cell = next(flat(value))
    return list(ERRORS.values()).index(cell) + 1.0 if isinstance(cell, Error) else Error("#N/A")


def _fixed(value: float, digits: float) -> str:
    return f"{_round(value, digits):,.{int(digits)}f}"


BUILTINS: dict[str, Callable[..., Any]] = {
    "+": _numeric(operator.add),
    "-": _numeric(operator.sub),
    "*": _numeric(operator.mul),
    "/": _numeric(operator.truediv),
    "^": _numeric(math.pow),
    "&": lambda left, right: text(left) + text(right),
    "=": _comparison(operator.eq),
    "<>": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    ">": _comparison(operator.gt),
    "<=": _comparison(operator.le),
    ">=": _comparison(operator.ge),
    "ABS": _numeric(abs),
    "AND": lambda *args: all([number(arg) for arg in args]),  # noqa: C419 (any error must show)
    "COUNT": lambda *args: float(sum(map(is_number, flat(*args)))),
    "COUNTA": lambda *args: float(sum(cell is not None for cell in flat(*args))),
    "COUNTBLANK": lambda cells: float(sum(cell in (None, "") for cell in flat(cells))),
    "COUNTIF": lambda cells, wanted: float(sum(_meeting(cells, wanted))),
    "COUNTIFS": lambda *pairs: float(sum(_meeting(*pairs))),
    "DAY": lambda serial: float(_day(serial).day),
    "ERROR.TYPE": _error_type,
    "EXP": _numeric(math.exp),
    "FIXED": lambda value, digits: _fixed(number(value), number(digits)),
    "INDEX": _index,
    "INT": _numeric(math.floor),
    "LARGE": lambda cells, place: _small(cells, len(numbers(cells)) + 1 - number(place)),
    "LEFT": lambda value, length: text(value)[: int(number(length))],
    "LN": _numeric(math.log),
    "MATCH": _match,
    "MAX": lambda *args: max(numbers(*args), default=0.0),
    "MEDIAN": lambda *args: statistics.median(numbers(*args)),
    "MIN": lambda *args: min(numbers(*args), default=0.0),
    "MONTH": lambda serial: float(_day(serial).month),
    "N": lambda value: number(value) if isinstance(single(value), float | int) else 0.0,
    "NA": lambda: Error("#N/A"),
    "NOT": lambda value: not number(value),
    "OR": lambda *args: any([number(arg) for arg in args]),  # noqa: C419
    "ROUND": _numeric(_round),
    "ROWS": lambda rows: float(len(rows)),
    "SLOPE": _slope,
    "SMALL": _small,
    "SQRT": _numeric(math.sqrt),
    "SUBSTITUTE": _substitute,
    "SUM": lambda *args: float(sum(numbers(*args))),
    "SUMIFS": _sum_ifs,
    "TRIM": lambda value: " ".join(filter(None, text(value).split(" "))),
    "UPPER": lambda value: text(value).upper(),
    "YEAR": lambda serial: float(_day(serial).year),
    "ISBLANK": lambda value: next(flat(value)) is None,
    "ISERROR": lambda value: isinstance(next(flat(value)), Error),
    "ISNUMBER": lambda value: is_number(next(flat(value))),
    "ISTEXT": lambda value: type(next(flat(value))) is str,
}


def call_built_in(name: str, args: Sequence[Any]) -> Any:
    """Its result, or the error value that Excel would give."""
    try:
        result = BUILTINS[name](*args)
    except Failure as failure:
        return failure.args[0]
    except ZeroDivisionError:
        return Error("#DIV/0!")
    except (ValueError, OverflowError):
        return Error("#NUM!")
    return Error("#NUM!") if isinstance(result, float) and not math.isfinite(result) else result
