"""The 3-D stress beside a hole in an infinite plate, under remote tension or bending."""

from sifcat_corner_crack.bore_stress.loads import bending, tension

__all__ = ["bending", "tension"]
