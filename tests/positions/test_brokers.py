"""Every layout gives the same legs, and every row that is no leg is reported."""

import datetime as dt
import os
import random
import re

import pytest

from bsxl.files import Refusal
from tests.chains.test_fuzz import PIECES
from tests.chains.test_saving import WAYS, workbook
from tests.positions.brokers import DATED, FILES, OPTIONS, SPOTS, STOCKS, TODAY, TYPED, UNDATED, read

SAVED = {path.stem: path.read_text(encoding="utf-8") for path in sorted(FILES.iterdir())}
EVERY = DATED | UNDATED | SAVED
HEADER = TYPED.partition("\n")[0] + "\n"


def assert_the_book(portfolio):
    found = [
        (
            leg.underlying,
            leg.kind,
            leg.expiry,
            leg.strike,
            leg.quantity,
            leg.multiplier,
            round(leg.price, 9),
            round(leg.cost, 9),
        )
        for leg in portfolio.legs
        if leg.kind != "future"
    ]
    expected = [(h.underlying, *h[1:5], h.size, h.price, h.cost) for h in (*STOCKS, *OPTIONS)]
    assert len(found) == len(expected)
    assert set(found) == set(expected)
    assert {name: portfolio.markets[name].spot for name in SPOTS} == SPOTS
    assert {leg.status for leg in portfolio.legs} == {"ok"}
    assert portfolio.clock.date == TODAY


def legs(text, *fields, **flags):
    return [tuple(getattr(leg, field) for field in fields) for leg in read(text, date=TODAY, **flags).legs]


@pytest.mark.parametrize("name", EVERY)
def test_every_layout_gives_the_book_with_no_warning_and_no_account(name):
    dated = name in DATED or name == "thinkorswim"
    if not dated:
        with pytest.raises(Refusal, match="--date"):
            read(EVERY[name])
    portfolio = read(EVERY[name], date=None if dated else TODAY)
    assert_the_book(portfolio)
    assert not re.search("Warning|harmless=False|9876|Rainy|D-0000", repr(portfolio))


@pytest.mark.parametrize("way", sorted(set(WAYS) - {"twice over", "decimal commas"}))
def test_an_export_however_it_is_saved(way):
    assert_the_book(read(WAYS[way](SAVED["ibkr_tws"]), date=TODAY))


@pytest.mark.parametrize("name", ["thinkorswim", "ibkr_tws"])
def test_a_future_counts_once_with_its_multiplier(name):
    found = legs(SAVED[name], "kind", "underlying", "quantity", "multiplier", "price", "cost")
    assert [leg[1:] for leg in found if leg[0] == "future"] == [("MES", 1, 5, 5008, 5010)]


def test_a_row_of_no_quantity_gives_the_spot():
    assert read(SAVED["thinkorswim"], spot={}).markets["SPX"].spot == 5000


def test_every_row_under_the_header_is_a_leg_or_is_reported():
    portfolio = read(SAVED["fidelity"], date=TODAY)
    lines = [leg.line for leg in portfolio.legs] + [int(row.where.split()[1]) for row in portfolio.skipped]
    assert sorted(lines) == list(range(2, 14))
    assert ("line 4", "cash or a money fund", True) in portfolio.skipped


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("XYZ,call,,100,1,2,2", "no full date"),
        ("XYZ,call,2025-04-17,,1,2,2", "cannot be read"),
        ("XYZ,,2025-04-17,100,1,2,2", "neither a call nor a put"),
        ("XYZ,call,2025-04-17,100,,2,2", "no quantity"),
        ("XYZ,stock,,,lots,2,2", "quantity cannot be read"),
        ("XYZ,stock,,,1,000,100,96", "more cells"),
        ("XYZ250417C00105000,put,,,1,2,2", "different options"),
        ("XYZ250417C00105000,call,2025-04-17,110,1,2,2", "different options"),
        ("XYZ APR 105 CALL,,,,1,2,2", "cannot be read"),
        ("XYZ,spread,2025-04-17,95/90,1,2,2", "a row for each leg"),
        ("EW3J5 P4800,put,2025-04-17,4800,1,2,2", "no ticker"),
        ("Some Company Inc,,,,7,2,2", "no ticker"),
    ],
)
def test_a_bad_row_is_a_warning_and_spoils_no_other(row, reason):
    portfolio = read(f"{TYPED}{row}\n", date=TODAY)
    assert_the_book(portfolio)
    assert re.search(f"Warning: skipped 1 row .line 10.*{reason}", "\n".join(portfolio.notes))


