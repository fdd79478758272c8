"""Analyses of a Table with very many points, against the same stress in few."""

import numpy as np
import pytest
from pytest import approx

import sifcat
from sifcat import Paris, Table, catalog
from sifcat_core.analysis._common.long_table import LongTable

STRIP = catalog.get("edge_crack", width=20)
X = np.linspace(0, 20, 200_001)
# A spike two rows wide, on a stress that changes sign.
SHORT = Table(X[[0, 20_000, 50_001, 50_002, 50_003, -1]], [-200, 80, 100, 30_000, 100, 60])
LONG = Table(X, SHORT(X))


@pytest.mark.parametrize("name", ["edge_crack", "eccentric_crack"])
def test_K_of_a_noisy_table(name):
    geometry = catalog.get(name)
    table = Table(X / 10 - 1, np.random.default_rng(0).normal(100, 10, len(X)))
    a, tip = np.array([1e-4, 0.1, 0.6]), next(iter(geometry.tips), None)
    assert geometry.K(LongTable(table), a, tip=tip) == approx(geometry.K(table, a, tip=tip), 1e-5)


@pytest.mark.parametrize(
    "analysis",
    [
        lambda stress: sifcat.closure(STRIP, stress, 3).K,
        lambda stress: sifcat.critical_size(STRIP, stress, toughness=600),
        lambda stress: sifcat.grow(STRIP, stress + 250, 1, law=Paris(1e-13, 3), a_end=9).cycles,
        lambda stress: sifcat.grow(STRIP, stress + 250, 1, law=Paris(1e-13, 3), toughness=1800).a,
    ],
)
def test_the_same_result(analysis):
    assert analysis(LONG) == approx(analysis(SHORT), rel=5e-5)
