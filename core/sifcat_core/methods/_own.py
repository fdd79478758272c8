"""Reference solutions taken from a geometry's own weight function."""

from collections.abc import Callable

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._geometry.base import Geometry
from sifcat_core._stress import Polynomial
from sifcat_core._weight.kernel import Kernel
from sifcat_core.methods._curve import mean_while_growing

ONE_TIP = "two-dimensional edge cracks and symmetric centre cracks"
FROM_NOTHING = f"{ONE_TIP} whose range starts at a = 0"

_UNIFORM = Polynomial([1.0])
_BATCH = 4_000


def has_one_tip(geometry: Geometry) -> bool:
    """Whether it is a planar crack from a fixed mouth or centre up to one tip."""
    if not geometry.planar or list(geometry.tip_ends.values()) != [1]:
        return False
    mouth, *others = _two_cracks(geometry)
    return len(others) == 1 and mouth[0] == mouth[1]


def grows_from_nothing(geometry: Geometry) -> bool:
    """Whether it has one tip and a K for every shorter crack, as an energy balance needs."""
    return has_one_tip(geometry) and geometry.a_range[0] <= 0


@attrs.frozen
class OwnSolutions:
    """Solutions for a geometry with one tip, as functions of the x of that tip."""

    geometry: Geometry

    @property
    def mouth(self) -> float:
        """The x of the mouth, or of the centre of a symmetric crack."""
        return float(_two_cracks(self.geometry)[0][0])

    def K(self, a: Array) -> Array:
        """K under unit uniform stress."""
        return self._measure(_UNIFORM.integrate, a)

    def K_linear(self, a: Array) -> Array:
        """K under a stress that falls linearly from 1 at the mouth to 0 at the tip."""
        depth = Polynomial([0.0, 1.0], origin=self.mouth)
        return self.K(a) - self._measure(depth.integrate, a) / (a - self.mouth)

    def mouth_opening(self, a: Array) -> Array:
        """E' times the separation of the faces at the mouth, under unit uniform stress."""
        mouth, breadth = np.array([self.mouth]), self.geometry.breadth

        def rate(kernel: Kernel) -> Array:
            spread = breadth(kernel.ends[1]) / breadth(mouth)
            return 2 * _UNIFORM.integrate(kernel) * kernel.m(mouth)[:, 0] * spread

        return (a - mouth) * mean_while_growing(lambda size: self._measure(rate, size), mouth, a)

    def _measure(self, measure: Callable[[Kernel], Array], a: Array) -> Array:
        tips = a.ravel()
        mouths, results = np.full(a.size, self.mouth), np.empty(a.size)
        for batch in chunks(a.size, _BATCH):
            results[batch] = measure(self.geometry.kernel((mouths[batch], tips[batch]), 1))
        return results.reshape(a.shape)


def _two_cracks(geometry: Geometry) -> tuple[Array, ...]:
    low, high = geometry.a_range
    return geometry.ends(low + min(high - low, 1.0) * np.array([0.5, 1.0]))
