"""The axes that the data of most elliptical cracks share."""

from typing import TypeVar

import attrs

from sifcat_core import Axis, EllipticalCrack

Crack = TypeVar("Crack", bound=EllipticalCrack)

SIZE = Axis("a / the greatest a", 0.001, 1.0, 14, below=-0.35, above=1.2)
DEPTH = Axis("a / thickness", 0.0, 0.9, 14, below=-0.3, above=1.08)
WIDTH = Axis("c / width", 0.0, 0.8, 12, above=1.3)


def aspects(kind: type[EllipticalCrack]) -> Axis:
    """A geometry's range of a / c, on a logarithmic scale."""
    return Axis("a / c", *kind.aspects, 14, below=0.0)


def sized(geometry: Crack, aspect: float, size: float) -> Crack:
    """The geometry with a crack of this a / c, whose a is the share `size` of the greatest."""
    a = size * geometry.a_range_at(aspect)[1]
    return attrs.evolve(geometry, a=a, c=a / aspect)
