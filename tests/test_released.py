"""What a release offered keeps working. `python -m tools.freeze` records each one in tests/data/released."""

import csv
import datetime as dt
import json
import re

import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel
from xlsxwriter.utility import xl_range

import bsxl
from bsxl.cli import main
from bsxl.install.workbook import recognise
from bsxl.lambdas import all_names
from tests.support import ironcalc_engine, openvba_engine, xlsx_lint
from tests.support.own_books import RELEASED, WORKBOOK, defined_names, parts
from tests.support.sample import sample
from tests.support.vba_host import Machine, attach, cells_call_vba
from tests.support.ways import near
from tools.freeze import POSITIONS_FLAGS, interface

RELEASES = sorted(folder.name for folder in RELEASED.iterdir())
BOOKS = sorted(path.relative_to(RELEASED).as_posix() for path in RELEASED.glob("*/*.xlsx"))
PLAIN_BOOKS = [book for book in BOOKS if book.endswith("plain.xlsx")]  # which call none of our functions
LAMBDA_BOOKS = [book for book in BOOKS if book not in PLAIN_BOOKS]
SPARE_COLUMN = 200
# What the changelog lists under "Results that change". Any other result must be the same to rounding.
REVISED_EXAMPLES = {"DIV_PRICE": {"abs": 0.003}}
EXACT_BY_DEFAULT = ("ATM_DELTA", "ATM_GAMMA", "ATM_VEGA", "ATM_THETA", "ATM_OMEGA")
REVISED_EXAMPLES |= {name: {"rel": 0.01} for name in EXACT_BY_DEFAULT}  # Brenner's error, in the example
WITH_DIVIDENDS = {"rel": 0.004, "abs": 0.003}  # the stated errors of a gamma and of a price
WITH_SCENARIOS = {"rel": 1e-6, "abs": 15}  # the old model's stated error, 0.15% of spot, on one contract
REVISED_SHEETS = {
    ("0.2.0/positions.xlsx", "Scenarios"): WITH_SCENARIOS,
    ("0.2.0/template.xlsx", "Scenarios"): WITH_SCENARIOS,
    **{("0.2.0/template.xlsx", name): WITH_DIVIDENDS for name in ("Legs", "Risk", "Why it moved")},
}


@pytest.fixture(scope="module", params=RELEASES)
def folder(request):
    return RELEASED / request.param


@pytest.fixture(scope="module")
def then(folder):
    return json.loads((folder / "interface.json").read_text("ascii"))


def upgrade(book, folder):
    """A workbook as the release saved it, and as `bsxl add` upgrades it."""
    saved, upgraded = RELEASED / book, folder / "upgraded.xlsx"
    assert main(["add", str(saved), "-o", str(upgraded)]) == 0
    return saved, upgraded


@pytest.fixture(scope="module", params=sample(LAMBDA_BOOKS, ["0.1.0/chain.xlsx", "0.2.0/chain.xlsx"]))
def books(request, tmp_path_factory):
    return upgrade(request.param, tmp_path_factory.mktemp("upgraded"))


@pytest.fixture(scope="module")
def model(books):
    """The upgraded workbook in IronCalc, with one more formula, far to the right on its first sheet."""
    model = ironcalc_engine.load(books[1].read_bytes())
    # From the close on Thursday 3 July 2025, over a holiday and a weekend, to Tuesday's: two trading days.
    now, expiry, holiday = (to_excel(dt.date(2025, 7, day)) for day in (3, 8, 4))
    ironcalc_engine.enter(model, 0, 1, SPARE_COLUMN, holiday)
    holidays = xl_range(1, SPARE_COLUMN, 2, SPARE_COLUMN)  # the second is blank
    model.set_user_input(0, 1, SPARE_COLUMN + 1, f"=TRADING_YEARS({now},{expiry},{holidays})")
    model.evaluate()
    return model


def test_each_function_keeps_its_arguments_and_their_defaults(then):
    now, lambdas = interface(), {name.name: name.text for name in all_names()}
    assert isinstance(bsxl.__version__, str)
    for name, parameters in then["python"].items():
        today = list(now["python"][name].items())
        revised = {"method": "'exact'"} if name.upper() in EXACT_BY_DEFAULT else {}
        assert today[: len(parameters)] == list((parameters | revised).items()), name
        assert None not in [default for _, default in today[len(parameters) :]], name
    for name, parameters in then["udfs"].items():
        assert now["udfs"][name][: len(parameters)] == parameters, name
        spelt = [word if then["python"][name.lower()][word] is None else f"[{word}]" for word in parameters]
        assert lambdas[name].removeprefix("LAMBDA(").split(", ")[: len(spelt)] == spelt, name


@pytest.mark.parametrize("name", EXACT_BY_DEFAULT)
def test_the_upgrade_step_gives_an_at_the_money_greeks_old_result(then, name):
    args, [[old]] = then["examples"][name]
    assert getattr(bsxl, name.lower())(*args, method="brenner") == pytest.approx(old, rel=1e-12)


