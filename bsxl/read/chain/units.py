"""Prices and strikes must be in one unit. Where they are not, parity shows it: its slope is far from 1."""

from collections import defaultdict

import numpy as np

from bsxl.files import Refusal
from bsxl.market.arrays import spans
from bsxl.market.chain.chain import strip_of
from bsxl.market.parity import find_pairs, rough_line
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.read.chain.scanned import ScannedChain
from bsxl.read.options import Options

PARTS = {10: "tenths", 100: "hundredths", 1000: "thousandths"}  # exchanges write strikes with no decimal mark
SCALE_TOLERANCE = 0.15  # the slope is a discount factor, so in the right unit it is this near 1
LEAST_SLOPE, MOST_SLOPE = 0.4, 1.5  # outside these it is no discount factor, and the file is refused


def _strike_scale(quotes: Quotes, slope: float, options: Options) -> int | None:
    """None too where the spot is in the strikes' unit, for then it is the prices that are in another."""
    spot = options.spot or np.nanmax(quotes.spot, initial=0)
    if spot > np.median(quotes.strike) / 3:
        return None
    return next((scale for scale in PARTS if abs(scale * slope - 1) < SCALE_TOLERANCE), None)


def settle_units(quotes: Quotes, chain: ScannedChain, options: Options, notes: Notes) -> Quotes:
    lines = defaultdict(list)
    for rows in spans(quotes.root, quotes.expiry):
        pairs = find_pairs(strip_of(quotes.take(rows)))
        if len(pairs.strike) >= 3:
            lines[quotes.root[rows.start]].append((rows, *rough_line(pairs)))

    dropped = np.zeros(len(quotes), dtype=bool)
    in_coin, scales, slopes = False, set(), []
    for rows in spans(quotes.root):
        fits, one = lines[quotes.root[rows.start]], quotes.take(rows)
        slope, level = np.median([fit[1:] for fit in fits], axis=0) if fits else (np.nan, np.nan)
        calls_under_1 = not (one.price[one.sign > 0] > 1).any() and np.median(one.strike) > 20
        if (abs(level - 1) < 0.02 and 0 < slope < 0.5) or (
            one.crypto.all() and calls_under_1 and not slope > 0.5
        ):
            # In coin, call - put = 1 - strike / forward. That forward turns coin into money.
            in_coin, dropped[rows] = True, True
            for span, per_strike, at_zero in fits:
                if per_strike > 0 and abs(at_zero - 1) < 0.05:
                    for prices in (quotes.bid, quotes.ask, quotes.price):
                        prices[span] *= at_zero / per_strike
                    quotes.rate[span], dropped[span] = 0, False
        elif scale := _strike_scale(one, float(slope), options):
            scales.add(scale)
            quotes.strike[rows] /= scale
        elif fits:
            slopes.append(float(slope))

    if slopes and not LEAST_SLOPE < np.median(slopes) < MOST_SLOPE:
        raise Refusal(
            "Prices and strikes do not seem to be in one unit: call minus put falls by "
            f"{np.median(slopes):.3g} for each 1 of strike, and should fall by about 1. "
            "Look for prices in cents or per contract, for a wrong decimal mark (--decimal), "
            "or for several underlyings in one table (--column root=HEADING)."
        )
    for scale in sorted(scales):
        notes.note(
            f"Put-call parity shows that strikes are in {PARTS[scale]}, so they are divided by {scale:,}."
        )
    if in_coin:
        reason = "priced in coin, with too few calls and puts to give the forward that turns coin into money"
        if dropped.all():
            raise Refusal(f"The options are {reason}. Download calls and puts together.")
        if options.rate:
            raise Refusal("The options are priced in coin, which carries no discount. Leave out --rate.")
        notes.note("Prices are in coin. Each is multiplied by its expiry's forward, and the rate is zero.")
        return chain.skip(quotes, dropped, reason, notes)
    return quotes
