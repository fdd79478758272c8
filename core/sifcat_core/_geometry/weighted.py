"""What analyses are built on: K of any batch of cracks, at any place, with no checks on sizes."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._geometry.cracked import Cracked
from sifcat_core._geometry.cracks import Peak, Tip
from sifcat_core._geometry.method import method_for
from sifcat_core._plugins import installed
from sifcat_core._stress import Stress, Table
from sifcat_core._stress.integrator import Integrator
from sifcat_core._weight.base import Reference, WeightFunction
from sifcat_core._weight.kernel import Ends, Kernel

# A batch holds at most this many cracks, and its largest matrix at most this many numbers.
_BATCH, _MATRIX = 6_000, 4_000_000
# Each batch reads all the load cases again, so however many they are, it takes this many cracks.
_BATCH_OF_CASES = 200


class Weighted(Cracked):
    """A cracked body with its weight function.

    `tip` is an index into `ends`. `along` is a row with a place for each crack, or one for all.
    """

    @abstractmethod
    def weight_function(self) -> Any:
        """The geometry's own `WeightFunction`, or on an elliptical front its `FrontWeight`."""

    def references(self) -> Sequence[Reference]:
        """Independent K values that the weight function must recover."""
        return self.weight_function().references()

    def kernel(self, ends: Ends, tip: int) -> Kernel:
        """The weight function in use, for the tip at `ends[tip]`."""
        return self._weight_in_use.kernel(ends, tip)

    def K_at(
        self,
        stress: Stress,
        ends: Ends,
        tip: int,
        integrator: Integrator | None = None,
        *,
        along: Array | None = None,
    ) -> Array:
        """K for any number of cracks given by their ends, in batches that bound the memory."""

        def integrate(kernel: Kernel) -> Array:
            return integrator.integrate(stress, kernel) if integrator else stress.integrate(kernel)

        count = len(ends[0])
        for_cases = max(_MATRIX // (stress.cases or 1), _BATCH_OF_CASES)
        size = min(_BATCH, for_cases, _MATRIX // max(len(stress.breaks), 1))
        if along is None and 0 < count <= size:
            return integrate(self.kernel(ends, tip))
        K = np.empty((*stress.case_shape, count))
        for cracks, kernel in self._kernels(ends, tip, along, size):
            K[..., cracks] = integrate(kernel)
        return K

    def K_of_tips(self, stress: Stress, ends: Ends, tips: Sequence[Tip] | None = None) -> Array:
        """K at these places, or at all `front_tips`, of shape (tips, *cases, cracks)."""
        chosen = self.front_tips if tips is None else tips
        return np.array([self.K_at(stress, ends, tip.end) for tip in chosen])

    def peak_at(self, stress: Stress, ends: Ends) -> Peak:
        """The greatest K of each crack."""
        return Peak(self.K_of_tips(stress, ends).max(axis=0), None)

    def weight_at(self, x: Array, ends: Ends, tip: int, *, along: Array | None = None) -> Array:
        """m at a row of x: all on one crack, or each on its own."""
        if len(ends[0]) == 1:
            return next(self._kernels(ends, tip, along, 1))[1].m(x)[0]
        m = np.empty(x.shape)
        for cracks, kernel in self._kernels(ends, tip, along, _BATCH):
            m[cracks] = kernel.m(x[cracks, None])[:, 0]
        return m

    def influence_at(self, x: Array, ends: Ends, tip: int, *, along: Array | None = None) -> Array:
        """A row per crack of the K per unit stress at each x, which must cover the cracks."""
        matrix, coverage = np.empty((len(ends[0]), len(x))), Table(x, x)
        for cracks, kernel in self._kernels(ends, tip, along, min(_BATCH, _MATRIX // len(x))):
            coverage.require_on(*kernel.extent)
            matrix[cracks] = kernel.influence(x)
        return matrix

    def _kernels(
        self, ends: Ends, tip: int, along: Array | None, size: int
    ) -> Iterator[tuple[slice | np.ndarray, Kernel]]:
        """Batches of the cracks. On a straight front, the place along it is a dimension."""
        if along is None or self.along is None:
            for batch in chunks(len(ends[0]), size):
                yield batch, self.kernel(tuple(end[batch] for end in ends), tip)
            return
        for place in np.unique(along).tolist():
            is_own = place == getattr(self, self.along)
            there = self if is_own else attrs.evolve(self, **{self.along: place})
            chosen = np.flatnonzero(np.broadcast_to(along == place, len(ends[0])))
            for batch in chunks(len(chosen), size):
                yield chosen[batch], there.kernel(tuple(end[chosen[batch]] for end in ends), tip)

    @cached_property
    def _weight_in_use(self) -> WeightFunction:
        if self.method is None:
            return self.weight_function()
        plain = attrs.evolve(self, method=None)
        return method_for(installed, plain, self.method).weight_function(plain)
