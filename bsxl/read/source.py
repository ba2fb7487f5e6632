"""A file, unpacked and within the limits, and the rows of its sheets."""

import gzip
import io
import itertools
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from bsxl.files import Refusal
from bsxl.read.dates import fold
from bsxl.read.delimited import SAVE_AGAIN, Rows, Score, split_text, unwrapped
from bsxl.read.limits import MAX_BYTES, MAX_LINES, MAX_OTHER_ROWS, MAX_RECORDS, past_limit
from bsxl.read.xlsx import Workbook
from bsxl.words import shown

SHEET_SPAN = 10_000_000  # a workbook's lines are numbered on from this, times the number of their sheet
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook or has a password",
    b"%PDF": "a PDF",
    b"PAR1": "a Parquet file",
}


def sheet_of(line: int) -> int:
    """The number of a line's sheet, counting the visible ones from 1, or 0 in a text file."""
    return line // SHEET_SPAN


@dataclass(frozen=True)
class Source:
    text: bytes = b""
    workbook: Workbook | None = None

    @property
    def sheet_names(self) -> list[str]:
        return self.workbook.sheet_names if self.workbook else []

    @property
    def unended(self) -> bool:
        """Whether the last line has no line end, as when a download stops short."""
        return not (self.workbook or self.text[-8:].rstrip(b"\0\x1a").endswith((b"\n", b"\r")))

    def sheets(self, score: Score, only: str | None) -> Iterator[Rows]:
        """The rows of each sheet, or of the one that --sheet names. A text file is a single sheet."""
        if not self.workbook:
            yield split_text(self.text, score)
            return
        wanted = [
            (number, name)
            for number, name in enumerate(self.sheet_names, 1)
            if only is None or fold(str(only)) in (fold(name), str(number))
        ]
        if only is not None and not wanted:
            raise Refusal(
                f"--sheet {shown(str(only))} is none of the workbook's visible sheets. "
                f"Give its name, or a number from 1 to {len(self.sheet_names)}."
            )
        for number, name in wanted:
            yield unwrapped(self.workbook.rows(name, first_line=SHEET_SPAN * number + 1), score)


def load(file: Path | bytes) -> Source:
    data = file if isinstance(file, bytes) else _read(file)
    try:
        if data.startswith(b"\x1f\x8b"):
            data = _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
        elif data.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(data))
            _check_bytes(sum(member.file_size for member in archive.infolist()))
            names = [name for name in archive.namelist() if not re.search("/$|^__MACOSX", name)]
            if "[Content_Types].xml" in names:
                return Source(workbook=Workbook(archive))
            if len(names) != 1:
                raise Refusal(f"The file is an archive of {len(names)} files, not one table. {SAVE_AGAIN}")
            data = _within_limit(archive.open(names[0]))
    except Refusal:
        raise
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise Refusal("The file is packed, but damaged or locked. Download or save it again.") from error
    _check_text(data)
    return Source(text=data)


def _read(path: Path) -> bytes:
    try:
        if path.is_file():
            _check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            return _within_limit(stream)
    except OSError as error:
        raise Refusal(f"Could not read {path}: {error.strerror or error}.") from error


def _within_limit(stream: IO[bytes] | gzip.GzipFile) -> bytes:
    data = bytearray()
    while piece := stream.read(1 << 20):
        data += piece
        _check_bytes(len(data))
    return bytes(data)


def _check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise past_limit(MAX_BYTES // 10**6, "MB")


def _check_text(data: bytes) -> None:
    for start, what in OTHER_FORMATS.items():
        if data.startswith(start):
            raise Refusal(f"The file is {what}. {SAVE_AGAIN}")
    if not data.strip():
        raise Refusal("The file is empty.")
    if max(data.count(b"\n"), data.count(b"\r")) > MAX_LINES:
        raise past_limit(MAX_LINES, "lines")
    lines_with_digits = re.finditer(rb"\d[^\r\n]*", data)  # far quicker to count than records
    if any(itertools.islice(lines_with_digits, MAX_RECORDS + MAX_OTHER_ROWS, None)):
        raise past_limit(MAX_RECORDS, "rows")
