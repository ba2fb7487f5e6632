"""What the user has said about how to read a file, and what we have to tell them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bsxl.notes import Notes
from bsxl.words import counted, shown

SHEET_SPAN = 10_000_000  # a workbook's lines are numbered on from this, times the number of their sheet


def sheet_of(line: int) -> int:
    """The number of a line's sheet, counting from 1, or 0 in a text file."""
    return line // SHEET_SPAN


@dataclass(kw_only=True)
class Reading:
    """The flags that every kind of table shares. None leaves the matter to the file."""

    decimal: str | None = None  # "point" or "comma"
    date_order: str | None = None  # "dmy", "mdy" or "ymd"
    columns: Sequence[str] = ()  # each as typed after --column: ROLE=HEADING
    sheet: str | None = None  # the only one to read: its name, or its number among those visible
    notes: Notes = field(default_factory=Notes)
    sheets: list[str] = field(default_factory=list)  # the names of those met so far

    def where(self, line: int) -> str:
        """A line's number as users know it: "line 7", or "line 7 of sheet 'Puts'"."""
        sheet, line = divmod(int(line), SHEET_SPAN)
        return f"line {line} of sheet {shown(self.sheets[sheet - 1])}" if sheet else f"line {line}"

    def note(self, text: str) -> None:
        self.notes.append(text)

    def warn(self, text: str) -> None:
        """A note that some of the results may be wrong."""
        self.notes.warn(text)

    def progress(self, text: str) -> None:
        self.notes.progress(text)

    def skipped(self, count: int, noun: str, reason: str, first_line: int) -> None:
        first = "" if count == 1 else "the first on "
        self.note(f"Skipped {counted(count, noun)} ({first}{self.where(first_line)}): {reason}.")
