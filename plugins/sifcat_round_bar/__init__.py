"""Cracks across a solid round bar: a shaft, a bolt or a specimen."""

from sifcat_core import Geometry, hookimpl
from sifcat_round_bar.center import RoundBarCenterCrack
from sifcat_round_bar.edge import RoundBar


@hookimpl
def sifcat_geometries() -> list[type[Geometry]]:
    return [RoundBar, RoundBarCenterCrack]
