"""The one idea of a crack's sizes and of a place on its front.

A batch of cracks is its `ends`, a row for each coordinate: the x of the ends of a through crack,
or the least x, the greatest x and the c of an ellipse. A place is a tip, which moves one of the
coordinates as the crack grows, and on a front that has a length, how far `along` that it lies.
"""

from typing import Any, NamedTuple

from sifcat_core._arrays import ROUNDING, Array, finite_array
from sifcat_core._weight.kernel import Ends
from sifcat_core.errors import OutOfRange

PAIRS = "; for every pair, give a[:, None]"


class Cracks(NamedTuple):
    """A user's cracks as one batch, and the shape in which their sizes came."""

    ends: Ends
    shape: tuple[int, ...]


class Tip(NamedTuple):
    """A place whose K drives `ends[end]` in the direction `outward`, 1 or -1.

    Where several tips share an end, it follows the fastest.
    """

    name: str | None
    end: int
    outward: int
    along: float | None = None


class Peak(NamedTuple):
    """The greatest K of each crack, and where along an elliptical front it is."""

    K: Any
    along: Any

    @property
    def angle(self) -> Any:
        """`along`, by its name on an elliptical front."""
        return self.along


def checked_lengths(
    name: str, value: Any, limits: tuple[float, float], body: object, symbol: str = "a"
) -> Array:
    """The user's sizes, which must be above zero and within the limits."""
    sizes, (low, high) = finite_array(name, value), limits
    for size in (sizes.min(), sizes.max()) if sizes.size else ():
        if size <= 0 or not low * (1 - ROUNDING) <= size <= high * (1 + ROUNDING):
            allowed = f"{low:.10g} ≤ {symbol}" if low else f"0 < {symbol}"
            allowed += f" ≤ {high:.10g}" if high < float("inf") else ""
            raise OutOfRange(f"{name} = {size:.10g} is out of range for {body}; allowed: {allowed}")
    return sizes
