"""`bsxl formula`: what it prints gives Python's results in LibreOffice and formulon, or else an error."""

import math

import numpy as np
import openpyxl
import pytest
from formulon import Workbook

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.cli import main
from bsxl.runtime.cells import call_cells
from bsxl.trace import plain
from bsxl.trace.plain_call import can_print, formula
from bsxl.trace.record import trace
from tests.support.any_spreadsheet import assert_plain
from tests.support.cases import cases
from tests.support.formulon_engine import enter, evaluate
from tests.support.own_books import resaved_by_libreoffice

PRINTABLE = [name for name, function in FUNCTIONS.items() if can_print(function)]
HULL = ["42", "40", "0.5", "10%", "0.2"]  # his worked example: a call of 4.76, and a put of 0.81


def addresses(count, row=1):
    return [f"{letter}{row}" for letter in "ABCDEFGHIJKLMNO"[:count]]


def single_cases(name):
    return [case for case in cases(FUNCTIONS[name]) if not any(isinstance(arg, list) for arg in case.args)]


def assert_right(name, case, value):
    """The function's own number; or an error, where it has one or where a number came as text."""
    [[expected]] = call_cells(FUNCTIONS[name], case.args)
    pairs = zip(FUNCTIONS[name].args, case.args, strict=False)
    as_text = any(isinstance(cell, str) and not arg.choices for arg, cell in pairs)
    if isinstance(expected, str) or as_text:
        assert str(value).startswith("#"), (name, case)
    else:
        assert value == pytest.approx(expected, rel=1e-9, abs=1e-11), (name, case)


def calculated(text, *cells):
    workbook = Workbook.create_default()
    for column, cell in enumerate(cells):
        enter(workbook, 0, 0, column, cell)
    return evaluate(workbook, text)[0][0]


@pytest.fixture
def run(capsys):
    def printed(*words, status=0):
        assert main(["formula", *words]) == status
        out, printed.said = capsys.readouterr()
        return out.strip()

    return printed


def test_the_short_formulas_and_the_closed_forms_can_be_printed(run):
    wanted = "BS_EXACT BS_POLYA BS_QUICK BS_FINE BS_MENTAL BS_THETA IV_MENTAL IV_QUICK IV_FINE BLACK76_PRICE"
    assert set(wanted.split()) <= set(PRINTABLE)
    assert [line.partition("(")[0] for line in run("--list").splitlines()] == PRINTABLE


@pytest.mark.full
@pytest.mark.parametrize("name", PRINTABLE)
def test_formulon_gives_pythons_result_or_an_error(name):
    texts = {}
    for case in single_cases(name):
        if (count := len(case.args)) not in texts:
            assert_plain(texts.setdefault(count, formula(name, addresses(count)).text))
        assert_right(name, case, calculated(texts[count], *case.args))


@pytest.mark.full
def test_libreoffice_does_too(tmp_path):
    workbook, chosen = openpyxl.Workbook(), []
    for name in PRINTABLE:
        for case in single_cases(name):
            whole = name in ("BS_EXACT", "IV_FINE") and not any(cell is True for cell in case.args)
            if whole or case.label in ("all arguments", "scattered 0") or case.label.endswith("=0"):
                chosen.append((name, case))
                text = formula(name, addresses(len(case.args), len(chosen))).text
                workbook.active.append([*case.args, *[None] * (15 - len(case.args)), text])
    workbook.save(tmp_path / "book.xlsx")
    sheet = openpyxl.load_workbook(resaved_by_libreoffice(tmp_path / "book.xlsx"), data_only=True).active
    for (name, case), row in zip(chosen, sheet.values, strict=True):
        assert_right(name, case, row[15])


def test_numbers_and_arguments_left_out_are_folded_away(run):
    assert float(run("bs_exact", *HULL)[1:]) == pytest.approx(4.76, abs=5e-3)
    assert float(run("BS_EXACT", *HULL, "put")[1:]) == pytest.approx(0.81, abs=5e-3)
    assert run("BS_EXACT", *HULL, "-", "0") == run("BS_EXACT", *HULL)
    assert run("BS_DELTA", "A1", "1", "1", "0", "2", "--no-checks") == "=NORMSDIST(LN(A1)/2+1)"


