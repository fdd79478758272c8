"""A polynomial stress."""

import attrs
import numpy as np

from sifcat_core._arrays import Array, finite_array, finite_number
from sifcat_core._stress.base import Stress
from sifcat_core._weight.basis import sample_fractions
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import LonePatch, Patch
from sifcat_core.errors import SifcatError


@attrs.frozen(init=False)
class Polynomial(Stress):
    """Σ coefficients[n] ((x - origin) / scale)^n, the constant first."""

    coefficients: tuple[float, ...]
    scale: float
    origin: float

    def __init__(self, coefficients: object, scale: float = 1.0, *, origin: float = 0.0) -> None:
        if isinstance(coefficients, np.poly1d):  # It lists the highest power first.
            coefficients = coefficients.coeffs[::-1]
        series = finite_array("a Polynomial's coefficients", coefficients)
        if series.ndim != 1 or not series.size:
            raise SifcatError(
                f"a Polynomial needs a list of one or more coefficients, not {coefficients!r:.60}"
            )
        scale = finite_number("a Polynomial's scale", scale)
        if scale == 0:
            raise SifcatError("a Polynomial's scale must not be zero")
        origin = finite_number("a Polynomial's origin", origin)
        self.__attrs_init__(tuple(series.tolist()), scale, origin)

    def values_at(self, x: Array) -> Array:
        return self._horner((x - self.origin) / self.scale)

    def integrate(self, kernel: Kernel) -> Array:
        first, *others = map(self._integrate_patch, kernel.patches)
        return sum(others, first)

    def integrate_lone(self, patch: LonePatch) -> float:
        count = max(len(self.coefficients), 2)
        values = self.values_at(sample_fractions(count) * patch.span + patch.start)
        return patch.scale * float(values.dot(patch.basis.rule(count).dot(patch.features)))

    def _integrate_patch(self, patch: Patch) -> Array:
        # As many samples as coefficients determine the polynomial, so the rule is exact.
        count = max(len(self.coefficients), 2)
        fractions, rule = sample_fractions(count), patch.basis.rule(count)
        if (patch.start + patch.span != self.origin).any():
            variable = np.multiply.outer(fractions, patch.span / self.scale)
            variable += (patch.start - self.origin) / self.scale
            weights = rule @ patch.features
            return patch.scale * np.einsum("ij,ij->j", weights, self._horner(variable))
        # Where every patch ends at the origin, each power of x is one of the length times a moment.
        powers = np.vander(1 - fractions, len(self.coefficients), increasing=True)
        *lower, K = (powers * self.coefficients).T @ rule @ patch.features
        length = patch.span / -self.scale
        for moment in reversed(lower):
            K *= length
            K += moment
        return K * patch.scale

    def _horner(self, variable: Array) -> Array:
        values = np.full(variable.shape, self.coefficients[-1])
        for coefficient in self.coefficients[-2::-1]:
            values *= variable
            values += coefficient
        return values
