"""Many lives followed together, step by step, each to its first event."""

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue import series, step
from sifcat_core.analysis._fatigue.course import FAILURES, REACHED, Course
from sifcat_core.analysis._fatigue.log import Log
from sifcat_core.analysis._fatigue.verdict import Verdict, judge
from sifcat_core.analysis._fatigue.walkers import Walkers

_MOST_ROUNDS = 20_000
_LONGEST_STRIDE = 4.0


def march(course: Course, lives: np.ndarray, log: Log) -> None:
    """Follow these lives from their start, into the log."""
    start = step.start(course, lives)
    failed = start.margins[: len(FAILURES), 0] <= 0
    events = np.where(start.stuck[0], _halt(start.total[0]), "lost")
    events = np.where(failed.any(axis=0), np.array(FAILURES)[failed.argmax(axis=0)], events)
    log.begin(lives, events)
    walkers = Walkers.at_start(lives, start).only(events == "lost")
    for _ in range(_MOST_ROUNDS):
        if not walkers.lives.size:
            return
        walkers.keep_within(course)
        trial = walkers.try_step(course)
        verdict = judge(walkers, trial, course.tolerance)
        walkers.effort += 1
        if not verdict.stands.all():
            _retry(walkers, verdict)
        if verdict.stands.any():
            walkers = walkers.only(~_advance(course, walkers, trial, verdict, log))


def _retry(walkers: Walkers, verdict: Verdict) -> None:
    u = np.where(verdict.stands, 1.0, verdict.u)
    walkers.cut(u)
    walkers.stride = np.where(u < 1, walkers.width, walkers.stride)
    walkers.tries = np.where(u < 0.75, 0, walkers.tries + 1)
    if verdict.is_lost.any():
        walkers.update(verdict.is_lost, bend=0.0)
        walkers.guess(verdict.is_lost)


def _advance(
    course: Course, walkers: Walkers, trial: step.Trial, verdict: Verdict, log: Log
) -> np.ndarray:
    """Take the steps that stand, and tell which lives that ends."""
    stands, count = verdict.stands, len(trial.places)
    totals = walkers.cycles + verdict.cycles
    values = np.concatenate([trial.places, [totals, trial.pace], trial.shares, trial.margins])
    log.add(walkers.lives[stands], values[: count + 1, :, stands], verdict.u[stands])
    last = values[:, -1].copy()
    if (short := stands & (verdict.u < 1)).any():
        last[:, short] = series.at(values[..., short], verdict.u[None, short])[:, 0]
    places, (cycles, pace), heading, margins = np.split(last, np.cumsum([count, 2, count]))
    walkers.variance += np.where(stands, verdict.cycles_error, 0.0).clip(max=1e150) ** 2

    reached = np.maximum(margins, trial.margins[:, 1:].min(axis=1)) <= REACHED
    reached |= np.arange(len(reached))[:, None] == verdict.event
    is_met = reached[: len(course.events)].any(axis=0)
    if (is_over := stands & (is_met | verdict.blocked)).any():
        met = np.array(course.events)[reached[: len(course.events)].argmax(axis=0)]
        blocks = trial.total[1:][trial.stuck[1:].argmax(axis=0), np.arange(len(stands))]
        lives = walkers.lives[is_over]
        log.events[lives] = np.where(is_met, met, _halt(blocks))[is_over]
        log.places[:, lives], log.cycles[lives] = places[:, is_over], cycles[is_over]
        log.errors[lives] = np.sqrt(walkers.variance[is_over])

    # A point force makes K as large as one likes, but only over a short way.
    lasting = trial.drive.min(axis=0) * np.sqrt(np.minimum(walkers.width, 1))
    stride = np.where(walkers.width < walkers.stride, walkers.stride, 0.0)
    stride = np.maximum(stride, walkers.width * verdict.growth).clip(max=_LONGEST_STRIDE)
    heading = heading.clip(min=1e-300)
    turn = (trial.shares[:, -1] - trial.shares[:, -4]) / (1 - series.NODES[-4] ** walkers.power)
    walkers.update(
        stands,
        cycles=cycles,
        pace=pace,
        heading=heading / heading.sum(axis=0),
        bend=turn / np.maximum(walkers.width, stride / 6),
        width=stride,
        stride=stride,
        power=1 + reached.any(axis=0),
        strongest=np.maximum(walkers.strongest, lasting),
        tries=0,
        effort=walkers.effort - reached.any(axis=0) * (1 + walkers.tries),
    )
    walkers.places[:, 0, stands] = places[:, stands]
    walkers.guess(stands)
    return is_over


def _halt(total: Array) -> np.ndarray:
    """Why growth cannot go on at these sums of the speeds."""
    cases = {"fracture": total == np.inf, "arrest": total >= 0, "negative": total < 0}
    return np.select(list(cases.values()), list(cases), "NaN")
