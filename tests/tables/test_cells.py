"""Numbers, dates and symbols, one cell at a time."""

import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bsxl.read.dates import find_date, read_date
from bsxl.read.numbers import read_number
from bsxl.read.symbols import read_symbol
from bsxl.read.zones import local_moment


@pytest.mark.parametrize(
    ("text", "value"),
    {
        ".01": 0.01, "1,11,423": 111423, "23,800.00": 23800, "1.234,5": 1234.5, "1\u202f234,5": 1234.5,
        "1'234.5": 1234.5, "0,125": 0.125, "$ 1,234.50": 1234.5, "1,03 €": 1.03, "(3.2)": -3.2, "−3": -3,
        "3.2-": -3.2, "5E-05": 5e-5, "1.234E+03": 1234, "１２.５": 12.5, "12.25s": 12.25,
        "1,234,567": 1234567,
    }.items(),
)  # fmt: skip
def test_a_clear_number_has_one_value_under_either_mark(text, value):
    assert read_number(text).value("point") == read_number(text).value("comma") == value


@pytest.mark.parametrize(
    "text", ["1.2K", "12'4", "1-16", "1 1/2", "1.2.3", "5%", "inf", "1e999", "1_0", "91 x 5"]
)
def test_what_only_resembles_a_number_is_none(text):
    assert read_number(text) is None


def test_three_digits_after_a_mark_keep_both_readings():
    assert read_number("1,234") == (1234, 1.234)
    assert read_number("1.234") == (1.234, 1234)


@settings(derandomize=True, deadline=None)
@given(st.integers(0, 10**11), st.sampled_from([",.", ".,", " ,", "'."]))
def test_any_amount_survives_any_grouping(cents, marks):
    assert read_number(f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))).value() == cents / 100


@settings(derandomize=True, deadline=None)
@given(
    st.dates(dt.date(1990, 1, 1), dt.date(2069, 1, 1)),
    st.sampled_from(["%F", "%d%b%y", "%d %b %y", "%b %d %Y", "%b%d'%y", "%d.%m.%Y", "%m/%d/%y", "%Y %b %d"]),
    st.sampled_from(["{}", "Quotes as of {} 15:45 ET", "{}  (38)  100", "15:45 {}"]),
)
def test_any_date_is_found_in_any_spelling(day, spelling, around):
    assert find_date(around.format(day.strftime(spelling))).under("mdy") == day


@pytest.mark.parametrize(
    "text", ["14. März 2025", "14 mars 2025", "14 de marzo de 2025", "45730", "1741910400"]
)
def test_other_languages_and_serial_numbers(text):
    assert set(read_date(text).readings) == {dt.date(2025, 3, 14)}


@pytest.mark.parametrize("text", ["Mar 2025", "Dec 19", "2025-02-30", "16 Nov 110.00", "202503", "0.25"])
def test_what_is_no_full_date_is_none(text):
    assert read_date(text) is None


@pytest.mark.parametrize(
    ("clock", "new_york"),
    [
        ("2:35 PM EST", dt.time(14, 35)),
        ("12:05 am", dt.time(0, 5)),
        ("1:35pm CDT", dt.time(14, 35)),
        ("18:35Z", None),
    ],
)
def test_times_of_day(clock, new_york):
    stamp = find_date(f"2025-03-14 {clock}")
    assert local_moment(stamp.readings[-1], stamp.time, stamp.zone, None)[1] == new_york


@pytest.mark.parametrize(
    ("symbol", "root"),
    [
        ("XYZW251219P00437500", "XYZW"),
        ("XYZ1  251219P00437500", "XYZ1"),
        ("xyz---251219p00437500", "XYZ"),
        (".BRK.B251219P437.5", "BRK.B"),
        ("25 Dec 437.50 (XYZ2519X437.5)", "XYZ"),
        ("BTC-USD-251219-437.5-P", "BTC-USD"),
        ("XYZ Dec 19 2025 $437.50 Put", "XYZ"),
        ("C 19 DEC 25 437.5 PUT", "C"),
    ],
)
def test_symbols(symbol, root):
    found = read_symbol(symbol)
    assert (found.root, found.expiry.under("mdy"), found.strike, found.sign) == (
        root,
        dt.date(2025, 12, 19),
        437.5,
        -1,
    )
