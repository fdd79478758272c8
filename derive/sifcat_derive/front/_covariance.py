"""How alike a mode is at two points, given their traits: the covariance of a Gaussian process."""

import attrs
import numpy as np

from sifcat_core import Array

LEAST_NOISE = 5e-5
"""No solve is taken to be better than this, so that a fit does not chase the mesh's noise."""


@attrs.frozen(eq=False)
class Covariance:
    """A product of rational quadratics, whose size grows or fades along each trait.

    Its `settings` are the log of each trait's weight, the rate of that growth along each, and the
    logs of the variance and of the exponent. Traits are rows, measured from their middle.
    """

    matrix: Array
    _traits: Array
    _scaled: Array
    _log: Array
    _exponent: float

    @classmethod
    def of(cls, settings: Array, first: Array, second: Array) -> "Covariance":
        """Between two sets of points."""
        weights, growths = settings[:-2].reshape(2, -1)
        exponent = np.exp(settings[-1])
        squares = (first[:, :, None] - second[:, None, :]) ** 2
        scaled = (np.exp(weights) / exponent)[:, None, None] * squares
        log = np.log(np.prod(1 + scaled, axis=0))
        size = settings[-2] + np.add.outer(growths @ first, growths @ second)
        return cls(np.exp(size - exponent * log), first, scaled, log, exponent)

    def slopes(self, change: Array) -> Array:
        """Those by each setting of a function with the slopes `change` by this square matrix."""
        weighted = change * self.matrix
        by_weight = -self._exponent * np.tensordot(self._scaled / (1 + self._scaled), weighted)
        by_growth = 2 * self._traits @ weighted.sum(axis=1)
        by_exponent = -by_weight.sum() - self._exponent * np.sum(weighted * self._log)
        return np.array([*by_weight, *by_growth, weighted.sum(), by_exponent])


def first_guess(traits: int, smoothness: float = 0.0) -> Array:
    """The settings before anything is learnt."""
    return np.array([*[-2.0 - smoothness] * traits, *[0.0] * traits, 0.0, 0.5])
