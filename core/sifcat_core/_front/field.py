"""K of a stress that varies along z as well."""

from collections.abc import Sequence

import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._front import roughness, singular
from sifcat_core._front.faces import DEGREE
from sifcat_core._front.places import FIELD, Places
from sifcat_core._stress import Stress

# The chords on each side of a point of the front, in ever finer rules.
_RULES = (12, 24, 48, 96, 192)
# A rule is fine enough once it changes K by this share of the K of the stress's absolute value.
_TOLERANCE = 3e-4
# Larger batches are mapped afresh by the allocator each time, which doubles the work.
_MOST_SAMPLES = 12_000
# Samples keep inside the front, where a table may end.
_INSET = 1 - 1e-12


def integrate_field(stress: Stress, places: Places) -> tuple[Array, Array]:
    """K (*cases, angles, cracks), and its likely error as a share of the absolute stress's K."""
    face, cracks = places.face, places.cracks
    (s, w, weights), polynomials = face.quadrature, face.orthonormal[0]
    values = _sample(stress, places, np.arange(len(cracks)), s, w)
    series = (values * weights) @ polynomials
    left_out = np.sqrt((values - series @ polynomials.T) ** 2 @ weights)

    is_odd = places.is_mirrored[..., None] & (face.degrees[1] % 2 == 1)
    remainders = places.remainders(FIELD).swapaxes(1, 2) * np.where(is_odd, -1, 1)
    rules, missed = _rules_for(stress, places)
    K, change, magnitude = _singular_part(stress, places, rules)
    K += np.einsum("acj,...cj->...ac", remainders, series)
    # What the polynomials miss of the weight function is like the last that they catch.
    tail = np.linalg.norm(remainders[..., face.degrees.sum(axis=0) == DEGREE], axis=-1)
    error = change + tail * left_out[..., None, :]
    magnitude += (np.abs(values) @ weights)[..., None, :] * np.abs(remainders[..., 0])
    error /= np.where(magnitude > 0, magnitude, 1.0)
    return K * np.sqrt(cracks.a), np.maximum(error, missed)


def _rules_for(stress: Stress, places: Places) -> tuple[Sequence[int], float]:
    """The rules to try, and the share of the stress that they may all miss.

    Two coarse rules could both step over a narrow ridge, and then agree.
    """
    first = int(bool(len(stress.breaks) + len(stress.z_breaks)))
    for index, chords in enumerate(_RULES[first:], first):
        missed = roughness.missed_share(stress, places.face, places.cracks, 2 * chords)
        if missed < roughness.ALLOWED / 2:
            return _RULES[min(index, len(_RULES) - 2) :], missed
    return _RULES[-2:], missed


def _singular_part(stress: Stress, places: Places, rules: Sequence[int]) -> Array:
    """Its K over sqrt(a), the last change in that, and the same K of the absolute stress."""
    angle, aspect = places.angle.ravel(), places.aspect.ravel()
    side = np.broadcast_to(np.where(places.is_mirrored, -1.0, 1.0), places.aspect.shape).ravel()
    K, change, magnitude = results = np.full((3, *stress.case_shape, len(angle)), np.inf)
    unfinished = np.arange(len(angle))
    for chords in rules:
        for batch in chunks(
            len(unfinished), _MOST_SAMPLES // (4 * chords**2 * (stress.cases or 1))
        ):
            these = unfinished[batch]
            s, w, weights = singular.face_rule(
                places.face, aspect[these], angle[these], chords, 2 * chords
            )
            s, w, weights = (v.reshape(len(these), -1) for v in np.broadcast_arrays(s, w, weights))
            values = _sample(stress, places, these % len(places.cracks), s, w * side[these, None])
            finer = np.einsum("...cq,cq->...c", values, weights)
            change[..., these], K[..., these] = np.abs(finer - K[..., these]), finer
            magnitude[..., these] = np.abs(np.einsum("...cq,cq->...c", np.abs(values), weights))
        is_rough = (change > _TOLERANCE * magnitude).reshape(-1, len(angle)).any(axis=0)
        unfinished = np.flatnonzero(is_rough)
    return results.reshape(*results.shape[:-1], *places.aspect.shape)


def _sample(stress: Stress, places: Places, crack: np.ndarray, s: Array, w: Array) -> Array:
    """The stress at points of some cracks' faces: (*cases, cracks, points)."""
    cracks = places.cracks[crack]
    x = cracks.center[:, None] + _INSET * cracks.a[:, None] * s
    z = _INSET * cracks.c[:, None] * w
    return stress.values_on(x.ravel(), z.ravel()).reshape(*stress.case_shape, *x.shape)
