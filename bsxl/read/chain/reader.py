"""From scanned text to quotes. Columns speak first, then the contract's symbol, then the titles."""

import datetime as dt
import re
from collections import defaultdict

import numpy as np

from bsxl.files import Refusal
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.market.arrays import Flags, Floats, Ints, typical
from bsxl.market.quotes import AMERICAN, EUROPEAN, UNKNOWN, Quotes
from bsxl.read.chain.flags import MOST_BARE_RATE
from bsxl.read.chain.prices import read_prices
from bsxl.read.chain.roots import read_roots
from bsxl.read.chain.values import Values
from bsxl.read.dates import MONTH, MONTHS, Spelled, fold
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.symbols import read_kind, split_strike
from bsxl.words import shown, some

TIMES_1000 = re.compile(r"(times|[x×*]) ?1[,. ]?000\b", re.IGNORECASE)
STYLES = dict.fromkeys(("a", "am", "amer", "american", "americano"), AMERICAN)
STYLES |= dict.fromkeys(("e", "eu", "euro", "european", "europeu"), EUROPEAN)


def read_quotes(values: Values) -> Quotes:
    scan, job, contracts = values.scan, values.job, values.contracts
    run_of = np.array(scan.run_of)
    sections = [run.section for run in scan.runs]

    def per_quote(role: str, titled: list[str]) -> Floats:
        return _first(values.numbers(scan.column(role)), values.numbers(titled)[run_of])

    symbol_strike = np.array([c.strike if c else np.nan for c in contracts])
    strike_texts, suffixes = zip(*map(split_strike, scan.column("strike")), strict=True)
    strike = values.numbers(strike_texts)
    if TIMES_1000.search(scan.heading("strike")) and typical(strike) >= 10_000:  # else someone has divided
        job.note(f"Strikes are divided by 1,000, as they are headed {shown(scan.heading('strike'))}.")
        strike /= 1000
    symbol_strike = np.where(np.isclose(symbol_strike, 1000 * strike), strike, symbol_strike)
    symbol_strike[_cut_symbols(values, strike, symbol_strike)] = np.nan
    strike = _first(np.where(np.isclose(strike, 1000 * symbol_strike), symbol_strike, strike), symbol_strike)

    shared = np.array(
        [len(r.layout.sides) > len({s.columns.get("symbol") for s in r.layout.sides}) for r in scan.runs]
    )
    symbol_sign = np.array([c.sign if c else 0 for c in contracts]) * ~shared[run_of]
    kind_texts = [suffix or text for suffix, text in zip(suffixes, scan.column("kind"), strict=True)]
    kinds = {text: read_kind(text) for text in set(kind_texts)}
    column_sign = np.array([kinds[text] for text in kind_texts])
    heading_sign = np.array([run.side.sign for run in scan.runs])[run_of]
    sign = np.where(column_sign, column_sign, symbol_sign)
    if not sign.any():
        sign = np.array([run.sign for run in scan.runs])[run_of]
    sign = np.where(sign, sign, heading_sign)

    symbol_expiry = values.day_numbers([c.expiry if c else None for c in contracts])
    expiry = _first(values.day_numbers(_expiry_column(values)), symbol_expiry)
    if np.isnan(expiry).all():
        expiry = _expiry_from_titles(values)[run_of]

    table = _tables(values, run_of)
    prices = read_prices(values, sign if sign.any() else table + 1)
    quotes = Quotes(
        line=np.array(scan.lines),
        root=read_roots(values, strike, expiry, sign),
        expiry=expiry,
        strike=strike,
        sign=sign,
        table=table,
        bid=prices.bid,
        ask=prices.ask,
        price=prices.price,
        status=prices.status,
        volume=np.where(prices.traded, _volumes(values, run_of), np.nan),
        date=_quote_dates(values),
        days=_days(values, per_quote("days", [s.days for s in sections]), expiry),
        spot=_positive(
            _first(values.numbers(scan.column("spot")), per_quote("underlying", [s.spot for s in sections]))
        ),
        forward=_positive(per_quote("forward", [s.forward for s in sections])),
        rate=_rates(values, run_of),
        file_iv=_positive(_rough_numbers(scan.column("iv"))),
        style=np.array([STYLES.get(text.lower(), UNKNOWN) for text in scan.column("style")]),
        crypto=np.array([bool(c and c.crypto) for c in contracts]),
    )
    at_a_venue = np.array([bool(c and c.venue) for c in contracts])
    unwanted = {
        "one exchange's quote, where the file also has the best of them all": at_a_venue & ~at_a_venue.all(),
        "no strike above zero": ~(strike > 0),
        "neither call nor put": (sign == 0) & sign.any(),
        # Until 2015 a US symbol gave the Saturday after the last day of trading.
        "the symbol and the columns name different options": (
            np.abs(strike / _positive(symbol_strike) - 1) > 1e-3
        )
        | (sign * symbol_sign < 0)
        | (sign * heading_sign < 0)
        | (np.abs(expiry - symbol_expiry) > 2),
        "no expiry that can be read": np.isnan(expiry) & ~np.isnan(expiry).all(),
        "of another time of day, which --date can choose": _other_times(values, quotes),
    }
    kept = np.ones(len(quotes), dtype=bool)
    for reason, flags in unwanted.items():
        quotes = job.without(quotes, flags[kept], reason)
        kept &= ~flags
        if not len(quotes):
            raise Refusal(f"No quote can be used: {reason}.")
    return quotes


