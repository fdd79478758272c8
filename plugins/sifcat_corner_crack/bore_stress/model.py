"""How the data file of the stress beside a hole is made, and how its error is measured."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from sifcat_core import Array, Axis, chebyshev
from sifcat_corner_crack.bore_stress._solve import POISSON, Resolution, varying_stress
from sifcat_corner_crack.bore_stress.series import BENDING, DATA, DEPTH, DISTANCE, RADIUS, TENSION
from sifcat_derive import Recipe, UnitPoint

FINER = Resolution(degree=5, growth=1.4, first=2e-5, far=3000.0)
_STEP = 2.0**-24
# The error is measured on this grid, which takes in the bore, the face and the rim.
_SAMPLES = chebyshev.extrema(61)


@attrs.frozen
class BoreRecipe(Recipe):
    """Solves a plate of thickness 1 for each radius. A refined solve gives bare samples."""

    resolution: Resolution = attrs.field(factory=Resolution)

    @property
    def path(self) -> Path:
        return DATA

    @property
    def axes(self) -> tuple[Axis, ...]:
        return (RADIUS,)

    @property
    def solver(self) -> Mapping[str, Any]:
        series = [attrs.asdict(DEPTH), attrs.asdict(DISTANCE)]
        settings = {"poisson": POISSON, "series": series, **self.resolution._asdict()}
        return {"program": "B-spline elements, by Fourier modes round the hole", **settings}

    def solve(self, point: UnitPoint, refined: bool = False) -> Array:
        (radius,) = self.values(point)
        if refined:
            return _sampled(radius, FINER, _SAMPLES, _SAMPLES)
        rows, columns = DEPTH.nodes, DISTANCE.nodes
        values = _sampled(radius, self.resolution, chebyshev.roots(rows), chebyshev.roots(columns))
        return chebyshev.from_roots(rows) @ values @ chebyshev.from_roots(columns).T

    def error(self, fitted: Array, fresh: Array) -> float:
        """The worst at any point, as a share of the remote stress."""
        by_depth, by_distance = (chebyshev.polynomials(_SAMPLES, n) for n in fitted.shape[1:])
        return float(np.abs(by_depth.T @ fitted @ by_distance - fresh).max())

    def check_points(self, seed: int = 0) -> list[UnitPoint]:
        """Four random radii, and the least and the greatest."""
        return [*super().check_points(seed)[:4], (-1.0,), (1.0,)]

    def rounded(self, coefficients: Array) -> Array:
        """The coefficients as multiples of a power of two, which compress."""
        return np.round(coefficients / _STEP) * _STEP + 0.0


def _sampled(radius: float, resolution: Resolution, depths: Array, distances: Array) -> Array:
    x = np.array([DEPTH.from_unit(unit) for unit in depths])
    z = np.array([DISTANCE.from_unit(unit) for unit in distances]) * radius
    return np.array([varying_stress(load, radius, resolution, x, z) for load in (TENSION, BENDING)])


RECIPES = [BoreRecipe()]
