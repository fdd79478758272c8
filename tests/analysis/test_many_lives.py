"""Arrays of first sizes and of scales."""

import numpy as np
import pytest
from pytest import approx

import sifcat
from fronts.stand_ins import StandInSurface
from sifcat import Paris, Segment, SifcatError, SifcatWarning, Table, catalog

STRIP = catalog.get("edge_crack", width=20)
LAW = Paris(1e-13, 3)


@pytest.mark.parametrize("count", [3, 1200])
def test_each_is_the_life_that_it_would_have_alone(count):
    stress, scale = 100 + Segment(2, 4, 100, 50), np.linspace(0.3, 1.3, count)
    a0 = np.linspace(0.5, 3, count)
    more = {"law": LAW, "a_end": 9, "toughness": 1500, "threshold": 60, "residual": 20}
    lives = sifcat.grow(STRIP, stress, a0, scale=scale, **more)
    assert set(lives.reason) == {"arrest", "a_end", "fracture"}
    for at in (0, count // 2, count - 1):
        alone = sifcat.grow(STRIP, scale[at] * stress, a0[at], **more)
        assert (lives.cycles[at], lives.a[at]) == approx((alone.cycles, alone.a), rel=1e-5)


def test_sizes_and_scales_broadcast():
    plate, spectrum = StandInSurface(thickness=20), sifcat.Spectrum(1, 0, 10)
    lives = sifcat.grow(plate, 100, 1, c0=[1, 2, 3], scale=[[1], [2]], law=LAW, spectrum=spectrum)
    alone = sifcat.grow(plate, 100, 1, c0=3, law=LAW)
    assert lives.cycles[:, 2] == approx([alone.cycles, alone.cycles / 8])
    assert (lives.c[1, 2], lives.limit[1, 2]) == (approx(alone.c), "depth")
    assert lives.blocks == approx(lives.cycles / 10)


def test_one_that_fails_does_not_lose_the_others():
    a0, scale = [1, -1, np.nan, 25, 1, 2], [2, 1, 1, 1, 0.1, 2]
    with pytest.warns(SifcatWarning, match="4 of 6 lives failed"):
        lives = sifcat.grow(STRIP, Table([0, 9], [99, 99]), a0, scale=scale, law=LAW, toughness=999)
    assert lives.reason.tolist() == ["fracture", *["error"] * 4, "fracture"]
    assert np.isnan(lives.cycles).tolist() == [False, *[True] * 4, False]
    assert "out of range" in lives.errors[3]
    assert "outgrows the stress" in lives.errors[4]


def test_a_stress_that_fails_for_some():
    def stress(x):
        return np.where(x < 10, 100, np.nan)

    plate = catalog.get("center_crack", half_width=np.inf)
    with pytest.warns(SifcatWarning, match="1 of 2"):
        lives = sifcat.grow(plate, stress, [0.1, 11], law=LAW, toughness=100)
    assert lives.reason.tolist() == ["fracture", "error"]


def test_sizes_of_which_none_is_valid_are_refused():
    with pytest.raises(SifcatError, match="a0 = 30 is out of range"):
        sifcat.grow(STRIP, 100, [30, 40], law=LAW)