def test_a_stock_listed_twice_counts_twice():
    text = "Symbol,Quantity,Last Price,Type\nXYZ,100,50,Cash\nXYZ,100,50,Margin\nUSD,10,61.5,Cash\n"
    assert legs(text, "underlying", "quantity") == [("XYZ", 100), ("XYZ", 100), ("USD", 10)]


def test_a_row_that_may_be_the_total_of_its_lots_is_in_doubt():
    portfolio = read("Symbol,Quantity,Price\nXYZ,200,50\nXYZ,150,50\nXYZ,50,50\n")
    assert [leg.status for leg in portfolio.legs] == ["may be the total of the rows below it", "ok", "ok"]
    assert "(line 2)" in portfolio.notes.warnings[0]


def test_a_name_written_once_serves_the_options_below_it():
    text = HEADER + "BRK.B,stock,,,1,500,\n,put,2025-04-17,480,1,5,\nBRKB250417C00520000,,,,1,5,\n"
    assert legs(text, "underlying", "status") == [("BRK.B", "ok")] * 3


def test_futures_keep_apart_by_month_and_from_a_stock_of_their_name():
    text = "Symbol,Qty,Mark\nCL,10,90\n/CLJ5,1,67\n/CLZ5,-1,64\n./CLZ5 LOZ5 251117P60,2,3.5\n/QQH5,1,7\n"
    assert legs(text, "underlying", "kind", "multiplier", "status") == [
        ("CL", "stock", 1, "ok"),
        ("/CL APR", "future", 1000, "ok"),
        ("/CL DEC", "future", 1000, "ok"),
        ("/CL DEC", "put", 1000, "ok"),
        ("QQ", "future", None, "no multiplier"),
    ]


def test_a_group_names_the_company_and_the_options_below_it():
    text = (
        "Instrument,Qty,Days,Mark,P/L Open\nF,,,,$5\nFORD,+10,,9.9,$4\n100 17 APR 25 10 PUT,-1,41,.45,$1\n"
        '/ES,,,,$5\n"E-mini S&P 500 (MAR 25)",0,14,5770,\n1/50 MAR 25 (Wk2) /EW2H25 5500 PUT,-1,7,9,$5\n'
    )
    assert legs(text, "underlying", "expiry", "multiplier", "status") == [
        ("F", None, 1, "ok"),
        ("F", dt.date(2025, 4, 17), 100, "ok"),
        ("ES", dt.date(2025, 3, 14), 50, "ok"),
    ]


def test_options_under_a_name_that_cannot_be_read_do_not_join_the_group_above():
    text = "Instrument,Qty,Mark\nXYZ,100,50\n???,,\n100 17 APR 25 10 PUT,-1,.45\nTotal,99,50.45\n"
    assert legs(text, "underlying", "kind") == [("XYZ", "stock")]


def test_a_row_with_no_ticker_and_another_price_is_no_repeat():
    portfolio = read("Symbol,Qty,Mark\nXYZ,100,50\nSome Company Inc,100,7\n")
    assert [(row.where, row.harmless) for row in portfolio.skipped] == [("line 3", False)]


