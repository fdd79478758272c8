"""Quarter-elliptical cracks at the corner of a bar and of a hole."""

from sifcat_core import Geometry, hookimpl
from sifcat_corner_crack.corner import CornerCrack
from sifcat_corner_crack.hole import HoleCornerCrack


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [CornerCrack, HoleCornerCrack]
