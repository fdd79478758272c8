"""The finite-element models of the surface cracks in a pipe: a plate, rolled up."""

from functools import partial
from typing import Any

from sifcat_core import Axis
from sifcat_derive.front import DEPTH, SIZE, Bend, Body, FrontRecipe, aspects, sized
from sifcat_pipe_crack.axial import PipeAxialCrack
from sifcat_pipe_crack.circumferential import PipeCircumferentialCrack
from sifcat_pipe_crack.wall import PipeCrack

RADIUS = Axis("inner_radius / wall", 1.0, 100.0, 12, below=0.0)


def crack(kind: type[PipeCrack], side: str, aspect: float, size: float, radius: float) -> Any:
    return sized(kind(inner_radius=radius, outer_radius=radius + 1, side=side), aspect, size)


def body(pipe: Any) -> Body:
    bend = Bend("z" if isinstance(pipe, PipeAxialCrack) else "y", -pipe.axis)
    return Body(a=pipe.a, c=pipe.c, depth=pipe.wall, bend=bend)


AXIAL, CIRCUMFERENTIAL = (
    [
        FrontRecipe(
            crack=partial(crack, kind, side),
            body=body,
            samples=(aspects(kind), SIZE, RADIUS),
            ratios=(aspects(kind), DEPTH, RADIUS),
            solves=90,
        )
        for side in ("inner", "outer")
    ]
    for kind in (PipeAxialCrack, PipeCircumferentialCrack)
)
