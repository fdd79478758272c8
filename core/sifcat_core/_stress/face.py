"""Stresses that vary along the surface as well as in depth."""

from abc import abstractmethod

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._stress.base import Stress, as_stress
from sifcat_core._stress.field import require_within
from sifcat_core._weight.kernel import Kernel
from sifcat_core.errors import SifcatError


class FaceStress(Stress):
    """A stress of x and z, for a crack with an elliptical front."""

    __slots__ = ()

    @abstractmethod
    def values_on(self, x: Array, z: Array) -> Array: ...

    @property
    def varies_in_z(self) -> bool:
        return True

    def values_at(self, x: Array) -> Array:
        raise SifcatError(f"this {type(self).__name__} varies in z, so its value needs x and z")

    def integrate(self, kernel: Kernel) -> Array:
        raise SifcatError(f"this {type(self).__name__} varies in z: it needs an elliptical front")

    def require_at(self, x: Array, z: Array) -> None:
        """Refuse points outside `domain` and `z_domain`."""
        if x.size:
            self.require_on(x.min(), x.max())
            require_within("z", self.z_domain, z.min(), z.max())


@attrs.frozen
class AlongZ(FaceStress):
    """Any stress of one coordinate as a profile in z, the same at every depth.

    With `mirrored` it is read at |z|, so that a profile from z = 0 serves both halves of a crack.
    """

    profile: Stress = attrs.field(converter=as_stress)
    mirrored: bool = False

    def __attrs_post_init__(self) -> None:
        if self.profile.varies_in_z or self.profile.point_forces:
            raise SifcatError("AlongZ takes a stress of one coordinate, with no PointForce")
        if self.mirrored:
            self.profile.require_even()
            require_within("z", self.profile.domain, 0.0, 0.0)

    @property
    def cases(self) -> int | None:
        return self.profile.cases

    @property
    def z_breaks(self) -> Array:
        breaks = self.profile.breaks
        if not self.mirrored:
            return breaks
        return np.concatenate([-breaks[breaks > 0][::-1], [0.0], breaks[breaks > 0]])

    @property
    def z_domain(self) -> tuple[float, float]:
        first, last = self.profile.domain
        return (-last if self.mirrored else first), last

    def values_on(self, x: Array, z: Array) -> Array:
        self.require_at(x, z)
        return self.profile.values_at(np.abs(z) if self.mirrored else z)


def outline(x: Array, z: Array) -> Array:
    """The `hull` of scattered points."""
    from scipy.spatial import ConvexHull, QhullError

    try:
        return ConvexHull(np.column_stack([x, z])).equations * [1, 1, -1]
    except (QhullError, ValueError):
        raise SifcatError(
            f"the stress's {len(x)} scattered points lie on one line, and so cover no area; "
            "give a profile in x as a Table, and one in z as AlongZ(Table(z, values))"
        ) from None
