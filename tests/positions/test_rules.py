"""The reader's rules, one at a time: sides, arithmetic, repeats, unread rows and private text."""

import datetime as dt
import re

import pytest

from bsxl.desk.positions import portfolio_of
from bsxl.files import Refusal
from bsxl.market.contracts import indian_monthly_expiry
from bsxl.notes import Notes
from bsxl.read.options import Options
from tests.chains.test_saving import workbook
from tests.positions.brokers import TODAY, read

CALL = "XYZ250417C00105000"
PUT_ROW = "XYZ,{},2025-04-17,95,5,1.77"
TYPED = "Underlying,Type,Expiry,Strike,Quantity,Price"
SPOT = ("XYZ=100",)


def legs(text, *fields, date=TODAY, **flags):
    found = read(text, date=date, spot=SPOT, **flags).legs
    return [
        tuple(getattr(leg, field) for field in fields) if fields[1:] else getattr(leg, fields[0])
        for leg in found
    ]


def warnings(text, **flags):
    return "\n".join(read(text, date=TODAY, spot=SPOT, **flags).notes.warnings)


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{TYPED}\n{PUT_ROW.format(kind)}"
            for kind in ("Sell Put", "put (short)", "SHORT_PUT", "ShortPut", "CSP")
        ),
        *(f"{TYPED}\n{PUT_ROW.format(kind)}" for kind in ("Naked put", "Cash-secured put", "Put written")),
        *(
            f"{TYPED},Side\n{PUT_ROW.format('put')},{side}"
            for side in ("S", "Sell to Open", "STO", "Verkauf", "wrote")
        ),
        *(
            f"{TYPED},Whatever\n{PUT_ROW.format('put')},{side}"
            for side in ("Sold", "S", "Short put", "short strangle")
        ),
        f"{TYPED},+/-\n{PUT_ROW.format('put')},-\nXYZ,stock,,,1,100,+",
        f"{TYPED},Premium Received\n{PUT_ROW.format('put')},1.95",
        f"Short puts\n{TYPED}\n{PUT_ROW.format('put')}",
        f"{TYPED},Value\n{PUT_ROW.format('put')},(885)",
        "Symbol,Quantity,Price\nSell XYZ 2025-04-17 95 Put,5,1.77",
        "Symbol,Quantity,Price\nXYZ250417P00095000,Sold 5,1.77",
        "Symbol,Quantity,Price\nXYZ250417P00095000,5 S,1.77",
        "Symbol,Quantity,Price\nXYZ 2025-04-17 95 Put (short),5,1.77",
        f"Short puts\nAs of Friday\n{TYPED}\nrolled from March\n{PUT_ROW.format('put')}",
        f"{TYPED},Premium Paid,Premium Received\n{PUT_ROW.format('put')},,1.95",
        f"{TYPED},Sign\n{PUT_ROW.format('put')},-1",
        *(f"Symbol,Quantity,Price\nXYZ250417P00095000,{minus}5,1.77" for minus in "–—−"),
    ],
)
def test_every_way_to_say_short(text):
    assert legs(text + "\n", "underlying", "kind", "quantity", "status")[0] == ("XYZ", "put", -5, "ok")


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Side", PUT_ROW.format("put") + ",SS"),
        ("Side", PUT_ROW.format("put") + ",2"),
        ("Side", PUT_ROW.format("put").replace(",5,", ",-5,") + ",Long"),
        ("Side", PUT_ROW.format("Sell Put") + ",Buy"),
        ("Side", PUT_ROW.format("Binary put") + ","),
        ("Long?", PUT_ROW.format("put") + ",N"),
        ("Sell Price", PUT_ROW.format("put") + ",1.95"),
        ("Strategy", PUT_ROW.format("put") + ",Credit spread"),
        ("Status", PUT_ROW.format("put") + ",Rolled"),
        ("Short", PUT_ROW.format("put") + ",yes"),
        ("Strategy", PUT_ROW.format("put") + ",Short put spread"),
        ("Notes", PUT_ROW.format("put") + ",sold on Monday"),
        ("Status", PUT_ROW.format("put") + ",Sold"),
        ("Notes", "XYZ,put,2025-04-17,95,5,-1.77,"),
    ],
)
def test_a_row_that_may_be_short_is_never_long(heading, row):
    text = f"{TYPED},{heading}\nXYZ,stock,,,100,100,\n{row}\n"
    assert "put" not in legs(text, "kind")
    assert "line 3" in warnings(text)


