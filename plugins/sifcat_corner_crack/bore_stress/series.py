"""The layout of the data file, and its sum.

Round the hole the stress is a part that is the same at every angle, Lamé's, which is exact in three
dimensions too, and a part in cos 2θ. The file holds that one on the crack plane, for a unit tension
and a unit bending stress, each as a Chebyshev series in the depth and in z.
"""

from pathlib import Path

import numpy as np

from sifcat_core import Array, Axis, chebyshev

DATA = Path(__file__).parents[1] / "data/bore_stress.npz"
TENSION, BENDING = 0, 1

RADIUS = Axis("radius / thickness", 0.25, 4.0, 10, below=0.0)
# The stress is not smooth at the rim, where the bore meets a face.
DEPTH = Axis("depth from the nearer face / thickness", 0.0, 0.5, 18, below=-0.004)
DISTANCE = Axis("z / radius", 0.0, 4.0, 26, below=-0.002)


def unit_stress(
    load: int, series: Array, thickness: float, radius: float, x: Array, z: Array
) -> Array:
    """The whole stress at rows of x and z, given the series of one load for this plate."""
    height, distance = 1 - 2 * x / thickness, z / radius
    by_depth = chebyshev.polynomials(DEPTH.to_unit((1 - np.abs(height)) / 2), len(series))
    by_distance = chebyshev.polynomials(DISTANCE.to_unit(distance), series.shape[1])
    varying = np.einsum("ip,ip->p", by_depth, series @ by_distance)
    lame = 1 + 0.5 / (1 + distance) ** 2
    return lame + varying if load == TENSION else height * lame + np.sign(height) * varying