@pytest.mark.parametrize(
    "symbol",
    [
        "XYZ20250417C00105000",
        "XYZ $105 17 Apr 25 (W) Call 100",
        "CALL XYZ 04/17/25 105",
        "XYZ (XYZ7) Apr17'25 105 CALL",
        "XYZ25417105CE",
    ],
)
def test_other_spellings_of_an_option(symbol):
    found = legs(f"Symbol,Qty,Mark\nABC,1,50\n{symbol},1,2\n", "underlying", "kind", "expiry", "strike")
    assert found[1] == ("XYZ", "call", dt.date(2025, 4, 17), 105)


def test_fractions_of_a_point():
    text = (
        "Symbol,Qty,Mark\n/ZNM5,1,110'165\nZBM25,1,117-08+\n./ZNM5 OZNK5 250425C111,-1,1''05\n"
        "./ZCK5 OZCK5 250425C470,1,14'4\n./MESM5EX3J5 250417P4800,1,1'030.25\n"
    )
    assert legs(text, "underlying", "multiplier", "price") == [
        ("ZN", 1000, 110 + 16.5 / 32),
        ("ZB", 1000, 117 + 8.5 / 32),
        ("ZN", 1000, 1 + 5 / 64),
        ("ZC", 50, 14.5),
        ("MES", 5, 1030.25),
    ]


def test_an_option_on_a_future_is_named_across_columns():
    text = "Symbol,Exp,Strike,Type,Qty,Mark\n/ESH25 1/50 13 MAR 25 (Thursday) (Wk2),/E2DH25,5050,CALL,-1,22\n"
    assert legs(text, "underlying", "expiry", "multiplier") == [("ES", dt.date(2025, 3, 13), 50)]
    text = "symbol,localSymbol,secType,expiry,strike,right,position\nXYZ,XYZ,STK,,,,1\n"
    assert legs(text + "ES,EW3J5 P4800,FOP,20250417,4800,P,1\n", "underlying") == [("XYZ",), ("ES",)]


def test_a_ticker_that_sums_up_its_group_is_not_counted_again():
    text = (
        "Instrument,Qty,Trade Price,Mark,Net Liq\nF,+10,12,9.9,$99\nFORD,+10,12,9.9,$99\nXYZ,+200,,,$6000\n"
        "XYZ INC,+200,96,100,$20000\nSPX,,,,$5\n100 21 MAR 25 [AM] 4900 PUT,-1,25,20,($2000)\n"
    )
    assert legs(text, "underlying", "quantity", "price") == [
        ("F", 10, 9.9),
        ("XYZ", 200, 100),
        ("SPX", -1, 20),
    ]


def test_a_statement_keeps_its_sections_beside_empty_columns():
    assert_the_book(read(WAYS["empty columns"](DATED["interactive brokers statement"])))


def test_quotes_show_whether_a_mark_is_for_the_whole_position():
    text = "Symbol,Qty,Mark,Bid,Ask\nXYZ250417C00150000,-2,{},0.03,0.05\n"
    assert legs(text.format(-8), "price") == [(0.04,)]
    assert legs(text.format(1) + "XYZ,200,100,,\n", "price") == [(1,), (100,)]


def test_the_value_of_a_group_does_not_make_its_stock_short():
    assert legs("Symbol,Qty,Mark,Net Liq\nXYZ,10,100,-2500\n", "quantity") == [(10,)]


def test_contracts_that_are_not_for_100():
    header, row = "Instrument,Qty.,Avg.,LTP,P&L\n", "NIFTY2531322000PE,-750,60,41,"
    assert legs(f"{header}{row}14250\n", "multiplier") == [(1,)]
    assert legs(f"{header}{row}\n", "multiplier") == [(None,)]
    assert legs("Symbol,Qty,Last,Value\nFDAXH5,1,23000,575000\n", "status") == [
        ("does not match the file's value",)
    ]


def test_a_price_in_coin_becomes_money():
    text = "instrument_name,size,mark_price,index_price\nBTC-28MAR25-90000-C,-1.5,0.03125,86000\n"
    assert legs(text, "multiplier", "price") == [(1, 2687.5)]


