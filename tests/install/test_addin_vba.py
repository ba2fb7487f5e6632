"""The add-in's VBA, read back from the built file and run against xlwings' real call path."""

import datetime as dt
import math
import re

import pytest
import QuantLib as ql
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import MISSING, VBAErrorValue, error
from pyvbaanalysis import analyze_module, analyze_office_file

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.install.addin import build, vba
from bsxl.lambdas import all_names
from bsxl.runtime.cells import call_cells
from bsxl.runtime.examples import arguments
from tests.support.cases import filled
from tests.support.openvba_engine import as_rows, cells, lay_out
from tests.support.vba_host import Machine, as_variant, attach, modules
from tests.support.ways import ask_xlwings, near

OPTION = [100.0, 105.0, 0.5, 0.05, 0.3]
# Microsoft's XlCVError enumeration, and #CALC!, which it leaves out.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}


def black_scholes(spot, strike, years, rate, vol, kind=ql.Option.Call, div_yield=0.0):
    forward = spot * math.exp((rate - div_yield) * years)
    price = ql.blackFormula(kind, strike, forward, vol * math.sqrt(years), math.exp(-rate * years))
    return pytest.approx(price, rel=1e-12)


@pytest.fixture(scope="module")
def addin():
    return build.addin()


class Excel:
    def __init__(self, addin):
        self.machine = Machine()
        self.app = ExcelApplication()
        self.app.add_workbook()
        self.sheet, self.top = attach(self.app, addin, ".xlam", self.machine).sheet(1), 0

    def call(self, name, *args):
        return self.app.interpreter.run(name, list(args))

    def ranges(self, *args):
        places = lay_out(self.sheet, args, self.top)
        self.top = max(bottom for _, _, bottom, _ in places) + 1
        return [cells(self.sheet, *corners) for corners in places]


@pytest.fixture
def fresh(addin):
    return Excel(addin)


@pytest.fixture(scope="module")
def excel(addin):
    return Excel(addin)


@pytest.mark.full
@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_wrapper_passes_its_arguments_in_order(excel, name):
    function = FUNCTIONS[name]
    for args in (arguments(function), filled(function)):
        assert as_rows(excel.call(name, *excel.ranges(*args))) == near(call_cells(function, args), rel=1e-13)


def test_a_table_may_be_a_range_with_spare_rows_an_array_one_cell_or_left_out(excel):
    thursday, holiday, tuesday = 45841.0, 45842.0, 45846.0  # 3, 4 and 8 July 2025
    tables = [
        *excel.ranges([[None], [holiday], [None]], holiday),
        holiday,
        as_variant([holiday, 1.0], base=1),
    ]
    for holidays in tables:
        assert excel.call("TRADING_YEARS", thursday, tuesday, holidays) == pytest.approx(2 / 252)
    for holidays in (MISSING, *excel.ranges([[None], [None]], None)):
        assert excel.call("TRADING_YEARS", thursday, tuesday, holidays, 0.0) == pytest.approx(3 / 252)
    spoilt = excel.ranges([[holiday], ["#N/A"]], [[holiday], ["soon"]])
    errors = [excel.call("TRADING_YEARS", thursday, tuesday, holidays) for holidays in spoilt]
    assert errors == [VBAErrorValue(2042), VBAErrorValue(2015)]


def test_a_table_that_one_function_gives_can_go_straight_into_another(excel):
    strikes, vols = [[80.0], [90.0], [100.0], [110.0], [120.0]], [[0.25]] * 5
    fit = excel.call("SMILE_FIT", *excel.ranges(strikes, vols), 100.0, 0.5)
    assert as_rows(excel.call("SMILE_VOL", fit, *excel.ranges(strikes))) == near(vols, abs=1e-3)
    assert excel.call("SMILE_VOL", excel.call("SMILE_FIT", 100.0, 0.25, 100.0, 0.5), 100.0) == VBAErrorValue(
        2036
    )


def test_typed_numbers_and_arguments_left_out(excel):
    assert excel.call("BS_EXACT", *OPTION) == black_scholes(*OPTION)
    assert excel.call("BS_EXACT", *OPTION, "put") == black_scholes(*OPTION, ql.Option.Put)
    assert excel.call("BS_EXACT", *OPTION, MISSING, 0.02) == black_scholes(*OPTION, div_yield=0.02)


