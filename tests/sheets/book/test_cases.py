"""Single positions, whose right answers are known."""

import datetime as dt
from dataclasses import replace

import numpy as np
import pytest

from bsxl.desk.positions import columns_of, portfolio_of
from bsxl.excel.calculate import Calculator
from bsxl.excel.write import to_xlsx
from bsxl.files import Refusal
from bsxl.market.clock import Clock
from bsxl.market.contracts import Terms
from bsxl.market.portfolio import Leg, Legs, Skipped
from bsxl.market.underlying import Dividend, Market
from bsxl.notes import Notes
from bsxl.read.options import Options
from bsxl.runtime.arguments import serial
from bsxl.sheets import book as the_book
from bsxl.sheets.book.contents import Contents
from tests.support import exact
from tests.support.books import DAY, TODAY, Opened, holding, option, small

SHARE = Leg("stock", 1, Terms("A", multiplier=1))
COLUMNS = [column.key for column in the_book.legs.INPUTS]


@pytest.fixture(scope="module")
def empty():
    return Opened(small(Contents(TODAY, [], [])))


@pytest.fixture
def hold(empty):
    """Type over the last test's book: legs on one underlying, A."""

    def type_in(*legs, spot=100, rate=0.0, now=DAY, future=None, dividend=None):
        for down in range(5):
            empty.type("Legs", down, **dict.fromkeys(COLUMNS) | (legs[down] if down < len(legs) else {}))
        empty.type("Market", name="A", spots=spot, rates=rate, borrows="none", futures=future, now=now)
        empty.type("Market", **dict(zip(("payer", "ex_date", "amount"), dividend or [None] * 3, strict=True)))
        return empty

    return type_in


def stored_check(book):
    risk = book.sheets["Risk"]
    return Calculator(book).value(risk, *risk.keys["check"][:2])


def outlook(book):
    keys = ("gain", "loss", *(f"breakeven_{i}" for i in (1, 2, 3)))
    return [value for key in keys if (value := book.read("Scenarios", key)) != ""]


def test_a_long_straddle(hold):
    terms = {"vol": 0.1, "style": "European", "multiplier": 1, "cost": 150.2}
    book = hold(*(option("A", kind, 1, 6, 23900, **terms) for kind in ("Call", "Put")), spot=24041.9)
    assert outlook(book) == pytest.approx(["unlimited", 300.4, 23599.6, 24200.4])
    assert book.read("Scenarios", "chance") == pytest.approx(0.376581, abs=5e-7)


def test_an_iron_condor_a_naked_call_and_a_covered_one_with_a_dividend(hold):
    wings = [("Put", 1, 40, 0.1), ("Put", -1, 95, 1.1), ("Call", -1, 105, 1.2), ("Call", 1, 110, 0.2)]
    legs = [option("A", kind, lots, 30, strike, vol=0.25, cost=cost) for kind, lots, strike, cost in wings]
    assert outlook(hold(*legs, rate=0.04)) == pytest.approx([200, 5300, 93, 107])
    assert outlook(hold(legs[2])) == pytest.approx([120, "unlimited", 106.2])
    book = hold(legs[2], holding("A", 100, cost=98), dividend=("A", DAY + 10, 0.5))
    assert outlook(book) == pytest.approx([700 + 120 + 50, 9800 - 120 - 50, 96.3])


def test_a_calendar_spread_keeps_its_later_leg_alive(hold):
    terms = {"vol": 0.3, "style": "European"}
    book = hold(
        option("A", "Call", -1, 30, 100, cost=3.5, **terms),
        option("A", "Call", 1, 103, 100, cost=6.5, **terms),
    )

    def profit(spot):
        return 100 * (float(exact.black_scholes(spot, 100, 0.2, 0, 0.3)) - max(spot - 100, 0) - 3)

    gain, loss, *breakevens = outlook(book)
    assert (gain, loss) == pytest.approx((profit(100), 300))
    assert [*map(profit, breakevens)] == pytest.approx([0, 0], abs=0.1)  # straight lines between close prices


