"""Contact in growth and in the critical size, and the warnings where it is left out."""

import numpy as np
import pytest
from pytest import approx

import sifcat
from analysis.brute_force import paris
from sifcat import ContactWarning, Paris, Polynomial, Spectrum, Table, catalog

HOLE = catalog.get("hole", radius=5)
COLD_WORK = HOLE.load("cold_work", yield_stress=400, plastic_radius=9)
TENSION = HOLE.load("tension", stress=95)
STRIP = catalog.get("edge_crack", width=20)
PEENED = Polynomial([-300, 100])
LAW = Paris(1e-11, 3)


def life_by_closure(geometry, stress, residual, first, last, maxima, minima):
    nodes, weights = np.polynomial.legendre.leggauss(5)
    paces = []
    for a in first + (last - first) * (nodes + 1) / 2:
        low, high = (
            [sifcat.closure(geometry, level * stress + residual, a).K for level in levels]
            for levels in (minima, maxima)
        )
        paces.append(1 / paris(np.array(low), np.array(high)).mean())
    return (last - first) / 2 * weights @ paces


def test_a_cold_worked_hole():
    more = {"law": LAW, "residual": COLD_WORK, "a_end": 6}
    with pytest.warns(ContactWarning, match="times as fast"):
        assert sifcat.grow(HOLE, TENSION, 3, **more).cycles == approx(5.51e4, rel=1e-3)
    life = sifcat.grow(HOLE, TENSION, 3, contact=True, **more)
    assert life.cycles == approx(2.52e4, rel=2e-3)


def test_contact_undoes_an_arrest():
    more = {"law": LAW, "residual": COLD_WORK, "a_end": 3.2, "threshold": 60}
    with pytest.warns(ContactWarning, match="would otherwise rest"):
        assert sifcat.grow(HOLE, TENSION * 80 / 95, 3, **more).reason == "arrest"
    life = sifcat.grow(HOLE, TENSION * 80 / 95, 3, contact=True, **more)
    expected = life_by_closure(HOLE, TENSION * 80 / 95, COLD_WORK, 3, 3.2, [1], [0])
    assert (life.reason, life.cycles) == ("a_end", approx(expected, rel=1e-3))


def test_a_spectrum_of_many_levels():
    maxima, minima = np.linspace(0.5, 1.2, 7), np.linspace(0.3, -0.4, 7)
    spectrum, stress = Spectrum(maxima, minima), Polynomial([100])
    life = sifcat.grow(
        STRIP, stress, 4, law=LAW, residual=PEENED, spectrum=spectrum, a_end=4.5, contact=True
    )
    assert life.cycles == approx(
        life_by_closure(STRIP, stress, PEENED, 4, 4.5, maxima, minima), 1e-3
    )


def test_a_crack_that_shuts_whole_grows_as_without_contact():
    law = sifcat.FormanMettu(
        C=1e-12, m=3, p=0, q=1, threshold=0, toughness=2e3, alpha=2, flow_ratio=0.3
    )
    plain, touching = (sifcat.grow(STRIP, 100, 1, law=law, ratio=-1, contact=on) for on in (0, 1))
    assert touching.cycles == approx(plain.cycles, rel=1e-4)


def test_two_tips():
    plate, bending = (
        catalog.get("eccentric_crack", half_width=np.inf, offset=0),
        Polynomial([0, 10]),
    )
    life = sifcat.grow(plate, bending, 3, law=LAW, a_end=3.5, contact=True)
    # The open part runs from -1/3 of the right tip's x to that tip, and the left tip rests.
    K = (2 / 3) ** 1.5 * 10 * np.sqrt(np.pi)
    assert life.ends == approx((-3, 4))
    assert life.cycles == approx((3**-3.5 - 4**-3.5) / (3.5e-11 * K**3), rel=1e-3)


def test_the_critical_size():
    with pytest.warns(ContactWarning, match="above the toughness"):
        plain = sifcat.critical_size(HOLE, TENSION, residual=COLD_WORK, toughness=250)
    a = sifcat.critical_size(HOLE, TENSION, residual=COLD_WORK, toughness=250, contact=True)
    assert a < 0.95 * plain
    assert sifcat.closure(HOLE, TENSION + COLD_WORK, a).K == approx(250, rel=5e-4)


def test_overlap_is_found_where_K_is_positive():
    found = sifcat.overlap(STRIP, PEENED, [5.5, 10])
    assert (found.a, found.negative, found.K) == (5.5, False, approx(STRIP.K(PEENED, 5.5)))
    assert found.K_contact == approx(sifcat.closure(STRIP, PEENED, 5.5).K, rel=1e-3)
    assert "raises K by" in str(found)


def test_overlap_names_the_load_case():
    found = sifcat.overlap(STRIP, Table([0, 20], [[1, 1], [-300, 1700]]), 5.5)
    assert (found.case, found.K_contact) == (1, approx(sifcat.closure(STRIP, PEENED, 5.5).K, 1e-3))


def test_overlap_of_a_crack_that_is_shut():
    assert "negative" in str(sifcat.overlap(STRIP, -1, 5))


@pytest.mark.parametrize("stress", [100, Polynomial([-10, 100]), Polynomial([100, -22])])
def test_compression_that_leaves_the_faces_apart(stress):
    assert sifcat.overlap(STRIP, stress, 5) is None


def test_every_tip_comes_from_one_solve():
    plate, stress = catalog.get("eccentric_crack", half_width=50, offset=10), Polynomial([50, 4])
    contact = sifcat.closure(plate, stress, 5)
    assert contact.K_by_tip == approx({tip: plate.K(stress, 5, tip=tip) for tip in plate.tips})
    assert contact.K == contact.K_by_tip["right"]
    plate = catalog.get("eccentric_crack", half_width=np.inf, offset=0)
    strips = sifcat.dugdale(plate, 200, 2, yield_stress=400, modulus=1)
    assert strips.zones == approx(dict.fromkeys(plate.tips, 2 * (2**0.5 - 1)), rel=1e-4)
    assert strips.tip_openings == approx(dict.fromkeys(plate.tips, 3200 / np.pi * np.log(2)), 1e-4)


def test_the_range_with_contact_decides_an_arrest():
    """The K of the load that cycles passes through zero, but that load also parts the faces."""
    x = [0, 2, 2, 20]
    stress, residual = Table(x, [-200, -200, 130, 130]), Table(x, [-900, -900, 400, 400])
    assert STRIP.K(stress, 4) < 0 < STRIP.K(stress, 5)
    life = sifcat.grow(STRIP, stress, 4, law=LAW, residual=residual, a_end=5, contact=True)
    expected = life_by_closure(STRIP, stress, residual, 4, 5, [1], [0])
    assert (life.reason, life.cycles) == ("a_end", approx(expected, rel=1e-3))


def test_a_range_that_passes_through_zero_arrests_with_contact_too():
    life = sifcat.grow(STRIP, Table([0, 20], [60, -340]), 5, law=LAW, residual=200, contact=True)
    assert (life.reason, life.a) == ("arrest", approx(5.489, abs=5e-3))
