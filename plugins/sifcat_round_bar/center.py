"""A circular crack on the axis of a bar."""

import math
from pathlib import Path

import attrs

from sifcat_core import Array, Geometry, Tabulated, length
from sifcat_core.sketch import Measure, Sketch, rectangle
from sifcat_round_bar import loads


@attrs.frozen(kw_only=True)
class RoundBarCenterCrack(Geometry):
    """A circular crack of radius a on the axis of a long bar; Poisson's ratio 0.3."""

    name = "round_bar_center_crack"
    group = "discs"
    source = "Derived by finite elements"
    accuracy = 1e-4
    unit = {"radius": 1.0, "a": 0.5}
    origin = "the axis of the bar"
    limits = "a ≤ 0.9 radius; the stress is the same all the way round, so no bending"
    symmetric = True
    short_crack_factor = 2 / math.pi
    named_loads = loads.BAR
    model = "sifcat_round_bar.model:CENTER"

    radius: float = length("of the bar")

    @property
    def a_range(self) -> tuple[float, float]:
        return 0.0, 0.9 * self.radius

    @property
    def far_side(self) -> float:
        return self.radius

    def breadth(self, x: Array) -> Array:
        return abs(x)

    def weight_function(self) -> Tabulated:
        return Tabulated(Path(__file__).parent / "data/center.npz", scale=self.radius)

    def sketch(self, a: float) -> Sketch:
        radius, top = self.radius, 1.2 * self.radius
        measures = [
            Measure("a", (0, 0), (a, 0), 0.06),
            Measure("radius", (0, top), (radius, top), 0.06),
        ]
        body = rectangle(-radius, radius, top, "bottom top")
        return Sketch(body, [((-a, 0), (a, 0))], measures, note="A section along the axis")
