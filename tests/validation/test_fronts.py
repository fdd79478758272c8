"""The elliptical cracks against a separate script, finer solves, and published tables."""

import numpy as np
import pytest

from sifcat import catalog
from validation import front_sources as sources
from validation.sources import rows

NAMES = sorted({row["geometry"] for row in rows("fronts")})


def require_within_bounds(crack, angles, K):
    for stress, errors in sources.errors_along(crack, angles, K).items():
        assert np.abs(errors).max() < (0.015 if stress == "skin" else 0.005), (crack, stress)


@pytest.mark.parametrize("name", NAMES)
def test_the_separate_script(name):
    fronts = list(sources.script_fronts(name))
    assert len(fronts) >= 4
    for front in fronts:
        require_within_bounds(*front)


@pytest.mark.parametrize("name", NAMES)
def test_the_finer_solves_that_the_data_records(name):
    for fit in sources.fits_of(name):
        assert len(fit.checks) >= 12
        for check in fit.checks:
            require_within_bounds(*sources.recorded_front(name, check))


def test_chapuliot_in_the_plate():
    """The separate script is within 1.1% of it at the deepest point and 3% at the surface."""
    listed = [
        row
        for row in rows("chapuliot")
        if row["geometry"] == "surface_crack" and float(row["a_over_c"]) >= 1 / 8
    ]
    assert len(listed) >= 40
    for row in listed:
        crack, angle = sources.tabulated_crack(row), float(row["angle"])
        bound = (0.011 if angle else 0.03) + crack.accuracy
        assert float(row["F0"]) == pytest.approx(sources.F(crack, 1, angle), rel=bound), row


def test_newman_and_raju_at_the_deepest_point():
    """Their fit is good to about 5%."""
    plate, (r, d) = catalog.get("surface_crack", thickness=1), np.ix_([0.2, 0.5, 1], [0.1, 0.5])
    ours = plate.K(1, a=d, c=d / r, tip="deep") / np.sqrt(np.pi * d)
    assert sources.newman_raju(r, d, 90) == pytest.approx(ours, rel=0.05)
