"""A few of the template's sheets, saved on their own: far quicker to recalculate than the whole workbook."""

from bsxl.excel.model import Book
from bsxl.excel.write import to_xlsx
from bsxl.sheets import calendar
from tests.support.sheet_driver import Desk


class SmallDesk(Desk):
    def __init__(self, *modules):
        book = Book()
        for module in (calendar, *modules):
            module.build(book)
        super().__init__(book, to_xlsx(book))
