"""From a broker's export to its legs. Each step notes what it assumed or skipped."""

from pathlib import Path

from bsxl.files import Refusal
from bsxl.market.portfolio import Legs
from bsxl.market.underlying import Dividend, Market
from bsxl.notes import Notes
from bsxl.read.converter import Converter
from bsxl.read.options import Options
from bsxl.read.positions.drafts import Draft, Underlying
from bsxl.read.positions.entries import accounts_in, entries_of, scan_positions
from bsxl.read.positions.holdings import AMOUNTS, holdings_of
from bsxl.read.positions.instruments import identify
from bsxl.read.positions.legs import draft_legs, underlyings_of
from bsxl.read.positions.lots import gather
from bsxl.read.positions.skipped import SkippedRows
from bsxl.read.positions.units import settle_units
from bsxl.read.positions.valuation_date import clock_of, stamps_in
from bsxl.read.schedules import ANY_ROOT, schedule_of
from bsxl.read.source import load
from bsxl.read.table import Header
from bsxl.words import shown, some


def read_legs(file: Path | bytes, options: Options, notes: Notes) -> Legs:
    source = load(file)
    skipped = SkippedRows(source.sheet_names)
    table = scan_positions(source, options, skipped, notes)
    entries, stamps = entries_of(table), list(stamps_in(table))
    instruments = [identify(entry) for entry in entries]
    stamped, expiries = [stamp.date for stamp in stamps], [it.expiry for it in instruments]
    convert = Converter(table, options, AMOUNTS, ("expiry", "opened"), stamped, expiries)

    holdings = gather(holdings_of(entries, instruments, convert, accounts_in(table)), skipped, notes)
    clock = clock_of(holdings, stamps, convert, options, notes)
    pairs = draft_legs(holdings, convert, clock.date, skipped, notes)
    underlyings = underlyings_of(pairs, holdings, options.spots, notes)
    settle_units(pairs, underlyings, notes)
    skipped.report(notes)
    if not pairs:
        raise Refusal("Found no call, put, stock or future: every row is skipped, for the reasons above.")
    _note_columns(holdings[0].entry.header, notes)

    legs = [leg for _, leg in pairs]
    dividends = _dividends(legs, underlyings, options, notes)
    markets = {
        name: Market(underlying.spot, underlying.is_future, options.rate, dividends.get(name))
        for name, underlying in underlyings.items()
    }
    return Legs([leg.finished() for leg in legs], markets, clock, skipped.in_order())


def _note_columns(header: Header, notes: Notes) -> None:
    """An export has several prices and costs, so the user is told which were taken."""
    roles = ("price", "cost" if header.heading("cost") else "total-cost")
    headings = {role.replace("-", " "): header.heading(role) for role in roles}
    if used := [f"{shown(heading)} as the {name}" for name, heading in headings.items() if heading]:
        notes.note(f"Read {' and '.join(used)}. --column ROLE=HEADING chooses another.")


def _dividends(
    legs: list[Draft], underlyings: dict[str, Underlying], options: Options, notes: Notes
) -> dict[str, tuple[Dividend, ...]]:
    optioned = {leg.underlying for leg in legs if leg.is_option}
    shares = sorted(name for name in optioned if not underlyings[name].is_future)
    if options.dividends is None:
        if shares:
            notes.note("No dividends are counted. --dividends FILE gives them.")
        return {}
    if ANY_ROOT in options.dividends and len(shares) > 1:
        raise Refusal(
            f"The dividends name no underlying, and options are held on {some(shares)}. Add a column headed "
            "Root."
        )
    listed = {name: schedule for name in shares if (schedule := schedule_of(name, options.dividends))}
    if unlisted := [name for name in shares if name not in listed]:
        notes.note(f"No dividends are listed for {some(unlisted, 8)}.")
    return {name: tuple(sorted(schedule)) for name, schedule in listed.items()}
