"""The columns of one table, and the rows that are left of it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from sifcat.files._columns.column import Column
from sifcat.files._source import Source
from sifcat.files._tables.grid import Line
from sifcat.files._tables.heading import answering
from sifcat.files._text import listed, quoted

Key: TypeAlias = str | int
"""A column's name, or its number from 1."""

_MOST_LISTED = 24


@attrs.frozen(eq=False)
class Columns:
    """The numeric columns of one file, in its order."""

    source: Source
    lines: NDArray[np.intp]
    """The line number of each row."""
    _columns: tuple[Column, ...]
    labels: tuple[Column, ...] = ()
    """The columns of text."""
    text: Sequence[Line] = ()
    """The titles and comments."""
    tables: Mapping[int, range] = attrs.field(factory=dict)
    """The lines of each table that the rows come from, by its number."""
    fixed: frozenset[int] = frozenset()
    """The numbers of the columns by which the rows were chosen."""
    notes: tuple[str, ...] = ()
    """What was chosen and what was left out, for the user to check."""

    def __iter__(self) -> Iterator[Column]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def find(self, key: Key, *, labels: bool = False) -> Column:
        """The column of this name, with or without its unit, or of this number from 1."""
        text, among = str(key).strip(), (*self, *self.labels) if labels else self._columns
        numbered = self._by_number.get(int(text)) if text.isdecimal() else None
        found = [numbered] if numbered and (labels or numbered not in self.labels) else []
        if isinstance(key, str):
            named = (among[i] for i in answering([c.heading for c in among], text))
            found = list(dict.fromkeys([*found, *named]))
        if len(found) == 1:
            return found[0]
        if found:
            raise self.source.error(
                f"{quoted(text)} fits the columns {listing(found)}. "
                "Give the number or the whole heading, or rename one."
            )
        raise self.source.error(
            f"there is no column {quoted(text)}{'' if labels else ' of numbers'}. "
            f"There are {listing(among)}."
        )

    def find_all(self, keys: Iterable[Key]) -> list[Column]:
        """A name may hold a comma, so a key is a comma list only if it names no column itself."""
        headings = [column.heading for column in self]
        return [
            self.find(part)
            for key in keys
            for part in (
                key.split(",") if isinstance(key, str) and not answering(headings, key) else [key]
            )
        ]

    def only(self, rows: NDArray[np.bool_], note: str) -> "Columns":
        """The table with these rows alone."""
        lines = self.lines[rows]
        tables = {
            number: part
            for number, part in self.tables.items()
            if np.ptp(np.searchsorted(lines, [part.start, part.stop]))
        }
        return attrs.evolve(
            self,
            lines=lines,
            columns=tuple(column.only(rows) for column in self),
            labels=tuple(column.only(rows) for column in self.labels),
            tables=tables,
            notes=(*self.notes, note),
        )

    def again(self, columns: Iterable[Column]) -> list[Column]:
        """The same columns, with the rows that are left."""
        return [self._by_number[column.number] for column in columns]

    @cached_property
    def _by_number(self) -> dict[int, Column]:
        return {column.number: column for column in (*self, *self.labels)}


def keys_of(column: Key | Iterable[Key] | None) -> list[Key]:
    """None, one key or several, as a list."""
    if column is None:
        return []
    return [column] if isinstance(column, str) or not isinstance(column, Iterable) else list(column)


def listing(columns: Iterable[Column]) -> str:
    """The columns by number and heading. Of too many, the lengths and stresses come first."""
    columns = list(columns)
    if len(columns) > _MOST_LISTED:
        lengths = [c for c in columns if c.heading.kind == "length"][:4]
        stresses = [c for c in columns if c.heading.kind == "stress"]
        columns = list(dict.fromkeys([*lengths, *stresses, *columns]))
    return listed(map(str, columns), _MOST_LISTED)
