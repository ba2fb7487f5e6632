"""Why a file gave no quotes, and the flag that would mend it."""

from collections.abc import Mapping, Sequence

from bsxl.files import Refusal
from bsxl.read.cells import is_number, is_text
from bsxl.read.chain.columns import lacking, read_headings, roles_of
from bsxl.read.chain.metadata import NOT_A_QUOTE
from bsxl.read.chain.schema import POSITIONS
from bsxl.read.choices import Choices
from bsxl.read.limits import MAX_IDLE_ROWS
from bsxl.read.table import Row, Table
from bsxl.words import shown, some


def no_quotes(table: Table, skipped: Mapping[str, Sequence[int]], choices: Choices) -> Refusal:
    headers = [(row.line, row.header) for row in table.rows if row.kind == "header" and row.header]
    for line, header in headers:
        if header.fault == POSITIONS:
            return Refusal(
                f"These are positions, not a chain: {table.where(line)} heads a table of quantities held. "
                "Use `bsxl positions`. To read their prices as quotes all the same, choose one with --price."
            )
    within = f" in the first {MAX_IDLE_ROWS:,} rows, where a table must start" * bool(table.unread_sheets)
    opening = f"Found no option quotes{within}."
    for reason, lines in skipped.items():
        if lines and reason != NOT_A_QUOTE:
            return Refusal(f"{opening} On {table.where(lines[0])} there is a row with {reason}.")
    if headers:
        line, header = headers[-1]
        return Refusal(
            f"{opening} Under the header on {table.where(line)} ({listed(header.headings)}) a quote needs a "
            "strike, or a symbol that holds one, such as SPY231215C00437000. Name its column with --column "
            "strike=HEADING."
        )
    worded = (row for row in table.rows if not any(map(is_number, row.cells[1:20])))
    nearest = max(worded, key=_likeness_to_a_header, default=Row("title", 0, (), None))
    if nearest.cells:
        choices.check([nearest.cells], f"The headings are {listed(nearest.cells)}.")
    flags = " ".join(f"--column {role}=HEADING" for role in lacking(read_headings(nearest.cells, choices)))
    hint = f" The nearest is {table.where(nearest.line)}: {listed(nearest.cells)}."
    return Refusal(
        f"{opening} No row names both a strike (or a contract symbol) and a price (bid and ask, or last)."
        + (hint if sum(map(bool, nearest.cells)) > 1 else "")
        + f" Name the columns with {flags or '--column ROLE=HEADING'}, or give their numbers. "
        "For a single price, use --column price=HEADING."
    )


def _likeness_to_a_header(row: Row) -> tuple[int, int]:
    return sum(bool(roles_of(cell)) for cell in row.cells), sum(map(is_text, row.cells[:20]))


def listed(headings: Sequence[str]) -> str:
    return some(map(shown, filter(None, headings)), 12)
