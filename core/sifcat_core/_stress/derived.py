"""A named load's stress, from a derived data file."""

from functools import cached_property
from pathlib import Path

import attrs

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._data.axis import Axis
from sifcat_core._data.fit import read_fit
from sifcat_core._stress import adaptive
from sifcat_core._stress.base import Stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch


@attrs.frozen
class DerivedStress(Stress):
    """The stress of a unit load from x = `start` to `end`, interpolated over the file's axes.

    The file's outputs are the coefficients of a Chebyshev series along `line`.
    """

    path: Path
    start: float
    end: float
    shape: tuple[float, ...] = ()
    near: float | None = None
    """The length over which the stress falls off from `start`, such as the radius of a hole."""

    def line(self, terms: int) -> Axis:
        """The crack line as an axis."""
        below = None if self.near is None else self.start - self.near
        return Axis("x", self.start, self.end, terms, below=below)

    @property
    def domain(self) -> tuple[float, float]:
        return self.start, self.end

    def values_at(self, x: Array) -> Array:
        return chebyshev.evaluate(self._series, self.line(len(self._series)).to_unit(x))

    def integrate(self, kernel: Kernel) -> Array:
        self.require_on(*kernel.extent)
        return adaptive.integrate(self.values_at, kernel)

    def integrate_lone(self, patch: LonePatch) -> float | None:
        return adaptive.integrate_smooth(self.values_at, patch, self.domain)

    @cached_property
    def _series(self) -> Array:
        return read_fit(self.path).at(*self.shape)
