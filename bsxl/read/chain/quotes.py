"""From scanned text to quotes. Columns speak first, then the contract's symbol, then the titles."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from bsxl.files import Refusal
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.market.arrays import Flags, Floats, Ints, typical
from bsxl.market.quotes import STYLE_CODES, Quotes
from bsxl.notes import Notes
from bsxl.read.chain.prices import read_prices
from bsxl.read.chain.roots import read_roots
from bsxl.read.chain.scanned import ScannedChain
from bsxl.read.dates import MONTH, MONTHS, WrittenDate, fold
from bsxl.read.numbers import MOST_BARE_RATE, is_missing, read_number
from bsxl.read.options import Options
from bsxl.read.symbols import STRIKE_TOLERANCE, read_kind, read_style, split_strike
from bsxl.read.vendors import OCC, OptionMetrics
from bsxl.read.zones import local_moment
from bsxl.words import shown, some


def quotes_of(chain: ScannedChain, options: Options, notes: Notes) -> tuple[Quotes, dt.time | None]:
    """With the time of day that --date gives or, where the file lists several, the one that is kept."""
    table, convert, contracts = chain.table, chain.convert, chain.contracts

    def column_or_title(role: str, field: str) -> Floats:
        titled = convert.numbers([getattr(run.section, field) for run in chain.runs])
        return _first(convert.numbers(table.column(role)), titled[chain.run_of])

    strike_texts, suffixes = zip(*map(split_strike, table.column("strike")), strict=True)
    strike, other_strike = _strikes(chain, strike_texts, notes)
    sign, other_kind = _signs(chain, suffixes)
    expiry, other_expiry = _expiries(chain, notes)
    groups = _groups(chain)
    prices = read_prices(chain, sign if sign.any() else groups + 1, options.price, notes)
    quotes = Quotes(
        line=np.array(table.lines),
        root=read_roots(chain, strike, expiry, sign),
        expiry=expiry,
        strike=strike,
        sign=sign,
        table=groups,
        bid=prices.bid,
        ask=prices.ask,
        price=prices.price,
        status=prices.status,
        volume=np.where(prices.traded, _volumes(chain), np.nan),
        date=_quote_dates(chain, options),
        days=_days(chain, column_or_title("days", "days"), expiry, options, notes),
        spot=_positive(_first(convert.numbers(table.column("spot")), column_or_title("underlying", "spot"))),
        forward=_positive(column_or_title("forward", "forward")),
        rate=_rates(chain, notes) if options.rate is None else np.full(len(table), np.nan),
        file_iv=_positive(_rough_numbers(table.column("iv"))),
        style=np.array([STYLE_CODES[read_style(text)] for text in table.column("style")]),
        crypto=np.array([bool(c and c.crypto) for c in contracts]),
    )
    at_a_venue = np.array([bool(c and c.venue) for c in contracts])
    time, at_other_times = _one_time_of_day(chain, quotes, options)
    unwanted = {
        "one exchange's quote, where the file also has the best of them all": at_a_venue & ~at_a_venue.all(),
        "no strike above zero": ~(strike > 0),
        "neither call nor put": (sign == 0) & sign.any(),
        "the symbol and the columns name different options": other_strike | other_kind | other_expiry,
        "of another month than --expiry": _of_other_months(chain, options.expiry) & np.isnan(expiry),
        "no expiry that can be read": np.isnan(expiry) & ~np.isnan(expiry).all(),
        "of another time of day, which --date can choose": at_other_times,
    }
    kept = np.ones(len(quotes), dtype=bool)
    for reason, flags in unwanted.items():
        quotes = chain.skip(quotes, flags[kept], reason, notes)
        kept &= ~flags
        if not len(quotes):
            raise Refusal(f"No quote can be used: {reason}.")
    return quotes, time


def _strikes(chain: ScannedChain, texts: Sequence[str], notes: Notes) -> tuple[Floats, Flags]:
    """Each quote's strike, and whether its symbol has another. Either may be in thousandths."""
    strike, heading = chain.convert.numbers(texts), chain.table.heading("strike")
    if OptionMetrics.STRIKE_TIMES_1000.search(heading) and typical(strike) >= 10_000:  # else already divided
        notes.note(f"Strikes are divided by 1,000, as they are headed {shown(heading)}.")
        strike /= 1000
    in_symbol = np.array([c.strike if c else np.nan for c in chain.contracts])
    in_symbol = np.where(np.isclose(in_symbol, 1000 * strike), strike, in_symbol)
    in_symbol[_cut_symbols(chain.table.column("symbol"), strike, in_symbol)] = np.nan
    strike = _first(np.where(np.isclose(strike, 1000 * in_symbol), in_symbol, strike), in_symbol)
    return strike, np.abs(strike / _positive(in_symbol) - 1) > STRIKE_TOLERANCE


