"""Rows that are inserted, deleted, sorted, pasted or typed past the end are counted, or turn a check red."""

import pytest

from bsxl.sheets.book.contents import Contents
from tests.support import exact
from tests.support.books import DAY, TODAY, Opened, holding, option, small

SHEETS = ("Legs", "Risk", "Scenarios", "Why it moved")
CALL = option("A", "Call", 2, 73, 105, vol=0.3, style="European", cost=3, old_vol=0.3)
SHORT_PUT = option("A", "Put", -100, 73, 95, vol=0.3, style="European", cost=3, old_vol=0.3)
LEGS = [holding("A", 100, cost=90), CALL, holding("B", -10, cost=55)]
UNDERLYINGS = [
    {"name": "A", "spots": 100, "rates": 0.04, "borrows": "none", "old_spots": 100},
    {"name": "B", "spots": 50, "rates": 0.04, "old_spots": 50},
]
PAST = [{"payer": "B", "ex_date": DAY - days, "amount": 1} for days in (100, 200)]


def profit(leg, spot=100):
    sign = 1 if leg["kind"] == "Call" else -1
    return 100 * leg["quantity"] * (float(exact.black_scholes(spot, leg["strike"], 0.2, 0.04, 0.3, sign)) - 3)


BASE = 1000 + profit(CALL) + 50


@pytest.fixture(scope="module")
def first():
    return Opened(small(Contents(TODAY, LEGS, UNDERLYINGS, PAST, TODAY.replace(day=9))))


@pytest.fixture
def book(first):
    return first.again()


def red(book):
    return [name for name in SHEETS if not book.read(name, "check").startswith("OK")]


def total(book):
    assert red(book) == []
    return book.read("Risk", "all_profit")


@pytest.mark.full
def test_five_inserted_short_puts_are_red_until_filled_down_and_then_count_everywhere(book):
    before = book.read("Scenarios", "grid_2")[0]
    book.insert("Legs", "legs", 2, 5)
    assert total(book) == pytest.approx(BASE)
    for down in range(2, 7):
        book.type("Legs", down, **SHORT_PUT)
    assert red(book) == list(SHEETS)
    assert "lacks formulas" in book.read("Risk", "check")
    book.fill_down("Legs", "legs", 2, 5, columns=24)  # what shows, without the workings
    assert red(book) == list(SHEETS)
    book.fill_down("Legs", "legs", 2, 5)
    assert total(book) == pytest.approx(BASE + 5 * profit(SHORT_PUT))
    fall = 5 * (profit(SHORT_PUT, 90) - profit(SHORT_PUT))
    assert book.read("Scenarios", "grid_2")[0] == pytest.approx(before + fall)
    assert book.read("Scenarios", "loss") == pytest.approx(500 * 100 * (95 - 3) + 9000 + 600)


def test_sorted_pasted_and_deleted_legs_count_as_they_stand(book):
    blank = dict.fromkeys(CALL, "")
    for down, leg in zip((0, 1, 2, 22), (blank, LEGS[2], LEGS[0], CALL), strict=True):
        book.type("Legs", down, **blank | leg)
    assert total(book) == pytest.approx(BASE)
    book.delete("Legs", "legs", 1)
    assert total(book) == pytest.approx(BASE - 50)
    book.delete("Legs", "legs", 0)
    assert red(book) or total(book) == pytest.approx(BASE - 50)  # IronCalc gives #REF!, where Excel shrinks


@pytest.mark.full
@pytest.mark.parametrize(
    ("sheet", "table", "row"),
    [
        ("Legs", "legs", SHORT_PUT),
        ("Market", "underlyings", {"name": "A", "spots": 7}),
        ("Market", "dividends", {"payer": "A", "ex_date": DAY + 5, "amount": 2}),
    ],
)
def test_a_row_outside_its_table_or_without_formulas_is_red(book, sheet, table, row):
    size = book.book.sheets[sheet].keys[table].rows
    book.type(sheet, size + 1, **row)
    assert "below the end" in book.read(sheet, "check")
    assert red(book) == list(SHEETS)
    book.type(sheet, size + 1, **dict.fromkeys(row))
    for down in (0, 1, size, size + 1):
        book.insert(sheet, table, down)
        book.type(sheet, down, **row)
        assert red(book) == list(SHEETS), down
        book.delete(sheet, table, down)
    assert total(book) == pytest.approx(BASE)
    book.type(sheet, size, **row)  # a paste that runs over the end
    assert red(book) == list(SHEETS)


