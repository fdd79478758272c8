"""The two shapes that a file's stress can have: a line of points, and a map of x and z."""

import attrs
import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns
from sifcat.files._columns.where import ways_to_choose
from sifcat.files._profile.axis import Axis
from sifcat.files._profile.order import ascending, extended
from sifcat_core import AlongZ, Array, SifcatError, Table, Table2D


@attrs.define
class Builder:
    """Makes the stress from its values, one row per load case, and notes what that took."""

    columns: Columns
    stresses: list[Column]
    values: Array
    sort: bool
    extend: bool
    mirror: bool
    result: str = ""
    notes: list[str] = attrs.field(factory=list)

    def line(self, axis: Axis) -> Table | AlongZ:
        """A profile in x or in z."""
        order = ascending(axis, self.stresses, self.values, self.columns, self.sort)
        x, values = axis.values[order], self.values[:, order]
        self.result = f"{len(x)} points, {axis.describe_range(x[0], x[-1])}"
        if self.sort:
            merged = len(self.columns.lines) - len(order)
            self.notes.append(
                f"sorted by {axis.name}" + f"; repeats merged: {merged}" * (merged > 0)
            )
        table = Table(*self._finished(axis, x, values))
        if self.mirror:
            self.notes.append("mirrored about z = 0")
        return table if axis.name == "x" else AlongZ(table, self.mirror)

    def map(self, along: Axis, across: Axis) -> Table2D:
        """A grid if every x has every z, else scattered points."""
        x, z, values = self._distinct_points(along, across)
        ranges = ", ".join(a.describe_range(v.min(), v.max()) for a, v in ((along, x), (across, z)))
        count = len(x)
        if self.mirror:
            x, z, values = self._mirrored(x, z, values)
        xs, zs = np.unique(x), np.unique(z)
        if min(len(xs), len(zs)) > 1 and len(xs) * len(zs) == len(x):
            self.result = f"{count} points on a grid, {ranges}"
            grid = values[:, np.lexsort((x, z))].reshape(-1, len(zs), len(xs))
            xs, grid = self._finished(along, xs, grid)
            return Table2D(xs, zs, grid.swapaxes(-1, -2))

        self.result = f"{count} scattered points, {ranges}"
        if self.extend and x.min() > 0:
            raise self.columns.source.error("--extend needs a grid, but the points are scattered.")
        try:
            return Table2D(x, z, values if len(values) > 1 else values[0])
        except SifcatError:
            if np.linalg.matrix_rank([x - x[0], z - z[0]], rtol=1e-9) == 2:
                raise
        raise self.columns.source.error(
            f"the points of columns {along.column} and {across.column} lie on one line, and a map "
            "needs an area. For a profile in x, leave out --z-column."
        )

    def _finished(self, axis: Axis, x: Array, values: Array) -> tuple[Array, Array]:
        if self.extend:
            x, values, note = extended(axis, x, values)
            self.notes.append(note)
        return x, values if len(values) > 1 else values[0]

    def _distinct_points(self, along: Axis, across: Axis) -> tuple[Array, Array, Array]:
        x, z, columns = along.values, across.values, self.columns
        _, firsts, which = np.unique(x + 1j * z, return_index=True, return_inverse=True)
        if (clash := np.flatnonzero((self.values != self.values[:, firsts[which]]).any(0))).size:
            row, used = clash[0], [along.column, across.column, *self.stresses]
            ways = ways_to_choose(columns, which.astype(float), used)
            raise columns.source.error(
                f"this point has another stress in "
                f"{columns.source.place(columns.lines[firsts[which[row]]])}. "
                f"{ways or 'Export stresses that are averaged at the nodes.'}",
                columns.lines[row],
            )
        if merged := len(x) - len(firsts):
            self.notes.append(f"repeats merged: {merged}")
        return x[firsts], z[firsts], self.values[:, firsts]

    def _mirrored(self, x: Array, z: Array, values: Array) -> tuple[Array, Array, Array]:
        z = np.where(np.abs(z) <= 1e-7 * np.ptp(z), 0.0, z)
        if z.min() < 0 < z.max():
            raise self.columns.source.error("--mirror needs the points on one side of z = 0.")
        self.notes.append("mirrored about z = 0")
        off = z != 0
        return np.append(x, x[off]), np.append(z, -z[off]), np.hstack([values, values[:, off]])
