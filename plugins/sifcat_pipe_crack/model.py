"""The finite-element models of the surface cracks in a pipe: a plate, rolled up."""

import math
from functools import partial
from typing import Any

import numpy as np

from sifcat_core import Array, Axis
from sifcat_derive.front import DEPTH, SIZE, Bend, Body, FrontRecipe, aspects, nearness, sized
from sifcat_pipe_crack.axial import PipeAxialCrack
from sifcat_pipe_crack.circumferential import PipeCircumferentialCrack
from sifcat_pipe_crack.wall import PipeCrack

RADIUS = Axis("inner_radius / wall", 1.0, 100.0, 16, below=0.0)
TURN = Axis("c / radius", 0.0, math.pi / 2, 16, below=-0.08)


def crack(kind: type[PipeCrack], side: str, aspect: float, size: float, radius: float) -> Any:
    return sized(kind(inner_radius=radius, outer_radius=radius + 1, side=side), aspect, size)


def body(pipe: Any) -> Body:
    bend = Bend("z" if isinstance(pipe, PipeAxialCrack) else "y", -pipe.axis)
    return Body(a=pipe.a, c=pipe.c, depth=pipe.wall, bend=bend)


def traits(aspect: Array, depth: Array, turn: Array) -> list[Array]:
    """`turn` is c over the radius."""
    length = depth / aspect
    curvature = np.log1p(turn), np.log1p(2 * aspect * turn) / 2, np.log1p(length * turn) / 3
    return [np.log(aspect), *nearness(depth, length), *curvature]


def axial_traits(aspect: Array, depth: Array, radius: Array) -> list[Array]:
    return traits(aspect, depth, depth / aspect / radius)


AXIAL, CIRCUMFERENTIAL = (
    [
        FrontRecipe(
            crack=partial(crack, kind, side),
            body=body,
            samples=(aspects(kind), SIZE, RADIUS),
            ratios=(aspects(kind), DEPTH, third),
            traits=its_traits,
            solves=300,
        )
        for side in ("inner", "outer")
    ]
    for kind, third, its_traits in [
        (PipeAxialCrack, RADIUS, axial_traits),
        (PipeCircumferentialCrack, TURN, traits),
    ]
)
