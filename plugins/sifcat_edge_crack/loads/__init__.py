"""The named loads of the edge cracks."""

from sifcat_core.loads import bending, tension
from sifcat_edge_crack.loads.bend import three_point_bend
from sifcat_edge_crack.loads.forces import point_forces
from sifcat_edge_crack.loads.strip import plastic_bending, thermal_shock, welding

HALF_PLANE = (tension, point_forces)
SQUARE = (tension, bending, welding)
PLATE = (*SQUARE, three_point_bend, plastic_bending, thermal_shock)
