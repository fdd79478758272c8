"""The units of the command line and of files. The library itself has no units."""

from sifcat.units._spellings import (
    KILOGRAMS_PER_POUND,
    METRES_PER_INCH,
    PASCALS_PER_PSI,
    STANDARD_GRAVITY,
    split_unit,
    unit_size,
)
from sifcat.units._systems import SYSTEMS, UnitSystem, unit_system

__all__ = [
    "KILOGRAMS_PER_POUND",
    "METRES_PER_INCH",
    "PASCALS_PER_PSI",
    "STANDARD_GRAVITY",
    "SYSTEMS",
    "UnitSystem",
    "split_unit",
    "unit_size",
    "unit_system",
]
