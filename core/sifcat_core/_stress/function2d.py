"""A stress given by a callable of x and z."""

from collections.abc import Callable
from functools import cached_property, partial
from types import FunctionType
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, call_on_rows
from sifcat_core._stress.face import FaceStress, outline
from sifcat_core._stress.field import ANYWHERE, require_within
from sifcat_core._stress.fitted import at_rows, fitted_points
from sifcat_core._stress.function import (
    arguments_of,
    checked_range,
    checked_values,
    to_extrapolate,
)
from sifcat_core.errors import SifcatError

_Range = tuple[float, float]
_OF_ONE = (
    "a Function2D needs a callable of x and z, but this one takes one coordinate; give a profile "
    "in x as it is, and one in z as AlongZ(it)"
)


@attrs.frozen(init=False)
class Function2D(FaceStress):
    """A callable of x and z, array-aware or not. It may hold only `between` two x, or two z.

    A SciPy interpolant holds over its own data, unless a range is given.
    """

    function: Callable[[Any, Any], Any]
    between: _Range
    z_between: _Range
    _data: Array | None = attrs.field(eq=False, repr=False)
    """The rows x and z of an interpolant's points, where they alone set the range."""

    def __init__(
        self, function: Callable[..., Any], between: _Range = ANYWHERE, z_between: _Range = ANYWHERE
    ) -> None:
        if not callable(function):
            raise SifcatError(f"a Function2D needs a callable, not {function!r:.60}")
        data = None if type(function) is FunctionType else fitted_points(function)
        # Either would take z for a second argument of another meaning.
        if getattr(function, "nin", 2) != 2 or (data is not None and len(data) != 2):
            raise SifcatError(_OF_ONE)
        known = [ANYWHERE] * 2 if data is None else [(row.min(), row.max()) for row in data]
        given = between, z_between
        x, z = (
            checked_range(own if r is ANYWHERE else r) for r, own in zip(given, known, strict=True)
        )
        is_told = any(r is not ANYWHERE for r in given)
        self.__attrs_init__(function, x, z, None if is_told else data)

    @property
    def domain(self) -> _Range:
        return self.between

    @property
    def z_domain(self) -> _Range:
        return self.z_between

    @cached_property
    def hull(self) -> Array:
        return np.empty((0, 3)) if self._data is None else outline(*self._data)

    def require_on(self, low: float, high: float) -> None:
        advice = "" if self._data is None else to_extrapolate(self, "between")
        require_within("x", self.between, low, high, advice)

    def values_on(self, x: Array, z: Array) -> Array:
        self.require_at(x, z)
        try:
            values = checked_values(call_on_rows(partial(at_rows, self.function), (x, z)), x.shape)
        except TypeError:
            if arguments_of(self.function) == 1:
                raise SifcatError(_OF_ONE) from None
            raise
        if not (finite := np.isfinite(values)).all():
            at = np.argmin(finite)
            bad = "NaN" if np.isnan(values[at]) else values[at]
            raise SifcatError(
                f"the stress must be finite, but is {bad} at x = {x[at]:.6g}, z = {z[at]:.6g}"
            )
        return values
