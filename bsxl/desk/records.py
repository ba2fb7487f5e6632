"""A result's columns as a CSV file, or as rows for Python."""

import csv
import datetime as dt
import warnings
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TextIO

from numpy.typing import NDArray

from bsxl.notes import WARNING
from bsxl.words import as_text

Columns = Mapping[str, NDArray[Any]]  # NaN or None where there is no value
BATCH = 5_000  # rows between reports of progress


class Records(list[dict[str, Any]]):
    """Rows that `pandas.DataFrame` takes, with the notes that the command would print."""

    def __init__(self, columns: Columns, notes: list[str]) -> None:
        rows = zip(*(values.tolist() for values in columns.values()), strict=True)
        super().__init__(dict(zip(columns, row, strict=True)) for row in rows)
        self.notes = notes

    def raise_warnings(self, path: Path) -> None:
        """Each as a `UserWarning`, from the line that asked to read the file."""
        for note in self.notes:
            if note.startswith(WARNING):
                warnings.warn(f"In {path.name}, {note.removeprefix(WARNING)}", stacklevel=3)


def write_columns(columns: Columns, stream: TextIO, progress: Callable[[str], None]) -> None:
    count = len(next(iter(columns.values())))
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(columns)
    for start in range(0, count, BATCH):
        progress(f"Writing row {start:,} of {count:,}")
        writer.writerows(
            zip(*(_texts(values[start : start + BATCH]) for values in columns.values()), strict=True)
        )


def _texts(values: NDArray[Any]) -> Iterator[str]:
    if values.dtype == float:
        return ("" if value != value else f"{value:.12g}" for value in values.tolist())
    texts = {
        value: f"{value:%Y-%m-%d %H:%M}" if isinstance(value, dt.datetime) else as_text(str(value))
        for value in set(values.tolist())
    }
    return map((texts | {None: ""}).__getitem__, values.tolist())
