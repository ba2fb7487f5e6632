"""A small workbook may unpack into more than can be parsed. It is refused from its bytes."""

import io
import zipfile

import pytest

from tests.chains.test_saving import workbook, zipped
from tests.support.market import PLAIN, assert_true_vols, read, refusal


def with_rows(xml):
    """The plain chain as a workbook, with some more rows."""
    archive = zipfile.ZipFile(io.BytesIO(workbook(Data=[line.split(",") for line in PLAIN.splitlines()])))
    parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet2.xml"
    return zipped(**parts | {sheet: parts[sheet].replace(b"</sheetData>", xml + b"</sheetData>")})


def test_a_row_longer_than_excel_allows():
    assert "16,384 cells in one row" in refusal(with_rows(b"<row>" + b"<c/>" * 20_000 + b"</row>"))


def test_too_many_rows():
    assert "500,000 rows" in refusal(with_rows(b"<row><c><v>1</v></c></row>" * 530_000))


def test_too_many_cells(monkeypatch):
    monkeypatch.setattr("bsxl.read.xlsx.MAX_CELLS", 1000)
    assert "1,000 cells" in refusal(with_rows(b"<row><c/><c/></row>" * 500))


@pytest.mark.parametrize("cell", [b'<c r="XFD99"><v>1</v></c>', b'<c r="A99" s="0"/>'])
def test_cells_far_from_the_table_do_no_harm(cell):
    assert_true_vols(read(with_rows(b'<row r="99">' + cell + b"</row>"))[0])
