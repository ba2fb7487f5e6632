"""Warnings, for vols that can be solved but look wrong."""

from itertools import groupby, pairwise

import numpy as np

from bsxl.market.arrays import Flags, Floats, starts
from bsxl.market.chain.chain import PARITY, SPOT, Expiry
from bsxl.market.one_sided import forward_range, least_spot
from bsxl.market.parity import forward_error, steps_down
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.words import some

MOST_RAGGED = 0.2  # share of the steps from strike to strike
SPOT_SLACK = 0.002  # how far a forward may stand above the spot carried at the rate
LEAST_BORROW = -0.01  # dealers fund at a little over the rate
JUST_IN_THE_MONEY = 5  # options, counted from the forward
NEAR_THE_MONEY = 0.3  # of delta, on each side of a half
LEAST_VOL_RATIO, MOST_VOL_RATIO = 0.8, 1.25  # of our vols to the file's: vendors' conventions explain less


def ragged_prices(quotes: Quotes, notes: Notes) -> None:
    """Two chains shuffled into one make prices that zigzag by more than their spreads."""
    wrong = steps = 0
    for sign in (1, -1):
        one = quotes.take((quotes.sign == sign) & (quotes.price > 0))
        spread = np.nan_to_num(one.ask - one.bid)
        neighbours = ~starts(one.root, one.expiry)[1:]
        wrong += int((sign * np.diff(one.price) > (spread[1:] + spread[:-1]) / 2)[neighbours].sum())
        steps += int(neighbours.sum())
    if wrong > max(2, MOST_RAGGED * steps):
        notes.warn(
            f"in {wrong:,} of {steps:,} steps from strike to strike, the price moves the wrong way. "
            "Prices are stale, or of several expiries or roots: head their columns Expiry and Root."
        )


def below_intrinsic(quotes: Quotes, expiries: list[Expiry], too_low: Flags, notes: Notes) -> None:
    """Without parity, nothing else shows a wrong spot or unit. Wide spreads spoil only the deepest quotes."""
    names = []
    for expiry in expiries:
        rows = expiry.rows
        if expiry.forward_from != PARITY:
            depth = quotes.sign[rows] * (expiry.forward - quotes.strike[rows])
            in_the_money = np.flatnonzero((depth > 0) & (quotes.price[rows] > 0))
            nearest = in_the_money[np.argsort(depth[in_the_money])[:JUST_IN_THE_MONEY]]
            if too_low[rows][nearest].sum() > max(1, len(nearest) / 2):
                names.append(expiry.name)
    if names:
        notes.warn(
            f"in {some(names)}, options just in the money cost less than their intrinsic value. "
            "Check the spot, the dividend yield, and that prices and strikes are in one unit."
        )


def unlikely_spot(expiries: list[Expiry], notes: Notes) -> None:
    """The shape of calls alone, or puts alone, shows where the money is, and best in an early expiry."""
    checked = set()
    for e in expiries:
        if e.forward_from != SPOT or e.root in checked:
            continue
        low, high = (e.spot * bound / e.forward for bound in forward_range(e.strip, e.discount))
        least = least_spot(e.strip) / (1 + SPOT_SLACK)
        if least > max(e.spot, e.forward * e.discount) or e.spot < low:
            finding = f"at least {np.fmax(least, low):.5g}"
        elif e.spot > high:
            finding = f"at most {high:.5g}"
        else:
            if low > 0:
                checked.add(e.root)
            continue
        notes.warn(
            f"the prices of {e.name} point to a spot of {finding}, not {e.spot:g}, so the vols are likely "
            "to be wrong. Give the spot at the time of the quotes with --spot."
        )
        return


def dividend_steps(expiries: list[Expiry], notes: Notes) -> None:
    """A cash dividend shows as a step down from one forward to the next."""
    steps = []
    for _, group in groupby(
        (e for e in expiries if e.forward_from == PARITY), key=lambda expiry: expiry.root
    ):
        sure = [e for e in group if len(e.pairs.strike) >= 3]
        if len(sure) > 1:
            years, present, error = np.array(
                [(e.years, e.implied_spot, forward_error(e.pairs, e.discount)) for e in sure]
            ).T
            drops = zip(pairwise(sure), steps_down(years, present, error), strict=True)
            steps += [f"{drop:.2g} from {near.name} to {far.date}" for (near, far), drop in drops if drop]
    if steps:
        remedy = (
            "--dividends may lack one, or give too small an amount."
            if any(expiry.on_cash for expiry in expiries)
            else "Calls in the money before an ex-date read high without --dividends FILE."
        )
        notes.note(f"Forwards step down as a cash dividend would make them: by {some(steps, 3)}. {remedy}")


def stale_spot(expiries: list[Expiry], american: Flags, notes: Notes) -> None:
    """No dividend explains a forward above the carried spot, and early exercise depends on the gap."""
    high = [
        e for e in expiries if american[e.rows].any() and e.forward * e.discount > e.spot * (1 + SPOT_SLACK)
    ]
    if high:
        notes.warn(
            f"the forward of {some(e.name for e in high)} implies a spot of at least "
            f"{high[0].forward * high[0].discount:g}, not {high[0].spot:g}. So American puts read low, or "
            "get no vol. Check --rate, and give the spot at the time of the quotes with --spot."
        )


def dividends_too_large(expiries: list[Expiry], notes: Notes) -> None:
    """A borrow makes up for dividends that are too large, and would hide them."""
    for e in expiries:
        too_high = e.implied_spot > e.spot * (1 + 2 * SPOT_SLACK - LEAST_BORROW * e.years)
        if too_high and len(e.dividends) and e.forward_from == PARITY:
            notes.warn(
                f"the forward of {e.name} and the dividends before it imply a spot of {e.implied_spot:g}, "
                f"not {e.spot:g}. Check the dividends' amounts and dates, --rate and --spot."
            )
            return


def unlike_the_files_vols(quotes: Quotes, iv: Floats, delta: Floats, notes: Notes) -> None:
    """A vendor's vols are no reference, but a wrong date, expiry or unit moves ours further than they err."""
    near = (np.abs(np.abs(delta) - 0.5) < NEAR_THE_MONEY) & (quotes.file_iv > 0)
    if near.sum() >= 3:
        ratio = float(np.median(iv[near] / quotes.file_iv[near]))
        ratio *= 100 if ratio < 0.1 else 1  # theirs are in percent
        if not LEAST_VOL_RATIO < ratio < MOST_VOL_RATIO:
            notes.warn(
                f"near the money these vols are {ratio:.2f} times the file's own. "
                "Check the quote date, the expiry and the spot."
            )
