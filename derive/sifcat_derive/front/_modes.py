"""Thousands of outputs as sums of a few modes, rounded so that the file is small."""

import attrs
import numpy as np

from sifcat_core import Array, Fit
from sifcat_core.fronts import LINE_TERMS, UnitFace

# What the modes may leave out of a solve, and the step that a series is rounded to.
_TOLERANCE, _STEP = 1.2e-4, 2.0**-19


def principal_modes(face: UnitFace, solved: Array) -> tuple[Array, Array]:
    """Amplitudes (solves, modes) and modes (modes, angles, outputs) that rebuild the solves."""
    # A stress has less of each higher polynomial, whose remainder so matters less.
    weights = 1 / (1 + (_degrees(face).sum(axis=0) / 2) ** 2) / np.sqrt(len(face.angles))
    left, sizes, right = np.linalg.svd((solved * weights).reshape(len(solved), -1), False)
    rank = np.count_nonzero(np.sqrt(np.cumsum(sizes[::-1] ** 2) / len(solved)) > _TOLERANCE)
    return left[:, :rank] * sizes[:rank], right[:rank].reshape(-1, *solved.shape[1:]) / weights


def mirrored(face: UnitFace, solved: Array) -> Array:
    """The solves of buried cracks, with x reversed."""
    return solved[:, ::-1] * (-1) ** _degrees(face)[0]


def compact(fit: Fit, amplitudes: Array) -> Fit:
    """The fit in single precision, and with no more digits than matter."""
    assert fit.modes is not None
    steps = 2.0 ** np.floor(np.log2(16 * _STEP / np.abs(amplitudes).max(axis=0)))[:, None, None]
    modes, series = np.round(fit.modes / steps) * steps, np.round(fit.coefficients / _STEP) * _STEP
    return attrs.evolve(fit, coefficients=series.astype("f4") + 0, modes=modes.astype("f4") + 0)


def _degrees(face: UnitFace) -> np.ndarray:
    """The degrees in x and in z of the stress that each output is for."""
    return np.hstack([[[0], [0]], np.outer([1, 0], np.arange(LINE_TERMS)), face.degrees])