def test_an_expiry_typed_with_its_time_is_the_date_alone_and_loses_only_its_time_value(hold):
    put = option("A", "Put", 10, 0, 99.75, vol=0.3, style="European")
    book = hold(put, put | {"expiry": DAY + 16 / 24}, put | {"strike": 100.25}, now=DAY + (14 + 35 / 60) / 24)
    out, inside = (
        float(exact.black_scholes(100, k, 85 / 60 / 24 / 365, 0, 0.3, -1)) for k in (99.75, 100.25)
    )
    assert book.read("Legs", "mark") == pytest.approx([out, out, inside], rel=1e-7)
    assert book.read("Legs", "theta") == pytest.approx(
        [-1000 * out] * 2 + [-1000 * (inside - 0.25)], rel=1e-7
    )


def test_a_one_day_option_in_the_morning_is_on_the_one_clock_and_cannot_lose_more_than_it_has(hold):
    price = float(exact.black_scholes(100, 103, (1 + 6.25 / 24) / 365, 0, 0.2))
    book = hold(option("A", "Call", 1, 1, 103, price=price, style="European"), now=DAY + 9.75 / 24)
    assert book.read("Legs", "vol_used") == pytest.approx([0.2])
    assert book.read("Legs", "theta") == pytest.approx([-100 * price])


def test_a_price_with_no_vol_counts_only_with_a_remark(hold):
    put = option("A", "Put", -1, 30, 130, price=29.98)
    book = hold(put, put | {"price": 20, "vol": 0.3}, rate=0.04)
    assert book.read("Legs", "state") == ["OK: no time value, so no vol", "OK: no vol fits, so yours is used"]
    assert "amber remark on 2 of them" in book.read("Risk", "check")
    assert book.read("Legs", "delta_shares") == pytest.approx([100, 100], abs=0.1)
    assert book.read("Risk", "advice")[0] == "No time value: may be assigned any day"


def test_a_future_on_an_index_is_its_forward_and_has_no_value(hold):
    book = hold(holding("A", 2, "Future", expiry=DAY + 73, multiplier=50, cost=100), rate=0.05)
    forward = 100 * 2.718281828459045**0.01
    found = [book.read("Legs", key)[0] for key in ("mark", "value", "profit", "delta")]
    assert found == pytest.approx([forward, 0, 100 * (forward - 100), 100 * forward])


def test_a_future_expires_at_the_spot_and_so_covers_a_call(hold):
    future = holding("A", 1, "Future", expiry=DAY + 73, multiplier=100, price=101, cost=101)
    call = option("A", "Call", -1, 73, 105, vol=0.2, style="European", cost=2)
    assert outlook(hold(future, call, rate=0.05)) == pytest.approx([600, 9900, 99])
    in_other_units = future | {"multiplier": 10, "price": 1000, "cost": 1000}
    assert outlook(hold(in_other_units, call, rate=0.05)) == pytest.approx([700, 9800, 98])


def test_a_future_with_a_price_is_not_set_against_yesterdays_spot(hold):
    later_month = holding("A", 1, "Future", expiry=DAY + 200, multiplier=1000, price=75)
    book = hold(later_month, spot=72, future="Yes")
    book.type("Market", then=DAY - 1, old_spots=71)
    assert book.read("Risk", "all_moved") == "no marks"
    assert book.read("Scenarios", "breakeven_1") == pytest.approx(72)
    book.type("Legs", old_price=74.2)
    assert book.read("Risk", "all_moved") == pytest.approx(800)


def test_going_ex_dividend_is_no_profit_and_no_move(hold):
    put = option("A", "Put", 1, 30, 100, vol=0.3, old_vol=0.3, style="European")
    book = hold(holding("A", 100), put, spot=98, dividend=("A", DAY, 2))
    book.type("Market", then=DAY - 1, old_spots=100)
    assert book.read("Legs", "by_delta") == [0, 0]
    assert book.read("Legs", "moved")[0] == 0
    assert book.read("Legs", "by_rest") == pytest.approx([0, 0], abs=0.3)  # of the 200 that the spot fell


