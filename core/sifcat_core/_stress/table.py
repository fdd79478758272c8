"""A stress known at points."""

from typing import Literal

import attrs
import numpy as np

from sifcat_core._arrays import Array, finite_array
from sifcat_core._stress.base import Stress
from sifcat_core._stress.field import mirror_conflict
from sifcat_core._weight.kernel import Kernel
from sifcat_core.errors import SifcatError

# Two halves of a table count as mirror images if they differ by less than K's own tolerance.
_MIRROR_TOLERANCE = 1e-6


@attrs.frozen(init=False, eq=False)
class Table(Stress):
    """A stress that is linear between ascending points. A repeated x is a jump.

    `values` has shape (points,) or (cases, points). Load cases can fill the memory, so that
    array is not copied: leave it unchanged while the Table is in use.
    """

    x: Array
    values: Array

    def __init__(self, x: object, values: object) -> None:
        points = ascending_points("a Table's x", x).copy()
        stresses = finite_array("a Table's values", values)
        if stresses.ndim not in (1, 2) or stresses.shape[-1] != len(points):
            raise SifcatError(
                f"a Table of {len(points)} points needs values of shape ({len(points)},) or "
                f"(cases, {len(points)}), not {stresses.shape}"
            )
        stresses = stresses.copy() if stresses.ndim == 1 else stresses.view()
        points.flags.writeable = stresses.flags.writeable = False
        self.__attrs_init__(points, stresses)

    @property
    def cases(self) -> int | None:
        return len(self.values) if self.values.ndim == 2 else None

    @property
    def breaks(self) -> Array:
        return self.x

    @property
    def domain(self) -> tuple[float, float]:
        return float(self.x[0]), float(self.x[-1])

    def values_at(self, x: Array) -> Array:
        if x.size:
            self.require_on(x.min(), x.max())
        return self._interpolate(x, "right")

    def integrate(self, kernel: Kernel) -> Array:
        self.require_on(*kernel.extent)
        return self.values @ kernel.influence(self.x).T

    def require_even(self) -> None:
        reach = min(-self.x[0], self.x[-1])
        if reach <= 0:
            return
        knots = np.unique(np.append(np.abs(self.x).clip(max=reach), 0.0))
        # Two points inside each interval settle a linear piece, and avoid jumps at rounded knots.
        wide = np.diff(knots) > 1e-9 * reach
        x = (knots[:-1] + np.outer([1 / 3, 2 / 3], np.diff(knots)))[:, wide].ravel()
        right, left = self._interpolate(x, "right"), self._interpolate(-x, "left")
        excess = np.abs(right - left) - _MIRROR_TOLERANCE * np.abs(right).max(-1, keepdims=True)
        if (excess > 0).any():
            worst = np.unravel_index(np.argmax(excess), excess.shape)
            raise mirror_conflict(
                f"the Table has {left[worst]:.7g} at x = {-x[worst[-1]]:g} "
                f"and {right[worst]:.7g} at x = {x[worst[-1]]:g}"
            )

    def _interpolate(self, x: Array, side: Literal["left", "right"]) -> Array:
        after, share = locate(self.x, x, side)
        return self.values[..., after - 1] * (1 - share) + self.values[..., after] * share


def locate(
    points: Array, x: Array, side: Literal["left", "right"] = "right"
) -> tuple[np.ndarray, Array]:
    """The index of the point after each x, and the share of the way to it from the one before."""
    after = np.searchsorted(points, x, side).clip(1, len(points) - 1)
    step = points[after] - points[after - 1]
    return after, ((x - points[after - 1]) / np.where(step > 0, step, np.inf)).clip(0, 1)


def ascending_points(name: str, x: object) -> Array:
    """Two or more x that never step back, and stay on one value only for a jump."""
    points = finite_array(name, x)
    if points.ndim != 1 or len(points) < 2:
        raise SifcatError(f"{name} must be a row of two or more points, not shape {points.shape}")
    steps = np.diff(points)
    if (steps < 0).any():
        at = int(np.argmax(steps < 0))
        raise SifcatError(
            f"{name} must be ascending, but {points[at + 1]:g} follows {points[at]:g} "
            f"at index {at + 1}"
        )
    triple = points[2:] == points[:-2]
    if triple.any():
        raise SifcatError(
            f"{name} has {points[np.argmax(triple)]:g} three times; a jump repeats an x once"
        )
    return points
