"""A semi-elliptical surface crack in a plate."""

from sifcat_core import Geometry, hookimpl
from sifcat_surface_crack.geometry import SurfaceCrack


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [SurfaceCrack]