def test_an_argument_may_be_arithmetic_on_cells_each_of_which_is_checked(run):
    text = run("BS_EXACT", "$a$1", "40", "(C1 - B1) / 365", "-0.5%", "D1*-2/-1", "-1")
    assert "years = ((C1-B1)/365), rate = -0.005" in run.said
    expected = bsxl.bs_exact(42, 40, 0.2, -0.005, 0.2, "P")
    assert calculated(text, 42, 1000, 1073, 0.1) == pytest.approx(expected, rel=1e-12)
    assert calculated(text, 42, None, 1073, 0.1) == "#VALUE!"
    assert calculated(text, 42, 1073, 1000, 0.1) == "#NUM!"


def test_a_bad_kind_is_an_error_even_where_it_makes_no_difference_and_with_no_checks(run):
    text = run("BS_GAMMA", *HULL, "A1", "--no-checks")
    assert (
        calculated(text, " put ")
        == calculated(text, 1)
        == pytest.approx(bsxl.bs_gamma(42, 40, 0.5, 0.1, 0.2))
    )
    assert {calculated(text, kind) for kind in (None, "", "Pu", "ALL", "*", 0, "#N/A")} == {"#VALUE!"}


def test_one_column_of_a_row_can_be_chosen(run):
    assert float(run("BS_GREEKS", "--column", "Delta", *HULL)[1:]) == pytest.approx(0.7791, abs=5e-5)


@pytest.mark.parametrize("name", ["IV_FINE", "BS_MILLS"])
def test_semicolons_give_what_a_german_excel_reads_as_the_same_formula(name, run):
    cells = ["'Q1, v1.2'!A2", "Q.1!B2", "C2/365.25", "D2"]
    usual = run(name, *cells, "0.05", "F2")
    german = run(name, *cells, "0,05", "F2", "--semicolons")
    assert ";" in german
    assert "365,25" in german
    assert Workbook.canonicalize_formula(german, "win-365-de_DE") == usual


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["IV_EXACT", *addresses(7)], "nearest that can is IV_FINE("),
        (["BS_SERIES", *addresses(5)], "needs a loop. The nearest that can is BS_EXACT("),
        (["AMERICAN_PRICE", *addresses(5)], "nearest that can is BS_EXACT("),
        (["BS_SPLINE", *addresses(7)], "8,192 characters"),
        (["TRADING_YEARS", "A1", "B1"], "takes a table. The nearest that can is YEARS_TO_EXPIRY("),
        (["BS_CHECK", *addresses(5)], "gives words"),
        (["BS_GREEKS", *addresses(5)], "--column price|delta"),
        (["BS_EXACT", *HULL, "--column", "delta"], "leave out --column"),
        (["IV_QIUCK"], "Did you mean IV_QUICK"),
        ([], "Name a function"),
        (["BS_EXACT", "A1"], "and you gave 1"),
        (["BS_EXACT", *addresses(8)], "and you gave 8"),
        (["BS_EXACT", *HULL[:4], "20"], "For 20%, enter"),
        (["BS_EXACT", *HULL[:4], "0,2"], "add --semicolons"),
        (["BS_EXACT", *HULL, "pt"], "C, Call, P, Put"),
        (["BS_EXACT", *HULL, "2"], "C, Call, P, Put"),
        (["BS_EXACT", "A1:A9", *HULL[1:]], "fill it down"),
        *(
            (["BS_EXACT", bad, *HULL[1:]], "spot is")
            for bad in ("", "-", "A", "ZZZ1", "1/0", "1e999", "(A1", "2**3")
        ),
    ],
)
def test_what_cannot_be_printed_is_refused_with_the_way_out(words, says, run):
    assert run(*words, status=1) == ""
    assert says in run.said


@pytest.mark.parametrize("name", ["expm1", "log1p"])
@pytest.mark.parametrize("x", [1e-14, -3e-9, 0, -0.999, 30])
def test_the_functions_that_spreadsheets_lack_keep_their_digits(name, x):
    traced = trace(lambda x: getattr(np, name)(x))
    text = plain.Printer({traced.inputs[0]: "A1"}).text(traced.outputs[0])
    assert calculated("=" + text, x) == pytest.approx(getattr(math, name)(x), rel=1e-13, abs=0)


def test_a_formula_that_nests_too_deep_is_refused():
    plain.check_limits("ABS((" * 64 + "1" + "))" * 64)
    with pytest.raises(plain.NotPlain, match="64 nested"):
        plain.check_limits("ABS(" * 65 + "1" + ")" * 65)
