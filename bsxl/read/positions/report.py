"""What the reader tells of the rows that are no legs, and of the legs that are in doubt.

A message points to a line or a column, and quotes no cell: any of them may hold a name or an account.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bsxl.market.portfolio import Skipped
from bsxl.notes import Notes
from bsxl.read.positions.columns import column_name
from bsxl.read.source import SHEET_SPAN
from bsxl.words import counted, some

if TYPE_CHECKING:
    from bsxl.read.positions.holdings import Holding


def where(line: int, sheet_names: Sequence[str]) -> str:
    """A sheet goes by its number, for its name may be an account's."""
    sheet, line = divmod(line, SHEET_SPAN)
    return f"line {line} of sheet {sheet}" if len(sheet_names) > 1 else f"line {line}"


class Report:
    def __init__(self, sheet_names: Sequence[str], notes: Notes) -> None:
        self.notes, self._sheet_names = notes, sheet_names
        self._skipped: dict[int, Skipped] = {}

    def where(self, line: int) -> str:
        return where(line, self._sheet_names)

    def skip(self, line: int, reason: str, harmless: bool = False) -> None:
        self._skipped[line] = Skipped(self.where(line), reason, harmless)

    def skipped(self) -> list[Skipped]:
        return [row for _, row in sorted(self._skipped.items())]

    def tell(self, held: Sequence["Holding"]) -> None:
        skips, doubts = defaultdict(list), defaultdict(list)
        for row in self.skipped():
            skips[row.harmless, row.reason].append(row.where)
        for (harmless, reason), places in skips.items():
            if harmless:
                self.notes.note(f"Skipped {counted(len(places), 'row')} ({some(places, 8)}): {reason}.")
            else:
                self.notes.warn(f"skipped {counted(len(places), 'row')} ({some(places, 20)}): {reason}.")
        for holding in held:
            if holding.doubt:
                doubts[holding.doubt].append(self.where(holding.line))
        for (status, remedy), places in doubts.items():
            self.notes.warn(
                f"{counted(len(places), 'leg')} in doubt ({some(places, 20)}): {status}. {remedy}"
            )
        if held:
            confirmed = sum(bool(holding.confirmed_by) and not holding.doubt for holding in held)
            legs = counted(len(held), "leg")
            self.notes.note(f"The file's own values, profits or totals confirm {confirmed:,} of {legs}.")
            self._tell_columns(held[0])

    def _tell_columns(self, holding: "Holding") -> None:
        """An export has several prices and costs, so the user is told which were taken."""
        header = holding.entry.header
        roles = ("price", "cost" if "cost" in header.columns else "total-cost")
        used = [
            f"{column_name(header, header.columns[role])} as the {role.replace('-', ' ')}"
            for role in roles
            if role in header.columns
        ]
        if used:
            self.notes.note(f"Read {' and '.join(used)}. --column ROLE=HEADING chooses another.")
