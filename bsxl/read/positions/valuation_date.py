"""The moment at which an export's prices were taken."""

import datetime as dt
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from bsxl.files import Refusal
from bsxl.market.calendars import last_trading_day
from bsxl.market.clock import Clock
from bsxl.market.contracts import OPEN
from bsxl.market.exchanges import COINS, US, Exchange, common_exchange
from bsxl.notes import Notes
from bsxl.read.cells import is_number
from bsxl.read.converter import Converter
from bsxl.read.dates import WrittenDate, find_date, fold, read_date
from bsxl.read.file_date import MOST_DAYS, OTHER_DATES, FileDate, Rank, Stamp, find_file_date
from bsxl.read.options import Options
from bsxl.read.positions.columns import size_in
from bsxl.read.positions.holdings import Holding
from bsxl.read.positions.report import where
from bsxl.read.table import Row, Table, cell_at

MOST_TITLES, LONGEST_TITLE = 200, 150  # so many are searched for a date, each of under so many characters
AS_OF = re.compile(r"\bas o[fn]\b|period|valu|statement.* (since|from) $")
STAMPED = re.compile(r"date|statement|position|download|export|generated|updated")
US_ZONES = re.compile(r"[ecmp][ds]?t|eastern|central|pacific")
MOST_DAYS_EXPIRED = 7  # by then an option has left the account


def stamps_in(table: Table) -> Iterator[Stamp]:
    for text, line in dict(zip(table.column("date")[::-1], table.lines[::-1], strict=True)).items():
        if date := read_date(text):
            yield Stamp(date, Rank.COLUMN, where(line, table.sheet_names))
    for row in islice(filter(_may_be_title, table.rows), MOST_TITLES):
        text, place = ", ".join(filter(None, row.cells)), where(row.line, table.sheet_names)
        date = find_date(text) if len(text) < LONGEST_TITLE else None
        words = re.sub(r"individual|since(?=.* (through|to) )", "", fold(text))  # neither marks another date
        if not date or OTHER_DATES.search(words) or re.search("expir|acquired", words):
            continue
        if AS_OF.search(date.before):
            yield Stamp(find_date(date.after) or date, Rank.AS_OF, place)  # a period's last day
        elif STAMPED.search(date.before) or date.time:
            yield Stamp(date, Rank.LABELLED, place)
        elif row.line < table.lines[0]:
            yield Stamp(date, Rank.UNLABELLED, place)


def home_exchange(holdings: Sequence[Holding]) -> Exchange:
    """The exchange whose clock the book keeps: the one on which all its options trade, or else New York."""
    return common_exchange(it.exchange for it in holdings if it.instrument.kind == "option") or US


def clock_of(
    holdings: Sequence[Holding],
    home: Exchange,
    stamps: Sequence[Stamp],
    convert: Converter,
    options: Options,
    notes: Notes,
) -> Clock:
    if home == COINS and not options.zone:  # coins have no local time, so --date is New York's
        options = replace(options, zone="et")
    options = options.on_clock_of(home)
    if options.date:
        return Clock(options.date, options.time, home.close)
    counts = ((holding.instrument.expiry, holding.numbers["days"]) for holding in holdings)
    counted_from = {
        convert.day(expiry) - dt.timedelta(math.floor(days))
        for expiry, days in counts
        if expiry and 0 <= days < MOST_DAYS
    }
    found = find_file_date(stamps, counted_from, lambda stamp: _stamped_day(stamp, convert))
    if not found and any(holding.instrument.kind == "option" for holding in holdings):
        raise Refusal("The file does not say on which day it was taken. Give --date YYYY-MM-DD.")
    found = found or FileDate(dt.date.today(), "today's date", None)
    (date, time), source = found.moment(home), found.source
    on_coins = any(holding.instrument.on_coin for holding in holdings)
    traded = date if on_coins else last_trading_day(date, home.holidays_around(date))
    if traded != date:
        source = f"{source}, as the {traded:%A} before {date}"
        date, time = traded, None
    if time and time < OPEN and home == US:
        source += ". That is before New York opens, so the prices may be of the day before"
    if home != COINS and not (time and time < home.close_on(date)):
        time = None if home.close_on(date) == home.close else home.close_on(date)
    moment = f"{time:%H:%M}" if time else "the close"
    if home != US:
        notes.note(f"Times are {home.place} time, and a date alone stands for {home.close:%H:%M}.")
    notes.note(f"Valued on {date} at {moment}, from {source}. --date overrides it.")
    return Clock(date, time, home.close)


def _may_be_title(row: Row) -> bool:
    """A footer stands under the header like any position, but has few cells and no quantity."""
    if row.kind == "header" or sum(map(bool, row.cells)) > 4:
        return False
    header = row.table_header
    return not (header and is_number(size_in(cell_at(row.cells, header.columns["quantity"]))))


def _stamped_day(stamp: WrittenDate, convert: Converter) -> dt.date:
    """An ambiguous stamp is month first in an American time zone, and is never long after an expiry."""
    try:
        return convert.day(stamp)
    except Refusal:
        if US_ZONES.fullmatch(stamp.zone) and (day := stamp.under("mdy")):
            return day
        expiries = [max(filter(None, expiry.readings)) for expiry in convert.symbol_expiries if expiry]
        first = min(expiries, default=dt.date.max)
        possible = {day for day in stamp.readings[:2] if day and (day - first).days < MOST_DAYS_EXPIRED}
        if len(possible) == 1 and not convert.options.date_order:
            return possible.pop()
        raise
