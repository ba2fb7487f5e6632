"""The workbook that `bsxl chain` writes."""

import datetime as dt
import io
import math
import zipfile

import numpy as np
import openpyxl
import pytest
from scipy.stats import norm

from bsxl.desk.chain import chain_of
from bsxl.excel.calculate import Calculator
from bsxl.excel.write import to_xlsx
from bsxl.files import Refusal
from bsxl.read.chain.job import Job
from bsxl.read.source import rows_of
from bsxl.sheets.chain import book as chain_book
from bsxl.sheets.chain import plan
from tests.chains.test_forwards import FORWARDS, american_chain
from tests.support import market
from tests.support.market import FAR, HEADER, NEAR, PLAIN, RATE, ROW, SPOT, TODAY, read, stacked, true_vol
from tests.support.recalculated import Recalculated

ONE = HEADER + stacked(ROW, NEAR)
ODD_ROWS = "".join(
    f"2025-03-14 14:00,XYZ,{rest}\n"
    for rest in (
        *(
            f"{NEAR},1700,Call,5,4",
            f"{NEAR},1700,Put,0,1",
            f"{NEAR},1710,Call,1,2",
            f"{NEAR},1720,Put,3000,3001",
        ),
        *(f"{NEAR},1730,Put,2,", f"{NEAR},1740,Put,,", f"{NEAR},2300,Put,300,301", f"{NEAR},2310,Call,-1,x"),
        *("2025-03-13,2000,Call,1,2", "2025-03-14,2000,Call,2,2.1", "2025-03-14,2000,Put,2.2,2.3"),
        *("2025-03-14,2005,Call,0.5,0.6", "2025-05-16,2000,Call,90,91"),
    )
)
DISPUTED = "".join(f"2025-03-14,XYZ,{FAR},{k},{kind},5,5.1\n" for k in (1900, 2000, 2100) for kind in "CP")
CASES = {
    "rates from parity, and holidays": (PLAIN, {"rate": None, "holidays": "NYSE"}),
    "bad quotes, expiry day and no forward": (ONE + ODD_ROWS, {}),
    "calls alone": (HEADER + stacked(ROW, NEAR, only=1), {"spot": SPOT, "div_yield": 0.01}),
    "the file's forward": (
        "forward,symbol,last\n" + stacked("2005.6,{o.occ},{o.mid}", NEAR, only=-1),
        {"date": TODAY},
    ),
    "a disputed forward": (ONE + DISPUTED, {"spot": SPOT}),
    "too few strikes": (HEADER + "".join(stacked(ROW, NEAR).splitlines(keepends=True)[6:12]), {}),
    "cash dividends": (
        PLAIN,
        {"spot": SPOT, "american": True, "dividends": {"": [(dt.date(2025, 6, 20), 7.0)]}},
    ),
}


def written(text, **flags):
    job = Job(**{"rate": RATE} | flags)
    chain = chain_of(rows_of(text.encode()), job)
    return chain_book.build(chain, job.notes, "chain.csv"), chain


def workbook(text, **flags):
    return Recalculated(written(text, **flags)[0])


def stored(book, name):
    """A column's values as the file holds them."""
    sheet, key = name.split("!")
    area, value = book.sheets[sheet].keys[key], Calculator(book).value
    return [value(book.sheets[sheet], area.row + down, area.column) for down in range(area.rows)]


def of_each_quote(column, chain, key):
    calls, puts = (column(f"Quotes!{key.format(side)}") for side in ("call", "put"))
    found = [
        (calls if sign > 0 else puts)[row]
        for row, sign in zip(plan.strike_rows(chain), chain.quotes.sign, strict=True)
    ]
    return [value if isinstance(value, float) else math.nan for value in found]


def assert_agrees(book, chain):
    for key, values in (("{}_vol", chain.iv), ("fitted", chain.fitted_iv), ("{}_delta", chain.delta)):
        assert of_each_quote(book.column, chain, key) == pytest.approx(list(values), abs=1e-6, nan_ok=True), (
            key
        )


@pytest.mark.parametrize("case", CASES)
def test_formulas_stored_values_and_the_command_agree(case):
    book, chain = written(CASES[case][0], **CASES[case][1])
    book = Recalculated(book)
    book.assert_stored_values_hold()
    assert_agrees(book, chain)
    assert book["Summary!status"].startswith("OK")


def test_a_few_american_vols_are_live():
    text = HEADER + "".join(american_chain().splitlines(keepends=True)[9:13])  # two strikes
    book = workbook(text, american=True, spot=SPOT)
    book.assert_stored_values_hold()
    assert book["Expiries!state"] == "live"
    assert [book["Quotes!call_vol"], book["Quotes!put_vol"]] == pytest.approx([0.25, 0.25], abs=0.001)


