"""The curves of a plot hold the library's numbers."""

import numpy as np
import pytest

import sifcat
from fronts.stand_ins import StandInCorner, StandInEmbedded, StandInSurface
from sifcat import Function2D, Paris, Polynomial, SifcatError, catalog, plots

LOPSIDED = Function2D(lambda x, z: 100 - 3 * x + 2 * z)
BODIES = [
    StandInSurface(thickness=20),
    StandInCorner(thickness=20),
    StandInEmbedded(thickness=20, depth=8),
]
each_body = pytest.mark.parametrize("body", BODIES, ids=lambda body: body.face)


def named(axes):
    return {line.get_label(): line for line in axes.lines if line.get_label()[0] != "_"}


def test_each_tip_has_its_own_colour():
    plate, a = catalog.get("eccentric_crack", half_width=50, offset=20), np.array([5.0, 20.0])
    lines = named(plots.stress_and_K(plate, 100, a).axes[1])
    assert lines["left tip"].get_color() != lines["right tip"].get_color()
    assert lines["right tip"].get_ydata() == pytest.approx(plate.K(100, a, tip="right"))


def test_K_rises_to_the_toughness_at_the_critical_size():
    strip = catalog.get("edge_crack", width=20)
    a = sifcat.critical_size(strip, 100, toughness=1000)
    axes = plots.stress_and_K(strip, 100, a, toughness=1000, critical=a, units="mm-MPa").axes[1]
    curve, _, mark = axes.lines[:3]
    assert curve.get_xydata()[-1] == pytest.approx([a, 1000**0.5])
    assert mark.get_xydata()[0] == pytest.approx([a, 1000**0.5])


def test_an_arrest_is_marked_at_no_number_of_cycles():
    strip, stress = catalog.get("edge_crack", width=20), Polynomial([100, -400], 20)
    life = sifcat.grow(strip, stress, 1, law=Paris(1e-13, 3), threshold=100)
    (axes,) = plots.growth(life).axes
    ((text, level),) = named(axes).items()
    assert text.startswith("arrest") and list(level.get_ydata()) == [life.a, life.a]
    assert {line.get_marker() for line in axes.lines} == {"None"}


@each_body
def test_K_along_the_front(body):
    face, front, bar = plots.face_and_K(body, LOPSIDED, 4, 10).axes
    angle, K = front.lines[0].get_data()
    assert (angle[0], angle[-1]) == body.angles
    assert K == pytest.approx(body.K(LOPSIDED, 4, c=10, angle=angle))
    z, x = face.lines[0].get_data()
    assert np.hypot(z / 10, (x - body.center) / 4) == pytest.approx(1)
    low, high = bar.get_ylim()
    assert low <= LOPSIDED(x, z).min() < LOPSIDED(x, z).max() <= high


def test_a_straight_front_has_no_face():
    with pytest.raises(SifcatError, match="use stress_and_K"):
        plots.face_and_K(catalog.get("edge_crack"), 100)


@each_body
def test_the_successive_fronts(body):
    life = sifcat.grow(body, Polynomial([100, -100], 20), 1, c0=2, law=Paris(1e-13, 3), a_end=4)
    fronts = named(plots.growth(life, geometry=body).axes[1])
    first, *_, last = fronts.values()
    assert list(fronts)[:: len(fronts) - 1] == ["0", f"{life.cycles:,.0f}"]
    assert first.get_xydata().max(axis=0) == pytest.approx([2, body.center + 1])
    assert last.get_xydata().max(axis=0) == pytest.approx([life.c, life.ends[1]])
