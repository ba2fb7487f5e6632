"""Parses the plain cell formulas that our sheets use, with their keys: no names and no LET."""

import functools
import re
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

from bsxl.excel.model import KEY, Area, Error, Key
from bsxl.runtime.arguments import LEFT_OUT

_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)|"(?P<text>(?:[^"]|"")*)"|(?P<function>[A-Z][\w.]*)\(
    |(?:'(?P<quoted>[^']+)'!|(?P<sheet>\w+)!)?(?P<area>\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)
    |(?P<keys>\[[^\]]+\](?::\[[^\]]+\])?)
    |\{(?P<rows>[-+\d.E,;]+)\}|(?P<truth>TRUE|FALSE)|(?P<error>\#[A-Z/0]+[!?]?)|(?P<symbol><=|>=|<>|[-+*/^&=<>(),]))""",
    re.VERBOSE,
)
_LEVELS = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_NEGATION = 6  # in Excel it binds tighter than a power


class Reference(NamedTuple):
    sheet: str | None
    area: Area


class Keys(NamedTuple):
    """One key, or the range from one to another."""

    first: Key
    last: Key


class Call(NamedTuple):
    name: str  # a function or an operator
    args: tuple[Any, ...]


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def peek(self) -> str:
        token = _TOKEN.match(self.text, self.at)
        return (token and token["symbol"]) or ""

    def take(self, symbol: str | None = None) -> re.Match[str]:
        token = _TOKEN.match(self.text, self.at)
        if token is None or (symbol and token["symbol"] != symbol):
            raise ValueError(f"Cannot read {self.text!r} at {self.text[self.at :]!r}.")
        self.at = token.end()
        return token

    def expression(self, level: int = 1) -> Any:
        left = self.operand()
        while _LEVELS.get(symbol := self.peek(), 0) >= level:
            self.take()
            left = Call(symbol, (left, self.expression(_LEVELS[symbol] + 1)))
        return left

    def operand(self) -> Any:
        if self.peek() == "-":
            self.take()
            return Call("-", (0.0, self.expression(_NEGATION)))
        if self.peek():
            self.take("(")
            inner = self.expression()
            self.take(")")
            return inner
        token = self.take()
        if token["function"]:
            return Call(token["function"], self.arguments())
        if token["area"]:
            corners = [xl_cell_to_rowcol(corner) for corner in token["area"].split(":")]
            (top, left), (bottom, right) = corners[0], corners[-1]
            return Reference(
                token["quoted"] or token["sheet"], Area(top, left, bottom - top + 1, right - left + 1)
            )
        if token["keys"]:
            keys = [Key(*fields) for fields in re.findall(KEY, token["keys"])]
            return Keys(keys[0], keys[-1])
        if token["number"]:
            return float(token["number"])
        if token["rows"]:
            return [[float(cell) for cell in row.split(",")] for row in token["rows"].split(";")]
        if token["truth"]:
            return token["truth"] == "TRUE"
        return Error(token["error"]) if token["error"] else token["text"].replace('""', '"')

    def arguments(self) -> tuple[Any, ...]:
        args: list[Any] = []
        while self.peek() != ")":
            if args:
                self.take(",")
            args.append(LEFT_OUT if self.peek() == "," else self.expression())
        self.take(")")
        return tuple(args)


@functools.lru_cache(maxsize=4096)
def parse(text: str) -> Any:
    """A tree of Calls, References, Keys and values."""
    parser = _Parser(text)
    tree = parser.expression()
    if text[parser.at :].strip():
        raise ValueError(f"Cannot read {text!r} at {text[parser.at :]!r}.")
    return tree
