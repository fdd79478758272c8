"""A stress, and the sums that its operators make."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import singledispatch
from typing import Any, TypeAlias

import attrs
import numpy as np

from sifcat_core._arrays import Array, finite_number
from sifcat_core._stress.field import Field
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch
from sifcat_core.errors import SifcatError

Terms: TypeAlias = tuple[tuple[float, "Stress"], ...]


class Stress(Field):
    """The normal stress across the crack plane of the uncracked body. Tension is positive."""

    __slots__ = ()
    # Makes a NumPy number on the left of +, - or * hand the operation to this class.
    __array_ufunc__ = None

    @abstractmethod
    def integrate(self, kernel: Kernel) -> Array:
        """K of each crack, with a row per load case if there are several."""

    def integrate_lone(self, patch: LonePatch) -> float | None:
        """A quicker `integrate` for one crack. None leaves the work, and any error, to that."""
        return None

    def split(self) -> "tuple[Stress | None, Terms]":
        """Its part of x alone, if any, and each (factor, stress) that varies in z."""
        return (None, ((1.0, self),)) if self.varies_in_z else (self, ())

    def __add__(self, other: object) -> "Stress":
        return Sum.of((1.0, self), (1.0, as_stress(other)))

    def __sub__(self, other: object) -> "Stress":
        return Sum.of((1.0, self), (-1.0, as_stress(other)))

    def __rsub__(self, other: object) -> "Stress":
        return as_stress(other) - self

    def __mul__(self, factor: float) -> "Stress":
        return Sum.of((finite_number("the factor on a stress", factor), self))

    def __truediv__(self, divisor: float) -> "Stress":
        if finite_number("the divisor of a stress", divisor) == 0:
            raise SifcatError("a stress cannot be divided by zero")
        return self * (1 / divisor)

    def __neg__(self) -> "Stress":
        return self * -1.0

    __radd__ = __add__
    __rmul__ = __mul__


def as_stress(stress: object) -> Stress:
    """A number, a callable, a NumPy polynomial or a Stress, as a Stress."""
    return convert.dispatch(type(stress))(stress)


@singledispatch
def convert(stress: Any) -> Stress:
    """`conversion` registers the types that are not yet a Stress."""
    return stress


convert.register(Stress, convert.dispatch(object))


@attrs.frozen
class Sum(Stress):
    """Σ factor * stress. Each term is integrated in its own way, so exact terms stay exact."""

    terms: Terms

    @classmethod
    def of(cls, *terms: tuple[float, Stress]) -> "Sum":
        """The sum of (factor, stress) pairs, with inner sums opened."""
        flat: list[tuple[float, Stress]] = []
        for factor, stress in terms:
            inner = stress.terms if isinstance(stress, Sum) else [(1.0, stress)]
            flat += [(factor * inner_factor, term) for inner_factor, term in inner]
        counts = {term.cases for _, term in flat if term.cases is not None}
        if len(counts) > 1:
            raise SifcatError(f"cannot add Tables with {sorted(counts)} load cases")
        return cls(tuple(flat))

    @property
    def varies_in_z(self) -> bool:
        return any(term.varies_in_z for _, term in self.terms)

    @property
    def cases(self) -> int | None:
        return next((term.cases for _, term in self.terms if term.cases is not None), None)

    @property
    def breaks(self) -> Array:
        return np.unique(np.concatenate([term.breaks for _, term in self.terms]))

    @property
    def z_breaks(self) -> Array:
        return np.unique(np.concatenate([term.z_breaks for _, term in self.terms]))

    @property
    def point_forces(self) -> Sequence[tuple[float, float]]:
        return [(k * force, x) for k, term in self.terms for force, x in term.point_forces]

    @property
    def domain(self) -> tuple[float, float]:
        return _overlap([term.domain for _, term in self.terms])

    @property
    def z_domain(self) -> tuple[float, float]:
        return _overlap([term.z_domain for _, term in self.terms])

    @property
    def hull(self) -> Array:
        return np.concatenate([term.hull for _, term in self.terms])

    def values_at(self, x: Array) -> Array:
        return sum((k * term.values_at(x) for k, term in self.terms), np.zeros(x.shape))

    def values_on(self, x: Array, z: Array) -> Array:
        return sum((k * term.values_on(x, z) for k, term in self.terms), np.zeros(x.shape))

    def integrate(self, kernel: Kernel) -> Array:
        return sum((k * term.integrate(kernel) for k, term in self.terms), np.zeros(len(kernel)))

    def integrate_lone(self, patch: LonePatch) -> float | None:
        total = 0.0
        for factor, term in self.terms:
            if (K := term.integrate_lone(patch)) is None:
                return None
            total += factor * K
        return total

    def split(self) -> tuple[Stress | None, Terms]:
        of_x = tuple(pair for pair in self.terms if not pair[1].varies_in_z)
        return Sum(of_x) if of_x else None, tuple(p for p in self.terms if p[1].varies_in_z)

    def require_on(self, low: float, high: float) -> None:
        for _, term in self.terms:
            term.require_on(low, high)

    def require_even(self) -> None:
        for _, term in self.terms:
            term.require_even()


def _overlap(ranges: Sequence[tuple[float, float]]) -> tuple[float, float]:
    firsts, lasts = zip(*ranges, strict=True)
    return max(firsts), min(lasts)
