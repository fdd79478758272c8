"""How fine the mesh of an elliptical crack is."""

import attrs


@attrs.frozen(kw_only=True)
class Resolution:
    """The order of the hexahedra, and the rules for their sizes. Angles are in degrees.

    For the same work, large cells of order 4 are about twice as accurate as small ones of order 3.
    """

    order: int = 4
    rings: tuple[float, ...] = (0.12,)
    """Where the rings round the front end, as shares of the tube's radius."""
    layer: float = 16.0
    """The widest layer along the front, in the angle and in the turn of the normal."""
    neck: float = 0.7
    """The widest layer, in radians, over the root of the ligament ahead of it in units of a."""
    skin: float = 1.0
    """About the width of the layer at a free surface."""
    near_growth: float = 7.5
    """The most that cells grow from one to the next, from the tube out to the coarse grid."""
    far_growth: float = 5.0
    """The same in the coarse grid."""
    margin: float = 2.0
    """The distance from the crack to the coarse grid, in units of the shorter half-axis."""
    along_crack: float = 0.55
    """The longest cell of the coarse grid beside a slender crack, as a share of the half-axis."""
    arc: float = 45.0
    """The longest cell round a bend."""
    wave: float = 4.0
    """The same round a pipe, in units of sqrt(radius wall). Longer cells lock a thin shell."""
    far: float = 50.0
    """Where an endless body is cut off, in units of the longer half-axis."""

    def refined(self) -> "Resolution":
        """A higher order on a different mesh of a larger body, to measure the error against."""
        return attrs.evolve(self, order=self.order + 1, margin=1.25 * self.margin, far=2 * self.far)
