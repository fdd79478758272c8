"""The axes and the traits that the data of most elliptical cracks share."""

from typing import TypeVar

import attrs
import numpy as np

from sifcat_core import Array, Axis, EllipticalCrack

Crack = TypeVar("Crack", bound=EllipticalCrack)

SIZE = Axis("a / the greatest a", 0.001, 1.0, 1, below=-0.35, above=1.2)
DEPTH = Axis("a / thickness", 0.0, 0.9, 18, below=-0.15, above=1.15)
WIDTH = Axis("c / width", 0.0, 0.8, 14, above=1.3)


def aspects(kind: type[EllipticalCrack]) -> Axis:
    """A geometry's range of a / c, on a logarithmic scale."""
    return Axis("a / c", *kind.aspects, 18, below=0.0)


def sized(geometry: Crack, aspect: float, size: float) -> Crack:
    """The geometry with a crack of this a / c, whose a is the share `size` of the greatest."""
    a = size * geometry.a_range_at(aspect)[1]
    return attrs.evolve(geometry, a=a, c=a / aspect)


def nearness(share: Array, length: Array) -> list[Array]:
    """The traits of a free face that a crack has gone a `share` of the way to.

    `length` is the crack's other half-axis, over the distance from its centre to that face.
    """
    return [1.5 * share, -np.log(1.1 - share), 0.7 * np.log1p(length)]
