"""Cracks of one shape, from the least to the greatest that the range and the stress allow."""

from functools import cached_property

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.elliptical import EllipticalCrack
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._common.places import is_in_x
from sifcat_core.errors import SifcatError

# A body with no length of its own is searched over these sizes, whatever the unit.
_ANY_SIZE = 1e-12, 1e9


@attrs.frozen(eq=False)
class Family:
    """An ellipse keeps its a / c, which is `aspect`."""

    geometry: Geometry
    stress: Stress
    aspect: float | None

    def __attrs_post_init__(self) -> None:
        name, is_elliptical = self.geometry.name, isinstance(self.geometry, EllipticalCrack)
        if is_elliptical and self.aspect is None:
            raise SifcatError(
                f"the critical size of {name} depends on its shape: give aspect, a / c"
            )
        if self.aspect is not None and not is_elliptical:
            raise SifcatError(f"{name} has the one size a; leave out aspect")

    @cached_property
    def valid(self) -> tuple[float, float]:
        """The range of `a`."""
        if isinstance(self.geometry, EllipticalCrack) and self.aspect is not None:
            return self.geometry.a_range_at(self.aspect)
        return self.geometry.a_range

    @cached_property
    def covered(self) -> float:
        """The greatest `a` that the stress covers, or the greatest valid one if that is less."""
        high = min(self.valid[1], _ANY_SIZE[1])
        low = self.valid[0] or 1e-21 * high

        def covers(a: Array) -> np.ndarray:
            return self.geometry.coverage(self.stress, self.ends(a)) >= 0

        if covers(np.array([high])).item():
            return self.valid[1]
        while high > low * (1 + 1e-13):
            sizes = np.geomspace(low, high, 65)
            last = max(int(covers(sizes[:-1]).sum()) - 1, 0)
            low, high = sizes[last : last + 2].tolist()
        return low

    def ends(self, a: Array) -> Ends:
        """The cracks of these sizes."""
        if isinstance(self.geometry, EllipticalCrack) and self.aspect is not None:
            return self.geometry.ends(a, a / self.aspect)
        return self.geometry.ends(a)

    def grid(self, per_decade: int, evenly: int, x: Array, z: Array | tuple[()] = ()) -> Array:
        """Ascending sizes: some spread out, and those at and just past which a tip is at x or z."""
        last = self.covered if self.covered < np.inf else _ANY_SIZE[1]
        first = self.valid[0] or (1e-9 * last if self.covered < np.inf else _ANY_SIZE[0])
        count = int(per_decade * np.log10(max(last / first, 1))) + 2
        sizes = [np.geomspace(first, last, count)]
        sizes += [np.linspace(first, last, evenly if self.covered < np.inf else 2)]
        ends = self.ends(np.array([0.0, 1.0]))
        for end, (start, further) in enumerate(ends):
            if start != further:
                places = x if is_in_x(end, ends) else np.abs(z)
                sizes += [np.outer((places - start) / (further - start), [1, 1 + 1e-12]).ravel()]
        return np.unique(np.concatenate(sizes).clip(first, max(first, last)))