def test_a_journal_of_written_and_closed_options():
    text = "Symbol,Type,Side,Qty,Strike,Expiry,Status\n" + "".join(
        f"XYZ,{words},2,95,2025-04-17,{status}\n"
        for words, status in (("Put,Write", "Open"), ("Covered Call,", ""), ("Put,Buy", "Closed"))
    )
    assert legs(text, "kind", "quantity") == [("put", -2), ("call", -2)]


def test_a_missing_rate_shows_beside_each_option():
    statuses = {(leg.is_option, leg.status) for leg in read(TYPED, date=TODAY, rate=None).legs}
    assert statuses == {(False, "ok"), (True, "no rate: give --rate")}


def test_costs_for_one_contract():
    text = "symbol,secType,multiplier,position,avgCost,marketPrice\nESH5,FUT,50,2,288000,5770\n"
    assert legs(text + "XYZ250417C00105000,OPT,100,3,245,2.23\n", "cost") == [(5760,), (2.45,)]


def test_a_strike_that_looks_like_a_year():
    text = "Symbol,Qty,Mark\nRUT 17APR25 2000 P,1,30\nRUT,,\n100 17 APR 25 2050 PUT,1,50\n"
    assert legs(text, "expiry", "strike") == [(dt.date(2025, 4, 17), 2000), (dt.date(2025, 4, 17), 2050)]


def test_a_value_shows_the_multiplier_of_a_mini_but_not_of_an_ordinary_root():
    text = "Symbol,Qty,Last,Value\nXYZ7250417C00105000,2,2.00,40\nXYZ250417C00110000,1,2.00,20\n"
    assert legs(text, "multiplier", "doubt") == [(10, ""), (100, "does not match the file's value")]


def test_a_nearly_worthless_option_keeps_its_cost():
    assert legs("Symbol,Qty,Mark,Cost\nXYZ250417C00150000,1,0.05,5.00\n", "cost") == [(5,)]


def test_the_column_flag_reads_other_headings():
    text = TYPED.replace("Qty,Price", "N,Now")
    with pytest.raises(Refusal, match="--column quantity=HEADING"):
        read(text, date=TODAY)
    assert_the_book(read(text, date=TODAY, columns=["quantity=N", "price=6"]))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Activity Date,Instrument,Trans Code,Quantity,Price\n3/7/2025,XYZ,Buy,5,100\n", "These are trades"),
        ("Expiry,Strike,Type,Bid,Ask\n2025-04-17,100,C,1,2\n", "bsxl chain"),
        ("Symbol,Quantity,Price\nSPAXX**,5000,1\n", "every row is skipped"),
        ("As of 3/4/2025\nSymbol,Qty,Mark\nXYZ250417C00105000,1,2\n", "--date-order"),
        ("Symbol,Qty\n" + "XYZ,1\n" * 50_001, "50,000 rows"),
    ],
    ids=range(5),
)
def test_what_holds_no_positions_is_refused_by_name(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


def test_no_account_is_named_by_a_sheet_or_a_skipped_row():
    rows = [["Account Name", "Symbol", "Qty"], ["Rainy Day", "XYZ", 1], ["Rainy Day", "Sum of Rainy Day", 7]]
    assert "Rainy" not in repr(read(workbook(**{"Rainy Day": rows})))


def test_a_damaged_export_ends_in_a_result_or_a_message():
    rounds, results = int(os.environ.get("BSXL_FUZZ", "80")), 0
    for seed in range(rounds):
        dice = random.Random(seed)
        parts = re.split(r"([,;\n])", dice.choice(list(EVERY.values())))
        for _ in range(dice.randint(1, 8)):
            i, piece = dice.randrange(len(parts)), dice.choice([*PIECES, *parts])
            parts = [piece if j == i or (seed % 3 == 0 and p == parts[i]) else p for j, p in enumerate(parts)]
        try:
            portfolio = read("".join(parts), date=dice.choice([TODAY, None]))
        except Refusal:
            continue
        results += 1
        assert all(leg.greeks for leg in portfolio.legs if leg.status == "ok"), seed
    assert rounds / 10 < results < rounds
