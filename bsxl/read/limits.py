"""The most that any file may hold. Within these a run fits in 2 GB; past them it is refused at once."""

from bsxl.files import Refusal

MAX_BYTES = 100_000_000
MAX_LINES = 2_000_000
MAX_RECORDS = 500_000  # the quotes of a chain
MAX_OTHER_ROWS = 20_000  # a chain's titles and the like, each far slower to read than a quote
MAX_SMALL_ROWS = 50_000  # in a file of positions, holidays or dividends
MAX_IDLE_ROWS = 2_000  # a file or a sheet with no table so far down is left unread
MAX_ROW_CELLS = 500  # of a header or a title: what stands further right is not read
MAX_CELLS = 5_000_000  # in a workbook, whether they are filled or only formatted
MAX_SHEET_AREA = 10_000_000  # rows times columns, up to a sheet's last value: calamine gives each 32 bytes
MAX_COLUMNS = 256  # what stands further right in a workbook is not read


def past_limit(limit: int, unit: str) -> Refusal:
    return Refusal(f"The file holds more than {limit:,} {unit}. Split it into smaller files.")
