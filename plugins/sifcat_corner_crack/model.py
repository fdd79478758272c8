"""The finite-element models of the corner cracks. At a hole, the bar is rolled round the bore."""

from functools import partial
from typing import Any

import attrs

from sifcat_core import Axis
from sifcat_corner_crack.corner import CornerCrack
from sifcat_corner_crack.hole import HoleCornerCrack
from sifcat_derive.front import DEPTH, SIZE, WIDTH, Bend, Body, FrontRecipe, aspects, sized

RADIUS = Axis("radius / thickness", 0.25, 4.0, 12, below=0.0)
REACH = Axis("c / radius", 0.0, 4.0, 12, below=-0.4)


def at_corner(aspect: float, size: float, across: float) -> CornerCrack:
    a, c = 0.9 * size, 0.9 * size / aspect
    return CornerCrack(thickness=1.0, width=c / max(across, 1e-9), a=a, c=c)


def at_hole(cracks: int, aspect: float, size: float, radius: float) -> HoleCornerCrack:
    return sized(HoleCornerCrack(thickness=1.0, radius=radius, cracks=cracks), aspect, size)


def bar(crack: Any) -> Body:
    return Body(a=crack.a, c=crack.c, depth=crack.thickness, width=crack.width, corner=True)


def plate(crack: Any) -> Body:
    bend = Bend("x", crack.radius, crack.cracks)
    return Body(a=crack.a, c=crack.c, depth=crack.thickness, corner=True, bend=bend)


CORNER = [
    FrontRecipe(
        crack=at_corner,
        body=bar,
        samples=(aspects(CornerCrack), SIZE, WIDTH),
        ratios=(aspects(CornerCrack), DEPTH, WIDTH),
        solves=90,
    )
]
HOLE = [
    FrontRecipe(
        crack=partial(at_hole, cracks),
        body=plate,
        # The hole's curvature already tells on a small crack.
        samples=(aspects(HoleCornerCrack), attrs.evolve(SIZE, below=-0.12, above=1.3), RADIUS),
        ratios=(aspects(HoleCornerCrack), DEPTH, REACH),
        solves=90,
    )
    for cracks in (1, 2)
]
