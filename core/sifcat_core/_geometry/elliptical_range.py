"""The sizes, places and limits of a crack with an elliptical front."""

from collections.abc import Mapping, Sequence
from functools import cached_property, reduce
from typing import Any, ClassVar

import attrs
import numpy as np

from sifcat_core._arrays import ROUNDING, Array, Real, broadcast, finite_array, finite_number
from sifcat_core._front.coverage import room_within
from sifcat_core._front.ellipses import FRONTS, SURFACE_ANGLE, Ellipses, Face
from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.cracks import PAIRS, Cracks, Tip, checked_lengths
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.errors import OutOfRange, SifcatError, unknown

_ENDS = {"near": 0, "deep": 1}
_C = 2


# With no slots of its own, it can share a subclass with a base that has some, as HollowCylinder.
@attrs.frozen(kw_only=True, slots=False)
class EllipticalRange(Geometry):
    """A body with a range of ellipses, whose `ends` are the least x, the greatest x and c."""

    size_names = ("a", "c")
    along = "angle"
    planar = False
    group = "part-through cracks"
    origin = "the cracked surface"

    face: ClassVar[Face] = "half"
    aspects: ClassVar[tuple[float, float]]
    """The least and the greatest valid a / c."""
    angles: ClassVar[tuple[float, float]]
    """The first and the last angle of the front; it follows from `face`, as do the tips."""
    tip_angles: ClassVar[Mapping[str, float]]

    c: float | None = None
    """The size along z to use when a call gives none."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls.angles, cls.tip_angles, mirrored = FRONTS[cls.face]
        cls.tips = tuple(cls.tip_angles)
        cls.tip_ends = {name: _ENDS.get(name, _C) for name in (*cls.tips, *mirrored)}

    @property
    def c_limit(self) -> float:
        """The greatest valid `c`."""
        return np.inf

    @property
    def z_side(self) -> float:
        """The z of the free surface ahead of c, or the half-way point round a pipe."""
        return np.inf

    @property
    def center(self) -> float:
        """The x of the ellipse's centre, before any growth."""
        return 0.0

    def a_limit(self, center: Array) -> Real:
        """The greatest valid `a` of an ellipse whose centre has moved to this x."""
        return self.a_range[1]

    def a_range_at(self, aspect: float) -> tuple[float, float]:
        """`a_range` at one a / c, where the limit on c may come first."""
        self._require_aspects(np.array(aspect := finite_number("aspect", aspect)), "aspect")
        return self.a_range[0], min(self.a_range[1], aspect * self.c_limit)

    def ends(self, a: Array, c: Array | None = None) -> Ends:
        """The coordinates for rows of sizes. With no `c` they are those of a circle."""
        first = self.center - a if self.face == "whole" else np.zeros(a.shape)
        return first, self.center + a, a if c is None else c

    def ellipses(self, ends: Sequence[Any]) -> Ellipses:
        """The cracks by their centres and sizes."""
        first, last, c = ends
        if self.face == "whole":
            return Ellipses((first + last) / 2, (last - first) / 2, c)
        return Ellipses(first, last, c)

    def sizes_of(self, ends: Ends) -> dict[str, Array]:
        return {"a": self.ellipses(ends).a, "c": ends[_C]}

    def margins(self, ends: Sequence[Any]) -> dict[str, Array]:
        cracks, (least, most) = self.ellipses(ends), self.aspects
        a, c = cracks.a, cracks.c
        limits = {"ligament" if self.face == "whole" else "depth": self.a_limit(cracks.center) - a}
        if self.c_limit < np.inf:
            limits["width"] = self.c_limit - c
        return limits | {"a / c": np.minimum(a - least * c, most * c - a)}

    def room(self, ends: Sequence[Any]) -> Any:
        return reduce(np.minimum, self.margins(ends).values())

    def ligaments(self, ends: Ends) -> Array:
        back = self.a_range[1] + self.center if self.far_side is None else self.far_side
        side = self.c_limit if self.far_side is None else self.z_side
        ahead = ends[0], back - ends[1], side - ends[_C]
        return np.array([ahead[tip.end] for tip in self.front_tips])

    def coverage(self, stress: Stress, ends: Ends) -> Array:
        return room_within(stress, self.face, self.ellipses(ends))

    @cached_property
    def front_tips(self) -> tuple[Tip, ...]:
        _, tips, mirrored = FRONTS[self.face]
        return tuple(
            Tip(name, self.tip_ends[name], -1 if name == "near" else 1, angle)
            for name, angle in {**tips, **mirrored}.items()
        )

    def tips_for(self, *stresses: Stress | None) -> tuple[Tip, ...]:
        is_lopsided = any(stress.varies_in_z for stress in stresses if stress is not None)
        return self.front_tips if is_lopsided else self.front_tips[: len(self.tips)]

    def checked_cracks(self, a: Any = None, *, c: Any = None, suffix: str = "") -> Cracks:
        first, second = f"a{suffix}", f"c{suffix}"
        depths = self.checked_sizes(a, first)
        if c is None and (c := self.c) is None:
            raise SifcatError(
                f"{self.name} needs the crack's size along z as well: give {second}, "
                "here or to catalog.get"
            )
        lengths = checked_lengths(second, c, (0.0, self.c_limit), self, "c")
        if depths.shape != lengths.shape:
            depths, lengths = broadcast(advice=PAIRS, **{first: depths, second: lengths})
        self._require_aspects(depths / lengths, f"{first} / {second}")
        return Cracks(self.ends(depths.ravel(), lengths.ravel()), depths.shape)

    def checked_along(self, places: Any) -> Array:
        angles, (first, last) = finite_array("angle", places), self.angles
        if self.face == "whole":
            return np.where(np.abs(angles) <= last, angles, (angles - first) % 360 + first)
        if (outside := (angles < first - 1e-9) | (angles > last + 1e-9)).any():
            raise OutOfRange(
                f"angle = {angles[outside][0]:.10g} is out of range for {self.name}; allowed: "
                f"{first:g} to {last:g} degrees. K does not exist at a free surface, so "
                f"tip='surface' is {SURFACE_ANGLE:g}° from it"
            )
        return angles

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.c is not None:
            object.__setattr__(self, "c", finite_number("c", self.c))
            checked_lengths("c", self.c, (0.0, self.c_limit), self, "c")
            if self.a is not None:
                self.checked_cracks()

    def _place(self, tip: str | None, along: Any) -> tuple[int, Array]:
        if (tip is None) == (along is None):
            options = ", ".join(f"tip={name!r}" for name in self.tips)
            wanted = "K varies along the front of" if tip is None else "give only one place on"
            raise SifcatError(f"{wanted} {self.name}: give {options} or an angle in degrees")
        if tip is None:
            return _C, self.checked_along(along)
        if tip not in self.tips:
            raise unknown("tip", tip, self.tips)
        return self.tip_ends[tip], np.array(self.tip_angles[tip])

    def _require_aspects(self, aspects: Array, name: str) -> None:
        least, most = self.aspects
        for aspect in (aspects.min(), aspects.max()) if aspects.size else ():
            if not least * (1 - ROUNDING) <= aspect <= most * (1 + ROUNDING):
                raise OutOfRange(
                    f"{name} = {aspect:.10g} is out of range for {self}; "
                    f"allowed: {least:g} ≤ a / c ≤ {most:g}"
                )