@pytest.mark.parametrize(
    "text",
    [
        "Symbol,Description,Quantity,Price\nXYZ,PROSHARES SHORT S&P500,5,100",
        "Symbol,Term,Quantity,Price\nXYZ,Short,5,100",
        "Symbol,Gain type or so,Quantity,Price\nXYZ,Short-term,5,100",
        "Symbol,Analyst Rating,Quantity,Price\nXYZ,Sell,5,100",
        "Symbol,Strategy,Quantity,Price\nXYZ,Covered call,5,100",
        f"Symbol,Strategy,Qty,Price\n{CALL},Short spread,5,2\nXYZ250417C00100000,Short spread,-5,4",
        "Symbol,Type,Quantity,Price,Cost,P/L Open\nXYZ,Tracker,5,100,80,100",
    ],
)
def test_words_that_give_no_side(text):
    assert legs(text + "\n", "quantity", "status")[0] == (5, "ok")


def test_the_flag_that_a_refusal_of_trades_gives_reads_their_sides_and_costs():
    text = f"Trade ID,Deal,Qty,Symbol,Price\n7,Buy,2,{CALL},2.1\n8,Sell,3,XYZ250816P00095000,1.4\n"
    with pytest.raises(Refusal, match="trades") as refusal:
        read(text)
    flag = str(refusal.value).partition("--column ")[2]
    found = legs(text, "quantity", "expiry", "cost", "price", columns=[flag])
    assert found == [(2, dt.date(2025, 4, 17), 2.1, None), (-3, dt.date(2025, 8, 15), 1.4, None)]
    with pytest.raises(Refusal, match="every row is skipped"):
        read(re.sub("Buy|Sell", "", text), columns=[flag], date=TODAY)


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("-2,2.23,-446,2.45,44", "ok"),
        ("-2,2.23,-446,2.45,42.68", "ok"),  # net of commission
        ("-2,2.23,-445,2.45,45", "ok"),  # on a mark of 2.225
        ("-20,2.23,-446,2.45,44", "does not match the file's value"),
        ("-2,22.3,-446,,", "does not match the file's value"),
        ("-2,2.23,-446,2.45,-44", "does not match the file's profit"),
        ("2,2.23,446,2.45,44", "does not match the file's profit"),
        ("-2,2.23,-446,24.5,44", "does not match the file's profit"),
    ],
)
def test_a_leg_is_ok_only_if_it_agrees_with_its_row(row, status):
    portfolio = read(f"Symbol,Qty,Mark,Value,Avg Price,P/L Open\n{CALL},{row}\n", date=TODAY, spot=SPOT)
    [leg] = portfolio.legs
    assert (leg.status, leg.multiplier, bool(leg.greeks)) == (status, 100, status == "ok")
    assert f"confirm {int(status == 'ok')} of 1 leg." in "".join(portfolio.notes)


def test_a_value_that_rests_on_a_mark_gives_the_price_if_the_profit_bears_it_out():
    text = f"Symbol,Last Price $,Quantity,Price Paid $,Total Gain $,Value $\n{CALL},2.60,2,2.45,-45.32,446\n"
    assert legs(text, "price", "cost", "status") == [(2.23, 2.45, "ok")]


def test_costs_that_the_profit_shows():
    text = f"Symbol,Qty,Mark,Cost Basis,Unrealized P&L\n{CALL},-10,3,-0.50,-3500\nXYZ,200,100,,800\n"
    assert legs(text, "cost") == [-0.5, 96]


def test_the_days_profit_is_mended_by_the_flag_that_its_warning_gives():
    text = f"Symbol,Qty,Mark,Value,Cost,P&L\n{CALL},-2,2.23,-446,2.45,-90\nXYZ,200,100,20000,96,35\n"
    assert "--column profit=none" in warnings(text)
    assert legs(text, "status", columns=["profit=none"]) == ["ok", "ok"]


@pytest.mark.parametrize(
    ("row", "multiplier"),
    [
        ("./6CU5 CAUQ5 250808C0.76,-1,.00020,,.00065,44.98", 100_000),
        ("ZSN5,2,10.425,104250.00,,", 5000),
        ("ZSN5,2,1042.5,104250,,", 50),
        ("/QQH5,2,80,,70,5000", 250),
        ("/QQH5,2,80,,70,1058000", None),  # 52,900 is no contract's size
    ],
)
def test_a_multiplier_is_a_real_contracts(row, multiplier):
    assert legs(f"Symbol,Qty,Mark,Value,Trade Price,P/L Open\n{row}\n", "multiplier") == [multiplier]


def test_contracts_count_options_and_shares_count_stock():
    text = f"Symbol,Lots,Price,Shares\n{CALL},{{}},2.23,{{}}\nXYZ,,100,500\n"
    for counts in ((-5, -500), (-5, "")):
        assert legs(text.format(*counts), "quantity", "multiplier") == [(-5, 100), (500, 1)]
    assert "line 2" in warnings(text.format("", -500))


