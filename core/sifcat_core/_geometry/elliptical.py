"""The base class of a crack with an elliptical front."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, broadcast
from sifcat_core._front.base import FrontWeight
from sifcat_core._front.coverage import require_covered
from sifcat_core._front.ellipses import Ellipses
from sifcat_core._front.peak import greatest_K
from sifcat_core._geometry.cracks import PAIRS, Peak, Tip
from sifcat_core._geometry.elliptical_range import EllipticalRange
from sifcat_core._stress import Stress, Table
from sifcat_core._stress.integrator import Integrator
from sifcat_core._weight.kernel import Ends, Kernel
from sifcat_core.errors import SifcatError


@attrs.frozen(kw_only=True, slots=False)
class EllipticalCrack(EllipticalRange):
    """A crack whose front is x = center + a sin(angle), z = c cos(angle), with angles in degrees.

    Besides what any Geometry declares, a subclass sets `aspects` and, unless it is a surface
    crack, `face`; it may limit c with `c_limit`. Its `unit` holds a and c, and its `sketch` takes
    both. `K`, `weight` and `influence` take `c`, and either `tip` or `angle`.
    """

    @abstractmethod
    def weight_function(self) -> FrontWeight:
        """The geometry's own weight function."""

    def K(  # type: ignore[override]
        self,
        stress: object,
        a: Any = None,
        c: Any = None,
        *,
        tip: str | None = None,
        angle: Any = None,
        integrator: str | Integrator | None = None,
    ) -> Any:
        """The stress intensity factor at a `tip`, or at an `angle`. a, c and angle broadcast.

        `stress` is the normal stress on the crack plane of the uncracked body, of x or of x and z.
        Load cases add a first axis.
        """
        if integrator is not None:
            raise SifcatError(f"{self.name} has an elliptical front, and takes no integrator")
        stress, (_, angles) = self.checked_stress(stress), self._place(tip, angle)
        ends, shape = self.checked_cracks(a, c=c)
        cracks = self._covered(stress, ends)
        if angles.ndim == 0:
            K = self._front_weight.K(stress, cracks, angles.reshape(1)) if len(cracks) else None
        else:
            each = np.arange(len(cracks)).reshape(shape), np.arange(angles.size)
            crack, place = broadcast(
                advice=PAIRS, **{"a and c": each[0], "angle": each[1].reshape(angles.shape)}
            )
            K, shape = self._K_of_pairs(stress, cracks, angles.ravel(), crack, place), crack.shape
        K = np.empty((*stress.case_shape, *shape)) if K is None else K
        return K.reshape(*stress.case_shape, *shape) if stress.case_shape or shape else K.item()

    def peak(self, stress: object, a: Any = None, c: Any = None) -> Peak:
        """The greatest K along the front, and its angle. Each has the shape of `K`'s result."""
        stress, (ends, shape) = self.checked_stress(stress), self.checked_cracks(a, c=c)
        shape = (*stress.case_shape, *shape)
        rows = self.peak_at(stress, ends)
        return Peak(*(row.reshape(shape) if shape else row.item() for row in rows))

    def kernel(self, ends: Ends, tip: int) -> Kernel:
        raise SifcatError(f"{self.name} has an elliptical front; this needs a straight one")

    def K_at(
        self,
        stress: Stress,
        ends: Ends,
        tip: int,
        integrator: Integrator | None = None,
        *,
        along: Array | None = None,
    ) -> Array:
        return self._front_weight.K(stress, self._covered(stress, ends), self._angle(tip, along))

    def K_of_tips(self, stress: Stress, ends: Ends, tips: Sequence[Tip] | None = None) -> Array:
        angles = np.array([tip.along for tip in (self.front_tips if tips is None else tips)], float)
        K = self._front_weight.K_along(stress, self._covered(stress, ends), angles)
        return K.swapaxes(0, -2)

    def peak_at(self, stress: Stress, ends: Ends) -> Peak:
        return Peak(*greatest_K(self._front_weight, self.face, stress, self._covered(stress, ends)))

    def weight_at(self, x: Array, ends: Ends, tip: int, *, along: Array | None = None) -> Array:
        cracks = self.ellipses([np.broadcast_to(end, x.shape) for end in ends])
        return self._front_weight.weight(x, cracks, self._angle(tip, along))

    def influence_at(self, x: Array, ends: Ends, tip: int, *, along: Array | None = None) -> Array:
        cracks = self._covered(Table(x, x), ends)
        return self._front_weight.influence(x, cracks, self._angle(tip, along))

    def _K_of_pairs(
        self, stress: Stress, cracks: Ellipses, angles: Array, crack: Any, place: Any
    ) -> Array | None:
        """K for these indices into the cracks and the angles, or None if there are none."""
        if not crack.size:
            return None
        if crack.size == len(cracks) * len(angles):  # Each crack is then integrated only once.
            return self._front_weight.K_along(stress, cracks, angles)[..., place, crack]
        return self._front_weight.K(stress, cracks[crack.ravel()], angles[place.ravel()])

    def _angle(self, tip: int, along: Array | None) -> Array:
        if along is not None:
            return along
        return np.array([place.along for place in self.front_tips if place.end == tip][:1])

    def _covered(self, stress: Stress, ends: Ends) -> Ellipses:
        require_covered(stress, self.face, cracks := self.ellipses(ends))
        return cracks

    @cached_property
    def _front_weight(self) -> FrontWeight:
        return self.weight_function()
