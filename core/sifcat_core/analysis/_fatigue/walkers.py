"""The lives that are under way, each with the step that it is trying."""

import attrs
import numpy as np

from sifcat_core._arrays import Array, Real
from sifcat_core.analysis._fatigue import series
from sifcat_core.analysis._fatigue.course import REACHED, Course
from sifcat_core.analysis._fatigue.step import Trial, improve

_FIRST_STRIDE = 2.0
_FADING = 1.0
_EXACT_CUTS = 3


@attrs.define(kw_only=True, eq=False)
class Walkers:
    """Every field has the lives on its last axis. At node u, a step has advanced width u^power."""

    lives: np.ndarray
    places: Array
    """The guess at the path. Its first node is where the life has got to."""
    heading: Array
    """The shares of the advance at that node, as the last step left them."""
    bend: Array
    """How fast the heading was changing."""
    pace: Array
    width: Array
    stride: Array
    """The width that accuracy would allow, if no bound were in the way."""
    power: Array
    """2 just past a landmark of the stress, where K goes as the root of the advance; else 1."""
    cycles: Array
    variance: Array
    """Of the cycles, from each step's estimated error."""
    strongest: Array
    tries: Array
    """Of this step, since its width last changed much."""
    effort: Array
    """The tries of all its steps, less those that only a landmark made necessary."""

    @classmethod
    def at_start(cls, lives: np.ndarray, start: Trial) -> "Walkers":
        """About to try their first step."""
        count, zeros = len(start.places), np.zeros(len(lives))
        walkers = cls(
            lives=lives,
            places=np.zeros((count, series.COUNT, len(lives))),
            heading=start.shares[:, 0],
            bend=np.zeros((count, len(lives))),
            pace=start.pace[0],
            width=zeros + _FIRST_STRIDE * count**0.5,
            stride=zeros + _FIRST_STRIDE * count**0.5,
            power=zeros + 1,
            strongest=np.abs(start.drive[0]),
            **{name: zeros.copy() for name in ("cycles", "variance", "tries", "effort")},
        )
        walkers.guess(zeros == 0)
        return walkers

    def only(self, kept: np.ndarray) -> "Walkers":
        """Some of them."""
        if kept.all():
            return self
        fields = attrs.asdict(self, recurse=False)
        return Walkers(**{name: rows[..., kept] for name, rows in fields.items()})

    def update(self, which: np.ndarray, **fields: Real) -> None:
        """Give some of them new values."""
        for name, new in fields.items():
            setattr(self, name, np.where(which, new, getattr(self, name)))

    def try_step(self, course: Course) -> Trial:
        """Improve each guess at the path."""
        trial = improve(course, self.lives, self.places, self.stretch, self.strongest)
        # Sampled anew, a tip that creeps along at its threshold would seem to start with a jolt.
        trial.shares[:, 0], trial.pace[0], self.places = self.heading, self.pace, trial.places
        return trial

    @property
    def stretch(self) -> Array:
        """The advance per u at each node."""
        return self.width * np.where(self.power == 2, 2 * series.NODES, 1.0)

    def guess(self, which: np.ndarray) -> None:
        """Guess that these carry on as they were, and that their bend dies away."""
        advance = self.width * np.where(self.power == 2, series.NODES**2, series.NODES)
        bent = self.bend[:, None] * (advance + np.expm1(-_FADING * advance) / _FADING) / _FADING
        ahead = (self.heading[:, None] * advance + bent).clip(min=0)
        ahead *= advance / ahead.sum(axis=0).clip(min=1e-300)
        self.places = np.where(which, self.places[:, :1] + ahead, self.places)

    def cut(self, u: Array) -> None:
        """End each step at this part of itself, if that is less than all."""
        if (which := u < 1).any():
            self.width = self.width * np.minimum(u, 1) ** self.power
            shorter = series.at(self.places[..., which], series.NODES * u[which])
            self.places[:, 1:, which] = shorter[:, 1:]

    def keep_within(self, course: Course) -> None:
        """Cut the steps where a bound is met, since K may not be known beyond it."""
        if course.surveyed_from is not None:
            spacing = course.survey_spacing
            before = course.surveyed_from[self.lives] - self.places[:, 0].sum(axis=0) - spacing
            widest = np.maximum(before, spacing / np.diff(series.NODES, axis=0).max())
            self.cut((widest / self.width.clip(min=1e-300)) ** (1 / self.power))
        for attempt in range(_EXACT_CUTS + 20):
            bounds = course.bounds(self.places, self.lives)
            outside = (bounds[:, 1:] < 0).any(axis=0) & (self.width > 0)
            if not outside.any():
                return
            u = series.first_roots(bounds, REACHED / 2).min(axis=0)
            # A bound with a corner defeats the polynomial, but not the last node inside it.
            inside = series.NODES[outside.argmax(axis=0), 0].clip(min=series.NODES[1, 0] / 2)
            self.cut(np.where(outside.any(axis=0), u if attempt < _EXACT_CUTS else inside, 1.0))
        self.cut(np.where(outside.any(axis=0), 0.0, 1.0))
