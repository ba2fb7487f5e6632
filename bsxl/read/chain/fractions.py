"""Chains of options on bond and grain futures, whose prices are in fractions of a point."""

from collections.abc import Sequence
from dataclasses import replace

from bsxl.notes import Notes
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.metadata import Run
from bsxl.read.numbers import read_number
from bsxl.read.table import Table
from bsxl.read.ticks import OF_A_FUTURE, OF_AN_OPTION, in_decimals
from bsxl.words import shown

SAMPLE = 2_000  # quotes, spread through the file, whose prices show its form
TICKS_A_POINT = dict.fromkeys(PRICES, OF_AN_OPTION) | dict.fromkeys(
    ("spot", "forward", "underlying"), OF_A_FUTURE
)


def in_decimals_throughout(table: Table, runs: Sequence[Run], notes: Notes) -> tuple[Table, Sequence[Run]]:
    """Only if most prices have that form, and some can be nothing else: 1'250 alone may be thousands."""
    step = 1 + len(table) // SAMPLE
    prices = {text.strip() for role in PRICES for text in table.cells.get(role, ())[::step]}
    in_ticks = {text for text in prices if in_decimals(text, OF_AN_OPTION)}
    sure = sorted(text for text in in_ticks if text[0] != "'" and not read_number(text))
    if not sure or len(in_ticks) <= sum(bool(read_number(text)) for text in prices - in_ticks):
        return table, runs
    example = float((in_decimals(sure[-1], OF_AN_OPTION) or "").rstrip("absABS"))
    notes.note(f"Prices are in fractions of a point: {shown(sure[-1])} is {example:.9g}.")
    cells = dict(table.cells)
    for role in TICKS_A_POINT.keys() & cells:
        cells[role] = [in_decimals(text, TICKS_A_POINT[role]) or text for text in cells[role]]
    return replace(table, cells=cells), [_with_decimal_spot(run) for run in runs]


def _with_decimal_spot(run: Run) -> Run:
    spot = in_decimals(run.section.spot, OF_A_FUTURE)
    return replace(run, section=replace(run.section, spot=spot)) if spot else run
