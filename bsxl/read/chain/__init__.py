"""From a downloaded option chain to its quotes."""

from bsxl.market.quotes import Snapshot
from bsxl.read.chain import reader
from bsxl.read.chain.job import Job
from bsxl.read.chain.quote_date import settle_dates
from bsxl.read.chain.scan import scan_rows
from bsxl.read.chain.tidy import tidy
from bsxl.read.chain.units import settle_units
from bsxl.read.chain.values import Values
from bsxl.read.source import Rows
from bsxl.words import counted


def read_quotes(rows: Rows, job: Job) -> Snapshot:
    values = Values(scan_rows(rows, job), job)
    job.progress(f"Reading {counted(len(values.scan.lines), 'quote')}")
    quotes, clock = settle_dates(reader.read_quotes(values), values)
    return Snapshot(settle_units(tidy(quotes, job), job), clock, job.where)