def _days(values: Values, days: Floats, expiry: Floats) -> Floats:
    """A column of years serves only where nothing else tells the expiry."""
    heading = values.scan.heading("years")
    if not heading or values.job.expiry or not (np.isnan(days) & np.isnan(expiry)).all():
        return days
    values.job.note(
        f"The years under {shown(heading)} are taken to the nearest day, of {DAYS_A_YEAR} a year."
    )
    return np.round(DAYS_A_YEAR * _rough_numbers(values.scan.column("years")))


def _other_times(values: Values, quotes: Quotes) -> Flags:
    """Where a day's options are listed again and again, all but the last list up to the time of --date."""
    other = np.zeros(len(quotes), dtype=bool)
    if len(set(values.scan.column("date"))) < 2 or np.isnan(quotes.date).all():
        return other
    times = [stamp and stamp.exchange_time() for stamp in values.spelled("date")]
    lists = defaultdict(list)
    day = values.job.date.toordinal() if values.job.date else np.nanmax(quotes.date)
    rows = np.flatnonzero(quotes.date == day).tolist()
    for i in rows:
        lists[times[i]].append(i)
    options = len({(quotes.root[i], quotes.expiry[i], quotes.strike[i], quotes.sign[i]) for i in rows})
    whole = [time for time, listed in lists.items() if time and len(listed) > options / 2]
    in_time = [time for time in whole if time <= (values.job.time or dt.time.max)]
    if len(whole) > 1 and in_time and len(rows) > 1.5 * options:
        other[rows] = True
        other[lists[max(in_time)]] = False
        values.job.time = max(in_time)
    return other


def _cut_symbols(values: Values, strike: Floats, symbol_strike: Floats) -> list[int]:
    """Those that end in only the first digits of their strike: SPX 9/18/26 C763, for 7635."""
    tickers = values.scan.column("symbol")
    return [
        i
        for i in np.flatnonzero(strike > symbol_strike).tolist()
        if f"{strike[i]:f}".startswith(digits := f"{symbol_strike[i]:g}")
        and tickers[i].upper().rstrip(".").endswith((f" C{digits}", f" P{digits}"))
    ]


