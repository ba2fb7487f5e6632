"""Each root's expiries, with the time, rate and forward that their vols rest on."""

import math
from functools import cache

import numpy as np

from bsxl.files import Refusal
from bsxl.formulas.smile.parity import NEAREST
from bsxl.market import forwards
from bsxl.market.arrays import spans, typical
from bsxl.market.calendars import last_trading_day
from bsxl.market.carry import carried
from bsxl.market.chain.chain import FILE, PARITY, SPOT, Expiry, strip_of
from bsxl.market.clock import Clock, as_date
from bsxl.market.contracts import OPEN, expiry_time, one_underlying, settles_at_the_open
from bsxl.market.quotes import AMERICAN, EUROPEAN, Quotes
from bsxl.read.chain.job import Job
from bsxl.words import counted, some

LONGEST_STRETCH = 4  # a rate from parity serves expiries up to this many times as far off as its own


def find_expiries(quotes: Quotes, clock: Clock, job: Job) -> list[Expiry]:
    expiries = []
    times = cache(lambda *end: (clock.years(*end), clock.trading_years(*end)))
    for rows in spans(quotes.root, quotes.expiry):
        root, date = quotes.root[rows.start], as_date(quotes.expiry[rows.start])
        close = expiry_time(root, date, job.close)
        strip = strip_of(quotes.take(rows))
        spot = job.spot or typical(quotes.spot[rows])
        years, trading_years = times(date, close)
        expiries.append(Expiry(root, date, close, rows, years, strip, spot, trading_years=trading_years))
    live = _live(expiries, clock, job)
    _explain_time([e for e in live if not quotes.crypto[e.rows.start]], clock, job)
    if clock.holidays is not None and quotes.crypto.any():
        job.warn("coins trade on every day, so their vols in trading time mean little.")
    return expiries


def settle_forwards(expiries: list[Expiry], quotes: Quotes, job: Job) -> None:
    live = [expiry for expiry in expiries if expiry.years > 0]
    _set_rates(live, quotes, job)
    _set_forwards(live, quotes, job)
    for expiry in expiries:
        if not expiry.years:  # ready for an earlier quote date, typed into the workbook
            expiry.rate = live[0].rate


def _live(expiries: list[Expiry], clock: Clock, job: Job) -> list[Expiry]:
    live = [expiry for expiry in expiries if expiry.years > 0]
    today = [expiry for expiry in expiries if expiry.date == clock.date]
    ask_time = (
        f'For options that expire that day, give the exchange\'s time too: --date "{clock.date} 14:30".'
    )
    if not live:
        raise Refusal(
            f"Every option has expired by the quote date, {clock.date}: the last on "
            f"{max(e.date for e in expiries)}. Check --date and --expiry. {ask_time if today else ''}".strip()
        )
    if (last := max(live, key=lambda expiry: expiry.years)).years > 50:
        raise Refusal(
            f"The expiry {last.date} is over 50 years after the quote date, {clock.date}. Check --date."
        )
    if clock.time:
        job.note(f"Time runs from {clock.time:%H:%M} that day, to a close at {job.close:%H:%M} (--close).")
    elif today:
        job.note(f"Options that expire on the quote date count as expired. {ask_time}")
    return live


def _explain_time(live: list[Expiry], clock: Clock, job: Job) -> None:
    if morning := [e.name for e in live if settles_at_the_open(e.root, e.date)]:
        job.note(f"{some(morning)}: settled at the open, so time ends at {OPEN:%H:%M}.")
    if shut := [e.name for e in live if e.date != last_trading_day(e.date, clock.holidays or ())]:
        job.note(f"{some(shut)}: the expiry falls on a weekend or a holiday, and time is counted up to it.")
    if clock.holidays is None or not live:
        return
    last = max(expiry.date for expiry in live)
    ahead = [day for day in clock.holidays if clock.date <= day <= last]
    job.note(
        f"Trading time leaves out weekends and {counted(len(ahead), 'holiday')}"
        f"{f' ({some(ahead, 3)})' if ahead else ''}, over 252 days a year. Interest runs on calendar time."
    )
    if unknown := sorted({*range(clock.date.year, last.year + 1)} - {day.year for day in clock.holidays}):
        job.warn(f"--holidays has no dates in {some(unknown)}, so vols in trading time may read low there.")


def _set_rates(live: list[Expiry], quotes: Quotes, job: Job) -> None:
    if job.rate is not None:
        job.note(f"Rate {job.rate:.3%}, continuously compounded, from --rate.")
        for expiry in live:
            expiry.rate = job.rate
        return
    sources = set()
    for expiry in live:
        one = quotes.take(expiry.rows)
        expiry.rate, source = typical(one.rate), "the file"
        if math.isnan(expiry.rate) and not (one.style == AMERICAN).any() and not job.american:
            european = bool((one.style == EUROPEAN).all())
            expiry.rate = forwards.implied_rate(forwards.find_pairs(expiry.strip), expiry.years, european)
            source = "put-call parity"
        if not math.isnan(expiry.rate):
            sources.add(source)
    known = {expiry.years: expiry.rate for expiry in live if not math.isnan(expiry.rate)}
    lacking = [expiry for expiry in live if math.isnan(expiry.rate)]
    if unserved := [e.name for e in lacking if e.years > LONGEST_STRETCH * max(known, default=0)]:
        which = f" for {some(unserved)}" if known else ""
        raise Refusal(
            f"The file has no interest rate, and put-call parity does not give one{which}: "
            "that takes many tight European calls and puts, two weeks or more from expiry. "
            f"Give --rate, such as --rate 4.5%.{quotes.one_sided_advice(job)}"
        )
    terms = sorted(known)
    for expiry in lacking:
        expiry.rate = float(np.interp(expiry.years, terms, [known[term] for term in terms]))
    rates = dict.fromkeys(f"{rate:.3%}" for rate in (min(e.rate for e in live), max(e.rate for e in live)))
    borrowed = f", with {counted(len(lacking), 'expiry')} filled in from the nearest" if lacking else ""
    job.note(
        f"Rate {' to '.join(rates)}, from {' and '.join(sorted(sources))}{borrowed}. --rate overrides it."
    )


