"""Every analysis on every specimen, against what must hold between them and K."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import sifcat
from sifcat import Polynomial, Segment, catalog

each_specimen = pytest.mark.parametrize(
    "name", ["dct", "eset", "clamped_edge_crack", "round_bar", "round_bar_center_crack"]
)


@each_specimen
def test_the_life_is_the_integral_of_the_law(name):
    specimen = catalog.get(name)
    cycles, _ = quad(lambda a: specimen.K(1, a) ** -3 / 1e-6, 0.2, 0.7)
    life = sifcat.grow(specimen, 1, a0=0.2, a_end=0.7, law=sifcat.Paris(C=1e-6, m=3))
    assert life.cycles == approx(cycles, rel=1e-5)


@each_specimen
def test_a_yielded_strip_cancels_K(name):
    specimen = catalog.get(name)
    end = 0.4 + sifcat.dugdale(specimen, 1, 0.4, yield_stress=10, modulus=1).zone
    assert specimen.K(Segment(0.4, end, 10, 10), end) == approx(specimen.K(1, end), rel=1e-6)


@each_specimen
def test_contact_at_the_mouth_raises_K(name):
    specimen, stress = catalog.get(name), Polynomial([-1, 3])
    assert sifcat.opening(specimen, stress, 0, 0.5, modulus=1) < 0
    assert max(specimen.K(stress, 0.5), 0) < sifcat.closure(specimen, stress, 0.5).K


def test_grips_act_on_a_long_strip_as_a_spring_on_a_hinge():
    """The grips add the moment that undoes the crack's rotation, less the beam's own.

    The moment's stress is 1 - 2x, and compliances are integrals of products of K. A grip stiffens
    the last part of the beam a little, which the margin allows for.
    """
    free, a, half_height = catalog.get("edge_crack"), 0.7, 10
    bend = Polynomial([1, -2])
    mutual, _ = quad(lambda size: free.K(1, size) * free.K(bend, size), 0, a)
    own, _ = quad(lambda size: free.K(bend, size) ** 2, 0, a)
    expected = free.K(1, a) - mutual / (own + half_height / 3) * free.K(bend, a)
    strip = catalog.get("clamped_edge_crack", width=1, half_height=half_height)
    assert strip.K(1, a) == approx(expected, rel=3e-3)


def test_grips_cut_K_to_a_third():
    clamped = catalog.get("clamped_edge_crack", width=1, half_height=2)
    ratio = clamped.K(clamped.load("tension", stress=1), 0.7) / catalog.get("edge_crack").K(1, 0.7)
    assert ratio == approx(1 / 3, abs=0.03)


def test_far_holes_leave_the_strip_alone():
    a = np.linspace(0.05, 0.95, 10)
    assert catalog.get("eset").K(1, a) == approx(catalog.get("edge_crack").K(1, a), rel=1e-4)
