"""`bsxl positions`: turn a broker's export into a workbook of risk."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from bsxl.cli import output, reading
from bsxl.notes import Notes

if TYPE_CHECKING:
    from bsxl.excel.model import Book

STEM, ENDING = "positions", "-book.xlsx"  # an export's own name often holds the account's number


def declare(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("positions", help="turn a broker's export of positions into a workbook of risk")
    parser.add_argument("file", type=Path, metavar="FILE", help="the positions: CSV or other text, or .xlsx")
    output.declare(parser, ENDING, "a leg", STEM)
    add = parser.add_argument_group("to supply or override what the file says").add_argument
    add("--date", metavar="D", help='the moment of the prices: 2025-06-17, or "2025-06-17 14:30"')
    add("--rate", metavar="R", help="continuously compounded: 4.5%% or 0.045")
    add(
        "--spot",
        dest="spots",
        metavar="NAME=S",
        action="append",
        default=[],
        help="an underlying's price; may be repeated",
    )
    add("--dividends", metavar="FILE", help="ex-dates, cash amounts and roots; or none, if nothing pays any")
    add(
        "--div-yield",
        dest="div_yields",
        metavar="NAME=Q",
        action="append",
        default=[],
        help="an index's yield, or a stock's borrow; may be repeated",
    )
    reading.declare(parser)
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    from bsxl.desk.positions import columns_of
    from bsxl.desk.records import write_columns
    from bsxl.market.valuation import value
    from bsxl.read.positions import read_legs

    def workbook() -> "Book":
        from bsxl.sheets.book import build

        return build(portfolio, notes)

    notes = Notes()
    given = reading.options_of(options, notes)
    out = output.Output(options, ENDING, "the export", STEM)
    with out.working(notes):
        held = read_legs(options.file, given, notes)
        if not out.csv:
            from bsxl.sheets.book import check_size

            check_size(held)
        portfolio = value(held, notes)
    with out.working(notes):
        out.deliver(lambda stream: write_columns(columns_of(portfolio), stream, notes.progress), workbook)
