"""What the pin-loaded specimens share."""

from pathlib import Path
from typing import ClassVar

import attrs
import numpy as np

from sifcat_core import Array, Ends, Geometry, Tabulated
from sifcat_core.sketch import Region, circle
from sifcat_ct import loads
from sifcat_ct.proportions import Proportions


@attrs.frozen(kw_only=True)
class PinLoaded(Geometry):
    """A base for specimens of fixed proportions, with a hole on either side of the slit."""

    group = "specimens"
    accuracy = 1e-4
    unit = {"width": 1.0, "a": 0.5}
    limits = "a ≤ 0.95 width"
    named_loads = (loads.pin,)

    proportions: ClassVar[Proportions]

    width: float

    @property
    def a_range(self) -> tuple[float, float]:
        return 0.0, 0.95 * self.width

    @property
    def mouth(self) -> float:
        """The x of the front face."""
        return self.proportions.front * self.width

    @property
    def far_side(self) -> float:
        return self.width

    def ends(self, a: Array) -> Ends:
        return np.full(a.shape, self.mouth), a

    def weight_function(self) -> Tabulated:
        path = Path(__file__).parent / f"data/{self.proportions.name}.npz"
        return Tabulated(path, scale=self.width)

    def holes(self) -> list[Region]:
        """The two holes, for a sketch."""
        (x, y), radius = self.proportions.hole_center, self.proportions.hole_radius
        return [circle((x * self.width, s * y * self.width), radius * self.width) for s in (1, -1)]
