"""`bsxl chain`, as a user runs it."""

import csv
import io
import subprocess
import sys
from pathlib import Path

import pytest

from bsxl.cli import main
from examples import make_sample_chain as sample
from tests.support.market import CENT, FIXTURES, HEADER, PLAIN, ROW, stacked, true_vol

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "examples" / "sample_chain.csv"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder, on a path or on some text. Gives (status, stdout, stderr)."""
    monkeypatch.chdir(tmp_path)

    def run(source, *flags):
        if isinstance(source, str):
            Path("chain.csv").write_text(source, encoding="utf-8")
        status = main(["chain", "chain.csv" if isinstance(source, str) else str(source), *flags])
        return status, *capsys.readouterr()

    return run


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_a_time_in_utc_gives_its_day_and_a_warning(run):
    status, out, err = run(PLAIN, "--csv", "--rate", "4%", "--date", "2025-03-14 15:00 UTC")
    assert (status, table(out)[0]["date"]) == (0, "2025-03-14")
    assert "Warning: --date is in UTC" in err


def test_csv_has_a_row_an_option_and_the_assumptions_go_to_standard_error(run):
    status, out, err = run(FIXTURES / "side_by_side.csv", "--csv", "--rate", "4%", "--european")
    assert status == 0
    assert out.startswith("root,expiry,strike,kind,bid,ask,price,years,forward,iv,status,")
    assert out.splitlines()[1].startswith("XYZ,2025-04-17,1800,call,212.66,213.16,212.91,0.0931506849315,")
    rows = table(out)
    assert [float(r["iv"]) for r in rows] == pytest.approx(
        [true_vol(float(r["strike"])) for r in rows], abs=CENT
    )
    for assumption in ("mids", "Quote date 2025-03-14", "Rate 4.000%", "Spot 2000", "parity", "--european"):
        assert assumption in err


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (SAMPLE.read_text(), ()),
        (HEADER + stacked(ROW, only=1), ("--spot", "2,000.00", "--rate", "0.04", "--div-yield", "1%")),
        ("symbol,last\n" + stacked("{o.occ},{o.mid}"), ("--date", "2025-04-17 2:30 pm", "--rate", "4,5%")),
        (PLAIN.replace("XYZ", "=1+1"), ("--european",)),
        (PLAIN.replace("XYZ", "SPX"), ("--date", "2025-03-14 18:00", "--holidays", "NYSE")),
        ((FIXTURES / "bad_tick.csv").read_text(), ("--date", "2026-01-16", "--rate", "4%", "--european")),
    ],
    ids=[
        "sample",
        "calls alone",
        "last prices on expiry day",
        "a root like a formula",
        "times",
        "a bad tick",
    ],
)
def test_our_own_csv_reads_back_with_no_flags(run, text, flags):
    first = table(run(text, "--csv", *flags)[1])
    assert run(text, "-o", "out.csv", *flags)[0] == 0
    second = table(run(Path("out.csv"), "--csv")[1])
    assert len(first) > 10
    for column in ("root", "expiry", "strike", "kind", "years", "status"):
        assert [row[column] for row in second] == [row[column] for row in first]
    assert [float(r["iv"] or 0) for r in second] == pytest.approx(
        [float(r["iv"] or 0) for r in first], abs=1e-8
    )


def test_text_from_the_file_stays_text_in_the_csv(run):
    assert table(run(PLAIN.replace("XYZ", "=1+1"), "--csv")[1])[0]["root"] == "'=1+1"


def test_the_sample_is_what_its_script_writes_and_gives_back_its_rate(run):
    assert list(csv.reader(io.StringIO(SAMPLE.read_text()))) == sample.rows()
    rates = {float(row["rate"]) for row in table(run(SAMPLE, "--csv")[1])}
    assert list(rates) == pytest.approx([sample.RATE] * len(rates), abs=0.002)


@pytest.mark.parametrize(
    ("flags", "remedy"),
    [
        (("--rate", "5"), "write 5%"),
        (("--rate", "nan"), "--rate is 'nan'"),
        (("--rate", "500%"), "between"),
        (("--spot", "0"), "above zero"),
        (("--spot", "2,000"), "not one clear number"),
        (("--date", "03/04/2025"), "not one clear date"),
        (("--expiry", "soon"), "--expiry is 'soon'"),
        (("--close", "4"), "16:00"),
        (("--holidays", "NYSF"), "neither a file nor a market"),
        (("--dividends", "absent.csv"), "Could not read absent.csv"),
        (("-o", "out.txt"), "must end in .xlsx"),
        (("--csv", "-o", "out.xlsx"), "must end in .xlsx"),
        (("-o", "chain.csv", "--force"), "the chain itself"),
    ],
)
def test_a_bad_flag_is_refused_with_the_remedy(run, flags, remedy):
    status, out, err = run(PLAIN, *flags)
    assert (status, out) == (1, "")
    assert remedy in err
    assert [path.name for path in Path().iterdir()] == ["chain.csv"]


@pytest.mark.parametrize("path", ["absent.csv", "."])
def test_a_path_that_is_no_file_is_refused(run, path):
    assert "Could not read" in run(Path(path), "--csv")[2]


def test_a_workbook_is_replaced_only_with_force(run):
    Path("chain-smile.xlsx").write_text("mine")
    assert "--force" in run(PLAIN)[2]
    assert Path("chain-smile.xlsx").read_text() == "mine"
    assert run(PLAIN, "--force")[:2] == (0, "Wrote chain-smile.xlsx\n")
    assert Path("chain-smile.xlsx").read_bytes().startswith(b"PK")


def test_a_long_run_shows_progress_on_a_terminal_only(run, monkeypatch):
    monkeypatch.setattr("bsxl.cli.output.PATIENCE", 0)
    assert "\r" not in run(PLAIN, "--csv")[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "\rReading 36 quotes" in run(PLAIN, "--csv")[2]


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "bsxl", "chain", str(SAMPLE), "--csv"]
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        process.stdout.close()
        messages = process.stderr.read()
    assert process.returncode == 0
    assert messages.splitlines()[-1].endswith(".")
    assert "Error" not in messages
