"""Every LAMBDA in formulon, on the cases of tests/test_three_ways.py. A new entry needs nothing here."""

import pytest

from bsxl.catalogue import FUNCTIONS
from bsxl.runtime.cells import call_cells
from bsxl.runtime.examples import arguments
from tests.support.cases import BY_BUMPING, NUMBER, ONE_OF_EACH_SHAPE, cases
from tests.support.formulon_engine import call, load
from tests.support.sample import sample
from tests.support.ways import names_only, near


@pytest.fixture(scope="module")
def workbook():
    return load(names_only())


def assert_agree(workbook, name, label, args):
    # A price is a difference of two N's, and an implied vol magnifies their last digits.
    function = FUNCTIONS[name]
    rel = 1e-8 if name in BY_BUMPING else 1e-9
    assert call(workbook, name, args) == near(call_cells(function, args), rel=rel, abs=rel / 100), (
        label,
        args,
    )


def repeats_the_example(function, case):
    """Whether it only respells a later argument, or is one more scattered case. These take the time."""
    respelt = (
        case.expected == NUMBER and "=" in case.label and not case.label.startswith(function.args[0].name)
    )
    return respelt or case.label in ("scattered 2", "scattered 3", "scattered 4", "scattered 5")


@pytest.mark.parametrize("name", sample(FUNCTIONS, ONE_OF_EACH_SHAPE))
def test_the_lambda_agrees_with_python(workbook, name):
    for case in cases(FUNCTIONS[name]):
        if not repeats_the_example(FUNCTIONS[name], case):
            assert_agree(workbook, name, case.label, case.args)


@pytest.mark.full
@pytest.mark.parametrize("locale", ["de_DE", "fr_FR", "ja_JP"])
def test_another_language_changes_no_number(locale):
    workbook = load(names_only(), f"win-365-{locale}")
    for name, function in FUNCTIONS.items():
        assert_agree(workbook, name, name, arguments(function))
    for text in ("42.5", "1,042.5", "42,5", "1.2", "1/2"):
        assert_agree(workbook, "BS_EXACT", text, [text, 40, 0.5, "10%", 0.2])
