"""Choosing rows by what a column holds, and telling the user which choices there are."""

import shlex
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, Key
from sifcat.files._text import listed, printable, quoted
from sifcat.units import split_unit, unit_size
from sifcat_core import Array
from sifcat_core.errors import SifcatError

Where: TypeAlias = Mapping[str, str | float] | Mapping[int, str | float] | Mapping[Key, str | float]

# A solver that works in single precision leaves this much noise on a coordinate.
_NOISE = 2e-7
_MOST_TRIED = 50


def matching(columns: Columns, where: Where | None) -> Columns:
    """The rows in which each of the columns has its number or text."""
    if where is not None and not isinstance(where, Mapping):
        raise SifcatError(f"where must be a dict such as {{'Z': 0}}, not {where!r:.60}.")
    for key, value in (where or {}).items():
        column = columns.find(key, labels=True)
        rows, condition = _rows(column, value, columns), f"{quoted(column.name)} is {value}"
        if not rows.any():
            raise columns.source.error(
                f"there is no row in which {printable(condition)}. "
                f"Column {column} holds {listed(_values(column, columns))}."
            )
        columns = columns.only(rows, f"{rows.sum()} of {len(rows)} rows: {printable(condition)}")
        columns = attrs.evolve(columns, fixed=columns.fixed | {column.number})
    return columns


def _rows(column: Column, value: object, columns: Columns) -> NDArray[np.bool_]:
    text = str(value).strip()
    if (rows := column.words == text).any():
        return rows
    number = _number(value, column)
    if number is None or np.isnan(column.numbers).all():
        return np.array([word.casefold() == text.casefold() != "" for word in column.words])
    # A row whose cell is damaged may be one of those that are meant.
    is_labelled = column.heading.kind != "length" and all(column.words[np.isnan(column.numbers)])
    misses = np.abs((column.numbers if is_labelled else column.values) - number)
    noise = _noise(column, columns)
    if (near := (misses > noise) & (misses <= 500 * noise)).any() and (misses <= noise).any():
        columns.source.warn(
            f"{near.sum()} rows were left out in which column {column} is "
            f"nearly {text}, such as {column.numbers[near][0]:.10g}."
        )
    return misses <= noise


def _number(value: object, column: Column) -> float | None:
    """The value in the column's own unit."""
    if isinstance(value, Real):
        return float(value)
    number, unit = split_unit(str(value).replace(",", ".")) or (None, "")
    if number is None or not unit:
        return number
    for kind in ("length", "stress", "force"):
        if (given := unit_size(unit, kind)) and (own := unit_size(column.unit or "", kind)):
            return number * given / own
    return None


def _noise(column: Column, columns: Columns) -> float:
    """How far two numbers of the column may differ and still be the same."""
    numbers = np.nan_to_num(column.numbers)
    if not np.any(numbers % 1):
        return 1e-9
    axes = [c for c in columns if c.heading.kind == column.heading.kind == "length"]
    return _NOISE * max(float(np.abs(np.nan_to_num(c.numbers)).max()) for c in [column, *axes])


def _groups(column: Column, columns: Columns) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first row with each of the column's values, and which of these each row has."""
    if np.isnan(column.numbers).all():
        keys = column.words.astype("U60")
    else:
        keys = np.round(column.numbers / _noise(column, columns))
    return np.unique(keys, return_index=True, return_inverse=True)[1:]


def _values(column: Column, columns: Columns) -> list[str]:
    rows = np.sort(_groups(column, columns)[0])
    numbers = np.where(np.abs(column.numbers) <= _noise(column, columns), 0.0, column.numbers)
    return [quoted(column.words[r]) if np.isnan(numbers[r]) else f"{numbers[r]:.10g}" for r in rows]


def ways_to_choose(columns: Columns, x: Array, used: Sequence[Column]) -> str:
    """A sentence on the flag that picks one of several paths along x; "" if none is seen."""
    prefix = columns.source.prefix
    if len(columns.tables) > 1:
        parts = (f"{n} ({columns.source.place(p[0], p[-1])})" for n, p in columns.tables.items())
        return f"The rows come from several tables. Choose with {prefix}table: {listed(parts)}."
    others = [
        c for c in (*columns.labels, *columns) if c not in used and c.heading.kind != "stress"
    ]
    ways = []
    for column in others[:_MOST_TRIED]:
        if _separates(_groups(column, columns)[1], x):
            name = column.heading.short_name
            name = name if 0 < len(name) < 30 and not name.isdecimal() else str(column.number)
            flag = f"{prefix}where {shlex.quote(printable(name))}=VALUE"
            ways.append(f"{flag} ({listed(_values(column, columns))})")
    return f"Choose one path with {' and '.join(ways[:3])}." if ways else ""


def _separates(groups: NDArray[np.intp], x: Array) -> bool:
    """Whether the groups overlap in x, and either part its repeats or are each in order."""
    sizes = np.bincount(groups)
    if len(sizes) < 2 or np.median(sizes) < 2:
        return False
    order = np.argsort(groups, kind="stable")
    starts, x = np.cumsum(sizes) - sizes, x[order]
    spans = np.maximum.reduceat(x, starts) - np.minimum.reduceat(x, starts)
    if spans.sum() <= 1.01 * np.ptp(x):
        return False
    steps = np.diff(x)[np.diff(groups[order]) == 0]
    distinct = np.unique(groups[order] + 1j * x).size
    is_ordered = np.median(sizes) > 2 and (np.all(steps >= 0) or np.all(steps <= 0))
    return bool(is_ordered or distinct >= 1.5 * np.unique(x).size)
