"""A Chebyshev series through values at scattered points.

Some nodes of a grid would be cracks that cannot exist, where a regression runs wild.
"""

from collections.abc import Sequence

import numpy as np
from scipy import linalg

from sifcat_core import Array, Axis, chebyshev

# A coefficient is expected to be this share of one of a degree less, and a value to be this exact.
_DECAY, _MISFIT = 0.55, 5e-5


def series_through(axes: Sequence[Axis], points: Array, values: Array) -> Array:
    """The smoothest series (*nodes, outputs) near values (points, outputs) at (axes, points)."""
    terms, sizes = np.ones((1, len(values))), np.ones(1)
    for axis, along in zip(axes, points, strict=True):
        polynomials = chebyshev.polynomials(axis.to_unit(along), axis.nodes)
        terms = (terms[:, None] * polynomials).reshape(-1, len(values))
        sizes = np.outer(sizes, _DECAY ** np.arange(axis.nodes)).ravel()
    terms *= sizes[:, None]
    covariance = terms.T @ terms + _MISFIT**2 * np.eye(len(values))
    series = sizes[:, None] * (terms @ linalg.cho_solve(linalg.cho_factor(covariance), values))
    return series.reshape(*(axis.nodes for axis in axes), -1)
