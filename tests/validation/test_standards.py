"""The formulas of the test standards, all second-hand. Each margin is the formula's own error."""

import numpy as np
import pytest
from pytest import approx

from sifcat import catalog
from validation import sources

FORCE = {"force": 1, "thickness": 1}
BEND = ("edge_crack", "three_point_bend", {**FORCE, "span": 4}, sources.astm_e399_bend)


@pytest.mark.parametrize(
    ("name", "load", "parameters", "formula", "first", "margin"),
    [
        ("dct", "pin", FORCE, sources.astm_e399_disc, 0.2, 0.011),
        # Quoted as 0.5%. The linear stress of statics on `edge_crack` is 0.54% off it too.
        ("eset", "pin", FORCE, sources.astm_e647_eccentric, 0.2, 0.0054),
        (*BEND, 0.3, 0.008),
        (*BEND, 0.1, 0.027),
        ("round_bar", "tension", {"stress": 1}, sources.tada_round_bar, 0.2, 0.031),
    ],
)
def test_K(name, load, parameters, formula, first, margin):
    specimen, a = catalog.get(name), np.linspace(first, 0.9, 71)
    assert specimen.K(specimen.load(load, **parameters), a) == approx(formula(a), rel=margin)
