"""The pin-loaded specimens: C(T) (Wu and Carlsson's chapter 9), DC(T) and ESE(T)."""

from sifcat_core import Geometry, hookimpl
from sifcat_ct.disc import DiscCompactTension
from sifcat_ct.eccentric import EccentricTension
from sifcat_ct.geometry import CompactTension


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [CompactTension, DiscCompactTension, EccentricTension]
