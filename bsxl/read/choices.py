"""The columns that a user has named with --column, where headings do not speak for themselves."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from bsxl.files import Refusal
from bsxl.read.dates import fold
from bsxl.words import shown


class Choices:
    """Each is ROLE=HEADING, ROLE=NUMBER counting from 1, or ROLE=none for no column at all."""

    def __init__(self, typed: Iterable[str], roles: Collection[str]) -> None:
        self.roles: set[str] = set()
        self.by_heading: dict[str, list[str]] = defaultdict(list)
        self.by_number: dict[int, list[str]] = defaultdict(list)
        self._typed: dict[str | int, str] = {}  # each choice as it was typed, by its heading or column
        for text in typed:
            role, equals, heading = fold(text).partition("=")
            role, heading = role.strip().replace("_", "-").replace(" ", "-"), heading.strip()
            if not equals or role not in roles:
                plain = ", ".join(role for role in roles if not role.startswith(("call-", "put-")))
                raise Refusal(f"--column is {shown(text)}. Write it as ROLE=HEADING, with one of: {plain}.")
            self.roles.add(role)
            if re.fullmatch(r"[1-9]\d{0,2}", heading, re.ASCII):
                self.by_number[int(heading) - 1].append(role)
                self._typed[int(heading) - 1] = text
            elif heading not in ("", "none"):
                self.by_heading[heading].append(role)
                self._typed[heading] = text

    def of(self, cells: Sequence[str]) -> dict[int, list[str]]:
        """The roles given to the columns of a row, were it a header."""
        if not self.roles:
            return {}
        found = (
            (i, self.by_heading.get(fold(c), []) + self.by_number.get(i, [])) for i, c in enumerate(cells)
        )
        return {i: roles for i, roles in found if roles}

    def check(self, headers: Iterable[Sequence[str]], hint: str) -> None:
        """Refuse a choice that fits none of a file's headers, which is most likely a typing error."""
        seen = {
            key for header in set(map(tuple, headers)) for key in (*range(len(header)), *map(fold, header))
        }
        for key, text in self._typed.items():
            if key not in seen:
                raise Refusal(f"--column {shown(text)} names no column. {hint}")
