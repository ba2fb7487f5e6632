"""The columns that a user has named with --column, where headings do not speak for themselves."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from bsxl.files import Refusal
from bsxl.read.dates import fold
from bsxl.words import shown, some


class Choices:
    """Each is ROLE=HEADING, ROLE=NUMBER counting from 1, or ROLE=none for no column at all."""

    def __init__(self, typed: Iterable[str], roles: Collection[str]) -> None:
        self.roles: set[str] = set()
        self.by_heading: dict[str, list[str]] = defaultdict(list)
        self.by_number: dict[int, list[str]] = defaultdict(list)
        self.unseen: dict[str | int, str] = {}
        for text in [typed] if isinstance(typed, str) else typed:
            role, equals, heading = fold(text).partition("=")
            role, heading = role.strip().replace("_", "-").replace(" ", "-"), heading.strip()
            if not equals or role not in roles:
                plain = ", ".join(role for role in roles if not role.startswith(("call-", "put-")))
                raise Refusal(f"--column is {shown(text)}. Write it as ROLE=HEADING, with one of: {plain}.")
            self.roles.add(role)
            if re.fullmatch(r"[1-9]\d{0,2}", heading, re.ASCII):
                self.by_number[int(heading) - 1].append(role)
                self.unseen[int(heading) - 1] = text
            elif heading not in ("", "none"):
                self.by_heading[heading].append(role)
                self.unseen[heading] = text

    def of(self, cells: list[str]) -> dict[int, list[str]]:
        """The roles given to the columns of a row, were it a header."""
        if not self.roles:
            return {}
        found = (
            (i, self.by_heading.get(fold(c), []) + self.by_number.get(i, [])) for i, c in enumerate(cells)
        )
        return {i: roles for i, roles in found if roles}

    def tick_off(self, header: list[str]) -> None:
        for key in (*range(len(header)), *map(fold, header)) if self.unseen else ():
            self.unseen.pop(key, None)

    def check_seen(self, header: Iterable[str]) -> None:
        """Refuse a choice that no header has met, which is most likely a slip of the pen."""
        for text in self.unseen.values():
            headings = some(map(shown, filter(None, header)), 20) or "not found"
            raise Refusal(f"--column {shown(text)} names no column. The headings are {headings}.")
