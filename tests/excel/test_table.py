"""Tables: what each kind of column holds, finding columns by name, and overlaps."""

import io

import openpyxl
import pytest

from bsxl.excel.model import Area, Book, Cell, Chart, Live
from bsxl.excel.page import Page
from bsxl.excel.table import Column
from bsxl.excel.write import to_xlsx

POSITIVE = {"validate": "decimal", "criteria": ">", "value": 0}


@pytest.fixture
def book():
    return Book()


@pytest.fixture
def page(book):
    """Its next row is the third."""
    return Page(book, "Sheet", "Title", "Lead", "", [9] * 4)


def saved(book, **options):
    return openpyxl.load_workbook(io.BytesIO(to_xlsx(book, "plain")), **options)["Sheet"]


def test_columns_take_values_rows_or_a_formula(book, page):
    columns = [
        Column("x", "X", role="input", values=[1.0, 2.0], rule=POSITIVE),
        Column("name", "Name", role="label", span=2),
        Column("twice", "Twice", formula="2*[@x]", when="ISNUMBER([@x])", width=20),
    ]
    page.table(columns, [["one"], ["two"]], size=3)
    sheet = saved(book)
    assert [cell.value for cell in sheet[5]] == [2, "two", None, '=IF(ISNUMBER($A5),2*$A5,"")']
    assert [cell.value for cell in saved(book, data_only=True)["D"][2:]] == ["Twice", 2, 4, None]
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == ["A4:A6"]
    assert page.sheet.widths == [9, 9, 9, 20]


def test_columns_are_found_by_name(page):
    table = page.table([Column("a", ""), Column("b", "", span=2), Column("c", ""), Column("d", "")], size=2)
    assert table["c"].address == "$D$4:$D$5"
    assert table.between("b", "d").address == "$B$4:$E$5"
    assert table.header.address == "$A$3:$E$3"
    with pytest.raises(ValueError, match="b stands before d"):
        table.between("d", "b")


def test_a_long_table_holds_no_object_for_a_cell(book, page):
    page.long_table([Column("x", "X", values=[1.0, None, 3.0]), Column("", "Name", values=["a", "=b"])])
    assert max(row for row, _ in page.sheet.cells) == 2
    rows = [row[:2] for row in saved(book).values]
    assert rows[2:] == [("X", "Name"), (1, "a"), (None, "=b"), (3, None)]


def test_a_filled_cell_cannot_be_filled_again(page):
    page.table([Column("x", "X")], size=2)
    with pytest.raises(ValueError, match="overlap at A5"), page.beside(4, 0):
        page.table([Column("y", "Y")])


@pytest.mark.parametrize(
    ("lay_out", "says"),
    [
        (lambda page: page.put(3, 0, Cell("", "text", span=2)), "a cell overlaps a merged cell at B4"),
        (lambda page: page.put(2, 1, Cell(Live("1", spill=(2, 1)), "text")), "a cell overlaps a spill at B4"),
        (lambda page: page.sheet.charts.append(Chart("", page.room(5), {}, {}, [])), "a chart overlaps"),
        (lambda page: page.long_table([Column("", "", values=[1.0])] * 2), "overlaps a long column at B4"),
    ],
)
def test_a_book_with_an_overlap_is_not_written(book, page, lay_out, says):
    page.put(3, 1, Cell(1.0, "result"))
    lay_out(page)
    with pytest.raises(ValueError, match=says):
        to_xlsx(book)


def test_amending_changes_only_what_is_named(page):
    page.table([Column("x", "X", "0.0", values=[1.0])])
    page.amend(Area(3, 0), role="input")
    assert page.sheet.cells[3, 0] == Cell(1.0, "input", "0.0")
