"""Thermal stresses in a ring, as in any hollow cylinder."""

from sifcat_core.loads.hoop import linear_thermal, steady_thermal, thermal_shock

__all__ = ["linear_thermal", "steady_thermal", "thermal_shock"]
