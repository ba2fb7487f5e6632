"""`bsxl add` on a workbook that has our names already: ours are upgraded, and the user's are kept."""

import re

import openpyxl
import pytest

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.cli import main
from bsxl.install.workbook import recognise
from bsxl.lambdas import all_names
from tests.support import openvba_engine
from tests.support.own_books import (
    RELEASED,
    WORKBOOK,
    by_excel,
    by_xlsxwriter,
    defined_names,
    edit,
    parts,
    with_release,
)

OURS = {name.name: name.stored for name in all_names()}
UPGRADED = OURS | {"spot": "Trades!$A$1"}
OLD = {k: v for k, v in defined_names(RELEASED / "0.1.0/template.xlsx").items() if isinstance(k, str)}
THEIRS = "_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)"
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(params=["0.1.0", "this release"])
def book(request, tmp_path, add):
    return with_release(tmp_path) if request.param == "0.1.0" else add(by_xlsxwriter(tmp_path))


def change(book, name, how):
    """Edit the XML of one name."""
    element = re.compile(rf'<definedName name="{re.escape(name)}".*?</definedName>')
    return edit(book, lambda xml: element.sub(lambda found: how(found[0]), xml, count=1))


def times_365(element):
    return element.replace(")</definedName>", "*365)</definedName>")


def numbers(spell):
    """Respell each number in the names' formulas that has a point or an exponent."""
    number = re.compile(r'&quot;.*?&quot;|"[^"]*"|(?<![\w.])(\d+\.\d+(?:E[+-]\d+)?|\d+E[+-]\d+)')

    def formula(found):
        return found[1] + number.sub(lambda n: spell(float(n[1])) if n[1] else n[0], found[2])

    return lambda xml: re.sub(r'(comment="[^"]*">)([^<]*)', formula, xml)


RESAVED = {
    "as written": lambda xml: xml + " ",
    "no comments": lambda xml: re.sub(' comment="[^"]*"', "", xml),
    "no spaces": lambda xml: xml.replace(", _xl", ",_xl"),
    "line breaks": lambda xml: xml.replace("LET(", "LET(\r\n    ").replace("MAP(", "MAP(_x000a_"),
    "another case": lambda xml: re.sub(r'BSXL\.(?=\w+[("])', "Bsxl.", xml).replace(
        '"BS_EXACT"', '"bs_exact"'
    ),
    "qualified": lambda xml: re.sub(r"(?<=, )BSXL\.", "[0]!BSXL.", xml),
    "on a sheet": lambda xml: re.sub(r"(?<=, )BSXL\.", "'Zürich &amp; Co'!BSXL.", xml),
    "15 digits": numbers(lambda x: f"{x:.15G}"),
    "cut to 15 digits": numbers(lambda x: re.sub(r"\d\dE", "E", f"{x:.16E}")),
}


@pytest.mark.full
@pytest.mark.parametrize("resaved", RESAVED)
def test_a_release_is_upgraded_with_no_more_said_however_it_was_saved(resaved, tmp_path, add):
    assert defined_names(add(edit(with_release(tmp_path), RESAVED[resaved]))) == UPGRADED
    assert add.said.endswith(f"bsxl {bsxl.__version__}, in place of 0.1.0.\n")


@pytest.mark.full
@pytest.mark.parametrize("resaved", RESAVED)
def test_this_release_is_known_again_however_it_was_saved(resaved, tmp_path, add):
    assert defined_names(add(edit(add(by_xlsxwriter(tmp_path)), RESAVED[resaved]))) == UPGRADED
    assert add.said.count("\n") == 1


def test_a_release_is_upgraded_after_openpyxl_has_saved_it(book, add):
    openpyxl.load_workbook(book).save(book)
    assert defined_names(add(book)) == UPGRADED


def test_copies_that_belong_to_one_sheet_are_upgraded_too(book, add):
    change(book, "BS_EXACT", lambda xml: xml + xml.replace(" comment", ' localSheetId="1" comment'))
    assert defined_names(add(book)) == UPGRADED | {("BS_EXACT", 1): OURS["BS_EXACT"]}


def test_a_newer_set_is_not_downgraded(tmp_path, add, capsys):
    newer = edit(add(by_xlsxwriter(tmp_path)), lambda xml: xml.replace(f";{bsxl.__version__}&", ";10.0&"))
    assert main(["add", str(newer)]) == 1
    assert "bsxl 10.0, which is newer" in capsys.readouterr().err


def test_the_users_own_names_with_our_prefix_are_kept(tmp_path, add):
    theirs = {"BSXL.MY_SKEW": THEIRS, "BSXL.NOTES": "Trades!$A$2", "MY_PRICE": OURS["BS_EXACT"]}
    names = [(name, "=" + text) for name, text in theirs.items()]
    for make in (by_xlsxwriter, with_release):
        once = add(make(tmp_path, names=names), "--force")
        assert defined_names(once).items() >= (OURS | theirs).items()
        assert parts(add(once, "--force")) == parts(once)


@pytest.mark.full
def test_an_edited_function_is_named_and_kept_and_still_calculates(book, add):
    text = defined_names(change(book, "BS_THETA", times_365))["BS_THETA"]
    target = add(book)
    assert re.search("You had edited BS_THETA. .* kept as BS_THETA_EDITED", add.said)
    assert defined_names(target).items() >= (UPGRADED | {"BS_THETA_EDITED": text}).items()
    hull = [49, 50, 0.3846, 0.05, 0.2]  # his example of theta: -4.31 a year
    calls = [("BS_THETA", hull), ("BS_THETA_EDITED", hull)]
    [[ours]], [[theirs]] = openvba_engine.calculate(openvba_engine.load(target.read_bytes()), calls)
    assert (365 * ours, theirs) == pytest.approx((-4.31, -4.31), abs=5e-3)

    assert parts(add(target)) == parts(target)
    assert "had edited" not in add.said
    again = defined_names(add(change(target, "BS_THETA", lambda xml: times_365(times_365(xml))), "--force"))
    assert again["BS_THETA_EDITED"] == text
    assert again["BS_THETA_EDITED_2"].endswith("*365*365)")


