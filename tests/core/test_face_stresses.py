"""Stresses of x and z, on the buried circle, where the stand-in's weight is exact."""

import math

import numpy as np
import pytest
from pytest import approx

from fronts.stand_ins import StandInCorner, StandInEmbedded, StandInSurface
from sifcat import NotCovered, PointForce, SifcatError, Table, catalog, opening
from sifcat_core import AlongZ, Function2D, Table2D

CIRCLE = StandInEmbedded(thickness=10, depth=5, a=1, c=1)
SURFACE, CORNER = StandInSurface(thickness=10, a=1, c=2), StandInCorner(thickness=10, a=1, c=2)
ANGLES = np.linspace(-180, 180, 9)
X, Z = np.array([0, 4.5, 10]), np.array([-3, 0.2, 1, 3])
GRID = 2 + 3 * Z + 0 * X[:, None]
SCATTERED = [each.ravel() for each in np.broadcast_arrays(X[:, None], Z, GRID)]


@pytest.mark.parametrize(
    "stress",
    [
        Function2D(lambda x, z: 2 + 3 * z),
        Function2D(lambda x, z: math.fsum([2, 3 * z])),
        Table2D(X, Z, GRID),
        Table2D(*SCATTERED),
        2 + 3 * AlongZ(lambda z: z),
        AlongZ(Table(Z, 2 + 3 * Z)) + np.cos - Function2D(lambda x, z: np.cos(x)),
    ],
)
def test_every_form_gives_the_exact_K(stress):
    exact = 2 / math.sqrt(math.pi) * (2 + 3 * 2 / 3 * np.cos(np.radians(ANGLES)))
    assert CIRCLE.K(stress, angle=ANGLES) == approx(exact, abs=1e-7)


def test_a_grid_is_bilinear_and_may_jump():
    assert Table2D(X, Z, np.outer(X, Z))(2.2, [-1.5, 2]) == approx([-3.3, 4.4])
    assert Table2D([0, 1], [0, 1, 1, 2], [[1, 1, 5, 5]] * 2)(0.5, [0.99, 1.01]) == approx([1, 5])


@pytest.mark.parametrize(
    "cases",
    [
        Table2D(X, Z, [GRID, -GRID]),
        Table2D(*SCATTERED[:2], [SCATTERED[2], -SCATTERED[2]]),
        AlongZ(Table(Z, [GRID[0], -GRID[0]])),
    ],
)
def test_load_cases(cases):
    one = SURFACE.K(Table2D(X, Z, GRID), angle=[5, 100])
    assert SURFACE.K(cases, angle=[5, 100]) == approx(np.array([one, -one]))


def test_a_profile_from_zero_serves_a_corner_or_is_mirrored_on_request():
    half = Table([0, 3], [1, 4])
    assert CORNER.K(AlongZ(half), angle=30) == CORNER.K(AlongZ(half, mirrored=True), angle=30)
    assert AlongZ(half, mirrored=True)(0, [-2, 2]) == approx([3, 3])
    with pytest.raises(NotCovered, match=r"z = 0 to 3, but .* z = -2 to 2.*both halves") as error:
        SURFACE.K(5 + AlongZ(half), angle=30)
    assert (error.value.axis, error.value.needed) == ("z", (-2, 2))


def test_scattered_points_must_surround_the_crack_and_not_its_box():
    # The triangle's sides touch the circle of radius 3 / √2.
    triangle = Table2D([0, 0, 3], [-3, 3, 0], [1, 1, 1])
    assert SURFACE.K(triangle, a=2.12, c=2.12, tip="deep") == approx(
        SURFACE.K(1, 2.12, 2.12, tip="deep")
    )
    ends = SURFACE.checked_cracks([1, 2], c=[1, 2]).ends
    assert SURFACE.coverage(triangle, ends) == approx(3 / 2**0.5 - np.array([1, 2]))
    with pytest.raises(NotCovered, match="outside the outline"):
        SURFACE.K(triangle, a=2.13, c=2.13, tip="deep")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: catalog.get("ct").K(1 + AlongZ(1)), "ct takes a stress of x alone"),
        (lambda: catalog.get("block").K(AlongZ(1)), "block takes a stress of x alone"),
        (lambda: opening(catalog.get("ct"), AlongZ(1), 0, modulus=1), "varies in z"),
        (lambda: SURFACE.K(lambda x, z: x, tip="deep"), r"give it as Function2D\("),
        (lambda: Table2D(X, Z, GRID.T), "transpose them"),
        (lambda: Table2D(X, Z[::-1], GRID), "z must be ascending"),
        (lambda: Table2D(*np.meshgrid(Z, X), GRID), "not a meshgrid"),
        (lambda: Table2D(X, X, X), "lie on one line"),
        (lambda: Table2D([0, 1, 0, 0], [0, 0, 1, 1], [1, 1, 2, 3]), "has both . and . at x = 0"),
        (lambda: Function2D(lambda x, z: x * np.nan)(1, 2), "NaN at x = 1, z = 2"),
        (lambda: AlongZ(PointForce(1, 1)), "no PointForce"),
        (lambda: AlongZ(1)(0.5), "needs x and z"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(SifcatError, match=message):
        call()
