"""What every stress can do."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from numbers import Real as RealNumber
from types import FunctionType
from typing import Any

import numpy as np

from sifcat_core import _stress  # The subclasses, looked up when used: they import this module.
from sifcat_core._arrays import Array, finite_number, real_array
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch
from sifcat_core.errors import NotCovered, SifcatError


class Stress(ABC):
    """The normal stress across the crack line, as a function of x. Tension is positive."""

    __slots__ = ()
    # Makes a NumPy number on the left of +, - or * hand the operation to this class.
    __array_ufunc__ = None

    @abstractmethod
    def values_at(self, x: Array) -> Array:
        """The stress at a row of x, with a row per load case if there are several."""

    @abstractmethod
    def integrate(self, kernel: Kernel) -> Array:
        """K of each crack, with a row per load case if there are several."""

    def integrate_lone(self, patch: LonePatch) -> float | None:
        """A quicker `integrate` for one crack. None leaves the work, and any error, to that."""
        return None

    @property
    def cases(self) -> int | None:
        """How many load cases it holds; None for a plain stress."""
        return None

    @property
    def case_shape(self) -> tuple[int, ...]:
        """The axes that its load cases put in front of a result."""
        return () if self.cases is None else (self.cases,)

    @property
    def breaks(self) -> Array:
        """The x where it is known not to be smooth."""
        return np.empty(0)

    @property
    def point_forces(self) -> Sequence[tuple[float, float]]:
        """Its (force, x) pairs, which `values_at` leaves out."""
        return ()

    @property
    def domain(self) -> tuple[float, float]:
        """The range of x over which it is known."""
        return -np.inf, np.inf

    def require_on(self, low: float, high: float) -> None:
        """Refuse a crack that reaches outside `domain`."""
        first, last = self.domain
        slack = 1e-12 * max(abs(low), abs(high))
        if low < first - slack or high > last + slack:
            raise NotCovered(
                f"the stress covers x = {first:.8g} to {last:.8g}, but the crack spans "
                f"x = {low:.8g} to {high:.8g}; nothing is extrapolated"
            )

    def require_even(self) -> None:  # noqa: B027
        """Refuse data at x < 0 that mirroring x ≥ 0 would overrule."""

    def __call__(self, x: Any) -> Any:
        """The stress at x: a float for a number, else an array of shape (*cases, *x.shape)."""
        points = real_array("x", x)
        values = self.values_at(points.ravel())
        return values.reshape(values.shape[:-1] + points.shape)[()]

    def __add__(self, other: object) -> "Stress":
        return _stress.Sum.of((1.0, self), (1.0, as_stress(other)))

    def __sub__(self, other: object) -> "Stress":
        return _stress.Sum.of((1.0, self), (-1.0, as_stress(other)))

    def __rsub__(self, other: object) -> "Stress":
        return as_stress(other) - self

    def __mul__(self, factor: float) -> "Stress":
        return _stress.Sum.of((finite_number("the factor on a stress", factor), self))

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
    if isinstance(stress, FunctionType):
        return _stress.Function(stress)
    if isinstance(stress, Stress):
        return stress
    if isinstance(stress, RealNumber) or (isinstance(stress, np.ndarray) and stress.ndim == 0):
        return _stress.Polynomial([finite_number("the stress", stress)])
    if isinstance(stress, np.polynomial.Polynomial):
        offset, slope = stress.mapparms()
        return _stress.Polynomial(stress.coef, 1 / slope, origin=-offset / slope)
    if callable(stress):
        return _stress.Function(stress)
    raise SifcatError(
        "a stress must be a number, a callable, a Polynomial, a Table(x, values), a Segment, "
        f"a PointForce or a named load, not {stress!r:.60}"
    )


def mirror_conflict(what: str) -> SifcatError:
    """The error for a stress that says something else at x < 0 than at x > 0."""
    return SifcatError(
        f"this geometry is symmetric and mirrors the stress of x ≥ 0, but {what}; "
        "give x ≥ 0 only, or use a geometry with two tips"
    )
