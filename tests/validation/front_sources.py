"""What the elliptical cracks are compared with. benchmarks/accuracy_fronts.py reads it too."""

import json
from collections import defaultdict

import numpy as np

from sifcat import Function2D, Polynomial, catalog
from sifcat_core import read_fit
from validation.sources import SHAPES, rows

OF_DEPTH = {**SHAPES, "skin": lambda s: np.maximum(0, 1 - s / 0.15)}
OF_FACE = {
    "across": lambda s, w: np.exp(-4 * w * w) * (1 - s / 2),
    "tilt": lambda s, w: w * (1 - s / 2),
}
STRESSES = (*OF_DEPTH, *OF_FACE, "tension", "bending")


def stress_on(crack, name):
    first = crack.depth - crack.a if crack.name == "embedded_crack" else 0.0
    length = 2 * crack.a if crack.name == "embedded_crack" else crack.a
    if name in OF_DEPTH:
        return lambda x: OF_DEPTH[name]((x - first) / length)
    if name in OF_FACE:
        return Function2D(lambda x, z: OF_FACE[name]((x - first) / length, z / crack.c))
    return crack.load(name, stress=1)


def errors_along(crack, angles, true_K):
    """By stress, the difference over the true K, or over half its greatest if that is larger."""
    return {
        name: (crack.K(stress_on(crack, name), angle=angles) - K)
        / np.maximum(np.abs(K), np.abs(K).max() / 2)
        for name, K in true_K.items()
    }


def script_fronts(name):
    """The separate script's cracks of one geometry, each with its angles and its K by stress."""
    fronts = defaultdict(list)
    for row in rows("fronts"):
        if row["geometry"] == name:
            fronts[row["dimensions"], float(row["a"]), float(row["c"])].append(row)
    for (dimensions, a, c), points in fronts.items():
        columns = [column for column in ("angle", *STRESSES) if points[0][column]]
        K = {column: np.array([float(row[column]) for row in points]) for column in columns}
        # A stress that is odd in z has no K on z = 0. The script's mesh leaves up to 1.2% there.
        K["tilt"][K["angle"] == -90] = 0.0
        yield catalog.get(name, a=a, c=c, **json.loads(dimensions)), K.pop("angle"), K


def fits_of(name):
    """Every data file of a geometry's weight function."""
    unit = catalog.get(name)
    shapes = [unit, *(catalog.get(name, **shape) for shape in unit.examples)]
    return [read_fit(path) for path in {shape.weight_function().path for shape in shapes}]


def recorded_front(name, check):
    """The crack of a finer solve, with its angles and its K by stress."""
    crack = catalog.get(name, a=check["a"], c=check["c"], **check["dimensions"])
    return crack, check["angles"], {stress: np.array(K) for stress, K in check["probes"].items()}


def tabulated_crack(row):
    """The crack of a row of Chapuliot's or of API 579's table, in a wall of 1."""
    a, dimensions = float(row["a_over_t"]), {"thickness": 1}
    if row["side"]:
        inner = float(row["inner_radius_over_t"])
        dimensions = {"inner_radius": inner, "outer_radius": inner + 1, "side": row["side"]}
    return catalog.get(row["geometry"], a=a, c=a / float(row["a_over_c"]), **dimensions)


def F(crack, stress, angle):
    """At an angle of a source, whose surface value is taken for ours."""
    return crack.K(stress, angle=np.clip(angle, *crack.angles)) / np.sqrt(np.pi * crack.a)


def power_of_depth(crack, power):
    return Polynomial([0] * power + [1], crack.a)


def newman_raju(r, d, angle):
    """F of a wide plate in tension, for r = a / c ≤ 1 and d = a / t ≤ 0.8 (NASA TM-85793)."""
    sine, cosine = np.sin(np.radians(angle)), np.cos(np.radians(angle))
    M = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * d**2
    M = M + (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * d**4
    g = 1 + (0.1 + 0.35 * d**2) * (1 - sine) ** 2
    return M * g * (r**2 * cosine**2 + sine**2) ** 0.25 / np.sqrt(1 + 1.464 * r**1.65)


def buried_ellipse(a, c, angle):
    """The exact K in an infinite body under the stresses 1, x / a and z / c.

    Irwin's for the first. The others are Shah and Kobayashi's, with a and c in either order.
    """
    from scipy.special import ellipe, ellipk

    sine, cosine, m = np.sin(np.radians(angle)), np.cos(np.radians(angle)), 1 - (a / c) ** 2
    E, K = ellipe(m), ellipk(m)
    shape = np.sqrt(np.pi * a) * (sine**2 + (a / c * cosine) ** 2) ** 0.25
    down, across = m / ((1 + m) * E - (1 - m) * K), m / ((2 * m - 1) * E + (1 - m) * K)
    return shape / E, shape * sine * down, shape * cosine * across
