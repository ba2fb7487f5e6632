"""Files whose headings mislead, whose facts are in titles or whose prices are mixed, and the flags for them.

The files in tests/data are made up, in the manner of their vendors. Their answers are from mpmath.
"""

import datetime as dt
import re

import numpy as np
import pytest

from bsxl.read.chain.columns import roles_of
from tests.chains.test_saving import workbook
from tests.support.market import (
    FIXTURES,
    HEADER,
    NEAR,
    PLAIN,
    ROW,
    TODAY,
    assert_true_vols,
    options,
    paired,
    read,
    refusal,
    stacked,
)

day = dt.date.fromisoformat
BODY = stacked(ROW)


def saved(name):
    return (FIXTURES / name).read_bytes()


def cells(text):
    return [line.split(",") for line in text.splitlines()]


@pytest.mark.parametrize(
    ("name", "flags", "roots", "expiry", "strike", "forward", "vol"),
    [
        ("bloomberg_omon.xlsx", {"rate": None}, ["9901"], "2025-03-28", 200, 200.4611, 0.300179),
        ("bloomberg_omon_two_stocks.xlsx", {"rate": None},
         ["9902", "9901"], "2025-03-28", 80, 80.1804, 0.199895),
        ("wind_list.xlsx", {"rate": 0.015},
         ["000300.SH", "510500.SH"], "2025-04-18", 4000, 4008.0138, 0.179995),
        ("optionmetrics_labels.xlsx", {"date": day("2025-03-06"), "div_yield": 0.015},
         ["WRDS"], "2025-04-04", 5000, 5009.9414, 0.160002),
    ],
)  # fmt: skip
def test_workbooks_from_terminals(name, flags, roots, expiry, strike, forward, vol):
    chain, notes = read(saved(name), **flags)
    assert set(chain.quotes.root) == set(roots)
    (found,) = (e for e in chain.expiries if (e.root, e.date) == (roots[0], day(expiry)))
    # The answers rest on one strike and our forward on five, whose prices are rounded to a tick.
    assert found.forward == pytest.approx(forward, rel=1e-4)
    assert chain.iv[found.rows][found.strip.strike == strike].mean() == pytest.approx(vol, abs=1e-5)
    assert set(chain.status) == {"ok"}
    assert "Warning" not in notes


def test_another_sheet_is_skipped_by_name_and_lends_no_date():
    assert "Skipped 1 sheet with no option quotes: 'Stock Price'" in read(saved("bloomberg_omon.xlsx"))[1]
    history = [["Date", "Close"]] + [[TODAY - dt.timedelta(2500 - i), 5.5] for i in range(2500)]
    undated = cells("symbol,bid,ask\n" + stacked("{o.occ},{o.bid},{o.ask}"))
    assert "--date" in refusal(workbook(History=history, Chain=undated))
    assert_true_vols(read(workbook(Cover=[["As of", TODAY]], Chain=undated))[0])
    counted = cells("symbol,dte,bid,ask\n" + stacked("{o.occ},{o.days},{o.bid},{o.ask}"))
    assert_true_vols(read(workbook(Notes=[["Updated", "2021-12-11"]], Chain=counted))[0])


def test_sheets_that_would_mix_take_their_names_as_roots():
    rows = cells("expiry,strike,type,last\n" + stacked("{o.expiry},{o.strike},{o.word},{o.mid}"))
    chain, _ = read(workbook(**{"700 HK": rows, "5 HK": rows}), date=TODAY)
    assert set(chain.quotes.root) == {"700 HK", "5 HK"}


def test_the_sheet_flag_reads_one_sheet_alone():
    stale = cells(HEADER + stacked(lambda o: ROW.format(o=o._replace(mid=o.mid + 1))))
    data = workbook(Old=stale, New=cells(PLAIN))
    assert "of sheet 'Old' and line 2 of sheet 'New'" in refusal(data)
    assert_true_vols(read(data, sheet="new")[0])
    assert "a number from 1 to 3" in refusal(data, sheet="Newer")


@pytest.mark.parametrize(
    "heading",
    ["Bid of the underlying stock", "Size of the best bid", "Bid at the open", "Date of the last trade"],
)
def test_a_sentence_about_something_else_means_nothing(heading):
    assert not roles_of(heading)


def test_messages_name_the_sheet_and_the_line():
    assert "(line 38 of sheet 'Mine')" in read(workbook(Mine=cells(PLAIN + "Delayed")))[1]
    twice = cells(PLAIN.replace("root", "bid").replace("XYZ", "7"))
    assert "On line 1 of sheet 'Mine', columns 2" in refusal(workbook(Mine=twice))


