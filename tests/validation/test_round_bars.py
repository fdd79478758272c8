"""A small crack on the axis of a bar is Sneddon's penny-shaped crack, which has closed forms."""

import numpy as np
from pytest import approx

import sifcat
from sifcat import Polynomial, catalog

PENNY = catalog.get("round_bar_center_crack", radius=1000, a=1)


def test_K():
    assert PENNY.K(1) == approx(2 / np.sqrt(np.pi), rel=1e-5)
    assert PENNY.K(Polynomial([0, 1])) == approx(np.sqrt(np.pi) / 2, rel=1e-5)


def test_the_opening_up_to_the_axis():
    x = np.array([0, 1e-12, 1e-6, 1e-3, 0.5, -0.9])
    assert sifcat.opening(PENNY, 1, x, modulus=1) == approx(8 / np.pi * np.sqrt(1 - x**2), rel=1e-5)
    assert sifcat.opening_area(PENNY, 1, modulus=1) == approx(4, rel=1e-5)


def test_dugdale():
    found, root = sifcat.dugdale(PENNY, 0.6, 1, yield_stress=1, modulus=1), np.sqrt(1 - 0.6**2)
    assert (found.zone, found.tip_opening) == approx((1 / root - 1, 8 / np.pi * (1 - root)), 1e-4)


def test_contact_round_the_edge():
    """Under 1/2 - x, only the crack of radius 2 / π opens, whose K is zero."""
    stress = Polynomial([0.5, -1])
    closed = sifcat.closure(PENNY, stress, 1)
    assert closed.K == 0
    assert closed.opening(0, modulus=1) == approx(
        sifcat.opening(PENNY, stress, 0, 2 / np.pi, modulus=1), rel=1e-3
    )


def test_a_deep_crack_round_a_bar_approaches_two_half_spaces_joined_by_a_disc():
    """Their K is force / (2 core sqrt(π core)), and the bar's differs by the cube of the core."""
    bar, core = catalog.get("round_bar"), np.array([0.1, 0.2])
    excess = bar.K(1, 1 - core) / (np.pi / (2 * core * np.sqrt(np.pi * core))) - 1
    assert (abs(excess) < 0.5 * core**3).all()
