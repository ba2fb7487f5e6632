"""Functions: the reference, and the self-check by which a user's own Excel proves the file."""

from bsxl.catalogue import FAMILIES
from bsxl.catalogue.entry import Function
from bsxl.excel.calculate import Calculator
from bsxl.excel.model import Area, Book, Content, Live
from bsxl.excel.page import Page
from bsxl.excel.table import Column
from bsxl.runtime.examples import as_text
from bsxl.sheets.template import probes
from bsxl.version import VERSION, VERSION_FUNCTION

NOT_CALCULATED = "Not calculated: click Enable Editing"
_GIVES = f"{VERSION_FUNCTION}() gives: "  # in the UDF edition, also why Python did not start
RELEASE = Live(f'"{_GIVES}"&{VERSION_FUNCTION}()', _GIVES + VERSION)
TOLERANCE = "1E-8"  # relative: spreadsheets differ in the last digits of N
_VALUE = "0.00000000"
_EXAMPLE, _LIVE, _PYTHON, _VERDICT = range(2, 6)  # columns
# No LAMBDA judges the result, and an error is a failure.
_AGREES = f"IF(ISTEXT([@python]),[@live]=[@python],ABS([@live]/[@python]-1)<{TOLERANCE})"


def _test(first: str, about: str, call: str) -> list[Content]:
    verdict = Live(f'IF(IFERROR({_AGREES},FALSE),"OK","FAILS")', shown="not run")
    return [first, about, None, Live(call), None, verdict]


def _function_test(function: Function) -> list[Content]:
    call = f"SUM({as_text(function)})" if function.result.axes else as_text(function)
    return _test(function.signature, function.help, call)


def _fill_in(book: Book, page: Page, rows: list[int]) -> None:
    """Beside each live formula, put its text and the value that Python gives it."""
    calculator = Calculator(book)
    for row in rows:
        live = page.sheet.cells[row, _LIVE].content
        assert isinstance(live, Live)
        text = book.resolve(page.sheet, row, _LIVE, live.text).replace("$", "")
        page.amend(Area(row, _EXAMPLE), content="=" + text)
        page.amend(Area(row, _PYTHON), content=calculator.value(page.sheet, row, _LIVE))


def build(book: Book) -> None:
    lead = (
        "Arguments in [brackets] may be left out, and any may be a range. Rates and vols are decimals a "
        "year (20% is 0.2). A total vol is vol × √years, and 1 sd is that far from the forward. Each "
        "example is calculated by your Excel and compared with the value from Python."
    )
    page = Page(book, "Functions", "Functions and self-check", lead, "reference", [44, 58, 44, 16, 16, 9])
    page.status(
        'IF(COUNTIF([verdicts],"OK")=[count],'
        '"OK: this Excel agrees with Python in all "&[count]&" tests.",'
        '"FAILED: "&([count]-COUNTIF([verdicts],"OK"))&" of "&[count]&" tests disagree with Python, '
        'so do not rely on this file here. If they show #NAME?, see Start for what it needs.")',
        shown=NOT_CALCULATED,
    )
    tests = {family.title: list(map(_function_test, family.functions)) for family in FAMILIES}
    tests["Ranges and bad input"] = [_test("", about, call) for about, call in probes.PROBES]
    page.entry("count", "Tests", sum(map(len, tests.values())), "", role="label", span=4)
    page.line(RELEASE, "note")  # so that a copy of this sheet takes that name along too
    columns = [
        Column("", "Function", role="code"),
        Column("", "What it gives", role="label"),
        Column("", "Example", role="code"),
        Column("", "In this Excel", _VALUE),
        Column("", "From Python", _VALUE, "working"),
        Column("", "Check"),
    ]
    top = page.row
    rows: list[int] = []
    for title, section in tests.items():
        page.section(title)
        table = page.table(columns, section)
        rows += range(table.top, page.row)
    for key, column in (("live", _LIVE), ("python", _PYTHON), ("verdicts", _VERDICT)):
        page.name(key, Area(top, column, page.row - top))
    page.highlight(page.sheet.keys["verdicts"], '[@verdicts]="OK"', "good")
    page.highlight(page.sheet.keys["verdicts"], '[@verdicts]="FAILS"', "bad")
    probes.lay_out_cells(page)
    _fill_in(book, page, rows)
