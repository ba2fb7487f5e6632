"""A chain's table of text, with its metadata and its converter: all that the quotes are made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bsxl.market.arrays import Flags, Ints
from bsxl.market.quotes import Quotes
from bsxl.notes import Notes
from bsxl.read.chain.columns import PRICES
from bsxl.read.chain.fractions import in_decimals_throughout
from bsxl.read.chain.metadata import Run, read_metadata
from bsxl.read.chain.refusals import listed, no_quotes
from bsxl.read.chain.schema import ChainSchema
from bsxl.read.converter import Converter
from bsxl.read.file_date import Stamp
from bsxl.read.options import Options
from bsxl.read.scanner import scan
from bsxl.read.source import Source, sheet_of
from bsxl.read.symbols import Contract, read_symbol
from bsxl.read.table import Cut, Table
from bsxl.words import counted, shown, some

ONLY_CHECKS = ("iv", "volume")  # no price depends on these, so it does no harm if one is cut short


@dataclass(frozen=True)
class ScannedChain:
    table: Table  # each record is a quote
    convert: Converter
    runs: Sequence[Run]
    run_of: Ints  # for each quote
    contracts: Sequence[Contract | None]  # for each quote, by its symbol
    stamps: Sequence[Stamp]  # from the titles
    chosen: set[str]  # the roles named with --column
    cut: Cut | None  # the price in the middle of which the file ends

    def skip(self, quotes: Quotes, unwanted: Flags, reason: str, notes: Notes) -> Quotes:
        """The other quotes, with a note of those left out."""
        if not unwanted.any():
            return quotes
        notes.note(self.table.skip_note(int(unwanted.sum()), "quote", reason, quotes.line[unwanted].min()))
        return quotes.take(~unwanted)


def scan_chain(source: Source, options: Options, notes: Notes) -> ScannedChain:
    schema = ChainSchema(options)
    table = scan(source, schema, options.sheet, notes.progress)
    metadata = read_metadata(table)
    skipped = dict(metadata.skipped)
    if table.short_lines:
        skipped["fewer cells than the header has, so the columns may have shifted"] = table.short_lines
        table = table.without(table.short_lines)
    cut = table.find_cut()
    if cut and cut.role not in (*PRICES, *ONLY_CHECKS):
        skipped["a last cell that is cut short"] = lines = [table.lines[cut.record]]
        table, cut = table.without(lines), None
    if not len(table):
        raise no_quotes(table, skipped, schema.choices)
    headers = (row.header.headings for row in table.rows if row.kind == "header" and row.header)
    schema.choices.check(headers, f"The headings are {listed(table.headers[0].headings)}.")
    _report(table, skipped, notes)

    table, runs = in_decimals_throughout(table, metadata.runs, notes)
    contracts = [read_symbol(text) for text in table.column("symbol")]
    expiries = [contract.expiry if contract else None for contract in contracts]
    convert = Converter(table, options, ("strike", *PRICES), ("expiry", "date"), metadata.dates, expiries)
    run_of = metadata.first_runs[table.row_of] + np.array(table.side_of)
    return ScannedChain(table, convert, runs, run_of, contracts, metadata.stamps, schema.chosen, cut)


def _report(table: Table, skipped: Mapping[str, Sequence[int]], notes: Notes) -> None:
    def names(sheets: set[int]) -> str:
        return some(shown(table.sheet_names[sheet - 1]) for sheet in sorted(sheets))

    used = {sheet_of(line) for line in table.lines}
    if len(used) > 1:
        notes.note(f"Quotes come from {len(used)} sheets: {names(used)}. --sheet NAME reads one alone.")
    if unused := {sheet_of(row.line) for row in table.rows} - used:
        notes.note(f"Skipped {counted(len(unused), 'sheet')} with no option quotes: {names(unused)}.")
    for reason, lines in skipped.items():
        if lines := [line for line in lines if sheet_of(line) in used]:
            notes.note(table.skip_note(len(lines), "row", reason, lines[0]))
