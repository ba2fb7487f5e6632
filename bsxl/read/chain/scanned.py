"""A chain's quotes as text, with the headers and titles that they stand under."""

from dataclasses import dataclass, field
from operator import itemgetter

from bsxl.read.cells import clean, looks_cut
from bsxl.read.chain.columns import ROLES
from bsxl.read.chain.layout import Layout, Side
from bsxl.read.chain.titles import Section, Titles


@dataclass(frozen=True)
class Run:
    """One side of some consecutive rows, under the same header and titles."""

    layout: Layout
    side: Side
    sign: int  # as the headings or the titles have it, else 0
    section: Section


@dataclass
class Scan:
    """One entry a quote in `lines`, `run_of` and `cells`, whose tuples follow ROLES."""

    lines: list[int] = field(default_factory=list)
    run_of: list[int] = field(default_factory=list)
    cells: list[tuple[str, ...]] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    titles: Titles = field(default_factory=Titles)
    chosen: set[str] = field(default_factory=set)  # the roles named with --column
    cut: tuple[int, str] | None = None  # the quote and the price in the middle of which the file ends

    def column(self, role: str) -> list[str]:
        if not any(role in run.side.columns for run in self.runs):
            return [""] * len(self.lines)
        texts = list(map(itemgetter(ROLES.index(role)), self.cells))
        cleaned = {text: clean(text) for text in set(texts)}
        return [cleaned[text] for text in texts]

    def heading(self, role: str) -> str:
        found = (run.layout.headings[run.side.columns[role]] for run in self.runs if role in run.side.columns)
        return next(found, "")

    def drop(self, lines: set[int]) -> None:
        keep = [i for i, line in enumerate(self.lines) if line not in lines]
        self.lines, self.run_of = [self.lines[i] for i in keep], [self.run_of[i] for i in keep]
        self.cells = [self.cells[i] for i in keep]

    def cut_at(self, line: int, column: int) -> tuple[int, str] | None:
        """The quote and the role of the file's last cell, if it stops short: 5, of 53.95, is a number too."""
        recent = range(max(len(self.lines) - 400, 0), len(self.lines))
        for last in (i for i in recent[-2:] if self.lines[i] == line):
            side = self.runs[self.run_of[last]].side
            above = [self.cells[i] for i in recent if i < last and self.runs[self.run_of[i]].side == side]
            for role in (r for r, c in side.columns.items() if c == column and r not in ("iv", "volume")):
                cell = itemgetter(ROLES.index(role))
                if looks_cut(clean(cell(self.cells[last])), [clean(cell(cells)) for cells in above]):
                    return last, role
        return None
