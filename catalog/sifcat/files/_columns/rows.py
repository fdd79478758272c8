"""Leaving out the rows that the file itself says hold no result. Any other gap is refused."""

import shlex
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, listing
from sifcat.files._tables.words import VALIDITY
from sifcat.files._text import counted, printable


def valid_rows(columns: Columns, axes: Sequence[Column] = ()) -> Columns:
    """Without the rows that a flag marks invalid. None may lie among the others along `axes`."""
    for flag in (*columns, *columns.labels):
        if not VALIDITY.fullmatch(flag.heading.name) or not (invalid := _is_off(flag)).any():
            continue
        marked = f"marked invalid by column {flag}"
        if invalid.all():
            raise columns.source.error(f"every row is {marked}.")
        if axes and (gap := invalid & _lies_among(columns, axes, ~invalid)).any():
            valid = flag.words[~invalid][0] or f"{flag.numbers[~invalid][0]:g}"
            raise columns.source.error(
                f"this row is {marked}, but lies among valid ones, as in a hole. To interpolate "
                f"across it, give --where {shlex.quote(printable(f'{flag.name}={valid}'))}.",
                columns.lines[gap][0],
            )
        return _without(columns, invalid, marked)
    return columns


def _is_off(flag: Column) -> NDArray[np.bool_]:
    words = {word: word.casefold() in ("true", "yes", "y", "t", "wahr") for word in set(flag.words)}
    is_on = np.isin(flag.words, [word for word, is_true in words.items() if is_true])
    return ~(is_on | (flag.numbers > 0))


def _lies_among(
    columns: Columns, axes: Sequence[Column], others: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Whether each row is within the range of the others: by its place, if it has no number."""
    among = np.ones(len(others), dtype=bool)
    for axis in columns.again(axes):
        known = np.sort(axis.numbers[others])
        is_outside = (axis.numbers < known[0]) | (axis.numbers > known[-1])
        among &= np.where(np.isnan(axis.numbers), ~at_ends(~others), ~is_outside)
    return among


def rows_of_curves(columns: Columns, axes: Sequence[Column], curves: Sequence[Column]) -> Columns:
    """Without the rows that belong to other curves of the table only."""
    axes, curves = columns.again(axes), columns.again(curves)
    absent = [_is_absent(curve, axes, columns) for curve in curves]
    if not any(map(np.any, absent)):
        return columns
    if (differs := np.any(absent, axis=0) & ~np.all(absent, axis=0)).any():
        raise columns.source.error(
            f"only some of the columns {listing(curves)} have a value. Read them one at a time.",
            columns.lines[differs][0],
        )
    if absent[0].all():
        return columns  # Its first cell is the one to refuse.
    return _without(columns, absent[0], f"with no value in column {listing(curves)}")


def _is_absent(curve: Column, axes: Sequence[Column], columns: Columns) -> NDArray[np.bool_]:
    """Abaqus writes NoValue at the x of other curves. Elsewhere a shorter curve is left empty."""
    missing = np.isnan(curve.numbers)
    is_empty = missing & (curve.words == "")
    if not is_empty.any():
        return missing & (curve.words == "NoValue")
    has_no_axis = np.all([np.isnan(a.numbers) & (a.words == "") for a in axes], axis=0) & bool(axes)
    first = min(column.number for column in (*axes, curve))
    rivals = [
        ~np.isnan(c.numbers)
        for c in columns
        if c.number > first and c not in axes and c.heading.kind == curve.heading.kind
    ]
    has_ended = at_ends(is_empty) & (has_no_axis | np.any(rivals, axis=0))
    return has_ended | (curve.words == "NoValue")


def at_ends(rows: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Those of the rows that reach to the top or to the bottom of the table without a break."""
    return np.logical_and.accumulate(rows) | np.logical_and.accumulate(rows[::-1])[::-1]


def _without(columns: Columns, rows: NDArray[np.bool_], reason: str) -> Columns:
    lines = columns.lines[rows]
    within = "within " * bool(np.ptp(np.flatnonzero(rows)) >= len(lines))
    place = columns.source.place(lines[0], lines[-1])
    return columns.only(~rows, f"left out: {counted(len(lines), 'row')} {reason} ({within}{place})")