def _signs(chain: ScannedChain, suffixes: Sequence[str]) -> tuple[Ints, Flags]:
    """+1 for a call, -1 for a put or 0, and whether the symbol or the heading says otherwise."""
    runs, run_of = chain.runs, chain.run_of
    sides = (run.header.sides for run in runs)
    own_symbol = np.array([len({side.columns.get("symbol") for side in s}) == len(s) for s in sides])
    in_symbol = np.array([c.sign if c else 0 for c in chain.contracts]) * own_symbol[run_of]
    texts = [suffix or text for suffix, text in zip(suffixes, chain.table.column("kind"), strict=True)]
    kinds = {text: read_kind(text) for text in set(texts)}
    if {text.lstrip("+") for text in kinds} == {"1", "-1"}:
        kinds = {text: int(text) for text in kinds}
    in_column = np.array([kinds[text] for text in texts])
    in_heading = np.array([run.side.sign for run in runs])[run_of]
    sign = np.where(in_column, in_column, in_symbol)
    if not sign.any():
        sign = np.array([run.sign for run in runs])[run_of]
    sign = np.where(sign, sign, in_heading)
    return sign, (sign * in_symbol < 0) | (sign * in_heading < 0)


def _expiries(chain: ScannedChain, notes: Notes) -> tuple[Floats, Flags]:
    """Each quote's expiry, and whether its symbol has another."""
    in_symbol = chain.convert.day_numbers(chain.convert.symbol_expiries)
    expiry = _first(chain.convert.day_numbers(_expiry_column(chain, notes)), in_symbol)
    if np.isnan(expiry).all():
        expiry = _expiry_from_titles(chain)[chain.run_of]
    return expiry, np.abs(expiry - in_symbol) > OCC.MOST_DAYS_FROM_EXPIRY


def _of_other_months(chain: ScannedChain, expiry: dt.date | None) -> Flags:
    """Where symbols name only a month, --expiry gives the day, and so picks one of several months."""
    months = [contract and contract.month for contract in chain.contracts]
    if not expiry or len(set(months) - {None}) < 2:
        return np.zeros(len(months), dtype=bool)
    return np.array([month != (expiry.year, expiry.month) for month in months])


def _days(chain: ScannedChain, days: Floats, expiry: Floats, options: Options, notes: Notes) -> Floats:
    """A column of years serves only where nothing else tells the expiry."""
    heading = chain.table.heading("years")
    if not heading or options.expiry or not (np.isnan(days) & np.isnan(expiry)).all():
        return days
    notes.note(f"The years under {shown(heading)} are taken to the nearest day, of {DAYS_A_YEAR} a year.")
    return np.round(DAYS_A_YEAR * _rough_numbers(chain.table.column("years")))


def _one_time_of_day(chain: ScannedChain, quotes: Quotes, options: Options) -> tuple[dt.time | None, Flags]:
    """Where a day's options are listed again and again: the last list's time up to --date, and the others."""
    others, exchange = np.zeros(len(quotes), dtype=bool), quotes.exchange
    options = options.on_clock_of(exchange)
    if len(set(chain.table.column("date"))) < 2 or np.isnan(quotes.date).all():
        return options.time, others
    stamps = chain.convert.dates("date")
    local = {
        it: local_moment(chain.convert.day(it), it.time, it.zone, exchange)[1] for it in set(stamps) if it
    }
    times = [stamp and local[stamp] for stamp in stamps]
    day = options.date.toordinal() if options.date else np.nanmax(quotes.date)
    rows = np.flatnonzero(quotes.date == day).tolist()
    lists = defaultdict(list)
    for i in rows:
        lists[times[i]].append(i)
    distinct = len({(quotes.root[i], quotes.expiry[i], quotes.strike[i], quotes.sign[i]) for i in rows})
    whole = [time for time, listed in lists.items() if time and len(listed) > distinct / 2]
    in_time = [time for time in whole if time <= (options.time or dt.time.max)]
    if len(whole) < 2 or not in_time or len(rows) <= 1.5 * distinct:
        return options.time, others
    others[rows] = True
    others[lists[max(in_time)]] = False
    return max(in_time), others


def _cut_symbols(symbols: Sequence[str], strike: Floats, in_symbol: Floats) -> list[int]:
    """Those that end in only the first digits of their strike: SPX 9/18/26 C763, for 7635."""
    return [
        i
        for i in np.flatnonzero(strike > in_symbol).tolist()
        if f"{strike[i]:f}".startswith(digits := f"{in_symbol[i]:g}")
        and symbols[i].upper().rstrip(".").endswith((f" C{digits}", f" P{digits}"))
    ]


