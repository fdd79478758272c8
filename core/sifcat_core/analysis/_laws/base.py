"""What `grow` needs of a law."""

from typing import Protocol

from sifcat_core._arrays import Array


class GrowthLaw(Protocol):
    """Any object with this method is a law.

    One that sets `sees_compression = True` is given the whole cycle, so its ratio may be negative.
    """

    def rate(self, K_range: Array, ratio: Array) -> Array:
        """da/dN for the part of the cycle with K > 0: ΔK > 0 and 0 ≤ K_min / K_max < 1."""
        ...
