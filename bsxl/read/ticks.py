"""Prices in fractions of a point: bond futures in 32nds, their options in 64ths, and grains in eighths."""

import re

# 110'165, 110-16+, 109-07.25, 0''45, '45 and 469'2. A letter may mark an ask, a bid or a settlement.
TICKS = re.compile(
    r"""(?P<sign>[-+]?)(?P<whole>\d{1,4}(?=['"-])|(?='))(?:''?|["-])"""
    r"(?P<ticks>\d\d?)(?P<part>(?:[0-35-8+]|\.\d{1,3})?)(?P<mark> ?[abs]?)",
    re.IGNORECASE | re.ASCII,
)
EIGHTHS = "01235678"  # a third digit is the first decimal of so many eighths of a tick
OF_A_FUTURE, OF_AN_OPTION = 32, 64


def in_decimals(text: str, ticks_a_point: int) -> str | None:
    """The same price written plainly, or None if it is in no such form. One digit alone counts eighths."""
    match = TICKS.fullmatch(text.strip())
    if not match:
        return None
    part, ticks = match["part"].replace("+", "5"), float(match["ticks"])
    if len(match["ticks"]) == 1:
        ticks_a_point = 8
    if part:
        ticks += float(part) if "." in part else EIGHTHS.index(part) / 8
    if ticks >= ticks_a_point:
        return None
    return f"{match['sign']}{int(match['whole'] or 0) + ticks / ticks_a_point:.9f}{match['mark']}"
