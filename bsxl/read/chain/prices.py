"""Each quote's price: the one asked for, or the mid, or failing bids and asks the best that the file has."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import Flags, Floats, Ints, Texts
from bsxl.notes import Notes
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.scanned import ScannedChain
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.table import Table
from bsxl.read.vendors import CME, Barchart, InteractiveBrokers
from bsxl.words import counted, shown

OTHER_PRICES = {"mid": "mid prices", "last": "last prices", "settle": "closing prices", "price": "prices"}
ROLES_FOR_FLAG = {
    "mid": ("mid",),
    "mark": ("mid",),
    "last": ("last", "price"),
    "settle": ("settle", "last", "price"),
}
FLAG_FOR_ROLE = {"mid": "mark", "last": "last", "settle": "settle", "price": "last"}
OLD_SETTLEMENT, TODAYS_TRADE = "old settlement", "a trade among settlements"
CUT_SHORT = "cut short: the file ends here"


class Prices(NamedTuple):
    bid: Floats
    ask: Floats
    price: Floats
    status: Texts  # why there is no price, or ""
    traded: Flags  # if the option traded today, the price is of a trade


def read_prices(chain: ScannedChain, kinds: Ints, flag: str | None, notes: Notes) -> Prices:
    """`kinds` tells the calls from the puts, and is 0 for what is neither. `flag` is that of --price."""
    table = chain.table
    named = [role for role in OTHER_PRICES if role in chain.chosen and table.heading(role)]
    if flag and flag not in ROLES_FOR_FLAG:
        raise Refusal(f"--price is {flag!r}, but must be one of {', '.join(ROLES_FOR_FLAG)}.")
    if flag and flag != "mid":
        return _single(chain, _asked_for(table, flag, notes), flag, notes)
    if named and not flag and not chain.chosen & {"bid", "ask", "bid_ask"}:
        notes.note(f"Vols come from the column {shown(table.heading(named[-1]))}, named with --column.")
        return _single(chain, named[-1], flag, notes)
    mids = _mids(chain, notes)
    if not mids:
        role = _asked_for(table, flag, notes) if flag else _best_other_price(chain, notes)
        return _single(chain, role, flag, notes)
    notes.note("Prices are mids: halfway between bid and ask.")
    return mids if flag else _with_unquoted(chain, mids, kinds, notes)


def _mids(chain: ScannedChain, notes: Notes) -> Prices | None:
    table = chain.table
    bids, asks = table.column("bid"), table.column("ask")
    if table.heading("bid_ask") and not table.heading("bid"):
        parts = [[*re.split(r"\s*[x×/]\s*", text, maxsplit=1), ""] for text in table.column("bid_ask")]
        bids, asks = [part[0] for part in parts], [part[1] for part in parts]
    bid, ask = np.split(chain.convert.numbers([*bids, *asks]), 2)
    if not ((bid > 0).any() and (ask > 0).any()):
        return None
    cut = _cut(chain, ("bid", "ask", "bid_ask"), notes)
    faults = {
        CUT_SHORT: cut,
        "unreadable bid or ask": _unreadable(bids, bid) | _unreadable(asks, ask),
        "negative bid or ask": (bid < 0) | (ask < 0),
        "no bid or ask": ~(bid > 0) & ~(ask > 0),
        "no bid": ~(bid > 0),
        "no ask": ~(ask > 0),
        "crossed: bid above ask": bid > ask,
    }
    bid[cut] = ask[cut] = np.nan
    return Prices(bid, ask, *_with_status((bid + ask) / 2, faults), np.zeros(len(bid), dtype=bool))


def _with_unquoted(chain: ScannedChain, mids: Prices, kinds: Ints, notes: Notes) -> Prices:
    """Where calls are quoted and no put is, or the reverse, those take their best other price."""
    table = chain.table
    bare = mids.status == "no bid or ask"
    unquoted = np.isin(kinds, np.setdiff1d(kinds[bare], kinds[~bare])) & (kinds != 0)
    if unquoted.any() and (role := _fullest(table, unquoted)):
        notes.warn(
            f"{counted(int(unquoted.sum()), 'quote')}, from {table.where(table.lines[unquoted.argmax()])}, "
            f"have no bids and asks, so their {OTHER_PRICES[role]} ({shown(table.heading(role))}) stand "
            f"beside the others' mids, and may be of another moment. --price {FLAG_FOR_ROLE[role]} or "
            "--price mid uses one kind alone."
        )
        others = _single(chain, role, None, notes)
        return Prices(*(np.where(unquoted, b, a) for a, b in zip(mids, others, strict=True)))
    quoted = int((mids.status == "").sum())
    if quoted < len(bare) / 4 and (role := _fullest(table, mids.status != "")):
        notes.note(
            f"Both a bid and an ask stand in only {quoted:,} of {counted(len(bare), 'quote')}. "
            f"--price {FLAG_FOR_ROLE[role]} uses {OTHER_PRICES[role]} instead."
        )
    elif bare.any() and (count := _count_prices(table.column("last"), bare)):
        notes.note(
            f"With a last price but no bid or ask: {counted(count, 'quote')}. --price last uses last prices."
        )
    return mids


def _single(chain: ScannedChain, role: str, flag: str | None, notes: Notes) -> Prices:
    texts = chain.table.column(role)
    price = chain.convert.numbers(texts)
    faults = {
        CUT_SHORT: _cut(chain, [role], notes),
        "unreadable price": _unreadable(texts, price),
        "negative price": price < 0,
        "no price": ~(price > 0),
    }
    marks = {text: bool(_is_marked_as_settled(text)) for text in set(texts)}
    settled = np.array([marks[text] for text in texts]) & (price > 0)
    traded = ~settled & (price > 0)
    if settled.any() and role != "settle":
        example = shown(texts[settled.argmax()])
        if flag == "settle" or not traded.any():
            faults[TODAYS_TRADE] = traded
            notes.note(
                f"Prices marked as {example} are settlements, and are used alone. --date must be their day."
            )
        else:
            faults[OLD_SETTLEMENT] = settled
            notes.note(
                f"Left out {counted(int(settled.sum()), 'price')} marked as {example}: settlements of an "
                "earlier day, which do not mix with today's trades. --price settle, with their --date, "
                "uses them alone."
            )
    bid, ask = np.full((2, len(price)), np.nan)
    return Prices(bid, ask, *_with_status(price, faults), traded & (role in ("last", "settle")))


def _are_trades(table: Table, role: str) -> bool:
    """An exchange sets a settlement price for every option, but a close may be a trade of long ago."""
    return role == "last" or (
        role == "settle" and not re.search("(?i)s[e]?tt|abrech|结算", table.heading(role))
    )


def _is_marked_as_settled(text: str) -> bool:
    return bool(Barchart.OLD_SETTLEMENT.search(text) or InteractiveBrokers.OLD_CLOSE.search(text))


def _unreadable(texts: Sequence[str], values: Floats) -> Flags:
    flags = np.zeros(len(texts), dtype=bool)
    for i in np.flatnonzero(np.isnan(values)).tolist():
        flags[i] = texts[i] != "" and not is_missing(texts[i])
    return flags


def _with_status(price: Floats, faults: dict[str, Flags]) -> tuple[Floats, Texts]:
    status = np.array([*faults, ""], dtype=object)[np.select(list(faults.values()), range(len(faults)), -1)]
    return np.where(status == "", price, np.nan), status


def _cut(chain: ScannedChain, roles: Sequence[str], notes: Notes) -> Flags:
    table = chain.table
    flags = np.zeros(len(table.lines), dtype=bool)
    if chain.cut and chain.cut.role in roles:
        flags[chain.cut.record] = True
        notes.note(
            f"The file stops in the middle of {table.where(table.lines[chain.cut.record])}, so that quote is "
            "left out and others may be missing. Download it again."
        )
    return flags


def _asked_for(table: Table, flag: str, notes: Notes) -> str:
    for role in ROLES_FOR_FLAG[flag]:
        texts = table.column(role)
        if _count_prices(texts) and (
            flag != "settle" or role == flag or any(map(_is_marked_as_settled, set(texts)))
        ):
            notes.note(f"Vols come from the column {shown(table.heading(role))}, as --price {flag} asks.")
            return role
    raise Refusal(
        f"The file has no prices for --price {flag}. It has {_price_headings(table)}. "
        "Name the column to use with --column price=HEADING."
    )


def _best_other_price(chain: ScannedChain, notes: Notes) -> str:
    table = chain.table
    role = _fullest(table)
    if not role:
        raise Refusal(
            f"Found no prices under {_price_headings(table)}, from {table.where(table.lines[0])}. "
            "Quotes need a bid and an ask, or a last price. Name another column with --column "
            "price=HEADING."
        )
    if role == "last" and _settlements_are_the_days(chain):
        role = "settle"
    settled = role == "settle" and not _are_trades(table, role)
    stale = "" if role == "mid" or settled else " If they are trades, old ones give stale vols."
    if role == "last" and _count_prices(table.column("settle")):
        stale += f" --price settle uses {shown(table.heading('settle'))}."
    notes.note(
        f"The file has no bids and asks, so vols come from its {OTHER_PRICES[role]} "
        f"({shown(table.heading(role))}).{stale}"
    )
    if bool(table.heading("bid")) != bool(table.heading("ask")) and not settled:
        lost = "ask" if table.heading("bid") else "bid"
        notes.warn(f"only one of bid and ask was found. To use mids, give --column {lost}=HEADING.")
    return role


def _settlements_are_the_days(chain: ScannedChain) -> bool:
    """As in an exchange's daily file, whose last prices are of any hour, and may be bids or asks: 4.5B."""
    table = chain.table
    lasts = table.column("last")
    daily = table.heading("date") or any(map(CME.QUOTE_AS_LAST.search, set(lasts)))
    full = _count_prices(table.column("settle")) >= _count_prices(lasts)
    timed = any(stamp and stamp.time for stamp in chain.convert.dates("date"))
    return bool(daily) and full and not timed and not _are_trades(table, "settle")


def _fullest(table: Table, among: Flags | None = None) -> str:
    """The best of the other prices, unless a worse one covers over twice as many options; or ""."""
    counts = {role: _count_prices(table.column(role), among) for role in OTHER_PRICES}
    return next((role for role, count in counts.items() if count and 2 * count >= max(counts.values())), "")


def _price_headings(table: Table) -> str:
    return ", ".join(shown(heading) for role in PRICES if (heading := table.heading(role)))


def _count_prices(texts: Sequence[str], among: Flags | None = None) -> int:
    counts = Counter(texts if among is None else compress(texts, among.tolist()))
    numbers = ((read_number(text), count) for text, count in counts.items())
    return sum(count for number, count in numbers if number and number.value() > 0)
