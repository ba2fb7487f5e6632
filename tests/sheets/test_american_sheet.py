"""The American sheet, recalculated in IronCalc."""

import pytest

from bsxl.excel.model import Book
from bsxl.sheets.template import american
from tests.support.american_references import quantlib
from tests.support.recalculated import Recalculated


@pytest.fixture(scope="module")
def opened():
    book = Book()
    american.build(book)
    return Recalculated(book)


def by_method(sheet, key):
    return dict(zip(sheet.column("American!method"), sheet.column(f"American!{key}"), strict=True))


def test_the_stored_values_hold(opened):
    opened.assert_stored_values_hold()


def test_each_error_is_the_formulas_distance_from_quantlib(opened):
    typed = {"spot": 95, "years": 2, "kind": "Call", "div_yield": 0.07}
    sheet = opened.reopened().enter({f"American!{key}": value for key, value in typed.items()})
    true = quantlib(95, 105, 2, 0.05, 0.3, 1, 0.07)
    prices, errors = by_method(sheet, "price"), by_method(sheet, "error")
    assert errors == pytest.approx({name: price - true for name, price in prices.items()}, abs=5e-4)
    assert abs(errors["AMERICAN_QUICK"]) < 0.005 < 0.05 < abs(errors["AMERICAN_BAW"])
    assert sheet["American!vol_quick"] == pytest.approx(0.3, abs=5e-4)


def test_a_formula_that_is_out_of_its_range_says_so_and_spoils_no_other(opened):
    sheet = opened.reopened().enter({"American!years": 2.5, "American!vol": 1.2})
    prices = by_method(sheet, "price")
    assert prices["AMERICAN_QUICK"] == by_method(sheet, "error")["AMERICAN_QUICK"] == american.OUT_OF_RANGE
    assert prices["AMERICAN_FINE"] == pytest.approx(quantlib(100, 105, 2.5, 0.05, 1.2, -1, 0.02), abs=0.007)
    assert sheet.errors() == []
