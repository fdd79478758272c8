"""Whether a step stands, and if not, how much of it to try again."""

from typing import NamedTuple

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue import series
from sifcat_core.analysis._fatigue.course import FAILURES, REACHED
from sifcat_core.analysis._fatigue.step import Trial
from sifcat_core.analysis._fatigue.walkers import Walkers

# After this much effort the tolerance widens, which bounds the work on a very rough stress.
_PATIENCE = 120
_MOST_TRIES = 4
_ARREST = FAILURES.index("arrest")


class Verdict(NamedTuple):
    """An entry for each life."""

    stands: np.ndarray
    u: Array
    """Where a step that stands meets an event, or else 1; where one that does not is to end."""
    event: np.ndarray
    """The row of the first margin to run out, or -1."""
    blocked: np.ndarray
    """Whether the rates stop being positive numbers before that."""
    is_lost: np.ndarray
    """Whether Newton's method has failed, so that the path is worthless."""
    growth: Array
    """How much wider the next step may be."""
    cycles: Array
    """From the start of the step to each node."""
    cycles_error: Array


def judge(walkers: Walkers, trial: Trial, tolerance: float) -> Verdict:
    """Hold the life, the path and the approach to each failure to the tolerance."""
    allowed = tolerance * np.maximum(walkers.effort / _PATIENCE, 1) ** 2
    width, power, stretch = walkers.width, walkers.power, walkers.stretch
    is_stuck = trial.stuck[1:].any(axis=0)
    pace = trial.pace * stretch * ~is_stuck
    cycles, cycles_error = series.INTEGRAL @ pace, series.tail(pace)
    failures = trial.margins[: len(FAILURES)]
    # A first step is not held to its own cycles alone, or at a rough start none would stand.
    life = walkers.cycles + np.abs(cycles[-1]) + 0.01 * trial.pace.min(axis=0).clip(min=1e-300)
    errors = [
        cycles_error / life,
        series.tail(trial.shares * stretch).max(axis=0) / 3,
        # Far from a failure, it is enough to be sure that none hides between the nodes.
        (series.tail(failures) / (10 + np.abs(failures).min(axis=1) / (20 * allowed))).max(axis=0),
    ]
    error = np.max(errors, axis=0).clip(min=1e-30) / allowed

    roots = series.first_roots(trial.margins, REACHED / 2)
    root, event = roots.min(axis=0), roots.argmin(axis=0)
    last_free, first_stuck = series.NODES[trial.stuck[1:].argmax(axis=0) + np.arange(2)[:, None], 0]
    blocked = is_stuck & (first_stuck < root)
    event[blocked | (root > 1)] = -1
    arrests, dip = event == _ARREST, series.first_dips(failures)
    dips = dip < np.minimum(0.95 * root, series.NODES[-2, 0])
    settled = trial.change <= np.maximum(allowed, np.where(root <= 1, 3e-5, 2e-3))
    # The cycles diverge at an arrest, which can only be crept up on.
    narrowest, creep = allowed / 100, np.maximum(allowed, 1e-5)
    stands = settled & (error <= 1) & ~(is_stuck | arrests | dips)
    stands |= (width <= narrowest) | (arrests & (width <= creep))
    u = np.where(blocked, last_free, np.minimum(root, 1))
    growth = np.clip(0.85 * error ** (-1 / 13), 0.5, np.where(walkers.tries > 2, 1.5, 5))
    if stands.all():
        return Verdict(stands, u, event, blocked, ~stands, growth, cycles, cycles_error)

    # Errors beyond an event say nothing of the part before it.
    is_rough = (error > 1) & ~is_stuck & (u > 0.9) & ~stands
    is_lost = ((trial.change > 0.5) | (walkers.tries >= _MOST_TRIES)) & ~stands
    share = np.where(is_stuck | arrests | (error > 1), u.clip(min=1e-3) ** power, 1.0)
    share = np.where(arrests, np.maximum(0.9 * share, 0.99 * creep / width.clip(min=creep)), share)
    share = np.where(dips & (error <= 1), np.minimum(share, dip**power), share)
    share = np.where(is_rough, np.clip(0.85 * error ** (-1 / 11), 0.2, 0.6), share)
    share = np.where(is_lost, np.minimum(share, 0.3), share)
    share = np.maximum(share, 0.99 * narrowest / width.clip(min=narrowest))
    u = np.where(stands, u, share ** (1 / power))
    return Verdict(stands, u, event, blocked, is_lost, growth, cycles, cycles_error)
