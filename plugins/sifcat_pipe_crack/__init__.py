"""Semi-elliptical surface cracks in a pipe or a vessel."""

from sifcat_core import Geometry, hookimpl
from sifcat_pipe_crack.axial import PipeAxialCrack
from sifcat_pipe_crack.circumferential import PipeCircumferentialCrack


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [PipeAxialCrack, PipeCircumferentialCrack]
