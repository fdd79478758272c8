"""The ratios that the data is a series in."""

from typing import Any

from sifcat_core import Ellipses, Real


def ratios(plate: Any, cracks: Ellipses) -> tuple[Real, ...]:
    """a / c, a / thickness and c / half_width."""
    across = cracks.c / plate.half_width if plate.half_width < float("inf") else 0.0
    return cracks.a / cracks.c, cracks.a / plate.thickness, across
