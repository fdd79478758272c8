"""A Chebyshev series through solves at scattered points.

The outputs are reduced to a few modes. Each mode's series is the likeliest one whose terms die
away geometrically, given noisy solves: the rates and the noise are those that the solves favour.
"""

import itertools
from collections.abc import Sequence
from functools import reduce

import numpy as np

from sifcat_core import Array, chebyshev

_DECAYS = (0.2, 0.3, 0.42, 0.55, 0.7)
_NOISES = np.logspace(-13, 0, 27)


def principal_modes(outputs: Array, weights: Array, tolerance: float) -> tuple[Array, Array]:
    """Amplitudes (solves, modes) and modes (modes, outputs) that rebuild the outputs.

    What they leave out of the weighted outputs has a root mean square below `tolerance`.
    """
    left, sizes, right = np.linalg.svd(outputs * weights, full_matrices=False)
    rank = np.count_nonzero(np.sqrt(np.cumsum(sizes[::-1] ** 2) / len(outputs)) > tolerance)
    return left[:, :rank] * sizes[:rank], right[:rank] / weights


def regress(units: Array, values: Array, terms: Sequence[int]) -> tuple[Array, Array]:
    """The series (*terms, columns) of values at points (points, axes) of [-1, 1].

    Also what each value is missed by when the series is made without it.
    """
    bases = [chebyshev.polynomials(u, count).T for u, count in zip(units.T, terms, strict=True)]
    products = reduce(lambda a, b: (a[:, :, None] * b[:, None]).reshape(len(a), -1), bases)
    series, misses = np.empty((products.shape[1], values.shape[1])), np.empty(values.shape)
    least = np.full(values.shape[1], np.inf)
    for decays in itertools.product(_DECAYS, repeat=len(terms)):
        variances = [decay ** (2 * np.arange(n)) for decay, n in zip(decays, terms, strict=True)]
        covariance = np.prod([(b * v) @ b.T for b, v in zip(bases, variances, strict=True)], axis=0)
        spectrum, vectors = np.linalg.eigh(covariance)
        spectra = spectrum.clip(min=0) + _NOISES[:, None] * spectrum[-1] / len(units)
        rotated = vectors.T @ values
        surprise = np.log((1 / spectra) @ rotated**2) + np.log(spectra).mean(axis=1)[:, None]
        better = surprise.min(axis=0) < least
        least[better] = surprise.min(axis=0)[better]
        inverse = 1 / spectra[surprise.argmin(axis=0)[better]].T
        dual = vectors @ (inverse * rotated[:, better])
        series[:, better] = reduce(np.kron, variances)[:, None] * (products.T @ dual)
        misses[:, better] = dual / (vectors**2 @ inverse)
    return series.reshape(*terms, -1), misses
