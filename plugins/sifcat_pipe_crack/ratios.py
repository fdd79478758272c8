"""The ratios that the data is a series in."""

from sifcat_core import Ellipses, HollowCylinder, Real


def axial(pipe: HollowCylinder, cracks: Ellipses) -> tuple[Real, ...]:
    """a / c, a / wall and inner_radius / wall."""
    return cracks.a / cracks.c, cracks.a / pipe.wall, pipe.inner_radius / pipe.wall


circumferential = axial