@pytest.mark.full
@pytest.mark.parametrize(
    "how",
    [
        times_365,
        lambda xml: xml.replace("#VALUE!", "0"),
        lambda xml: xml.replace(", 200)", ", 200.001)"),
        lambda xml: re.sub(r"\bOK\b", "ok", xml),
    ],
)
def test_no_edit_of_any_name_is_lost_or_goes_unsaid(book, how, add):
    before = defined_names(book)
    edit(book, lambda xml: re.sub(r"(?<=\">)_xlfn.LAMBDA.*?</definedName>", lambda f: how(f[0]), xml))
    edits = {name: text for name, text in defined_names(book).items() if text != before[name]}
    after = defined_names(add(book))
    edits.pop("BSXL_VERSION", None)  # with an edit, it is the user's own
    for name, text in edits.items():
        assert after[name + "_EDITED" * (name in OURS)] == text
    assert sorted(re.findall(r"You had edited ([\w.]*\w)", add.said)) == sorted(edits) != []


def test_an_edit_on_one_sheet_stays_on_that_sheet(book, add):
    change(book, "BS_RHO", lambda xml: xml + times_365(xml).replace(" comment", ' localSheetId="1" comment'))
    found = defined_names(add(book))
    assert (found["BS_RHO", 1], found["BS_RHO_EDITED", 1][-5:]) == (OURS["BS_RHO"], "*365)")
    assert "BS_RHO on the sheet Zürich & Co" in add.said


def test_the_users_comment_on_our_name_is_kept_and_so_is_its_hiding(book, add):
    change(book, "BS_RHO", lambda xml: re.sub('comment="[^"]*"', 'hidden="1" comment="Ask&#10;Bo"', xml))
    names = openpyxl.load_workbook(add(book)).defined_names
    assert (names["BS_RHO"].comment, names["BS_RHO"].hidden) == ("Ask\nBo", True)
    assert names["BS_VEGA"].comment == FUNCTIONS["BS_VEGA"].help


def test_a_name_that_was_the_users_before_it_was_ours_is_no_edit(tmp_path, add, capsys):
    function = next(name for name in FUNCTIONS if name not in OLD)
    mine = with_release(tmp_path, names=[(function, "=" + OLD["BS_EXACT"])])
    assert defined_names(add(mine))[function] == OLD["BS_EXACT"]
    assert f"{function} is a name of your own" in add.said

    helper = next(name for name in OURS if name.startswith("BSXL.") and name not in OLD)
    assert main(["add", str(with_release(tmp_path, names=[(helper, "=" + THEIRS)])), "--force"]) == 1
    assert f"its own {helper}" in capsys.readouterr().err


@pytest.mark.parametrize("caller", ["name", "cell", "macro"])
def test_a_retired_helper_stays_while_anything_calls_it(caller, tmp_path, add):
    call = "BSXL.EACH_BS_EXACT(42,40,0.5,0.1,0.2,1,0)"
    book = with_release(tmp_path, names=[("MINE", "=" + call)] * (caller == "name"))
    if caller == "cell":
        edit(book, lambda xml: xml.replace("<v>42</v>", f"<f>{call.lower()}</f><v>42</v>"), SHEET)
    if caller == "macro":
        names = re.search("<definedNames>.*</definedNames>", parts(book)[WORKBOOK].decode())[0]
        book = by_excel(tmp_path, f'Sub Show()\r\n    MsgBox Evaluate("{call}")\r\nEnd Sub\r\n')
        edit(book, lambda xml: xml.replace("</sheets>", "</sheets>" + names.replace("Trades!$A$1", "1")))
    found = defined_names(target := add(book))
    assert "BSXL.EACH_BS_EXACT" in found
    assert "BSXL.EACH_BS_DELTA" not in found
    assert set().union(*map(recognise.helpers_called, found.values())) <= found.keys()
    if "Check" not in add.said:  # nothing beneath it has changed
        app = openvba_engine.load(target.read_bytes(), target.suffix)
        price = openvba_engine.calculate(app, [("BSXL.EACH_BS_EXACT", [42, 40, 0.5, 0.1, 0.2, 1, 0])])
        assert price == [[[pytest.approx(4.76, abs=5e-3)]]]


def test_whatever_calls_a_helper_that_changes_is_named(tmp_path, add):
    helper = next(name for name in OURS if name.startswith("BSXL."))
    book = add(by_xlsxwriter(tmp_path, [("BSXL.MINE", f"={helper}(1)"), ("OUTER", "=BSXL.MINE")]))
    edit(book, lambda xml: xml.replace("<v>42</v>", "<f>BSXL.MINE</f><v>42</v>"), SHEET)
    add(book)
    assert "Check" not in add.said
    add(change(book, helper, times_365), "--force")
    assert f"OUTER calls {helper}, which bsxl has changed" in add.said
    assert "Cells or macros call BSXL.MINE" in add.said


def test_every_name_that_we_write_is_known_again_as_ours():
    assert {name for name, text in OURS.items() if recognise.is_function(text)} == set(FUNCTIONS)
    assert all(recognise.is_lambda(text) for text in OURS.values())
    assert recognise.release(OURS["BSXL_VERSION"]) == bsxl.__version__