def test_rows_of_market_may_be_inserted_and_deleted(book):
    book.insert("Market", "dividends", 1)
    book.fill_down("Market", "dividends", 1, 1)
    book.type("Market", 1, payer=" a", ex_date=DAY + 1, amount=2)
    # A dividend tomorrow is all but a lower spot.
    assert total(book) == pytest.approx(BASE - profit(CALL) + profit(CALL, 98), abs=0.5)
    book.delete("Market", "dividends", 1)
    book.insert("Market", "underlyings", 1, 30)
    book.fill_down("Market", "underlyings", 1, 30)
    assert total(book) == pytest.approx(BASE)
    assert (book.read("Risk", "name"), book.read("Risk", "other_profit")) == (["A"], pytest.approx(50))
    book.delete("Market", "underlyings", 31)
    assert book.read("Legs", "state")[2] == "Add its underlying to Market"
    assert red(book) == list(SHEETS)


def test_a_bad_leg_says_why_and_spoils_no_other(book):
    rows = [
        ({"kind": "Put", "quantity": 2}, "Needs underlying, expiry, strike, price or vol"),
        (CALL | {"kind": "Bond"}, "Kind: Call, Put, Stock or Future"),
        (CALL | {"underlying": "*"}, "Add its underlying to Market"),
        (CALL | {"expiry": DAY - 1}, "Has expired"),
        (CALL | {"expiry": "soon"}, "Expiry is text: type it as a date"),
        (CALL | {"expiry": 30}, "Expiry is no date"),
        (CALL | {"vol": 20}, "For a vol of 20%, enter 20% or 0.2"),
        (CALL | {"strike": "100"}, "Strike is text: type it as a number"),
        (CALL | {"strike": "#N/A"}, "Holds an error"),
        (CALL | {"style": "Bermudan"}, "Style: American or European"),
        (CALL | {"cost": -1}, "Cost is positive, even if short"),
        (CALL | {"multiplier": 0}, "Multiplier must be above 0"),
        (CALL | {"vol": None, "price": 150}, "No vol fits this price"),
        (CALL | {"vol": None, "price": 15, "strike": 80}, "Price is below its least value, 20.64"),
        (CALL | {"vol": None, "price": 1, "expiry": DAY}, "Expired by the valuation time"),
        (holding("A", 1, price=110), "Price is not its spot on Market"),
        (holding("A", 1, strike=100), "Only an option has a strike"),
        (holding("A", 1, "Future", price=101), "Needs multiplier"),
        (holding("A", 1, "Future", multiplier=5), "Needs price"),
        (holding("C", 1), "On Market: Needs a spot above 0"),
    ]
    before = book.read("Scenarios", "grid_0")
    book.type("Market", 2, name="C", rates=0.04)
    for down, (leg, _) in enumerate(rows, 3):
        book.type("Legs", down, **leg)
    assert book.read("Legs", "state")[3:] == [words for _, words in rows]
    assert book.read("Risk", "check").startswith("20 of 23 legs cannot be priced")
    assert book.read("Risk", "omits") == ["17 left out", "", "1 left out"]
    assert book.read("Risk", "all_profit") == pytest.approx(BASE)
    assert book.read("Scenarios", "grid_0") == before
    assert book.errors() == []


