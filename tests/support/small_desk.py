"""A few of the template's sheets, saved on their own: far quicker to recalculate than the whole workbook."""

from bsxl.excel.model import Book
from bsxl.excel.write import to_xlsx
from bsxl.sheets import calendar
from tests.support.ironcalc_engine import load
from tests.support.sheet_driver import Desk


class SmallDesk(Desk):
    def __init__(self, *modules):
        self.book = Book()
        for module in (calendar, *modules):
            module.build(self.book)
        self.model = load(to_xlsx(self.book))
        self.index = {name: i for i, name in enumerate(self.book.sheets)}
        self.before = []
