"""A law given by measured points."""

import warnings
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import ROUNDING, Array, finite_array
from sifcat_core.analysis._common.cautions import ExtrapolationWarning
from sifcat_core.analysis._laws.curves import checked_curves, matched_points
from sifcat_core.errors import SifcatError

# A ratio this near to a curve's counts as on it.
_SAME_RATIO = 1e-4


@attrs.frozen(init=False, eq=False, repr=False)
class RateTable:
    """da/dN at points, joined by straight lines on log-log axes. There is a curve for each ratio.

    `K_range` and `rate` are each one row, which all curves share, or a row for each ratio. Between
    two ratios the logarithms of each point move linearly from one curve to the next. Nothing
    grows below a curve's first point, the crack fractures past its last, and outside the ratios
    the nearest curve holds. Each of these rules warns when it is used.
    """

    K_ranges: tuple[Array, ...]
    rates: tuple[Array, ...]
    ratios: Array | None

    def __init__(self, K_range: object, rate: object, ratio: object = None) -> None:
        ratios = None if ratio is None else finite_array("a RateTable's ratio", ratio).reshape(-1)
        curves = checked_curves(K_range, rate, ratios)
        if ratios is not None:
            if ratios.max() >= 1 or len(np.unique(ratios)) < len(ratios):
                raise SifcatError(f"a RateTable's ratios must be distinct and below 1: {ratios}")
            curves, ratios = [curves[index] for index in np.argsort(ratios)], np.sort(ratios)
        K_ranges, rates = zip(*curves, strict=True)
        self.__attrs_init__(K_ranges, rates, ratios)

    def __repr__(self) -> str:
        K = np.concatenate(self.K_ranges)
        ratios = "" if self.ratios is None else f", R {self.ratios[0]:g} to {self.ratios[-1]:g}"
        return f"RateTable(ΔK {K.min():g} to {K.max():g}{ratios})"

    @property
    def sees_compression(self) -> bool:
        """Whether it has a negative ratio, at which ΔK is taken to be that of the whole cycle."""
        return self.ratios is not None and bool(self.ratios[0] < 0)

    def rate(self, K_range: Array, ratio: Any = 0.0) -> Array:
        """da/dN, with a warning for each rule that was needed outside the table."""
        cycles = np.broadcast_arrays(finite_array("K_range", K_range), finite_array("ratio", ratio))
        for rule, at_stake in self.outside(*cycles).items():
            if at_stake.any():
                warnings.warn(rule, ExtrapolationWarning, stacklevel=2)
        return self.quiet_rate(*cycles)[()]

    def quiet_rate(self, K_range: Array, ratio: Array) -> Array:
        """`rate` without the warnings, for trial cracks that may never be reached."""
        held, below, beyond = self._look_up(K_range, ratio)
        return np.where(below, 0.0, np.where(beyond, np.inf, held))

    def outside(self, K_range: Array, ratio: Array) -> dict[str, Array]:
        """For each rule outside the table, the rate that it puts in doubt at each cycle."""
        held, below, beyond = self._look_up(K_range, ratio)
        rules = {
            "ΔK falls below the first point of the table of rates, where the crack is taken not to "
            "grow. That is unsafe unless the table starts at the threshold": below & (K_range > 0),
            "ΔK passes the last point of the table of rates, where the crack is taken to "
            "fracture. It may last longer": beyond,
        }
        if self.ratios is not None:
            low, high = self.ratios[[0, -1]]
            rules |= {
                f"K_min / K_max rises above the table's greatest ratio, {high:g}, whose curve is "
                "used instead. The true growth is likely to be faster": ratio > high + _SAME_RATIO,
                f"K_min / K_max falls below the table's least ratio, {low:g}, whose curve is "
                "used instead. Any deeper compression is ignored, though it may hasten "
                "growth": ratio < low - _SAME_RATIO,
            }
        return {rule: held * applies for rule, applies in rules.items()}

    @cached_property
    def _points(self) -> Array:
        return matched_points(self.K_ranges, self.rates)

    def _look_up(self, K_range: Array, ratio: Array) -> tuple[Array, np.ndarray, np.ndarray]:
        """The rate, held level outside the curve, and where ΔK is below and beyond the curve."""
        ratios = np.zeros(1) if self.ratios is None else self.ratios
        # Compression deeper than any that was measured adds nothing to ΔK.
        deepest = min(ratios[0], 0.0)
        K_range = K_range * (1 - deepest) / (1 - np.minimum(ratio, deepest))
        place = np.interp(ratio, ratios, np.arange(len(ratios)))
        lower = place.astype(int)
        upper, share = np.minimum(lower + 1, len(ratios) - 1), place - lower

        def point(axis: int, index: Any) -> Array:
            logs = self._points[axis]
            return logs[lower, index] * (1 - share) + logs[upper, index] * share

        x = np.log(np.maximum(K_range, np.finfo(float).tiny))
        left, right = np.zeros(x.shape, dtype=int), np.full(x.shape, self._points.shape[-1] - 1)
        while (right - left > 1).any():
            middle = (left + right) // 2
            is_past = point(0, middle) <= x
            left, right = np.where(is_past, middle, left), np.where(is_past, right, middle.clip(1))
        x0, x1, y0, y1 = point(0, left), point(0, right), point(1, left), point(1, right)
        held = np.exp(y0 + (y1 - y0) * ((x - x0) / (x1 - x0)).clip(0, 1))
        return held, x < x0 - ROUNDING, x > x1 + ROUNDING
