"""A small table with known columns, such as a list of holidays or of dividends, from any kind of file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from bsxl.files import Refusal
from bsxl.read.cells import Test, clean, is_date, is_number, is_text, looks_cut, share
from bsxl.read.dates import Spelled, read_date
from bsxl.read.headings import Vocabulary
from bsxl.read.limits import MAX_SMALL_ROWS, past_limit
from bsxl.read.notation import Notation
from bsxl.read.numbers import is_missing, read_number
from bsxl.read.reading import Reading
from bsxl.read.source import Row, Rows, read_rows
from bsxl.words import plain_name, shown, some

TESTS: dict[str, Test] = {"date": is_date, "number": read_number, "name": is_text}


@dataclass(frozen=True)
class Column:
    holds: Literal["date", "number", "name"]
    headings: str  # best first, each in lower case with its words run together: "exdate exdividenddate date"
    required: bool = True


def read_table(
    path: Path, columns: Mapping[str, Column], reading: Reading, unwanted: str = ""
) -> list[dict[str, Any]]:
    """A record a row: for each role a `date`, a float or a name in capitals, or None if optional and absent.
    Under "where" it has its place, such as "line 3".

    Columns are found by their headings or, failing that, by their values, so the header is optional. Titles
    and footers are passed over. A row that is only half readable is refused, and refusals name the file.
    A row with a cell that matches the pattern `unwanted` is skipped, with a note.
    """
    own = replace(reading, columns=(), sheet=None, notes=[], sheets=[])
    rows = read_rows(path)
    try:
        return _Table(columns, own, unwanted).records(rows)
    except Refusal as refusal:
        raise Refusal(f"In {path}: {refusal}") from refusal
    finally:
        reading.notes.extend(f"In {path.name}: {note}" for note in own.notes)


class _Table(Notation):
    def __init__(self, columns: Mapping[str, Column], reading: Reading, unwanted: str) -> None:
        super().__init__(reading)
        self.columns, self.unwanted = columns, unwanted
        self.needed = {role: column for role, column in columns.items() if column.required}
        self.vocabulary = Vocabulary({role: column.headings for role, column in columns.items()})
        self.lines: list[int] = []
        self.texts: dict[str, list[str]] = {role: [] for role in columns}

    def all_numbers(self) -> Iterable[str]:
        return self._all("number")

    def all_dates(self) -> Iterable[Spelled | None]:
        return map(read_date, self._all("date"))

    def _all(self, holds: str) -> set[str]:
        return {
            text for role, texts in self.texts.items() for text in texts if self.columns[role].holds == holds
        }

    def records(self, rows: Rows) -> list[dict[str, Any]]:
        sheets: list[list[Row]] = [[]]
        for count, (line, cells) in enumerate(rows.split(self._fit, self.reading)):
            if count > MAX_SMALL_ROWS:
                raise past_limit(MAX_SMALL_ROWS, "rows")
            if not line:
                sheets.append([])
            elif any(cells := [clean(cell) for cell in cells]):
                sheets[-1].append((line, cells))
        tables = [table for sheet in sheets if (table := self._parts(sheet))]
        headed = [table for table in tables if any(map(self.vocabulary.roles, table[0]))]
        for header, body in headed or tables:
            self._take(header, body, rows.unended)
        if not self.lines:
            wanted = " and ".join(f"a {column.holds}" for column in self.needed.values())
            raise Refusal(f"No row has {wanted}. Write dates as 2025-12-19, one to a row.")
        values = {role: self._convert(role) for role in self.columns}
        return [
            {role: values[role][i] for role in values} | {"where": self.reading.where(line)}
            for i, line in enumerate(self.lines)
        ]

    def _is_record(self, cells: list[str]) -> bool:
        free = list(cells)
        for column in sorted(self.needed.values(), key=lambda column: column.holds):  # dates first
            found = next(filter(TESTS[column.holds], free), None)
            if found is None:
                return False
            free.remove(found)
        return True

    def _names(self, cells: list[str]) -> set[str]:
        """The roles that a row would name, as a header."""
        if any(is_date(cell) or is_number(cell) for cell in cells):
            return set()
        return {role for cell in cells for role in self.vocabulary.roles(cell)}

    def _fit(self, cells: list[str], above: list[str]) -> int:
        named = self._names(cells)
        return 1 + len(named) if named >= set(self.needed) and len(cells) > 1 else int(self._is_record(cells))

    def _parts(self, rows: list[Row]) -> tuple[list[str], list[Row]] | None:
        """A sheet's header, which may be empty, and the rows below it."""
        for i, (_, cells) in enumerate(rows[:100]):
            if self._names(cells) >= set(self.needed):
                return cells, rows[i + 1 :]
        first = next((i for i, (_, cells) in enumerate(rows[:100]) if self._is_record(cells)), None)
        if first is None:
            return None
        above = rows[first - 1][1] if first else []
        if sum(map(bool, above)) > 1 and all(is_text(cell) for cell in above if cell):
            return above, rows[first:]
        return [], rows

    def _places(self, header: list[str], body: list[Row]) -> dict[str, int]:
        sample = [cells for _, cells in body[:200] if self._is_record(cells)]
        places: dict[str, int] = {}
        for role in self.columns:
            ranked = ((self.vocabulary.roles(heading).get(role), i) for i, heading in enumerate(header))
            if named := [(rank, i) for rank, i in ranked if rank is not None and i not in places.values()]:
                places[role] = min(named)[1]
        for role, column in sorted(self.columns.items(), key=lambda item: item[1].holds):
            if role in places or (header and not column.required):
                continue
            free = (i for i in range(max(map(len, sample), default=0)) if i not in places.values())
            fits = [i for i in free if (share(TESTS[column.holds], (_at(r, i) for r in sample)) or 0) > 0.5]
            if len(fits) > 1 or (column.required and not fits):
                which = some(shown(_at(header, i)) if _at(header, i) else i + 1 for i in fits)
                doubt = f"Columns {which} could each hold" if fits else "No column holds"
                raise Refusal(f"{doubt} the {role}. Head the right one {column.headings.split()[0]!r}.")
            if fits:
                places[role] = fits[0]
                if header:
                    self.reading.note(f"The column {shown(_at(header, fits[0]))} is taken for the {role}.")
        return places

    def _take(self, header: list[str], body: list[Row], unended: bool) -> None:
        places, others = self._places(header, body), []
        for line, cells in body:
            if self.unwanted and (odd := [c for c in cells if re.search(self.unwanted, c, re.IGNORECASE)]):
                self.reading.skipped(1, "row", f"it says {shown(odd[0])}", line)
                continue
            texts = {role: _at(cells, places[role]) if role in places else "" for role in self.columns}
            bad = [role for role, column in self.needed.items() if not TESTS[column.holds](texts[role])]
            worded = all if header or self.lines else any  # a title may be split at its commas
            if len(bad) == len(self.needed) and worded(_is_remark(texts[role]) for role in bad):
                if header and cells != header:
                    others.append(line)
                continue
            if bad and sum(map(bool, cells)) == 1 and _is_remark(max(cells)):
                continue  # a title with a date in it
            if bad and any(cell.lower().rstrip("s:") == "total" for cell in cells):
                continue
            where = self.reading.where(line)
            if bad:
                raise Refusal(
                    f"On {where} the {bad[0]} is {shown(texts[bad[0]])}, which is no "
                    f"{self.columns[bad[0]].holds}. Correct or remove that row."
                )
            if header and any(cells[len(header) :]) and len(header) > 1 and not self.reading.sheets:
                raise Refusal(f"On {where} there are more cells than the header has. Correct that row.")
            last = next((role for role, i in places.items() if i == len(cells) - 1), None)
            if unended and line == body[-1][0] and last and looks_cut(texts[last], self.texts[last]):
                self.reading.warn(f"the file ends at {shown(texts[last])}, and may have been cut short.")
            self.lines.append(line)
            for role, text in texts.items():
                self.texts[role].append(text)
        if others:
            self.reading.skipped(len(others), "row", f"no {' or '.join(self.needed)}", others[0])

    def _convert(self, role: str) -> list[Any]:
        texts = self.texts[role]
        match self.columns[role].holds:
            case "date":
                days = {text: self.day(date) for text in dict.fromkeys(texts) if (date := read_date(text))}
                return [days.get(text) for text in texts]
            case "number":
                return [None if value != value else value for value in self.numbers(texts).tolist()]
            case "name":
                return [None if is_missing(text) else plain_name(text[:40]) for text in texts]


def _at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _is_remark(text: str) -> bool:
    """Whether a cell is empty or mostly words, and so no slip in typing a date or a number."""
    digits = sum(map(str.isdigit, text))
    return not digits or sum(map(str.isalpha, text)) > max(10, digits)
