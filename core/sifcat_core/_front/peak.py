"""The greatest K along an elliptical front."""

from functools import cache

import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._front.base import FrontWeight
from sifcat_core._front.ellipses import FRONTS, Ellipses, Face, axes_between, survey_angles
from sifcat_core._stress import Stress

# The angles surveyed in each quarter of the front. One costs far more for a stress of x and z.
_PER_QUARTER, _FOR_A_FIELD = 45, 25
# The survey of one batch holds at most this many values of K.
_BATCH = 400_000
# A K this close to the greatest, far within any front's accuracy, is as great.
_AS_GREAT = 1e-4


def greatest_K(
    weight: FrontWeight, face: Face, stress: Stress, cracks: Ellipses
) -> tuple[Array, Array]:
    """The greatest K of each crack and its angle: a survey, then the vertex of a parabola."""
    angles = _survey(face, stress.varies_in_z)
    axes = np.isin(angles, axes_between(*FRONTS[face].angles))
    K, at = np.empty((2, *stress.case_shape, len(cracks)))
    for batch in chunks(len(cracks), _BATCH // (len(angles) * (stress.cases or 1))):
        values = np.moveaxis(weight.K_along(stress, cracks[batch], angles), -2, 0)
        surveyed, best = _first_greatest(values)
        vertex, refined = _vertex(angles, values, best)
        if stress.cases is None:  # With load cases, each would have to be solved for all.
            refined = weight.K(stress, cracks[batch], vertex)
        is_higher = refined > surveyed + 1e-12 * np.abs(surveyed)
        K[..., batch] = np.where(is_higher, refined, surveyed)
        at[..., batch] = np.where(is_higher, vertex, angles[best])
        # A flat top on an axis is reported there, and not at a ripple a fraction of a degree away.
        on_axis, axis = _first_greatest(values[axes])
        is_flat = on_axis >= K[..., batch] - _AS_GREAT * np.abs(on_axis)
        K[..., batch] = np.where(is_flat, on_axis, K[..., batch])
        at[..., batch] = np.where(is_flat, angles[axes][axis], at[..., batch])
    return K, at


def _first_greatest(values: Array) -> tuple[Array, np.ndarray]:
    """Of values that differ only by rounding, as mirror images do, the first is taken."""
    greatest = values.max(axis=0)
    return greatest, np.argmax(values >= greatest - 1e-12 * np.abs(greatest), axis=0)


@cache
def _survey(face: Face, is_lopsided: bool) -> Array:
    return survey_angles(face, is_lopsided, _FOR_A_FIELD if is_lopsided else _PER_QUARTER)


def _vertex(angles: Array, values: Array, best: np.ndarray) -> tuple[Array, Array]:
    """The top of the parabola through the best surveyed value and its neighbours."""
    three = np.add.outer([-1, 0, 1], best.clip(1, len(angles) - 2))
    (x0, x1, x2), (y0, y1, y2) = angles[three], np.take_along_axis(values, three, axis=0)
    slope = (y1 - y0) / (x1 - x0)
    bend = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0)
    top = (x0 + x1) / 2 - slope / (2 * np.where(bend < 0, bend, -np.inf))
    x = np.where(bend < 0, top.clip(x0, x2), angles[best])
    return x, y0 + (x - x0) * (slope + bend * (x - x1))
