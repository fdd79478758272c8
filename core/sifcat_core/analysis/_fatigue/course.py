"""The coordinates in which cracks grow, and the events that they meet on the way.

A coordinate is the logarithm of how far one end has stretched the crack, so a crack that keeps its
shape moves along a straight line. Arrays have the coordinates, or the events, on their first axis
and the lives on their last. An event's margin is relative, and turns negative when it happens.
"""

from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._common.ligament import least_strength
from sifcat_core.analysis._common.outline import landmarks
from sifcat_core.analysis._common.places import crest, is_in_x
from sifcat_core.analysis._fatigue.cycle import Cycle

REACHED = 1e-9
"""An event whose margin is smaller than this has happened."""
FAILURES = ("fracture", "yield", "arrest")
"""The events that depend on K. They come first, and win a tie."""

# A body with no edge is followed up to this many times the first crack's length.
_FURTHEST = 1e9
_FAR_OFF = 1e6
# ΔK counts as zero below this share of the greatest that the crack has met.
_VANISHED = 1e-8
_HOT_SPOT = 0.08


class Sample(NamedTuple):
    """What drives cracks at given coordinates. The second axis has each crack, then its nudges."""

    speeds: Array
    """The growth of each coordinate in a cycle."""
    margins: Array
    drive: Array


@attrs.frozen(kw_only=True, eq=False)
class Course:
    """Cracks that grow in one body under one block, each from its own size at its own scale."""

    cycle: Cycle
    starts: Array
    """The first `ends`, a column per life."""
    scales: Array
    a_end: float
    toughness: float
    strength: float
    tolerance: float
    surveyed_from: Array | None = None
    """The advance of each life from which fracture is looked for all along an elliptical front."""

    @cached_property
    def moving(self) -> dict[int, int]:
        """The end of each coordinate, and the direction in which it moves."""
        return {tip.end: tip.outward for tip in self.cycle.tips}

    @cached_property
    def events(self) -> tuple[str, ...]:
        """Each margin's name. After these come the marks, which end a step but not a life."""
        limits = self.cycle.geometry.margins(tuple(self.starts[:, :1]))
        return (*FAILURES, "a_end", *limits, "size", "stress")

    @property
    def survey_spacing(self) -> float:
        """The greatest advance between two surveys. A front may cross a hot spot in a short way."""
        return _HOT_SPOT if any(stress.varies_in_z for stress in self.cycle.stresses) else np.inf

    def ends(self, places: Array, lives: np.ndarray) -> Ends:
        """The cracks at these coordinates, as one flat batch."""
        ends = np.empty((len(self.starts), *places.shape[1:]))
        ends[:] = self.starts[:, lives].reshape(len(ends), *[1] * (places.ndim - 2), -1)
        for row, end in enumerate(self.moving):
            ends[end] += np.expm1(places[row]) * self._lengths[row, lives]
        return tuple(ends.reshape(len(ends), -1))

    def bounds(self, places: Array, lives: np.ndarray, ends: Ends | None = None) -> Array:
        """The margins of the events that need no K, at (coordinates, ..., nodes, lives)."""
        geometry, ends = self.cycle.geometry, ends or self.ends(places, lives)
        shaped = np.reshape(ends, (-1, *places.shape[1:]))
        first = shaped.reshape(len(ends), -1, len(lives))[:, 0]
        size = np.abs(first).max(axis=0)
        lengths = [
            self.a_end - geometry.sizes_of(ends)["a"],
            *geometry.margins(ends).values(),
            ((np.log(_FURTHEST) - places.max(axis=0)) * size).ravel(),
            np.min([geometry.coverage(stress, ends) for stress in self.cycle.stresses], axis=0),
        ]
        for end, marks in self._marks.items():
            passed = self.moving[end] * first[end] + 2 * REACHED * size
            ahead = marks[np.searchsorted(marks, passed)]
            lengths.append((ahead - self.moving[end] * shaped[end]).ravel())
        return np.minimum(np.reshape(lengths, (-1, *places.shape[1:])) / size, _FAR_OFF)

    def sample(self, places: Array, lives: np.ndarray, strongest: Array | None) -> Sample:
        """At (coordinates, nudges, nodes, lives). What is costly is not found anew for a nudge."""
        cycle, shape, ends = self.cycle, places.shape[1:], self.ends(places, lives)
        scales, count = np.resize(self.scales[lives], len(ends[0])), len(ends[0]) // shape[0]
        gains = cycle.gains(tuple(end[:count] for end in ends), scales[:count])
        gains = None if gains is None else np.tile(gains, shape[0])
        loads = cycle.loads(*cycle.K(ends, scales, cycle.tips), gains)
        K_max, swing, drive, rates = (np.reshape(rows, (-1, *shape)) for rows in loads)

        greatest, needed = K_max.max(axis=0), np.zeros(shape)
        if self.surveyed_from is not None:
            greatest += (self._between_tips(places[:, 0], lives) - greatest[0]).clip(min=0)
        if self.strength < np.inf:
            needed = least_strength(cycle.geometry, ends, cycle.tips, loads.K_max).reshape(shape)
        # ΔK has no sign, so it would only touch zero. With that of the swing, it crosses.
        turned = swing * swing[:, :1, :1] < 0
        threshold = cycle.rates.threshold
        drive = np.where(turned, -np.abs(drive + threshold) - threshold, drive).max(axis=0)
        strongest = np.abs(drive[0, 0]).clip(min=1e-100) if strongest is None else strongest
        reserves = 1 - greatest / self.toughness, 1 - needed / self.strength
        failures = *reserves, drive / strongest - _VANISHED

        speeds = np.zeros(places.shape)
        for tip, rate in zip(cycle.tips, rates, strict=True):
            row = list(self.moving).index(tip.end)
            rate = rate * np.exp(-places[row]) / np.abs(self._lengths[row, lives])
            faster = np.maximum(speeds[row], rate)
            speeds[row] = np.where(np.minimum(speeds[row], rate) < 0, -np.inf, faster)
        return Sample(speeds, np.concatenate([failures, self.bounds(places, lives, ends)]), drive)

    def _between_tips(self, places: Array, lives: np.ndarray) -> Array:
        """The greatest K of the front at (nodes, lives), on the steps that are to be surveyed."""
        assert self.surveyed_from is not None
        K, cycle = np.full(places.shape[1:], -np.inf), self.cycle
        if (due := places[:, -1].sum(axis=0) >= self.surveyed_from[lives]).any():
            ends = self.ends(places[..., due], lives[due])
            scales = np.tile(self.scales[lives[due]], len(K))
            K[:, due] = crest(cycle.greatest_K(ends, scales, cycle.between_tips)).reshape(
                len(K), -1
            )
        return K

    @cached_property
    def _lengths(self) -> Array:
        """Each coordinate's first length, with the sign of its direction."""
        starts = self.starts
        return np.array(
            [starts[end] - (starts[end ^ 1] if is_in_x(end, starts) else 0) for end in self.moving]
        )

    @cached_property
    def _marks(self) -> dict[int, Array]:
        """For each end that moves in x, the landmarks of the stress as it counts them: outward."""
        x = np.concatenate([landmarks(stress) for stress in self.cycle.stresses])
        moving = [end for end in self.moving if x.size and is_in_x(end, self.starts)]
        return {end: np.append(np.unique(self.moving[end] * x), np.inf) for end in moving}
