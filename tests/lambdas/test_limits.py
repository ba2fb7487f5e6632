"""Excel's limits: each workbook keeps to them, the lint sees a breach, and the build refuses to make one."""

import io

import numpy as np
import pytest
import xlsxwriter

from bsxl.catalogue.entry import Arg, Function
from bsxl.cli import main
from bsxl.lambdas import names
from bsxl.lambdas.stored import check_rules
from tests.support import xlsx_lint
from tests.support.own_books import RELEASED, by_xlsxwriter
from tests.support.ways import ROOT

CHAIN, POSITIONS = (str(ROOT / "examples" / name) for name in ("sample_chain.csv", "sample_positions.csv"))
COMMANDS = [["chain", CHAIN], ["positions", POSITIONS, "--rate", "4%", "--spot", "SPX=5000"]]
# Row and Column are Z and S in German, L and C in French, F and C in Spanish, W and K in Polish, and so on.
REFERENCES = ["d1", *"rczslfkwo", "rc", "zs", "lc", "wk", "so", "r1c1", "z1s1", "l1c1", "zs2", "f12c"]


@pytest.mark.parametrize("path", sorted((ROOT / "workbook").glob("*.xlsx")), ids=lambda path: path.name)
def test_each_committed_workbook_is_within_the_limits(path):
    """tests/sheets/test_editions.py checks the files with macros."""
    assert xlsx_lint.faults(path.read_bytes()) == []


@pytest.mark.full
@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_each_commands_workbook_is_within_the_limits(command, tmp_path):
    assert main([*command, "-o", str(tmp_path / "book.xlsx")]) == 0
    assert xlsx_lint.faults((tmp_path / "book.xlsx").read_bytes()) == []


def test_what_bsxl_add_writes_is_within_the_limits(tmp_path):
    assert main(["add", str(by_xlsxwriter(tmp_path, names=())), "-o", str(tmp_path / "added.xlsx")]) == 0
    assert xlsx_lint.faults((tmp_path / "added.xlsx").read_bytes()) == []


@pytest.mark.full
def test_the_lint_finds_where_an_old_release_was_too_near_the_limits():
    assert set(xlsx_lint.faults((RELEASED / "0.2.0/template.xlsx").read_bytes())) >= {
        "DIV_CHECK: longer than 7,800 characters",
        "BSXL.LIKE_BS_EXACT_ROW_6: calls the local formula",
        "BSXL.EXACT_PRICE: illegal parameter w",
    }


def faults_of(formula, name="FAULTY"):
    """What the lint says of a workbook that has this formula both as a name and in a cell."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as workbook:
        workbook.define_name(name, "=" + formula)
        workbook.add_worksheet().write_formula("B2", "=" + formula)
    return xlsx_lint.faults(stream.getvalue())


@pytest.mark.parametrize(
    ("formula", "fault"),
    [
        *((f"_xlfn.LET(_xlpm.{name},1,2)", f"illegal parameter {name}") for name in REFERENCES),
        ("_xlfn.LAMBDA(_xlop.k,1)", "illegal parameter k"),
        ("_xlfn.LAMBDA(_xlpm.table,_xlpm.table(1))", "calls the local table"),
        ("_xlfn.LAMBDA(x,x)", "a parameter with no prefix"),
        ("LET(_xlpm.x,1,_xlpm.x)", "unknown function LET"),
        ("EXP(-_xlpm.x^2)", "-x^2, which Excel reads as (-x)^2"),
        ("ABS(" * 65 + "1" + ")" * 65, "nested deeper than 64 levels"),
        ("1" + "+1" * 3900, "longer than 7,800 characters"),
        ('"' + "a" * 256 + '"', "text longer than 255 characters"),
        ("_xlfn.LET(" + "_xlpm.x,1," * 127 + "1)", "too many arguments to _xlfn.LET"),
    ],
    ids=lambda value: value[:24],
)
def test_the_lint_finds_a_fault_in_a_name_and_in_a_cell(formula, fault):
    assert set(faults_of(formula)) >= {f"FAULTY: {fault}", f"xl/worksheets/sheet1.xml B2: {fault}"}


def test_the_lint_finds_the_faults_that_only_a_name_can_have():
    assert faults_of("Sheet1!$A$1", name="ZS") == [
        "ZS: illegal name",
        "ZS: its tooltip is missing or longer than 255 characters",
        "ZS: refers to a cell",
    ]


def function_of(formula, *arguments):
    return Function("TRIAL", formula, tuple(Arg(name, "", "", 1) for name in arguments), "", "", "")


def sum_of_terms(count):
    return lambda x: sum(np.exp(x + term) for term in range(count))


def test_a_formula_that_is_too_long_in_line_moves_to_a_helper(monkeypatch):
    monkeypatch.setattr(names, "LONGEST_IN_LINE", 10**6)
    for count, has_helper in ((100, False), (300, True)):
        formula = sum_of_terms(count)
        formula.__name__ = "terms"
        found = {name.name: name.stored for name in names.names_for([function_of(formula, "x")])}
        assert ("BSXL.TERMS" in found) == has_helper
        assert max(map(len, found.values())) <= 7800


def test_the_build_stops_at_a_formula_that_is_too_long_for_any_name():
    def wide(x):
        parts = [sum_of_terms(100)(x * factor) for factor in range(2, 8)]
        return sum(parts)

    with pytest.raises(ValueError, match=r"BSXL.WIDE is [\d,]+ characters as stored, and the limit is 7,800"):
        names.names_for([function_of(wide, "x")])


@pytest.mark.parametrize("name", REFERENCES)
def test_the_build_stops_at_an_argument_that_reads_as_a_reference(name):
    with pytest.raises(ValueError, match=f"TRIAL has an argument or a local called {name},"):
        names.names_for([function_of(lambda x: x + 1, name)])


def test_the_build_stops_at_a_call_of_a_local_that_is_not_listed():
    check_rules("TRIAL", "LAMBDA(cell_fn, formula, cell_fn(formula))")
    with pytest.raises(ValueError, match="TRIAL calls the local formula"):
        check_rules("TRIAL", "LAMBDA(formula, formula(1))")
