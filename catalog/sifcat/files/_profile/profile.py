"""A stress that was read from a file, with what is known of its reading."""

import attrs
import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import listing
from sifcat.files._profile.axis import Axis
from sifcat.files._reading import Reading
from sifcat_core import AlongZ, Table, Table2D

# A profile may well reach through a whole part, of which the cracked wall is a tenth.
_FAR_BEYOND = 20


@attrs.frozen(eq=False)
class Profile:
    """A table of stress, with the columns that it was read from."""

    table: Table | Table2D | AlongZ
    x_column: Column
    """For a profile in z, that of z."""
    stress_columns: tuple[Column, ...]
    units: str
    origin: float | None
    reading: Reading = attrs.field(kw_only=True, repr=False)
    _axes: tuple[Axis, ...] = attrs.field(default=(), kw_only=True, repr=False)
    invalid: str = attrs.field(default="", kw_only=True, repr=False)
    """A note on the rows that were left out because the file marks them invalid, if any."""

    @reading.default
    def _unrecorded(self) -> Reading:
        columns = {"x": str(self.x_column), "stress": listing(self.stress_columns)}
        return Reading.of(self.x_column.source, f"a table in {self.units}", columns)

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each load case, as the file has it."""
        return tuple(column.name for column in self.stress_columns)

    def summary(self) -> str:
        """A few lines on what was read, for the user to check."""
        return str(self.reading)

    def advice(self, low: float, high: float, axis: str | None = None) -> str:
        """What may help if it does not cover a crack from low to high in "x" or "z"; or ""."""
        for each in self._axes:
            first, last = self.table.domain if each.name == "x" else self.table.z_domain
            if each.name == (axis or self._axes[0].name) and (low < first or high > last):
                if self.invalid:
                    return f"{self.x_column.source}: {self.invalid}."
                return each.advice(low, high, "--origin" if each is self._axes[0] else "--z-origin")
        return ""

    def check_scale(self, length: float) -> None:
        """Warn if x has an assumed unit, and spans far more than a body of this length."""
        for axis in self._axes:
            is_far_beyond = axis.name == "x" and np.ptp(axis.values) > _FAR_BEYOND * length
            if is_far_beyond and (probable := axis.probable_unit(length / 100, 2 * length)):
                axis.column.source.warn(f"the body is {length:g} {axis.label} long. {probable}")
