"""Many lives followed together, step by step, each to its first event."""

from typing import NamedTuple

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue import series, step
from sifcat_core.analysis._fatigue.course import FAILURES, REACHED, Course
from sifcat_core.analysis._fatigue.verdict import Verdict, judge
from sifcat_core.analysis._fatigue.walkers import Walkers

_MOST_ROUNDS = 20_000
_LONGEST_STRIDE = 4.0


class Leg(NamedTuple):
    """One step of one life: its coordinates and then its cycles at the nodes, valid up to u."""

    values: Array
    u: float


@attrs.frozen(eq=False)
class Finish:
    """Where each life of a course ended. `march` fills it in."""

    places: Array
    cycles: Array
    errors: Array
    """The estimated error of the cycles."""
    events: np.ndarray
    """One of the course's, or "negative" or "NaN" for a rate, or "lost"."""
    legs: dict[int, list[Leg]]
    """The steps of those lives that are keys from the start."""


def march(course: Course, lives: np.ndarray, tolerance: float, finish: Finish) -> None:
    """Follow these lives, and write their ends into `finish`."""
    start = step.start(course, lives)
    failed = start.margins[: len(FAILURES), 0] <= 0
    events = np.where(
        failed.any(axis=0), np.array(FAILURES)[failed.argmax(axis=0)], _halt(start.total[0])
    )
    is_over = failed.any(axis=0) | start.stuck[0]
    finish.events[lives] = np.where(is_over, events, "lost")
    walkers = Walkers.at_start(lives, start).only(~is_over)
    for life in finish.legs.keys() & lives.tolist():
        finish.legs[life].clear()
    for _ in range(_MOST_ROUNDS):
        if not walkers.lives.size:
            return
        walkers.keep_within(course)
        trial = step.improve(
            course, walkers.lives, walkers.places, walkers.stretch, walkers.strongest
        )
        verdict = judge(walkers, trial, tolerance)
        walkers.places = trial.places
        if not verdict.stands.all():
            _retry(walkers, verdict)
        if (
            verdict.stands.any()
            and (is_over := _advance(course, walkers, trial, verdict, finish)).any()
        ):
            walkers = walkers.only(~is_over)


def _retry(walkers: Walkers, verdict: Verdict) -> None:
    u = np.where(verdict.stands, 1.0, verdict.u)
    walkers.cut(u)
    walkers.stride = np.where(u < 1, walkers.width, walkers.stride)
    walkers.tries = np.where(u < 0.75, 0, walkers.tries + 1)
    walkers.setbacks += verdict.is_setback
    if verdict.is_lost.any():
        walkers.go_straight(verdict.is_lost)


def _advance(
    course: Course, walkers: Walkers, trial: step.Trial, verdict: Verdict, finish: Finish
) -> np.ndarray:
    """Take the steps that stand, and tell which lives that ends."""
    stands, count = verdict.stands, len(trial.places)
    values = np.concatenate(
        [trial.places, [walkers.cycles + verdict.cycles], trial.shares, trial.margins]
    )
    last = values[:, -1].copy()
    if (short := stands & (verdict.u < 1)).any():
        last[:, short] = series.at(values[..., short], verdict.u[None, short])[:, 0]
    places, cycles, heading, margins = np.split(last, [count, count + 1, 2 * count + 1])
    for life, legs in finish.legs.items():
        for at in np.flatnonzero(stands & (walkers.lives == life)):
            legs.append(Leg(values[: count + 1, :, at].copy(), verdict.u[at]))

    reached = np.maximum(margins, trial.margins[:, 1:].min(axis=1)) <= REACHED
    reached |= np.arange(len(reached))[:, None] == verdict.event
    is_met = reached[: len(course.events)].any(axis=0)
    is_over = stands & (is_met | verdict.blocked)
    walkers.variance += np.where(stands, verdict.cycles_error, 0.0).clip(max=1e150) ** 2
    if is_over.any():
        lives, event = walkers.lives[is_over], reached[: len(course.events), is_over].argmax(axis=0)
        total = trial.total[1:, is_over][trial.stuck[1:, is_over].argmax(axis=0), range(len(lives))]
        finish.events[lives] = np.where(
            is_met[is_over], np.array(course.events)[event], _halt(total)
        )
        finish.places[:, lives], finish.cycles[lives] = places[:, is_over], cycles[0, is_over]
        finish.errors[lives] = np.sqrt(walkers.variance[is_over])

    # A point force makes K as large as one likes, but only over a short way.
    lasting = trial.drive.min(axis=0) * np.sqrt(np.minimum(walkers.width, 1))
    stride = np.where(walkers.width < walkers.stride, walkers.stride, 0.0)
    stride = np.maximum(stride, walkers.width * verdict.growth).clip(max=_LONGEST_STRIDE)
    heading = heading.clip(min=1e-300) / heading.clip(min=1e-300).sum(axis=0)
    news = {"cycles": cycles[0], "heading": heading, "width": stride, "stride": stride, "tries": 0}
    news |= {"power": 1 + reached.any(axis=0), "strongest": np.maximum(walkers.strongest, lasting)}
    for name, new in news.items():
        setattr(walkers, name, np.where(stands, new, getattr(walkers, name)))
    walkers.places[:, 0, stands] = places[:, stands]
    walkers.go_straight(stands)
    return is_over


def _halt(total: Array) -> np.ndarray:
    """Why growth cannot go on at these sums of the speeds."""
    return np.select(
        [total == np.inf, total >= 0, total < 0], ["fracture", "arrest", "negative"], "NaN"
    )
