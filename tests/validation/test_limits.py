"""Geometries that were derived apart must meet where one turns into another."""

import numpy as np
import pytest
from pytest import approx

from sifcat import Polynomial, catalog
from validation.sources import F


@pytest.mark.parametrize("name", ["ring", "pipe"])
@pytest.mark.parametrize("side", ["inner", "outer"])
@pytest.mark.parametrize("stress", [1, Polynomial([1, -10])])
def test_a_thin_wall_approaches_the_strip_at_short_cracks(name, side, stress):
    strip = catalog.get("edge_crack", width=1).K(stress, 0.05)
    walls = [catalog.get(name, inner_radius=r, outer_radius=r + 1, side=side) for r in (30, 60, 99)]
    gaps = [abs(wall.K(stress, 0.05) / strip - 1) for wall in walls]
    assert gaps == sorted(gaps, reverse=True)
    assert gaps[-1] < 3e-3


def test_long_cracks_at_a_small_hole_approach_the_centre_crack():
    """The hole disturbs the strip in proportion to its area."""
    K = catalog.get("center_crack", half_width=1).K(1, 0.7)
    for radius in (0.2, 0.1, 0.05):
        hole = catalog.get("hole", radius=radius, half_width=1, cracks=2, a=0.7 - radius)
        assert hole.K(hole.load("tension", stress=1)) == approx(K, rel=2 * radius**2)


@pytest.mark.parametrize(("cracks", "half_length"), [(1, 11), (2, 21)])
def test_the_hole_counts_as_part_of_a_long_crack(cracks, half_length):
    hole = catalog.get("hole", radius=1, cracks=cracks)
    K = hole.K(hole.load("tension", stress=1), 20)
    assert approx(np.sqrt(np.pi * half_length), rel=1e-2) == K


@pytest.mark.parametrize(
    "name",
    [
        "edge_crack",
        "square_plate",
        "double_edge_crack",
        "disc_edge_crack",
        "notch",
        "hole",
        "ring",
        "pipe",
        "eset",
        "clamped_edge_crack",
        "round_bar",
    ],
)
def test_a_short_crack_at_any_free_surface(name):
    assert F(catalog.get(name), 1, 1e-7) == approx(1.1215, abs=5e-5)


def test_a_plate_as_high_as_it_is_wide_is_the_square():
    a, stress = np.linspace(0.01, 0.95, 20), Polynomial([1, -1, 3])
    plate = catalog.get("edge_crack", width=1, half_height=0.5)
    assert plate.K(stress, a) == approx(catalog.get("square_plate").K(stress, a), rel=1e-5)


def test_an_eccentric_crack_with_no_offset_is_the_centre_crack():
    a, even = np.linspace(0.01, 0.95, 20), Polynomial([1, 0, 3])
    K = catalog.get("eccentric_crack", half_width=1, offset=0).K(even, a, tip="left")
    assert approx(catalog.get("center_crack").K(even, a), rel=1e-5) == K


def test_a_far_neighbor_leaves_the_crack_alone():
    pair = catalog.get("collinear_cracks", spacing=1e4, neighbor=1)
    assert F(pair, Polynomial([1, 1e-9]), 1.0, tip="right") == approx(1, rel=1e-7)
