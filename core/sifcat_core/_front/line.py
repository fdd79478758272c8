"""The weight function of a point on a front for stresses of x alone: a Kernel, as on a plane crack.

It is singular where x is that of the point, so a patch starts from there to each side.
"""

from collections.abc import Callable

import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._front import singular
from sifcat_core._front.faces import LINE_TERMS
from sifcat_core._front.places import LINE, Places
from sifcat_core._weight.basis import Basis, Form
from sifcat_core._weight.kernel import Kernel
from sifcat_core._weight.patch import Patch

# The remainder is a polynomial in x, and so of twice the degree in a patch's variable.
_FORM = Form(2 * LINE_TERMS)
_BASIS = Basis(_FORM, chebyshev.from_roots(_FORM.terms))
# A side of the face that is shorter than this, in units of a, adds nothing.
_EMPTY = 1e-12


def on_kernels(places: Places, use: Callable[[Kernel, np.ndarray], Array]) -> Array:
    """Results (..., angles, cracks) of a function of a kernel and of the cracks that it is on."""
    face, angle, aspect = places.face, places.angle.ravel(), places.aspect.ravel()
    crack = np.arange(len(angle)) % len(places.cracks)
    center, a = places.cracks.center[crack], places.cracks.a[crack]
    remainders = places.remainders(LINE).swapaxes(0, 1).reshape(-1, len(angle)) / (1 - face.low)
    spans, t = singular.spans(face, angle), _FORM.nodes[:, None]

    def patch(side: int, these: np.ndarray) -> Patch:
        span, sine = spans[side, these], np.sin(angle[these])
        offset = span * t * t
        m = singular.line_weight(face, aspect[these], angle[these], offset)
        m += np.einsum("ncj,jc->nc", face.line_polynomials(sine + offset), remainders[:, these])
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
