"""`bsxl add` on good workbooks: what it changes, what it leaves, and whose names are whose."""

import codecs
import re
import xml.etree.ElementTree as ET

import openpyxl
import pytest

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.cli import main
from bsxl.lambdas import all_names
from tests.support import openvba_engine, own_books
from tests.support.own_books import (
    MAIN,
    WORKBOOK,
    by_excel,
    by_xlsxwriter,
    defined_names,
    edit,
    parts,
    repack,
)
from tests.support.schemas import schema_faults
from tests.support.ways import by_lambda

OURS = {name.name: name.stored for name in all_names()}
# Hull, Options, Futures, and Other Derivatives, the worked Black-Scholes example: 4.76.
HULL = ("BS_EXACT", [42, 40, 0.5, 0.1, 0.2])
HELPER = next(name for name in OURS if name.startswith("BSXL."))
THEIRS = "_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)"
WRITERS = [by_xlsxwriter, own_books.by_openpyxl, own_books.by_libreoffice, by_excel]


@pytest.mark.full
@pytest.mark.parametrize("writer", WRITERS)
def test_only_the_names_change_and_they_calculate(writer, tmp_path, add):
    book = writer(tmp_path)
    original, before = book.read_bytes(), parts(book)
    target = add(book)
    after = parts(target)
    assert book.read_bytes() == original
    assert list(after) == list(before)
    assert [name for name in before if after[name] != before[name]] == [WORKBOOK]
    assert defined_names(target) == defined_names(book) | OURS
    assert f"{len(FUNCTIONS)} functions" in add.said

    def rest(xml):
        xml = re.sub(rb'<definedName name="[^"]*" comment=.*?</definedName>', b"", xml)
        return re.sub(rb'</?definedNames ?/?>| fullCalcOnLoad="1"', b"", xml)

    assert rest(after[WORKBOOK]) == rest(before[WORKBOOK])
    assert ET.fromstring(after[WORKBOOK]).find("{*}calcPr").get("fullCalcOnLoad") == "1"
    assert set(schema_faults(target)) <= set(schema_faults(book))
    # The users' own names `spot` and `rate` must not reach our parameters. IronCalc confuses the two.
    app = openvba_engine.load(target.read_bytes(), target.suffix)
    assert openvba_engine.calculate(app, [HULL]) == [[[pytest.approx(4.76, abs=5e-3)]]]

    assert add(target, "-o", tmp_path / f"twice{book.suffix}")
    assert (tmp_path / f"twice{book.suffix}").read_bytes() == target.read_bytes()


def test_the_same_command_again_changes_nothing(tmp_path, add):
    target = add(book := by_xlsxwriter(tmp_path))
    written = target.stat().st_mtime_ns
    add(book)
    assert "Nothing was changed" in add.said
    assert target.stat().st_mtime_ns == written


def test_the_original_is_replaced_only_when_forced(tmp_path, add, capsys):
    book = by_xlsxwriter(tmp_path)
    assert main(["add", str(book), "-o", str(book)]) == 1
    assert "--force" in capsys.readouterr().err
    assert "BS_EXACT" not in defined_names(book)
    add(book, "-o", book, "--force")
    assert defined_names(book).items() >= OURS.items()
    assert list(tmp_path.iterdir()) == [book]


@pytest.mark.parametrize("name", ["trades", "trades.xls", "trades.zip", "trades.xlsx", "trades.XLSM"])
def test_the_copy_gets_the_suffix_that_excel_needs_whatever_the_original_is_called(name, tmp_path, add):
    book = by_excel(tmp_path).rename(tmp_path / name)
    add(book)
    add(book, "-o", tmp_path / "new.xlsm")
    assert {path.name for path in tmp_path.iterdir()} == {name, "trades-bsxl.xlsm", "new.xlsm"}


def test_the_version_can_be_read_from_a_cell(tmp_path, add):
    assert by_lambda(add(by_xlsxwriter(tmp_path)).read_bytes(), [("BSXL_VERSION", [])]) == [
        [[bsxl.__version__]]
    ]


def test_each_function_has_its_tooltip(tmp_path, add):
    names = openpyxl.load_workbook(add(by_xlsxwriter(tmp_path))).defined_names
    assert {name: names[name].comment for name in FUNCTIONS} == {n: f.help for n, f in FUNCTIONS.items()}


