"""Shares the market that the user gave, in flags, among the roots of a chain."""

from collections.abc import Mapping
from dataclasses import replace

from bsxl.files import Refusal
from bsxl.market.contracts import one_underlying
from bsxl.market.quotes import Snapshot
from bsxl.market.underlying import Market
from bsxl.read.options import Schedule
from bsxl.read.schedules import ANY_ROOT, schedule_of
from bsxl.words import some


def markets_of(
    snapshot: Snapshot, given: Market, dividends: Mapping[str, Schedule] | None
) -> dict[str, Market]:
    quotes = snapshot.quotes
    roots = sorted(set(quotes.root))
    markets = dict.fromkeys(roots, given)
    if dividends is not None:
        for root, schedule in _schedules(roots, dividends).items():
            markets[root] = replace(given, dividends=tuple(sorted(schedule)))
    live_roots = sorted(set(quotes.root[quotes.expiry >= snapshot.clock.date.toordinal()]))
    if given.spot and live_roots and not one_underlying(live_roots):
        raise Refusal(
            f"--spot is one price, but the file has several underlyings: {some(live_roots)}. Split the file."
        )
    return markets


def _schedules(roots: list[str], dividends: Mapping[str, Schedule]) -> dict[str, Schedule]:
    """Those of the roots that are listed."""
    if roots == [ANY_ROOT] and len(dividends) == 1:  # the chain names no root, so the list's one must be it
        dividends = dict.fromkeys(roots, *dividends.values())
    if dividends.get(ANY_ROOT) and not one_underlying(roots):
        raise Refusal(
            f"--dividends names no root, but the chain has several underlyings: {some(roots)}. "
            "Add a column headed Root to the dividends."
        )
    listed = {root: found for root in roots if (found := schedule_of(root, dividends)) is not None}
    if not listed:
        names = some(root or "the chain, which names no root" for root in roots)
        raise Refusal(f"--dividends lists {some(dividends)}, and nothing for {names}.")
    return listed
