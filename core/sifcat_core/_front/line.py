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
_NODES, _BASIS = _FORM.nodes, Basis(_FORM, chebyshev.from_roots(_FORM.terms))
# A side of the face that is shorter than this, in units of a, adds nothing.
_EMPTY = 1e-12


def on_kernels(places: Places, use: Callable[[Kernel, np.ndarray], Array]) -> Array:
    """Results (..., angles, cracks) of a linear function of a kernel and of each row's crack.

    Each side of a place is a row of its own, so that one pass serves both.
    """
    face, angle = places.face, places.angle.ravel()
    spans = singular.spans(face, angle).T
    place, side = np.nonzero(np.abs(spans) > _EMPTY)
    crack, span, angle = place % len(places.cracks), spans[place, side], angle[place]
    center, a, sine = places.cracks.center[crack], places.cracks.a[crack], np.sin(angle)

    t = _NODES[:, None]
    offset = span * t * t
    remainders = places.remainders(LINE).swapaxes(0, 1).reshape(-1, len(spans))[:, place]
    m = singular.line_weight(face, places.aspect.ravel()[place], angle, offset)
    m += np.einsum("ncj,jc->nc", face.line_polynomials(sine + offset), remainders / (1 - face.low))
    patch = Patch(center + a * sine, a * span, 2 * np.abs(span) * np.sqrt(a), m * t, _BASIS)
    sides = use(Kernel((center + face.low * a, center + a), [patch]), crack)
    results = np.add.reduceat(sides, np.searchsorted(place, np.arange(len(spans))), axis=-1)
    return results.reshape(*results.shape[:-1], *places.aspect.shape)
