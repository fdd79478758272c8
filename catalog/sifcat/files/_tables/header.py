"""Finding the header among the lines above the table."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import attrs

from sifcat.files._tables.grid import Grid, Line
from sifcat.files._tables.heading import Heading, Kind
from sifcat.files._tables.layout import SPACES, split
from sifcat.files._tables.names import cells_over_columns
from sifcat.files._tables.numbers import resembles_number
from sifcat.files._tables.unit_row import holds_units, in_brackets
from sifcat.files._tables.units import is_convertible
from sifcat.files._tables.words import K_RANGE, RATE

_MAX_LINES = 30
_TITLE = re.compile(r"(?i)\b(?:profiles?|distribution|results|export\w*|listing|vs|versus)\b")
_FRAGMENT = re.compile(r"(?i)^(?:over|along|against|with|by|vs\.?|versus) |\*\*|:$")
_LEGEND = re.compile(r"(?i)\s*col(?:umn|\.)? ?(\d+) ?[:=]\s*(.+)")


class _Row(NamedTuple):
    line: Line
    cells: list[str]


@attrs.frozen
class Header:
    """A heading for each column, and the lines that they were read from."""

    headings: tuple[Heading, ...]
    lines: tuple[Line, ...] = ()
    cells: tuple[Sequence[str], ...] = ()
    """Those of each line."""

    @classmethod
    def find(cls, lines: Sequence[Line], grid: Grid) -> "Header":
        """The line of names, with its row of units and the lines that the names wrap onto."""
        lines = lines[-_MAX_LINES:]
        legend = [row for line in lines if (row := _legend_entry(line, grid))]
        rows = [
            _Row(line, cells)
            for line in lines
            if not _LEGEND.match(line.text) and any(cells := cells_over_columns(line, grid) or [])
        ]
        names = _row_of_names(rows, grid)
        if names is None:
            parts = legend or [row for row in rows[-1:] if holds_units(row.cells)]
        else:
            above, below = rows[: rows.index(names)], rows[rows.index(names) + 1 :]
            parts = [*_wrapped_above(above, names, grid), names, *_continued_below(below, grid)]

        texts = [in_brackets(row.cells) if holds_units(row.cells) else row.cells for row in parts]
        labels = map(" ".join, zip(*texts, strict=True)) if parts else [""] * len(grid.columns)
        headings = tuple(map(Heading.parse, labels))
        return cls(headings, tuple(row.line for row in parts), tuple(texts))

    def is_like(self, headings: Sequence[Heading]) -> bool:
        """Whether it is a header like another, and not a remark that has as many words."""
        names = {heading.name for heading in headings} - {""}
        return any(h.name in names or is_convertible(h.unit or "") for h in self.headings)


def misplaced_names(line: Line, grid: Grid) -> int:
    """The number of names in a line that is plainly a header, but not of these columns."""
    text, delimiter = line.text.strip(), grid.layout.delimiter
    if delimiter != SPACES:
        cells = split(text, delimiter)
    elif line.is_comment or re.search(r"\s\s|\t|\b(?:in|of|over|and)\b", text):
        cells = re.split(r"\s\s+|\t", text)
    else:
        cells = re.split(r" (?![\[(])", text)
    headings = [Heading.parse(cell) for cell in cells if cell.strip()]
    if len(headings) < 2 or _TITLE.search(text) or "**" in text:
        return 0
    starts_with_x = headings[0].name.lower() == "x" and not line.is_comment
    names_both = {"length", "stress"} <= {heading.kind for heading in headings}
    return len(headings) if starts_with_x or names_both else 0


def _legend_entry(line: Line, grid: Grid) -> _Row | None:
    """A line such as "Column 2: stress [Pa]", as a row with that one name."""
    if entry := _LEGEND.match(line.text):
        numbers = range(1, len(grid.columns) + 1)
        return _Row(line, [entry[2] if n == int(entry[1]) else "" for n in numbers])
    return None


def _row_of_names(rows: list[_Row], grid: Grid) -> _Row | None:
    """Of the rows that could be the names, the one with most known words; then the lowest."""
    best, best_score = None, -1
    for row in reversed(rows):
        if row.line.is_comment and best and not best.line.is_comment:
            continue
        cells = [row.cells[i] for i in grid.layout.numeric]
        kinds = [Heading.parse(cell).kind for cell in cells]
        if holds_units(row.cells) or not _could_be_names(cells, kinds):
            continue
        score = len(kinds) - kinds.count("unknown")
        if score > best_score:
            best, best_score = row, score
        if "length" in kinds and not row.line.is_comment:
            break
    return best


def _could_be_names(cells: list[str], kinds: list[Kind]) -> bool:
    if "length" in kinds and sum(map(bool, cells)) > 1:
        # Beside a name for x, load cases may be called anything, even a number.
        cells = [cells[0], cells[kinds.index("length")]]
    elif RATE.search(cells[0]) or K_RANGE.search(cells[0]):
        cells = cells[:1]  # Likewise the stress ratios in a table of growth rates.
    elif not all(cells[1:]):
        return False
    if any(resembles_number(cell) or _FRAGMENT.search(cell) for cell in cells):
        return False
    return not any(map(_TITLE.search, cells)) or all(Heading.parse(cell).unit for cell in cells)


def _wrapped_above(rows: list[_Row], names: _Row, grid: Grid) -> list[_Row]:
    """The lines right above the names that leave the first column free, as Abaqus writes them."""
    block = [names]
    for row in reversed(rows):
        touches = row.line.number == block[0].line.number - 1
        is_wrapped = not row.cells[grid.layout.numeric[0]] and "***" not in row.line.text
        if row.line.is_comment or not (touches and (is_wrapped or holds_units(row.cells))):
            break
        block.insert(0, row)
    return block[:-1]


def _continued_below(rows: list[_Row], grid: Grid) -> list[_Row]:
    """The lines under the names that belong to them, down to the one with the units."""
    block: list[_Row] = []
    pending: list[_Row] = []
    for row in rows:
        if row.line.is_comment and not holds_units(row.cells):
            continue
        cells = [row.cells[i] for i in grid.layout.numeric]
        if not holds_units(row.cells) and any(map(resembles_number, cells)):
            break
        pending.append(row)
        has_units = holds_units(row.cells) or all(Heading.parse(cell).unit for cell in cells)
        if has_units or not cells[0] or cells[0].startswith("@"):
            block += pending
            pending = []
    return block
