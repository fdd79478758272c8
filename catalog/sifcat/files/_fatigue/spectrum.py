"""A load spectrum: a history, or cycles with their counts."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import attrs
import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, Key, keys_of, listing
from sifcat.files._columns.read import open_table
from sifcat.files._columns.roles import counts_rows
from sifcat.files._columns.rows import rows_of_curves, valid_rows
from sifcat.files._columns.where import Where, ways_to_choose
from sifcat.files._fatigue.cycles import PAIRS, chosen_parts, meaning, named_parts
from sifcat.files._fatigue.loads import loads_in, require_unscaled
from sifcat.files._reading import Reading
from sifcat.files._source import File
from sifcat.files._tables.words import CLOCK, VALIDITY
from sifcat.files._text import counted
from sifcat.units import unit_system
from sifcat_core import Array

if TYPE_CHECKING:
    from sifcat_core.analysis import Spectrum


def read_spectrum_file(
    path: File,
    *,
    column: Key | Iterable[Key] | None = None,
    sheet: Key | None = None,
    table: Key | None = None,
    where: Where | None = None,
    units: str = "mm-MPa",
) -> tuple["Spectrum", Reading]:
    """The block of cycles in a file, with a record of how it was read.

    The file holds a history, or cycles under names such as max, min and count. Values in a unit of
    stress or force are converted to that of `units`. `column` is the history, or else the maxima,
    the minima and any counts. The other arguments are those of `read_stress`.
    """
    from sifcat_core.analysis import Spectrum

    unit_system(units)
    keys = keys_of(column)
    columns = open_table(path, sheet, table, where, keys, least=1, prefix="--spectrum-")
    parts = _choose(columns, keys)
    columns = valid_rows(columns)
    if "history" in parts:
        _check_history(columns, parts["history"])
        columns = rows_of_curves(columns, [], [parts["history"]])
    parts = dict(zip(parts, columns.again(parts.values()), strict=True))

    for each in parts.values():
        require_unscaled(each)
    loads = [c for key, c in parts.items() if key not in ("ratio", "counts", "reversals")]
    factors, unit, unit_note = loads_in(loads, columns.text, units)
    values = {key: c.values * factors.get(c, 1.0) for key, c in parts.items()}
    history = values.get("history")
    cycles = _cycles(values, columns) if history is None else None
    with columns.source.blamed():
        spectrum = Spectrum(*cycles) if cycles else Spectrum.from_history(history)

    result = (
        f"{counted(len(columns.lines), 'row' if history is None else 'value')}, "
        f"{counted(spectrum.cycles, 'cycle')} a block, "
        f"from {spectrum.minima.min():g} to {spectrum.maxima.max():g}"
    )
    origins = {key: f"column {each}" for key, each in parts.items()}
    notes = [*columns.notes, unit_note]
    if history is not None and (gaps := np.flatnonzero(np.diff(columns.lines) > 1)).size:
        place = columns.source.place(columns.lines[gaps[0]] + 1)
        notes.append(f"joined across {counted(gaps.size, 'gap')} with no value, from {place}")
    return spectrum, attrs.evolve(Reading.of(columns.source, result, origins, notes), unit=unit)


def _choose(columns: Columns, keys: list[Key]) -> dict[str, Column]:
    source, chosen = columns.source, columns.find_all(keys)
    if len(chosen) > 1:
        return chosen_parts(columns, chosen)

    free = [
        c
        for c in columns
        if c.number not in columns.fixed and not VALIDITY.fullmatch(c.heading.name)
    ]
    if not chosen and len(free) > 1 and (parts := named_parts(columns, free)):
        return parts
    if not chosen and len(free) == 1 and _only_counts_time(free[0]):
        raise source.error(f"column {free[0]} holds only the time, and no column holds a load.")
    if len(free) > 1:
        free = [c for c in free if not (_is_clock(c) or meaning(c) == "index" or counts_rows(c))]
    if len(chosen or free) != 1:
        raise source.error(
            f"it is not clear which is the load among the columns {listing(free or columns)}. With "
            f"{source.prefix}column, choose a history, or the maxima, the minima and any counts."
        )
    return {"history": (chosen or free)[0]}


def _is_clock(column: Column) -> bool:
    return bool(CLOCK.search(column.heading.name)) or column.unit in ("s", "ms", "sec", "h")


def _only_counts_time(column: Column) -> bool:
    return _is_clock(column) and bool(np.all(np.diff(column.numbers) > 0))


def _check_history(columns: Columns, history: Column) -> None:
    if history.numbers[0] == len(columns.lines) - 1 > 5:
        columns.source.warn(
            f"the first value, {history.numbers[0]:g}, is taken as a load, but is also the number "
            "of values that follow. If it is their count, start its line with #."
        )
    for clock in filter(_is_clock, columns):
        if clock.number != history.number and (back := np.diff(clock.numbers) < 0).any():
            ways = ways_to_choose(columns, clock.values, [clock, *columns.again([history])])
            raise columns.source.error(
                f"the time (column {clock}) runs backwards. {ways or 'Put the rows in order.'}",
                columns.lines[1:][back][0],
            )


def _cycles(values: dict[str, Array], columns: Columns) -> tuple[Array, Array, Array]:
    """The maxima, the minima and the counts."""
    first, second = list(values)[:2]
    with np.errstate(all="ignore"):
        maxima, minima = PAIRS[first, second](values[first], values[second])
    counts = (
        values["reversals"] / 2
        if "reversals" in values
        else values.get("counts", np.ones(len(maxima)))
    )
    faults = {
        "a ratio of 1 leaves the cycle open": ~np.isfinite(maxima),
        "the maximum is below the minimum": maxima < minima,
        "the count is negative": counts < 0,
    }
    for fault, rows in faults.items():
        if rows.any():
            raise columns.source.error(f"{fault}.", columns.lines[rows][0])
    return maxima, minima, counts
