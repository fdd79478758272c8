"""Anderson and Glinka's rules: a polynomial stress on each panel, integrated exactly against m.

Each takes the stress at the ends of 2^(level + 1) equal intervals, as in Dubey and Kumar.
"""

from math import perm
from typing import ClassVar

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._weight.kernel import Kernel
from sifcat_core.integrators._pieces import Pieces
from sifcat_core.integrators._rule import HalvingRule

# On a panel narrower than this, relative to its distance from the tip, m is as good as level,
# and its exact moments are lost to cancellation.
_NARROW = 1e-4
_LEVEL_MOMENTS = (1.0, 0.0, 1 / 12)


@attrs.frozen
class Piecewise(HalvingRule):
    """A rule given by what each of a panel's evenly spaced samples adds to its polynomial."""

    shapes: ClassVar[tuple[tuple[float, ...], ...]]
    """A row per sample, in powers of ξ, which runs from -1/2 to 1/2 across the panel."""

    def panels(self, level: int) -> int:
        return 2 ** int(level + 1) // (len(self.shapes) - 1)

    def sample(self, pieces: Pieces, index: Array, count: int) -> tuple[Array, Array]:
        edges = pieces.from_tip(np.append(index, index[-1] + 1) / count)
        moments = _moments(pieces.kernel, edges, len(self.shapes[0]))
        shares = np.add.outer(np.linspace(0, 1, len(self.shapes)), index) / count
        return shares.ravel(), np.hstack(list(np.tensordot(self.shapes, moments, 1)))


@attrs.frozen
class PiecewiseConstant(Piecewise):
    """The mean of the stress at the two ends of each interval."""

    name = "piecewise_constant"
    shapes = ((0.5,), (0.5,))


@attrs.frozen
class PiecewiseLinear(Piecewise):
    """A straight line across each interval."""

    name = "piecewise_linear"
    shapes = ((0.5, -1.0), (0.5, 1.0))


@attrs.frozen
class PiecewiseQuadratic(Piecewise):
    """A parabola across each pair of intervals."""

    name = "piecewise_quadratic"
    shapes = ((0.0, -1.0, 2.0), (1.0, 0.0, -4.0), (0.0, 1.0, 2.0))


def _moments(kernel: Kernel, edges: Array, count: int) -> Array:
    """∫ ξ^k m dx between each two edges, for k below `count`."""
    centre, width = (edges[:, 1:] + edges[:, :-1]) / 2, np.diff(edges)
    narrow = width <= _NARROW * np.abs(centre)
    width = np.where(narrow, np.inf, width)
    moments = np.zeros((count, *centre.shape))
    for patch in kernel.patches:
        first, last = np.sort([patch.start, patch.start + patch.span], axis=0)[..., None]
        x = edges.clip(first, last)
        integrals = np.array([patch.integral(x, order + 1) for order in range(count)])
        moments += _by_parts(integrals[..., 1:], (x[:, 1:] - centre) / width, width)
        moments -= _by_parts(integrals[..., :-1], (x[:, :-1] - centre) / width, width)
    return np.where(narrow, np.multiply.outer(_LEVEL_MOMENTS[:count], moments[0]), moments)


def _by_parts(integrals: Array, xi: Array, width: Array) -> Array:
    """A primitive of each ξ^k m, from the repeated integrals of m."""
    return np.array(
        [
            sum(perm(k, j) * xi ** (k - j) * integrals[j] / (-width) ** j for j in range(k + 1))
            for k in range(len(integrals))
        ]
    )
