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
    """For each life, how far the improvement moved the path."""


def start(course: Course, lives: np.ndarray) -> Trial:
    """The lives where they begin, as a step of one node."""
    places = np.zeros((len(course.moving), 1, 1, len(lives)))
    speeds, margins, drive = course.sample(places, lives, None)
    shares, pace, total, stuck = (rows[..., 0, :, :] for rows in _share_out(speeds))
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
    shares, pace, total, stuck = _share_out(speeds)
    moves = np.zeros(places.shape)
    if count > 1:
        # Beside a node that is stuck, nothing is known of the slopes.
        for rows in (shares, pace):
            rows[..., 1:, :, :] = np.where(stuck.any(0), rows[..., :1, :, :], rows[..., 1:, :, :])
        moves[:, 1:] = _newton(places, shares * stretch) * ~stuck[0].any(axis=0)

    def corrected(rows: Array) -> Array:
        if count == 1:
            return rows[..., 0, :, :]
        slopes = (rows[..., :1, :, :] - rows[..., 1:, :, :]) / _NUDGE
        return rows[..., 0, :, :] + (slopes * moves).sum(axis=-3)

    change = np.abs(moves).max(axis=(0, 1))
    found = corrected(shares), corrected(pace), corrected(margins)
    return Trial(places + moves, *found, drive[0], total[0], stuck[0], change)


def _share_out(speeds: Array) -> tuple[Array, Array, Array, np.ndarray]:
    with np.errstate(invalid="ignore"):
        total = speeds.sum(axis=0)
    stuck = ~((total > _SLOWEST) & (total < np.inf))
    pace = 1 / np.where(stuck, 1.0, total)
    return np.where(stuck, 1 / len(speeds), speeds * pace), pace, total, stuck


def _newton(places: Array, slopes: Array) -> Array:
    """The moves of all nodes but the first that make the path the integral of its slopes."""
    count, _, lives = places.shape
    misfit = places[:, :1] + series.DAMPED_INTEGRAL @ slopes[:, 0, 1:] - places[:, 1:]
    changes = ((slopes[:, :1, 1:] - slopes[:, 1:, 1:]) / _NUDGE).transpose(3, 0, 1, 2)
    size = count * (series.COUNT - 1)
    matrix = (series.DAMPED_INTEGRAL[:, None] * changes[:, :, None]).reshape(lives, size, size)
    moves = np.linalg.solve(np.eye(size) - matrix, misfit.reshape(size, lives).T[..., None])
    return moves[..., 0].T.reshape(misfit.shape)
