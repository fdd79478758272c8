"""The stress on the crack plane of the uncracked body, in each form that a user may give it."""

from sifcat_core._stress import conversion  # noqa: F401  It teaches as_stress the other types.
from sifcat_core._stress.base import Stress, Sum, as_stress
from sifcat_core._stress.derived import DerivedStress
from sifcat_core._stress.face import AlongZ, FaceStress, Function2D
from sifcat_core._stress.function import Function
from sifcat_core._stress.point_force import PointForce
from sifcat_core._stress.polynomial import Polynomial
from sifcat_core._stress.segment import Segment
from sifcat_core._stress.table import Table
from sifcat_core._stress.table2d import Table2D

__all__ = [
    "AlongZ",
    "DerivedStress",
    "FaceStress",
    "Function",
    "Function2D",
    "PointForce",
    "Polynomial",
    "Segment",
    "Stress",
    "Sum",
    "Table",
    "Table2D",
    "as_stress",
]