def _first(values: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _rough_numbers(texts: list[str]) -> Floats:
    """For a column that only checks our results, and so is not worth a refusal."""
    numbers = {text: read_number(text, percent=True) for text in set(texts)}
    marks = {text: min(n.value(), n.value("comma")) if n else np.nan for text, n in numbers.items()}
    return np.array([marks[text] for text in texts])


def _volumes(values: Values, run_of: Ints) -> Floats:
    """Contracts traded, where a column counts them. Fractions show that "Vol" was a volatility."""
    texts = values.scan.column("volume")
    counts = {text: 0.0 if is_missing(text) else _count(text) for text in set(texts)}
    if any(count % 1 > 0 for count in counts.values()) or not any(count > 0 for count in counts.values()):
        return np.full(len(texts), np.nan)
    counted = np.array(["volume" in run.side.columns for run in values.scan.runs])[run_of]
    return np.where(counted, [counts[text] for text in texts], np.nan)


def _count(text: str) -> float:
    number = read_number(text)
    return max(number.value(), number.value("comma")) if number else np.nan


def _rates(values: Values, run_of: Ints) -> Floats:
    if values.job.rate is not None:
        return np.full(len(run_of), np.nan)
    texts = [run.section.rate for run in values.scan.runs]
    titled, bare = values.numbers(texts, percent=True), np.array([t != "" and "%" not in t for t in texts])
    if (np.abs(titled[bare]) > MOST_BARE_RATE).any():
        titled[bare] /= 100
    elif titled[bare].any():
        values.job.note(
            f"A title's rate, {shown(texts[bare.argmax()])}, is not used: it may be in percent or not."
        )
        titled[bare] = np.nan
    rate = _first(values.numbers(values.scan.column("rate"), percent=True), titled[run_of])
    return np.where(np.abs(rate) <= MOST_BARE_RATE, rate, np.nan)  # in a column, 5.3 may be something else


def _tables(values: Values, run_of: Ints) -> Ints:
    """Quotes set out as one kind: by a column's two codes, such as 1 and -1, by side or by run."""
    kinds = values.scan.column("kind")
    if len(set(kinds)) == 2:
        return np.array([int(kind == kinds[0]) for kind in kinds])
    runs = enumerate(values.scan.runs)
    tables = [run.layout.sides.index(run.side) if len(run.layout.sides) == 2 else 2 + i for i, run in runs]
    return np.array(tables)[run_of]


def _quote_dates(values: Values) -> Floats:
    try:
        return values.day_numbers(values.spelled("date"))
    except Refusal:
        if values.job.date:  # the flag settles what the column leaves open
            return np.full(len(values.scan.lines), np.nan)
        raise


def _expiry_column(values: Values) -> list[Spelled | None]:
    """A date with no year, such as "Dec 19", takes the year of the title above it."""
    scan, dates = values.scan, values.spelled("expiry")
    texts = scan.column("expiry")
    if _heads_its_groups(texts, scan.lines) and dates[0]:
        values.job.note("Each expiry is written once, so it is taken for the rows below it too.")
        latest = np.maximum.accumulate([i if text else 0 for i, text in enumerate(texts)])
        dates = [dates[i] for i in latest]
    unread = {
        text: fold(text) for text, date in zip(texts, dates, strict=True) if not date and not is_missing(text)
    }
    for i, text in enumerate(texts):
        title = scan.runs[scan.run_of[i]].section.expiry
        if text in unread and title:
            month, day = re.search(MONTH, unread[text]), re.search(r"\d\d?", unread[text])
            titled = values.day(title)
            if month and day and (MONTHS[month["m"]], int(day[0])) == (titled.month, titled.day):
                dates[i] = title
    if (
        len(unread) > 1
        and not any(dates)
        and not any(values.contracts)
        and not scan.chosen & {"days", "years"}
    ):
        raise Refusal(
            f"The expiries under {shown(scan.heading('expiry'))}, from {values.job.where(scan.lines[0])}, "
            "are not full dates: "
            f"{some(map(shown, unread))}. Name a column of dates with --column expiry=HEADING, or one of "
            "time left with --column days=HEADING or --column years=HEADING. For a single expiry, give "
            "--column expiry=none and --expiry."
        )
    return dates


def _heads_its_groups(texts: list[str], lines: list[int]) -> bool:
    """Whether a column is mostly empty and says nothing twice, as merged cells and pivot tables leave it."""
    filled = {line: text for line, text in zip(lines, texts, strict=True) if text}
    return len(set(filled.values())) == len(filled) < len(set(lines)) / 2


def _expiry_from_titles(values: Values) -> Floats:
    """One unlabelled date could as well be the day of the quotes. Several, each over its own rows, cannot."""
    sections = [run.section for run in values.scan.runs]
    several = len({s.expiry.readings for s in sections if s.expiry and not s.surely_expiry}) > 1
    return values.day_numbers([s.expiry if s.surely_expiry or several else None for s in sections])
