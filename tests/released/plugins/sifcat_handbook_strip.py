"""A geometry from a handbook formula, with no solver."""

import attrs
import numpy as np

from sifcat_core import Array, Geometry, Real, Reference, WeightFunction, hookimpl, length
from sifcat_core.methods import petroski_achenbach


@attrs.frozen(kw_only=True)
class HandbookStrip(Geometry):
    """An edge crack in a long strip, from Tada's formula."""

    name = "handbook_strip"
    source = "Tada's formula, with Petroski and Achenbach's weight function"
    accuracy = 0.03  # For a steep stress; a uniform one is within 0.7%.
    unit = {"width": 1.0, "a": 0.3}
    limits = "a ≤ 0.5 width"

    width: float = length("from the cracked edge to the back edge")

    @property
    def a_range(self) -> tuple[float, float]:
        return 0.0, 0.5 * self.width

    def uniform_K(self, a: Real) -> Array:
        h = np.pi * a / (2 * self.width)
        fit = 0.752 + 2.02 * a / self.width + 0.37 * (1 - np.sin(h)) ** 3
        return np.sqrt(2 * self.width * np.tan(h)) * fit / np.cos(h)

    def weight_function(self) -> WeightFunction:
        return petroski_achenbach(self.uniform_K)

    def references(self) -> list[Reference]:
        """Benthem and Koiter's value, as Orange quotes it."""
        return [Reference(dimensions={"width": 1.0}, a=0.5, K=2.834 * np.sqrt(np.pi * 0.5))]


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [HandbookStrip]