def test_a_blank_cell_is_not_an_argument_left_out(excel):
    assert excel.call("BS_EXACT", *OPTION, *excel.ranges(None)) == VBAErrorValue(2015)


def test_a_column_against_a_row_gives_a_grid(excel):
    spots, strikes = [90, 100, 110], [95, 105]
    grid = excel.call("BS_EXACT", *excel.ranges([[s] for s in spots], [strikes]), *OPTION[2:])
    assert as_rows(grid) == [[black_scholes(s, k, *OPTION[2:]) for k in strikes] for s in spots]


def test_an_array_from_another_formula(excel):
    column = excel.call("BS_EXACT", as_variant([[90.0], [110.0]], base=1), *OPTION[1:])
    row = excel.call("BS_EXACT", as_variant([90.0, 110.0], base=1), *OPTION[1:])
    expected = [black_scholes(spot, *OPTION[1:]) for spot in (90, 110)]
    assert (as_rows(column), as_rows(row)) == ([[price] for price in expected], [expected])


@pytest.mark.parametrize("number", ERROR_NUMBERS.values(), ids=ERROR_NUMBERS)
def test_each_error_comes_back_as_that_error_value(excel, number):
    fault, price = VBAErrorValue(number), black_scholes(*OPTION)
    assert excel.call("BS_EXACT", fault, *OPTION[1:]) == fault
    for spots in ([100.0, fault], [[100.0], [fault]]):
        assert excel.call("BS_EXACT", as_variant(spots, base=1), *OPTION[1:]).elements() == [price, fault]


def test_bad_cells_become_error_values_and_spoil_no_neighbour(excel):
    result = excel.call("BS_EXACT", *excel.ranges([[100], [-1], ["abc"], [None], ["#N/A"]]), *OPTION[1:])
    assert result.elements() == [black_scholes(*OPTION), *map(VBAErrorValue, (2036, 2015, 2015, 2042))]


def test_a_range_of_several_areas_is_refused(excel):
    excel.sheet.set_value("A1:A3", 100.0)
    assert excel.call(
        "BS_EXACT", excel.sheet.sheet.vba_get("Range", ["A1,A3"]), *OPTION[1:]
    ) == VBAErrorValue(2015)


def test_a_currency_cell_keeps_every_digit(excel):
    [spot] = excel.ranges(0.00024)
    spot.vba_set("NumberFormat", "$0.00")
    assert float(spot.vba_get("Value")) == 0.0002  # what xlwings' own wrapper would pass
    assert excel.call("BS_EXACT", spot, 0.00025, *OPTION[2:]) == black_scholes(0.00024, 0.00025, *OPTION[2:])


@pytest.mark.parametrize("typed", ["=1+1", "#NUM! here", "#", "@SUM(A1)"])
def test_a_check_that_quotes_the_users_text_stays_text(excel, typed):
    words = excel.call("BS_CHECK", *excel.ranges(typed), *OPTION[1:])
    assert words.startswith(f'spot is "{typed}"')


def test_a_check_of_an_error_is_text(excel):
    assert excel.call("BS_CHECK", VBAErrorValue(2042), *OPTION[1:]).startswith("spot is an error value")


def test_the_version_comes_from_python(excel):
    assert excel.call("BSXL_VERSION") == bsxl.__version__ == bsxl.bsxl_version()


def test_the_dll_is_loaded_once_from_the_installed_folder(fresh):
    fresh.call("BS_EXACT", *OPTION)
    fresh.call("BS_EXACT", *OPTION)
    assert fresh.machine.loaded == [r"C:\bsxl\bsxl64.dll"]
    assert set(fresh.machine.started) == {("python", 1)}


@pytest.mark.parametrize(
    ("fault", "says"),
    [({"settings": {}}, "not set up"), ({"has_dll": False}, "bsxl64.dll"), ({"has_python": False}, "exited")],
)
def test_with_no_python_cells_show_name_and_the_version_says_why(fresh, fault, says):
    vars(fresh.machine).update(fault)
    assert fresh.call("BS_EXACT", *OPTION) == VBAErrorValue(2029)
    assert re.match(f"Not working: .*{says}", words := fresh.call("BSXL_VERSION"))
    assert "bsxl install" in words


