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

    `length` is the crack's other half-axis, over the distance from its centre to that face. Each
    trait starts as a square, since a distant face has no effect of the first order.
    """
    near, long = share**2, length**2
    both = near * np.sqrt(long / (1 + long))
    return [1.5 * near, -np.log(1.15 - near), 0.4 * np.log1p(long), 1.5 * both]


def hinge(share: Array, length: Array) -> Array:
    """The trait of a ligament that bends, as it does ahead of a deep and long crack."""
    return -np.log1p(-share) * length / (4 + length)


def plate_traits(aspect: Array, depth: Array, across: Array) -> list[Array]:
    """Those of a crack in a flat bar or plate, from a / c, a / thickness and c / width."""
    faces = *nearness(depth, depth / aspect), *nearness(across, aspect * across)
    return [np.log(aspect), *faces, 3 * (depth * across) ** 2, 2 * depth**2 * across]


def plate_hinges(aspect: Array, depth: Array, across: Array) -> list[Array]:
    """Further ones, for the bending of each ligament and of the whole section."""
    ligaments = hinge(depth, depth / aspect), hinge(across, aspect * across)
    return [*ligaments, -np.log1p(-depth * across), 2 * across**2 * depth]
