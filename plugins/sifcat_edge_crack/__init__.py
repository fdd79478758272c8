"""One edge crack in a half-plane or a plate (Wu and Carlsson's chapters 5, 6 and 8)."""

from sifcat_core import Geometry, Method, hookimpl
from sifcat_edge_crack.clamped import ClampedEdgeCrack
from sifcat_edge_crack.half_plane import HalfPlane
from sifcat_edge_crack.plate import EdgeCrack, SquarePlate


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [HalfPlane, EdgeCrack, SquarePlate, ClampedEdgeCrack]


@hookimpl
def sifcat_methods() -> list[Method]:
    # Imported late, so that a plain K does not pay for it.
    from sifcat_edge_crack.orange import Orange

    return [Orange()]
