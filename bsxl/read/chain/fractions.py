"""Chains of options on bond and grain futures, whose prices are in fractions of a point."""

from dataclasses import replace

from bsxl.read.chain.columns import PRICES, ROLES
from bsxl.read.chain.job import Job
from bsxl.read.chain.scanned import Scan
from bsxl.read.numbers import read_number
from bsxl.read.ticks import OF_A_FUTURE, OF_AN_OPTION, in_decimals
from bsxl.words import shown

SAMPLE = 2_000  # quotes
TICKS_A_POINT = dict.fromkeys(PRICES, OF_AN_OPTION) | dict.fromkeys(
    ("spot", "forward", "underlying"), OF_A_FUTURE
)


def rewrite_in_decimals(scan: Scan, job: Job) -> None:
    """Only if most prices have that form, and some can be nothing else: 1'250 alone may be thousands."""
    columns = [ROLES.index(role) for role in PRICES]
    sample = scan.cells[:: 1 + len(scan.cells) // SAMPLE]
    prices = {cells[column].strip() for cells in sample for column in columns}
    in_ticks = {text for text in prices if in_decimals(text, OF_AN_OPTION)}
    sure = sorted(text for text in in_ticks if text[0] != "'" and not read_number(text))
    if not sure or len(in_ticks) <= sum(bool(read_number(text)) for text in prices - in_ticks):
        return
    example = float((in_decimals(sure[-1], OF_AN_OPTION) or "").rstrip("absABS"))
    job.note(f"Prices are in fractions of a point: {shown(sure[-1])} is {example:.9g}.")
    bases = [TICKS_A_POINT.get(role) for role in ROLES]
    for i, cells in enumerate(scan.cells):
        scan.cells[i] = tuple(
            (base and cell and in_decimals(cell, base)) or cell
            for cell, base in zip(cells, bases, strict=True)
        )
    for i, run in enumerate(scan.runs):
        if spot := in_decimals(run.section.spot, OF_A_FUTURE):
            scan.runs[i] = replace(run, section=replace(run.section, spot=spot))
