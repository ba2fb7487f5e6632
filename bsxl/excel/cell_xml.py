"""The XML of the cells that XlsxWriter gets wrong or is slow to write: formulas, results and long columns.

It leaves the type off a result that is empty text, which Protected View may then show as 0. It cannot store
an error or empty text in a spill. And it holds an object for every cell.
"""

import functools
import math
import re
from collections.abc import Iterator
from typing import Literal
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name

from bsxl.excel.model import Error, LongColumn, Value

# A "dynamic" formula may spill, and an "array" is one entered with Ctrl+Shift+Enter.
Kind = Literal["plain", "array", "dynamic"]
_ERRORS = frozenset({"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"})
_UNSPELLABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@functools.lru_cache(maxsize=1024)
def _text(text: str) -> str:
    return escape(_UNSPELLABLE.sub(lambda letter: f"_x{ord(letter[0]):04X}_", text))


def _result(value: Value, is_formula: bool) -> tuple[str, str]:
    """A stored value's type attribute, and its element."""
    if isinstance(value, str):
        if value in _ERRORS and (is_formula or isinstance(value, Error)):
            return ' t="e"', f"<v>{value}</v>"
        if is_formula:
            return ' t="str"', f"<v>{_text(value)}</v>"
        inline = f'<is><t xml:space="preserve">{_text(value)}</t></is>'
        return (' t="inlineStr"', inline) if value else ("", "")
    if value is None:
        return _result("", is_formula)
    if isinstance(value, bool):
        return ' t="b"', f"<v>{value:d}</v>"
    return ("", f"<v>{value:.16G}</v>") if math.isfinite(value) else (' t="e"', "<v>#NUM!</v>")


def formula_cell(area: str, style: int, text: str, kind: Kind, value: Value) -> str:
    """The first cell of a formula's area, such as A1 or A1:F1."""
    address = area.partition(":")[0]
    typed, stored = _result(value, True)
    metadata = ' cm="1"' if kind == "dynamic" else ""
    opening = "<f>" if kind == "plain" else f'<f t="array" ref="{area}">'
    return f'<c r="{address}" s="{style}"{typed}{metadata}>{opening}{escape(text)}</f>{stored}</c>'


def spilt_cell(address: str, style: int, value: Value) -> str:
    """Any other cell of that area."""
    typed, stored = _result(value, True)
    return f'<c r="{address}" s="{style}"{typed}>{stored}</c>'


def long_cells(long: LongColumn, style: int) -> Iterator[str]:
    letters = xl_col_to_name(long.column)
    for row, value in enumerate(long.values, long.row + 1):
        typed, stored = _result(value, False)
        yield f'<c r="{letters}{row}" s="{style}"{typed}>{stored}</c>'