def _set_forwards(live: list[Expiry], quotes: Quotes, job: Job) -> None:
    roots = sorted({expiry.root for expiry in live})
    if job.spot and not one_underlying(roots):
        raise Refusal(
            f"--spot is one price, but the file has several underlyings: {some(roots)}. Split the file."
        )
    at_odds, strays = [], []
    for expiry in live:
        expiry.forward = forwards.parity_forward(expiry.pairs, expiry.discount)
        if expiry.forward > 0:
            expiry.forward_from = PARITY
            # Where one side alone is set aside, the strike is explained.
            kept = (expiry.strip.price > 0).astype(float)
            unexplained = strip_of(quotes.take(expiry.rows)).without(kept != expiry.strip.other_side(kept))
            far = forwards.strays(forwards.find_pairs(unexplained), expiry.forward, expiry.discount)
            strays += [f"{expiry.name} {strike:g}" for strike in far]
        elif len(expiry.pairs.strike):
            at_odds.append(expiry.name)
    if strays:
        job.warn(
            f"at {some(strays)}, the call and the put imply a forward far from the rest. "
            "They are stale or of another underlying, so any vols that they get are wrong."
        )
    _check_spots(live, job)
    for expiry in live:
        if len(expiry.pairs.strike):
            continue
        stated = math.nan if job.spot else typical(quotes.forward[expiry.rows])
        from_spot = carried(expiry.spot, expiry.years, expiry.rate, job.div_yield, expiry.dividends)
        forward, source = (stated, FILE) if stated > 0 else (from_spot, SPOT)
        strikes = quotes.strike[expiry.rows]
        if strikes[0] / 5 < forward < strikes[-1] * 5:
            expiry.forward, expiry.forward_from = forward, source
        elif forward > 0 and len(strikes) > 4:
            raise Refusal(
                f"The forward of {expiry.name} would be {forward:g}, far from its strikes, {strikes[0]:g} to "
                f"{strikes[-1]:g}. Check --spot, and that strikes are in the same unit."
            )
    _explain_forwards(live, at_odds, job)


def _check_spots(live: list[Expiry], job: Job) -> None:
    """Compare each root's spot with its first forward, allowing 1% and a carry of 10% a year."""
    firsts = {e.root: e for e in reversed(live) if e.forward_from == PARITY and e.spot > 0}
    off = [e for e in firsts.values() if abs(math.log(e.implied_spot / e.spot)) > 0.01 + 0.1 * e.years]
    if len(off) > len(firsts) / 4:
        outcome = "Check --spot." if job.spot else "So the file's spot is not used; --spot gives another."
        job.note(
            f"Spot {off[0].spot:g} is out of step with the forward of {off[0].name}, "
            f"{off[0].forward:g}. {outcome}"
        )
        for expiry in live:
            expiry.spot = job.spot or math.nan
    spots = {f"{expiry.spot:.10g}" for expiry in live if expiry.spot > 0}
    if spots:
        job.note(f"Spot {some(sorted(spots))}, from {'--spot' if job.spot else 'the file'}.")


def _explain_forwards(live: list[Expiry], at_odds: list[str], job: Job) -> None:
    def names(source: str, most_pairs: float = math.inf) -> list[str]:
        return [e.name for e in live if e.forward_from == source and len(e.pairs.strike) <= most_pairs]

    disagree = f"{some(at_odds)}: calls and puts near the money disagree about the forward"
    if len(names("")) == len(live):
        raise Refusal(
            f"{disagree}. Prices may be stale, or of several underlyings or expiries."
            if at_odds
            else "No strike has both a call and a put price, so parity gives no forward. Give --spot."
        )
    if names(PARITY):
        job.note(f"Forwards are from put-call parity: the median of the {NEAREST} strikes nearest the money.")
    if thin := names(PARITY, most_pairs=2):
        job.note(f"{some(thin)}: the forward rests on one or two strikes, so the vols are rough.")
    if names(FILE):
        job.note(f"{some(names(FILE))}: no call and put share a strike, so the forward is the file's own.")
    if names(SPOT):
        job.note(
            f"{some(names(SPOT))}: no call and put share a strike, so the forward is the spot "
            f"carried at the rate, less a dividend yield of {job.div_yield:.2%} (--div-yield)"
            f"{' and the cash dividends' if job.dividends else ''}."
        )
    if at_odds:
        job.note(f"{disagree}, so there are no vols.")
    if lacking := [e.name for e in live if not e.forward_from and not len(e.pairs.strike)]:
        job.note(f"{some(lacking)}: no call and put share a strike, so there are no vols without --spot.")
