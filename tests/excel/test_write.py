"""The writer: results stored as Excel stores them, and long tables written row by row."""

import io
import re
import tracemalloc
import zipfile

import openpyxl
import pytest

from bsxl.excel import write
from bsxl.excel.model import Area, Book, Cell, Chart, Error, Live, LongColumn, Series, Sheet
from bsxl.excel.write import to_xlsx
from bsxl.files import Refusal
from tests.support import ironcalc_engine, xlsx_lint
from tests.support.schemas import schema_faults

SHEET = "xl/worksheets/sheet1.xml"
TYPED = [1.5, "=1+1", " a<b & _x0041_ ", True, None, "#N/A", Error("#N/A"), "bell\a"]


def book_of(cells=(), long=(), **more):
    sheet = Sheet(
        "Sheet", [9] * 4, cells={place: Cell(c, "result") for place, c in dict(cells).items()}, **more
    )
    for column in long:
        sheet.add_long_column(column)
    return Book({"Sheet": sheet})


def part(data, name=SHEET):
    return zipfile.ZipFile(io.BytesIO(data)).read(name).decode()


def read(data, **options):
    return list(openpyxl.load_workbook(io.BytesIO(data), **options)["Sheet"].values)


@pytest.mark.parametrize("edition", ["lambda", "udf"])
def test_a_result_of_empty_text_is_stored_as_text(edition):
    cells = {(0, 0): Live('IF(1>0,"",1)'), (1, 0): Live('IF(1>0,"",CDF_EXACT(0))')}
    xml = part(to_xlsx(book_of(cells), edition))
    assert re.findall(r'<c r="(\w+)"[^>]* t="str"[^>]*><f.*?</f><v></v>', xml) == ["A1", "A2"]


def test_a_spill_stores_each_result_and_has_one_formula():
    cells = {
        (0, 0): 0.0,
        (1, 0): "x",
        (2, 0): 0.0,
        (0, 1): Live("CDF_EXACT(A1:A3)", spill=(3, 1)),
        (1, 1): None,
    }
    data = to_xlsx(book_of(cells))
    assert [row[1] for row in read(data, data_only=True)] == [0.5, "#VALUE!", 0.5]
    assert part(data).count("<f") == 1


def test_a_long_column_keeps_text_as_text():
    data = to_xlsx(book_of(long=[LongColumn(0, 0, TYPED, "input")]))
    model = ironcalc_engine.load(data)
    model.evaluate()
    cells = next(openpyxl.load_workbook(io.BytesIO(data))["Sheet"].columns)
    assert "".join(cell.data_type for cell in cells) == "nssbnses"
    assert [model.get_cell_value(0, row, 1) for row in (1, 2, 4)] == [1.5, "=1+1", True]
    assert "> a&lt;b &amp; _x005F_x0041_ <" in part(data)
    assert "bell_x0007_" in part(data)


def test_long_columns_stand_beside_other_cells_and_reach_formulas_and_charts(tmp_path):
    long = [
        LongColumn(1, 0, [0.0, 1.0, 2.0, 3.0], "input"),
        LongColumn(1, 2, [0.0, 2.0], "result"),
        LongColumn(4, 2, [1.0], "result"),
    ]
    chart = Chart("y", Area(8, 0, 10, 4), {}, {}, [Series("y", "x", "y")])
    keys = {"x": Area(1, 0, 4), "y": Area(1, 2, 4)}
    data = to_xlsx(book_of({(0, 0): Live("SUM([y])"), (2, 1): "note"}, long, keys=keys, charts=[chart]))
    expected = [(3, None, None), (0, None, 0), (1, "note", 2), (2, None, None), (3, None, 1)]
    model = ironcalc_engine.load(data)
    model.evaluate()
    assert read(data, data_only=True) == expected
    assert [tuple(model.get_cell_value(0, r, c) for c in (1, 2, 3)) for r in range(1, 6)] == expected
    stored = part(data, "xl/charts/chart1.xml").partition("<c:yVal>")[2].partition("</c:yVal>")[0]
    assert re.findall(r'idx="(\d)"><c:v>(\w+)', stored) == [("0", "0"), ("1", "2"), ("3", "1")]
    (tmp_path / "book.xlsx").write_bytes(data)
    assert xlsx_lint.faults(data) == schema_faults(tmp_path / "book.xlsx") == []


def test_long_columns_cannot_overlap():
    with pytest.raises(ValueError, match="overlap"):
        book_of(long=[LongColumn(0, 0, [1.0, 2.0], "input"), LongColumn(1, 0, [3.0], "input")])


def test_memory_does_not_grow_with_the_cells():
    def peak(rows):
        book = book_of(long=[LongColumn(0, column, [1.0] * rows, "result") for column in range(10)])
        tracemalloc.start()
        to_xlsx(book, "plain")
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(5000) - peak(500) < 45_000 * 20  # bytes a cell; an object for each would take over 100


@pytest.mark.parametrize(
    ("long", "says"),
    [
        ([LongColumn(write.MAX_ROWS - 1, 0, [1.0, 2.0], "input")], "1,048,576 rows"),
        ([LongColumn(0, column, range(10**6), "result") for column in range(24)], "over 2,000 MB"),
    ],
)
def test_a_book_that_is_too_large_is_refused_unwritten(long, says):
    with pytest.raises(Refusal, match=says):
        to_xlsx(book_of(long=long))
