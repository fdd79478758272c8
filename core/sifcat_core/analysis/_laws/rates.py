"""Any law, made safe to integrate: its threshold, its poles and its faults are told apart."""

from collections.abc import Callable

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._laws.base import GrowthLaw
from sifcat_core.analysis._laws.forman_mettu import FormanMettu
from sifcat_core.analysis._laws.paris import Paris, Walker
from sifcat_core.analysis._laws.rate_table import RateTable
from sifcat_core.errors import SifcatError

# A tip starts up over this fraction below a step in its rate. With the step itself, a tip that
# another keeps pushing back over the threshold would start and stop without end.
_RAMP = 2e-4
_PROBES = np.linspace(0, 1, 33)[:, None]


def whole_cycles(K_min: Array, K_max: Array) -> tuple[Array, Array]:
    """ΔK and the ratio. ΔK is negative where K_max is."""
    is_cycled = (K_max > 0) & (K_max > K_min)
    ratio = np.divide(K_min, K_max, out=np.zeros(K_max.shape), where=is_cycled)
    return np.where(K_max > 0, K_max - K_min, K_max), ratio


@attrs.frozen
class Rates:
    """da/dN of rows of cycles: +inf past a pole, -inf where the law is negative, else as given."""

    law: GrowthLaw
    given_threshold: float

    def __attrs_post_init__(self) -> None:
        if isinstance(self.law, type) or not callable(getattr(self.law, "rate", None)):
            raise SifcatError(
                "law must be a Paris, Walker, FormanMettu or RateTable, or an object with "
                f"rate(K_range, ratio), not {self.law!r}"
            )

    @property
    def threshold(self) -> float:
        """The ΔK up to which nothing is known to grow."""
        own = self.law.threshold if isinstance(self.law, FormanMettu) else 0.0
        return max(own, self.given_threshold)

    @property
    def toughness(self) -> float:
        """The law's own, if it has one."""
        return self.law.toughness if isinstance(self.law, FormanMettu) else np.inf

    def cycles_seen(self, K_min: Array, K_max: Array) -> tuple[Array, Array]:
        """The ΔK and the ratio that the law is given."""
        if not getattr(self.law, "sees_compression", False):
            K_min = np.maximum(K_min, 0.0)
        return whole_cycles(K_min, K_max)

    def __call__(self, K_range: Array, ratio: Array, *, ramped: bool) -> Array:
        shape, K_range, ratio = K_range.shape, K_range.ravel(), ratio.ravel()
        with np.errstate(all="ignore"):
            rates = self._plain(K_range, ratio)
            if ramped and (resting := np.flatnonzero((rates == 0) & (K_range > 0))).size:
                rates[resting] = self._ramp(K_range[resting], ratio[resting])
            if type(self.law) not in (Paris, Walker, FormanMettu, RateTable):
                odd = np.flatnonzero(~self._is_sound(K_range, ratio))
                rates[rates < 0] = -np.inf
                if odd.size:
                    rates[odd[self._is_past_pole(K_range[odd], ratio[odd])]] = np.inf
        return rates.reshape(shape)

    def _plain(self, K_range: Array, ratio: Array) -> Array:
        rate = self.law.quiet_rate if isinstance(self.law, RateTable) else self.law.rate
        given = np.asarray(rate(np.maximum(K_range, 0.0), ratio))
        if given.dtype.kind not in "fiu" or given.shape not in ((), K_range.shape):
            raise SifcatError(
                f"the law {self.law!r} must give one real rate for each ΔK of an array, "
                f"not {given!r:.60}"
            )
        return np.where(K_range > self.given_threshold, given, 0.0)

    def _ramp(self, K_range: Array, ratio: Array) -> Array:
        """Rates for resting tips: part of the step, if there is one just above."""
        rates = self._plain(K_range * (1 + _RAMP), ratio)
        if (near := np.flatnonzero(rates > 0)).size:
            K, R = K_range[near], ratio[near]
            _, step = _last(lambda *cycles: self._plain(*cycles) <= 0, K, K * (1 + _RAMP), R, 4)
            height = self._plain(step, R)
            rates[near] = (height > rates[near] / 2) * height * (1 - (step / K - 1) / _RAMP)
        return np.where(np.isfinite(rates), rates.clip(min=0), 0.0)

    def _is_sound(self, K_range: Array, ratio: Array) -> np.ndarray:
        """Whether the rate is a number that is not negative and does not fall as ΔK rises."""
        here, above = self._plain(K_range, ratio), self._plain(K_range * (1 + 1e-9), ratio)
        return (here >= 0) & (above >= here * (1 - 1e-12))

    def _is_past_pole(self, K_range: Array, ratio: Array) -> np.ndarray:
        """Whether the rate runs away on the way up to where it stops being sound."""
        edge, _ = _last(self._is_sound, np.zeros(K_range.shape), K_range, ratio, 7)
        before = self._plain(edge * (1 - 1e-4), ratio)
        return (before > 0) & (self._plain(edge, ratio) > 2 * before)


def _last(
    holds: Callable[[Array, Array], np.ndarray], low: Array, high: Array, ratio: Array, passes: int
) -> tuple[Array, Array]:
    """The ΔK on either side of where a test that holds at `low` last stops holding."""
    ratios = np.tile(ratio, len(_PROBES) - 1)
    for _ in range(passes):
        probes = low + (high - low) * _PROBES
        held = holds(probes[:-1].ravel(), ratios).reshape(-1, len(low))
        last = (held * np.arange(len(held))[:, None]).max(axis=0)
        low, high = np.take_along_axis(probes, np.array([last, last + 1]), axis=0)
    return low, high
