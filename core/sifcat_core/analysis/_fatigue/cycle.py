"""A block of load cycles, and what it does to each tip."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.cracks import Tip
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._common.crack import Crack
from sifcat_core.analysis._common.places import K_of, survey
from sifcat_core.analysis._faces.levels import contact_gain
from sifcat_core.analysis._fatigue.memory import Memory
from sifcat_core.analysis._laws.rates import Rates
from sifcat_core.analysis._laws.spectrum import Spectrum

# Both turns of this many cycles fit in 128 kB. Larger arrays are mapped afresh each time.
_BLOCK = 8_000
_MANY_LIVES = 300


class TipLoads(NamedTuple):
    """Each has a row per tip and a column per crack."""

    K_max: Array
    """The greatest in the block."""
    swing: Array
    """Where this changes sign, the ΔK of every cycle passes through zero."""
    drive: Array
    """How far the greatest ΔK is above the threshold."""
    rates: Array
    """The mean advance in a cycle."""


@attrs.frozen(kw_only=True, eq=False)
class Cycle:
    """A stress that swings between the levels of a spectrum, over a static one."""

    geometry: Geometry
    stresses: Sequence[Stress]
    """The one that cycles, then the static one if there is any."""
    spectrum: Spectrum
    rates: Rates
    contact: bool
    memories: Sequence[Memory] = ()
    """One for each stress, if K is to be read from them."""

    @cached_property
    def tips(self) -> tuple[Tip, ...]:
        """Those whose K drives the growth."""
        return self.geometry.tips_for(*self.stresses)

    @cached_property
    def between_tips(self) -> tuple[Tip, ...]:
        """Places along the rest of the front."""
        return survey(self.geometry, *self.stresses)

    @cached_property
    def levels(self) -> Array:
        """Each maximum and minimum once, ascending."""
        return np.unique([self.spectrum.maxima, self.spectrum.minima])

    def for_lives(self, starts: Array) -> "Cycle":
        """The same block. Many lives with one tip each share one K for each size."""
        has_one_tip = [tip.end for tip in self.tips] == [1] and not np.ptp(starts[0])
        if not has_one_tip or starts.shape[1] < _MANY_LIVES:
            return self
        memories = [Memory(self.geometry, stress, starts) for stress in self.stresses]
        return attrs.evolve(self, memories=memories)

    def K(self, ends: Ends, scale: Array, tips: Sequence[Tip]) -> tuple[Array, Array | float]:
        """Of the stress that cycles, times each crack's scale, and of the static one."""
        if self.memories:
            applied, *static = (memory.K(ends) for memory in self.memories)
        else:
            applied, *static = (K_of(self.geometry, each, ends, tips) for each in self.stresses)
        return applied * scale, static[0] if static else 0.0

    def gains(self, ends: Ends, scale: Array) -> Array | None:
        """What contact adds to K, by level, tip and crack."""
        if not self.contact:
            return None
        cracks, which = np.unique(np.transpose([*ends, scale]), axis=0, return_inverse=True)
        gains = [
            contact_gain(
                Crack(self.geometry, crack[:-1]),
                [crack[-1] * self.stresses[0], *self.stresses[1:]],
                self.levels,
            )
            for crack in cracks
        ]
        return np.stack(gains, axis=-1)[..., which.ravel()]

    def cycles(
        self, applied: Array, static: Array | float, gains: Array | None
    ) -> Iterator[tuple[Array, Array, Array]]:
        """K_min and K_max by cycle, tip and crack, and each cycle's share: some at a time."""
        spectrum = self.spectrum
        for some in chunks(len(spectrum.counts), _BLOCK // applied.size):
            turns = np.array([spectrum.minima[some], spectrum.maxima[some]])
            K = np.multiply.outer(turns, applied) + static
            if gains is not None:
                K += gains[np.searchsorted(self.levels, turns)]
            yield np.minimum(*K), np.maximum(*K), self._shares[some]

    def loads(self, applied: Array, static: Array | float, gains: Array | None) -> TipLoads:
        """What the block does at tips with these K."""
        K_max, drive = np.full((2, *applied.shape), -np.inf)
        rates = np.zeros(applied.size)
        for low, high, shares in self.cycles(applied, static, gains):
            K_range, ratio = self.rates.cycles_seen(low, high)
            each = self.rates(K_range, ratio, ramped=len(applied) > 1)
            with np.errstate(invalid="ignore"):
                rates += shares @ each.reshape(len(shares), -1)
            K_max = np.maximum(K_max, high.max(axis=0))
            drive = np.maximum(drive, np.minimum(K_range - self.rates.threshold, high).max(axis=0))
        return TipLoads(K_max, self._swing(applied, gains), drive, rates.reshape(applied.shape))

    def at(self, ends: Ends, scale: Array) -> TipLoads:
        """What the block does to these cracks."""
        return self.loads(*self.K(ends, scale, self.tips), self.gains(ends, scale))

    def greatest_K(self, ends: Ends, scale: Array, tips: Sequence[Tip]) -> Array:
        """That of the block at each of these places, without contact."""
        applied, static = self.K(ends, scale, tips)
        return np.maximum(applied * self.levels[0], applied * self.levels[-1]) + static

    def _swing(self, applied: Array, gains: Array | None) -> Array:
        """The rise of K from the least level to the greatest; zero unless it rises steadily."""
        if gains is None:
            return applied
        rises = np.diff(np.multiply.outer(self.levels, applied) + gains, axis=0)
        is_steady = (rises >= 0).all(axis=0) | (rises <= 0).all(axis=0)
        return rises.sum(axis=0) * is_steady

    @cached_property
    def _shares(self) -> Array:
        return self.spectrum.counts / self.spectrum.cycles
