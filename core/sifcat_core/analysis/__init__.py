"""What follows from a weight function. Each analysis works on any geometry."""

from sifcat_core.analysis._common.cautions import ContactWarning, ExtrapolationWarning, YieldWarning
from sifcat_core.analysis._common.long_table import with_long_tables
from sifcat_core.analysis._faces.closure import Closure, closure
from sifcat_core.analysis._faces.dugdale import Dugdale, dugdale
from sifcat_core.analysis._faces.opening import opening, opening_area
from sifcat_core.analysis._faces.overlap import Overlap, overlap
from sifcat_core.analysis._fatigue.growth import grow
from sifcat_core.analysis._fatigue.result import Growth
from sifcat_core.analysis._fracture.critical_size import NeverCritical, critical_size
from sifcat_core.analysis._laws.base import GrowthLaw
from sifcat_core.analysis._laws.forman_mettu import FormanMettu
from sifcat_core.analysis._laws.paris import Paris, Walker
from sifcat_core.analysis._laws.rate_table import RateTable
from sifcat_core.analysis._laws.spectrum import Spectrum

__all__ = [
    "Closure",
    "ContactWarning",
    "Dugdale",
    "ExtrapolationWarning",
    "FormanMettu",
    "Growth",
    "GrowthLaw",
    "NeverCritical",
    "Overlap",
    "Paris",
    "RateTable",
    "Spectrum",
    "Walker",
    "YieldWarning",
    "closure",
    "critical_size",
    "dugdale",
    "grow",
    "opening",
    "opening_area",
    "overlap",
    "with_long_tables",
]
