"""The flags that say how to read a file, for every command that reads one."""

from argparse import ArgumentParser, Namespace
from inspect import signature
from typing import TYPE_CHECKING

from bsxl.notes import Notes

if TYPE_CHECKING:
    from bsxl.read.options import Options


def declare(parser: ArgumentParser, prices: bool = False) -> None:
    add = parser.add_argument_group("where the file is not understood").add_argument
    add(
        "--column",
        dest="columns",
        action="append",
        default=[],
        metavar="ROLE=HEADING",
        help="what a column holds, by heading or number: strike=K, expiry=3, date=none; may be repeated",
    )
    add("--sheet", metavar="NAME", help="the one sheet of an .xlsx to read, by name or number")
    if prices:
        add("--price", choices=("mid", "mark", "last", "settle"), help="the price to use; default: the best")
    add("--decimal", choices=("point", "comma"), help="the decimal mark, where 1.234 is ambiguous")
    add("--date-order", choices=("dmy", "mdy", "ymd"), help="where 01/02/2025 is ambiguous")


def options_of(flags: Namespace, notes: Notes) -> "Options":
    """All of a command's flags that concern its input, checked."""
    from bsxl.read.flags import make_options

    known = signature(make_options).parameters
    return make_options(notes, **{name: flag for name, flag in vars(flags).items() if name in known})
