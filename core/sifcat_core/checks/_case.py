"""A crack to try a property on, and the ways to choose one."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from sifcat_core import Array, EllipticalCrack, Geometry, Polynomial


class CheckFailed(AssertionError):
    """A geometry lacks a property."""


class Case(NamedTuple):
    """A crack, and the free choices of a check."""

    geometry: Geometry
    a: float
    tip: str | None
    coefficients: Sequence[float]
    """Of a stress, each between -1 and 1."""
    factor: float
    """A change of the length unit."""
    c: float | None = None
    angle: float | None = None

    @property
    def where(self) -> dict[str, Any]:
        """What an elliptical crack takes besides `a` and `tip`."""
        return {k: v for k, v in (("c", self.c), ("angle", self.angle)) if v is not None}

    @property
    def ends(self) -> Array:
        """The x of the crack's ends."""
        ends = np.concatenate(self.geometry.ends(np.array([self.a])))
        return ends if self.c is None else ends[:2]

    def K(self, stress: object) -> float:
        return float(self.geometry.K(stress, a=self.a, tip=self.tip, **self.where))

    def polynomial(self, coefficients: Sequence[float]) -> Polynomial:
        """In a variable that runs from 0 to 1 along the crack."""
        return Polynomial(coefficients, np.ptp(self.ends), origin=self.ends[0])

    def slack(self, relative: float) -> float:
        """How far two ways to one K may differ. On an ellipse each is a quadrature of its own."""
        share = relative if self.c is None else max(relative, self.geometry.accuracy / 10)
        return share * abs(self.K(1.0))

    def require(self, what: str, found: float, expected: float, allowed: float) -> None:
        """Fail unless `found` is within `allowed` of `expected`."""
        if not abs(found - expected) <= allowed:
            tip = f", {self.tip} tip" if self.tip else ""
            tip += "".join(f", {name} = {value:.6g}" for name, value in self.where.items())
            raise CheckFailed(
                f"{what} is {found:.7g}, but should be {expected:.7g} to within {allowed:.1g} "
                f"({self.geometry}, a = {self.a:.6g}{tip})"
            )


def shapes(kind: type[Geometry]) -> list[Geometry]:
    """The unit geometry and the class's examples."""
    return [kind(**dimensions) for dimensions in (kind.unit, *kind.examples)]


def size_within(geometry: Geometry, share: float) -> float:
    """The size that lies a share of the way through the valid range, or up to 1 if it is open."""
    low, high = geometry.a_range
    return low + share * ((high if high < math.inf else low + 1) - low)


def place_within(geometry: Geometry, size: float, shape: float, place: float) -> Case:
    """The crack at these shares of the ranges of a, of a / c and of the places on its front."""
    if not isinstance(geometry, EllipticalCrack):
        tips = geometry.tips or (None,)
        tip = tips[min(int(place * len(tips)), len(tips) - 1)]
        return Case(geometry, size_within(geometry, size), tip, (), 1.0)
    (least, most), (first, last) = geometry.aspects, geometry.angles
    aspect = least * (most / least) ** shape
    low, high = geometry.a_range_at(aspect)
    a = low + size * ((high if high < math.inf else low + 1) - low)
    return Case(geometry, a, None, (), 1.0, a / aspect, first + place * (last - first))


def places(geometry: Geometry) -> list[float]:
    """The shares for `place_within` of every tip, and on an ellipse of a place between them."""
    if not isinstance(geometry, EllipticalCrack):
        return np.linspace(0, 1, len(geometry.tips) or 1).tolist()
    first, last = geometry.angles
    return [(angle - first) / (last - first) for angle in geometry.tip_angles.values()] + [0.8]
