"""Each quote's price: the one asked for, or the mid, or failing bids and asks the best that the file has."""

import re
from collections import Counter
from itertools import compress
from typing import NamedTuple

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Flags, Floats, Ints, Texts
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.values import Values
from bsxl.read.numbers import read_number
from bsxl.words import counted, shown

STAND_INS = {"mid": "mid prices", "last": "last prices", "settle": "closing prices", "price": "prices"}
FOR_FLAG = {
    "mid": ("mid",),
    "mark": ("mid",),
    "last": ("last", "price"),
    "settle": ("settle", "last", "price"),
}
FLAG_FOR = {"mid": "mark", "last": "last", "settle": "settle", "price": "last"}
SETTLED = re.compile(r"^c\W*\d|\d ?s$", re.IGNORECASE)  # 77.91s or c77.91: no trade since the last close
OLD_SETTLEMENT, TODAYS_TRADE = "old settlement", "a trade among settlements"
CUT_SHORT = "cut short: the file ends here"


class Prices(NamedTuple):
    bid: Floats
    ask: Floats
    price: Floats
    status: Texts  # why there is no price, or ""
    traded: Flags  # the price is a last trade or a close


def read_prices(values: Values, kinds: Ints) -> Prices:
    """`kinds` tells the calls from the puts, and is 0 for what is neither."""
    scan, job = values.scan, values.job
    named = [role for role in STAND_INS if role in scan.chosen and scan.heading(role)]
    if job.price and job.price not in FOR_FLAG:
        raise Refusal(f"--price is {job.price!r}, but must be one of {', '.join(FOR_FLAG)}.")
    if job.price not in (None, "mid"):
        return _single(values, _asked_for(values))
    if named and not job.price and not scan.chosen & {"bid", "ask", "bid_ask"}:
        job.note(f"Vols come from the column {shown(scan.heading(named[-1]))}, named with --column.")
        return _single(values, named[-1])
    mids = _mids(values)
    if not mids:
        return _single(values, _asked_for(values) if job.price else _stand_in(values))
    job.note("Prices are mids: halfway between bid and ask.")
    return mids if job.price else _with_unquoted(values, mids, kinds)


def _mids(values: Values) -> Prices | None:
    scan = values.scan
    bids, asks = scan.column("bid"), scan.column("ask")
    if scan.heading("bid_ask") and not scan.heading("bid"):
        parts = [[*re.split(r"\s*[x×/]\s*", text, maxsplit=1), ""] for text in scan.column("bid_ask")]
        bids, asks = [part[0] for part in parts], [part[1] for part in parts]
    bid, ask = np.split(values.numbers(bids + asks), 2)
    if not ((bid > 0).any() and (ask > 0).any()):
        return None
    cut = _cut(values, "bid", "ask", "bid_ask")
    faults = {
        CUT_SHORT: cut,
        "unreadable bid or ask": values.unreadable(bids, bid) | values.unreadable(asks, ask),
        "negative bid or ask": (bid < 0) | (ask < 0),
        "no bid or ask": ~(bid > 0) & ~(ask > 0),
        "no bid": ~(bid > 0),
        "no ask": ~(ask > 0),
        "crossed: bid above ask": bid > ask,
    }
    bid[cut] = ask[cut] = np.nan
    return Prices(bid, ask, *_judged((bid + ask) / 2, faults), np.zeros(len(bid), dtype=bool))


def _with_unquoted(values: Values, mids: Prices, kinds: Ints) -> Prices:
    """Where calls are quoted and no put is, or the reverse, those take their best other price."""
    scan, job = values.scan, values.job
    bare = mids.status == "no bid or ask"
    unquoted = np.isin(kinds, np.setdiff1d(kinds[bare], kinds[~bare])) & (kinds != 0)
    if unquoted.any() and (role := _fullest(values, unquoted)):
        job.warn(
            f"{counted(int(unquoted.sum()), 'quote')}, from {job.where(scan.lines[unquoted.argmax()])}, "
            f"have no bids and asks, so their {STAND_INS[role]} ({shown(scan.heading(role))}) stand beside "
            f"the others' mids, and may be of another moment. --price {FLAG_FOR[role]} or --price mid uses "
            "one kind alone."
        )
        others = _single(values, role)
        return Prices(*(np.where(unquoted, b, a) for a, b in zip(mids, others, strict=True)))
    quoted = int((mids.status == "").sum())
    if quoted < len(bare) / 4 and (role := _fullest(values, mids.status != "")):
        job.note(
            f"Both a bid and an ask stand in only {quoted:,} of {counted(len(bare), 'quote')}. "
            f"--price {FLAG_FOR[role]} uses {STAND_INS[role]} instead."
        )
    elif bare.any() and (count := _count_prices(scan.column("last"), bare)):
        job.note(
            f"With a last price but no bid or ask: {counted(count, 'quote')}. --price last uses last prices."
        )
    return mids


