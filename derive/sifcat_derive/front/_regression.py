"""A smooth function through solves at scattered points: a Gaussian process for each mode.

A point is given by its traits, of which there may be more than the problem has dimensions. How
quickly a mode varies with each trait, and how noisy it is, is learnt from the solves.
"""

import itertools
from collections.abc import Sequence

import numpy as np
from scipy import linalg, optimize

from sifcat_core import Array
from sifcat_derive.front._covariance import Covariance, first_guess

# Modes from one of these to the next are alike, and share what is learnt.
_GROUPS = (0, 1, 2, 3, 4, 6, 9, 13, 19, 28, 42, 64, None)
# A sum of covariances lets a broad trend and the steep rise near a free face each have its own.
_PARTS = 3
# No solve is taken to be better than this, so that the fit does not chase the mesh's noise.
_LEAST_NOISE = 5e-5
_LOG_NOISE = -12.0


def most_telling(traits: Array, given: Sequence[int], count: int) -> list[int]:
    """The `given` points, and then each time the one that is least well predicted."""
    doubt, factors = np.ones(len(traits)), np.zeros((count, len(traits)))
    guess = first_guess(traits.shape[1])
    chosen: list[int] = []
    for row in range(count):
        chosen.append(best := given[row] if row < len(given) else int(doubt.argmax()))
        shared = Covariance.of(guess, traits[[best]].T, traits.T).matrix[0]
        shared -= factors[:row, best] @ factors[:row]
        factors[row] = shared / np.sqrt(shared[best] + _LEAST_NOISE**2)
        doubt -= factors[row] ** 2
        doubt[best] = -np.inf
    return chosen


def regress(traits: Array, values: Array, wanted: Array) -> Array:
    """Values (points, modes) carried to other points."""
    known, wanted = ((points - traits.mean(axis=0)).T for points in (traits, wanted))
    found = np.empty((wanted.shape[1], values.shape[1]))
    guesses = (first_guess(len(known), part / 2) for part in range(_PARTS))
    learnt = guess = np.hstack([*guesses, _LOG_NOISE])
    for group in itertools.starmap(slice, itertools.pairwise(_GROUPS)):
        if not values[:, group].size:
            break
        sizes = np.sqrt(np.mean(values[:, group] ** 2, axis=0))
        noise = 2 * np.log(_LEAST_NOISE / sizes.max()), 6.0
        learnt = optimize.minimize(
            _surprise,
            learnt,
            args=(known, values[:, group] / sizes, guess),
            jac=True,
            bounds=[(-12.0, 8.0)] * (len(learnt) - 1) + [noise],
            tol=1e-4,
        ).x
        dual = _invert(_parts(learnt, known, known), learnt)[0] @ values[:, group]
        found[:, group] = sum(part.matrix for part in _parts(learnt, wanted, known)) @ dual
    return found


def _parts(learnt: Array, first: Array, second: Array) -> list[Covariance]:
    return [Covariance.of(settings, first, second) for settings in learnt[:-1].reshape(_PARTS, -1)]


def _invert(parts: list[Covariance], learnt: Array) -> tuple[Array, float]:
    """The inverse of their sum with the noise, and its log determinant."""
    total = np.sum([part.matrix for part in parts], axis=0)
    factor = linalg.cho_factor(total + np.diag(np.exp(learnt[-1]) + 1e-12 * np.diag(total)))
    return linalg.cho_solve(factor, np.eye(len(total))), 2 * np.log(np.diag(factor[0])).sum()


def _surprise(learnt: Array, traits: Array, values: Array, guess: Array) -> tuple[float, Array]:
    """Minus twice the log likelihood of each value, with a slight pull to the guess; its slope."""
    parts = _parts(learnt, traits, traits)
    inverse, log_determinant = _invert(parts, learnt)
    dual, pull = inverse @ values, 0.05 * (learnt - guess)
    total = values.shape[1] * log_determinant + np.sum(values * dual) + pull @ (learnt - guess)
    change = values.shape[1] * inverse - dual @ dual.T
    by_noise = np.trace(change) * np.exp(learnt[-1])
    slope = np.hstack([*(part.slopes(change) for part in parts), by_noise])
    return total / values.size, (slope + 2 * pull) / values.size
