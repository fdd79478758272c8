"""The weight function of a point on a front for stresses of x alone: a Kernel, as on a plane crack.

It is singular where x is that of the point, so a patch starts from there to each side.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._front import singular
from sifcat_core._front.faces import LINE_TERMS, UnitFace
from sifcat_core._front.places import LINE, Places
from sifcat_core._stress import Stress
from sifcat_core._weight.basis import Basis, Form
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import Patch

# The remainder is a polynomial in x, and so of twice the degree in a patch's variable.
_FORM = Form(2 * LINE_TERMS)
_BASIS = Basis(_FORM, chebyshev.from_roots(_FORM.terms))
# A side of the face that is shorter than this, in units of a, adds nothing.
_EMPTY = 1e-12
_GAUSS_POINTS = 20
# In a sweep, the singular part of a polynomial is interpolated over a / c from this many values.
_ASPECTS = 28


def on_kernels(places: Places, use: Callable[[Kernel, np.ndarray], Array]) -> Array:
    """Results (..., angles, cracks) of a function of a kernel and of the cracks that it is on."""
    face, angle, aspect = places.face, places.angle.ravel(), places.aspect.ravel()
    crack = np.arange(len(angle)) % len(places.cracks)
    center, a = places.cracks.center[crack], places.cracks.a[crack]
    remainders = places.remainders(LINE).reshape(len(angle), -1) / (1 - face.low)
    spans, t = singular.spans(face, angle), _FORM.nodes[:, None]

    def patch(side: int, these: np.ndarray) -> Patch:
        span, sine = spans[side, these], np.sin(angle[these])
        offset = span * t * t
        m = singular.line_weight(face, aspect[these], angle[these], offset)
        m += np.einsum("ncj,cj->nc", face.line_polynomials(sine + offset), remainders[these])
        start, scale = center[these] + a[these] * sine, 2 * np.abs(span) * np.sqrt(a[these])
        return Patch(start, a[these] * span, scale, m * t, _BASIS)

    results, sides = None, np.abs(spans) > _EMPTY
    for kind in ([0], [1], [0, 1]):
        these = np.flatnonzero((sides[0] == (0 in kind)) & (sides[1] == (1 in kind)))
        if these.size:
            ends = center[these] + face.low * a[these], center[these] + a[these]
            found = use(Kernel(ends, [patch(side, these) for side in kind]), crack[these])
            results = np.empty((*found.shape[:-1], len(angle))) if results is None else results
            results[..., these] = found
    assert results is not None
    return results.reshape(*results.shape[:-1], *places.aspect.shape)


def integrate_polynomial(stress: Stress, terms: int, places: Places) -> Array:
    """K with no kernel, from the K of as many of Legendre's polynomials. For a column of angles."""
    face, cracks = places.face, places.cracks
    K = places.remainders(slice(LINE.start, LINE.start + terms)).swapaxes(1, 2)
    K += _singular_moments(face, places.aspect, np.radians(places.degrees), terms)
    s, to_series = _projection(face, terms)
    series = to_series @ stress.values_at(cracks.center + s[:, None] * cracks.a)
    return np.einsum("ajc,jc->ac", K, series) * np.sqrt(cracks.a)


def _singular_moments(face: UnitFace, aspect: Array, angle: Array, terms: int) -> Array:
    """The singular part of the K of Legendre's polynomials: (angles, terms, cracks)."""
    if aspect.shape[1] > 2 * _ASPECTS:
        logs = np.log(aspect)
        low, high = logs.min(axis=1, keepdims=True), logs.max(axis=1, keepdims=True)
        middle, half = (low + high) / 2, (high - low) / 2 + 1e-9
        nodes = np.exp(middle + half * chebyshev.roots(_ASPECTS))
        series = _singular_moments(face, nodes, angle, terms) @ chebyshev.from_roots(_ASPECTS).T
        products = chebyshev.products((logs - middle) / half, _ASPECTS).swapaxes(0, 1)
        return series @ chebyshev.to_products(_ASPECTS).T @ products
    t, dt = singular.gauss(_GAUSS_POINTS)
    span = singular.spans(face, angle[:, 0], least=_EMPTY).T[..., None]
    offset, ds = (v.reshape(len(angle), -1) for v in (span * t * t, 2 * np.abs(span) * t * dt))
    tests = face.line_polynomials(np.sin(angle) + offset, terms) * ds[..., None]
    m = singular.line_weight(face, aspect[:, None], angle[..., None], offset[..., None])
    return tests.swapaxes(1, 2) @ m


@cache
def _projection(face: UnitFace, terms: int) -> tuple[Array, Array]:
    """Points s, and the matrix from a polynomial's values there to its Legendre series."""
    points, weights = singular.gauss(terms)
    s = face.low + (1 - face.low) * points
    return s, face.line_polynomials(s, terms).T * weights
