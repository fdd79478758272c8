"""Which solves a derivation reuses, after an edit to a plugin's source."""

import importlib
import sys

import attrs
import numpy as np
import pytest
from pytest import approx

sifcat_derive = pytest.importorskip("sifcat_derive")

CONSTANTS = "KNEE = 0.0\nUNUSED = 1\n"
MODEL = """
from pathlib import Path

import numpy as np

from sifcat_core import Axis
from sifcat_derive import Recipe
from toy_constants import KNEE


def level(x):
    return 2 + x + KNEE * (x > 0.5) + float(Path("offset.txt").read_text())


class Toy(Recipe):
    path, axes, solver = Path("toy.npz"), (Axis("x", 0, 1, 4),), {}

    def solve(self, point, refined=False):
        with open("solves.txt", "a") as log:
            log.write("c" if refined else "g")
        return np.array([level(*self.values(point))])

    def error(self, fitted, fresh):
        return abs(fitted - fresh).max()

    def check_points(self):
        return [(0.3,), (-0.6,)]
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Derives from these sources. Gives the fit and the solves made: g on the grid, c to check."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def run(model=MODEL, constants=CONSTANTS, offset="0"):
        files = {"toy_model.py": model, "toy_constants.py": constants, "offset.txt": offset}
        for name, text in {**files, "solves.txt": ""}.items():
            (tmp_path / name).write_text(text)
        importlib.invalidate_caches()
        try:
            recipe = importlib.import_module("toy_model").Toy()
            fit = sifcat_derive.derive(recipe, accuracy=1, jobs=1, keep=True)
        finally:
            del sys.modules["toy_model"], sys.modules["toy_constants"]
        return fit, (tmp_path / "solves.txt").read_text()

    assert run()[1] == "ggggcc"
    return run


@pytest.mark.parametrize(
    "edit",
    [
        {},
        {"constants": "# The knee.\nKNEE = 0.0\nUNUSED = 2\n"},
        {"model": MODEL.replace("def level(x):", '\n\ndef level(x):\n    """The level."""')},
        {"model": MODEL.replace("abs(fitted - fresh)", "abs(fitted / fresh - 1)") + "\nNEW = 3"},
    ],
)
def test_an_edit_beside_the_model_costs_one_solve_and_fresh_checks(run, edit):
    assert run(**edit)[1] == "gcc"


@pytest.mark.parametrize(
    "edit",
    [
        {"constants": "KNEE = 0.5\n"},
        {"model": MODEL.replace("KNEE *", "0.5 *")},
    ],
)
def test_an_edit_that_changes_only_the_last_solves_is_seen(run, edit):
    fit, solves = run(**edit)
    last = fit.axes[0].from_unit(np.cos(np.pi / 8))
    assert (solves, fit.at(last)) == ("ggggcc", approx(2.5 + last))


def test_a_change_outside_the_source_is_seen_and_the_old_solves_survive(run, tmp_path, caplog):
    fit, solves = run(offset="1")
    assert (solves, fit.at(0.5)) == ("gggggcc", approx(3.5))
    assert len([*tmp_path.glob("toy.partial/outdated_0/*.npy")]) == 4
    assert "comes out differently" in caplog.text


def test_scattered_points_can_be_added_to(run):
    scattered = """
    def model_at(self, point):
        return self.values(point)

    def grid(self):
        return [(-0.9,), (0.1,), (0.7,), (0.2,), (-0.4,)][:COUNT]

    def fit(self, outputs):
        from sifcat_core import Fit

        series = np.polynomial.chebyshev.chebfit(np.ravel(self.grid()), outputs, 1)
        return Fit(axes=self.axes, coefficients=series)
"""
    assert run(MODEL + scattered.replace("COUNT", "3"))[1] == "gggcc"
    fit, solves = run(MODEL + scattered.replace("COUNT", "5"))
    assert (solves, fit.at(0.25)) == ("gggcc", approx(2.25))


@pytest.mark.parametrize(
    ("index", "constant"), [(0, "RIM_DEGREES"), (0, "BEARING_DEGREES"), (1, "BEARING_DEGREES")]
)
def test_the_shipped_recipes_see_their_constants(monkeypatch, index, constant):
    pytest.importorskip("ngsolve")
    from sifcat_ct import model
    from sifcat_derive._fingerprint import fingerprint

    recipe = model.DCT[index]
    point = recipe.grid()[0]
    before = fingerprint(recipe.model_at(point))
    monkeypatch.setattr(model, constant, getattr(model, constant) - 1)
    assert fingerprint(recipe.model_at(point)) != before


def test_a_traction_counts_by_the_numbers_in_it():
    pytest.importorskip("ngsolve")
    from sifcat_ct.model import CT
    from sifcat_derive._fingerprint import fingerprint

    def digest(pull):
        recipe = attrs.evolve(CT[1], tractions=lambda _: {"bearing": lambda x, y: (0, pull)})
        return fingerprint(recipe.model_at(()))

    assert digest(1.0) == digest(1.0) != digest(2.0)
