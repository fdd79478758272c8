"""The finite-element models of the pin-loaded specimens, of width 1."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from sifcat_core import Axis
from sifcat_core.sketch import polar
from sifcat_ct.disc import CENTER, RIM_DEGREES, DiscCompactTension
from sifcat_ct.eccentric import EccentricTension
from sifcat_ct.geometry import CompactTension
from sifcat_ct.loads import unit_pin
from sifcat_ct.pinned import PinLoaded
from sifcat_ct.proportions import (
    COMPACT,
    DISC,
    ECCENTRIC,
    ECCENTRIC_HALF_HEIGHT,
    FRONT,
    HALF_HEIGHT,
    Proportions,
)
from sifcat_derive import Outline, Recipe, StressRecipe, WeightRecipe

BEARING_DEGREES = 20


def crack_line(a: float, shape: Proportions) -> Outline:
    """From the front face to the back, with the hole that lies above."""
    center = shape.hole_center
    rim = Outline(polar(center, shape.hole_radius, 90 - BEARING_DEGREES))
    hole = rim.arc(center, 2 * BEARING_DEGREES, "bearing").arc(center, 360 - 2 * BEARING_DEGREES)
    return Outline((shape.front, 0)).crack_to(a).ligament_to(1).with_hole(hole)


def outline(a: float, shape: Proportions = COMPACT, top: float = HALF_HEIGHT) -> Outline:
    return crack_line(a, shape).line_to(1, top).line_to(shape.front, top)


def disc_outline(a: float) -> Outline:
    return crack_line(a, DISC).arc((CENTER, 0), RIM_DEGREES)


def bearing(x: Any, y: Any, shape: Proportions = COMPACT) -> tuple[Any, Any]:
    """The even pressure whose resultant is 1."""
    (x0, y0), radius = shape.hole_center, shape.hole_radius
    pressure = 1 / (2 * radius * math.sin(math.radians(BEARING_DEGREES)))
    return pressure * (x - x0) / radius, pressure * (y - y0) / radius


def recipes(
    kind: type[PinLoaded], body: Callable[[float], Outline], size: Axis, terms: int
) -> list[Recipe]:
    specimen = partial(kind, width=1)
    return [
        WeightRecipe(geometry=specimen, outline=lambda _, a: body(a), size=size, terms=terms),
        StressRecipe(
            geometry=specimen,
            stress=unit_pin,
            outline=lambda _: body(0.5),
            tractions=lambda _: {"bearing": partial(bearing, shape=kind.proportions)},
            terms=2 * terms,
        ),
    ]


# From the front face on, since an opening is built up from a slit of no length.
SLIT = Axis("a / width", FRONT, 0.95, 56, below=-0.6, above=1)

CT = recipes(CompactTension, outline, SLIT, terms=32)
DCT = recipes(DiscCompactTension, disc_outline, SLIT, terms=32)
ESET = recipes(
    EccentricTension,
    partial(outline, shape=ECCENTRIC, top=ECCENTRIC_HALF_HEIGHT),
    Axis("a / width", 0, 0.95, 24, below=-0.3, above=1),
    terms=24,
)
