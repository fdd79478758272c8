"""An elliptical flaw buried in a plate."""

from sifcat_core import Geometry, hookimpl
from sifcat_embedded_crack.geometry import EmbeddedCrack


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [EmbeddedCrack]
