"""Stresses added, subtracted and scaled."""

from collections.abc import Sequence

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._stress.base import Stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch
from sifcat_core.errors import SifcatError


@attrs.frozen
class Sum(Stress):
    """Σ factor * stress. Each term is integrated in its own way, so exact terms stay exact."""

    terms: tuple[tuple[float, Stress], ...]

    @classmethod
    def of(cls, *terms: tuple[float, Stress]) -> "Sum":
        """The sum of (factor, stress) pairs, with inner sums opened."""
        flat: list[tuple[float, Stress]] = []
        for factor, stress in terms:
            inner = stress.terms if isinstance(stress, Sum) else [(1.0, stress)]
            flat += [(factor * inner_factor, term) for inner_factor, term in inner]
        counts = {term.cases for _, term in flat if term.cases is not None}
        if len(counts) > 1:
            raise SifcatError(f"cannot add Tables with {sorted(counts)} load cases")
        return cls(tuple(flat))

    @property
    def cases(self) -> int | None:
        return next((term.cases for _, term in self.terms if term.cases is not None), None)

    @property
    def breaks(self) -> Array:
        return np.unique(np.concatenate([term.breaks for _, term in self.terms]))

    @property
    def point_forces(self) -> Sequence[tuple[float, float]]:
        return [(k * force, x) for k, term in self.terms for force, x in term.point_forces]

    @property
    def domain(self) -> tuple[float, float]:
        firsts, lasts = zip(*(term.domain for _, term in self.terms), strict=True)
        return max(firsts), min(lasts)

    def values_at(self, x: Array) -> Array:
        return sum((k * term.values_at(x) for k, term in self.terms), np.zeros(x.shape))

    def integrate(self, kernel: Kernel) -> Array:
        return sum((k * term.integrate(kernel) for k, term in self.terms), np.zeros(len(kernel)))

    def integrate_lone(self, patch: LonePatch) -> float | None:
        total = 0.0
        for factor, term in self.terms:
            if (K := term.integrate_lone(patch)) is None:
                return None
            total += factor * K
        return total

    def require_even(self) -> None:
        for _, term in self.terms:
            term.require_even()
