"""Strikes and prices that the spot shows to be in another unit."""

from bsxl.notes import Notes
from bsxl.read.positions.amounts import Pairs
from bsxl.read.positions.drafts import Underlying
from bsxl.words import some

FURTHEST_STRIKE = 50  # times the spot
LEAST_COIN_STRIKE = 100  # below it, a price under 1 may well be money


def settle_units(pairs: Pairs, underlyings: dict[str, Underlying], notes: Notes) -> None:
    options = [(holding.instrument, leg) for holding, leg in pairs if leg.is_option]
    shrunk = set()
    for it, leg in options:
        spot = underlyings[leg.underlying].spot
        from_symbol = it.strike == leg.strike
        if spot and it.strike and from_symbol and it.strike % 10 == 0 and it.strike > FURTHEST_STRIKE * spot:
            leg.strike = it.strike / 1000  # XYZ250417C105000
            shrunk.add(leg.underlying)
    if shrunk:
        notes.note(f"The spot shows that symbols on {some(sorted(shrunk))} give strikes in thousandths.")

    coins = [leg for it, leg in options if it.on_coin and leg.price]
    coins = [leg for leg in coins if (leg.strike or 0) > LEAST_COIN_STRIKE]
    if coins and all((leg.price or 0) < 1 for leg in coins):
        notes.warn("prices and costs are in coin, and each is multiplied by today's spot.")
        for leg in coins:
            spot = underlyings[leg.underlying].spot
            leg.price, leg.cost = (x * spot if x and spot else None for x in (leg.price, leg.cost))
