"""Each expiry's fitted smile, and the rows that Python is given."""

import csv
import datetime as dt
import io
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import bsxl
from bsxl.cli import main
from tests.support.market import (
    FAR,
    FIXTURES,
    HEADER,
    NEAR,
    PLAIN,
    ROW,
    SPOT,
    STRIKES,
    TODAY,
    YIELD,
    read,
    stacked,
    true_vol,
)

CLOSE_FIT = 1e-3  # a tenth of a vol point, about the spread at the money


def test_the_fit_rests_on_options_out_of_the_money_and_gives_every_row_a_vol():
    chain, _ = read(PLAIN)
    quotes = chain.quotes
    assert list(chain.in_fit) == list((quotes.strike > SPOT) == (quotes.sign > 0))
    assert list(chain.fitted_iv) == pytest.approx([true_vol(k) for k in quotes.strike], abs=CLOSE_FIT)
    for expiry in chain.expiries:
        assert bsxl.smile_vol(expiry.fit, 1975) == pytest.approx(true_vol(1975), abs=CLOSE_FIT)


def test_calls_alone_are_fitted_on_both_sides_of_the_money():
    chain, _ = read(HEADER + stacked(ROW, FAR, only=1), spot=SPOT, div_yield=YIELD)
    assert list(chain.fitted_iv) == pytest.approx([true_vol(k) for k in STRIKES], abs=CLOSE_FIT)


def test_a_bad_tick_stays_out_of_the_fit_and_is_told_its_fair_vol():
    chain, _ = read((FIXTURES / "bad_tick.csv").read_text(), date=dt.date(2026, 1, 16))
    assert (chain.set_aside.sum(), chain.in_fit.sum(), (chain.set_aside & chain.in_fit).sum()) == (1, 7, 0)
    assert chain.fitted_iv == pytest.approx(0.3, abs=CLOSE_FIT)


def test_an_expiry_with_no_fit_says_why_and_keeps_its_vols():
    few = stacked(lambda o: ROW.format(o=o) if abs(o.strike - SPOT) <= 50 else "", NEAR)
    chain, notes = read(HEADER + few + stacked(ROW, FAR))
    near, far = chain.expiries
    assert (near.fit, far.no_fit) == (None, "")
    assert f"XYZ {NEAR}: no smile is fitted. Too few quotes" in notes
    assert near.no_fit in notes
    assert np.isnan(chain.fitted_iv[near.rows]).all()
    assert set(chain.status) == {"ok"}


def test_python_gets_the_commands_rows(capsys):
    path = FIXTURES / "side_by_side.csv"
    assert main(["chain", str(path), "--csv", "--rate", "4%", "--holidays", "NYSE"]) == 0
    out, err = capsys.readouterr()
    rows = bsxl.read_chain(path, rate=0.04, date=None, holidays="NYSE")
    assert rows.notes == err.splitlines()
    assert (rows[0]["expiry"], rows[0]["date"]) == (NEAR, TODAY)
    table, printed = pd.DataFrame(rows), list(csv.DictReader(io.StringIO(out)))
    assert list(table) == list(printed[0])
    for name, column in table.items():
        texts = [row[name] for row in printed]
        if column.dtype == float:
            assert list(column) == pytest.approx(
                [float(text or "nan") for text in texts], rel=1e-11, nan_ok=True
            )
        else:
            assert list(map(str, column)) == texts


def test_python_is_warned_and_refused_as_the_command_is(tmp_path):
    path = tmp_path / "calls.csv"
    path.write_text(HEADER + stacked(ROW, NEAR, only=1))
    with pytest.warns(UserWarning, match="point to a spot"):
        bsxl.read_chain(path, spot=1850, rate="4%", div_yield=0, date=dt.datetime(2025, 3, 14, 15))
    with pytest.raises(ValueError, match="write 4%"):
        bsxl.read_chain(path, spot=SPOT, rate=4)
    with pytest.raises(ValueError, match="one of point, comma"):
        bsxl.read_chain(path, decimal=",")


def test_importing_bsxl_leaves_the_readers_for_later():
    code = "import sys, bsxl; print([m for m in ('bsxl.chains', 'holidays', 'openpyxl') if m in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