def _single(values: Values, role: str) -> Prices:
    job, texts = values.job, values.scan.column(role)
    price = values.numbers(texts)
    faults = {
        CUT_SHORT: _cut(values, role),
        "unreadable price": values.unreadable(texts, price),
        "negative price": price < 0,
        "no price": ~(price > 0),
    }
    marks = {text: bool(SETTLED.search(text)) for text in set(texts)}
    settled = np.array([marks[text] for text in texts]) & (price > 0)
    traded = ~settled & (price > 0)
    if settled.any() and role != "settle":
        example = shown(texts[settled.argmax()])
        if job.price == "settle" or not traded.any():
            faults[TODAYS_TRADE] = traded
            job.note(
                f"Prices marked as {example} are settlements, and are used alone. --date must be their day."
            )
        else:
            faults[OLD_SETTLEMENT] = settled
            job.note(
                f"Left out {counted(int(settled.sum()), 'price')} marked as {example}: settlements of an "
                "earlier day, which do not mix with today's trades. --price settle, with their --date, "
                "uses them alone."
            )
    bid, ask = np.full((2, len(price)), np.nan)
    return Prices(bid, ask, *_judged(price, faults), traded & _are_trades(values, role))


def _are_trades(values: Values, role: str) -> bool:
    """An exchange sets a settlement price for every option, but a close may be a trade of long ago."""
    return role == "last" or (
        role == "settle" and not re.search("(?i)s[e]?tt|abrech|结算", values.scan.heading(role))
    )


def _judged(price: Floats, faults: dict[str, Flags]) -> tuple[Floats, Texts]:
    status = np.array([*faults, ""], dtype=object)[np.select(list(faults.values()), range(len(faults)), -1)]
    return np.where(status == "", price, np.nan), status


def _cut(values: Values, *roles: str) -> Flags:
    scan = values.scan
    flags = np.zeros(len(scan.lines), dtype=bool)
    if scan.cut and scan.cut[1] in roles:
        flags[scan.cut[0]] = True
        values.job.note(
            f"The file stops in the middle of {values.job.where(scan.lines[scan.cut[0]])}, so that quote is "
            "left out and others may be missing. Download it again."
        )
    return flags


def _asked_for(values: Values) -> str:
    scan, flag = values.scan, values.job.price or ""
    for role in FOR_FLAG[flag]:
        texts = scan.column(role)
        if _count_prices(texts) and (
            flag != "settle" or role == flag or any(map(SETTLED.search, set(texts)))
        ):
            values.job.note(f"Vols come from the column {shown(scan.heading(role))}, as --price {flag} asks.")
            return role
    raise Refusal(
        f"The file has no prices for --price {flag}. It has {_price_headings(values)}. "
        "Name the column to use with --column price=HEADING."
    )


def _stand_in(values: Values) -> str:
    scan = values.scan
    role = _fullest(values)
    if not role:
        raise Refusal(
            f"Found no prices under {_price_headings(values)}, from {values.job.where(scan.lines[0])}. "
            "Quotes need a bid and an ask, or a last price. Name another column with --column "
            "price=HEADING."
        )
    if role == "last" and _settlements_are_the_days(values):
        role = "settle"
    settled = role == "settle" and not _are_trades(values, role)
    stale = "" if role == "mid" or settled else " If they are trades, old ones give stale vols."
    if role == "last" and _count_prices(scan.column("settle")):
        stale += f" --price settle uses {shown(scan.heading('settle'))}."
    values.job.note(
        f"The file has no bids and asks, so vols come from its {STAND_INS[role]} "
        f"({shown(scan.heading(role))}).{stale}"
    )
    if bool(scan.heading("bid")) != bool(scan.heading("ask")) and not settled:
        lost = "ask" if scan.heading("bid") else "bid"
        values.job.warn(f"only one of bid and ask was found. To use mids, give --column {lost}=HEADING.")
    return role


def _settlements_are_the_days(values: Values) -> bool:
    """As in an exchange's daily file, whose last prices are of any hour, and may be bids or asks: 4.5B."""
    scan = values.scan
    lasts = scan.column("last")
    daily = scan.heading("date") or any(re.search(r"\d[AB]$", text) for text in set(lasts))
    full = _count_prices(scan.column("settle")) >= _count_prices(lasts)
    timed = any(stamp and stamp.time for stamp in values.spelled("date"))
    return bool(daily) and full and not timed and not _are_trades(values, "settle")


def _fullest(values: Values, among: Flags | None = None) -> str:
    """The best of the other prices, unless a worse one covers over twice as many options; or ""."""
    counts = {role: _count_prices(values.scan.column(role), among) for role in STAND_INS}
    return next((role for role, count in counts.items() if count and 2 * count >= max(counts.values())), "")


def _price_headings(values: Values) -> str:
    return ", ".join(shown(heading) for role in PRICES if (heading := values.scan.heading(role)))


def _count_prices(texts: list[str], among: Flags | None = None) -> int:
    counts = Counter(texts if among is None else compress(texts, among.tolist()))
    numbers = ((read_number(text), count) for text, count in counts.items())
    return sum(count for number, count in numbers if number and number.value() > 0)
