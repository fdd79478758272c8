"""Dividing a line of names among the columns, when names may hold the delimiter's spaces."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from sifcat.files._tables.grid import Grid, Line
from sifcat.files._tables.heading import BRACKETS, unbracketed
from sifcat.files._tables.layout import SPACES, split
from sifcat.files._tables.units import is_convertible

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(rf'"[^"]*"|(?:{BRACKETS.pattern}|\S)+')


def cells_over_columns(line: Line, grid: Grid) -> list[str] | None:
    """One cell for each column of the grid, or None if the line does not divide that way."""
    delimiter = grid.layout.delimiter
    used = [i for i, cell in enumerate(split(grid.first_row, delimiter)) if cell.strip()]
    if delimiter != SPACES and (cells := _delimited(line, grid, used)):
        return cells

    aligned = _aligned(line, grid) if delimiter == SPACES else None
    # Words that start beyond the first padded column do not name it, however many they are.
    if aligned and not aligned[0] and "  " in grid.first_row:
        return aligned

    divisions = list(_divisions(line.text))
    for columns in _nameable(line, grid, used):
        for names in divisions:
            if len(names) == len(columns) and (len(names) > 1 or len(grid.columns) == 1):
                placed = dict(zip(columns, names, strict=True))
                return [placed.get(i, "") for i in range(len(grid.columns))]
    return aligned


def _nameable(line: Line, grid: Grid, used: list[int]) -> list[Sequence[int]]:
    """The sets of columns that the line may name, the likeliest first."""
    delimiter = grid.layout.delimiter
    if _counts_rows(grid):
        if delimiter != SPACES and line.text.startswith(delimiter) and not line.is_comment:
            return [used[1:]]
        # Between commas, one cell more than names may be a decimal comma instead.
        if delimiter in (SPACES, "\t"):
            return [used, grid.layout.numeric, used[1:]]
    return [used, grid.layout.numeric]


def _delimited(line: Line, grid: Grid, used: list[int]) -> list[str] | None:
    """The cells by the file's own delimiter, if they stand over the numbers."""
    cells = [cell.strip() for cell in split(line.text, grid.layout.delimiter)]
    width = len(grid.columns)
    if len(cells) <= grid.layout.numeric[-1]:
        return None
    strays = {i for i, cell in enumerate(cells) if cell}.difference(used)
    if strays and not all(cells[i] or (i == 0 and _counts_rows(grid)) for i in grid.layout.numeric):
        return None
    if any(cells[width:]) and (line.is_comment or not _are_remarks(cells[width:])):
        return None
    return (cells + [""] * width)[:width]


def _are_remarks(names: list[str]) -> bool:
    return all(re.fullmatch(r"(?i)|notes?|comments?|remarks?", name) for name in names)


def _divisions(text: str) -> Iterator[list[str]]:
    """The ways to read the text as a list of names, the most trustworthy first."""
    phrases = _PHRASE.findall(text)
    if phrases and not phrases[0].endswith(":"):
        yield [phrase.strip('"') for phrase in phrases]
    # In "profile [mm, MPa]: z, s11" the names follow the colon.
    text = re.sub(r"^(?:\S+ )*?\S+: ", "", text.strip()).strip(" ,;")
    after_units = re.split(r"(?<=[])])\s+(?![\[(@])|\s{2,}", text)
    at_commas = re.split(r"[,;](?![^(\[]{0,60}[])])", text)
    for division in (after_units, at_commas, _words(text)):
        yield [name.strip(' ,;"') for name in division]


def _words(text: str) -> list[str]:
    """The single words, each with the unit or the parameter that follows it."""
    words = [match[0].strip('"') for match in _WORD.finditer(text)]
    if all(is_convertible(unbracketed(word)) or BRACKETS.fullmatch(word) for word in words):
        return words
    names: list[str] = []
    for word in words:
        belongs = word[:1] in "[({/@" or is_convertible(word)
        if names and (belongs or re.search(r"(?: [/@]|[^/] in)$", names[-1][-5:])):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def _aligned(line: Line, grid: Grid) -> list[str] | None:
    """The phrases by where they stand, if each is over one number of the first row."""
    spans = [match.span() for match in re.finditer(r"\S+", grid.first_row.expandtabs())]
    if len(spans) != len(grid.columns):
        return None
    cells, (starts, ends) = [""] * len(spans), zip(*spans, strict=True)
    for phrase in _PHRASE.finditer(line.text.expandtabs()):
        first, stop = bisect_right(ends, phrase.start()), bisect_left(starts, phrase.end())
        if stop - first > 1:
            return None
        nearest = min(
            range(max(first - 1, 0), min(first + 1, len(spans))),
            key=lambda i: max(starts[i] - phrase.end(), phrase.start() - ends[i]),
        )
        cells[nearest] = f"{cells[nearest]} {phrase[0]}".strip()
    # Any short comment stands over some column.
    return None if line.is_comment and not all(cells) else cells


def _counts_rows(grid: Grid) -> bool:
    """Whether the first column is a row number, which some programs leave without a name."""
    cells = [cell.strip() for cell in grid.columns[0][:100]]
    return any(cells == [str(n + start) for n in range(len(cells))] for start in (0, 1))