def test_an_export_fills_the_sheets_and_a_skipped_position_is_red_until_dealt_with():
    expiry = dt.date(2026, 4, 17)
    legs = [
        Leg("stock", 10, Terms("=1+1", multiplier=1), price=20, cost=15),
        Leg("put", 1, Terms("SPX", "European", 100, last_trading_time=dt.time(9, 30)), expiry, 5800, 50),
    ]
    markets = {
        "=1+1": Market(20, False, 0.04, (Dividend(expiry, 0.2),)),
        "SPX": Market(6000, rate=0.04, div_yield=0.013),
    }
    skipped = [Skipped("line 2", "cash", True), Skipped("line 9", "a bond", False)]
    notes = ["No borrow.", "Warning: skipped 1 row (line 9): a bond."]
    book = Opened(the_book.build(Legs(legs, markets, Clock(TODAY), skipped), notes))
    assert book.read("File", "what") == ["Skipped: a bond", "No borrow.", "Skipped: cash"]
    assert book.read("Risk", "name") == ["=1+1", "SPX"]
    assert book.read("Legs", "value") == [200, 5000]
    assert book.read("Legs", "expiry")[1] == pytest.approx(serial(expiry) + 9.5 / 24, abs=1e-9)
    assert "See the File sheet" in book.read("Risk", "check")
    assert stored_check(book.book) == book.read("Risk", "check")
    book.type("File", seen="Yes")
    assert book.read("Risk", "check").startswith("OK")


def test_the_csv_and_the_workbook_give_each_leg_the_same_figures():
    text = (
        "Underlying,Type,Expiry,Strike,Quantity,Price\nA,stock,,,100,100\nA,call,2026-03-11,100,10,0.60\n"
        "A,put,2026-03-15,101,-3,1.90\nA,put,2026-09-18,150,2,49.97\nA,call,2026-06-19,95,-4,8.20\n"
        "CL,future,,,1,70\n"
    )
    options = Options(date=TODAY, rate=0.04, dividends={"A": [Dividend(dt.date(2026, 5, 15), 0.9)]})
    portfolio = portfolio_of(text.encode(), options, Notes())
    csv, book = columns_of(portfolio), Opened(the_book.build(portfolio, []))
    assert csv["theta"][1] * 1000 == pytest.approx(-600)  # all of its time value, on its last day
    for figure in ("vol", "delta", "gamma", "vega", "theta"):
        in_csv = np.nan_to_num(csv["iv" if figure == "vol" else figure])  # stock has no vol
        assert book.read("Legs", f"unit_{figure}") == pytest.approx(in_csv, abs=1e-6)


def test_a_leg_in_doubt_stays_out_of_the_totals_until_retyped_and_a_confirmed_cost_may_be_negative():
    legs = [replace(SHARE, quantity=7, doubt="may be listed twice"), replace(SHARE, cost=-0.5)]
    book = the_book.build(Legs(legs, {"A": Market(2, rate=0.04)}, Clock(TODAY), []), [])
    assert stored_check(book).startswith("1 of 2 legs cannot be priced")
    book.enter("Legs", "quantity", 7.0)
    assert stored_check(book).startswith("OK")


def test_stock_alone_needs_no_rate():
    assert stored_check(the_book.build(Legs([SHARE], {"A": Market(1)}, Clock(TODAY), []), [])).startswith(
        "OK"
    )


def test_an_excel_without_the_functions_is_told_so(empty):
    book = Opened(empty.book, to_xlsx(empty.book, "udf"))
    assert "do not run here" in book.read("Risk", "check")


def test_too_many_legs_are_refused():
    legs = [SHARE] * (the_book.MOST_LEGS + 1)
    with pytest.raises(Refusal, match="--csv"):
        the_book.build(Legs(legs, {"A": Market(1, rate=0.04)}, Clock(TODAY), []), [])
