"""The ratios that the data is a series in."""

from typing import Any

from sifcat_core import Ellipses, Real


def ratios(plate: Any, cracks: Ellipses) -> tuple[Real, ...]:
    """a / c, and a over the distance from the centre to each surface."""
    a = cracks.a
    return a / cracks.c, a / cracks.center, a / (plate.thickness - cracks.center)
