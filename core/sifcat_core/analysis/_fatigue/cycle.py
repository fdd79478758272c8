"""One load cycle, and what it does to each tip."""

from typing import NamedTuple

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._stress import Stress
from sifcat_core.analysis._common.crack import Crack
from sifcat_core.analysis._laws.base import GrowthLaw

# A slower tip starts up over this fraction above the threshold. With a step there instead, a tip
# that the other one keeps pushing back over the threshold would start and stop without end.
_RAMP = 1e-3


class TipLoads(NamedTuple):
    """A row per tip and a column per crack."""

    K_max: Array
    K_range: Array
    rates: Array


@attrs.frozen(kw_only=True)
class Cycle:
    """A stress that swings between its maximum and `ratio` times that, over a static one."""

    crack: Crack
    maximum: Stress
    residual: Stress | None
    ratio: float
    law: GrowthLaw
    threshold: float

    @property
    def total(self) -> Stress:
        """The stress at the top of the cycle."""
        return self.maximum if self.residual is None else self.maximum + self.residual

    def at(self, ends: Array) -> TipLoads:
        """Only the part of the cycle with K > 0 counts. The leading tip ignores the threshold."""
        applied = self.crack.K(self.maximum, ends)
        static = 0.0 if self.residual is None else self.crack.K(self.residual, ends)
        K_min, K_max = np.sort([applied + static, self.ratio * applied + static], axis=0)
        K_range = K_max.clip(min=0) - K_min.clip(min=0)
        is_cycled = K_range > 0
        ratio = np.divide(K_min.clip(min=0), K_max, out=np.zeros(K_max.shape), where=is_cycled)
        rates = np.where(is_cycled, self.law.rate(K_range, ratio), 0.0)
        if self.threshold and len(rates) > 1:
            above = K_range - self.threshold
            ramp = above.max(axis=0).clip(1e-300, _RAMP * self.threshold)
            rates *= np.where(above == above.max(axis=0), 1.0, above.clip(0, ramp) / ramp)
        return TipLoads(K_max, K_range, rates)
