"""What is kept of the lives of a course: where each ended, and for some, the way there."""

from collections.abc import Iterable

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue import series

_HISTORY_POINTS = 60
_LEAST_IN_TRAIL = 3


class Log:
    """`march` writes it. Arrays have the lives on their last axis."""

    def __init__(self, coordinates: int, count: int, watched: Iterable[int]) -> None:
        self.places = np.zeros((coordinates, count))
        self.cycles, self.errors = np.zeros((2, count))
        self.events = np.full(count, "lost", dtype=object)
        """One of the course's; or "negative" or "NaN" for a rate; or "lost" if it never ended."""
        self.steps: dict[int, list[tuple[Array, float]]] = {life: [] for life in watched}
        """Of the lives that are watched: each step's coordinates and cycles, and its last u."""
        self.trail: list[tuple[np.ndarray, Array]] | None = None
        """If it is wanted: lives, and places that they passed, a few for each step."""
        self.trail_spacing = np.inf
        """The greatest advance between two of those."""

    def begin(self, lives: np.ndarray, events: np.ndarray) -> None:
        """Start these lives afresh."""
        self.places[:, lives] = self.cycles[lives] = self.errors[lives] = 0.0
        self.events[lives] = events
        for life in self.steps.keys() & lives.tolist():
            self.steps[life].clear()
        if self.trail is not None:
            self.trail.append((lives, self.places[:, lives]))

    def add(self, lives: np.ndarray, values: Array, u: Array) -> None:
        """Steps that stand up to u. `values` has their coordinates, then their cycles."""
        for life, steps in self.steps.items():
            steps += [(values[..., at].copy(), u[at]) for at in np.flatnonzero(lives == life)]
        if self.trail is not None:
            widest = np.ptp(values[:-1].sum(axis=0), axis=0).max()
            count = max(_LEAST_IN_TRAIL, int(widest / self.trail_spacing) + 1)
            places = series.at(values[:-1], np.arange(1, count + 1)[:, None] / count * u)
            self.trail.append((np.tile(lives, places.shape[1]), places.reshape(len(places), -1)))

    def history(self, life: int) -> tuple[Array, Array]:
        """The coordinates that a watched life went through, and the cycles to each."""
        final, total = self.places[:, life], self.cycles[life]
        points = [np.zeros((len(final) + 1, 1 if self.steps[life] or not total else 2))]
        for values, last in self.steps[life]:
            share = last * np.ptp(values[:-1].sum(axis=0)) / max(final.sum(), 1e-300)
            count = 1 + int(_HISTORY_POINTS * min(share, 1))
            u = np.arange(1, count + 1)[:, None] / count * last
            points.append(series.at(values[..., None], u)[..., 0])
        path = np.maximum.accumulate(np.hstack(points), axis=1)
        path = np.minimum(path, np.append(final, total)[:, None])
        return path[:-1], np.append(path[-1, :-1], total)
