"""Where a sheet shows a formula step by step, the steps come to the function's own result."""

import math

import pytest

import bsxl
from bsxl.excel.calculate import Calculator
from bsxl.excel.model import Book
from bsxl.sheets import calendar
from bsxl.sheets.common import call_of
from bsxl.sheets.template import exotics, hardy, prices, rates, straddle


def calculated(module, name, **inputs):
    """A function that gives the values of a key, once the inputs are typed into that sheet."""
    book = Book()
    calendar.build(book)
    module.build(book)
    for key, value in inputs.items():
        book.enter(name, key, value)
    sheet, calculator = book.sheets[name], Calculator(book)
    return lambda key: [calculator.value(sheet, *place) for place in sheet.keys[key].cells()]


@pytest.mark.parametrize("kind", ["Call", "Put"])
@pytest.mark.parametrize("strike", [70.0, 100.0, 110.0])
def test_hardys_steps_give_each_rules_price(kind, strike):
    read = calculated(hardy, "Hardy", kind=kind, strike=strike, years=0.5)
    functions = [getattr(bsxl, f"{rule}_{kind.lower()}") for rule in ("bachelier", "hardy", "mental")]
    assert read("price")[:3] == pytest.approx([price(100, strike, 0.5, 20) for price in functions], rel=1e-12)
    forwards = [strike + sd * 20 * math.sqrt(0.5) for sd in read("sd")]
    assert read("prices") == pytest.approx(functions[1](forwards, strike, 0.5, 20), rel=1e-9)


@pytest.mark.parametrize("kind", ["Call", "Put"])
def test_the_digitals_rules_give_their_prices(kind):
    read = calculated(exotics, "Exotics", kind=kind, strike=110.0)
    cash, asset = bsxl.digital_price(100, 110, 1, 0.05, 0.2, kind, 0.02, ["cash", "asset"])
    # A spread 2% wide errs in the second order: (0.01 / vol)² / 6 of the price, or less.
    assert read("digital_rule") == [pytest.approx(cash, rel=5e-4), pytest.approx(asset, rel=1e-12)]


def test_the_strikes_distance_and_the_total_vol_give_the_chance_of_exercise():
    read = calculated(prices, "Prices")
    (distance,), (total_vol,), (years,) = read("distance"), read("total_vol"), read("years")
    chance = bsxl.prob_above(100, 105, years, 0.05, 0.3, 0.02)
    assert bsxl.cdf_exact(-distance - total_vol / 2) == pytest.approx(chance, abs=2e-5)  # it shows 4 decimals


def test_the_expected_move_is_the_straddle_and_each_vol_is_its_move_a_year():
    read = calculated(straddle, "Straddle", div_yield=0.03)
    years = 30 / 365
    assert read("expected") == pytest.approx([6.4 / (100 * math.exp(-0.03 * years))], rel=1e-12)
    assert read("vol") == pytest.approx([move / math.sqrt(years) for move in read("move")], rel=1e-12)


def test_a_swaption_below_its_intrinsic_value_is_flagged():
    """Three standard deviations in the money, Hardy's factor is negative."""
    assert calculated(rates, "Rates", swap_strike=0.01)("warning") == ["", "Below intrinsic value.", ""]


def test_a_call_takes_each_argument_by_name():
    assert (
        call_of("BS_SERIES", vol="0", price="1")
        == "BS_SERIES([spot],[strike],[years],[rate],0,[kind],[div_yield])"
    )
    assert call_of("DIV_FORWARD", today="9") == "DIV_FORWARD([spot],[years],[rate],[dividends],,9)"
