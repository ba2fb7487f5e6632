"""From the bytes of a text file to rows of cells, under the separator that gives the best header."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator

import chardet

from bsxl.files import Refusal
from bsxl.read.limits import MAX_ROW_CELLS

Rows = Iterator[tuple[int, list[str]]]  # each a line's number and its cells
Score = Callable[[list[str], list[str]], int]  # how good a header some cells make, given the row above; or 0

ENCODINGS = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1252", "mac-roman", "gb18030", "cp932"),
)
SEPARATORS = (",", ";", "\t", "|")
SPACES = "  "  # stands for two or more, between columns that are lined up
SAMPLE_LINES, SAMPLE_CHARACTERS = 300, 20_000  # the separator is chosen on so many lines, and so much of each
LONGEST_LINE = 250_000
LONGEST_WRAPPED = 2_000  # a longer cell is prose, and not a whole line of a table
SAVE_AGAIN = "Save the table as CSV or .xlsx."


def split_text(data: bytes, score: Score) -> Rows:
    encoding = chardet.detect(data, include_encodings=ENCODINGS, max_bytes=len(data))["encoding"] or "utf-8"
    lines = _lines(io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace"))
    sample = list(itertools.islice(lines, SAMPLE_LINES))
    start = "".join(sample).lstrip()
    if re.match(r'\[?\s*\{\s*"', start) or re.match(r"<(!doctype|html|\?xml|table)", start, re.IGNORECASE):
        raise Refusal(f"The file is {'a web page or XML' if start[0] == '<' else 'JSON'}. {SAVE_AGAIN}")
    separator = _best_separator(sample, score) or max(SEPARATORS, key=start.count)
    rows = _split(itertools.chain(sample, lines), separator)
    return unwrapped(rows, score) if separator in SEPARATORS else _lined_up(rows, score)


def unwrapped(rows: Rows, score: Score) -> Rows:
    """A spreadsheet that expects another separator puts each line into one cell, and saves it so."""
    separator = ""
    for line, cells in rows:
        if cells and not any(cells[1:]) and len(cells[0]) < LONGEST_WRAPPED:
            if not separator:
                present = (s for s in SEPARATORS if s in cells[0])
                separator = next((s for s in present if _best_score(cells[:1], s, score)), "")
            if separator:
                yield line, next(csv.reader([" ".join(cells[0].splitlines())], delimiter=separator))
                continue
        yield line, cells


def _lines(stream: io.TextIOWrapper) -> Iterator[str]:
    while line := stream.readline(LONGEST_LINE):
        if len(line) == LONGEST_LINE:
            raise Refusal(
                f"A line is over {LONGEST_LINE:,} characters long, so the file is no table. {SAVE_AGAIN}"
            )
        yield line.replace("\ufeff", "")  # files that were joined keep their byte order marks


def _best_separator(sample: list[str], score: Score) -> str | None:
    """Spaces also stand inside headings, so they separate only where nothing else does."""
    for separators in (SEPARATORS, [SPACES], [" "]):
        scores = {separator: _best_score(sample, separator, score) for separator in separators}
        if any(scores.values()):
            return max(scores, key=scores.__getitem__)
    return None


def _best_score(sample: list[str], separator: str, score: Score) -> int:
    """How good the best header is, when the lines are split this way."""
    best = 0
    above: list[str] = []
    for line in sample:
        if separator not in SEPARATORS and max(map(line.count, ",;|")) > 2 + len(re.findall(r"\d,\d", line)):
            continue  # a row with another separator, whose headings happen to hold spaces
        try:
            _, cells = next(_split(iter([line[:SAMPLE_CHARACTERS]]), separator))
        except Refusal:
            continue
        cells = [cell.strip() for cell in cells[:MAX_ROW_CELLS]]
        best, above = max(best, score(cells, above)), cells
    return best


def _split(lines: Iterator[str], separator: str) -> Rows:
    if separator == SPACES:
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


def _lined_up(rows: Rows, score: Score) -> Rows:
    """With spaces for separators an empty cell vanishes, and its neighbours would slide into its column."""
    width = 0
    for line, cells in rows:
        if score(cells, []):
            width = len(cells)
        yield line, cells if len(cells) >= width else [" ".join(cells)]
