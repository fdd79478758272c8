"""Whether a stress has detail that is too fine for the data of an elliptical crack."""

import math
import warnings
from functools import cache

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._front.ellipses import Ellipses
from sifcat_core._front.faces import UnitFace
from sifcat_core._stress import Stress
from sifcat_core.errors import AccuracyWarning

ALLOWED = 0.005
"""The likely error, as a share of the K of the absolute stress, beyond which there is a warning."""

_BINS = 256
_LAST_TERMS = 4
# The error of K for each unit of the last terms of a stress's series, measured on direct solves.
_ERROR_PER_TERM = 0.02


def line_error(stress: Stress, face: UnitFace, cracks: Ellipses) -> float:
    """The likely error for a stress of x, judged on the least, middle and greatest crack."""
    order = np.argsort(cracks.a)
    return max(
        _line_error(
            stress, face, cracks.center[i] + face.low * cracks.a[i], cracks.center[i] + cracks.a[i]
        )
        for i in {order[0], order[len(order) // 2], order[-1]}
    )


def warn_if_rough(error: float) -> None:
    """Warn about a likely error that is not allowed."""
    if error > ALLOWED:
        warnings.warn(
            "the stress has detail too fine for the data of an elliptical crack, such as a narrow "
            f"peak or a line of force: K may be off by {min(math.ceil(100 * error), 100)}% of the "
            "K of its absolute value, which is more than the stated accuracy",
            AccuracyWarning,
            stacklevel=5,
        )


def _line_error(stress: Stress, face: UnitFace, first: float, last: float) -> float:
    edges, breaks = np.linspace(first, last, _BINS + 1), stress.breaks
    knots = np.sort(np.concatenate([edges, breaks[(first < breaks) & (breaks < last)]]))
    shares = stress.values_at((knots[1:] + knots[:-1]) / 2) * np.diff(knots)
    forces = np.add.reduceat(shares, np.searchsorted(knots, edges[:-1]), axis=-1)
    for force, x in stress.point_forces:
        if first <= x <= last:
            forces[..., np.searchsorted(edges[1:-1], x)] += force
    tail = np.sqrt(np.mean((forces @ _last_polynomials(face)) ** 2, axis=-1))
    total = np.abs(forces).sum(axis=-1)
    return _ERROR_PER_TERM * float(np.max(tail / np.where(total > 0, total, 1.0)))


@cache
def _last_polynomials(face: UnitFace) -> Array:
    """The mean of each over each bin."""
    s = face.low + (1 - face.low) * (np.arange(8 * _BINS) + 0.5) / (8 * _BINS)
    return face.line_polynomials(s)[:, -_LAST_TERMS:].reshape(_BINS, 8, -1).mean(axis=1)
