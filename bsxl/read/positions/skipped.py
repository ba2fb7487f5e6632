"""The rows of a file of positions that are no legs. None is left out without a word."""

from collections import defaultdict
from collections.abc import Sequence

from bsxl.market.portfolio import Skipped
from bsxl.notes import Notes
from bsxl.read.source import SHEET_SPAN
from bsxl.words import counted, shown, some


def where(line: int, sheet_names: Sequence[str]) -> str:
    """A sheet goes by its number, for its name may be an account's."""
    sheet, line = divmod(line, SHEET_SPAN)
    return f"line {line} of sheet {sheet}" if len(sheet_names) > 1 else f"line {line}"


class SkippedRows:
    def __init__(self, sheet_names: Sequence[str]) -> None:
        self._sheet_names = sheet_names
        self._rows: list[tuple[int, Skipped]] = []

    def add(self, line: int, name: str, reason: str, harmless: bool = False) -> None:
        self._rows.append((line, Skipped(where(line, self._sheet_names), name, reason, harmless)))

    def in_order(self) -> list[Skipped]:
        return [row for _, row in sorted(self._rows)]

    def report(self, notes: Notes) -> None:
        by_reason = defaultdict(list)
        for row in self.in_order():
            place = f"{row.where} {shown(row.name)}" if row.name else row.where
            by_reason[row.harmless, row.reason].append(place)
        for (harmless, reason), places in by_reason.items():
            if harmless:
                notes.note(f"Skipped {counted(len(places), 'row')} ({some(places, 8)}): {reason}.")
            else:
                notes.warn(f"skipped {counted(len(places), 'row')} ({some(places, 20)}): {reason}.")
