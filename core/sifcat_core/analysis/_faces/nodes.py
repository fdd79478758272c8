"""Where on a face the contact pressure is sought."""

from collections.abc import Sequence

import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._stress import Stress

# In lengths of a face: the gap between the two nodes that carry a jump in the pressure.
_JUMP = 1e-6
_MOST_BREAKS = 100


def follow(stresses: Sequence[Stress], face: Array, least: int, most: int, bulge: float) -> Array:
    """Nodes between which each stress, and so the pressure, is linear but for a relative bulge."""
    first, last = face
    jump = _JUMP * (last - first)
    x = first + (last - first) * (chebyshev.extrema(least) + 1) / 2
    x[-1] = last
    breaks = np.concatenate([stress.breaks for stress in stresses])
    breaks = breaks[(breaks > first + 2 * jump) & (breaks < last - 2 * jump)]
    if len(breaks) <= min(_MOST_BREAKS, most // 3):
        x = np.unique(np.concatenate([x, breaks - jump, breaks + jump]))
    while len(x) < most:
        middles = (x[1:] + x[:-1]) / 2
        bulges = np.max([_bulges(stress, x, middles) for stress in stresses], axis=0)
        bulges[np.diff(x) < 100 * jump] = 0
        worst = np.argsort(-bulges)[: most - len(x)]
        worst = worst[bulges[worst] > bulge]
        if not worst.size:
            break
        x = np.unique(np.append(x, middles[worst]))
    return x


def inset(x: Array) -> Array:
    """Nodes with the two outer ones moved just inside, where a stress may be singular."""
    margin = 1e-12 * (x[-1] - x[0])
    return x.clip(x[0] + margin, x[-1] - margin)


def balanced_values(stress: Stress, x: Array) -> Array:
    """Values at the nodes, moved so that the lines between them have the stress's local mean."""
    values, widths = stress.values_at(inset(x)), np.diff(x)
    bulges = stress.values_at(x[:-1] + widths / 2) - (values[1:] + values[:-1]) / 2
    return values + np.convolve(2 / 3 * bulges * widths, [1, 1]) / np.convolve(widths, [1, 1])


def refine_edges(x: Array, touching: np.ndarray) -> Array:
    """Quarter the cells round each change between open and closed."""
    changes = touching[1:] != touching[:-1]
    near = (np.convolve(changes, np.ones(3), "same") > 0) & (np.diff(x) > 8 * _JUMP * np.ptp(x))
    quarters = x[:-1][near, None] + np.outer(np.diff(x)[near], [0.25, 0.5, 0.75])
    return np.unique(np.append(x, quarters))


def runs(x: Array, touching: np.ndarray) -> list[tuple[float, float]]:
    """The intervals that the touching nodes stand for."""
    # One open node between touching ones is the overshoot of a linear pressure, not a gap.
    touching = touching.copy()
    touching[1:-1] |= touching[:-2] & touching[2:]
    borders = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    changes = np.flatnonzero(np.diff(np.concatenate([[0], touching, [0]])))
    return [(float(first), float(last)) for first, last in borders[changes].reshape(-1, 2)]


def _bulges(stress: Stress, x: Array, middles: Array) -> Array:
    values = stress.values_at(inset(x))
    bulges = np.abs(stress.values_at(middles) - (values[1:] + values[:-1]) / 2)
    return bulges / (np.abs(values).max() or bulges.max() or 1.0)
