"""An axial surface crack in a pipe."""

from functools import partial

import attrs

from sifcat_core import TabulatedFront
from sifcat_core.loads import hoop
from sifcat_core.sketch import Face, Measure, Sketch, box
from sifcat_pipe_crack import ratios
from sifcat_pipe_crack.wall import DATA, PipeCrack


@attrs.frozen(kw_only=True)
class PipeAxialCrack(PipeCrack):
    """A semi-elliptical crack of depth a and length 2c along a long pipe, opened by hoop stress."""

    name = "pipe_axial_crack"
    limits = "a ≤ 0.9 wall; a / c 1/32 to 2; inner_radius 1 to 100 walls"
    named_loads = hoop.LOADS
    model = "sifcat_pipe_crack.model:AXIAL"

    def weight_function(self) -> TabulatedFront:
        path = DATA / f"{self.name}_{self.side}.npz"
        return TabulatedFront(path, self.face, partial(ratios.axial, self))

    def sketch(self, a: float, c: float) -> Sketch:
        face, wall = Face(a, c), self.wall
        edge, (bore, outside) = 2 * max(c, wall), (0, wall) if self.side == "inner" else (wall, 0)
        # A thin pipe's axis is drawn nearer than it is, so that the crack can be seen.
        axis = bore + (bore - outside) * min(self.inner_radius / wall, 1.2)
        measures = [
            *face.measures(),
            Measure("inner_radius", (-0.8 * edge, axis), (-0.8 * edge, bore)),
            Measure("outer_radius", (0.8 * edge, axis), (0.8 * edge, outside)),
        ]
        body = box(-edge, edge, 0, wall, "left right")
        note = "A section along the axis; the radii are not to scale"
        return Sketch(body, [], measures, note=note, faces=[face])
