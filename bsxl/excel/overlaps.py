"""Finds two things that claim the same cell. Excel would hide one, show #SPILL! or offer a repair."""

from collections.abc import Iterator

from xlsxwriter.utility import xl_rowcol_to_cell

from bsxl.excel.model import Area, Live, Sheet


def _claims(sheet: Sheet) -> Iterator[tuple[str, Area]]:
    """What stands on the sheet, but for long columns. A blank cell inside a spill only gives it its look."""
    spilt_into: set[tuple[int, int]] = set()
    for (row, column), cell in sorted(sheet.cells.items()):
        if isinstance(cell.content, Live) and cell.content.spill != (1, 1):
            area = Area(row, column, *cell.content.spill)
            spilt_into.update(area.cells())
            yield "a spill", area
        elif cell.span > 1:
            yield "a merged cell", Area(row, column, 1, cell.span)
        elif cell.content is not None or (row, column) not in spilt_into:
            yield "a cell", Area(row, column)
    for chart in sheet.charts:
        yield "a chart", chart.area


def check_overlaps(sheet: Sheet) -> None:
    owners: dict[tuple[int, int], str] = {}
    for what, area in _claims(sheet):
        for place in area.cells():
            other = "a long column" if sheet.long_column_at(*place) else owners.get(place)
            if other:
                raise ValueError(f"On {sheet.name}, {what} overlaps {other} at {xl_rowcol_to_cell(*place)}.")
            owners[place] = what
