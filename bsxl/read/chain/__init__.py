"""From a downloaded option chain to its quotes."""

from pathlib import Path

from bsxl.market.quotes import Snapshot
from bsxl.notes import Notes
from bsxl.read.chain.quote_date import settle_dates
from bsxl.read.chain.quotes import quotes_of
from bsxl.read.chain.scanned import scan_chain
from bsxl.read.chain.tidy import tidy
from bsxl.read.chain.units import settle_units
from bsxl.read.options import Options
from bsxl.read.source import load
from bsxl.read.table import where
from bsxl.words import counted


def read_quotes(file: Path | bytes, options: Options, notes: Notes) -> Snapshot:
    chain = scan_chain(load(file), options, notes)
    notes.progress(f"Reading {counted(len(chain.table), 'quote')}")
    quotes, time = quotes_of(chain, options, notes)
    quotes, clock = settle_dates(quotes, time, chain, options, notes)
    quotes = settle_units(tidy(quotes, chain, notes), chain, options, notes)
    sheet_names = chain.table.sheet_names
    return Snapshot(quotes, clock, lambda line: where(line, sheet_names))