@pytest.mark.parametrize(
    "text",
    [
        "The Date of this Price,Ticker Symbol,Expiration Date of the Option,Strike Price of the Option "
        "Times 1000,"
        '"C=Call, P=Put",Highest Closing Bid Across All Exchanges,Lowest Closing Ask Across All Exchanges\n'
        + stacked("20250314,XYZ,{o.expiry:%Y%m%d},{o.strike}000,{o.letter},{o.bid},{o.ask}"),
        "date,expiry,maturity,strike,type,bid,ask\n"
        + stacked("2025-03-14,{o.days},{o.expiry},{o.strike},{o.word},{o.bid},{o.ask}"),
        "date,listed,end_date,strike,what,bid,ask\n"
        + stacked("2025-03-14,2025-01-02,{o.expiry},{o.strike},{o.letter},{o.bid},{o.ask}"),
        "date,bid,expiry,strike,type,bid,ask\n" + BODY,
        "Date on which the quote was observed,Name,Date on which the option expires,Strike price in US "
        "dollars,"
        "Is it a call or a put?,Best bid price at the close,Best offer price at the close\n" + BODY,
        "date,root,days,strike,type,bid,ask\n" + BODY,
        "date,expiry,strike,type,Close,Premium\n"
        + stacked("2025-03-14,{o.expiry},{o.strike},{o.word},2000,{o.mid}"),
        "date,expiry,strike,type,Last,LTP\n"
        + stacked("2025-03-14,{o.expiry},{o.strike},{o.word},3/13/2025,{o.mid}"),
        "date,expiry,strike,type,Current Price,Premium\n"
        + stacked("2025-03-14,{o.expiry},{o.strike},{o.word},2000,{o.mid}"),
    ],
    ids=[
        "sentences",
        "days as expiry",
        "unknown headings",
        "names as bids",
        "other sentences",
        "expiries as days",
        "spot as close",
        "dates as last",
        "spot as price",
    ],
)
def test_values_decide_where_headings_mislead(text):
    assert_true_vols(read(text)[0])


@pytest.mark.parametrize("width", [14, 15, 16, 17])
def test_tickers_cut_to_a_width_give_their_root_and_not_their_strike(width):
    def row(o):
        ticker = f"XYZ {o.expiry:%m/%d/%y} {o.letter}{o.strike}"
        return f"{ticker[:width]},{o.expiry},{o.strike},{o.letter},{o.mid}"

    rows = stacked(row)
    chain, _ = read("Ticker,Expiry,Strike,Type,Last\n" + rows, date=TODAY)
    assert_true_vols(chain)
    assert set(chain.quotes.root) == {"XYZ"}


def test_the_day_of_a_last_trade_is_not_taken_for_the_expiry():
    row = "2025-03-14,2025-03-1{o.letter},{o.strike},{o.letter},{o.mid}"
    text = "date,last_trade_date,strike,type,last\n" + stacked(row, NEAR).replace("1C", "3").replace(
        "1P", "4"
    )
    assert "--expiry" in refusal(text)


@pytest.mark.parametrize(("rate", "used"), [("R 4.00", True), ("r = 4%", True), ("R 0.04", False)])
def test_a_rate_beside_an_expiry_is_used_if_its_unit_is_clear(rate, used):
    text = f"17-Apr-25 (34d); {rate}; Fwd 2005.597\nStrike,Type,Last\n"
    text += stacked("{o.strike},{o.word},{o.mid}", NEAR, only=1)
    if used:
        (expiry,) = read(text, rate=None)[0].expiries
        assert (expiry.rate, expiry.forward) == (0.04, 2005.597)
    else:
        assert "--rate" in refusal(text, rate=None)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("date,root,T,X1,type,B,A\n" + BODY, ["expiry=t", "strike=X1", "bid=B", "ask=A"]),
        ("d;r;e;s;t;b;a\n" + BODY.replace(",", ";"), ["date=1", "expiry=3", "strike=4", "bid=6", "ask=7"]),
        (BODY, ["date=1", "expiry=3", "strike=4", "kind=5", "bid=6", "ask=7"]),
        ("date,root,expiry,strike,type,ask,bid\n" + BODY, ["bid=ask", "ask=bid"]),
        (PLAIN.replace("root", "bid").replace("XYZ", "7"), ["bid=6"]),
        (PLAIN.replace("root", "spot").replace("XYZ", "7"), ["spot=none"]),
        ("date,expiry,strike,L,R\n" + paired("2025-03-14,{c.expiry},{c.strike},{p.mid},{c.mid}"),
         ["put-price=L", "call-price=R"]),
        ("date,expiry,fair,strike,fair\n" + paired("2025-03-14,{c.expiry},{c.mid},{c.strike},{p.mid}"),
         ["price=fair"]),
        (HEADER.strip() + ",fair\n" + stacked("2025-03-14,XYZ,{o.expiry},{o.strike},{o.word},1,2,{o.mid}"),
         ["price=Fair"]),
    ],
    ids=range(9),
)  # fmt: skip
def test_the_column_flag_reads_what_headings_do_not_explain(text, columns):
    assert_true_vols(read(text, columns=columns)[0])


