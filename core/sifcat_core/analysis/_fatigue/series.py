"""Polynomials on a step, held as their values at its nodes.

An array has the nodes, from u = 0 to 1, on its last axis but one, and the lives on its last.
"""

import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array

COUNT = 13
NODES = (chebyshev.extrema(COUNT)[:, None] + 1) / 2

_TO_SERIES = chebyshev.from_extrema(COUNT)
_DEGREES = np.arange(COUNT)[:, None]
_SLOPES = np.polynomial.chebyshev.chebder(np.eye(COUNT + 1), scl=2)[:, :-1]
_CLOSE = np.linspace(0, 1, 129)[1:]
_TO_CLOSE = chebyshev.polynomials(2 * _CLOSE - 1, COUNT).T @ _TO_SERIES


def _integrals(skipped: int) -> Array:
    series, x = np.polynomial.chebyshev, 2 * NODES[:, 0] - 1
    through = np.linalg.inv(series.chebvander(x[skipped:], COUNT - skipped - 1))
    return np.asarray(series.chebval(x, series.chebint(through, lbnd=-1, scl=0.5)).T, dtype=float)


INTEGRAL = _integrals(skipped=0)
"""From values at the nodes to their integral up to each node."""
DAMPED_INTEGRAL = _integrals(skipped=1)[1:]
"""The same without the first node. As with Radau's rule, a stiff transient then dies out."""


def tail(values: Array) -> Array:
    """The size of the last two terms: a cautious estimate of the polynomial's error."""
    return np.abs(_TO_SERIES[-2:] @ values).sum(axis=-2)


def at(values: Array, u: Array) -> Array:
    """The values at other places, of shape (places, lives)."""
    terms = np.cos(_DEGREES[:, None] * np.arccos(2 * u - 1))
    return np.einsum("...kl,kul->...ul", _TO_SERIES @ values, terms)


def first_roots(values: Array, level: float) -> Array:
    """For each row and life, where the values fall to `level` before their first negative node.

    It is infinite where no node after the first is negative.
    """
    roots, negative = np.full(values[:, 0].shape, np.inf), values[:, 1:] < 0
    rows, lives = np.nonzero(negative.any(axis=1))
    if not rows.size:
        return roots
    before, falling = negative[rows, :, lives].argmax(axis=1), values[rows, :, lives].T - level
    low, high = NODES[before, 0], NODES[before + 1, 0]
    above, below = np.take_along_axis(falling, np.array([before, before + 1]), axis=0)
    u = secant = low + (high - low) * above.clip(min=0) / (above.clip(min=0) - below)
    series = _TO_SERIES @ falling
    series = np.array([series, _SLOPES @ series])
    for _ in range(3):
        value, slope = (series * np.cos(_DEGREES * np.arccos(2 * u - 1))).sum(axis=1)
        u = np.minimum(np.maximum(u - value / np.minimum(slope, -1e-100), low), high)
    roots[rows, lives] = np.where((low < u) & (u < high), u, secant)
    return roots


def first_dips(values: Array) -> Array:
    """For each life, where a row first goes negative between its nodes; infinite if none does."""
    dips, least = np.full(values.shape[-1], np.inf), values.min(axis=1)
    if (near := (least < (values.max(axis=1) - least) / 4).any(axis=0)).any():
        lowest = (_TO_CLOSE @ values[..., near]).min(axis=0)
        dips[near] = np.where((lowest < 0).any(axis=0), _CLOSE[(lowest < 0).argmax(axis=0)], np.inf)
    return dips
