"""What the user asks of a file of positions, as typed after a flag or as passed from Python."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bsxl.files import Refusal
from bsxl.market.portfolio import Skipped
from bsxl.read.chain.flags import File, date_flag, number_flag, rate_flag
from bsxl.read.reading import SHEET_SPAN, Reading
from bsxl.read.schedules import Schedule, read_dividends
from bsxl.words import plain_name

Spots = Mapping[str, float] | Iterable[str]


@dataclass
class Request(Reading):
    date: dt.date | None = None
    time: dt.time | None = None
    rate: float | None = None
    spots: dict[str, float] = field(default_factory=dict)
    dividends: dict[str, Schedule] | None = None
    left_out: list[tuple[int, Skipped]] = field(default_factory=list)  # each with its line

    def where(self, line: int) -> str:
        """A sheet goes by its number, for its name may be an account's."""
        sheet, line = divmod(line, SHEET_SPAN)
        return f"line {line} of sheet {sheet}" if sheet and len(self.sheets) > 1 else f"line {line}"

    def skip(self, line: int, name: str, reason: str, harmless: bool = False) -> None:
        self.left_out.append((line, Skipped(self.where(line), name, reason, harmless)))


def make_request(
    *,
    date: str | dt.date | None = None,
    rate: str | float | None = None,
    spot: Spots = (),
    dividends: File | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
    columns: Sequence[str] = (),
    sheet: str | None = None,
) -> Request:
    request = Request(
        decimal=decimal, date_order=date_order, columns=columns, sheet=sheet, rate=rate_flag("--rate", rate)
    )
    request.date, request.time = date_flag("--date", date, date_order, request)
    typed = [spot] if isinstance(spot, str) else spot
    for name, text in (
        typed.items() if isinstance(typed, Mapping) else (t.rpartition("=")[::2] for t in typed)
    ):
        level = number_flag(f"--spot {name}".strip(), text, decimal)
        if not name.strip() or not level or level < 0:
            raise Refusal(f"--spot needs a name and a price above zero, as in --spot {name or 'SPX'}=5000.")
        request.spots[plain_name(name.strip())] = level
    if dividends is not None:
        own = Reading(decimal=decimal, date_order=date_order, notes=request.notes)
        request.dividends = read_dividends(Path(dividends), own)
    return request
