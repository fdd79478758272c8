"""The ratios that the data is a series in."""

from sifcat_core import Ellipses, HollowCylinder, Real


def axial(pipe: HollowCylinder, cracks: Ellipses) -> tuple[Real, ...]:
    """a / c, a / wall and inner_radius / wall."""
    return cracks.a / cracks.c, cracks.a / pipe.wall, pipe.inner_radius / pipe.wall


def circumferential(pipe: HollowCylinder, cracks: Ellipses) -> tuple[Real, ...]:
    """a / c, a / wall, and c over the radius of the cracked surface."""
    return cracks.a / cracks.c, cracks.a / pipe.wall, cracks.c / abs(pipe.axis)
