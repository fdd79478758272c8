"""The boundary of the part of a body that lies above the crack line, y = 0."""

import cmath
import math

import attrs

from sifcat_core import SifcatError
from sifcat_core.loads import Plane
from sifcat_core.sketch import Point

CRACK, LIGAMENT, MIRROR, FREE = "crack", "ligament", "mirror", "free"
GRIP = "rigid_grip"
"""The name of a gripped edge."""
FAR = 3000.0
"""So many crack lengths stand in for infinity, to about 3e-7 of K."""


@attrs.frozen
class Edge:
    """A straight edge, or an arc of `degrees` round `center`."""

    name: str
    start: Point
    end: Point
    center: Point | None = None
    degrees: float = 0.0

    @property
    def middle(self) -> Point:
        """The point half way along."""
        if self.center is not None:
            return _turned(self.start, self.center, self.degrees / 2)
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2

    def halves(self) -> tuple["Edge", "Edge"]:
        """The edge cut at its middle."""
        half = attrs.evolve(self, degrees=self.degrees / 2)
        return attrs.evolve(half, end=self.middle), attrs.evolve(half, start=self.middle)


@attrs.frozen
class Outline:
    """A path drawn anticlockwise from `start`, each step returning the longer path.

    It closes by a straight free edge unless it ends where it began. Edges are free of load and
    restraint; give one a `name` to load it in a `StressRecipe`.
    """

    start: Point
    edges: tuple[Edge, ...] = ()
    holes: tuple["Outline", ...] = ()
    axis: float | None = None
    """The x of the axis, if the outline is the section of a body of revolution."""
    plane: Plane = "stress"
    """It matters only to a flat body in a grip. Poisson's ratio is 0.3."""

    def crack_to(self, x: float) -> "Outline":
        """Along the crack face."""
        return self.line_to(x, 0.0, CRACK)

    def ligament_to(self, x: float) -> "Outline":
        """Along the uncracked part of y = 0."""
        return self.line_to(x, 0.0, LIGAMENT)

    def mirror_to(self, x: float, y: float) -> "Outline":
        """Along any other plane of symmetry."""
        return self.line_to(x, y, MIRROR)

    def grip_to(self, x: float, y: float) -> "Outline":
        """Along a rigid grip, which neither turns nor moves along x, but is free along y.

        So the body is under a fixed force. All edges named `GRIP`, arcs too, move as one.
        """
        return self.line_to(x, y, GRIP)

    def line_to(self, x: float, y: float, name: str = FREE) -> "Outline":
        """Along a straight edge."""
        return self._then(Edge(name, self.end, (x, y)))

    def arc(self, center: Point, degrees: float, name: str = FREE) -> "Outline":
        """Round `center`: anticlockwise for a positive angle, which is less than a full turn."""
        return self._then(Edge(name, self.end, _turned(self.end, center, degrees), center, degrees))

    def with_hole(self, hole: "Outline") -> "Outline":
        """With another outline, which lies wholly inside, cut out."""
        return attrs.evolve(self, holes=(*self.holes, hole))

    def with_round_hole(self, center: Point, radius: float) -> "Outline":
        """With a circle, which lies wholly inside, cut out."""
        rim = Outline((center[0] + radius, center[1]))
        return self.with_hole(rim.arc(center, 180).arc(center, 180))

    def revolved(self, axis: float) -> "Outline":
        """As the section of a body of revolution about the line x = `axis`."""
        return attrs.evolve(self, axis=axis)

    def in_plane_strain(self) -> "Outline":
        """As the section of a thick body."""
        return attrs.evolve(self, plane="strain")

    @property
    def end(self) -> Point:
        """Where the path has got to."""
        return self.edges[-1].end if self.edges else self.start

    def closed_edges(self) -> list[Edge]:
        """The edges, the last of them ending exactly at the start."""
        extent = max(math.dist(self.start, edge.end) for edge in self.edges)
        if math.dist(self.start, self.end) > 1e-12 * extent:
            return [*self.edges, Edge(FREE, self.end, self.start)]
        return [*self.edges[:-1], attrs.evolve(self.edges[-1], end=self.start)]

    def face(self) -> tuple[float, float]:
        """The x at which the crack starts and ends."""
        faces = [edge for edge in self.edges if edge.name == CRACK]
        if len(faces) != 1 or faces[0].start[1] != 0 or faces[0].start[0] >= faces[0].end[0]:
            raise SifcatError("an outline needs one crack_to, along y = 0 towards greater x")
        return faces[0].start[0], faces[0].end[0]

    def uncracked(self) -> "Outline":
        """The same body with its crack healed."""
        edges = [attrs.evolve(e, name=LIGAMENT) if e.name == CRACK else e for e in self.edges]
        return attrs.evolve(self, edges=tuple(edges))

    def _then(self, edge: Edge) -> "Outline":
        return attrs.evolve(self, edges=(*self.edges, edge))


def rectangle(
    a: float, width: float, height: float, *, left: str = FREE, right: str = FREE
) -> Outline:
    """A plate cracked from x = 0 to a. A side may be named "mirror"; the top is named "top"."""
    path = Outline((0, 0)).crack_to(a).ligament_to(width)
    return path.line_to(width, height, right).line_to(0, height, "top").line_to(0, 0, left)


def _turned(point: Point, center: Point, degrees: float) -> Point:
    radial = complex(*point) - complex(*center)
    turned = complex(*center) + radial * cmath.rect(1, math.radians(degrees))
    return turned.real, 0.0 if abs(turned.imag) < 1e-12 * abs(radial) else turned.imag
