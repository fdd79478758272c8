"""A stress given by a callable."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, call_on_row, real_array
from sifcat_core._stress import adaptive
from sifcat_core._stress.base import Stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch
from sifcat_core.errors import SifcatError


@attrs.frozen
class Function(Stress):
    """A callable of x, array-aware or not. `K` wraps a bare callable in this by itself.

    Wrap it yourself to add two callables, or to say that it holds only `between` two x.
    """

    function: Callable[[Any], Any]
    between: tuple[float, float] = (-np.inf, np.inf)

    @property
    def domain(self) -> tuple[float, float]:
        return self.between

    def values_at(self, x: Array) -> Array:
        if x.size:
            self.require_on(x.min(), x.max())
        return adaptive.require_finite(x, self._sample(x))

    def integrate(self, kernel: Kernel) -> Array:
        if self.between != (-np.inf, np.inf):
            self.require_on(*kernel.extent)
        return adaptive.integrate(self._sample, kernel)

    def integrate_lone(self, patch: LonePatch) -> float | None:
        return adaptive.integrate_smooth(self._sample, patch, self.between)

    def _sample(self, x: Array) -> Array:
        values = call_on_row(self.function, x)
        if getattr(values, "dtype", None) == np.bool_:
            values = values * 1.0
        stresses = real_array("the values of a stress function", values)
        if stresses.shape != x.shape:
            raise SifcatError(
                f"a stress function must return one number for each x, not {stresses.shape[1:]}"
            )
        return stresses
