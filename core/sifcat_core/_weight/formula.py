"""Weight functions in closed form, turned into patches so that they integrate exactly."""

from collections.abc import Callable, Sequence

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array, Real
from sifcat_core._weight.base import WeightFunction
from sifcat_core._weight.basis import Form, plain_basis
from sifcat_core._weight.kernel import Ends
from sifcat_core._weight.patch import Patch
from sifcat_core.errors import SifcatError

_SINGULAR, _BOUNDED = Form(terms=28), Form(terms=28, lead=1)
_TOLERANCE = 1e-10
_MOST_PATCHES = 200

Pointwise = Callable[[Sequence[Array]], Array]
"""m as a function of the gaps `x - end`, one per end, which unlike x stay exact near an end."""


@attrs.frozen
class Formula(WeightFunction):
    """m = sqrt(2 / (π r)) N(t, a) for a crack whose one tip is at x = a.

    r is the distance to the tip and t² is r over the length of the face, so that N(0, a) = 1.
    N is called with a column of t and a row of a.
    """

    N: Callable[[Array, Array], Real]

    def patches(self, ends: Ends, tip: int) -> Sequence[Patch]:
        mouth, a = ends

        def m(gaps: Sequence[Array]) -> Array:
            r = -gaps[1]
            return np.sqrt(2 / (np.pi * r)) * self.N(np.sqrt(r / (a - mouth)), a)

        return _fit(m, ends, tip, anchor=1, span=mouth - a)


def expand(m: Pointwise, ends: Ends, tip: int) -> list[Patch]:
    """Patches for a weight function on any number of intervals, good to about 1e-10.

    `m` gets gaps of shape (points, cracks). The points of one call all lie on one interval.
    """
    patches = []
    for anchor, end in enumerate(ends):
        other_end = ends[anchor ^ 1]
        patches += _fit(m, ends, tip, anchor, span=(other_end - end) / 2)
    return patches


def _fit(m: Pointwise, ends: Ends, tip: int, anchor: int, span: Array) -> list[Patch]:
    """Cover `span` from one end, halving a patch until a short series resolves it."""
    patches: list[Patch] = []
    pending = [(0.0, 1.0)]
    # The K of a unit stress, roughly: the size against which an error is small.
    magnitude = np.sqrt(np.abs(ends[tip] - ends[tip ^ 1]))
    while pending:
        low, high = pending.pop()
        form = _SINGULAR if anchor == tip and low == 0 else _BOUNDED
        t = form.nodes[:, None]
        offset = span * (low + (high - low) * t * t)
        values = m([ends[anchor] - end + offset for end in ends])
        if not np.isfinite(values).all():
            raise SifcatError("the weight function is NaN or infinite inside the crack")
        width = span * (high - low)
        series = chebyshev.from_roots(form.terms) @ (values * t ** (1 - form.lead))
        scale = 2 * np.abs(width)
        magnitude = np.maximum(magnitude, scale * np.abs(series[0]))
        if (scale * np.abs(series[-3:]).sum(axis=0) <= _TOLERANCE * magnitude).all():
            start = ends[anchor] + span * low
            patches.append(Patch(start, width, scale, series, plain_basis(form)))
        elif len(patches) + len(pending) < _MOST_PATCHES:
            middle = low + (high - low) / (4 if low == 0 else 2)
            pending += [(middle, high), (low, middle)]
        else:
            raise SifcatError("the weight function is too rough along the crack to integrate")
    return patches
