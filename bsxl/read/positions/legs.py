"""From holdings to legs, each on an underlying with its spot."""

import calendar
import datetime as dt
import math
import re
from collections import defaultdict
from collections.abc import Mapping

from bsxl.market.clock import CLOSE
from bsxl.market.contracts import option_terms
from bsxl.market.portfolio import Kind
from bsxl.notes import Notes
from bsxl.read.converter import Converter
from bsxl.read.dates import read_date
from bsxl.read.file_date import MOST_DAYS
from bsxl.read.positions.amounts import Pairs, set_amounts
from bsxl.read.positions.drafts import Draft, Underlying
from bsxl.read.positions.holdings import Holding
from bsxl.read.positions.skipped import SkippedRows
from bsxl.read.symbols import STRIKE_TOLERANCE, STYLES
from bsxl.read.vendors import OCC
from bsxl.words import shown, some, spot_flag

KINDS: dict[int, Kind] = {1: "call", -1: "put"}
MOST_DECIMAL_VOL = 3  # with no % sign, a larger vol is in percent
SPOT_SPREAD = 0.01  # rows that give one underlying prices further apart than this get a warning


def draft_legs(
    holdings: list[Holding], convert: Converter, today: dt.date, skipped: SkippedRows, notes: Notes
) -> Pairs:
    pairs: Pairs = []
    for holding in holdings:
        if reason := _no_leg(holding, convert):
            skipped.add(holding.entry.line, holding.name, *reason)
        else:
            pairs.append((holding, _leg(holding, convert, today)))
    _name_underlyings(pairs)
    set_amounts(pairs, notes)
    if len(currencies := {holding.entry["currency"].upper() for holding, _ in pairs} - {""}) > 1:
        notes.warn(f"the legs are in {some(map(shown, sorted(currencies)))}. No currency is converted.")
    return pairs


def _no_leg(holding: Holding, convert: Converter) -> tuple[str, bool] | None:
    """Why a holding is no leg, and whether that is harmless."""
    it, entry, numbers = holding.instrument, holding.entry, holding.numbers
    if it.kind == "other":
        return it.reason, it.harmless or holding.quantity == 0
    if holding.quantity == 0 or it.kind == "index":
        return "nothing is held" if holding.quantity == 0 else "an index", not abs(holding.quantity) > 0
    if math.isnan(holding.quantity):
        if it.kind == "unnamed" and not entry["price"]:
            return "a title or a total", True
        return "its quantity cannot be read" if entry["quantity"] else "no quantity", False
    if not it.root:
        return "no ticker names its underlying", False
    if it.kind != "option":
        return None
    if not (it.strike or numbers["strike"]) > 0:
        return "no strike above zero", False
    if not it.expiry and not 0 <= numbers["days"] < MOST_DAYS:
        return "an option with no full date for its expiry", False
    in_column = read_date(entry["expiry"])
    days_apart = (convert.day(it.expiry) - convert.day(in_column)).days if it.expiry and in_column else 0
    other_day = abs(days_apart) > OCC.MOST_DAYS_FROM_EXPIRY
    ratio = it.strike / numbers["strike"] if it.strike and numbers["strike"] > 0 else 1
    if other_day or not (abs(ratio - 1) < STRIKE_TOLERANCE or math.isclose(ratio, 1000)):
        return "its symbol and its columns name different options", False
    return None


def _leg(holding: Holding, convert: Converter, today: dt.date) -> Draft:
    it, numbers = holding.instrument, holding.numbers
    kind: Kind = it.kind if it.kind == "future" or it.kind == "stock" else KINDS[it.sign]
    leg = Draft(it.root, kind, holding.quantity, None, root=it.root, line=holding.entry.line)
    if kind != "stock" and (it.expiry or 0 <= numbers["days"] < MOST_DAYS):
        leg.expiry = (
            convert.day(it.expiry) if it.expiry else today + dt.timedelta(math.floor(numbers["days"]))
        )
    if leg.is_option and leg.expiry:
        leg.strike = min(it.strike or math.inf, numbers["strike"] if numbers["strike"] > 0 else math.inf)
        terms = option_terms(it.root, leg.expiry, on_coin=it.on_coin, pm_settled=it.pm_settled)
        leg.ends = terms.last_trading_time or CLOSE
        leg.style = STYLES.get(holding.entry["style"].lower()) or terms.style
        if numbers["iv"] > 0:
            in_percent = numbers["iv"] > MOST_DECIMAL_VOL and "%" not in holding.entry["iv"]
            leg.vol = numbers["iv"] / (100 if in_percent else 1)
    return leg


