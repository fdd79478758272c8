"""Each elliptical crack becomes a simpler one at an end of its range."""

import numpy as np
import pytest

from sifcat import Function2D, PointForce, Segment, catalog
from validation import front_sources as sources

ACCURACY = 0.005


def require_alike(crack, limit):
    angles = np.linspace(*crack.angles, 12)
    names = (*sources.OF_DEPTH, *sources.OF_FACE)
    K = {name: limit.K(sources.stress_on(limit, name), angle=angles) for name in names}
    for name, errors in sources.errors_along(crack, angles, K).items():
        assert np.abs(errors).max() < ACCURACY, name


@pytest.mark.parametrize("aspect", [0.1, 0.35, 0.9, 2])
def test_a_small_buried_crack_is_the_exact_ellipse(aspect):
    a, c, angles = 0.002, 0.002 / aspect, np.arange(-180, 180, 7.5)
    plate = catalog.get("embedded_crack", thickness=1, depth=0.5, a=a, c=c)
    stresses = 1, lambda x: (x - 0.5) / a, Function2D(lambda x, z: z / c)
    for stress, exact in zip(stresses, sources.buried_ellipse(a, c, angles), strict=True):
        assert plate.K(stress, angle=angles) == pytest.approx(exact, abs=0.0025 * exact.max())


@pytest.mark.filterwarnings("ignore::sifcat_core.errors.AccuracyWarning")
def test_rough_stresses_on_a_small_buried_circle():
    """Against the exact weight function, integrated here along each chord and across them."""
    from scipy.integrate import quad

    a, angle = 0.002, np.radians(40)
    plate = catalog.get("embedded_crack", thickness=1, depth=0.5, a=a, c=a)

    def line_of_force(s):
        def weight(w):
            return 1 / ((s - np.sin(angle)) ** 2 + (w - np.cos(angle)) ** 2)

        half = np.sqrt(1 - s * s)
        return quad(weight, -half, half, weight="alg", wvar=(0.5, 0.5))[0] / np.sqrt(np.pi**3 * a)

    jump = Segment(0.5 - a, 0.5 + 0.6 * a, 1, 1)
    assert plate.K(jump, angle=40) == pytest.approx(a * quad(line_of_force, -1, 0.6)[0], ACCURACY)
    force = PointForce(1, 0.5 + 0.3 * a)
    assert plate.K(force, angle=40) == pytest.approx(line_of_force(0.3), rel=0.02)


@pytest.mark.parametrize("depth", [0.1, 0.3, 0.6, 0.9])
def test_a_longer_surface_crack_rises_towards_the_edge_crack(depth):
    plate, aspects = catalog.get("surface_crack", thickness=1), np.geomspace(2, 1 / 32, 25)
    K = plate.K(1, a=depth, c=depth / aspects, tip="deep")
    assert (np.diff(K) > 0).all()
    assert K[-1] < catalog.get("edge_crack", width=1).K(1, depth)


def test_a_long_shallow_surface_crack_is_nearly_the_edge_crack():
    """An ellipse of a / c = 1/32 in an infinite body is 0.2% below the endless crack."""
    plate, endless = catalog.get("surface_crack", thickness=1e3), catalog.get("half_plane")
    for shape in sources.OF_DEPTH.values():
        K = plate.K(shape, a=1, c=32, tip="deep")
        assert K == pytest.approx(endless.K(shape, 1.0), abs=0.01 * endless.K(1, 1.0))


@pytest.mark.parametrize("name", ["pipe_axial_crack", "pipe_circumferential_crack"])
@pytest.mark.parametrize("side", ["inner", "outer"])
@pytest.mark.parametrize("c", [0.015, 0.05, 0.2])
def test_a_small_crack_in_a_thin_pipe_is_in_a_plate(name, side, c):
    pipe = catalog.get(name, inner_radius=100, outer_radius=101, side=side, a=0.02, c=c)
    require_alike(pipe, catalog.get("surface_crack", thickness=1, a=0.02, c=c))


@pytest.mark.parametrize("cracks", [1, 2])
@pytest.mark.parametrize("c", [0.0005, 0.002, 0.008])
def test_a_small_crack_at_a_large_hole_is_at_a_corner(cracks, c):
    hole = catalog.get("hole_corner_crack", thickness=1, radius=4, cracks=cracks, a=0.002, c=c)
    require_alike(hole, catalog.get("corner_crack", thickness=1, width=100, a=0.002, c=c))


def test_a_corner_crack_is_the_same_with_its_sides_swapped():
    bar = catalog.get("corner_crack", thickness=1, width=2.5, a=0.7, c=1.2)
    swapped = catalog.get("corner_crack", thickness=2.5, width=1, a=1.2, c=0.7)
    angles = np.linspace(2, 88, 12)
    K = swapped.K(Function2D(lambda x, z: np.exp(-3 * z)), angle=90 - angles)
    assert bar.K(lambda x: np.exp(-3 * x), angle=angles) == pytest.approx(K, abs=ACCURACY * K.max())
