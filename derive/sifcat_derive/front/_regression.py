"""A smooth function through solves at scattered points: the mean of a few Gaussian processes.

A point is given by its traits, of which there may be more than the problem has dimensions. How
quickly the modes vary with each trait, and how noisy they are, is learnt from the solves.
"""

import numpy as np
from scipy import linalg, optimize

from sifcat_core import Array
from sifcat_derive.front._covariance import LEAST_NOISE, Covariance, first_guess

# A fit is learnt from each of these numbers of leading modes. Their mean beats any one of them.
_LEADING = (3, 4, 5, 6, 8, 10)
# A sum of covariances lets a broad trend and the steep rise near a free face each have its own.
_PARTS = 3
_LOG_NOISE = -12.0


def regress(traits: Array, values: Array, wanted: Array) -> Array:
    """Values (points, modes) carried to other points."""
    known, wanted = ((points - traits.mean(axis=0)).T for points in (traits, wanted))
    found = []
    for count in _LEADING:
        learnt = _learn(known, values[:, :count])
        dual = _invert(_parts(learnt, known, known), learnt)[0] @ values
        found.append(sum(part.matrix for part in _parts(learnt, wanted, known)) @ dual)
    return np.mean(found, axis=0)


def _learn(traits: Array, values: Array) -> Array:
    """The likeliest settings of each part, and then the log of the noise."""
    guesses = (first_guess(len(traits), part / 2) for part in range(_PARTS))
    guess = np.hstack([*guesses, _LOG_NOISE])
    return optimize.minimize(
        _surprise,
        guess,
        args=(traits, values / np.sqrt(np.mean(values**2, axis=0)), guess),
        jac=True,
        bounds=[(-12.0, 8.0)] * (len(guess) - 1) + [(2 * np.log(LEAST_NOISE), 6.0)],
        tol=1e-4,
    ).x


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