def name_key(name: str) -> str:
    """BRK.B, BRK/B, BRK B and BRKB are one name."""
    return re.sub(r"(?<=\w)[./ -](?=[A-Z]$)|^[$^.]|\.X$", "", name)


def _name_underlyings(pairs: Pairs) -> None:
    """SPXW is on SPX. A future takes its month where several are held, and a / where a stock has its name."""
    stocks = {name_key(leg.root): leg.root for _, leg in pairs if leg.kind == "stock"}
    listed = {leg.root for h, leg in pairs if h.instrument.contract and not h.instrument.on_future} | set(
        stocks
    )
    months: dict[str, set[int]] = defaultdict(set)
    for holding, leg in pairs:
        it = holding.instrument
        it.month = it.month or (leg.expiry.month if leg.kind == "future" and leg.expiry else 0)
        if leg.kind == "future" or it.on_future:
            months[it.root] |= {it.month} - {0}
    for holding, leg in pairs:
        it = holding.instrument
        it.on_future |= leg.is_option and it.root in months and it.root not in listed
        if leg.kind == "future" or it.on_future:
            month = (
                f" {calendar.month_abbr[it.month].upper()}" if len(months[it.root]) > 1 and it.month else ""
            )
            leg.underlying = "/" * (it.root in listed) + it.root + month
        elif leg.expiry and (underlying := option_terms(it.root, leg.expiry).underlying) != it.root:
            leg.underlying = underlying
        else:
            leg.underlying = stocks.get(name_key(it.root), it.root)


def underlyings_of(
    pairs: Pairs, holdings: list[Holding], spots: Mapping[str, float], notes: Notes
) -> dict[str, Underlying]:
    """Each takes its spot from the user's `spots`, or else from the file."""
    underlyings = {leg.underlying: Underlying(leg.underlying) for _, leg in pairs}
    seen = defaultdict(list)
    for holding, leg in pairs:
        underlyings[leg.underlying].is_future |= leg.kind == "future" or holding.instrument.on_future
        if not leg.is_option and leg.price:
            seen[name_key(leg.underlying)].append(leg.price)
    options = ((leg.underlying, h.instrument) for h, leg in pairs if leg.is_option)
    on_futures = {(name, it.root, it.month) for name, it in options if it.on_future}
    monthless = {name for name, _, month in on_futures if not month}
    for holding in holdings:  # a row that holds nothing may still give a price
        it = holding.instrument
        if it.kind in ("stock", "index") and not abs(holding.quantity) > 0 and holding.numbers["price"] > 0:
            seen[name_key(it.root)].append(holding.numbers["price"])
        elif it.kind == "future" and holding.quantity == 0 and holding.numbers["price"] > 0:
            for name, _, _ in (one for one in on_futures if one[1] == it.root and one[2] in (0, it.month)):
                seen[name_key(name)].append(holding.numbers["price"])
    if names := sorted(name for name in monthless - set(spots) if seen[name_key(name)]):
        notes.warn(f"options on {some(names)} are priced on the file's future, whatever their own month.")
    for holding, leg in pairs:
        if holding.numbers["spot"] > 0:
            seen[name_key(leg.underlying)].append(holding.numbers["spot"])

    given = {name_key(name): spot for name, spot in spots.items()}
    for name, underlying in underlyings.items():
        prices = seen[name_key(name)]
        flag = given.pop(name_key(name), None) or (
            given.pop(f"/{name}", None) if underlying.is_future else None
        )
        underlying.spot = flag or next(iter(prices), None)
        if not flag and prices and max(prices) > (1 + SPOT_SPREAD) * min(prices):
            notes.warn(
                f"the file prices {name} from {min(prices):g} to {max(prices):g}, and {prices[0]:g} is "
                f"taken. Choose with {spot_flag(name)}."
            )
    if given:
        notes.note(f"--spot {some(given)} is not used: the underlyings are {some(underlyings, 12)}.")
    return underlyings
