"""Each form of stress, against the closed forms for a crack in an infinite plate."""

import math

import numpy as np
import pytest
from pytest import approx

from sifcat import Function, PointForce, Polynomial, Segment, Table, catalog

PLATE = catalog.get("center_crack", half_width=np.inf)
STRIP = catalog.get("edge_crack", width=1)
A = 2.0


def band(x0, x1):
    """The K of a unit stress on x0 < |x| < x1."""
    return 2 * math.sqrt(A / math.pi) * (math.asin(x1 / A) - math.asin(x0 / A))


@pytest.mark.parametrize(
    ("stress", "K"),
    [
        (3, 3 * band(0, A)),
        (np.float32(3), 3 * band(0, A)),
        (Polynomial([0, 0, 1], scale=A), band(0, A) / 2),
        (np.polynomial.Polynomial([0, 0, 1]), 2 * band(0, A)),
        (np.polynomial.Polynomial.fit([0, 2, 5], [0, 4, 25], 2), 2 * band(0, A)),
        (Segment(0.5, 1.5, 1, 1), band(0.5, 1.5)),
        (Segment(1, 7, 1, 1), band(1, A)),
        (Segment(3, 4, 1, 1), 0),
        (Table([0, 1, 1, 2], [5, 5, -1, -1]), 5 * band(0, 1) - band(1, A)),
        (Table([-2, 0, 2], [2, 0, 2]), 2 * A * math.sqrt(A / math.pi)),
        (PointForce(3, 1), 6 * math.sqrt(A / math.pi / 3)),
        (PointForce(3, 2.5), 0),
        (2 * Segment(0, 1, 1, 1) - 1 + Polynomial([4]) / 2, 2 * band(0, 1) + band(0, A)),
        (1 - Function(np.square), -band(0, A)),
    ],
)
def test_closed_forms(stress, K):
    assert PLATE.K(stress, A) == approx(K, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    "stress", [-5, np.cos, math.cos, Polynomial([1, -9]), Table([0, 1], [1, -9]) + np.exp]
)
@pytest.mark.parametrize("name", ["edge_crack", "half_plane", "square_plate"])
def test_one_size_gives_a_float_and_agrees_with_an_array(name, stress):
    geometry, a = catalog.get(name), np.linspace(0.05, 0.9, 30).reshape(5, 6)
    singly = [geometry.K(stress, size) for size in a.ravel().tolist()]
    assert {type(K) for K in singly} == {float}
    assert geometry.K(stress, a) == approx(np.reshape(singly, a.shape), rel=1e-11)


def test_no_sizes_give_no_K():
    assert STRIP.K(np.cos, []).shape == (0,)


def test_batches_do_not_show_in_the_result():
    a = np.linspace(0.01, 0.95, 13_001)
    assert STRIP.K(np.cos, a)[::1000] == approx(STRIP.K(np.cos, a[::1000]), rel=1e-12)


def test_load_cases_and_the_influence_matrix():
    x, a = np.linspace(0, 1, 40), np.linspace(0.1, 0.9, 6).reshape(2, 3)
    values = np.array([1 + 0 * x, x, 2 - 3 * x])
    K = STRIP.K(Table(x, values), a)
    lines = [STRIP.K(Polynomial(line), a) for line in ([1], [0, 1], [2, -3])]
    assert approx(np.array(lines), rel=1e-10) == K
    assert STRIP.influence(x, a) @ values[2] == approx(K[2], rel=1e-12)


def test_a_table_with_very_close_points_stays_exact():
    table = Table([0, 0.3, 0.3 + 1e-13, 1], [1, 1, 0, 0])
    assert STRIP.K(table, 0.6) == approx(STRIP.K(Segment(0, 0.3, 1, 1), 0.6), rel=1e-9)


def test_the_weight_is_infinite_at_the_tip_and_zero_beyond():
    assert STRIP.weight([0.5, 0.6], 0.5).tolist() == [np.inf, 0]


def test_K_keeps_its_sign():
    assert STRIP.K(-100, 0.5) == -STRIP.K(100, 0.5) < 0
