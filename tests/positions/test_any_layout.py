"""A known book, written in many layouts and spellings, some damaged: each leg is right or reported."""

import csv
import io
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.read.options import Options
from bsxl.read.positions import read_legs
from tests.positions.brokers import OPTIONS, STOCKS, TODAY

BOOK = [*STOCKS, *OPTIONS]
SYMBOLS = (
    "{h.occ}",
    "-{h.root}{h.expiry:%y%m%d}{h.letter}{h.strike:g}",
    "{h.root} {h.expiry:%d%b%y} {h.strike:g} {h.letter}",
    "{h.root} {h.expiry:%b %d '%y} ${h.strike:g} {h.kind}",
    "{h.root} 100 {h.expiry:%d %b %y} {h.strike:g} {h.kind}",
)
DATES = ("%Y-%m-%d", "%d.%m.%Y", "%b %d, %Y", "%Y%m%d")
SIDES = (("Long", "Short"), ("Buy", "Sell"), ("B", "S"), ("Bought", "Sold"), ("BUY TO OPEN", "SELL TO OPEN"))
MINUSES = ("-{}", "({})", "–{}", "{}-")


def columns(dice):
    """Each column's heading, and what it holds for a leg."""
    pick = dice.choice
    if dice.random() < 0.5:
        symbol = pick(SYMBOLS)
        found = {pick(["Symbol", "Instrument"]): lambda h: symbol.format(h=h) if h.strike else h.root}
    else:
        date = pick(DATES)
        found = {
            pick(["Underlying", "Ticker"]): lambda h: h.root,
            "Type": lambda h: h.kind,
            pick(["Expiry", "Exp Date"]): lambda h: h.expiry and h.expiry.strftime(date),
            "Strike": lambda h: h.strike,
        }
    words, sided = pick(SIDES), pick(["signs", "column", "kind"])
    if sided == "column" or (sided == "kind" and ("Type" not in found or len(words[0]) == 1)):
        found[pick(["Side", "Action", "Deal", "B/S"])] = lambda h: words[h.quantity < 0]
    elif sided == "kind":
        found["Type"] = lambda h: f"{words[h.quantity < 0]} {h.kind}"
    found[pick(["Qty", "Quantity", "Position"])] = lambda h: h.quantity if sided == "signs" else h.count
    found[pick(["Mark", "Price", "Last Price"])] = lambda h: h.price
    found[pick(["Market Value", "Value"])] = lambda h: h.value
    found |= pick(
        [
            {"Average Price": lambda h: h.cost},
            {"Cost Basis": lambda h: h.paid},
            {"Total Cost": lambda h: abs(h.paid)},
        ]
    )
    found[pick(["P/L Open", "Unrealized P&L"])] = lambda h: h.profit
    if dice.random() < 0.5:
        found["Account"] = lambda h: "Z98765432"
    return dict(dice.sample(list(found.items()), len(found)))


def damage(dice, row):
    place = dice.randrange(len(row))
    cell, way = row[place], dice.choice(["blank", "lost", "word", "scaled", "negated"])
    if way == "lost":
        del row[place]
    elif way in ("blank", "word"):
        row[place] = "" if way == "blank" else "SS?"
    elif isinstance(cell, int | float):
        row[place] = cell * (-1 if way == "negated" else dice.choice([10, 100, 3]))


def written(dice, damaged):
    """The file, with the legs of `BOOK` from its line 3."""
    layout, comma, minus = columns(dice), dice.random() < 0.3, dice.choice(MINUSES)
    rows = [[cell(h) for cell in layout.values()] for h in BOOK]
    # Nothing in a row can show that its strike is wrong, or that a name with no terms is an option's.
    unchecked = [i for i, heading in enumerate(layout) if heading in ("Strike", "Underlying", "Ticker")]
    for place in damaged:
        before = list(rows[place])
        damage(dice, rows[place])
        if len(rows[place]) == len(before) and any(rows[place][i] != before[i] for i in unchecked):
            rows[place] = before

    def spelt(cell):
        if not isinstance(cell, int | float):
            return cell
        digits = f"{abs(cell):.2f}".replace(".", "," if comma else ".")
        return minus.format(digits) if cell < 0 else digits

    text = io.StringIO()
    lines = [["Positions of Z98765432"], list(layout), *([spelt(cell) for cell in row] for row in rows)]
    csv.writer(text, delimiter=dice.choice(";\t" if comma else ",;\t|")).writerows(lines)
    return dice.choice([str, str.upper, str.lower])(text.getvalue()).encode()


@settings(max_examples=300)
@given(st.randoms(use_true_random=True), st.sets(st.integers(0, len(BOOK) - 1), max_size=2))
def test_each_leg_is_right_or_is_reported(dice, damaged):
    file, notes = written(dice, damaged), Notes()
    try:
        held = read_legs(file, Options(date=TODAY), notes)
    except Refusal:
        assert damaged, file.decode()
        return
    by_line = {leg.line: leg for leg in held.legs if not leg.doubt}
    warned = {int(line) for line in re.findall(r"line (\d+)", " ".join(notes.warnings))}
    for place, h in enumerate(BOOK):
        if leg := by_line.get(place + 3):
            found = (
                leg.terms.underlying,
                leg.kind,
                leg.expiry,
                leg.strike,
                leg.quantity,
                leg.terms.multiplier,
            )
            assert found == (h.underlying, *h[1:5], h.size), file.decode()
            assert abs(leg.price - h.price) < 0.011, file.decode()
            assert leg.cost is None or abs(leg.cost - h.cost) < 0.011, file.decode()
        else:
            assert damaged, file.decode()
            assert place + 3 in warned, file.decode()
    assert "9876" not in repr(held) + "".join(notes)
