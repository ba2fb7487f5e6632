"""The LAMBDAs in pyOpenVBA, whose authors measured its calculator and its file spellings against Excel."""

import re

import pytest
from pyopenvba.formula._calc.catalog import is_excel_function
from pyopenvba.formula._prefixes import in_file

from bsxl.catalogue import FUNCTIONS
from bsxl.lambdas import all_names
from bsxl.runtime.cells import call_cells
from tests.support.cases import BY_BUMPING, ONE_OF_EACH_SHAPE, cases
from tests.support.openvba_engine import calculate, load
from tests.support.sample import sample
from tests.support.ways import names_only, near

FEW = ("example", "scattered 0")  # the engine is slow, so one function of each shape takes the bad input


@pytest.fixture(scope="module")
def app():
    return load(names_only())


def chosen_cases(function):
    # A fit or a grid takes this engine seconds.
    labels = {FEW[0]} if function.tables else {*FEW, *(reason.says for reason in function.reasons)}
    first, last = function.args[0].name + "=", function.args[-1].name + "="
    for case in cases(function):
        whole = "=" not in case.label or case.label.startswith((first, last, "kind="))
        every_input = function.name in ONE_OF_EACH_SHAPE and whole and "scattered" not in case.label
        if case.label in labels or every_input:
            yield case


@pytest.mark.parametrize("name", sample(FUNCTIONS, ONE_OF_EACH_SHAPE))
def test_the_lambda_agrees_with_python(app, name):
    chosen = list(chosen_cases(FUNCTIONS[name]))
    assert chosen
    rel = 1e-8 if name in BY_BUMPING else 1e-10
    for case, rows in zip(chosen, calculate(app, [(name, case.args) for case in chosen]), strict=True):
        # A price is a difference of two N's, and an implied vol magnifies their last digits.
        assert rows == near(call_cells(FUNCTIONS[name], case.args), rel=rel, abs=1e-12), case


def test_each_name_is_stored_as_excel_would_store_it():
    assert [name.name for name in all_names() if name.stored != in_file(name.text)] == []


def test_no_name_is_one_of_excels_own_functions():
    assert is_excel_function("NORM.S.DIST")
    assert [name.name for name in all_names() if is_excel_function(name.name)] == []


def test_no_lambda_calls_a_function_whose_name_it_has_bound():
    """Excel ignores case, so inside LET(left, ...) it would take LEFT( for the variable."""
    for name in all_names():
        code = re.sub(r'"[^"]*"', "", name.text)
        bound = {word.upper() for word in re.findall(r"(?<![\w.])[a-z]\w*", code)}
        assert bound.isdisjoint(re.findall(r"(?<![\w.])([A-Z]\w*)\(", code)), name.name
