"""Draw docs/images/smile.png, the charts of the sample chain's workbook: `python -m examples.draw_smile`.

Needs LibreOffice and pdftoppm.
"""

from pathlib import Path

from bsxl.desk.chain import chain_of
from bsxl.excel.model import Sheet
from bsxl.notes import Notes
from bsxl.read.options import Options
from bsxl.sheets.chain import workbook as chain_book
from tools.render import render

ROOT = Path(__file__).parents[1]

if __name__ == "__main__":
    notes, sample = Notes(), ROOT / "examples" / "sample_chain.csv"
    book = chain_book.build(chain_of(sample, Options(), notes), notes, sample.name)
    summary = book.sheets["Summary"]
    charts = [
        chart._replace(area=chart.area._replace(row=chart.area.row - summary.frozen_rows))
        for chart in summary.charts
    ]
    book.sheets = {"Smile": Sheet("Smile", summary.widths, charts=charts)} | book.sheets
    print(*render(book, ROOT / "docs" / "images", ["Smile"]))
