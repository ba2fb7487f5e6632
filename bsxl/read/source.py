"""From a file's bytes to rows of text, whatever its packing, encoding and separator."""

import codecs
import copy
import csv
import gzip
import io
import itertools
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from bsxl.files import Refusal
from bsxl.read.cells import clean, is_number
from bsxl.read.dates import fold
from bsxl.read.limits import MAX_BYTES, MAX_LINES, MAX_OTHER_ROWS, MAX_RECORDS, past_limit
from bsxl.read.reading import SHEET_SPAN, Reading
from bsxl.words import shown

Row = tuple[int, list[str]]  # a line number and its cells; line 0 starts a new sheet and holds its name
Fit = Callable[[list[str], list[str]], int]  # how good a header some cells make, given the row above; or 0

SEPARATORS = (",", ";", "\t", "|", "  ", " ")
SAMPLE_LINES, SAMPLE_BYTES, LONGEST_LINE, LONGEST_WRAPPED = 300, 200_000, 250_000, 2_000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook or has a password",
    b"%PDF": "a PDF",
    b"PAR1": "a Parquet file",
}
SAVE_AGAIN = "Save the table as CSV or .xlsx."
TOO_BIG = (MAX_BYTES // 10**6, "MB")


@dataclass(frozen=True)
class Rows:
    """A file, unpacked and within the limits. How its lines split depends on the kind of table sought."""

    data: bytes
    in_workbook: bool = False

    @property
    def unended(self) -> bool:
        """Whether the last line has no line end, as when a download stops short."""
        return not (self.in_workbook or self.data[-8:].rstrip(b"\0\x1a").endswith((b"\n", b"\r")))

    def split(self, fit: Fit, reading: Reading) -> Iterator[Row]:
        """The rows, under the encoding and separator that give the best header."""
        rows = _unwrapped(self._sheets(reading), fit) if self.in_workbook else _text_rows(self.data, fit)
        for count, row in enumerate(rows, 1):
            if count % 20_000 == 0:
                reading.progress(f"Reading row {count:,}")
            yield row

    def _sheets(self, reading: Reading) -> Iterator[Row]:
        from bsxl.read.xlsx import workbook_rows

        def wanted(name: str) -> bool:
            reading.sheets.append(name)
            return reading.sheet is None or fold(str(reading.sheet)) in (fold(name), str(len(reading.sheets)))

        line = -1
        for line, cells in workbook_rows(self.data, wanted):
            yield line and line + SHEET_SPAN * len(reading.sheets), cells
        if line < 0 and reading.sheet is not None:
            raise Refusal(
                f"--sheet {shown(str(reading.sheet))} is none of the workbook's visible sheets. "
                f"Give its name, or a number from 1 to {len(reading.sheets)}."
            )


class Lookahead:
    """Rows, taken one at a time, with a view of those to come."""

    def __init__(self, rows: Iterator[Row]) -> None:
        (self.rows,) = itertools.tee(rows, 1)

    def __iter__(self) -> Iterator[Row]:
        return self.rows

    def sample(self, ends: Callable[[list[str]], bool]) -> list[list[str]]:
        """The next rows of several cells, up to the end of the sheet or a row that `ends` the table."""
        sample = []
        for line, cells in itertools.islice(copy.copy(self.rows), SAMPLE_LINES):
            cells = [clean(cell) for cell in cells[:500]]
            if not line or ends(cells):
                break
            if sum(map(bool, cells)) > 1 and any(map(is_number, cells)):
                sample.append(cells)
        return sample


def read_rows(path: Path) -> Rows:
    try:
        if path.is_file() and path.stat().st_size > MAX_BYTES:
            raise past_limit(*TOO_BIG)
        with path.open("rb") as stream:
            data = _within_limit(stream)
    except OSError as error:
        raise Refusal(f"Could not read {path}: {error.strerror or error}.") from error
    return rows_of(data)


def rows_of(data: bytes) -> Rows:
    try:
        if data.startswith(b"\x1f\x8b"):
            data = _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
        elif data.startswith(b"PK\x03\x04"):
            archive = zipfile.ZipFile(io.BytesIO(data))
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise past_limit(*TOO_BIG)
            names = [name for name in archive.namelist() if not re.search("/$|^__MACOSX", name)]
            if "[Content_Types].xml" in names:
                return Rows(data, in_workbook=True)
            if len(names) != 1:
                raise Refusal(f"The file is an archive of {len(names)} files, not one table. {SAVE_AGAIN}")
            data = _within_limit(archive.open(names[0]))
    except Refusal:
        raise
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise Refusal("The file is packed, but damaged or locked. Download or save it again.") from error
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
    return Rows(data)


def _within_limit(stream: IO[bytes] | gzip.GzipFile) -> bytes:
    data = bytearray()
    while piece := stream.read(1 << 20):
        data += piece
        if len(data) > MAX_BYTES:
            raise past_limit(*TOO_BIG)
    return bytes(data)


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:2000]
    if head.count(0) > len(head) / 4:
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return ["cp1252", "utf-8", "gb18030", "cp932", "mac-roman"]  # the one that spells most headings wins
    return ["utf-8"]


