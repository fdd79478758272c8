"""The sizes, places and limits of an elliptical crack, on stand-ins in closed form."""

import pickle

import numpy as np
import pytest
from pytest import approx

from fronts.stand_ins import KINDS, StandInCorner, StandInEmbedded, StandInSurface, buried
from sifcat import NotCovered, SifcatError, Table, catalog
from sifcat_core import Function2D

PLATE = StandInSurface(thickness=10, half_width=20)
FLAW = StandInEmbedded(thickness=10, depth=4)
CASES = Table([0, 10], [[1, 1], [1, -9]])


@pytest.mark.parametrize(
    ("a", "c", "angle"),
    [
        ([1, 2], 3, 40),
        (1, 3, [10, 400, -90]),
        ([[1], [2]], [2, 3, 4], [10, 20, 30]),
        ([[1], [2]], 3, [10, 20, 30]),
        ([1, 2], 3, [[10], [20], [30]]),
        (1, 3, []),
        ([], [], 5),
    ],
)
def test_sizes_and_angles_broadcast(a, c, angle):
    exact = buried(*map(np.array, (a, c, angle)))
    assert FLAW.K(1, a=a, c=c, angle=angle) == approx(exact)
    assert FLAW.K(CASES, a=a, c=c, angle=angle)[0] == approx(exact)
    if exact.size:
        assert FLAW.influence([0, 10], a=a, c=c, angle=angle).sum(axis=-1) == approx(exact)
        assert FLAW.weight(4.1, a=a, c=c, angle=angle).shape == exact.shape


@pytest.mark.parametrize(
    ("kind", "tips"),
    [
        (StandInSurface, {"deep": 90, "surface": 2}),
        (StandInCorner, {"deep": 88, "surface": 2}),
        (StandInEmbedded, {"near": -90, "side": 0, "deep": 90}),
    ],
)
def test_tips(kind, tips):
    body = kind(**kind.unit)
    assert body.tips == tuple(tips)
    K = [body.K(np.exp, tip=tip) for tip in tips]
    assert K == approx(body.K(np.exp, angle=list(tips.values())))
    assert type(K[0]) is float
    assert pickle.loads(pickle.dumps(body)).K(np.exp, tip="deep") == body.K(np.exp, tip="deep")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "stress",
    [
        -1,
        lambda x: np.cos(25 * x),
        Function2D(lambda x, z: x - z * z - z),
        Table([0, 1], [[1, 0], [0, 1]]),
    ],
)
def test_the_peak_is_the_greatest_K_of_a_dense_sweep(kind, stress):
    body, a = kind(**kind.unit), np.array([0.1, 0.3])
    angles = np.linspace(*body.angles, 721)
    dense = body.K(stress, a=a[:, None], angle=angles)
    K, angle = body.peak(stress, a=a)
    assert K == approx(dense.max(axis=-1), abs=2e-4 * abs(dense).max())
    if dense.ndim == 2:
        assert K == approx(body.K(stress, a=a, angle=angle))


def test_a_flat_peak_is_reported_at_the_deepest_point():
    plate = catalog.get("surface_crack", thickness=20)
    K, angle = plate.peak(100, a=np.linspace(1, 8, 15), c=30)
    assert angle.tolist() == [90] * 15
    assert K == approx(plate.K(100, a=np.linspace(1, 8, 15), c=30, tip="deep"), rel=1e-12)


def test_margins_name_the_limit():
    ends = PLATE.ends(np.array([9.1, 4, 0.3, 4]), np.array([10, 16.1, 10, 1.9]))
    margins = PLATE.margins(ends)
    passed = [[name for name in margins if margins[name][i] < 0] for i in range(4)]
    assert passed == [["depth"], ["width"], ["a / c"], ["a / c"]]
    assert PLATE.a_range_at(0.25) == (0, 4)
    moved = (np.array([0.1]), np.array([5.1]), np.array([3.0]))
    assert FLAW.margins(moved)["ligament"] == approx(0.9 * 2.6 - 2.5)
    assert FLAW.ligaments(moved)[:, 0] == approx([0.1, np.inf, 4.9, np.inf])
    assert FLAW.sizes_of(moved) == {"a": approx([2.5]), "c": approx([3])}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"c": None}, "give c, here or to catalog.get"),
        ({"a": 9.5, "c": 9}, "a = 9.5 is out of range.* a ≤ 9"),
        ({"c": [4, 17]}, "c = 17 is out of range.* c ≤ 16"),
        ({"c": 0.4}, "a / c = 2.5 is out of range.* 0.03125 ≤ a / c ≤ 2"),
        ({"angle": [90, 0]}, "angle = 0 is out of range.* 2 to 178.*free surface"),
        ({"angle": None}, "give tip='deep', tip='surface' or an angle"),
        ({"tip": "deep"}, "only one place"),
        ({"angle": None, "tip": "deepest"}, "Did you mean 'deep'"),
        ({"a": [1, 2], "angle": [5, 6, 7]}, r"do not broadcast; for every pair, give a\[:, None\]"),
        ({"integrator": "romberg"}, "takes no integrator"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(SifcatError, match=message):
        PLATE.K(1, **{"a": 1, "c": 4, "angle": 30} | given)


def test_other_refusals():
    with pytest.raises(NotCovered, match="x = 3 to 5"):
        FLAW.K(Table([3.5, 10], [1, 1]), a=1, c=1, tip="deep")
    with pytest.raises(SifcatError, match="a / c = 4 is out of range"):
        StandInSurface(thickness=10, a=4, c=1)
    with pytest.raises(SifcatError, match="applies only to"):
        StandInSurface(thickness=10, method="glinka_shen")
    with pytest.raises(SifcatError, match="ct takes no c"):
        catalog.get("ct").K(1, c=1)
