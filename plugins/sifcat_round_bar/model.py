"""The axisymmetric finite-element models of the round bars, of radius 1."""

from sifcat_core import Axis
from sifcat_derive import WeightRecipe, rectangle
from sifcat_round_bar.center import RoundBarCenterCrack
from sifcat_round_bar.edge import RoundBar

LONG = 4.0
"""A half-length at which the ends are too far off to change K by 1e-7."""

EDGE = [
    WeightRecipe(
        geometry=lambda: RoundBar(radius=1),
        outline=lambda _, a: rectangle(a, 1, LONG, right="mirror").revolved(1),
        size=Axis("a / radius", 0, 0.9, 20, below=-0.3, above=1),
    )
]
CENTER = [
    WeightRecipe(
        geometry=lambda: RoundBarCenterCrack(radius=1),
        outline=lambda _, a: rectangle(a, 1, LONG, left="mirror").revolved(0),
        size=Axis("a / radius", 0, 0.9, 18, below=-1, above=1),
    )
]
