"""A smooth function through solves at scattered points: a Gaussian process for each mode.

A point is given by its traits, of which there may be more than the problem has dimensions. How
quickly a mode varies with each trait, and how noisy it is, is learnt from the solves.
"""

import itertools

import numpy as np
from scipy import linalg, optimize

from sifcat_core import Array

# Modes from one of these to the next are alike, and share what is learnt.
_GROUPS = (0, 1, 2, 3, 4, 6, 9, 13, 19, 28, 42, 64, None)
# No solve is taken to be better than this, so that the fit does not chase the mesh's noise.
_LEAST_NOISE = 5e-5
# Before anything is learnt: the log of each trait's weight; and of the variance, the kernel's
# exponent and the noise.
_WEIGHT, _OTHERS = -2.0, (0.0, 0.5, -12.0)


def most_telling(traits: Array, given: int, count: int) -> list[int]:
    """The first `given` of some points, and then each time the one that is least well predicted."""
    doubt, factors, guess = np.ones(len(traits)), np.zeros((count, len(traits))), _guess(traits)
    chosen: list[int] = []
    for row in range(count):
        chosen.append(best := row if row < given else int(doubt.argmax()))
        shared = _kernel(guess, _squares(traits[[best]], traits))[0][0]
        shared -= factors[:row, best] @ factors[:row]
        factors[row] = shared / np.sqrt(shared[best] + _LEAST_NOISE**2)
        doubt -= factors[row] ** 2
        doubt[best] = -np.inf
    return chosen


def regress(traits: Array, values: Array, wanted: Array) -> tuple[Array, Array]:
    """Values (points, modes) carried to other points; and how far each is missed if left out."""
    squares, to_wanted = _squares(traits, traits), _squares(wanted, traits)
    found, misses = np.empty((len(wanted), values.shape[1])), np.empty(values.shape)
    learnt = _guess(traits)
    for group in itertools.starmap(slice, itertools.pairwise(_GROUPS)):
        if not values[:, group].size:
            break
        sizes = np.sqrt(np.mean(values[:, group] ** 2, axis=0))
        noise = 2 * np.log(_LEAST_NOISE / sizes.max()), 6.0
        learnt = optimize.minimize(
            _surprise,
            learnt,
            args=(squares, values[:, group] / sizes, _guess(traits)),
            jac=True,
            bounds=[(-10.0, 6.0)] * (len(learnt) - 1) + [noise],
            tol=1e-4,
        ).x
        inverse, _ = _invert(_kernel(learnt, squares)[0], learnt)
        dual = inverse @ values[:, group]
        found[:, group] = _kernel(learnt, to_wanted)[0] @ dual
        misses[:, group] = dual / np.diag(inverse)[:, None]
    return found, misses


def _guess(traits: Array) -> Array:
    return np.array([*[_WEIGHT] * traits.shape[1], *_OTHERS])


def _squares(first: Array, second: Array) -> Array:
    return (first.T[:, :, None] - second.T[:, None, :]) ** 2


def _kernel(learnt: Array, squares: Array) -> tuple[Array, Array, Array]:
    """A product of rational quadratics; and the scaled squares and the log that it is made of."""
    variance, exponent = np.exp(learnt[-3:-1])
    scaled = (np.exp(learnt[:-3]) / exponent)[:, None, None] * squares
    log = np.log(np.prod(1 + scaled, axis=0))
    return variance * np.exp(-exponent * log), scaled, log


def _invert(kernel: Array, learnt: Array) -> tuple[Array, float]:
    """The inverse of the covariance, and its log determinant."""
    identity = np.eye(len(kernel))
    factor = linalg.cho_factor(kernel + (np.exp(learnt[-1]) + 1e-12 * kernel[0, 0]) * identity)
    return linalg.cho_solve(factor, identity), 2 * np.log(np.diag(factor[0])).sum()


def _surprise(learnt: Array, squares: Array, values: Array, guess: Array) -> tuple[float, Array]:
    """Minus twice the log likelihood of each value, with a slight pull to the guess; its slope."""
    kernel, scaled, log = _kernel(learnt, squares)
    inverse, log_determinant = _invert(kernel, learnt)
    dual, pull = inverse @ values, 0.05 * (learnt - guess)
    total = values.shape[1] * log_determinant + np.sum(values * dual) + pull @ (learnt - guess)
    change = values.shape[1] * inverse - dual @ dual.T
    weighted, exponent = change * kernel, np.exp(learnt[-2])
    by_weight = -exponent * np.tensordot(scaled / (1 + scaled), weighted)
    by_exponent = -by_weight.sum() - exponent * np.sum(weighted * log)
    slope = [*by_weight, weighted.sum(), by_exponent, np.trace(change) * np.exp(learnt[-1])]
    return total / values.size, (slope + 2 * pull) / values.size