def test_a_refusal_shows_the_flag_to_type():
    message = refusal("date,root,expiry,X1,type,B,A\n" + BODY)
    assert "line 1: 'date', 'root', 'expiry', 'X1'" in message
    assert "--column strike=HEADING --column bid=HEADING --column ask=HEADING" in message
    assert "names no column. The headings are 'date'" in refusal(PLAIN, columns=["spot=S"])
    assert "--expiry" in refusal(PLAIN, columns=["expiry=none"])
    assert "ROLE=HEADING, with one of: strike" in refusal(PLAIN, columns=["stryke=K"])


@pytest.mark.parametrize(("price", "heading"), [("last", "Last"), ("mark", "Mark"), ("settle", "Settlement")])
def test_the_price_flag_passes_over_stale_bids(price, heading):
    text = f"symbol,bid,ask,{heading}\n" + stacked(lambda o: f"{o.occ},{o.bid * 0.9:.2f},{o.ask},{o.mid}")
    assert_true_vols(read(text, date=TODAY, price=price)[0])
    assert "--column price=HEADING" in refusal(PLAIN, price=price)


@pytest.mark.parametrize("mark", [r"\1s", r"c\1"])
def test_settlements_and_trades_are_never_mixed(mark):
    text = re.sub(r"([\d.]+)s,", mark + ",", saved("old_settlements.csv").decode())
    flags = {"date": day("2026-01-16"), "expiry": day("2026-03-30"), "rate": 0.02}
    chain, notes = read(text, **flags)
    assert chain.expiries[0].forward == pytest.approx(985, abs=0.01)
    assert list(chain.iv[chain.status == "ok"]) == pytest.approx([0.24] * 13, abs=1e-4)
    assert (chain.status == "old settlement").sum() == 21
    assert "--price settle" in notes
    settled, _ = read(text, price="settle", **flags)
    assert np.array_equal(settled.status == "ok", chain.status != "ok")


def test_a_price_cut_short_gets_no_vol():
    chain, notes = read(saved("cut_short.csv"), date=day("2026-01-16"))
    assert list(chain.status[chain.quotes.line == 17]) == ["cut short: the file ends here"]
    assert list(chain.iv[chain.quotes.line != 17]) == pytest.approx([0.3] * 15, abs=1e-4)
    assert "line 17" in notes


@pytest.mark.full
@pytest.mark.parametrize("last", ["{o.strike}", "{o.expiry}", "{o.mid:.2f}"])
def test_a_file_cut_anywhere_in_its_last_line_gives_no_wrong_quote(last):
    fields = {"{o.strike}": "strike", "{o.expiry}": "expiry", "{o.word}": "type", "{o.mid:.2f}": "last"}
    order = sorted(fields, key=lambda field: field == last)
    text = ",".join(map(fields.get, order)) + "\n" + stacked(",".join(order))
    truth = {(o.expiry.toordinal(), o.strike, o.sign, o.mid) for o in options()}
    for lost in range(1, len(text.splitlines()[-1]) + 1):
        quotes = read(text[:-lost], date=TODAY)[0].quotes
        quotes = quotes.take(quotes.price > 0)
        assert set(zip(quotes.expiry, quotes.strike, quotes.sign, quotes.price, strict=True)) <= truth
        assert len(quotes) == 35 + (lost == 1)


def test_puts_with_only_last_prices_count_with_a_warning():
    rows = stacked(lambda o: f"{o.occ},{o.mid}," + (f"{o.bid},{o.ask}" if o.sign > 0 else ","))
    chain, notes = read("symbol,last,bid,ask\n" + rows, date=TODAY)
    assert_true_vols(chain)
    assert "Warning: 18 quotes, from line 3, have no bids and asks" in notes


@pytest.mark.parametrize(
    "path", sorted((FIXTURES.parent / "positions").iterdir()), ids=lambda path: path.stem
)
def test_positions_are_named_as_such(path):
    assert "These are positions, not a chain" in refusal(path.read_bytes())


def test_a_chain_with_a_column_for_positions_is_still_a_chain():
    rows = stacked(lambda o: ROW.format(o=o) + (",-2,150" if o.strike == 2000 else ",,"))
    assert_true_vols(read(HEADER.strip() + ",Position,P&L\n" + rows)[0])
