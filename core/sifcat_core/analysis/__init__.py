"""What follows from a weight function. Each analysis works on any geometry."""

from sifcat_core.analysis._faces.closure import Closure, closure
from sifcat_core.analysis._faces.dugdale import Dugdale, dugdale
from sifcat_core.analysis._faces.opening import opening, opening_area
from sifcat_core.analysis._fatigue.critical_size import NeverCritical, critical_size
from sifcat_core.analysis._fatigue.growth import Growth, grow
from sifcat_core.analysis._fatigue.laws import GrowthLaw, Paris, Walker

__all__ = [
    "Closure",
    "Dugdale",
    "Growth",
    "GrowthLaw",
    "NeverCritical",
    "Paris",
    "Walker",
    "closure",
    "critical_size",
    "dugdale",
    "grow",
    "opening",
    "opening_area",
]
