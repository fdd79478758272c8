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


def test_one_size_is_marked_on_the_curve_of_smaller_cracks():
    plate = catalog.get("center_crack", half_width=np.inf)
    curve, mark, _ = plots.stress_and_K(plate, 100, 5).axes[1].lines
    a, K = curve.get_data()
    assert a[0] < 0.01 and K == pytest.approx(100 * np.sqrt(np.pi * a))
    assert mark.get_xydata()[0] == pytest.approx([5, K[-1]])


def test_with_contact_the_critical_size_lies_on_its_curve():
    strip, stress = catalog.get("edge_crack", width=20), Polynomial([-300, 1500], 20)
    a = sifcat.critical_size(strip, stress, toughness=500, contact=True)
    assert strip.K(stress, a) < 450
    figure = plots.stress_and_K(strip, stress, a, toughness=500, critical=a, contact=True)
    K = figure.axes[1].lines[0].get_ydata()
    assert K.min() == 0 and K[-1] == pytest.approx(500, rel=1e-3)


def test_an_arrest_is_marked_at_no_number_of_cycles():
    strip, stress = catalog.get("edge_crack", width=20), Polynomial([100, -400], 20)
    life = sifcat.grow(strip, stress, 1, law=Paris(1e-13, 3), threshold=100)
    (axes,) = plots.growth(life).axes
    ((text, level),) = named(axes).items()
    assert text.startswith("arrest") and list(level.get_ydata()) == [life.a, life.a]
    assert {line.get_marker() for line in axes.lines} == {"None"}


@each_body
def test_K_along_the_front(body):
    face, front = plots.face_and_K(body, LOPSIDED, 4, 10).axes
    angle, K = front.lines[0].get_data()
    assert (angle[0], angle[-1]) == body.angles
    assert K == pytest.approx(body.K(LOPSIDED, 4, c=10, angle=angle))
    z, x = face.lines[0].get_data()
    assert np.hypot(z / 10, (x - body.center) / 4) == pytest.approx(1)
    low, high = face.child_axes[0].get_xlim()
    assert low <= LOPSIDED(x, z).min() < LOPSIDED(x, z).max() <= high

    ((where, greatest),) = front.lines[1].get_xydata()
    assert greatest == pytest.approx(K.max(), rel=1e-3)
    turn = np.radians(where)
    on_the_face = [10 * np.cos(turn), body.center + 4 * np.sin(turn)]
    assert face.lines[1].get_xydata()[0] == pytest.approx(on_the_face)


def test_a_surface_is_shown_when_the_front_nears_it():
    def top(a):
        return plots.face_and_K(BODIES[0], 100, a, 2 * a).axes[0].get_ylim()[1]

    assert top(2) < 5 and top(12) > 20


def test_panels_are_stacked_for_a_narrow_screen():
    figure = plots.stacked(plots.face_and_K(BODIES[0], LOPSIDED, 4, 10))
    figure.draw_without_rendering()
    face, front = (axes.get_tightbbox() for axes in figure.axes)
    assert 0 <= front.y0 < front.y1 <= face.y0 < face.y1 <= figure.bbox.y1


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
