"""Values from a separate finite-element script, which shares no code with `derive/`."""

import numpy as np
import pytest
from pytest import approx

import sifcat
from sifcat import Polynomial, catalog
from validation.sources import SHAPES, F, finite_element_crack, finite_element_K, rows

ROWS = {
    f"{row['geometry']}-{row['a']}{row['tip']}": row
    for row in rows("finite_element") + rows("specimens")
}
RING = {"inner_radius": 0.5, "outer_radius": 1}


@pytest.mark.parametrize("name", ROWS)
def test_K_of_five_stresses(name):
    row = ROWS[name]
    ours = [finite_element_K(row, shape) for shape in SHAPES]
    assert ours == approx([float(row[shape]) for shape in SHAPES], rel=1e-4)


@pytest.mark.parametrize("name", [name for name, row in ROWS.items() if row["opening"]])
def test_opening(name):
    row = ROWS[name]
    gap = sifcat.opening(finite_element_crack(row), 1.0, float(row["x_opening"]), modulus=1)
    assert gap == approx(float(row["opening"]), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "dimensions", "load", "parameters", "a", "K"),
    [
        ("notch", {"width": 1, "radius": 0.125}, "tension", {"stress": 1}, 0.1, 1.20115),
        ("notch", {"width": 1, "radius": 0.125}, "bending", {"stress": 1}, 0.1, 0.894914),
        (
            "hole",
            {"radius": 0.25, "half_width": 1, "cracks": 2},
            "tension",
            {"stress": 1},
            0.25,
            1.60753,
        ),
        ("hole", {"radius": 0.5, "half_width": 1}, "tension", {"stress": 1}, 0.1, 1.96994),
        ("hole", {"radius": 1}, "tension", {"stress": 1}, 1, 1.30610 * np.sqrt(np.pi)),
        ("hole", {"radius": 1, "cracks": 2}, "tension", {"stress": 1}, 1, 1.47213 * np.sqrt(np.pi)),
        ("ring", RING, "pressure", {"pressure": 1}, 0.2, 2.35560),
        ("ring", RING, "pressure", {"pressure": 1, "on_faces": False}, 0.2, 1.30559),
        ("edge_crack", {"width": 1}, "tension", {"stress": 1}, 0.5, 2.82458 * np.sqrt(np.pi / 2)),
        ("edge_crack", {"width": 1}, "bending", {"stress": 1}, 0.5, 1.49717 * np.sqrt(np.pi / 2)),
    ],
)
def test_loads_applied_where_they_act(name, dimensions, load, parameters, a, K):
    geometry = catalog.get(name, **dimensions)
    assert geometry.K(geometry.load(load, **parameters), a) == approx(K, rel=5e-4)


def test_three_point_bending():
    strip = catalog.get("edge_crack", width=1, half_height=3)
    load = strip.load("three_point_bend", force=1, thickness=1, span=4)
    assert strip.K(load, [0.1, 0.3, 0.5]) == approx([3.2965, 6.0556, 10.575], rel=5e-5)


def test_powers_on_a_half_plane():
    ours = [F(catalog.get("half_plane"), Polynomial([0] * n + [1]), 1.0) for n in range(5)]
    assert ours == approx([1.121523, 0.682863, 0.525489, 0.440977, 0.386824], rel=1e-5)


def test_mouth_opening_of_a_half_plane():
    assert sifcat.opening(catalog.get("half_plane"), 1, 0, modulus=1) == approx(5.81720, rel=1e-5)


def test_the_unit_compact_specimen():
    assert catalog.get("ct").K(100.0) == approx(640.93, rel=1e-4)
