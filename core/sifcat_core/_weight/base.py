"""The WeightFunction interface."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from sifcat_core._weight.kernel import Ends, Kernel
from sifcat_core._weight.patch import LonePatch, Patch


@attrs.frozen(kw_only=True)
class Reference:
    """A K for unit uniform stress that does not come from the weight function it checks."""

    dimensions: Mapping[str, Any]
    a: float
    K: float
    tip: str | None = None
    c: float | None = None
    angle: float | None = None
    """On an elliptical front, in place of `tip`."""


class WeightFunction(ABC):
    """m(x) for any crack in one body, such that K = ∫ stress(x) m(x) dx.

    `Formula` and `Tabulated` cover cracks with one tip; `expand` helps to write any other.
    """

    __slots__ = ()

    @abstractmethod
    def patches(self, ends: Ends, tip: int) -> Sequence[Patch]:
        """Patches that cover the faces of these cracks once, for the tip at `ends[tip]`."""

    def kernel(self, ends: Ends, tip: int) -> Kernel:
        """The weight function of the tip at `ends[tip]`, laid on these cracks."""
        return Kernel(ends, self.patches(ends, tip))

    def lone_patch(self, mouth: float, tip: float) -> LonePatch | None:
        """A quicker `patches` for one crack with one tip, where there is such a way."""
        return None

    def references(self) -> Sequence[Reference]:
        """The solver's own K at points off the grid, where there was a solver."""
        return ()

    @property
    def measured_error(self) -> float | None:
        """The worst relative error of K found against fresh solves, where there was a solver."""
        return None
