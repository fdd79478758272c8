"""The loads of the test specimens and the round bars."""

import numpy as np
import pytest
from pytest import approx
from scipy import special

from loads.measures import assert_matches, resultant
from sifcat import OutOfRange, catalog

BEAM = {"force": 6, "thickness": 3}


@pytest.mark.parametrize(("name", "front", "line"), [("dct", -0.5, 0), ("eset", 0, 0.4)])
def test_a_pin_is_balanced_on_its_load_line(name, front, line):
    stress = catalog.get(name, width=2).load("pin", **BEAM)
    assert resultant(stress, front, 2) == approx(2, rel=1e-6)
    assert resultant(stress, front, 2, lambda x: x - line) == approx(0, abs=1e-6)


@pytest.mark.parametrize("span", [2, 5, 8, 26])
def test_three_point_bending_by_finite_elements(span):
    from loads.plane_solver import Body, rectangle

    stress = catalog.get("edge_crack", width=2).load("three_point_bend", **BEAM, span=span)
    body, x = Body(rectangle(0, 2, span / 2 + 4), size=0.6, fine=[2 + 0j]), np.linspace(0, 1, 9)
    forces = [(2 + 0j, -2 + 0j), (0.5j * span, 1 + 0j), (-0.5j * span, 1 + 0j)]
    assert_matches(stress, x, body.across(x, forces=forces), 1e-4)


@pytest.mark.parametrize("span", [1, 4, 12, 1000])
def test_three_point_bending_is_balanced_up_to_the_loading_point(span):
    """There a point force also presses the two halves together, with 1 / π of itself."""
    stress = catalog.get("edge_crack").load("three_point_bend", force=1, thickness=1, span=span)
    assert resultant(stress, 0, 1) == approx(1 / np.pi, abs=1e-8)
    assert resultant(stress, 0, 1, lambda x: 1 - x) == approx(span / 4, rel=1e-8)


@pytest.mark.parametrize(
    ("half_height", "span", "cause"),
    [(5, 0.9, "span = 0.9"), (1.9, 3, "half_height ≥ 2"), (3, 8, "half_height ≥ 4")],
)
def test_three_point_bending_needs_a_long_strip(half_height, span, cause):
    strip = catalog.get("edge_crack", width=1, half_height=half_height)
    with pytest.raises(OutOfRange, match=cause):
        strip.load("three_point_bend", **BEAM, span=span)


@pytest.mark.parametrize("half_height", [1, 1.7, 20])
def test_grips_by_finite_elements(half_height):
    from loads.plane_solver import Body, rectangle

    strip = catalog.get("clamped_edge_crack", width=2, half_height=half_height)
    stress, x = strip.load("tension", stress=7), np.linspace(0, 2, 41)
    assert resultant(stress, 0, 2) == approx(14, rel=1e-6)
    shape = rectangle(0, 2, half_height)
    shape.vertices.maxh = 0.003
    body = Body(shape, size=0.5, held="top|bottom", plane="strain")
    pulled = body.across(x, moved={"top": (0, 1), "bottom": (0, -1)})
    assert_matches(stress, x, pulled * stress(1.0) / pulled[20], 1e-4)


@pytest.mark.parametrize(("name", "x"), [("round_bar", 0.5), ("round_bar_center_crack", 1.5)])
def test_heat_in_a_bar(name, x):
    bar, r = catalog.get(name, radius=2), 0.75
    steel = {"temperature_drop": 100, "modulus": 2e5, "expansion": 1e-5}
    assert bar.load("linear_thermal", **steel)(x) == approx(200 / 0.7 * (r - 2 / 3))
    roots = special.jn_zeros(0, 40)
    shapes = 4 / roots**2 - 2 * special.j0(roots * r) / (roots * special.j1(roots))
    quenched = 200 / 0.7 * shapes @ np.exp(-0.02 * roots**2)
    assert bar.load("thermal_shock", fourier=0.02, **steel)(x) == approx(quenched, rel=1e-8)
