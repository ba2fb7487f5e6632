"""The most that any file may hold. Within these a run fits in 2 GB; past them it is refused at once."""

from bsxl.files import Refusal

MAX_BYTES = 100_000_000
MAX_LINES = 2_000_000
MAX_RECORDS = 500_000  # quotes, legs or whatever the table lists
MAX_OTHER_ROWS = 20_000  # titles and the like, each far slower to read than a record
MAX_SMALL_ROWS = 50_000  # in a file of positions, holidays or dividends
MAX_IDLE_ROWS = 2_000  # a file or a sheet with no table so far down is left unread
MAX_CELLS = 5_000_000  # in a workbook, where an empty cell takes as long to read as a full one
MAX_COLUMNS = 256  # what stands further right in a workbook is not read


def past_limit(limit: int, unit: str) -> Refusal:
    return Refusal(f"The file holds more than {limit:,} {unit}. Split it into smaller files.")
