"""A kinked stress of x and z gives the K of the same stress of x alone."""

import numpy as np
import pytest
from pytest import approx

from sifcat import AlongZ, Table, Table2D, catalog

PLATE = catalog.get("surface_crack", thickness=20, a=4, c=10)
FLAW = catalog.get("embedded_crack", thickness=20, depth=8, a=4, c=10)
WELD = Table([0, 1, 2, 3, 5, 7, 9, 12], [300, 220, 120, 60, 25, -40, 10, 180])


def as_map(table):
    return Table2D(table.x, [-10, 10], np.column_stack([table.values] * 2))


@pytest.mark.parametrize("body", [PLATE, FLAW], ids=str)
def test_a_kinked_map_is_its_profile(body):
    angles = [*body.tip_angles.values(), 40, 89.99999]
    expected = body.K(WELD, angle=angles)
    assert body.K(as_map(WELD), angle=angles) == approx(expected, abs=2e-3 * max(expected))


@pytest.mark.filterwarnings("ignore::sifcat.AccuracyWarning")
def test_the_finest_rule_holds_at_the_deepest_point():
    band = AlongZ(Table([-10, -3, -3, 3, 3, 10], [0, 0, 1, 1, 0, 0]))
    beside, at = PLATE.K(band, angle=[89, 90])
    assert at == approx(beside, rel=3e-3)


def test_a_profile_in_z_is_one_in_x_on_the_bar_turned_over():
    bar = catalog.get("corner_crack", thickness=10, width=14, a=3, c=5)
    turned = catalog.get("corner_crack", thickness=14, width=10, a=5, c=3)
    angles, profile = np.array([2, 30, 88]), Table([0, 1, 3, 8], [350, 200, 60, 10])
    assert bar.K(AlongZ(profile), angle=angles) == approx(
        turned.K(profile, angle=90 - angles), 0.01
    )
