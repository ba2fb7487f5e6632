"""A list of dates, or of dividends, as people keep it."""

import datetime as dt

import pytest

from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.read.lists import Column, ListSchema, read_list
from bsxl.read.options import Options
from tests.chains.test_saving import WAYS, workbook

DATES = {"date": Column("date", "date holiday")}
DIVIDENDS = {
    "ex-date": Column("date", "exdate exeffdate exdividenddate date"),
    "amount": Column("number", "amount cashamount dividend"),
    "root": Column("name", "root symbol", required=False),
}
MARCH, JUNE = dt.date(2025, 3, 21), dt.date(2025, 6, 20)


@pytest.fixture
def read(tmp_path):
    def read(data, columns):
        (path := tmp_path / "mine.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        rows = read_list(path, ListSchema(columns), Options(), Notes())
        return [tuple(row[role] for role in columns) for row in rows]

    return read


@pytest.mark.parametrize(
    "text",
    [
        "2025-03-21\n2025-06-20",
        "Date\n21/03/2025\n20/06/2025\n",
        "Market holidays for 2025\n\nMar 21, 2025\nJun 20, 2025\n",
        "2025-03-21,Spring day\n2025-06-20,Summer day\n",
        'Holiday,Date\nSpring day,"Friday, March 21, 2025"\nSummer day,"Friday, June 20, 2025"\n',
        "45737\n45828\n",
        workbook(Notes=[["Read me"]], Days=[[MARCH], [JUNE]]),
    ],
    ids=range(7),
)
def test_a_list_of_dates(read, text):
    assert read(text, DATES) == [(MARCH,), (JUNE,)]


@pytest.mark.parametrize(
    "text",
    [
        "2025-03-21,1.5\n2025-06-20,1.75\n",
        "21.03.2025;1,5\n20.06.2025;1,75\n",
        "2025-03-21 1.5\n2025-06-20 1.75\n",
        "1.5\t2025-03-21\n1.75\t2025-06-20\n",
        "Date,Amount\n2025-03-21,1.5\n2025-06-20,1.75\nTotal,3.25\n",
        "When,How much\n2025-03-21,1.5\n2025-06-20,1.75\n",
        "Pay Date,Ex/EFF Date,Cash Amount\n4/30/2025,3/21/2025,$1.50\n7/31/2025,6/20/2025,$1.75",
        "Dividends paid, as of 1 March 2025\n2025-03-21,1.5\n2025-06-20,1.75\nSource: the company\n",
    ],
    ids=range(8),
)
def test_dividends_with_or_without_a_header(read, text):
    assert read(text, DIVIDENDS) == [(MARCH, 1.5, None), (JUNE, 1.75, None)]


@pytest.mark.parametrize("way", sorted(set(WAYS) - {"twice over", "title and footer"}))
def test_dividends_however_they_are_saved(read, way):
    text = "Symbol,Ex-date,Amount\nxyz,2025-03-21,1.5\nABC,2025-06-20,1.75\n"
    assert read(WAYS[way](text), DIVIDENDS) == [(MARCH, 1.5, "XYZ"), (JUNE, 1.75, "ABC")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,amount\n2025-03-21,\n", "line 2 the amount is ''"),
        ("2025-02-30,1\n2025-03-21,1\n", "line 1 the ex-date is '2025-02-30'"),
        ("date,amount\n2025-03-21,1,5\n", "more cells"),
        ("date,amount\n2025-03-21,1.5%\n", "no number"),
        ("2025-03-21,2025-04-30,1.5\n", "Columns 1, 2 could each hold the ex-date"),
        ("03/04/2025,1.5\n", "--date-order"),
        ("2025-03-21;1,500\n", "--decimal"),
        ("nothing here\n", "No row has a date and a number"),
        (workbook(Mine=[["Date", "Amount"], [MARCH, "soon"]]), "line 2 of sheet 'Mine'"),
    ],
    ids=range(9),
)
def test_a_half_readable_table_is_refused_with_the_file_and_the_line(read, text, cause):
    with pytest.raises(Refusal, match=r"mine\.csv") as caught:
        read(text, DIVIDENDS)
    assert cause in str(caught.value)
