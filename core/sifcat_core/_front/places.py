"""Points on the fronts of a batch of cracks, and what a data file holds for them."""

from collections.abc import Sequence
from functools import lru_cache, reduce

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array, Real
from sifcat_core._data.fit import Fit
from sifcat_core._front import singular
from sifcat_core._front.ellipses import Ellipses
from sifcat_core._front.faces import LINE_TERMS, UnitFace

LINE, FIELD = slice(1, 1 + LINE_TERMS), slice(1 + LINE_TERMS, None)
"""The outputs at an angle are the log of K₀ over its shape, and then these remainders over K₀."""

_FEW_ANGLES = 4


@attrs.frozen(eq=False)
class Places:
    """Angles on cracks. What belongs to a place has the shape (angles, cracks).

    `degrees` is a column of angles that serve every crack, or a row of one for each.
    """

    fit: Fit
    face: UnitFace
    cracks: Ellipses
    ratios: Sequence[Real]
    degrees: Array
    """From -90 to 90."""
    is_mirrored: np.ndarray
    """Whether the place asked for is this one's image in z = 0."""
    aspect: Array
    """a / c as it is at each place, where z is an arc."""

    @property
    def angle(self) -> Array:
        """In radians, for each place."""
        return np.broadcast_to(np.radians(self.degrees), self.aspect.shape)

    def remainders(self, outputs: slice) -> Array:
        """K over sqrt(a), less its singular part, of some polynomials: (angles, terms, cracks)."""
        constants = tuple(None if isinstance(r, np.ndarray) else r for r in self.ratios)
        pairs = zip(self.fit.axes, self.ratios, strict=True)
        units = [axis.to_unit(ratio) for axis, ratio in pairs if isinstance(ratio, np.ndarray)]
        wanted = outputs.start, outputs.stop
        if self.degrees.shape[1] == 1 and len(self.degrees) <= _FEW_ANGLES and outputs != FIELD:
            at_angles = _series_at(self.fit, constants, wanted, self.face, *self.degrees[:, 0])
            values = _evaluate(at_angles, units).reshape(len(self.degrees), -1, len(self.cracks))
        else:
            modes = _modes(self.fit, wanted)
            stored = np.tensordot(_evaluate(_series(self.fit, constants), units), modes, (0, 0))
            values = np.moveaxis(self.face.interpolation(self.degrees.T) @ stored, 0, -1)
        shape = singular.front_shape(self.cracks.a / self.cracks.c, np.radians(self.degrees))
        return values[:, 1:] * (shape * np.exp(values[:, 0]))[:, None]


@lru_cache(maxsize=64)
def _series(fit: Fit, constants: tuple[float | None, ...]) -> Array:
    """The modes' amplitudes, in `chebyshev.products` of the ratios that differ between cracks."""
    series = fit.coefficients
    for axis, value in zip(fit.axes, constants, strict=True):
        if value is None:
            series = np.tensordot(series, chebyshev.to_products(axis.nodes), (0, 1))
        else:
            at_value = chebyshev.polynomials(axis.to_unit(value), axis.nodes)
            series = np.tensordot(series, at_value, (0, 0))
    return np.ascontiguousarray(np.moveaxis(series, 0, -1))


@lru_cache(maxsize=64)
def _modes(fit: Fit, wanted: tuple[int, int | None]) -> Array:
    """The modes of the first output and of some others."""
    assert fit.modes is not None
    return np.concatenate([fit.modes[..., :1], fit.modes[..., slice(*wanted)]], axis=-1)


@lru_cache(maxsize=64)
def _series_at(
    fit: Fit,
    constants: tuple[float | None, ...],
    wanted: tuple[int, int | None],
    face: UnitFace,
    *degrees: float,
) -> Array:
    """The series of the outputs themselves. At a few angles they are fewer than the modes."""
    modes = face.interpolation(np.array(degrees)) @ _modes(fit, wanted)
    return _series(fit, constants) @ modes.reshape(len(modes), -1)


def _evaluate(series: Array, units: Sequence[Array]) -> Array:
    """A series in a row for each of its first axes: (outputs, cracks)."""
    *first, last = map(chebyshev.products, units, series.shape)
    if not first:
        return series.T @ last
    products = reduce(lambda left, right: (left[:, None] * right).reshape(-1, last.shape[1]), first)
    partial = series.reshape(len(products), -1).T @ products
    return np.einsum("ijc,ic->jc", partial.reshape(len(last), -1, last.shape[1]), last)
