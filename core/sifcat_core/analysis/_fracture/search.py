"""The search through a family of cracks for the first whose K reaches the toughness."""

from collections.abc import Sequence
from functools import cached_property, partial

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._geometry.cracks import Tip
from sifcat_core.analysis._common.crack import Crack
from sifcat_core.analysis._common.outline import landmarks
from sifcat_core.analysis._common.places import K_of
from sifcat_core.analysis._faces.levels import contact_gain
from sifcat_core.analysis._fracture.crossing import first_crossing
from sifcat_core.analysis._fracture.family import Family

_FEW_BREAKS, _MOST_BREAKS = 32, 2_000
# How to close in where each K is costly: with contact, or under a stress that varies in z.
_FEW_PARTS, _COARSE_PRECISION = 4, 1e-3


@attrs.define(eq=False)
class Search:
    """`tips` are those that count, or None for the whole front."""

    family: Family
    tips: Sequence[Tip] | None
    toughness: float
    greatest: tuple[float, float] = (-np.inf, 0.0)
    """The greatest K so far, and its size."""

    @cached_property
    def sizes(self) -> Array:
        """Those that are tried first. A front costs a survey at each, so it gets fewer."""
        stress, thinning = self.family.stress, 1 if self.family.aspect is None else 8
        if stress.varies_in_z:
            z = stress.z_breaks if len(stress.z_breaks) <= _FEW_BREAKS else ()
            return self.family.grid(2, 40, landmarks(stress), z)
        x = stress.breaks[:: thinning * len(stress.breaks) // _MOST_BREAKS + 1]
        return self.family.grid(60 // thinning, 1000 // thinning, np.append(x, landmarks(stress)))

    @cached_property
    def coarse_sizes(self) -> Array:
        """Fewer, for what is costly."""
        return self.family.grid(8, 50, landmarks(self.family.stress))

    def K_of_tips(self, a: Array, *, contact: bool) -> Array:
        """A row for each of the geometry's `front_tips`."""
        geometry, stress, ends = self.family.geometry, self.family.stress, self.family.ends(a)
        K = K_of(geometry, stress, ends, geometry.front_tips)
        for index, crack in enumerate(np.transpose(ends) if contact else ()):
            K[:, index] += contact_gain(Crack(geometry, crack), [stress], np.ones(1))[0]
        return K

    def K(self, a: Array, *, contact: bool) -> Array:
        """The greatest that counts, for each size."""
        geometry = self.family.geometry
        if self.tips is None and self.family.aspect is not None:
            return geometry.peak_at(self.family.stress, self.family.ends(a)).K
        rows = [geometry.front_tips.index(tip) for tip in self.tips or geometry.front_tips]
        return self.K_of_tips(a, contact=contact)[rows].max(axis=0)

    def first(self, *, contact: bool) -> float | None:
        """The critical size, if there is one."""
        costly = partial(first_crossing, parts=_FEW_PARTS, precision=_COARSE_PRECISION)
        search = costly if self.family.stress.varies_in_z else first_crossing
        plain = search(partial(self._excess, contact=False), self.sizes)
        if not contact:
            return plain
        # Contact never lowers K, so it can only make a smaller crack critical.
        last = plain or self.sizes[-1]
        sizes = np.append(self.coarse_sizes[self.coarse_sizes < last], last)
        return costly(partial(self._excess, contact=True), sizes) or plain

    def too_soon(self) -> str:
        """What to say if the smallest crack is critical already."""
        geometry, smallest = self.family.geometry, self.sizes[:1]
        name = geometry.front_tips[int(self.K_of_tips(smallest, contact=False).argmax())].name
        tip = f" at the tip {name!r}" if name and self.tips is None else ""
        return (
            f"K is already {self.K(smallest, contact=False).item():.6g}{tip}, above the toughness "
            f"{self.toughness:g}, at the smallest size of {geometry}, a = {smallest.item():.3g}"
        )

    def _excess(self, a: Array, *, contact: bool) -> Array:
        K = self.K(a, contact=contact)
        self.greatest = max(self.greatest, (K.max(), a[K.argmax()]))
        return K - self.toughness
