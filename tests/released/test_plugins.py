"""Plugins written against the release b259979 keep working, with their data of format 1.

`plugins/` holds that release's two examples, frozen: never edit them. The numbers are its own.
"""

import importlib
from pathlib import Path

import attrs
import numpy as np
import pytest

import sifcat
from sifcat_core import Formula, Geometry, Registry, length, read_fit, registry
from sifcat_core.checks import run_checks
from sifcat_double_crack.eccentric import EccentricCrack

FROZEN = Path(__file__).parent / "plugins"


@pytest.fixture
def frozen(monkeypatch):
    monkeypatch.syspath_prepend(FROZEN)

    def geometry(name):
        own = Registry()
        own.register(module := importlib.import_module(f"sifcat_{name}"), "frozen")
        assert Path(module.__file__).is_relative_to(FROZEN)
        monkeypatch.setitem(registry.geometries, name, own.geometry(name))
        return sifcat.catalog.get(name)

    return geometry


@pytest.mark.parametrize(
    ("name", "K", "opening", "cycles"),
    [
        ("lug", 1.6077081295718527, 3.4795633010082163, 0.11177661947737606),
        ("handbook_strip", 1.5787796851188598, 2.7654613282361575, 0.10099807078587557),
    ],
)
def test_an_example(frozen, sifcat_says, name, K, opening, cycles):
    body = frozen(name)
    assert body.K(np.cos) == pytest.approx(K, rel=1e-12)
    assert sifcat.opening(body, 1, 0, modulus=1) == pytest.approx(opening, rel=1e-6)
    life = sifcat.grow(body, 1, body.a / 2, a_end=body.a, law=sifcat.Paris(1, 3))
    assert life.cycles == pytest.approx(cycles, rel=1e-5)
    assert [problem for _, problem in run_checks(type(body)) if problem] == []
    assert name in sifcat_says("list").out
    assert sifcat_says(f"show {name}").status == 0


def test_its_data_opens_whole(frozen):
    lug = frozen("lug")
    assert lug.K(lug.load("bushing", pressure=1)) == pytest.approx(2.135720589823513, rel=1e-12)
    fit = read_fit(FROZEN / "sifcat_lug/data/lug.npz")
    assert [(axis.name, axis.nodes, axis.below) for axis in fit.axes] == [("a / radius", 14, -0.5)]
    assert fit.solver and len(fit.checks) == len(lug.references()) > 0
    assert 0 < fit.error < lug.accuracy
    assert len(importlib.import_module("sifcat_lug.model").LUG) == 2


def test_a_dimension_may_still_be_called_c_or_angle(monkeypatch, sifcat_says):
    @attrs.frozen(kw_only=True)
    class Named(Geometry):
        name, source, accuracy, symmetric = "named", "Closed form", 1e-6, True
        unit = {"c": 1.0, "angle": 1.0, "a": 0.5}
        a_range = property(lambda self: (0.0, self.c))

        c: float = length("a length")
        angle: float = length("another")

        def weight_function(self):
            return Formula(lambda t, a: np.sqrt(2 / (2 - t * t)))

    monkeypatch.setitem(registry.geometries, "named", Named)
    assert sifcat.catalog.get("named", c=3, angle=2).K(1, a=2) == pytest.approx((2 * np.pi) ** 0.5)
    assert sifcat_says("k named c=3 angle=2 --a 2 --stress 1").status == 0


def test_a_room_of_plain_numbers_still_ends_growth():
    @attrs.frozen(kw_only=True)
    class Narrower(EccentricCrack):
        def room(self, ends):
            return min(float(ends[0]) + 0.5, 0.5 - float(ends[1]))

    life = sifcat.grow(Narrower(half_width=1, offset=0.2), 1, 0.1, law=sifcat.Paris(1, 3))
    assert (life.reason, life.ends[1]) == ("range", pytest.approx(0.5))
