"""A crack all the way round a bar."""

from pathlib import Path

import attrs
import numpy as np

from sifcat_core import Array, Ends, Geometry, Tabulated, length
from sifcat_core.sketch import Measure, Sketch, rectangle
from sifcat_round_bar import loads


@attrs.frozen(kw_only=True)
class RoundBar(Geometry):
    """A crack all the way round a long bar, under an axisymmetric stress; Poisson's ratio 0.3."""

    name = "round_bar"
    group = "discs"
    source = "Derived by finite elements"
    accuracy = 1e-4
    unit = {"radius": 1.0, "a": 0.5}
    limits = "a ≤ 0.9 radius; the stress is the same all the way round, so no bending"
    named_loads = loads.BAR
    model = "sifcat_round_bar.model:EDGE"

    radius: float = length("of the bar")

    @property
    def a_range(self) -> tuple[float, float]:
        return 0.0, 0.9 * self.radius

    def ligaments(self, ends: Ends) -> Array:
        return self.radius - np.array([ends[1]])

    def breadth(self, x: Array) -> Array:
        return abs(self.radius - x)

    def weight_function(self) -> Tabulated:
        return Tabulated(Path(__file__).parent / "data/edge.npz", scale=self.radius)

    def sketch(self, a: float) -> Sketch:
        axis, across, top = self.radius, 2 * self.radius, 1.2 * self.radius
        measures = [
            Measure("a", (0, 0), (a, 0), 0.06),
            Measure("radius", (0, top), (axis, top), 0.06),
        ]
        cracks = [((0, 0), (a, 0)), ((across, 0), (across - a, 0))]
        body = rectangle(0, across, top, "bottom top")
        return Sketch(body, cracks, measures, note="A section along the axis")
