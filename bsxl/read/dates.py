"""Dates as people write them. 01/02/2024 keeps both its readings until the file or the user settles it."""

import datetime as dt
import re
import unicodedata
from dataclasses import dataclass

from bsxl.runtime.arguments import DAY_ZERO

ORDERS = ("dmy", "mdy", "ymd")
MONTH_NAMES = (  # English, German, French, Spanish, Portuguese, Italian and Dutch
    "jan january januar janv janvier ene enero janeiro gen gennaio januari",
    "feb february februar fev fevr fevrier febrero fevereiro febbraio februari",
    "mar march marz mrz mars marzo marco mrt maart",
    "apr april avr avril abr abril aprile",
    "may mai mayo maio mag maggio mei",
    "jun june juni juin junio junho giu giugno",
    "jul july juli juil juillet julio julho lug luglio",
    "aug august aout ago agosto augustus",
    "sep sept september septembre septiembre set setembro settembre",
    "oct october okt oktober octobre octubre out outubro ott ottobre",
    "nov november novembre noviembre novembro",
    "dec december dez dezember decembre dic diciembre dezembro dicembre",
)
MONTHS = {name: number for number, names in enumerate(MONTH_NAMES, 1) for name in names.split()}
MONTH = rf"(?<![a-z])(?P<m>{'|'.join(MONTHS)})(?![a-z])"
DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th)?"
YEAR = r"(?P<y>(?:19|20)\d\d|\d\d)(?![\d:]|\.\d)"
GAP = r"(?: of | de |[-/., ']{0,3})"
START = r"(?<![\d.:])"
SPELLINGS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"{START}(?P<y>(?:19|20)\d\d)[-/.] ?(?P<m>\d\d?)[-/.] ?(?P<d>\d\d?)(?!\d)",
        rf"{START}(?P<y>(?:19|20)\d\d)[-/ ]?{MONTH}[-/ ]?{DAY}(?![\d:]|,? '?\d\d(?:\d\d)?(?![\d:]))",
        rf"{MONTH}{GAP}{DAY}[-/., ']{{1,3}}(?P<y>(?:19|20)\d\d)(?![\d:]|\.\d)",
        rf"{START}{DAY}{GAP}{MONTH}{GAP}{YEAR}",
        rf"{MONTH}{GAP}{DAY}[-/, ']{{1,3}}{YEAR}",
        rf"{START}(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?{YEAR}",
        rf"{START}(?P<a>\d\d?)[-/](?P<b>\d\d?)[-/]{YEAR}",
        rf"{START}(?P<y>(?:19|20)\d\d)(?P<m>\d\d)(?P<d>\d\d)(?!\d)",
    )
]
CLOCK = re.compile(
    r"(?<![\d:+])(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:([ap])\.?m\b\.?)? ?"
    r"\(?([-+]\d\d:?\d\d|z\b|[a-z]{1,3}t\b|utc\b|eastern|central|pacific)?",
    re.ASCII,
)
UNIX = dt.datetime(1970, 1, 1)
SERIALS = range(25_001, 80_000)  # a spreadsheet's numbers for the days of 1968 to 2119


@dataclass(frozen=True)
class WrittenDate:
    """A date found in some text, with the words on either side of it."""

    text: str
    readings: tuple[dt.date | None, ...]  # one for each of ORDERS
    time: dt.time | None = None
    zone: str = ""
    before: str = ""
    after: str = ""

    def under(self, order: str) -> dt.date | None:
        return self.readings[ORDERS.index(order)]


def fold(text: str) -> str:
    """Lower case, with no accents, full-width forms or runs of spaces."""
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(text.lower().replace("’", "'").split())


def make_date(year: int | str, month: int | str, day: int | str) -> dt.date | None:
    year = int(year)
    if year < 100:
        year += 2000 if year < 80 else 1900
    try:
        return dt.date(year, MONTHS.get(str(month)) or int(month), int(day))
    except ValueError:
        return None


def find_time(text: str) -> tuple[dt.time | None, str]:
    """The first time of day in lower-case text, and its zone."""
    match = CLOCK.search(text)
    if not match:
        return None, ""
    hour, minute = int(match[1]), int(match[2])
    if match[3] and hour <= 12:
        hour = hour % 12 + 12 * (match[3] == "p")
    return (dt.time(hour, minute), match[4] or "") if hour < 24 and minute < 60 else (None, "")


def find_date(text: str) -> WrittenDate | None:
    """The date in some text, if it has a day, a month and a year."""
    folded = re.sub("[年月–‐]", "-", fold(text[:300]))
    for spelling in SPELLINGS:
        if not (match := spelling.search(folded)):
            continue
        if "a" in spelling.groupindex:
            a, b, year = match["a"], match["b"], match["y"]
            year_first = make_date(a, b, year) if len(a) == len(year) == 2 else None
            readings = (make_date(year, b, a), make_date(year, a, b), year_first)
        else:
            readings = (make_date(match["y"], match["m"], match["d"]),) * 3
        if any(readings):
            before, after = folded[: match.start()], folded[match.end() :]
            time, zone = find_time(f"{after} {before}")
            midnight = time == dt.time(0)  # how spreadsheets and databases write a date with no time
            return WrittenDate(match[0], readings, None if midnight else time, zone, before, after)
    return None


def read_date(text: str) -> WrittenDate | None:
    """A cell of a date column, which may also hold a spreadsheet's serial number, Unix time or yymmdd."""
    number = re.fullmatch(r"(\d{5}|\d{9,19})(?:[.,](\d+))?", text, re.ASCII)
    if re.fullmatch(r"\d{6}", text, re.ASCII):
        day = make_date(text[:2], text[2:4], text[4:])
        return WrittenDate(text, (day,) * 3) if day else None
    if not number:
        return find_date(text)
    whole = number[1]
    if len(whole) == 5 and int(whole) in SERIALS:
        moment, zone = DAY_ZERO + dt.timedelta(seconds=round(86400 * float(f"{whole}.{number[2] or 0}"))), ""
    elif len(whole) in (10, 13, 16, 19) and whole < "4":
        moment, zone = UNIX + dt.timedelta(seconds=int(whole[:10])), "utc"
    else:
        return None
    return WrittenDate(
        text, (moment.date(),) * 3, moment.time() if moment.time() != dt.time(0) else None, zone
    )
