"""A column as the crack's own x or z, and what to say when it misses the crack."""

from functools import cached_property

import attrs
import numpy as np

from sifcat.files._columns.column import Column
from sifcat.units import unit_system
from sifcat_core import Array


@attrs.frozen(eq=False)
class Axis:
    """A coordinate, with the options that lay it along the crack."""

    name: str
    column: Column
    units: str
    given_unit: str | None
    origin: float | None
    reverse: bool = False

    @cached_property
    def values(self) -> Array:
        """In the system's unit, from the origin."""
        x, origin = self.column.convert("length", self.units, self.given_unit), self.origin or 0.0
        moved = origin - x if self.reverse else x - origin
        # A point that misses the origin by rounding alone would leave the crack's mouth uncovered.
        return np.where(np.abs(moved) <= 1e-14 * abs(origin), 0.0, moved)

    @property
    def label(self) -> str:
        """The unit of the values."""
        return unit_system(self.units).labels["length"]

    @property
    def is_assumed(self) -> bool:
        """Whether neither the file nor the user gave its unit."""
        return not (self.given_unit or self.column.stated_unit("length", self.units))

    def describe_range(self, first: float, last: float) -> str:
        """Its range, and where in the file that is measured from."""
        moved = f", {'backwards ' * self.reverse}from the file's {self.name} = {self.origin or 0:g}"
        moved = f"{moved} {self.label}" if self.origin or self.reverse else ""
        return f"{self.name} = {first:g} to {last:g} {self.label}{moved}"

    def describe_column(self) -> str:
        """Its column and unit."""
        return self.column.describe("length", self.units, self.given_unit)

    def probable_unit(self, least: float, most: float) -> str:
        """A sentence on the units in which its span would be within these bounds, or ""."""
        span, convert = float(np.ptp(self.values)), unit_system(self.units).convert
        fitting = [
            unit
            for unit in ("m", "mm", "µm", "in")
            if self.is_assumed and least <= convert(span, unit, "length") <= most
        ]
        if not fitting:
            return ""
        return (
            f"The file states no unit for {self.name}, which spans "
            f"{span:g} {self.label} as assumed. It is probably in {' or '.join(fitting)}: "
            f"if so, give --x-unit {fitting[0]}."
        )

    def advice(self, low: float, high: float, origin_flag: str) -> str:
        """What could make it cover a crack from low to high. An origin cannot stretch it."""
        x, need, name = np.unique(self.values), high - low, self.name
        first, last, span = x[0], x[-1], x[-1] - x[0]
        if span < need / 5 and (unit := self.probable_unit(need, np.inf)):
            return unit
        is_far = first > span / 10
        may_move = span >= need and self.origin is None and not self.reverse
        hints = []
        if low == 0 < first <= max(x[1] - first, span / 10) and last >= high:
            hints.append(
                f"If the first point lies {first:g} {self.label} below the surface, --extend "
                f"continues the first segment to {name} = 0."
            )
        if may_move and low < 0 <= first:
            hints.append(f"Give the file's {name} of the crack's centre as {origin_flag}.")
        elif may_move and (is_far or first < 0):
            ahead = f"{origin_flag} {first:.10g}"
            back = f"{origin_flag} {last:.10g} --reverse" if last else "--reverse"
            likely, other = (back, ahead) if last <= 0 else (ahead, back)
            has_mouth = low == 0 and origin_flag == "--origin"
            ends = f"{likely}, or from the other end {other}" if has_mouth else origin_flag
            hints.append(f"If the file counts {name} from elsewhere, give {ends}.")
        if name == "z" and low < 0 <= first and not is_far and last >= high:
            hints.append("If the stress is symmetric about z = 0, give --mirror.")
        return " ".join(hints)