def test_each_command_keeps_its_flags_and_asks_for_no_more(then):
    now = interface()["commands"]
    for command, arguments in then["commands"].items():
        for spelling, old in arguments.items():
            new = now[command][spelling]
            assert new["takes"] == old["takes"], (command, spelling)
            assert not new["choices"] or set() < set(old["choices"]) <= set(new["choices"]), (
                command,
                spelling,
            )
        required = [
            {key for key, one in found.items() if one["required"]} for found in (now[command], arguments)
        ]
        assert required[0] <= required[1], command


def test_the_releases_own_vba_gets_the_same_results_from_todays_python(folder, then):
    addin = (folder / "bsxl.xlam").read_bytes()
    app = openvba_engine.ExcelApplication()
    app.add_workbook()
    calls = [(name, args) for name, (args, _) in then["examples"].items()]
    with cells_call_vba(attach(app, addin, ".xlam", Machine())):
        *results, version = openvba_engine.calculate(app, [*calls, ("BSXL_VERSION", [])])
    assert version == [[bsxl.__version__]]
    for (name, (_, expected)), rows in zip(then["examples"].items(), results, strict=True):
        assert rows == near(expected, **REVISED_EXAMPLES.get(name, {"rel": 1e-9})), name


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return [[number_or_text(cell) for cell in row] for row in csv.reader(stream)]


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


@pytest.mark.parametrize("source", ["quotes.csv", "chain.csv"])
def test_the_csv_keeps_its_columns_and_their_values_and_the_old_one_can_be_read(folder, source, tmp_path):
    assert main(["chain", str(folder / source), "-o", str(tmp_path / "new.csv")]) == 0
    old, new = read_csv(folder / "chain.csv"), read_csv(tmp_path / "new.csv")
    assert [row[: len(old[0])] for row in new] == near(old, rel=1e-7)


@pytest.mark.parametrize("release", [one for one in RELEASES if (RELEASED / one / "export.csv").exists()])
def test_the_positions_csv_keeps_its_columns_and_their_values(release, tmp_path):
    export, saved = RELEASED / release / "export.csv", RELEASED / release / "positions.csv"
    assert main(["positions", str(export), *POSITIONS_FLAGS, "-o", str(tmp_path / "new.csv")]) == 0
    old, new = read_csv(saved), read_csv(tmp_path / "new.csv")
    assert [row[: len(old[0])] for row in new] == near(old, rel=1e-7)


def assert_only_the_names_changed(saved, upgraded):
    """And, in the self-check, the values from Python."""

    def fixed(path):
        return {
            name: re.sub(rb'(<c r="E\d+" s="\d+"><v>)[^<]*', rb"\1", data)
            if b'"OK","FAILS"' in data
            else data
            for name, data in (parts(path) | {WORKBOOK: b""}).items()
        }

    assert fixed(upgraded) == fixed(saved)
    areas = {key: text for key, text in defined_names(saved).items() if isinstance(key, tuple)}
    assert defined_names(upgraded) == areas | {name.name: name.stored for name in all_names()}


def test_an_upgraded_workbook_has_todays_names_and_all_else_as_it_was(books):
    saved, upgraded = books
    assert_only_the_names_changed(saved, upgraded)
    assert xlsx_lint.faults(upgraded.read_bytes()) == []


@pytest.mark.parametrize("book", PLAIN_BOOKS)
def test_a_plain_workbook_takes_todays_names(book, tmp_path):
    assert_only_the_names_changed(*upgrade(book, tmp_path))


def test_an_upgraded_workbook_recalculates_to_its_stored_values(books, model):
    saved, _ = books
    book = saved.relative_to(RELEASED).as_posix()
    compared = 0
    for number, sheet in enumerate(openpyxl.load_workbook(saved, read_only=True, data_only=True)):
        usual = REVISED_SHEETS.get((book, sheet.title), {"rel": 1e-6, "abs": 1e-6})
        for row, values in enumerate(sheet.iter_rows(min_row=1, min_col=1, values_only=True), 1):
            example_of = str(values[0]).partition("(")[0] if sheet.title == "Functions" else ""
            tolerance = REVISED_EXAMPLES.get(example_of, usual)
            for column, stored in enumerate(values, 1):
                value, place = model.get_cell_value(number, row, column), (sheet.title, row, column)
                if isinstance(stored, dt.datetime | dt.time):
                    stored = to_excel(stored)
                if str(stored).startswith(("Not calculated", "not run")):  # the self-check
                    assert value.startswith("OK"), place
                elif isinstance(stored, str) or stored is None:
                    assert (value or "").replace(bsxl.__version__, saved.parent.name) == (stored or ""), place
                else:  # IronCalc's N has only ten digits, and an error in vol points magnifies the loss
                    assert value == pytest.approx(stored, **tolerance), place
                    compared += 1
    assert compared > 1000


def test_an_upgraded_workbook_counts_trading_time(model):
    assert model.get_cell_value(0, 1, SPARE_COLUMN + 1) == pytest.approx(2 / 252)


def test_the_releases_fingerprints_are_those_of_its_template(folder):
    names = openpyxl.load_workbook(folder / "template.xlsx", read_only=True).defined_names
    marks = {name: recognise.fingerprint(one.attr_text, one.comment) for name, one in names.items()}
    assert marks == recognise.releases()[folder.name]
