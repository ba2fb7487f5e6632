"""Exchanges' daily files and terse databases. Prices are Black's, on a forward of 100 with no rate."""

import pytest

import bsxl
from bsxl.cli import main
from tests.support import exact

YEARS = 73 / 365  # from 2025-03-07 to 2025-05-19
STRIKES = range(86, 116, 2)


def price(strike, sign, vol):
    return f"{float(exact.black_scholes(100, strike, YEARS, 0, vol, sign, 0)):.4f}"


def vols(tmp_path, header, row, **flags):
    lines = [header, *(row(strike, sign) for sign in (1, -1) for strike in STRIKES)]
    (file := tmp_path / "chain.csv").write_text("\n".join([*lines, ""]), encoding="utf-8")
    rows = bsxl.read_chain(file, rate=0, **flags)
    return {(row["strike"], row["kind"]): row["iv"] for row in rows if row["status"] == "ok"}


@pytest.mark.parametrize("traded", [(90, 94, 100, 106, 110), (100,)])
@pytest.mark.parametrize("model_vol", [0.2, 0.3])
def test_a_days_trades_beat_model_prices_that_disagree_with_them(tmp_path, traded, model_vol):
    def row(strike, sign):
        settled = price(strike, sign, 0.3 if strike in traded else model_vol)
        kind = "CE" if sign > 0 else "PE"
        return f"19-May-2025,{strike},{kind},{settled},{40 * (strike in traded)},07-MAR-2025"

    found = vols(tmp_path, "EXPIRY_DT,STRIKE_PR,OPTION_TYP,SETTLE_PR,CONTRACTS,TIMESTAMP", row)
    assert {strike for strike, _ in found} == set(STRIKES if model_vol == 0.3 else traded)
    assert list(found.values()) == pytest.approx([0.3] * len(found), abs=1e-3)


def test_abbreviated_headings_and_kinds_of_1_and_minus_1(tmp_path):
    def row(strike, sign):
        return f"{price(strike, sign, 0.3)},100,{strike},{sign},2025-05-19,2025-06-20,2025-03-07"

    found = vols(tmp_path, "opt_price,fut_price,strike,call_put,opt_exp,fut_exp,rec_date", row)
    assert list(found.values()) == pytest.approx([0.3] * 2 * len(STRIKES), abs=1e-3)


def test_names_with_only_a_month_take_their_day_from_the_flag(tmp_path):
    def row(strike, sign):
        name = f"20250307,지수200 {'C' if sign > 0 else 'P'}"
        may, june = price(strike, sign, 0.3), price(strike, sign, 0.5)
        return f"{name} 202505 {strike}.0,{may}\n{name} 202506 {strike}.5,{june}"

    found = vols(tmp_path, "Date,Name,Close", row, expiry="2025-05-19")
    assert list(found.values()) == pytest.approx([0.3] * 2 * len(STRIKES), abs=1e-3)


def test_a_workbooks_limit_is_checked_before_any_quote_is_priced(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("bsxl.desk.chain.analyse", None)
    rows = "".join(f"2025-03-07,2025-05-19,C,{strike},1\n" for strike in range(1, 2002))
    (file := tmp_path / "chain.csv").write_text(f"date,expiry,type,strike,price\n{rows}")
    assert main(["chain", str(file), "--spot", "100", "--rate", "0", "-o", str(tmp_path / "a.xlsx")]) == 1
    assert "up to 2,000 strikes" in capsys.readouterr().err
