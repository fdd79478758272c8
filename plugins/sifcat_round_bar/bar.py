"""What the two cracks in a round bar share."""

import attrs

from sifcat_core import Array, Geometry, length
from sifcat_core.sketch import Measure, Sketch, rectangle
from sifcat_round_bar import loads


@attrs.frozen(kw_only=True)
class Bar(Geometry):
    """A base for cracks in a long solid bar, whose front is a circle round its axis."""

    group = "discs"
    source = "Derived by finite elements"
    accuracy = 1e-4
    unit = {"radius": 1.0, "a": 0.5}
    limits = "a ≤ 0.9 radius; the stress is the same all the way round, so no bending"
    named_loads = loads.BAR

    radius: float = length("of the bar")

    @property
    def axis(self) -> float:
        """The x of the bar's axis."""
        return 0.0 if self.symmetric else self.radius

    @property
    def a_range(self) -> tuple[float, float]:
        return 0.0, 0.9 * self.radius

    def breadth(self, x: Array) -> Array:
        return abs(x - self.axis)

    def sketch(self, a: float) -> Sketch:
        axis, radius, top = self.axis, self.radius, 1.2 * self.radius
        measures = [
            Measure("a", (0, 0), (a, 0), 0.06),
            Measure("radius", (0, top), (radius, top), 0.06),
        ]
        spans = [(-a, a)] if self.symmetric else [(0, a), (2 * axis, 2 * axis - a)]
        cracks = [((first, 0), (last, 0)) for first, last in spans]
        body = rectangle(axis - radius, axis + radius, top, "bottom top")
        note = "A section along the axis"
        return Sketch(body, cracks, measures, note=note, centerlines=[((axis, -top), (axis, top))])