@pytest.mark.parametrize(
    ("total", "is_right"), [(19554, True), (19654, True), (20446, False), (20000, False)]
)
def test_the_rows_add_up_to_the_total_with_or_without_the_cash(total, is_right):
    text = f"Symbol,Qty,Price,Value\nXYZ,200,100,20000\n{CALL},-2,2.23,-446\nCash,,,100\nTotal,,,{total}\n"
    assert ("total on line 5" not in warnings(text)) == is_right


def test_a_total_confirms_rows_that_have_no_price():
    text = f"Symbol,Qty,Value\nXYZ,200,20000\n{CALL},-2,-446\nTotal,,19554\n"
    assert "confirm 2 of 2" in "".join(read(text, date=TODAY).notes)
    assert set(legs(text.replace("-446", "-4460"), "status")) == {"does not add up to the file's total"}


def test_a_row_that_lost_a_cell_has_no_cost():
    text = (
        "Symbol,Qty,Price,Value,Average Price,Unrealized P&L\nXYZ,200,100,20000,96,800\nABC,-100,50,52,200\n"
    )
    assert legs(text, "cost", "status") == [(96, "ok"), (None, "its row is cut short")]


SUMMARY = f"Symbol,Quantity,Price\nXYZ,300,100\n{CALL},-3,2.23\n\n"
DETAIL = "Symbol,Qty,Cost Price,Close Price\nXYZ,200,90,100\nXYZ,100,96,100\nXYZ 17APR25 105 C,{},2.45,2.23\n"


def test_a_summary_and_its_detail_count_once_in_either_order_and_on_two_sheets():
    sheets = {
        name: [line.split(",") for line in text.splitlines()]
        for name, text in enumerate((SUMMARY, DETAIL.format(-3)))
    }
    for file in (
        SUMMARY + DETAIL.format(-3),
        DETAIL.format(-3) + SUMMARY,
        workbook(**{f"s{n}": rows for n, rows in sheets.items()}),
    ):
        assert legs(file, "quantity", "cost", "status") == [
            (200, 90, "ok"),
            (100, 96, "ok"),
            (-3, 2.45, "ok"),
        ]


def test_tables_that_disagree_or_a_row_twice_are_in_doubt():
    twice = "may be listed twice"
    assert legs(SUMMARY + DETAIL.format(-2), "status") == [twice, "ok", "ok", twice]
    assert legs(SUMMARY + SUMMARY, "status") == ["ok", "ok", twice, twice]


def test_a_history_of_positions_gives_those_of_the_valuation_date():
    text = (
        "Report Date,Symbol,Qty,Price\n2025-03-06,XYZ,100,99\n2025-03-06,ABC,5,50\n2025-03-07,XYZ,200,100\n"
    )
    assert legs(text, "quantity") == [200]
    assert legs(text, "quantity", date="2025-03-06") == [100, 5]


def test_another_table_gives_a_contracts_terms():
    text = (
        "Open Positions,Header,Asset Category,Symbol,Quantity,Close Price\n"
        "Open Positions,Data,Options On Futures,CL JUN25 70 C,2,1.5\n"
        "Instruments,Header,Symbol,Description,Underlying,Multiplier,Expiry,Type,Strike\n"
        'Instruments,Data,LOM5 C7000,CL JUN25 70 C,CLM5,"1,000",2025-05-15,C,70\n'
    )
    assert legs(text, "underlying", "expiry", "strike", "multiplier") == [
        ("CL", dt.date(2025, 5, 15), 70, 1000)
    ]


@pytest.mark.parametrize(
    ("symbol", "days", "expiry", "multiplier"),
    [
        ("CALL (XYZ) XYZ WIDGETS INC JUL 18 25 $45 (100 SHS)", "", "2025-07-18", 100),
        ("XYZ 100 (Weeklys) MAR4 25 45 CALL", 21, "2025-03-28", 100),
        ("XYZ 100 APR 25 45 CALL", 50, "2025-04-25", 100),  # counted to the Saturday
        ("XYZ-Jul2025-45-CE", "", "2025-07-31", 1),
        ("XYZ25OCT45CE", "", "2025-10-28", None),
    ],
)
def test_names_that_leave_something_out(symbol, days, expiry, multiplier):
    found = legs(
        f"Symbol,Qty,Days\n{symbol},75,{days}\n", "underlying", "kind", "strike", "expiry", "multiplier"
    )
    assert found == [("XYZ", "call", 45, dt.date.fromisoformat(expiry), multiplier)]


@pytest.mark.parametrize(
    ("root", "month", "day"),
    [
        ("NIFTY", 7, 31),
        ("NIFTY", 9, 30),
        ("NIFTY", 12, 30),
        ("SENSEX", 7, 29),
        ("SENSEX", 12, 24),
        ("GOLD", 7, None),
    ],
)
def test_indias_monthly_expiries_of_2025(root, month, day):
    assert indian_monthly_expiry(root, 2025, month) == (day and dt.date(2025, month, day))


