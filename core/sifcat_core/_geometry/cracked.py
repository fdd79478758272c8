"""The cracks that a body can hold: their sizes, their tips and the limits of their range."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property, reduce
from typing import Any, ClassVar

import numpy as np

from sifcat_core._arrays import ROUNDING, Array, Real, call_on_rows
from sifcat_core._geometry.body import Body
from sifcat_core._geometry.cracks import Cracks, Tip, checked_lengths
from sifcat_core._stress import Stress, as_stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.errors import OutOfRange, SifcatError, unknown


class Cracked(Body):
    """A body with a range of cracks. The defaults suit an edge crack from x = 0 to x = a."""

    symmetric: ClassVar[bool] = False
    """Whether x ≥ 0 is one half of a centre crack, whose other half is its mirror image."""
    short_crack_factor: ClassVar[float | None] = None
    """K / (σ sqrt(π a)) as a → 0, if the crack starts neither inside nor at a smooth surface."""
    planar: ClassVar[bool] = True
    """Whether K is the same all along the front, so that two-dimensional analyses hold."""
    along: ClassVar[str | None] = None
    """The name of the coordinate along the front, where K varies along it."""
    tip_ends: ClassVar[Mapping[str | None, int]] = {None: 1}
    """Which of `ends` each tip is. Any other end is a mouth, or the centre of a symmetric crack."""
    tips: ClassVar[tuple[str, ...]] = ()
    """The tips that a user chooses from; empty if there is nothing to choose."""

    @property
    @abstractmethod
    def a_range(self) -> tuple[float, float]:
        """The least and the greatest valid `a`. Zero and infinity themselves are not valid."""

    @property
    def far_side(self) -> float | None:
        """The x of the free surface ahead of the last tip: infinite if none, None if unstated."""
        return None

    def ends(self, a: Array) -> Ends:
        """The x of the crack's ends, for a row of sizes."""
        return np.zeros(a.shape), a

    def breadth(self, x: Array) -> Array:
        """The length of a crack front at x, but for a factor. It varies in a body of revolution."""
        return np.ones(x.shape)

    def room(self, ends: Sequence[Any]) -> Any:
        """How far tips that move on their own are from leaving the valid range; negative if out."""
        limits = self.ends(np.array([self.a_range[1]]))
        gaps = (tip.outward * (limits[tip.end][0] - ends[tip.end]) for tip in self.front_tips)
        return reduce(np.minimum, gaps)

    def margins(self, ends: Ends) -> dict[str, Array]:
        """For each named limit of the range, how far each crack is from it; negative if past."""
        if len(ends[0]) == 1:  # A plugin's `room` may take plain numbers only.
            return {"size": np.array([self.room([end.item() for end in ends])])}
        return {"size": np.asarray(call_on_rows(lambda *rows: self.room(rows), ends))}

    def ligaments(self, ends: Ends) -> Array:
        """The length left ahead of each of `front_tips` (rows); a low bound if none is stated."""
        if self.far_side is None or len(self.front_tips) > 1:
            return np.tile(self.margins(ends)["size"], (len(self.front_tips), 1))
        return self.far_side - np.array([ends[self.front_tips[0].end]])

    def coverage(self, stress: Stress, ends: Ends) -> Array:
        """How far the stress reaches beyond the tips of each crack; negative if it falls short."""
        first, last = stress.domain
        ahead = last - ends[-1]
        return np.minimum(ahead, ends[0] - first) if 0 in self.tip_ends.values() else ahead

    @cached_property
    def front_tips(self) -> tuple[Tip, ...]:
        """Every place that drives the crack's growth."""
        return tuple(Tip(name, end, 1 if end % 2 else -1) for name, end in self.tip_ends.items())

    def tips_for(self, *stresses: Stress | None) -> tuple[Tip, ...]:
        """`front_tips`, less those that have another's K under these stresses, by symmetry."""
        return self.front_tips

    def sizes_of(self, ends: Ends) -> dict[str, Array]:
        """The sizes of cracks whose tips have moved. Between two tips, `a` is half the distance."""
        zero = self.ends(np.zeros(1))
        own = [tip for tip in self.front_tips if tip.end < 2]
        lengths = [tip.outward * (ends[tip.end] - zero[tip.end]) for tip in own]
        return {"a": np.mean(lengths, axis=0)}

    def checked_cracks(self, a: Any = None, *, c: Any = None, suffix: str = "") -> Cracks:
        """The user's sizes, or the geometry's own. In an error their names end in `suffix`."""
        if c is not None:
            raise SifcatError(f"{self.name} has the one size a{suffix}; leave out c{suffix}")
        sizes = self.checked_sizes(a, f"a{suffix}")
        return Cracks(self.ends(sizes.ravel()), sizes.shape)

    def checked_sizes(self, a: Any, name: str = "a") -> Array:
        """The user's `a`, or the geometry's own, as an array of valid sizes."""
        if a is None and (a := self.a) is None:
            raise SifcatError(f"{self.name} needs the crack size: give a, here or to catalog.get")
        return checked_lengths(name, a, self.a_range, self)

    def checked_along(self, places: Any) -> Array:
        """The user's places along the front. A geometry that sets `along` checks them here."""
        raise SifcatError(f"K is the same all along the front of {self.name}")

    def checked_stress(self, stress: object) -> Stress:
        """The user's stress as a Stress that suits this geometry."""
        stress = as_stress(stress)
        if stress.varies_in_z and "c" not in self.size_names:
            raise SifcatError(
                f"{self.name} takes a stress of x alone, but this one varies in z, as only a "
                "crack with an elliptical front allows"
            )
        if self.symmetric:
            stress.require_even()
        for _, x in stress.point_forces:
            self.require_in_body("a PointForce's x", x)
        return stress

    def tip_end(self, tip: str | None) -> int:
        """Which of `ends` the user's `tip` is."""
        if tip in (self.tips or (None,)):
            return self.tip_ends[tip]
        if not self.tips:
            raise SifcatError(f"{self.name} has no tips to choose from; leave out tip={tip!r}")
        if tip is None:
            options = " or ".join(f"tip={name!r}" for name in self.tips)
            raise SifcatError(f"{self.name} has distinct tips: give {options}")
        raise unknown("tip", tip, self.tips)

    def require_in_body(self, name: str, x: Real) -> None:
        """Refuse an x in front of the mouth."""
        if 0 in self.tip_ends.values():
            return
        mouth = float(self.ends(np.ones(1))[0][0])
        if x < mouth - ROUNDING * abs(mouth):
            raise OutOfRange(f"{name} = {x:g} is out of range: {self} starts at x = {mouth:g}")
