"""The half of the lug above the crack line. The hole has radius 1 and its centre at x = -1."""

from sifcat_core import Axis
from sifcat_derive import Outline, StressRecipe, WeightRecipe
from sifcat_lug import Lug


def outline(lug: Lug, a: float = 0.5) -> Outline:
    head = Outline((0, 0)).crack_to(a).ligament_to(1).arc((-1, 0), 90)
    shank = head.line_to(-12, 2).line_to(-12, 0).ligament_to(-2)
    return shank.arc((-1, 0), -180, "bore")


LUG = [
    WeightRecipe(
        geometry=lambda: Lug(radius=1),
        outline=outline,
        size=Axis("a / radius", 0, 0.9, nodes=14, below=-0.5, above=1),
    ),
    StressRecipe(
        geometry=lambda: Lug(radius=1),
        stress=Lug.unit_pressure,
        outline=outline,
        tractions=lambda _: {"bore": lambda x, y: (x + 1, y)},
    ),
]
