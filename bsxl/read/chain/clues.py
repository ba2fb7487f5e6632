"""Why a file gave no quotes, and the flag that would mend it."""

from collections import defaultdict
from collections.abc import Callable

from bsxl.files import Refusal
from bsxl.read.cells import is_number, is_text
from bsxl.read.chain.columns import lacking, read_headings, roles_of
from bsxl.read.choices import Choices
from bsxl.words import shown, some


class Clues:
    """What a refusal may point to, gathered as the rows go by."""

    def __init__(self, choices: Choices, where: Callable[[int], str]) -> None:
        self.choices, self.where = choices, where
        self.skipped: dict[str, list[int]] = defaultdict(list)  # lines, by reason
        self.header: tuple[int, list[str]] | None = None  # the last one, with its line
        self.positions = 0  # the line of the first header of positions
        self.likeliest: tuple[int, int, int, list[str]] = (0, 0, 0, [])

    def weigh(self, line: int, cells: list[str]) -> None:
        """Keep the row that is most like a header."""
        if not any(map(is_number, cells[1:20])):
            likeness = sum(bool(roles_of(cell)) for cell in cells), sum(map(is_text, cells[:20]))
            self.likeliest = max(self.likeliest, (*likeness, -line, cells))

    def refusal(self, opening: str) -> Refusal:
        where = self.where
        if self.positions:
            return Refusal(
                f"These are positions, not a chain: {where(self.positions)} heads a table of quantities "
                "held. Use `bsxl positions`. To read their prices as quotes all the same, choose one with "
                "--price."
            )
        for reason, lines in self.skipped.items():
            if lines and reason != "not a quote":
                return Refusal(f"{opening} On {where(lines[0])} there is a row with {reason}.")
        line, cells = self.header or (-self.likeliest[2], self.likeliest[3])
        headings = some(map(shown, filter(None, cells)), 12)
        if self.header:
            return Refusal(
                f"{opening} Under the header on {where(line)} ({headings}) a quote needs a strike, or a "
                "symbol that holds one, such as SPY231215C00437000. Name its column with --column "
                "strike=HEADING."
            )
        self.choices.tick_off(cells)
        if cells:
            self.choices.check_seen(cells)
        flags = " ".join(f"--column {role}=HEADING" for role in lacking(read_headings(cells, self.choices)))
        return Refusal(
            f"{opening} No row names both a strike (or a contract symbol) and a price (bid and ask, or last)."
            + (f" The nearest is {where(line)}: {headings}." if sum(map(bool, cells)) > 1 else "")
            + f" Name the columns with {flags or '--column ROLE=HEADING'}, or give their numbers. "
            "For a single price, use --column price=HEADING."
        )