def with_prefix(xml):
    return re.sub(r"<(/?)(?=[a-z]\w*[ />])", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


SPELLINGS = {
    "a prefix": with_prefix,
    "Strict": lambda xml: xml.replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"),
    "UTF-16": lambda xml: xml.replace("UTF-8", "UTF-16").encode("utf-16"),
    "big-endian": lambda xml: codecs.BOM_UTF16_BE + xml.replace("UTF-8", "UTF-16").encode("utf-16-be"),
    "a byte-order mark": lambda xml: xml.encode("utf-8-sig"),
    "indented": lambda xml: xml.replace("><", ">\r\n  <"),
    "single quotes": lambda xml: xml.replace('fullCalcOnLoad="1"', "fullCalcOnLoad = 'false'"),
    "no calcPr": lambda xml: re.sub("<calcPr[^>]*>", "", xml),
    "an open calcPr": lambda xml: re.sub("<calcPr[^>]*>", '<calcPr iterate="1"></calcPr >', xml),
    "a comment": lambda xml: xml.replace("<sheets>", "<!-- </sheets><definedNames> --><sheets>"),
    "an empty list": lambda xml: re.sub("(<definedNames>.*)?<calcPr", "<definedNames /><calcPr", xml),
    "links": lambda xml: xml.replace("</sheets>", "</sheets><functionGroups/><externalReferences/>"),
}


@pytest.mark.full
@pytest.mark.parametrize("names", [(), [("Größe", '="a > b"')]], ids=["no names", "a name"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_any_spelling_of_the_xml_gives_the_same_names(spelling, names, tmp_path, add):
    book = edit(by_xlsxwriter(tmp_path, names), SPELLINGS[spelling])
    target = add(book)
    assert defined_names(target) == defined_names(book) | OURS
    before, after = parts(book)[WORKBOOK], parts(target)[WORKBOOK]
    assert after[:60] == before[:60]
    root = ET.fromstring(after)
    namespace = root.tag.removesuffix("workbook")
    assert all(element.tag.startswith(namespace) for element in root.iter())
    assert [child.tag for child in root][-2:] == [namespace + "definedNames", namespace + "calcPr"]
    assert root[-1].get("fullCalcOnLoad") == "1"
    assert parts(add(target)) == parts(target)


def test_the_workbook_part_is_found_wherever_it_is(tmp_path, add):
    def move(found):
        found["xl/My Book.xml"] = found.pop(WORKBOOK)
        found["xl/_rels/My Book.xml.rels"] = found.pop("xl/_rels/workbook.xml.rels")
        for part in ("_rels/.rels", "[Content_Types].xml"):
            found[part] = re.sub(b'"/?xl/workbook.xml', b'"/XL/My%20Book.xml', found[part])

    book = repack(by_xlsxwriter(tmp_path, (), table="BS_RHO"), move)
    assert OURS.keys() - defined_names(add(book), "xl/My Book.xml").keys() == {"BS_RHO"}


def test_manual_calculation_is_kept_and_mentioned(tmp_path, add):
    assert b'calcMode="manual"' in parts(add(by_xlsxwriter(tmp_path, calculation="manual")))[WORKBOOK]
    assert "Ctrl+Alt+F9" in add.said


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("BS_DELTA", THEIRS),
        ("bs_Delta", "Trades!$A$1"),
        ("BS_DELTA", "_xlfn.LAMBDA(_xlpm.x,100*BSXL.POLYA_CDF(_xlpm.x))"),
        ("BSXL_VERSION", '"mine"'),
    ],
)
def test_a_name_of_the_users_own_is_reported_and_left_alone(name, formula, tmp_path, add):
    target = add(by_xlsxwriter(tmp_path, [(name, "=" + formula)]))
    assert defined_names(target) == {key: text for key, text in OURS.items() if key != name.upper()} | {
        name: formula
    }
    assert f"{name.upper()} is a name of your own" in add.said
    assert parts(add(target)) == parts(target)


def test_no_function_calls_another_that_a_user_might_have_kept_for_their_own():
    for name in all_names():
        called = re.findall(r"(?<![\w.])(\w+)\(", re.sub(r'"[^"]*"', "", name.text))
        assert OURS.keys().isdisjoint(called), name.name


def test_a_users_name_on_one_sheet_is_reported_and_ours_serves_the_rest(tmp_path, add):
    target = add(by_xlsxwriter(tmp_path, [("'Zürich & Co'!BS_DELTA", "=" + THEIRS)]))
    assert defined_names(target) == OURS | {("BS_DELTA", 1): THEIRS}
    assert "BS_DELTA is your own name on the sheet Zürich & Co" in add.said


def test_a_table_or_a_macro_keeps_its_name(tmp_path, add):
    assert OURS.keys() - defined_names(add(by_xlsxwriter(tmp_path, table="Bs_Greeks"))).keys() == {
        "BS_GREEKS"
    }
    assert "BS_GREEKS is a table of your own" in add.said
    macro = "' Function BS_VEGA is to come\r\nPublic Function bs_delta(s, k)\r\nEnd Function\r\n"
    assert OURS.keys() - defined_names(add(by_excel(tmp_path, macro))).keys() == {"BS_DELTA"}
    assert "BS_DELTA is a macro of your own" in add.said


@pytest.mark.parametrize(("name", "formula"), [(HELPER.lower(), THEIRS), (f"Trades!{HELPER}", "1")])
def test_a_users_name_that_our_functions_would_call_stops_the_job(name, formula, tmp_path, capsys):
    book = by_xlsxwriter(tmp_path, [(name, "=" + formula)])
    assert main(["add", str(book)]) == 1
    assert f"its own {HELPER}" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [book]


def test_helpers_left_without_their_functions_get_them_back(tmp_path, add):
    functions = re.compile(r'<definedName name="(?!BSXL\.).*?</definedName>')
    assert defined_names(add(edit(add(by_xlsxwriter(tmp_path)), lambda xml: functions.sub("", xml)))) == OURS
