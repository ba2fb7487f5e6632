"""The time zone that is written beside a time of day."""

import datetime as dt
import re
from zoneinfo import ZoneInfo

from bsxl.market.exchanges import US, Exchange

# People write EST all the year round, so a name stands for a place and not for an offset.
# CST and IST each name several places. Like any unknown word, they are taken for the exchange's own clock.
US_NAMES = {
    "America/New_York": "et est edt eastern",
    "America/Chicago": "ct cdt central",
    "America/Denver": "mt mst mdt",
    "America/Los_Angeles": "pt pst pdt pacific",
}
OTHER_NAMES = {
    "Europe/London": "bst",
    "Europe/Berlin": "cet cest",
    "Asia/Singapore": "sgt hkt",
    "Asia/Tokyo": "jst",
}
PLACES = {name: place for place, names in (US_NAMES | OTHER_NAMES).items() for name in names.split()}
UTC = {"z", "utc", "gmt", "+00:00", "+0000"}


def _zone(written: str) -> dt.tzinfo | None:
    if written in UTC:
        return dt.UTC
    if re.fullmatch(r"[-+](?:0\d|1[0-4]):?[0-5]\d", written):
        return dt.datetime.strptime(written, "%z").tzinfo
    return ZoneInfo(PLACES[written]) if written in PLACES else None


def local_moment(
    day: dt.date, time: dt.time | None, written_zone: str, exchange: Exchange | None
) -> tuple[dt.date, dt.time | None]:
    """The day and the time on the exchange's clock.

    Where the exchange is unknown, a US zone points to New York, UTC leaves the time unknown, and any other
    zone is taken for the exchange's own.
    """
    zone = _zone(written_zone)
    if PLACES.get(written_zone) in US_NAMES:
        exchange = exchange or US
    if time and zone and exchange:
        return exchange.local(day, time, zone)
    return day, None if written_zone in UTC else time
