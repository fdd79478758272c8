"""A stretch of crack face on which the weight function is a polynomial, for many cracks at once."""

from typing import NamedTuple

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._weight.basis import Basis

# Below this width, relative to its distance from the start, differences over an interval cancel.
_NARROW = 1e-4
_GAUSS_POINTS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)
# Lets a point on the joint of two patches fall on one of them, whatever the rounding.
_OVERLAP = 1e-9


class LonePatch(NamedTuple):
    """The only patch of one crack, in plain floats, since tiny arrays are slow."""

    start: float
    span: float
    scale: float
    features: Array
    basis: Basis


@attrs.frozen(eq=False)
class Patch:
    """The stretch x = start + span t², 0 ≤ t ≤ 1, which adds ∫ stress(x) density(t) dt to K.

    The square takes the singularity out of a patch that starts at a tip. Crack i has the density
    `scale[i] * basis @ features[:, i]`. The product is left undone because most stresses need
    only a few integrals of it. In the methods, row i of an argument belongs to crack i.
    """

    start: Array
    span: Array
    scale: Array
    features: Array
    basis: Basis

    def __getitem__(self, cracks: slice | np.ndarray) -> "Patch":
        return Patch(
            self.start[cracks],
            self.span[cracks],
            self.scale[cracks],
            self.features[:, cracks],
            self.basis,
        )

    @property
    def total(self) -> Array:
        """The K of a unit stress on the whole patch, as a column."""
        return (self.basis.totals @ self.features * self.scale)[:, None]

    def density(self, t: Array) -> Array:
        """m |dx/dt|."""
        return self._series(self.basis.coefficients, t, self.basis.form.lead)

    def m(self, x: Array) -> tuple[Array, np.ndarray]:
        """The weight function, and which of the x lie on this patch."""
        fraction = self._fraction(x)
        on_patch = (fraction >= 0) & (fraction <= 1 + _OVERLAP)
        t = np.sqrt(np.where(on_patch, np.abs(fraction), 1.0))
        with np.errstate(divide="ignore"):
            m = self._series(self.basis.coefficients, t, self.basis.form.lead - 1)
        return m / (2 * np.abs(self.span[:, None])), on_patch

    def integral(self, x: Array, order: int = 1) -> Array:
        """The `order`-fold integral of m from the start up to x, or up to the nearer end."""
        factor = np.sign(self.span) * self.span ** (order - 1)
        return factor[:, None] * self._primitive(self._fraction(x), order)

    def mean_integrals(self, x: Array) -> Array:
        """The mean of `integral` between each two neighbouring x, which may coincide."""
        fraction = self._fraction(x)
        step = np.diff(fraction)
        whole = self.total
        beyond = np.diff(np.maximum(fraction, 1.0))
        narrow = np.abs(step) <= _NARROW * np.abs(fraction[:, 1:])
        columns = np.flatnonzero(narrow.any(axis=0))
        divisor = np.where(step == 0, 1.0, step) if columns.size else step
        beyond /= divisor
        means = np.diff(self._primitive(fraction, 2)) / divisor + whole * beyond
        if columns.size:
            left, right = fraction[:, columns].clip(0, 1), fraction[:, columns + 1].clip(0, 1)
            inside = sum(self._primitive(left + (right - left) * g, 1) for g in _GAUSS_POINTS) / 2
            sampled = inside + (whole - inside) * beyond[:, columns]
            means[:, columns] = np.where(narrow[:, columns], sampled, means[:, columns])
        means *= np.sign(self.span)[:, None]
        return means

    def _fraction(self, x: Array) -> Array:
        return (x - self.start[:, None]) / self.span[:, None]

    def _primitive(self, fraction: Array, order: int) -> Array:
        t = np.sqrt(fraction.clip(0.0, 1.0))
        values = self._series(self.basis.primitive(order), t, self.basis.form.lead + 2 * order - 1)
        # The whole patch is rounded one way only, so that a stress beyond it adds exactly 0.
        return np.where(fraction >= 1, self.total, values) if order == 1 else values

    def _series(self, matrix: Array, t: Array, exponent: int) -> Array:
        coefficients = (matrix @ self.features) * self.scale
        values = chebyshev.evaluate(coefficients[:, :, None], self.basis.form.argument(t))
        for _ in range(exponent):
            values *= t
        return values / t if exponent < 0 else values