def test_a_bad_input_outside_the_tables_turns_a_check_red_and_shows_no_error(book):
    for sheet, key, usual, values, checked in [
        ("Market", "now", DAY, (None, "today", "#N/A"), "Risk"),
        ("Market", "then", DAY - 1, (None, DAY, "#N/A"), "Why it moved"),
        ("Calendar", "close", 16 / 24, (16,), "Risk"),
        ("Scenarios", "days", 0, (None, -1, "#N/A"), "Scenarios"),
        ("Scenarios", "fall", 0, (5, "5%"), "Scenarios"),
        ("Scenarios", "moving", "All alike", (None, "#N/A"), "Scenarios"),
        ("Scenarios", "which", None, ("C", "#N/A"), "Scenarios"),
        ("Scenarios", "own_vol", None, (30, "high"), "Scenarios"),
    ]:
        for value in values:
            book.type(sheet, **{key: value})
            assert checked in red(book), (key, value)
            assert book.errors() == [], (key, value)
        book.type(sheet, **{key: usual})
    book.type("Scenarios", which="b", moving="One underlying")
    assert red(book) == []
    assert book.read("Scenarios", "grid_2") == pytest.approx(range(50, -51, -10))
    assert [book.read("Scenarios", key) for key in ("gain", "loss", "breakeven_1")] == pytest.approx(
        [550, "unlimited", 55]
    )


def test_a_bad_row_of_market_says_why_and_takes_out_its_legs(book):
    for down, change, words in [
        (1, {"spots": "50"}, "Spot is text: type it as a number"),
        (1, {"borrows": "n/a"}, "Yield: type a number, or none"),
        (1, {"rates": 4}, "For a rate of 5%, enter 5% or 0.05"),
        (1, {"futures": "Yes"}, "A future has no borrow or dividends"),
        (2, {"name": "b "}, "Is listed twice"),
        (0, {"amount": None}, "One of its dividends is wrong"),
        (0, {"ex_date": "March"}, "One of its dividends is wrong"),
        (0, {"ex_date": PAST[1]["ex_date"]}, "One of its dividends is wrong"),  # now listed twice
    ]:
        book.type("Market", down, **change)
        assert book.read("Legs", "state") == ["OK", "OK", f"On Market: {words}"]
        assert red(book) == list(SHEETS)
        assert book.errors() == []
        was = [PAST[0], UNDERLYINGS[1], {}][down]
        book.type("Market", down, **{key: was.get(key) for key in change})
    book.type("Market", 2, payer="AA", ex_date=DAY + 5, amount=1)
    assert red(book) == list(SHEETS)


@pytest.mark.full
def test_names_like_patterns_numbers_or_criteria_keep_their_own_rows():
    names = ["AC*", "ACT", "A?T", "A~*", ">5", "=ACT", 7203, "07203"]
    rows = [{"name": name, "spots": spot, "rates": 0.04} for spot, name in enumerate(names, 1)]
    legs = [holding(f" {name}".lower(), 1) for name in reversed(names)]
    book = Opened(small(Contents(TODAY, legs, rows)))
    assert book.read("Risk", "check").startswith("OK")
    assert book.read("Legs", "mark") == [8, 7, 6, 5, 4, 3, 2, 1]
    assert not set("*?~") & set("".join(book.read("Market", "names")))


def test_the_hedge_in_shares_of_the_benchmark_allows_for_its_own_beta(book):
    book.type("Legs", 1, quantity=0)
    book.type("Market", benchmark="b", betas=1.5)
    book.type("Market", 1, betas=2)
    assert book.read("Risk", "hedge") == pytest.approx(100 * 100 * 1.5 / (50 * 2) - 10)


def test_every_choice_that_the_grid_offers_is_one_that_it_takes(book):
    sheet = book.book.sheets["Scenarios"]
    (rule,) = (rule for area, rule in sheet.validations if area == sheet.keys["moving"])
    for code, choice in enumerate(",".join(rule["source"]).split(","), 1):  # as the file holds them
        book.type("Scenarios", moving=choice)
        assert book.read("Scenarios", "scope") == code


def test_a_leg_with_no_cost_or_no_mark_for_yesterday_is_not_left_out_in_silence(book):
    book.type("Legs", 1, cost=None, old_vol=None)
    assert book.read("Risk", "all_profit") == pytest.approx(1050)
    assert "Profit omits 1 of the legs" in book.read("Risk", "remark")
    assert (book.read("Risk", "all_moved"), red(book)) == ("no marks", ["Why it moved"])
    assert book.read("Why it moved", "why") == ["No mark for yesterday"]