def test_an_adjusted_root_takes_no_spot_from_the_ordinary_stock():
    text = "Symbol,Qty,Mark,Spot\nABC1  250815P00003000,2,0.3,24\nABC   250815P00024000,2,2,24\n"
    assert legs(text, "status") == ["no spot: give --spot ABC1=PRICE", "ok"]


@pytest.mark.parametrize(
    "rest",
    [
        "\nStock,Call/Put,Expires,Strike,#\nXYZ,Put,2025-04-17,95,-5",
        f"\nContract,How many,Mark\n{CALL},-5,2.23",
        "OPT_XYZ_20250731_PE_9500,150,2",
        "ABC,,50",
        "XYZ 4/17/25 95 Put spread,2,1.10",
        "Margaret,100,239",
    ],
)
def test_what_may_be_a_position_is_never_lost_quietly(rest):
    text = f"Symbol,Qty,Price\nXYZ,100,100\n{rest}\n"
    assert legs(text, "kind") == ["stock"]
    assert f"line {len(text.splitlines())}" in warnings(text)


@pytest.mark.parametrize(
    "text",
    [
        "Symbol,Description,Qty,Price\nXYZ,XYZ INC,5,100\nABC,ABC Apr 17 50 put,-1,2.1",
        "Symbol,Expiry,Qty,Price\nXYZ,,5,100\nABC,2025-04-17,3,2.1",
        "Name,Product,Qty,LTP\nXYZ,Normal,5,100\nABC 25 AUG 860 PUT,Normal,-700,1.05",
    ],
)
def test_an_option_that_cannot_be_read_is_not_taken_for_stock(text):
    assert legs(text + "\n", "underlying") == ["XYZ"]
    assert "line 3" in warnings(text + "\n")


def test_shares_on_the_row_of_a_covered_call_are_not_lost_quietly():
    assert "may hold shares" in warnings(
        f"Symbol,Type,Shares,Contracts,Price\n{CALL},Covered Call,200,2,2.23\n"
    )


@pytest.mark.parametrize(
    "more", ["Status\n{},Closed early", "Open/Closed\n{},Closed", "Exit Date\n{},2025-03-03"]
)
def test_a_closed_position_is_not_held(more):
    text = f"{TYPED},{more.format(PUT_ROW.format('put'))}\nXYZ,stock,,,1,100,\n"
    assert (legs(text, "kind"), warnings(text)) == (["stock"], "")


def test_a_typed_option_on_a_futures_root():
    text = f"{TYPED}\nES,call,2025-03-21,5800,2,40\nZS,call,2025-03-21,200,2,4\n"
    assert legs(text, "multiplier") == [50, 100]


def test_a_table_that_starts_too_late_names_the_limit():
    with pytest.raises(Refusal, match="first 2,000 rows"):
        read("a remark\n" * 2100 + "Symbol,Qty\nXYZ,1\n")


@pytest.mark.parametrize(
    "text",
    [
        "Symbol,Quantity,Price,Value\nXYZ,5,100,500\nZ98765432,5,,500",
        "Symbol,Quantity,Price,Value\nXYZ,5,100,500\nRobin,5,,500",
        "Symbol,Type,Quantity,Price\nXYZ,stock,5,100\n9876-5432,stock,5,100",
        f"{TYPED}\nZ98765432,,,,,\n,call,2025-04-17,90,-5,1.32",
        f"Account,Robin\n{TYPED}\nRobin,,,,,\n,call,2025-04-17,90,-5,1.32",
        f"{TYPED}\n987654,,,,,\n,call,2025-04-17,90,-5,1.32",
        "Symbol,Qty,Price,Value\nROBIN,15,,1000\nXYZ,5,100,500\nABC,10,50,500",
        f"{TYPED}\nRobin,,,,,\n,call,2025-04-17,90,-5,1.32",
        "Name,Ticker,Quantity,Price\nRobin,XYZ,5,100\nRobin,,5,7",
        "Symbol,Robin Qty,Z98765432 Qty,Price\nXYZ,5,1,100",
        "Symbol,Qty,Price (Robin),Cost 98765432\nXYZ,5,100,90",
        "Symbol,Side,Qty,Price\nXYZ,Robin,5,100\nABC,Long,5,100\nRobin Hill,,x,1",
    ],
)
def test_no_name_or_account_is_shown(text):
    notes = Notes()
    try:
        said = repr(portfolio_of(f"{text}\n".encode(), Options(date=TODAY), notes))
    except Refusal as refusal:
        said = str(refusal)
    assert not re.search("(?i)robin|9876", said + "".join(notes))
