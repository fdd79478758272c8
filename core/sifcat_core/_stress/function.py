"""A stress given by a callable."""

import contextlib
import inspect
from collections.abc import Callable
from types import FunctionType
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, call_on_rows, real_array
from sifcat_core._stress import adaptive
from sifcat_core._stress.base import Stress
from sifcat_core._stress.field import ANYWHERE, mirror_conflict, require_within
from sifcat_core._stress.fitted import fitted_points, fitted_range, unwrapped
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch
from sifcat_core.errors import SifcatError

_OF_X_ALONE = (
    "a bare callable is a stress of x alone; for one of x and z, give it as Function2D(it)"
)


@attrs.frozen(init=False)
class Function(Stress):
    """A callable of x, array-aware or not. `K` wraps a bare callable in this by itself.

    Wrap it yourself to add two callables, or to say that it holds only `between` two x. A SciPy
    interpolant or a fitted NumPy series holds over its own data, unless `between` is given.
    """

    function: Callable[[Any], Any]
    between: tuple[float, float]

    def __init__(
        self, function: Callable[[Any], Any], between: tuple[float, float] = ANYWHERE
    ) -> None:
        if between is not ANYWHERE:
            between = checked_range(between)
        elif type(function) is not FunctionType and (data := fitted_points(function)) is not None:
            if len(data) > 1:
                raise SifcatError(_OF_X_ALONE)
            between = float(data.min()), float(data.max())
        self.__attrs_init__(function, between)

    @property
    def domain(self) -> tuple[float, float]:
        return self.between

    def values_at(self, x: Array) -> Array:
        if x.size:
            self.require_on(x.min(), x.max())
        return adaptive.require_finite(x, self._sample(x))

    def integrate(self, kernel: Kernel) -> Array:
        if self.between != ANYWHERE:
            self.require_on(*kernel.extent)
        return adaptive.integrate(self._sample, kernel)

    def integrate_lone(self, patch: LonePatch) -> float | None:
        return adaptive.integrate_smooth(self._sample, patch, self.between)

    def require_on(self, low: float, high: float) -> None:
        if not self.between[0] <= low <= high <= self.between[1]:
            advice = to_extrapolate(self, "between") if self._is_data else ""
            require_within("x", self.between, low, high, advice)

    def require_even(self) -> None:
        first, last = self.between
        if -np.inf < first < 0 < last and self._is_data:
            x = np.linspace(0, min(-first, last), 200)
            right, left = self._sample(x), self._sample(-x)
            worst = np.argmax(np.abs(right - left))
            if abs(right - left)[worst] > adaptive.TOLERANCE * np.abs(right).max():
                raise mirror_conflict(
                    f"the {type(unwrapped(self.function)).__name__} has {left[worst]:.7g} at "
                    f"x = {-x[worst]:g} and {right[worst]:.7g} at x = {x[worst]:g}"
                )

    @property
    def _is_data(self) -> bool:
        return fitted_range(self.function) == self.between

    def _sample(self, x: Array) -> Array:
        try:
            values = call_on_rows(self.function, (x,))
        except TypeError:
            if arguments_of(self.function) == 2:
                raise SifcatError(_OF_X_ALONE) from None
            raise
        return checked_values(values, x.shape)


def to_extrapolate(stress: Any, keyword: str) -> str:
    """What to add to the error for a crack that reaches beyond the data of a fit."""
    return (
        f". That is the range that this {type(unwrapped(stress.function)).__name__} was made from; "
        f"to go beyond it on purpose, give {type(stress).__name__}(it, {keyword}=(low, high))"
    )


def arguments_of(function: Any) -> int | None:
    """How many arguments a callable needs, where that can be told."""
    with contextlib.suppress(TypeError, ValueError):  # Not every callable has a signature.
        parameters = inspect.signature(function).parameters.values()
        return sum(p.default is p.empty and p.kind < p.VAR_POSITIONAL for p in parameters)
    return None


def checked_values(values: Any, shape: tuple[int, ...]) -> Array:
    """What a user's stress function returned, as one float for each point."""
    if getattr(values, "dtype", None) == np.bool_:
        values = values * 1.0
    stresses = real_array("the values of a stress function", values)
    if stresses.shape != shape:
        raise SifcatError(
            f"a stress function must return one number for each x, not {stresses.shape[1:]}"
        )
    return stresses


def checked_range(between: tuple[float, float]) -> tuple[float, float]:
    """The user's (low, high), of which either may be infinite."""
    limits = real_array("between", between)
    if limits.shape != (2,) or not limits[0] <= limits[1]:
        raise SifcatError(f"between must be (low, high), not {between!r:.60}")
    return float(limits[0]), float(limits[1])
