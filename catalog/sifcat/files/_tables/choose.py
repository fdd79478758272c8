"""Choosing among a file's tables, and sorting the chosen one into cells and text."""

from collections.abc import Sequence

import attrs

from sifcat.files._source import Source
from sifcat.files._tables.damage import check_rows, no_rows
from sifcat.files._tables.detect import detect_layout
from sifcat.files._tables.find import Found, find_tables
from sifcat.files._tables.grid import Grid, Line, text_line
from sifcat.files._tables.header import Header
from sifcat.files._tables.heading import answering
from sifcat.files._tables.surroundings import check_surroundings
from sifcat.files._text import listed, quoted


@attrs.frozen
class Chosen:
    """One table, or several in a row that have the same header."""

    grid: Grid
    header: Header
    title: Sequence[Line]
    """The text at the top of the file, if it stands above an earlier table."""
    parts: dict[int, range]
    """The line numbers of each table's rows, by its number."""
    count: int
    """How many tables the file has."""


def choose_table(
    lines: Sequence[str], source: Source, table: str | int | None, names: Sequence[str], least: int
) -> Chosen:
    """The table of this number or else the one with columns of these names."""
    layout = detect_layout(lines, "\t" if source.sheet else None, least)
    tables = find_tables(lines, layout, source) if layout else []
    if not (layout and tables):
        raise no_rows(lines, source, least)
    numbers = (
        _numbered(tables, table, source) if table is not None else _named(tables, names, source)
    )

    first, starts = tables[numbers[0] - 1], [*(each.start for each in tables), len(lines)]
    part = range(first.start, starts[numbers[-1]])
    if len(tables) > 1:
        rows = lines[first.rows.start : first.rows.stop]
        layout = detect_layout(rows, layout.delimiter, least) or layout
    grid = Grid.scan(lines, part, layout, source)
    check_rows(grid, lines, least)
    header = Header.find(grid.text.get(0, ()), grid)
    check_surroundings(grid, header)
    if not header.lines and first.start and len(first.header.headings) == len(grid.columns):
        header = first.header  # One header serves all the blocks under it.

    top = range(min(tables[0].rows.start, first.start))
    own = [line.number for line in tables[0].header.lines]
    title = [line for i in top if i + 1 not in own and (line := text_line(lines, i + 1))]
    parts = {n: _line_numbers(tables[n - 1]) for n in numbers}
    return Chosen(grid, header, title, parts, len(tables))


def _numbered(tables: list[Found], table: str | int, source: Source) -> list[int]:
    if str(table).strip().isdecimal() and 1 <= int(table) <= len(tables):
        return [int(table)]
    there = "is only one" if len(tables) == 1 else f"are {_listing(tables, source)}"
    raise source.error(f"there is no table {quoted(str(table))}. There {there}.")


def _named(tables: list[Found], names: Sequence[str], source: Source) -> list[int]:
    every = list(range(1, len(tables) + 1))
    fitting = [n for n in every if all(_has(tables[n - 1].header, name) for name in names)]
    numbers = fitting or every
    between = tables[numbers[0] - 1 : numbers[-1]]
    if len({table.header.headings for table in between}) == 1:
        return numbers
    lacking = "" if fitting else f", and none has the columns {listed(map(quoted, names))}"
    raise source.error(
        f"a second table starts here{lacking}. Choose with {source.prefix}table: "
        f"{_listing(tables, source)}.",
        next((line.number for line in tables[1].header.lines), tables[1].rows.start + 1),
    )


def _has(header: Header, name: str) -> bool:
    """Whether the name, or each of a comma list, is a heading. A number fits any table."""
    return bool(answering(header.headings, name)) or all(
        part.strip().isdecimal() or answering(header.headings, part) for part in name.split(",")
    )


def _line_numbers(table: Found) -> range:
    return range(table.rows.start + 1, table.rows.stop + 1)


def _listing(tables: list[Found], source: Source) -> str:
    def described(number: int, table: Found) -> str:
        rows = _line_numbers(table)
        labels = listed((quoted(h.label) for h in table.header.headings if h.label), limit=5)
        return f"{number} ({source.place(rows[0], rows[-1])}: {labels or 'no header'})"

    return listed(described(number, table) for number, table in enumerate(tables, 1))
