"""The visible sheets of an .xlsx file, as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice, pairwise

import openpyxl

from bsxl.files import Refusal
from bsxl.read.limits import MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_OTHER_ROWS, MAX_RECORDS, past_limit

EXCEL_COLUMNS = 16_384
CELL = re.compile(rb"<(?:\w+:)?c[ />]")
ROW_END = re.compile(rb"</(?:\w+:)?row>")
FILLED_ROW_END = re.compile(rb"</(?:\w+:)?c>\s*</(?:\w+:)?row>")
FAR_CELL = re.compile(rb""" r=["'][A-Z]{3}""")


def _check_size(archive: zipfile.ZipFile) -> bool:
    """Refuse from the bytes what would take minutes to parse. Says whether any cell lies far to the right."""
    cells, rows, far = MAX_CELLS, MAX_RECORDS + MAX_OTHER_ROWS, False
    for name in archive.namelist():
        xml = archive.read(name) if name.endswith(".xml") else b""
        if b"sheetData" not in xml:
            continue
        rows -= sum(1 for _ in islice(FILLED_ROW_END.finditer(xml), rows + 1))
        if rows < 0:
            raise past_limit(MAX_RECORDS, "rows")
        for start, stop in pairwise([0, *(end.end() for end in ROW_END.finditer(xml)), len(xml)]):
            in_row = sum(1 for _ in islice(CELL.finditer(xml, start, stop), EXCEL_COLUMNS + 1))
            if in_row > EXCEL_COLUMNS:
                raise past_limit(EXCEL_COLUMNS, "cells in one row")
            cells -= in_row
            if cells < 0:
                raise past_limit(MAX_CELLS, "cells")
        far |= bool(FAR_CELL.search(xml))
    return far


def _text(value: object) -> str:
    if isinstance(value, float):
        text = f"{value:.15g}"
        return text + "0" if re.search(r"\.\d{3}$", text) else text  # 1.234 might be taken for 1,234
    return "" if value is None else str(value)


def workbook_rows(data: bytes, wanted: Callable[[str], bool]) -> Iterator[tuple[int, list[str]]]:
    """Each wanted sheet's name as line 0, then its rows. Formulas give their stored results."""
    lines = 0
    try:
        widest = MAX_COLUMNS if _check_size(zipfile.ZipFile(io.BytesIO(data))) else None
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not use
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            for sheet in book.worksheets:
                if sheet.sheet_state != "visible" or not wanted(sheet.title):
                    continue
                yield 0, [sheet.title]
                sheet.reset_dimensions()  # some writers understate them
                for line, values in enumerate(sheet.iter_rows(max_col=widest, values_only=True), 1):
                    lines += 1
                    if lines > MAX_LINES:
                        raise past_limit(MAX_LINES, "rows")
                    if values.count(None) < len(values):
                        cells = [_text(value) for value in values[:MAX_COLUMNS]]
                        while cells and not cells[-1]:
                            cells.pop()
                        yield line, cells
    except Refusal:
        raise
    except Exception as error:  # openpyxl has no error of its own: a damaged file can raise anything
        raise Refusal(
            "The file is damaged, or is no .xlsx workbook. Save it again as CSV or .xlsx."
        ) from error
