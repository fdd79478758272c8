"""A weight function laid on a batch of cracks: what a stress is integrated against."""

from collections.abc import Sequence
from typing import TypeAlias

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._weight.patch import Patch

Ends: TypeAlias = tuple[Array, ...]
"""The x of each end of the crack, ascending: two for one interval, four for twin cracks.

Each is an array with one entry per crack of the batch.
"""

# Work arrays of this many numbers stay in the processor's cache.
_BLOCK = 24_000


@attrs.frozen(eq=False)
class Kernel:
    """m(x) of one tip for each crack of a batch. Results have one row per crack."""

    ends: Ends
    patches: Sequence[Patch]

    def __len__(self) -> int:
        return len(self.ends[0])

    def __getitem__(self, cracks: slice | np.ndarray) -> "Kernel":
        return Kernel(tuple(end[cracks] for end in self.ends), [p[cracks] for p in self.patches])

    @property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest x on any of the cracks."""
        return float(self.ends[0].min()), float(self.ends[-1].max())

    def m(self, x: Array) -> Array:
        """The weight function: infinite at its tip and zero off the crack."""
        values = np.zeros((len(self), x.shape[-1]))
        for patch in self.patches:
            m, on_patch = patch.m(x)
            np.copyto(values, m, where=on_patch)
        return values

    def integral(self, x: Array) -> Array:
        """∫ m dx up to x, but for a constant."""
        return sum((p.integral(x) for p in self.patches[1:]), self.patches[0].integral(x))

    def mean_integrals(self, x: Array) -> Array:
        """The mean of `integral` between each two neighbouring x."""
        first, *others = self.patches
        return sum((p.mean_integrals(x) for p in others), first.mean_integrals(x))

    def influence(self, x: Array) -> Array:
        """K per unit stress at each x, the stress being linear between them and level outside."""
        matrix = np.zeros((len(self), len(x)))
        for patch in self.patches:
            _add_influence(matrix, patch, x)
        return matrix


def _add_influence(matrix: Array, patch: Patch, x: Array) -> None:
    # The patch's `integral` far to the left and far to the right.
    outer = patch.total * np.where(patch.span[:, None] > 0, [0, 1], [-1, 0])
    for cracks in chunks(len(matrix), _BLOCK // len(x)):
        block = patch[cracks]
        reach = np.array([block.start, block.start + block.span])
        first = max(int(np.searchsorted(x, reach.min(), "left")) - 1, 0)
        points = x[first : np.searchsorted(x, reach.max(), "right") + 1]
        # By parts, each point's weight is the step in the mean integral across it.
        means = [
            block.mean_integrals(points[piece.start : piece.stop + 1])
            for piece in chunks(len(points) - 1, _BLOCK)
        ]
        steps = np.diff(np.hstack([outer[cracks, :1], *means, outer[cracks, 1:]]))
        matrix[cracks, first : first + len(points)] += steps
