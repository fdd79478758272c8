"""The critical size of a crack with a straight front."""

import numpy as np
import pytest
from pytest import approx

import sifcat
from sifcat import Segment, SifcatError, Table, catalog

PLATE = catalog.get("center_crack", half_width=np.inf)
STRIP = catalog.get("edge_crack", width=1)


def test_critical_size_in_an_infinite_plate():
    assert sifcat.critical_size(PLATE, 100, toughness=50) == approx(0.25 / np.pi, rel=1e-9)


def test_the_first_of_several_crossings_is_critical():
    stress = Segment(0.1, 0.101, 1000, 1000) + 5
    a = sifcat.critical_size(STRIP, stress, toughness=45)
    assert 0.1 < a < 0.101
    assert STRIP.K(stress, a) == approx(45)
    assert STRIP.K(stress, 0.2) < 45 < STRIP.K(stress, 0.9)


def test_either_tip_can_be_critical():
    strip = catalog.get("eccentric_crack", half_width=1, offset=-0.5)
    either, left, right = (
        sifcat.critical_size(strip, 1, toughness=1.2, tip=tip) for tip in (None, "left", "right")
    )
    assert either == approx(left)
    assert left < right


def test_a_toughness_that_is_never_reached():
    with pytest.raises(sifcat.NeverCritical, match="whole valid range"):
        sifcat.critical_size(STRIP, 1, toughness=1e4)
    with pytest.raises(SifcatError, match="does not cover a longer crack"):
        sifcat.critical_size(STRIP, Table([0, 0.3], [1, 1]), toughness=10)


def test_a_neighbor_can_be_critical_first():
    pair = catalog.get("collinear_cracks", spacing=100, neighbor=30)
    with pytest.raises(sifcat.OutOfRange, match=r"already .* 'neighbor_"):
        sifcat.critical_size(pair, 100, toughness=885)
    a = sifcat.critical_size(pair, 100, toughness=1000)
    swapped = catalog.get("collinear_cracks", spacing=100, neighbor=a)
    assert swapped.K(100, 30, tip="right") == approx(1000)


def test_a_residual_stress_adds():
    assert sifcat.critical_size(PLATE, 60, residual=40, toughness=50) == approx(0.25 / np.pi)


def test_a_ligament_that_is_too_short_warns():
    a = sifcat.critical_size(STRIP, 100, toughness=300)
    least = 300 / np.sqrt(np.pi / 4 * (1 - a))
    assert sifcat.critical_size(STRIP, 100, toughness=300, yield_stress=1.01 * least) == a
    with pytest.warns(sifcat.YieldWarning):
        assert sifcat.critical_size(STRIP, 100, toughness=300, yield_stress=0.99 * least) == a
