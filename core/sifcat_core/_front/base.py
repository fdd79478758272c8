"""The FrontWeight interface."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._front.ellipses import Ellipses
from sifcat_core._stress import Stress
from sifcat_core._weight.base import Reference


class FrontWeight(ABC):
    """K at any angle of any elliptical crack in one body.

    Angles are in degrees: a row with one for each crack, or with one for them all. The geometry
    has checked them and the sizes, and that the stress covers the cracks.
    """

    __slots__ = ()

    @abstractmethod
    def K(self, stress: Stress, cracks: Ellipses, angle: Array) -> Array:
        """K of each crack, with a row per load case if there are several."""

    @abstractmethod
    def weight(self, x: Array, cracks: Ellipses, angle: Array) -> Array:
        """For each crack, the K of a unit force per length along the line of its entry of x."""

    @abstractmethod
    def influence(self, x: Array, cracks: Ellipses, angle: Array) -> Array:
        """A row per crack of the K per unit stress at each x, the stress being linear between."""

    def K_along(self, stress: Stress, cracks: Ellipses, angles: Array) -> Array:
        """K at every angle of every crack, of shape (*cases, angles, cracks)."""
        each = np.tile(np.arange(len(cracks)), len(angles))
        K = self.K(stress, cracks[each], np.repeat(angles, len(cracks)))
        return K.reshape(*stress.case_shape, len(angles), len(cracks))

    def references(self) -> Sequence[Reference]:
        """The solver's own K at points off the grid, where there was a solver."""
        return ()

    @property
    def measured_error(self) -> float | None:
        """The worst relative error of K found against fresh solves, where there was a solver."""
        return None
