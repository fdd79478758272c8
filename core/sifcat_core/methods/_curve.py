"""A function of the crack size: its values, its slope and its mean.

Slope and mean look only at shorter cracks, so a formula is never asked about a size beyond the
one whose K is wanted.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import attrs
import numpy as np

from sifcat_core._arrays import Array, call_on_row, real_array
from sifcat_core._weight.kernel import Ends
from sifcat_core.errors import SifcatError

OfSize: TypeAlias = Callable[[Any], Any]
"""A user's function of a, array-aware or not."""

# Differences take the first of these relative steps over which the curve is nearly straight.
_STEPS = 10.0 ** -np.arange(5, 14)
_STRAIGHT = 1e-6

# Gauss's rule, crowded towards the full size, where a closing ligament makes K steep.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
_SHARES = 1 - ((1 - _NODES) / 2) ** 3
_SHARE_WEIGHTS = 1.5 * ((1 - _NODES) / 2) ** 2 * _WEIGHTS


@attrs.frozen
class Curve:
    """A user's function of a, with the name that errors give it."""

    name: str
    function: OfSize = attrs.field()
    positive: bool = True

    @function.validator
    def _require_callable(self, _: object, function: object) -> None:
        if not callable(function):
            raise SifcatError(f"{self.name} must be a function of a, not {function!r:.60}")

    def __call__(self, a: Array) -> Array:
        """Its values at sizes of any shape."""
        row = a.ravel()
        values = real_array(self.name, call_on_row(self.function, row, final=(SifcatError,)))
        if values.shape != row.shape:
            raise SifcatError(f"{self.name} must be one number for each a, not {values.shape[1:]}")
        valid = np.isfinite(values) & ((values > 0) | (not self.positive))
        if not valid.all():
            at = np.argmin(valid)
            raise SifcatError(
                f"{self.name} must be {'positive and ' * self.positive}finite, "
                f"but is {values[at]:g} at a = {row[at]:.6g}"
            )
        return values.reshape(a.shape)

    def trend(self, mouth: Array, a: Array, power: float) -> tuple[Array, Array]:
        """f = curve / L^power and d(L f)/dL, where L is the length of the face."""
        f = self(a) / (a - mouth) ** power
        slope = np.empty(a.shape)
        left = np.arange(len(a))
        for step in _STEPS:
            sizes = a[left] - np.outer([step, 2 * step], (a - mouth)[left])
            near, far = self(sizes) / (sizes - mouth[left]) ** power
            slope[left] = (3 * f[left] - 4 * near + far) / (2 * step)
            left = left[np.abs(f[left] - 2 * near + far) > _STRAIGHT * f[left]]
            if not left.size:
                return f, f + slope
        raise SifcatError(f"{self.name} must be smooth, but has no slope at a = {a[left[0]]:.6g}")


def mean_while_growing(function: Callable[[Array], Array], mouth: Array, a: Array) -> Array:
    """The mean of a function of the size as each crack grows from its mouth to `a`.

    The function gets sizes of shape (points, cracks).
    """
    return _SHARE_WEIGHTS @ function(mouth + np.outer(_SHARES, a - mouth))


def mouth_and_tip(ends: Ends, tip: int) -> tuple[Array, Array]:
    """The two ends of a face, refusing any other kind of crack."""
    if len(ends) != 2 or tip != 1:
        raise SifcatError("this weight function is for a crack with one tip, at its greatest x")
    return ends[0], ends[1]