def test_an_expirys_row_holds_the_true_figures():
    book = written(PLAIN)[0]
    assert stored(book, "Expiries!forward") == pytest.approx(FORWARDS, abs=0.01)
    near, far = map(true_vol, FORWARDS)
    assert stored(book, "Expiries!atm") == pytest.approx([near, far], abs=2e-4)
    between = math.sqrt((far**2 * 189 - near**2 * 34) / 155)
    assert stored(book, "Expiries!forward_vol") == pytest.approx([near, between], abs=3e-4)
    strikes, root = np.arange(1700, 2300, 0.01), math.sqrt(34 / 365)
    vols = 0.25 - 0.3 * np.log(strikes / SPOT)
    deltas = norm.cdf(np.log(FORWARDS[0] / strikes) / (vols * root) + vols * root / 2)
    call, put = (vols[np.argmin(abs(deltas - delta))] for delta in (0.25, 0.75))
    assert stored(book, "Expiries!reversal_25")[0] == pytest.approx(100 * (call - put), abs=0.03)
    assert stored(book, "Expiries!fly_25")[0] == pytest.approx(100 * ((call + put) / 2 - near), abs=0.03)
    assert stored(book, "Expiries!reversal_10")[1] == stored(book, "Expiries!variance")[1] == "few strikes"


@pytest.mark.parametrize("move", [0, 0.02])
def test_an_event_stands_out_and_a_weekend_does_not(move):
    """Flat smiles at 20% in trading time, with the event on the second Wednesday."""
    text = HEADER
    for trading_days, days in ((1, 3), (3, 5), (5, 7), (6, 10), (8, 12), (10, 14), (11, 17)):
        vol = math.sqrt((0.2**2 * trading_days / 252 + move**2 * (days >= 12)) / (days / 365))
        for strike in range(1960, 2050, 10):
            for sign in (1, -1):
                mid = market.black(sign, strike, days / 365, vol)
                text += ROW.format(o=market.Option(TODAY + dt.timedelta(days), strike, sign, mid)) + "\n"
    book = written(text, holidays="NYSE")[0]
    event = pytest.approx(move, abs=0.002) if move else ""
    assert stored(book, "Expiries!event") == ["", "", "", "", event, "", ""]
    assert stored(book, "Expiries!trading_atm")[:4] == pytest.approx([0.2] * 4, abs=5e-4)


def test_a_morning_settlement_ends_at_the_open():
    text = (market.FIXTURES / "spx_1dte.csv").read_text()
    book = written(text, date=dt.date(2026, 5, 14), time=dt.time(11))[0]
    assert stored(book, "Expiries!days") == pytest.approx([22.5 / 24, 29 / 24])
    assert stored(book, "Expiries!atm") == pytest.approx([0.15, 0.15], abs=0.001)


def test_a_quote_set_aside_shows_why_and_stays_out():
    book, chain = written((market.FIXTURES / "bad_tick.csv").read_text(), date=dt.date(2026, 1, 16))
    row = stored(book, "Quotes!strike").index(1080)
    assert stored(book, "Quotes!call_status")[row] == chain.status[chain.set_aside][0] != "ok"
    assert [stored(book, f"Quotes!{key}")[row] for key in ("call_vol", "smile", "pair")] == [""] * 3
    assert stored(book, "Quotes!fitted")[row] == pytest.approx(0.3, abs=0.002)


def test_any_strike_and_date_of_any_root():
    other = stacked(lambda o: ROW.format(o=o._replace(strike=o.strike * 2, mid=o.mid * 2)), FAR)
    book = workbook(PLAIN + other.replace("XYZ", "ABC"))
    book.enter({"Summary!any_strike": 1925, "Summary!any_date": 45730 + 100})
    forward = SPOT * math.exp((RATE - market.YIELD) * 100 / 365)
    near, far = (
        true_vol(1925 / forward * f) ** 2 * days for f, days in zip(FORWARDS, (34, 189), strict=True)
    )
    assert book["Summary!any_vol"] == pytest.approx(
        math.sqrt((near + (far - near) * 66 / 155) / 100), abs=3e-4
    )
    assert book["Summary!any_note"] == ""
    book.enter({"Summary!any_root": "ABC", "Summary!any_strike": 3850, "Summary!any_date": 45730 + 189})
    prices = [2 * market.black(sign, 1925, 189 / 365) for sign in (1, -1)]
    assert book.column("Summary!any_price") == pytest.approx(prices, abs=0.2)
    spread = market.black(1, 1924, 189 / 365) - market.black(1, 1926, 189 / 365)
    assert book["Summary!any_above"] == pytest.approx(spread / 2 * math.exp(RATE * 189 / 365), abs=0.003)
    assert "extrapolated" in book.enter({"Summary!any_date": 45730 + 300})["Summary!any_note"]
    assert "Pick a root" in book.enter({"Summary!any_root": "none"})["Summary!any_note"]
    assert not book.errors()