def _lines(data: bytes, encoding: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace")
    while line := stream.readline(LONGEST_LINE):
        if len(line) == LONGEST_LINE:
            raise Refusal(
                f"A line is over {LONGEST_LINE:,} characters long, so the file is no table. {SAVE_AGAIN}"
            )
        yield line.replace("\ufeff", "")


def _split(lines: Iterator[str], separator: str) -> Iterator[Row]:
    if separator == "  ":  # columns lined up with spaces
        yield from enumerate((re.split(r"\s{2,}", line.strip()) for line in lines), 1)
        return
    reader = csv.reader(
        map(str.strip, lines) if separator == " " else lines, delimiter=separator, skipinitialspace=True
    )
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any("\n" in c and c.count(separator) > 3 for c in cells):
                raise Refusal(f'A quotation mark (") on line {line} is never closed. Remove it.')
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise Refusal(f"Line {line} is no row of a table, or has an unclosed quotation mark.") from error


def _best_fit(sample: list[str], separator: str, fit: Fit) -> int:
    """How good the best header is, when the lines are split this way."""
    best = 0
    above: list[str] = []
    for line in sample:
        if separator.startswith(" ") and max(map(line.count, ",;|")) > 2 + len(re.findall(r"\d,\d", line)):
            continue  # a row with another separator, whose headings happen to hold spaces
        try:
            cells = [cell.strip() for _, row in _split(iter([line[:20_000]]), separator) for cell in row]
        except Refusal:
            continue
        best, above = max(best, fit(cells[:500], above)), cells[:500]
    return best


def _text_rows(data: bytes, fit: Fit) -> Iterator[Row]:
    samples = {
        e: list(itertools.islice(_lines(data[:SAMPLE_BYTES], e), SAMPLE_LINES)) for e in _encodings(data)
    }
    start = "".join(next(iter(samples.values()))).lstrip()
    if re.match(r'\[?\s*\{\s*"', start) or re.match(r"<(!doctype|html|\?xml|table)", start, re.IGNORECASE):
        raise Refusal(f"The file is {'a web page or XML' if start[0] == '<' else 'JSON'}. {SAVE_AGAIN}")
    # Spaces also stand inside headings, so they separate only where nothing else does.
    for separators in (SEPARATORS[:4], SEPARATORS[4:5], SEPARATORS[5:]):
        fits = {(e, s): _best_fit(sample, s, fit) for e, sample in samples.items() for s in separators}
        encoding, separator = max(fits, key=lambda choice: fits[choice])
        if fits[encoding, separator]:
            break
    else:
        separator = max(SEPARATORS[:4], key=start.count)
    rows = _split(_lines(data, encoding), separator)
    return _lined_up(rows, fit) if separator.startswith(" ") else _unwrapped(rows, fit)


def _unwrapped(rows: Iterator[Row], fit: Fit) -> Iterator[Row]:
    """A spreadsheet that expects another separator puts each line into one cell, and saves it so."""
    separator = ""
    for line, cells in rows:
        if line and cells and not any(cells[1:]) and len(cells[0]) < LONGEST_WRAPPED:
            if not separator:
                present = (s for s in SEPARATORS[:4] if s in cells[0])
                separator = next((s for s in present if _best_fit(cells[:1], s, fit)), "")
            if separator:
                yield line, next(csv.reader([" ".join(cells[0].splitlines())], delimiter=separator))
                continue
        yield line, cells


def _lined_up(rows: Iterator[Row], fit: Fit) -> Iterator[Row]:
    """With spaces for separators an empty cell vanishes, and its neighbours would slide into its column."""
    width = 0
    for line, cells in rows:
        if fit(cells, []):
            width = len(cells)
        yield line, cells if len(cells) >= width else [" ".join(cells)]
