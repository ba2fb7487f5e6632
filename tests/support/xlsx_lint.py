"""Excel's limits, checked on the saved XML. XlsxWriter checks few of them, and test engines forgive them."""

import io
import re
import zipfile
from xml.etree import ElementTree

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
TEXT = re.compile(r'"(?:[^"]|"")*"')
LONGEST = 7800  # stored characters. Excel's limit is 8,192, and we cannot try how it counts them.
# A reference in A1 style, or in R1C1 style with the initials of Row and Column in any of Excel's languages.
ROW, COLUMN = "[rzlfws]", "[csko]"
CELL_LIKE = re.compile(
    rf"[a-z]{{1,3}}\d+|(?:{ROW}|{COLUMN}|{ROW}{COLUMN})(?:\d.*)?|true|false", re.IGNORECASE
)
# No macro command of Excel 4 has these names. Excel refuses to call a local that is named like one.
CALLABLE = {"_xlpm.formula_fn", "_xlpm.cell_fn", "_xlpm.row_fn"}
# From Microsoft's function list. Those newer than Excel 2007 are stored with a prefix.
OLD = """ABS AND ASINH AVERAGE CHOOSE COLUMN COLUMNS COSH COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS DATE
DATEVALUE DAY ERROR.TYPE EXP FIND FIXED IF IFERROR INDEX INT ISBLANK ISERROR ISNUMBER ISTEXT LARGE LEFT LEN
LN LOG10 LOWER MATCH MAX MEDIAN MID MIN MINVERSE MMULT MOD MONTH N NA NORMSDIST NORMSINV NOT OR
RIGHT ROUND ROW ROWS SERIESSUM SIGN SINH SLOPE SMALL SQRT SUBSTITUTE SUM SUMIF SUMIFS SUMPRODUCT TANH
TIMEVALUE TRANSPOSE TRIM TYPE UPPER WEEKDAY YEAR"""
NEW = """BYCOL BYROW CHOOSECOLS CHOOSEROWS DROP EXPAND HSTACK ISOMITTED LAMBDA LET MAKEARRAY MAP MUNIT
NORM.S.DIST NORM.S.INV NUMBERVALUE REDUCE SCAN SEQUENCE SORTBY SWITCH TAKE TOCOL TOROW UNICHAR UNIQUE
VSTACK WRAPCOLS WRAPROWS XMATCH _xlws.FILTER _xlws.SORT"""
BUILT_IN = {*OLD.split(), *(f"_xlfn.{name}" for name in NEW.split())}


def calls(code):
    """(function, its count of arguments, its depth) for each call."""
    open_calls = []
    for token in re.finditer(r"([\w.]*)\(|[),]", re.sub(r"\{[^}]*\}", "0", code)):
        if token[0] == ",":
            open_calls[-1][1] += 1
        elif token[0] == ")":
            depth = sum(bool(name) for name, _ in open_calls)
            yield (*open_calls.pop(), depth)
        else:
            open_calls.append([token[1], 1])


def formula_faults(formula, names):
    if len(formula) > LONGEST:
        yield f"longer than {LONGEST:,} characters"
    if any(len(text) - 2 > 255 for text in TEXT.findall(formula)):
        yield "text longer than 255 characters"
    code = TEXT.sub("0", formula)
    for name, count, depth in calls(code):
        if name.startswith("_xlpm."):
            if name not in CALLABLE:
                yield f"calls the local {name.removeprefix('_xlpm.')}"
        elif name and name not in BUILT_IN and name not in names:
            yield f"unknown function {name}"
        if depth > 64:
            yield "nested deeper than 64 levels"
        if count > (253 if name == "_xlfn.LET" else 254):
            yield f"too many arguments to {name}"
    for name in re.findall(r"_xl(?:pm|op)\.([\w.]+)", code):
        if CELL_LIKE.fullmatch(name) or "." in name:
            yield f"illegal parameter {name}"
    if re.search(r"(?<![\w.'])[a-z]\w*(?![\w!'])", re.sub(r"'[^']*'!", "", code)):
        yield "a parameter with no prefix"
    if re.search(r"(?:^|[(,*/^+=<>&-])\s*-[\w.]+\^", code):
        yield "-x^2, which Excel reads as (-x)^2"


def name_faults(element, names):
    name, comment = element.get("name"), element.get("comment", "")
    if CELL_LIKE.fullmatch(name) or not re.fullmatch(r"[A-Za-z_][\w.]{0,254}", name):
        yield "illegal name"
    if not 0 < len(comment) <= 255:
        yield "its tooltip is missing or longer than 255 characters"
    if re.search(r"(?<![\w.])\$?[A-Z]{1,3}\$?\d+(?![\w(.])", TEXT.sub("0", element.text)):
        yield "refers to a cell"
    yield from formula_faults(element.text, names)


def sheet_faults(sheet, names, udfs):
    callable_names = names | udfs
    merged = {merge.get("ref").split(":")[0] for merge in sheet.iter(MAIN + "mergeCell")}
    for cell in sheet.iter(MAIN + "c"):
        formula = cell.find(MAIN + "f")
        if formula is not None:
            found = list(formula_faults(formula.text, callable_names))
            found += ["no stored value"] * (cell.find(MAIN + "v") is None)
            if cell.get("r") in merged:
                found += ["an array formula in a merged cell"] * (formula.get("t") == "array")
            elif any(name in names for name, *_ in calls(TEXT.sub("0", formula.text))):
                found += ["would be shown with an @"] * (cell.get("cm") is None)
            yield from (f"{cell.get('r')}: {fault}" for fault in found)
    for rule in sheet.iter(MAIN + "formula"):
        yield from formula_faults(rule.text, set())
    for rule in sheet.iter(MAIN + "dataValidation"):
        if max(len(rule.get("error", "")), len(rule.findtext(MAIN + "formula1", "")) - 2) > 255:
            yield f"{rule.get('sqref')}: a validation longer than 255 characters"


def faults(data, udfs=frozenset()):
    """Everything in a workbook's bytes that Excel would refuse or show wrongly.

    Only a workbook with `udfs`, the functions that its own macros define, may have macros.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        files = package.namelist()
        parts = {name: ElementTree.fromstring(package.read(name)) for name in files if name.endswith(".xml")}
    unwanted = "externalLink" if udfs else "externalLink|vbaProject"
    found = [f"{name}: a macro or an outside link" for name in files if re.search(unwanted, name)]
    defined = [
        e
        for e in parts["xl/workbook.xml"].iter(MAIN + "definedName")
        if not e.get("name").startswith("_xlnm.")
    ]
    names = {element.get("name") for element in defined}
    found += ["two names differ only in case"] * (len({name.upper() for name in names}) < len(defined))
    for element in defined:
        found += [f"{element.get('name')}: {fault}" for fault in name_faults(element, names)]
    for name, part in parts.items():
        if part.tag == MAIN + "worksheet":
            found += [f"{name} {fault}" for fault in sheet_faults(part, names, udfs)]
    # LibreOffice, at least, drops the minus sign in the last section of a format with conditions.
    found += [
        f"a conditional number format {e.get('formatCode')}"
        for e in parts["xl/styles.xml"].iter(MAIN + "numFmt")
        if re.search(r"\[[<>]", e.get("formatCode"))
    ]
    return found
