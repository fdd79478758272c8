"""One step of many lives at once, by collocation.

A step advances the sum of the coordinates, and the speeds decide only how the advance is shared.
The path through all its nodes is improved together by Newton's method, so a few large calls of K
take the place of hundreds of small ones.
"""

from typing import NamedTuple

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue import series
from sifcat_core.analysis._fatigue.course import Course

_NUDGE = 1e-5
_SLOWEST = 1e-280


class Trial(NamedTuple):
    """A step after one improvement. Arrays end in the axes (nodes, lives)."""

    places: Array
    shares: Array
    """Each coordinate's part of the advance."""
    pace: Array
    """Cycles per advance."""
    margins: Array
    drive: Array
    total: Array
    """The sum of the speeds."""
    stuck: np.ndarray
    """Where that is not a positive number, so that the step cannot pass."""
    change: Array
    """For each life, how far the improvement moved the path, or changed the speed along it."""


def start(course: Course, lives: np.ndarray) -> Trial:
    """The lives where they begin, as a step of one node."""
    places = np.zeros((len(course.moving), 1, 1, len(lives)))
    speeds, margins, drive = course.sample(places, lives, None)
    shares, pace, total, stuck = _share_out(speeds[:, 0])
    return Trial(places[:, 0], shares, pace, margins[:, 0], drive[0], total, stuck, places[0, 0, 0])


def improve(
    course: Course, lives: np.ndarray, places: Array, stretch: Array, strongest: Array
) -> Trial:
    """Sample a guess at the path, and correct it. `stretch` is the advance per u at each node."""
    count = len(places)
    # A lone coordinate takes the whole advance. Others are nudged back, where the stress is known.
    nudges = -_NUDGE * np.eye(count, count + 1 if count > 1 else 1, k=1)
    nudged = places[:, None] + nudges[..., None, None]
    speeds, margins, drive = course.sample(nudged, lives, strongest)
    shares, pace, total, stuck = _share_out(speeds[:, 0])
    trial = Trial(places, shares, pace, margins[:, 0], drive[0], total, stuck, np.zeros(len(lives)))
    if count == 1:
        return trial
    with np.errstate(invalid="ignore", over="ignore"):
        gains = (speeds[:, :1] - speeds[:, 1:]) * (pace / _NUDGE)
    gains = np.where(np.isfinite(gains) & ~stuck, gains, 0.0)
    slopes = gains - shares[:, None] * gains.sum(axis=0)
    moves = np.zeros(places.shape)
    moves[:, 1:] = _newton(places, shares * stretch, slopes * stretch) * ~stuck.any(axis=0)
    quicker = (gains.sum(axis=0) * moves).sum(axis=0)
    return trial._replace(
        places=places + moves,
        shares=shares + (slopes * moves).sum(axis=1),
        pace=pace * np.exp(-quicker.clip(-1, 1)),
        margins=margins[:, 0] + ((margins[:, :1] - margins[:, 1:]) * moves).sum(axis=1) / _NUDGE,
        change=np.maximum(np.abs(moves).max(axis=0), np.abs(quicker) / 10).max(axis=0),
    )


def _share_out(speeds: Array) -> tuple[Array, Array, Array, np.ndarray]:
    with np.errstate(invalid="ignore"):
        total = speeds.sum(axis=0)
    stuck = ~((total > _SLOWEST) & (total < np.inf))
    pace = 1 / np.where(stuck, 1.0, total)
    return np.where(stuck, 1 / len(speeds), speeds * pace), pace, total, stuck


def _newton(places: Array, heading: Array, slopes: Array) -> Array:
    """The moves of all nodes but the first that make the path the integral of its heading."""
    count, _, lives = places.shape
    misfit = places[:, :1] + series.DAMPED_INTEGRAL @ heading[:, 1:] - places[:, 1:]
    changes = slopes[:, :, 1:].transpose(3, 0, 1, 2)
    size = count * (series.COUNT - 1)
    matrix = (series.DAMPED_INTEGRAL[:, None] * changes[:, :, None]).reshape(lives, size, size)
    moves = np.linalg.solve(np.eye(size) - matrix, misfit.reshape(size, lives).T[..., None])
    return np.asarray(moves[..., 0].T, dtype=float).reshape(places[:, 1:].shape)
