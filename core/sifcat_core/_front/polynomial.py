"""K of a polynomial of x with no kernel, from the K of as many of Legendre's polynomials."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._data.axis import Axis
from sifcat_core._front import singular
from sifcat_core._front.faces import UnitFace
from sifcat_core._front.places import LINE, Places
from sifcat_core._stress import Polynomial, Stress
from sifcat_core._stress.base import Sum

Terms = Sequence[tuple[float, Polynomial]]

_MOST_TERMS = 8
_GAUSS_POINTS = 24
# The singular part at an angle depends on a / c alone, and is a series in it to about 1e-7.
_ASPECT = Axis("a / c", 1 / 100, 10.0, 32, below=0.0)


def split(stress: Stress) -> tuple[Terms, Stress | None]:
    """The polynomials of low degree in a stress of x, with their factors, and the rest if any."""
    low, rest = [], []
    for factor, term in stress.terms if isinstance(stress, Sum) else [(1.0, stress)]:
        if isinstance(term, Polynomial) and len(term.coefficients) <= _MOST_TERMS:
            low.append((factor, term))
        else:
            rest.append((factor, term))
    return low, (Sum(tuple(rest)) if rest else None) if low else stress


def integrate(terms: Terms, places: Places) -> Array:
    """K (angles, cracks), for a column of angles."""
    face, cracks = places.face, places.cracks
    count = max(len(term.coefficients) for _, term in terms)
    K = places.remainders(slice(LINE.start, LINE.start + count))
    # Unless z is an arc, a / c is the same at every angle.
    aspect = places.aspect if places.aspect.strides[0] else places.aspect[:1]
    products = chebyshev.products(_ASPECT.to_unit(aspect), _ASPECT.nodes).swapaxes(0, 1)
    K += _singular_series(face, count, *places.degrees[:, 0]) @ products
    s, to_series = _projection(face, count)
    x = cracks.center + s[:, None] * cracks.a
    series = sum((factor * to_series) @ term.values_at(x) for factor, term in terms)
    return np.einsum("ajc,jc->ac", K, series) * np.sqrt(cracks.a)


@lru_cache(maxsize=64)
def _singular_series(face: UnitFace, count: int, *degrees: float) -> Array:
    """The singular part of the K of Legendre's polynomials: (angles, count, terms in a / c)."""
    angle, (t, dt) = np.radians(degrees)[:, None], singular.gauss(_GAUSS_POINTS)
    span = singular.spans(face, angle[:, 0], least=1e-14).T[..., None]
    offset, ds = (v.reshape(len(angle), -1) for v in (span * t * t, 2 * np.abs(span) * t * dt))
    tests = face.line_polynomials(np.sin(angle) + offset, count) * ds[..., None]
    aspect = np.array([_ASPECT.from_unit(unit) for unit in chebyshev.roots(_ASPECT.nodes)])
    m = singular.line_weight(face, aspect, angle[..., None], offset[..., None])
    to_series = chebyshev.to_products(_ASPECT.nodes) @ chebyshev.from_roots(_ASPECT.nodes)
    return tests.swapaxes(1, 2) @ m @ to_series.T


@cache
def _projection(face: UnitFace, count: int) -> tuple[Array, Array]:
    """Points s, and the matrix from a polynomial's values there to its Legendre series."""
    points, weights = singular.gauss(count)
    s = face.low + (1 - face.low) * points
    return s, face.line_polynomials(s, count).T * weights
