"""The proportions of ASTM E399 and E647, in widths."""

from typing import NamedTuple

from sifcat_core.sketch import Point


class Proportions(NamedTuple):
    """Where a specimen's slit starts and its pins pull. The back face is at x = 1."""

    name: str
    """Of its data files."""
    front: float
    hole_center: Point
    hole_radius: float


FRONT = -0.25
HALF_HEIGHT = 0.6
HOLE_OFFSET = 0.275
HOLE_RADIUS = 0.125
DISC_RADIUS = 0.675
ECCENTRIC_HALF_HEIGHT = 1.85

COMPACT = Proportions("ct", FRONT, (0.0, HOLE_OFFSET), HOLE_RADIUS)
DISC = COMPACT._replace(name="dct")
ECCENTRIC = Proportions("eset", 0.0, (0.2, 1.5), 0.1)
