"""The first place at which a curve that need not be monotonic reaches zero from below."""

from collections.abc import Callable
from functools import partial

import numpy as np

from sifcat_core._arrays import Array, chunks


def first_crossing(
    excess: Callable[[Array], Array], grid: Array, parts: int = 16, precision: float = 1e-12
) -> float | None:
    """The least point with `excess` ≥ 0, if any. The grid is read no further than needed.

    A peak between two grid points is found if the points round it show it as a maximum. Each
    closer look cuts an interval into `parts`: few, where a point costs more than a call. An
    interval as narrow as `precision` is taken as straight.
    """
    zoom = partial(_zoom, excess, parts, precision)
    for batch in chunks(len(grid), parts**2):
        points = grid[max(batch.start - 2, 0) : batch.stop]
        values = excess(points)
        reached = np.flatnonzero(values >= 0)
        first = reached[0] if reached.size else len(points)
        if first == 0:
            return float(points[0])
        before, middle, after = values[:-2], values[1:-1], values[2:]
        # A peak is taken to rise above its best sample by no more than twice its fall beside it.
        promising = 3 * middle - 2 * np.minimum(before, after) >= 0
        peaks = np.flatnonzero((middle > before) & (middle >= after) & promising)
        for peak in peaks[peaks + 1 < first]:
            if (found := zoom(points[[peak, peak + 2]], values[[peak, peak + 2]])) is not None:
                return found
        if reached.size:
            return zoom(points[first - 1 : first + 1], values[first - 1 : first + 1])
    return None


def _zoom(
    excess: Callable[[Array], Array], parts: int, precision: float, ends: Array, at_ends: Array
) -> float | None:
    """Close in on the first crossing, or failing one, on the maximum."""
    while np.ptp(ends) > precision * abs(ends[1]):
        points = np.linspace(ends[0], ends[1], parts + 1)
        values = np.concatenate([at_ends[:1], excess(points[1:-1]), at_ends[1:]])
        if (values >= 0).any():
            kept = np.argmax(values >= 0) + np.array([-1, 0])
        else:
            kept = (np.argmax(values) + np.array([-1, 1])).clip(0, parts)
        ends, at_ends = points[kept], values[kept]
    return float(np.interp(0, at_ends, ends)) if at_ends[1] >= 0 else None
