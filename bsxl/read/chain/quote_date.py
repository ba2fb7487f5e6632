"""The day of the quotes, and each one's expiry, from the flags and the file."""

import datetime as dt

import numpy as np

from bsxl.files import Refusal
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.market.arrays import Floats
from bsxl.market.calendars import holidays_of, last_trading_day
from bsxl.market.clock import Clock, as_date
from bsxl.market.quotes import Quotes
from bsxl.read.chain.job import Job
from bsxl.read.chain.values import Values
from bsxl.read.dates import WORLD_CLOCKS, Spelled
from bsxl.words import some

EARLIEST_OPEN = dt.time(7)
MOST_DAYS = 36_500
MOST_DAYS_FROM_STAMP = 4  # a long weekend


def _distinct(day_numbers: Floats) -> list[dt.date]:
    return [as_date(day) for day in np.unique(day_numbers[~np.isnan(day_numbers)])]


def settle_dates(quotes: Quotes, values: Values) -> tuple[Quotes, Clock]:
    """Give every quote an expiry, and the chain one quote date."""
    job = values.job
    quotes = _one_day(quotes, job)
    clock = _clock(quotes, values)
    only_days = np.isnan(quotes.expiry).all() and (np.abs(quotes.days) < MOST_DAYS).all()
    if clock and only_days:
        job.note("The file has no expiry dates, so each is the quote date plus the file's day count.")
        quotes.expiry = clock.date.toordinal() + np.floor(quotes.days)
    quotes = _apply_expiry_flag(quotes, job)
    lacks = {} if clock else {"the day of its quotes": "--date YYYY-MM-DD"}
    if not only_days and not _distinct(quotes.expiry):
        lacks["its expiry"] = "--expiry YYYY-MM-DD"
    if lacks or not clock:
        dates = dict.fromkeys(stamp.date.text for stamp in values.scan.titles.stamps)
        raise Refusal(
            f"The file does not make clear {' or '.join(lacks)}. Give {' and '.join(lacks.values())}."
            + (f" (Its titles mention {some(dates)}.)" if dates else "")
            + quotes.one_sided_advice(job.market)
            + f" If a column has it, name that: --column {'expiry' if clock else 'date'}=HEADING."
        )
    return quotes, clock


def _one_day(quotes: Quotes, job: Job) -> Quotes:
    days = _distinct(quotes.date)
    if len(days) > 1 and job.date in days and job.date:
        return job.without(quotes, quotes.date != job.date.toordinal(), f"not of {job.date} (--date)")
    if len(days) > 1 and not job.date:
        raise Refusal(
            f"The file has quotes of {len(days)} days, from {days[0]} to {days[-1]}. Choose one with --date."
        )
    return quotes


def _apply_expiry_flag(quotes: Quotes, job: Job) -> Quotes:
    expiries = _distinct(quotes.expiry)
    if not job.expiry:
        return quotes
    if len(expiries) > 1:
        if job.expiry not in expiries:
            raise Refusal(f"--expiry {job.expiry} is none of the file's expiries: {some(expiries, 12)}.")
        return job.without(
            quotes, quotes.expiry != job.expiry.toordinal(), f"not expiring on {job.expiry} (--expiry)"
        )
    replaced = f", in place of the file's {expiries[0]}" if expiries not in ([], [job.expiry]) else ""
    job.note(f"Expiry {job.expiry}, from --expiry{replaced}.")
    quotes.expiry = np.full(len(quotes), float(job.expiry.toordinal()))
    return quotes


def _stamp(quotes: Quotes, values: Values) -> tuple[Spelled, str] | None:
    """The file's own date and time, and where it stands."""
    scan, days = values.scan, _distinct(quotes.date)
    if len(days) == 1:
        stamps = [stamp for stamp in set(values.spelled("date")) if stamp and values.day(stamp) == days[0]]
        latest = max(stamps, key=lambda stamp: stamp.time or dt.time(0))
        return latest, f"the column {scan.heading('date')!r}"
    expiries = {*_distinct(quotes.expiry), values.job.expiry} - {None}
    titles = [stamp for stamp in scan.titles.stamps if stamp.labelled]
    if not titles and expiries:  # a date with no label is the quotes' only if it is no expiry
        titles = [stamp for stamp in scan.titles.stamps if not expiries & {*stamp.date.readings}]
    if len({values.day(stamp.date) for stamp in titles}) != 1:
        return None
    best = max(titles, key=lambda stamp: stamp.date.time is not None)
    return best.date, values.job.where(best.line) if best.line else "the sheet's name"


def _clock(quotes: Quotes, values: Values) -> Clock | None:
    job, counted_from = values.job, _counted_from(quotes, values.job)
    try:
        stamp, where = _stamp(quotes, values) or (None, "")
    except Refusal:
        if not (job.date or counted_from):
            raise
        stamp, where = None, ""
    stamped = values.day(stamp) if stamp else None
    if job.date:
        date, source = job.date, "from --date"
    elif counted_from:
        date, source = counted_from, "from the file's day counts"
        if stamped and abs((stamped - date).days) > MOST_DAYS_FROM_STAMP:
            raise Refusal(f"The file is stamped {stamped}, but its day counts run from {date}. Give --date.")
        if stamped and stamped != date:
            source += f", though it is stamped {stamped}"
    elif stamp and stamped:
        date, source = stamped, f"from {where}"
        if stamp.zone in WORLD_CLOCKS and stamp.time:
            source += ", in UTC"
        elif stamp.time and stamp.time < EARLIEST_OPEN and date.weekday() < 5 and not quotes.crypto.any():
            source += f"; but at {stamp.time:%H:%M} the quotes may be those of the day before (use --date)"
    else:
        return None
    time = job.time or (stamp.exchange_time() if stamp and stamped == date else None)
    holidays = _holidays(date, quotes, job)
    traded = date if quotes.crypto.any() else last_trading_day(date, holidays or ())
    shut = f"{date:%A}" if date.weekday() > 4 else "holiday"
    if traded != date and job.date:
        source += f", though that is a {shut} and the quotes may be {traded:%A}'s"
    elif traded != date:
        source = f"the {traded:%A} before the {shut} {date}, which is {source}"
        date, time = traded, None
    if time and time > job.close and not (job.time or quotes.crypto.any() or _distinct(quotes.date)):
        source += f"; it was saved at {time:%H:%M}, so the quotes are taken for the close's"
        time = None
    job.note(f"Quote date {date}, {source}. Time is calendar days over {DAYS_A_YEAR}.")
    return Clock(date, time, job.close, holidays)


def _holidays(date: dt.date, quotes: Quotes, job: Job) -> tuple[dt.date, ...] | None:
    if not isinstance(job.holidays, str):
        return job.holidays
    ends = [date, job.expiry or date, *_distinct(quotes.expiry)]
    if not np.isnan(quotes.days).all():
        ends.append(date + dt.timedelta(float(np.clip(np.nanmax(quotes.days), 0, MOST_DAYS))))
    return tuple(holidays_of(job.holidays, date.year - 1, min(max(ends).year, date.year + MOST_DAYS // 365)))


def _counted_from(quotes: Quotes, job: Job) -> dt.date | None:
    """The day from which the file counts days to expiry, if it counts whole calendar days."""
    known = (np.abs(quotes.days) < MOST_DAYS) & ~np.isnan(quotes.expiry)
    days = quotes.days[known]
    if job.date or not known.any() or (days != np.round(days)).any():
        return None
    starts = _distinct(quotes.expiry[known] - days)
    if len(starts) > 1:
        job.note("The file's day counts do not run from one date, so they are not used.")
    return starts[0] if len(starts) == 1 else None
