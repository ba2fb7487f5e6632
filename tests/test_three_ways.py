"""Python, the UDF and the LAMBDA agree, for every entry of the catalogue. A new entry needs nothing here."""

import math

import numpy as np
import pytest

import bsxl
from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.entry import Table
from bsxl.catalogue.results import Verdict
from tests.support.cases import ANY, NUMBER, filled, formula_cases, input_cases
from tests.support.sample import sample
from tests.support.ways import by_lambda, by_udf, names_only, near


@pytest.fixture(scope="module")
def workbook():
    return names_only()


def is_error(cell):
    return isinstance(cell, str) and cell.startswith("#")


def check_expected(function, case, rows):
    if case.expected == ANY:
        assert all(not is_error(cell) or cell == "#NUM!" for row in rows for cell in row)
        return
    if case.label.startswith("misfit"):
        assert rows == [["#VALUE!"]]
        return
    wanted = case.expected if isinstance(case.expected, list) else [[case.expected]] * len(rows)
    for row, wanted_row in zip(rows, wanted, strict=True):
        for cell, want in zip(row, wanted_row * (len(row) // len(wanted_row)), strict=True):
            if isinstance(function.result, Verdict):
                assert not is_error(cell)
                assert (cell == "OK") == (want == NUMBER)
            else:
                assert isinstance(cell, float) if want == NUMBER else cell == want


def check_python(function, case, udf):
    python = getattr(bsxl, function.name.lower())
    args, single = [], True
    for arg, value in zip(function.args, case.args, strict=False):
        if not isinstance(arg, Table):
            single &= not isinstance(value, list)
            # In Python, None is the default of an argument that has no other.
            value = math.nan if is_error(value) else "" if value is None and arg.none_leaves_out else value
        args.append(value)
    in_a_table = case.label.split()[0] in {group[0].name for group in function.tables}
    if (
        udf == [["#VALUE!"]]
        or (single and udf[0][0] in ("#VALUE!", "#NUM!"))
        or (in_a_table and is_error(udf[0][0]))
    ):
        with pytest.raises(ValueError, match=r"\w+ \w+") as raised:
            python(*args)
        for reason in function.reasons:
            assert case.label != reason.says or str(raised.value).startswith(reason.pieces[0][0])
    elif isinstance(function.result, Verdict):
        assert np.atleast_2d(python(*args)).tolist() == udf
    else:
        numbers = [[math.nan if is_error(cell) else cell for cell in row] for row in udf]
        np.testing.assert_allclose(
            np.atleast_2d(python(*args)), numbers, rtol=1e-12, atol=1e-14, equal_nan=True
        )


def check_three_ways(workbook, function, cases):
    calls = [(function.name, case.args) for case in cases]
    [with_the_example] = by_udf([(function.name, filled(function))])
    for case, udf, named in zip(cases, by_udf(calls), by_lambda(workbook, calls), strict=True):
        try:
            check_expected(function, case, udf)
            check_python(function, case, udf)
            if case.label.startswith("same"):
                assert udf == with_the_example
            # IronCalc's N is off by up to 1e-10 of itself, and a price is a difference of two N's.
            assert named == near(udf, rel=2e-8, abs=1e-9)
        except AssertionError as error:
            error.add_note(f"{case}\nUDF: {udf}\nLAMBDA: {named}")
            raise


def first_of_each_signature():
    first = {}
    for name, function in FUNCTIONS.items():
        first.setdefault((function.args, type(function.result)), name)
    return first.values()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_three_ways_agree(workbook, name):
    check_three_ways(workbook, FUNCTIONS[name], list(formula_cases(FUNCTIONS[name])))


@pytest.mark.parametrize("name", sample(FUNCTIONS, first_of_each_signature()))
def test_three_ways_read_input_alike(workbook, name):
    check_three_ways(workbook, FUNCTIONS[name], list(input_cases(FUNCTIONS[name])))
