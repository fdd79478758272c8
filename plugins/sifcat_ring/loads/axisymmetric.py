"""Pressure, rotation and autofrettage of a ring, as of any hollow cylinder."""

from sifcat_core.loads.hoop import autofrettage, pressure, rotation, tension

__all__ = ["autofrettage", "pressure", "rotation", "tension"]
