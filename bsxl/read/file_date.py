"""The day on which a file was taken, from its day counts and the dates that it is stamped with."""

import datetime as dt
import re
from collections.abc import Callable, Collection, Sequence
from enum import IntEnum
from typing import NamedTuple

from bsxl.files import Refusal
from bsxl.market.exchanges import Exchange
from bsxl.read.dates import WrittenDate
from bsxl.read.zones import local_moment

OTHER_DATES = re.compile(r"div|earning|theo|settle|split|copyright|since")  # label a date that is no stamp
MOST_DAYS = 36_500  # a larger number is no count of days to expiry
MOST_DAYS_FROM_STAMP = 4  # a file may be saved a long weekend after the day that it counts from
DAY_COUNTS = "the file's day counts"
FLAG = "--date"


class Rank(IntEnum):
    """Where a stamp was found, from the surest place to the least sure."""

    COLUMN = 0
    AS_OF = 1  # a title says that it is the day of the prices
    LABELLED = 2  # a title gives it a label such as "downloaded", or a time of day
    UNLABELLED = 3


class Stamp(NamedTuple):
    """A date that may be the file's own."""

    date: WrittenDate
    rank: Rank
    where: str


class FileDate(NamedTuple):
    day: dt.date
    source: str  # for the notes: DAY_COUNTS, or where the stamp is
    stamp: WrittenDate | None  # the surest one; beside day counts it may be of another day

    def moment(self, exchange: Exchange | None) -> tuple[dt.date, dt.time | None]:
        """On the exchange's clock. Day counts fix the day, whatever the zone of the stamp."""
        if not self.stamp or self.day not in self.stamp.readings:
            return self.day, None
        day, time = local_moment(self.day, self.stamp.time, self.stamp.zone, exchange)
        return (self.day, None) if day != self.day and self.source in (DAY_COUNTS, FLAG) else (day, time)


def find_file_date(
    stamps: Sequence[Stamp], counted_from: Collection[dt.date], day_of: Callable[[WrittenDate], dt.date]
) -> FileDate | None:
    """`counted_from` has each expiry less its count of days. Of equally sure stamps, the first is taken.

    Day counts outweigh a stamp that is near them, since a file may be saved after its prices were set.
    """
    best_rank = min((stamp.rank for stamp in stamps), default=None)
    surest = [stamp for stamp in stamps if stamp.rank == best_rank]
    readings = {day for stamp in surest for day in stamp.date.readings if day}
    stamped_starts = readings.intersection(counted_from)  # some counts run to the last day of trading
    starts = stamped_starts if len(stamped_starts) == 1 else set(counted_from)
    if len(starts) == 1:
        day = starts.pop()
        if not surest or any(abs((reading - day).days) <= MOST_DAYS_FROM_STAMP for reading in readings):
            dates = sorted((stamp.date for stamp in surest), key=lambda date: day not in date.readings)
            return FileDate(day, DAY_COUNTS, next(iter(dates), None))
    days = {day_of(stamp.date) for stamp in surest}
    if len(days) > 1:
        raise Refusal(f"The file is dated both {min(days)} and {max(days)}. Give the day with --date.")
    return FileDate(days.pop(), surest[0].where, surest[0].date) if days else None
