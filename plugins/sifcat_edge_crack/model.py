"""The finite-element models of the edge cracks."""

from sifcat_core import Axis
from sifcat_derive import FAR, GRIP, Outline, StressRecipe, WeightRecipe, rectangle
from sifcat_edge_crack.clamped import ClampedEdgeCrack
from sifcat_edge_crack.half_plane import HalfPlane
from sifcat_edge_crack.loads.gripped import EVEN, unit_tension
from sifcat_edge_crack.plate import LONG, EdgeCrack, SquarePlate

SIZE = Axis("a / width", 0, 0.95, 24, below=-0.3, above=1)

HALF_PLANE = [
    WeightRecipe(geometry=HalfPlane, outline=lambda _, a: rectangle(a, FAR * a, FAR * a), size=None)
]
EDGE_CRACK = [
    WeightRecipe(
        geometry=lambda height: EdgeCrack(width=1, half_height=height),
        outline=lambda plate, a: rectangle(a, plate.width, plate.half_height),
        shape=[Axis("half_height / width", 0.25, LONG, 18, below=0)],
        size=SIZE,
    )
]
SQUARE_PLATE = [
    WeightRecipe(
        geometry=lambda: SquarePlate(width=1),
        outline=lambda plate, a: rectangle(a, plate.width, plate.width / 2),
        size=SIZE,
    )
]


def clamped_strip(height: float) -> ClampedEdgeCrack:
    return ClampedEdgeCrack(width=1, half_height=height)


def clamped_outline(strip: ClampedEdgeCrack, a: float) -> Outline:
    path = Outline((0, 0)).crack_to(a).ligament_to(1)
    return path.line_to(1, strip.half_height).grip_to(0, strip.half_height).in_plane_strain()


CLAMPED = [
    WeightRecipe(
        geometry=clamped_strip,
        outline=clamped_outline,
        shape=[Axis("half_height / width", 0.5, 10, 14, below=0)],
        size=Axis("a / width", 0, 0.9, 18, below=-0.3, above=1),
    ),
    StressRecipe(
        geometry=clamped_strip,
        stress=unit_tension,
        outline=lambda strip: clamped_outline(strip, 0.5),
        tractions=lambda _: {GRIP: lambda x, y: (0, 1)},
        shape=[Axis("half_height / width", 0.5, EVEN, 16, below=0)],
        terms=24,
    ),
]
