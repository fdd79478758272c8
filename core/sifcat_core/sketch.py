"""A dimensioned sketch as plain data.

A through crack is seen from the side, and a point is (x, y), with y across the crack. A `Face` is
seen on the crack plane, and a point is (z, x). The first runs to the right and the second up.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

Point = tuple[float, float]


class Region(NamedTuple):
    """A polygon. Side i starts at point i; beyond an `endless` side the body goes on."""

    points: Sequence[Point]
    endless: tuple[int, ...] = ()


class Measure(NamedTuple):
    """A dimension line between two points, moved to their left by `offset` picture sizes.

    A label that names a size or a dimension is shown with its value. If the points are not that
    far apart, the line has a break in it.
    """

    label: str
    start: Point
    end: Point
    offset: float = 0.0
    through: Sequence[Point] = ()
    """The points between, if it runs along a curve."""


class Face(NamedTuple):
    """The part of an ellipse between two angles, with a along x and c along z."""

    a: float
    c: float
    angles: tuple[float, float] = (0, 180)
    center: Point = (0, 0)
    axis: float = np.inf
    """The x of the axis of a wall that is curved in z, which is then an arc at x = 0."""

    def place(self, z: float, x: float) -> Point:
        """Where the picture has the point at this z and x from the ellipse's centre."""
        z, x = z + self.center[0], x + self.center[1]
        if np.isinf(self.axis):
            return z, x
        return polar((0, self.axis), x - self.axis, 90 + np.degrees(z / self.axis))

    def point(self, degrees: float, part: float = 1.0) -> Point:
        """The point of the front at this angle, or `part` of the way to it from the centre."""
        z, x = polar((0, 0), part, degrees)
        return self.place(self.c * z, self.a * x)

    def front(self) -> list[Point]:
        """Points along the front."""
        return [self.point(angle) for angle in np.linspace(*self.angles, 121)]

    def outline(self) -> list[Point]:
        """The front, and the way back along the free surfaces."""
        (first, last), front = self.angles, self.front()
        if last - first >= 360:
            return front
        parts = np.linspace(0, 1, 31)
        inward = [self.point(last, part) for part in parts[::-1]]
        return front + inward + [self.point(first, part) for part in parts]

    def measures(self) -> list[Measure]:
        """a and c, outside the crack where there is a free surface beside it."""
        center, span = self.point(0, 0), self.angles[1] - self.angles[0]
        surface = [self.point(0, part) for part in np.linspace(0, 1, 33)[1:-1]]
        return [
            Measure("a", center, self.point(90), 0.07 if span <= 90 else 0),
            Measure("c", center, self.point(0), -0.07 if span <= 180 else 0, surface),
        ]


class Sketch(NamedTuple):
    """A body, what is cut out of it, its cracks and its dimensions.

    The axes and the tips' names are drawn for it, and so is the angle on the first of `faces`.
    """

    body: Region
    cracks: Sequence[tuple[Point, Point]]
    measures: Sequence[Measure]
    holes: Sequence[Region] = ()
    note: str = ""
    faces: Sequence[Face] = ()
    centerlines: Sequence[tuple[Point, Point]] = ()
    """The axes of what is round."""
    grips: Sequence[Region] = ()
    views: Sequence[Region] = ()
    """The body again, from other sides."""


def box(left: float, right: float, bottom: float, top: float, endless: str = "") -> Region:
    """A rectangle. `endless` names sides: bottom, right, top, left."""
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    sides = ("bottom", "right", "top", "left")
    return Region(corners, tuple(sides.index(side) for side in endless.split()))


def rectangle(left: float, right: float, half_height: float, endless: str = "") -> Region:
    """A plate about the crack line. `endless` names sides: bottom, right, top, left."""
    return box(left, right, -half_height, half_height, endless)


def polar(center: Point, radius: float, degrees: float) -> Point:
    """The point at this distance and angle from `center`."""
    angle = np.radians(degrees)
    return center[0] + radius * float(np.cos(angle)), center[1] + radius * float(np.sin(angle))


def arc(center: Point, radius: float, first: float, last: float) -> list[Point]:
    """Points along a circle between two angles in degrees."""
    return [polar(center, radius, angle) for angle in np.linspace(first, last, 121)]


def circle(center: Point, radius: float) -> Region:
    """A disc or a round hole."""
    return Region(arc(center, radius, 0, 360))


def radial_cracks(center: float, a: float, count: int) -> list[tuple[Point, Point]]:
    """The crack from x = 0 to a, and its copies evenly spaced about x = `center`."""
    angles = np.arange(count) * 360 / count
    return [(polar((center, 0), -center, t), polar((center, 0), a - center, t)) for t in angles]


def radius_measure(label: str, center: float, radius: float, degrees: float) -> Measure:
    """A radius of the circle round x = `center`."""
    return Measure(label, (center, 0), polar((center, 0), radius, degrees))


def plate_height(half_height: float, edge: float, shown: float) -> tuple[float, str, Measure]:
    """How tall to draw a plate, its endless sides, and its half_height measured at x = `edge`."""
    if half_height < np.inf:
        return half_height, "", Measure("half_height", (edge, 0), (edge, half_height), -0.08)
    return (
        shown,
        "bottom top",
        Measure("half_height (default: long)", (edge, 0), (edge, shown), -0.08),
    )