def _first(values: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _rough_numbers(texts: Sequence[str]) -> Floats:
    """For a column of small numbers that is not worth a refusal: each has the lesser of its readings."""
    numbers = {text: read_number(text, percent=True) for text in set(texts)}
    values = {text: min(n.value(), n.value("comma")) if n else np.nan for text, n in numbers.items()}
    return np.array([values[text] for text in texts])


def _volumes(chain: ScannedChain) -> Floats:
    """Contracts traded, where a column counts them. Fractions show that "Vol" was a volatility."""
    texts = chain.table.column("volume")
    counts = {text: 0.0 if is_missing(text) else _count(text) for text in set(texts)}
    if any(count % 1 > 0 for count in counts.values()) or not any(count > 0 for count in counts.values()):
        return np.full(len(texts), np.nan)
    has_column = np.array(["volume" in run.side.columns for run in chain.runs])[chain.run_of]
    return np.where(has_column, [counts[text] for text in texts], np.nan)


def _count(text: str) -> float:
    number = read_number(text)
    return max(number.value(), number.value("comma")) if number else np.nan


def _rates(chain: ScannedChain, notes: Notes) -> Floats:
    texts = [run.section.rate for run in chain.runs]
    titled = chain.convert.numbers(texts, percent=True)
    bare = np.array([text != "" and "%" not in text for text in texts])
    if (np.abs(titled[bare]) > MOST_BARE_RATE).any():
        titled[bare] /= 100
    elif titled[bare].any():
        notes.note(
            f"A title's rate, {shown(texts[bare.argmax()])}, is not used: it may be in percent or not."
        )
        titled[bare] = np.nan
    rate = _first(chain.convert.numbers(chain.table.column("rate"), percent=True), titled[chain.run_of])
    return np.where(np.abs(rate) <= MOST_BARE_RATE, rate, np.nan)  # in a column, 5.3 may be something else


def _groups(chain: ScannedChain) -> Ints:
    """Quotes set out as one kind: by a column's two codes, such as 1 and -1, by side or by run."""
    kinds = chain.table.column("kind")
    if len(set(kinds)) == 2:
        return np.array([int(kind == kinds[0]) for kind in kinds])
    two_sided = np.array([len(run.header.sides) == 2 for run in chain.runs])[chain.run_of]
    return np.where(two_sided, chain.table.side_of, 2 + chain.run_of)


def _quote_dates(chain: ScannedChain, options: Options) -> Floats:
    try:
        return chain.convert.day_numbers(chain.convert.dates("date"))
    except Refusal:
        if options.date:  # the flag settles what the column leaves open
            return np.full(len(chain.table), np.nan)
        raise


def _expiry_column(chain: ScannedChain, notes: Notes) -> list[WrittenDate | None]:
    """A date with no year, such as "Dec 19", takes the year of the title above it."""
    table, dates = chain.table, chain.convert.dates("expiry")
    texts = table.column("expiry")
    if dates[0] and _heads_its_groups(texts, table.lines):
        notes.note("Each expiry is written once, so it is taken for the rows below it too.")
        latest = np.maximum.accumulate([i if text else 0 for i, text in enumerate(texts)])
        dates = [dates[i] for i in latest]
    undated = dict.fromkeys(text for text, date in zip(texts, dates, strict=True) if not date)
    unread = {text: fold(text) for text in undated if not is_missing(text)}
    for i, text in enumerate(texts):
        if text in unread and (title := chain.runs[chain.run_of[i]].section.expiry):
            month, day = re.search(MONTH, unread[text]), re.search(r"\d\d?", unread[text])
            titled = chain.convert.day(title)
            if month and day and (MONTHS[month["m"]], int(day[0])) == (titled.month, titled.day):
                dates[i] = title
    if len(unread) > 1 and not (any(dates) or any(chain.contracts) or chain.chosen & {"days", "years"}):
        raise Refusal(
            f"The expiries under {shown(table.heading('expiry'))}, from {table.where(table.lines[0])}, are "
            f"not full dates: {some(map(shown, unread))}. Name a column of dates with --column "
            "expiry=HEADING, or one of time left with --column days=HEADING or --column years=HEADING. For a "
            "single expiry, give --column expiry=none and --expiry."
        )
    return dates


def _heads_its_groups(texts: Sequence[str], lines: Sequence[int]) -> bool:
    """Whether a column is mostly empty and says nothing twice, as merged cells and pivot tables leave it."""
    filled = {line: text for line, text in zip(lines, texts, strict=True) if text}
    return len(set(filled.values())) == len(filled) < len(set(lines)) / 2


def _expiry_from_titles(chain: ScannedChain) -> Floats:
    """One unlabelled date could as well be the day of the quotes. Several, each over its own rows, cannot."""
    sections = [run.section for run in chain.runs]
    several = len({s.expiry.readings for s in sections if s.expiry and not s.surely_expiry}) > 1
    return chain.convert.day_numbers([s.expiry if s.surely_expiry or several else None for s in sections])
