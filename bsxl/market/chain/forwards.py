"""Each expiry's forward: from put-call parity, else the file's own, else the spot carried at the rate."""

import math

from bsxl.files import Refusal
from bsxl.formulas.smile.parity import NEAREST
from bsxl.market import parity
from bsxl.market.arrays import Flags, typical
from bsxl.market.carry import carried
from bsxl.market.chain.chain import FILE, PARITY, SPOT, Expiry, strip_of
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.words import some

# A spot is in step with a forward if the gap is no more than a stale price and a year's carry can explain.
STALE_SPOT, MOST_CARRY = 0.01, 0.1
MOST_OUT_OF_STEP = 0.25  # with a larger share of the roots out of step, the file's spots are not spots
FURTHEST_FORWARD = 5  # times the highest strike, or that many times below the lowest
FEW_STRIKES = 4  # so few may all be far from the money, and say nothing of the forward


def set_parity_forwards(expiries: list[Expiry], quotes: Quotes, american: Flags, notes: Notes) -> None:
    live = [expiry for expiry in expiries if expiry.years > 0]
    for expiry in live:
        expiry.forward = parity.parity_forward(expiry.pairs, expiry.discount)
        if expiry.forward > 0:
            expiry.forward_from = PARITY
    linear = [
        e for e in live if e.forward_from == PARITY and not (e.has_wide_carry and american[e.rows].any())
    ]
    _warn_of_outlying_strikes(linear, quotes, notes)
    _check_spots(live, notes)


def set_other_forwards(expiries: list[Expiry], quotes: Quotes, american: Flags, notes: Notes) -> None:
    live = [expiry for expiry in expiries if expiry.years > 0]
    for expiry in live:
        if not len(expiry.pairs.strike):
            _set_without_parity(expiry, quotes)
        if expiry.forward_from == FILE and not expiry.spot > 0 and american[expiry.rows].any():
            expiry.spot = expiry.forward  # with a forward and no spot, they are on a future
    _explain(live, notes)


def _warn_of_outlying_strikes(expiries: list[Expiry], quotes: Quotes, notes: Notes) -> None:
    names = []
    for expiry in expiries:
        # Where one side alone is set aside, that explains the strike.
        kept = (expiry.strip.price > 0).astype(float)
        unexplained = strip_of(quotes.take(expiry.rows)).without(kept != expiry.strip.other_side(kept))
        far = parity.outlying_strikes(parity.find_pairs(unexplained), expiry.forward, expiry.discount)
        names += [f"{expiry.name} {strike:g}" for strike in far]
    if names:
        notes.warn(
            f"at {some(names)}, the call and the put imply a forward far from the rest. "
            "They are stale or of another underlying, so any vols that they get are wrong."
        )


def _check_spots(live: list[Expiry], notes: Notes) -> None:
    """Compare each root's spot with its first forward, and drop the file's spots if they are out of step."""
    from_user = any(expiry.given.spot for expiry in live)
    firsts = {e.root: e for e in reversed(live) if e.forward_from == PARITY and e.spot > 0}
    off = [
        e
        for e in firsts.values()
        if abs(math.log(e.implied_spot / e.spot)) > STALE_SPOT + MOST_CARRY * e.years
    ]
    if len(off) > MOST_OUT_OF_STEP * len(firsts):
        outcome = "Check --spot." if from_user else "So the file's spot is not used; --spot gives another."
        notes.note(
            f"Spot {off[0].spot:g} is out of step with the forward of {off[0].name}, "
            f"{off[0].forward:g}. {outcome}"
        )
        for expiry in live:
            expiry.spot = expiry.given.spot or math.nan
    if spots := {f"{expiry.spot:.10g}" for expiry in live if expiry.spot > 0}:
        notes.note(f"Spot {some(sorted(spots))}, from {'--spot' if from_user else 'the file'}.")


def _set_without_parity(expiry: Expiry, quotes: Quotes) -> None:
    forward, source = typical(quotes.forward[expiry.rows]), FILE
    if expiry.given.has_dividends_settled and (expiry.given.spot or not forward > 0):
        div_yield = expiry.given.div_yield or 0.0
        forward, source = carried(expiry.spot, expiry.years, expiry.rate, div_yield, expiry.dividends), SPOT
    strikes = expiry.strip.strike
    if strikes[0] / FURTHEST_FORWARD < forward < strikes[-1] * FURTHEST_FORWARD:
        expiry.forward, expiry.forward_from = forward, source
    elif forward > 0 and len(strikes) > FEW_STRIKES:
        raise Refusal(
            f"The forward of {expiry.name} would be {forward:g}, far from its strikes, {strikes[0]:g} to "
            f"{strikes[-1]:g}. Check --spot, and that strikes are in the same unit."
        )


def _lacking(expiries: list[Expiry]) -> str:
    """The flags that a forward from the spot needs."""
    no_spot = not all(expiry.spot > 0 for expiry in expiries)
    if all(expiry.given.has_dividends_settled for expiry in expiries):
        return "--spot"
    return f"{'--spot, and ' * no_spot}--div-yield Q, --dividends FILE or --dividends none"


def _explain(live: list[Expiry], notes: Notes) -> None:
    def names(expiries: list[Expiry]) -> str:
        return some(expiry.name for expiry in expiries)

    by_parity, by_file, by_spot, without = (
        [expiry for expiry in live if expiry.forward_from == source] for source in (PARITY, FILE, SPOT, "")
    )
    at_odds = [expiry for expiry in without if len(expiry.pairs.strike)]
    disagree = f"{names(at_odds)}: calls and puts near the money disagree about the forward"
    if len(without) == len(live):
        raise Refusal(
            f"{disagree}. Prices may be stale, or of several underlyings or expiries."
            if at_odds
            else f"No strike has both a call and a put price, so parity gives no forward. "
            f"Give {_lacking(live)}."
        )
    if by_parity:
        notes.note(
            f"Forwards are from put-call parity: the median of the {NEAREST} strikes nearest the money."
        )
    if thin := [expiry for expiry in by_parity if len(expiry.pairs.strike) <= 2]:
        notes.note(f"{names(thin)}: the forward rests on one or two strikes, so the vols are rough.")
    if by_file:
        notes.note(f"{names(by_file)}: no call and put share a strike, so the forward is the file's own.")
    if by_spot:
        cash = " and the cash dividends" if any(e.given.dividends is not None for e in by_spot) else ""
        notes.note(
            f"{names(by_spot)}: no call and put share a strike, so the forward is the spot carried at the "
            f"rate, less a dividend yield of {by_spot[0].given.div_yield or 0:.2%} (--div-yield){cash}."
        )
    if at_odds:
        notes.note(f"{disagree}, so there are no vols.")
    if unpaired := [expiry for expiry in without if not len(expiry.pairs.strike)]:
        notes.note(
            f"{names(unpaired)}: no call and put share a strike, so there are no vols without "
            f"{_lacking(unpaired)}."
        )