def test_a_changed_rate_or_quote_flows_through():
    book = workbook(PLAIN, rate=None)
    assert_agrees(book.enter({"Summary!rate": 0.05}), read(PLAIN, rate=0.05)[0])
    dearer = HEADER + stacked(lambda o: ROW.format(o=o._replace(mid=o.mid + 2 * (o.sign > 0))))
    book.enter({key: [p + 2 for p in book.column(key)] for key in ("Quotes!call_bid", "Quotes!call_ask")})
    assert book["Expiries!forward"] == pytest.approx(FORWARDS[0] + 2, abs=0.1)
    assert_agrees(book, read(dearer, rate=0.05)[0])


def test_stored_vols_say_when_an_edit_has_made_them_stale(monkeypatch):
    monkeypatch.setattr(plan, "BUDGET", 0)
    book, chain = written(ONE, spot=SPOT)
    book = Recalculated(book)
    book.assert_stored_values_hold()
    assert_agrees(book, chain)
    edits = {"Quotes!put_bid": 0.01, "Summary!rate": 1e-4, "Summary!now": 0.5, "Summary!spot": 0.01}
    for key, change in edits.items():
        before = book[key]
        assert (book["Expiries!state"], book["Summary!status"][:2]) == ("stored", "OK")
        book.enter({key: before + change})
        assert "stale" in book["Summary!status"]
        assert book["Expiries!atm"] == book["Quotes!call_status"] == "stale"
        assert book["Summary!any_vol"] == book["Quotes!put_rich"] == book["Quotes!put_edge"] == ""
        book.enter({key: before})
    assert "stale" in book.delete_rows("Quotes!strike", 1)["Summary!status"]


def test_rows_are_counted_or_the_check_is_red():
    book = workbook(PLAIN)
    assert book.delete_rows("Quotes!strike", 1).column("Expiries!used") == [8, 9]
    assert book.insert_rows("Quotes!strike", 1)["Summary!status"].startswith("OK")
    book.enter({"Quotes!strike": [1800, 1850]})
    assert "without their formulas" in book["Summary!status"]
    book.enter({"Quotes!strike": [1800, None], "Quotes!number": 1})  # as a sort would mix the expiries
    assert "sorted" in book["Summary!status"]
    assert book.enter({"Quotes!number": 0})["Summary!status"].startswith("OK")
    assert not book.delete_rows("Expiries!expiry", 1)["Summary!status"].startswith("OK")


def test_a_bad_input_is_named_and_gives_no_vol():
    book = workbook(ONE)
    for key, value, words in (
        ("Summary!rate", None, "interest rate"),
        ("Summary!rate", 4, "Interest rate"),
        ("Summary!now", None, "date"),
        ("Summary!spot", "n/a", "Spot"),
        ("Expiries!own_forward", "2000", "your own figures"),
        ("Expiries!expiry", 30, "must be a date"),
    ):
        before = book[key]
        assert words in book.enter({key: value})["Summary!status"]
        assert set(book.column("Quotes!call_vol")) == {""}
        assert not book.errors()
        book.enter({key: before or None})


def test_every_method_is_scored():
    book = written(PLAIN)[0]
    scores = dict(zip(stored(book, "Methods!price_method"), stored(book, "Methods!price_score"), strict=True))
    assert scores["BS_EXACT"] == scores["BS_FINE"] == 1 > scores["BS_HALF_DELTA"]
    assert "IV_QUICK" in stored(book, "Methods!vol_method")


@pytest.mark.parametrize("root", ["=1+1", "=QUOTES!A1", "{=1}", "<B>&"])
def test_text_from_the_file_stays_text(root):
    data = to_xlsx(written(ONE.replace("XYZ", root) + stacked(ROW, NEAR).replace("XYZ", "~"))[0])
    cells = [c for sheet in openpyxl.load_workbook(io.BytesIO(data)) for row in sheet.rows for c in row]
    assert {cell.data_type for cell in cells if cell.value == root} == {"s"}
    charts = zipfile.ZipFile(io.BytesIO(data))
    assert all(b"<c:strRef>" not in charts.read(name) for name in charts.namelist() if "charts/chart" in name)


@pytest.mark.parametrize(("limit", "most"), [("MOST_QUOTES", 35), ("MOST_EXPIRIES", 1), ("MOST_STRIKES", 8)])
def test_a_chain_too_large_for_a_workbook_is_sent_to_csv(monkeypatch, limit, most):
    monkeypatch.setattr(plan, limit, most)
    with pytest.raises(Refusal, match="--csv"):
        written(PLAIN)


def test_the_summary_is_not_ok_while_a_warning_stands():
    job = Job()
    job.warn("these vols are in doubt.")
    assert stored(chain_book.build(read(ONE)[0], job.notes, "chain.csv"), "Summary!status")[0].startswith(
        "Read the warn"
    )
