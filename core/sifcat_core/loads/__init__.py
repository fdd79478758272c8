"""Named loads that several plugins share, and the solutions that they build their own from.

The loads of a hollow cylinder's wall are in the modules `hoop` and `axial`.
"""

from sifcat_core.loads._annulus import Annulus
from sifcat_core.loads._conduction import (
    Surface,
    linear_profile,
    quench,
    steady_profile,
    wall_quench,
)
from sifcat_core.loads._material import Plane, kolosov, plane_poisson, stress_per_degree
from sifcat_core.loads._overstrain import Criterion, overstrain
from sifcat_core.loads._pin import bearing_stress, unit_pin
from sifcat_core.loads._radial import radial_log, radial_power
from sifcat_core.loads._remote import bending, tension
from sifcat_core.loads._rim_forces import Direction, forces_across, require_equal_cracks
from sifcat_core.loads._thermal import (
    axial_thermal,
    hoop_thermal,
    mirrored_strip_thermal,
    strip_thermal,
)
from sifcat_core.loads._welding import weld_profile

__all__ = [
    "Annulus",
    "Criterion",
    "Direction",
    "Plane",
    "Surface",
    "axial_thermal",
    "bearing_stress",
    "bending",
    "forces_across",
    "hoop_thermal",
    "kolosov",
    "linear_profile",
    "mirrored_strip_thermal",
    "overstrain",
    "plane_poisson",
    "quench",
    "radial_log",
    "radial_power",
    "require_equal_cracks",
    "steady_profile",
    "stress_per_degree",
    "strip_thermal",
    "tension",
    "unit_pin",
    "wall_quench",
    "weld_profile",
]