def test_a_python_that_failed_is_tried_again_only_after_a_pause(fresh):
    noon = dt.datetime(2026, 1, 1, 12)
    fresh.app.freeze_clock(noon)
    fresh.machine.has_python = False
    for _ in range(3):
        fresh.call("BS_EXACT", *OPTION)
    assert len(fresh.machine.started) == 1
    fresh.machine.has_python = True
    fresh.app.freeze_clock(noon + dt.timedelta(seconds=21))
    assert fresh.call("BS_EXACT", *OPTION) == black_scholes(*OPTION)


def test_a_function_that_python_lacks_is_not_blamed_on_the_input(excel):
    assert excel.call("BsxlCall", "NO_SUCH_FUNCTION", as_variant([1.0])) == VBAErrorValue(2029)


class Wizard(VBAObject):
    """Stands in for Application and ThisWorkbook, since pyOpenVBA has no MacroOptions."""

    def __init__(self, refuses=()):
        self.state = {"IsAddin": True, "Saved": True, "ScreenUpdating": True}
        self.refuses, self.help = refuses, {}

    def vba_get(self, name, *rest, **more):
        return self.state[name] if name in self.state else super().vba_get(name, *rest, **more)

    def vba_set(self, name, value, *_, **__):
        self.state |= {"Saved": False, name: value} if name == "IsAddin" else {name: value}

    @member
    def Name(self):
        return "Bob's.xlam"

    @method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=MISSING):
        if Macro.partition("!")[2] in self.refuses or self.state["IsAddin"]:
            raise error(1004, "Cannot edit a macro on a hidden workbook.")
        each = [] if ArgumentDescriptions is MISSING else ArgumentDescriptions.elements()
        self.help[Macro] = (Category, Description, each)


def open_in(wizard, addin):
    sources, _ = modules(addin, ".xlam")
    app = ExcelApplication()
    app.add_module("Public Host\nSub Attach(w)\nSet Host = w\nEnd Sub", name="StandIn")
    app.add_module(re.sub(r"\b(Application|ThisWorkbook)\.", "Host.", sources["BsxlHelp"]), name="BsxlHelp")
    app.add_module(
        sources["ThisWorkbook"].partition("Option Explicit")[2].replace("Private", ""), name="Book"
    )
    app.run("Attach", wizard)
    app.run("Workbook_Open")
    return wizard


def test_opening_the_addin_gives_the_wizard_the_same_help_as_xlwings_has(addin):
    names = [*FUNCTIONS, "BSXL_VERSION"]
    declared = ask_xlwings([(name, None) for name in names])
    wizard = open_in(Wizard(), addin)
    assert wizard.help == {
        f"'Bob''s.xlam'!{name}": (category, words, [doc for _, doc in args])
        for name, (category, words, args) in zip(names, declared, strict=True)
    }
    assert max(len(text) for _, words, args in wizard.help.values() for text in [words, *args]) <= 255


@pytest.mark.parametrize("refuses", [(), ("BS_EXACT",), (*FUNCTIONS, "BSXL_VERSION")], ids=len)
def test_help_that_excel_refuses_spoils_no_other_and_the_addin_ends_hidden_and_saved(addin, refuses):
    wizard = open_in(Wizard(refuses), addin)
    assert len(wizard.help) == len(FUNCTIONS) + 1 - len(refuses)
    assert all(wizard.state.values())


@pytest.mark.full
def test_the_vba_passes_the_linter(addin, tmp_path):
    (tmp_path / "bsxl.xlam").write_bytes(addin)
    problems = analyze_office_file(tmp_path / "bsxl.xlam")
    assert [(name, problem.message) for name, found in problems.items() for problem in found] == []
    assert analyze_module(vba.modules()["BsxlFunctions"].replace("spot", "type"))  # it can fail


def test_the_vba_keeps_to_the_editors_limits(addin):
    for source in modules(addin, ".xlam")[0].values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(?:.* _\r\n){25}", source)


def test_no_module_or_public_name_can_be_taken_for_a_lambda_helper(addin):
    sources, standard = modules(addin, ".xlam")
    offered = [s for name, s in sources.items() if name in standard and "Option Private Module" not in s]
    public = {name for source in offered for name in re.findall(r"^Public \w+ (\w+)", source, re.M)}
    assert public == {name.name for name in all_names() if "." not in name.name}
    assert "BSXL" not in map(str.upper, sources)
