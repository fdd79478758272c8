"""A ridge of a table that falls between the points of every rule is still warned of."""

import numpy as np
import pytest

from sifcat import AccuracyWarning, AlongZ, Table, Table2D, catalog

X, RIDGE = np.array([0, 1.5, 1.52, 1.54, 4]), np.array([1, 1, 20, 1, 1])


@pytest.mark.parametrize(
    "stress",
    [Table2D(X, [-4, 4], np.column_stack([RIDGE, RIDGE])), AlongZ(Table(X, RIDGE), mirrored=True)],
)
def test_a_narrow_ridge(stress):
    with pytest.warns(AccuracyWarning, match="too fine"):
        catalog.get("surface_crack", thickness=20).K(stress, a=4, c=4, tip="surface")
