"""The named loads of the pipe."""

from sifcat_core.loads.axial import (
    LOADS,
    linear_thermal,
    pressure,
    steady_thermal,
    tension,
    thermal_shock,
)

PIPE = LOADS

__all__ = ["PIPE", "linear_thermal", "pressure", "steady_thermal", "tension", "thermal_shock"]
