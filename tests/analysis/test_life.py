"""Fatigue life under constant amplitude."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp

import sifcat
from sifcat import Paris, PointForce, Polynomial, SifcatError, Table, Walker, catalog

PLATE = catalog.get("center_crack", half_width=np.inf)
STRIP = catalog.get("edge_crack", width=1)
LAW = Paris(1e-11, 3)


def paris_life(stress_range, a0, a1, m=3.0):
    integral = np.log(a1 / a0) if m == 2 else (a1 ** (1 - m / 2) - a0 ** (1 - m / 2)) / (1 - m / 2)
    return integral / (1e-11 * (stress_range * np.sqrt(np.pi)) ** m)


@pytest.mark.parametrize("m", [2, 3, 4.5])
def test_paris_life_in_an_infinite_plate(m):
    life = sifcat.grow(PLATE, 100, a0=1e-4, law=Paris(1e-11, m), a_end=0.1)
    assert (life.cycles, life.a, life.reason) == (
        approx(paris_life(100, 1e-4, 0.1, m), rel=1e-5),
        0.1,
        "a_end",
    )


@pytest.mark.parametrize(
    ("more", "equivalent"),
    [
        ({"ratio": 0.4}, 60),
        ({"ratio": -1}, 100),
        ({"residual": -30}, 70),
        ({"residual": 100}, 100),
        ({"law": Walker(1e-11, 3, 0.5), "ratio": 0.36}, 64 / 0.8),
        ({"law": Walker(1e-11, 3, 0.5), "residual": 300}, 100 / 0.5),
    ],
)
def test_the_ratio_and_a_residual_stress(more, equivalent):
    life = sifcat.grow(PLATE, 100, a0=1e-3, a_end=0.1, **{"law": LAW} | more)
    assert life.cycles == approx(paris_life(equivalent, 1e-3, 0.1), rel=1e-5)


def test_fracture_counts_the_residual_stress():
    life = sifcat.grow(PLATE, 100, a0=1e-3, law=LAW, residual=100, toughness=50)
    assert (life.reason, life.a) == ("fracture", approx(0.0625 / np.pi))


def test_arrest():
    stress = Polynomial([100, -900])
    life = sifcat.grow(STRIP, stress, a0=0.02, law=LAW, threshold=5)
    assert (life.reason, life.cycles, STRIP.K(stress, life.a)) == ("arrest", np.inf, approx(5))


def test_the_end_of_the_range():
    life = sifcat.grow(STRIP, 10, a0=0.1, law=LAW)
    cycles = quad(lambda a: 1e11 / STRIP.K(10, a) ** 3, 0.1, 0.95)[0]
    assert (life.reason, life.a, life.cycles) == ("range", approx(0.95), approx(cycles, rel=1e-6))


def test_two_tips_grow_each_at_its_own_rate():
    def rates(_, ends):
        a, middle = (ends[1] - ends[0]) / 2, (ends[0] + ends[1]) / 2
        K = (100 + 30 * (middle + np.array([-a, a]) / 2)) * np.sqrt(np.pi * a)
        return 1e-11 * K**3 * [-1, 1]

    plate = catalog.get("eccentric_crack", half_width=np.inf, offset=0)
    life = sifcat.grow(plate, Polynomial([100, 30]), a0=0.2, law=LAW, a_end=1)
    ends = solve_ivp(rates, (0, life.cycles), [-0.2, 0.2], rtol=1e-10, atol=1e-12).y[:, -1]
    assert life.ends == approx(ends, rel=1e-5)


def test_two_tips_in_a_weld_grow_like_a_centre_crack():
    plates = (
        catalog.get("eccentric_crack", half_width=50, offset=0),
        catalog.get("center_crack", half_width=50),
    )
    welds = [(plate, plate.load("welding", stress=100, zone=5)) for plate in plates]
    two, one = (sifcat.grow(*weld, a0=1, law=LAW, a_end=5).cycles for weld in welds)
    assert two == approx(one, rel=1e-4)


def test_a_range_of_K_that_passes_through_zero_arrests():
    strip, stress = catalog.get("edge_crack", width=20), Table([0, 20], [60, -340])
    life = sifcat.grow(strip, stress, a0=1, law=LAW, residual=200, toughness=3000)
    assert (life.reason, life.cycles, life.a) == ("arrest", np.inf, approx(5.489, abs=5e-4))
    assert strip.K(stress, life.a) == approx(0, abs=1e-4)


def test_a_point_force_breaks_the_crack_that_reaches_it():
    life = sifcat.grow(PLATE, 100 + PointForce(1, 0.05), a0=1e-3, law=LAW, toughness=1e3)
    assert (life.reason, life.a) == ("fracture", approx(0.05))
    assert life.cycles == approx(paris_life(100, 1e-3, 0.05), rel=1e-5)


def test_growth_stops_where_the_ligament_yields():
    life = sifcat.grow(STRIP, 100, a0=0.1, law=LAW, residual=20, yield_stress=400)
    needed = 4 / np.pi * (STRIP.K(120, life.a) / 400) ** 2
    assert (life.reason, 1 - life.a) == ("yield", approx(needed))


def test_the_block_grows_by_its_own_K():
    block = catalog.get("block", width=1, half_height=1, thickness=0.5, z=0.1)
    cycles = quad(lambda a: 1e11 / block.K(10, a) ** 3, 0.2, 0.7)[0]
    assert sifcat.grow(block, 10, a0=0.2, law=LAW).cycles == approx(cycles, rel=1e-5)


@pytest.mark.parametrize(
    ("geometry", "stress", "more", "message"),
    [
        (PLATE, 1, {}, "give a_end or toughness"),
        (STRIP, 1, {"ratio": 1}, "below 1"),
        (STRIP, 1, {"a_end": 0.05}, "less than a0"),
        (STRIP, 1, {"c0": 1}, "leave out c0"),
        (STRIP, Table([0, 0.3], [1, 1]), {}, "outgrows the stress"),
    ],
)
def test_growth_refused(geometry, stress, more, message):
    with pytest.raises(SifcatError, match=message):
        sifcat.grow(geometry, stress, a0=0.1, law=LAW, **more)
