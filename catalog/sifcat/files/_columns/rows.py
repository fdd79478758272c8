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
    if not any(np.isnan(curve.numbers).any() for curve in curves):
        return columns
    first = min(column.number for column in (*axes, *curves))
    rivals = [c for c in columns if c.number >= first and c.heading.kind in ("stress", "unknown")]
    has_rival = np.any([~np.isnan(c.numbers) for c in rivals if c not in axes], axis=0)
    has_no_axis = np.all([_is_empty(axis) for axis in axes], axis=0) & bool(axes)
    # Abaqus writes NoValue at the x of other curves. Elsewhere a shorter curve is left empty.
    absent = [
        at_ends(_is_empty(curve)) & (has_no_axis | has_rival)
        | (curve.words == "NoValue") & has_rival
        for curve in curves
    ]
    if (differs := np.any(absent, axis=0) & ~np.all(absent, axis=0)).any():
        raise columns.source.error(
            f"only some of the columns {listing(curves)} have a value. Read them one at a time.",
            columns.lines[differs][0],
        )
    if absent[0].all() or not absent[0].any():
        return columns  # Its first bad cell is the one to refuse.
    return _without(columns, absent[0], f"with no value in column {listing(curves)}")


def _is_empty(column: Column) -> NDArray[np.bool_]:
    return np.isnan(column.numbers) & (column.words == "")


def at_ends(rows: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Those of the rows that reach to the top or to the bottom of the table without a break."""
    return np.logical_and.accumulate(rows) | np.logical_and.accumulate(rows[::-1])[::-1]


def _without(columns: Columns, rows: NDArray[np.bool_], reason: str) -> Columns:
    lines = columns.lines[rows]
    within = "within " * bool(np.ptp(np.flatnonzero(rows)) >= len(lines))
    place = columns.source.place(lines[0], lines[-1])
    return columns.only(~rows, f"left out: {counted(len(lines), 'row')} {reason} ({within}{place})")
