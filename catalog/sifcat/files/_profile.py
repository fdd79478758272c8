"""From a file's columns to the stress along the crack line."""

import math
from collections.abc import Iterable
from numbers import Real

import attrs
import numpy as np
from numpy.typing import NDArray

from sifcat.files._choose import choose_stress, choose_x
from sifcat.files._columns import Column, Columns
from sifcat.files._reader import read_columns
from sifcat.files._reading import Reading
from sifcat.files._source import File
from sifcat.files._text import listed, printable, quoted
from sifcat.files._units import Quantity
from sifcat.units import unit_system
from sifcat_core import Table
from sifcat_core.errors import SifcatError


@attrs.frozen(eq=False)
class Profile:
    """A table of stress, with the columns that it was read from."""

    table: Table
    x_column: Column
    stress_columns: tuple[Column, ...]
    units: str
    origin: float | None

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each load case, as the file has it."""
        return tuple(column.name for column in self.stress_columns)

    def summary(self) -> str:
        """Two lines on what was read, for the user to check."""
        return str(self.reading)

    @property
    def reading(self) -> Reading:
        """How the file was read."""
        x, length = self.table.x, unit_system(self.units).labels["length"]
        stresses = listed(self._describe(column, "stress") for column in self.stress_columns)
        moved = f", from the file's x = {self.origin:g} {length}" if self.origin else ""
        return Reading.of(
            self.x_column.source,
            f"{len(x)} points, x = {x[0]:g} to {x[-1]:g} {length}{moved}",
            {"x": self._describe(self.x_column, "length"), "stress": stresses},
        )

    def _describe(self, column: Column, quantity: Quantity) -> str:
        name = f" {quoted(column.name)}" if column.heading.name else ""
        target = unit_system(self.units).labels[quantity]
        stated = column.stated_unit(quantity, self.units)
        if stated is None:
            unit = f"no unit, {target} assumed"
        else:
            unit = target if stated == target else f"{printable(stated)}, converted to {target}"
        return f"column {column.number}{name} ({unit})"


def read_stress(
    path: File,
    *,
    x_column: str | int | None = None,
    column: str | int | Iterable[str | int] | None = None,
    sheet: str | int | None = None,
    origin: float | None = None,
    units: str = "mm-MPa",
) -> Table:
    """The stress in a text file or workbook. Whatever is ambiguous raises a `SifcatError`.

    Args:
        path: A path, an open file, or "-" for standard input.
        x_column: The name of the column of x, or its number from 1.
        column: The same for the stress. Several give one load case each.
        sheet: The name of a workbook's sheet, or its number from 1.
        origin: The file's x, in the units of the result, that becomes x = 0.
        units: The system of the result, and of any column for which the file states no unit.
    """
    return read_profile(
        path, x_column=x_column, column=column, sheet=sheet, origin=origin, units=units
    ).table


def read_profile(
    path: File,
    *,
    x_column: str | int | None = None,
    column: str | int | Iterable[str | int] | None = None,
    sheet: str | int | None = None,
    origin: float | None = None,
    units: str = "mm-MPa",
) -> Profile:
    """As `read_stress`, but with the names of the load cases and a summary of what was read."""
    unit_system(units)
    if origin is not None and not (isinstance(origin, Real) and math.isfinite(origin)):
        raise SifcatError(f"the origin must be a finite number, not {origin!r}.")

    columns = read_columns(path, sheet=sheet)
    stresses = [found for key in _keys(column) for found in _find_listed(columns, key)]
    along = choose_x(columns, stresses) if x_column is None else columns.find(x_column)
    if along in stresses:
        raise columns.source.error(f"column {along} cannot be both x and the stress.")
    stresses = stresses or [choose_stress(columns, along)]

    x = _shifted(along.convert("length", units), origin or 0.0)
    values = np.array([stress.convert("stress", units) for stress in stresses])
    order = _ascending(along, columns)
    table = Table(x[order], values[:, order] if len(stresses) > 1 else values[0, order])
    return Profile(table, along, tuple(stresses), units, origin)


def _keys(column: str | int | Iterable[str | int] | None) -> list[str | int]:
    if column is None:
        return []
    return [column] if isinstance(column, str) or not isinstance(column, Iterable) else list(column)


def _find_listed(columns: Columns, key: str | int) -> list[Column]:
    """A name may hold a comma, so the key is a comma list only if it names no column itself."""
    try:
        return [columns.find(key)]
    except SifcatError:
        if "," not in str(key) or any(key in (c.name, c.heading.label) for c in columns):
            raise
        return [columns.find(part) for part in str(key).split(",")]


def _shifted(x: NDArray[np.float64], origin: float) -> NDArray[np.float64]:
    # A point that misses the origin by rounding alone would leave the crack's mouth uncovered.
    return np.where(np.abs(x - origin) <= 1e-14 * abs(origin), 0.0, x - origin)


def _ascending(column: Column, columns: Columns) -> slice:
    """The order of rows in which x ascends. Sorting instead would interleave two paths."""
    x, lines, source = column.values, columns.lines, columns.source
    steps = np.sign(np.diff(x))
    if not steps.any():
        raise source.error(
            f"column {column} holds only x = {x[0]:g}. A profile needs at least two different x.",
            lines[0],
        )
    direction = int(steps[steps != 0][0])
    if (back := np.flatnonzero(steps == -direction)).size:
        row = back[0] + 1
        raise source.error(
            f"x (column {column}) doubles back, from {x[row - 1]:.12g} to {x[row]:.12g}. "
            "Keep one path and sort it by x, or choose another --x-column.",
            lines[row],
        )
    if (third := np.flatnonzero(x[2:] == x[:-2])).size:
        row = third[0] + 2
        raise source.error(
            f"x = {x[row]:g} comes a third time. Keep two rows, one for each side of a jump.",
            lines[row],
        )
    return slice(None, None, direction)
