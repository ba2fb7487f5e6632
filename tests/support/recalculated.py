"""A book, saved and then recalculated by IronCalc."""

import copy
import re

import pytest

from bsxl.excel.calculate import Calculator
from bsxl.excel.model import Live
from bsxl.excel.write import to_xlsx
from tests.support import ironcalc_engine, xlsx_lint


class Recalculated:
    def __init__(self, book):
        self.book, self.data = book, to_xlsx(book)
        self.model = ironcalc_engine.load(self.data)
        self.model.evaluate()

    def reopened(self):
        """The saved file afresh, without what has been typed."""
        fresh = copy.copy(self)
        fresh.model = ironcalc_engine.load(self.data)
        return fresh.enter({})

    def place(self, name):
        sheet, key = name.split("!")
        return list(self.book.sheets).index(sheet), self.book.sheets[sheet].keys[key]

    def column(self, name):
        sheet, area = self.place(name)
        return [self.model.get_cell_value(sheet, area.row + i + 1, area.column + 1) for i in range(area.rows)]

    def __getitem__(self, name):
        return self.column(name)[0]

    def enter(self, changes):
        """Type a value at each "Sheet!key", or a list of values from there down."""
        for name, values in changes.items():
            sheet, area = self.place(name)
            for down, value in enumerate(values if isinstance(values, list) else [values]):
                ironcalc_engine.enter(self.model, sheet, area.row + down, area.column, value)
        self.model.evaluate()
        return self

    def insert_rows(self, name, down, count=1):
        """Insert rows `down` rows below a key's first. Keys keep their old places."""
        sheet, area = self.place(name)
        self.model.insert_rows(sheet, area.row + down + 1, count)
        return self.enter({})

    def delete_rows(self, name, down, count=1):
        sheet, area = self.place(name)
        self.model.delete_rows(sheet, area.row + down + 1, count)
        return self.enter({})

    def fill_down(self, name, down):
        """Copy the formulas of the row above into this one."""
        sheet, area = self.place(name)
        row = area.row + down
        for column in range(1, len(self.book.sheets[name.split("!")[0]].widths) + 1):
            if formula := self.model.get_cell_formula(sheet, row, column):
                moved = re.sub(rf"(?<=[A-Z]){row}\b", str(row + 1), formula)
                self.model.set_user_input(sheet, row + 1, column, moved)
        return self.enter({})

    def formula_cells(self):
        for number, sheet in enumerate(self.book.sheets.values()):
            for (row, column), cell in sheet.cells.items():
                if isinstance(cell.content, Live):
                    yield sheet, row, column, self.model.get_cell_value(number, row + 1, column + 1)

    def errors(self):
        return [
            (s.name, row, column, v) for s, row, column, v in self.formula_cells() if str(v).startswith("#")
        ]

    def assert_stored_values_hold(self):
        stored = Calculator(self.book).value
        for sheet, row, column, value in self.formula_cells():
            # IronCalc's normal distribution is good to about 1e-11, which a vol far from the money magnifies.
            expected = stored(sheet, row, column)
            expected = expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-6, abs=1e-6)
            assert value == expected, (sheet.name, row, column, value, expected)
        assert not self.errors()
        faults = xlsx_lint.faults(self.data)
        assert not faults, faults[:3]
