"""What Excel allows in a formula and in a name. One name that it rejects makes it repair the whole file."""

import re

from bsxl.trace.spellings import FUNCTIONS

MAX_LENGTH = 8192  # characters in a formula
MAX_DEPTH = 64  # of functions inside one another
# Of a name's formula as stored, prefixes included. We cannot try the limit in Excel, so we leave a margin.
MAX_NAME_LENGTH = 7800

# Excel refuses to call a local that is named like one of its old macro commands, such as FORMULA or TABLE.
# So these are the only locals that our LAMBDAs call.
FORMULA_FN, CELL_FN, ROW_FN = CALLABLE_LOCALS = ("formula_fn", "cell_fn", "row_fn")

_NEWER = """BYCOL BYROW CHOOSECOLS CHOOSEROWS DROP EXPAND HSTACK ISOMITTED LAMBDA LET MAKEARRAY MAP MUNIT
NORM.S.DIST NORM.S.INV NUMBERVALUE REDUCE SCAN SEQUENCE SORTBY SWITCH TAKE TOCOL TOROW UNICHAR UNIQUE
VSTACK WRAPCOLS WRAPROWS XMATCH"""
# A file stores the functions that are newer than Excel 2007 with a prefix.
FUNCTION_PREFIXES = {
    **dict.fromkeys(_NEWER.split(), "_xlfn."),
    **dict.fromkeys(("FILTER", "SORT"), "_xlfn._xlws."),
}

_OLDER = "CALL COLUMNS IF INDEX MEDIAN MINVERSE MMULT N ROUND ROWS SUM TRANSPOSE TYPE"
# A local hides the function or constant that it spells.
_BUILT_IN = {"TRUE", "FALSE", *_OLDER.split(), *FUNCTIONS.values(), *FUNCTION_PREFIXES}

# In R1C1 style, R and C are the initials of Row and Column in Excel's own language: Z and S in German,
# L and C in French. Any of them is a reference when alone, in a pair, or followed by a number.
_INITIAL = "[RCZSLFKWO]"
_REFERENCE = re.compile(rf"[A-Z]{{1,3}}\d+|{_INITIAL}{{1,2}}(\d.*)?")


def is_reserved(local: str) -> bool:
    """Whether a parameter or a LET's variable may not have this name. Excel ignores case."""
    word = local.upper()
    return word in _BUILT_IN or bool(_REFERENCE.fullmatch(word))


def legal_local(wanted: str) -> str:
    """The nearest name that is not reserved: d_1 for d1, and k_ for k."""
    name = re.sub(r"(?<=[a-z])(\d+)", r"_\1", wanted.lower().strip("_"))
    return name + "_" if is_reserved(name) else name
