"""The tables that sifcat is compared with. benchmarks/accuracy.py reads them too."""

import csv
import json
from pathlib import Path

import numpy as np
from scipy.special import beta

from sifcat import catalog

SHAPES = {
    "uniform": np.ones_like,
    "linear": lambda s: s,
    "quartic": lambda s: s**4,
    "decay": lambda s: np.exp(-8 * s),
    "wave": lambda s: 1 + np.cos(3 * np.pi * s),
}
WIGGLESWORTH = 1.1215223
ATKINSON = {0.3: 1.135551, 0.4: 1.24314}
# F at the inner and the outer tip of the cracks (-1, -k) and (k, 1), by k.
KACHANOV = {0.2: (1.112, 1.052), 0.1: (1.255, 1.086), 0.05: (1.473, 1.120)}
# E' times one face's displacement at the mouth, over stress a; as Orange quotes it.
KEER_AND_FREEDMAN = {
    0.05: 2.967,
    0.10: 3.107,
    0.15: 3.336,
    0.20: 3.667,
    0.30: 4.707,
    0.40: 6.549,
    0.50: 9.925,
    0.60: 16.68,
    0.65: 22.73,
}


def astm_e399(a):
    """K of a C(T) specimen whose width, thickness and force are 1."""
    return (2 + a) / (1 - a) ** 1.5 * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], a)


def astm_e399_disc(a):
    """The same for DC(T)."""
    return (2 + a) / (1 - a) ** 1.5 * np.polyval([-4.08, 11.43, -11.58, 4.8, 0.76], a)


def astm_e399_bend(a):
    """The same for SE(B), on a span of 4."""
    bracket = 1.99 - a * (1 - a) * (2.15 - 3.93 * a + 2.7 * a**2)
    return 6 * np.sqrt(a) * bracket / ((1 + 2 * a) * (1 - a) ** 1.5)


def astm_e647_eccentric(a):
    """The same for ESE(T)."""
    series = np.polyval([-9.27, 30.15, -38.9, 26.25, -10.88, 3.97], a)
    return np.sqrt(a) * (1.4 + a) / (1 - a) ** 1.5 * series


def tada_round_bar(a):
    """K of a bar of radius 1, cracked all the way round, under a gross stress of 1."""
    core = 1 - a
    series = np.polyval([0.731, -0.363, 0.375, 0.5, 1], core)
    return np.sqrt(np.pi * a * core) * series / (2 * core**2)


def tada(a):
    """F of an edge crack in a strip of width 1."""
    h = np.pi * a / 2
    return np.sqrt(np.tan(h) / h) * (0.752 + 2.02 * a + 0.37 * (1 - np.sin(h)) ** 3) / np.cos(h)


def rows(name):
    """Each file's first line gives its source."""
    lines = (Path(__file__).parent / "data" / f"{name}.csv").read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def F(geometry, stress, a, **more):
    return geometry.K(stress, a, **more) / np.sqrt(np.pi * a)


def finite_element_crack(row):
    return catalog.get(row["geometry"], a=float(row["a"]), **json.loads(row["dimensions"]))


def finite_element_K(row, shape, geometry=None):
    """Our K for one cell of that table."""
    x0, x1, geometry = float(row["x0"]), float(row["x1"]), geometry or finite_element_crack(row)
    return geometry.K(lambda x: SHAPES[shape]((x - x0) / (x1 - x0)), tip=row["tip"] or None)


def api579_crack(row):
    inner = float(row["inner_radius_over_t"])
    dimensions = {"inner_radius": inner, "outer_radius": inner + 1, "side": row["side"]}
    return catalog.get(row["geometry"], a=float(row["a_over_t"]), **dimensions)


def betas(name):
    """Wu and Carlsson's coefficients by a / full width. Their row 0 stands for a short crack."""
    return {
        float(r["a_t"]) or 1e-9: [float(r[f"beta{i}"]) for i in range(1, 6)] for r in rows(name)
    }


def wu_carlsson_K(coefficients, a, power):
    """The K of (x/a)^power by the book's weight function."""
    return np.sqrt(a / (2 * np.pi)) * beta(np.arange(5) + 0.5, power + 1) @ coefficients
