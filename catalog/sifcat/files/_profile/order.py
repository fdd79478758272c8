"""Putting the points of a profile in order, and continuing it to the surface."""

import numpy as np
from numpy.typing import NDArray

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns
from sifcat.files._columns.where import ways_to_choose
from sifcat.files._profile.axis import Axis
from sifcat_core import Array


def ascending(
    axis: Axis, stresses: list[Column], values: Array, columns: Columns, sort: bool
) -> NDArray[np.intp]:
    """The rows in the order of x. They are sorted only if asked: two paths would be interleaved."""
    x, written, name, source = axis.values, axis.column.values, axis.name, columns.source
    steps = np.sign(np.diff(x))
    if not steps.any():
        raise source.error(
            f"column {axis.column} holds only {name} = {written[0]:g}. "
            f"A profile needs at least two different {name}.",
            columns.lines[0],
        )
    direction = int(steps[steps != 0][0])
    back, third = np.flatnonzero(steps == -direction) + 1, np.flatnonzero(x[2:] == x[:-2]) + 2
    # Two paths, row by row, would look like a jump at every point: even at the ends.
    is_paired = not (steps[0] or steps[-1])
    ways = ""
    if back.size or third.size or is_paired:
        ways = ways_to_choose(columns, x, [axis.column, *stresses])
    if not (back.size or third.size or ways):
        return np.arange(len(x))[::direction]
    if sort and len(columns.tables) == 1:
        return _sorted(axis, values, columns, ways)

    if back.size:
        row = back[0]
        cause = f"(column {axis.column}) doubles back, from {written[row - 1]:.12g} to"
        cause += f" {written[row]:.12g}."
        advice = "If the rows are one path, give --sort. Else choose another --x-column."
    else:
        row = third[0] if third.size else 1
        cause = f"= {written[row]:g} comes {'a third time' if third.size else 'twice'}."
        advice = "A jump has two rows, one for each side. Rows that agree are merged by --sort."
    raise source.error(f"{name} {cause} {ways or advice}", columns.lines[row])


def _sorted(axis: Axis, values: Array, columns: Columns, ways: str) -> NDArray[np.intp]:
    order = np.argsort(axis.values, kind="stable")
    repeats = np.diff(axis.values[order]) == 0
    if (clash := np.flatnonzero(repeats & np.diff(values[:, order]).any(axis=0))).size:
        first, second = order[clash[0] : clash[0] + 2]
        raise columns.source.error(
            f"{axis.name} = {axis.column.values[first]:g} has another stress in "
            f"{columns.source.place(columns.lines[first])}, and sorting cannot tell the sides of a "
            f"jump. {ways or 'Export stresses that are averaged at the nodes.'}",
            columns.lines[second],
        )
    if ways and not repeats.any():
        columns.source.warn(f"--sort may have interleaved several paths. {ways}")
    return order[np.append(True, ~repeats)]


def extended(axis: Axis, x: Array, values: Array) -> tuple[Array, Array, str]:
    """The points with one more at 0, on the line through the first two; and a note that says so.

    The last axis of `values` runs along x.
    """
    name, source = axis.name, axis.column.source
    if x[0] <= 0:
        return x, values, f"not extended: the points already reach {name} = 0"
    if x[0] == x[1]:
        raise source.error(f"--extend cannot continue the jump at {name} = {x[0]:g}.")
    surface = values[..., :1] - x[0] * np.diff(values[..., :2]) / (x[1] - x[0])
    if x[0] > max(3 * (x[1] - x[0]), (x[-1] - x[0]) / 10):
        source.warn(
            f"--extend bridges {x[0]:g} {axis.label} with a segment of {x[1] - x[0]:g}. If the "
            f"file counts {name} from elsewhere than the surface, give --origin instead."
        )
    reached = f", where the stress is {surface.item():g}" if surface.size == 1 else ""
    note = f"extended: the first segment is continued from {name} = {x[0]:g} to 0{reached}"
    return np.append(0.0, x), np.concatenate([surface, values], axis=-1), note
