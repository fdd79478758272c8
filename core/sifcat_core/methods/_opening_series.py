"""The weight function that follows from a series for the opening under unit uniform stress."""

from collections.abc import Callable, Sequence

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._weight.base import WeightFunction
from sifcat_core._weight.kernel import Ends
from sifcat_core._weight.patch import Patch
from sifcat_core.methods._curve import Curve, mean_while_growing, mouth_and_tip
from sifcat_core.methods._plausible import checked_patches

Breadth = Callable[[Array], Array]


@attrs.frozen
class OpeningSeries(WeightFunction):
    """m = (E' / K) ∂u/∂a, where one face opens by u = (L / E') Σ F_j w^(j - 1/2).

    L is the length of the face and w is r / L, or 1 - (x/a)² for a symmetric crack. Two F_j follow
    from the field at the tip and the energy balance. A mouth opening, together with zero
    curvature at the mouth, gives two more.
    """

    K: Curve
    mouth_opening: Curve | None = None
    symmetric: bool = False
    breadth: Breadth | None = None

    def patches(self, ends: Ends, tip: int) -> Sequence[Patch]:
        mouth, a = mouth_and_tip(ends, tip)
        F, G = self._coefficients(mouth, a)

        def N(t: Array, a: Array) -> Array:
            shapes, shifts = self._terms(t, mouth, a)
            rate = (G[:, None] * shapes + F[:, None] * shifts).sum(axis=0)
            return rate * (np.sqrt(2) if self.symmetric else 2) / F[0]

        return checked_patches(N, ends)

    @property
    def _powers(self) -> Array:
        return np.arange(0.5, 2 if self.mouth_opening is None else 4, dtype=float)

    def _coefficients(self, mouth: Array, a: Array) -> tuple[Array, Array]:
        """F_j and G_j = d(L F_j)/dL, a column per crack. Both meet the same conditions."""
        f, f_rate = np.divide(self.K.trend(mouth, a, power=0.5), np.sqrt(np.pi))
        t, weights = chebyshev.quadrature(33)
        areas, shift_areas = 2 * weights @ self._terms(t[:, None], mouth, a)
        work = mean_while_growing(lambda size: self.K(size) ** 2 * self._spread(size, a), mouth, a)

        powers, near_tip = self._powers, 2 if self.symmetric else np.sqrt(8)
        rows = [powers == 0.5, areas.T]
        values, rates = [near_tip * f, work / (a - mouth)], [near_tip * f_rate]
        if self.mouth_opening is not None:
            opening, opening_rate = self.mouth_opening.trend(mouth, a, power=1)
            rows += [np.ones(4), powers * (powers - 1)]
            values += [opening / 2, np.zeros(a.shape)]
            rates += [opening_rate / 2, np.zeros(a.shape)]
        inverse = np.linalg.inv(np.stack(np.broadcast_arrays(*rows), axis=1))
        F = np.einsum("nij,jn->in", inverse, values)
        # The energy balance, differentiated, says that K is recovered. Imposing that in place of a
        # numerical derivative makes it hold however rough the reference is.
        rates.insert(1, np.pi * f * f - (F * shift_areas).sum(axis=0))
        return F, np.einsum("nij,jn->in", inverse, rates)

    def _terms(self, t: Array, mouth: Array, a: Array) -> Array:
        """Each w^(j - 1/2), and L times its derivative by a, both times t and the spread."""
        s, powers = t * t, self._powers[:, None, None]
        w_over_s, w_rate = (2 - s, 2 * (1 - s) ** 2) if self.symmetric else (1, 1 - s)
        common = t ** (2 * powers - 1) * w_over_s ** (powers - 1)
        common = common * self._spread(a - s * (a - mouth), a)
        return np.array([common * s * w_over_s, common * powers * w_rate])

    def _spread(self, x: Array, a: Array) -> Array:
        """The length of a front at x over that at the tip."""
        return np.ones(x.shape) if self.breadth is None else self.breadth(x) / self.breadth(a)
