"""The commands other than k."""

import itertools
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from pytest import approx

import sifcat
from sifcat import catalog

PLATE = "center_crack half_width=inf --stress 100"


@pytest.mark.parametrize("name", catalog.names())
def test_show_names_every_dimension_load_and_parameter(sifcat_says, name):
    geometry, out = catalog.get(name), sifcat_says(f"show {name} --plot sketch.svg").out
    parameters = [f"{p}=" for load in geometry.loads.values() for p in load.parameters]
    assert all(word in out for word in [*geometry.dimensions, *geometry.loads, *parameters])
    assert ">a</text>" in Path("sketch.svg").read_text()


def test_show_gives_a_loads_formula_and_units(sifcat_says):
    out = sifcat_says("show ring --load rotation --units in-ksi").out
    assert "σ = " in out
    assert "density=<lb/in³> speed=<rpm>" in out


def test_compare(answer):
    result = answer("compare edge_crack width=20 --a 10 --stress 100")
    difference = dict(zip(result["method"], result["difference"], strict=True))
    assert set(difference) == {
        "derived",
        "glinka_shen",
        "orange",
        "petroski_achenbach",
        "wu_carlsson",
    }
    assert difference["orange"] == approx(100 * (0.4984 * 2**2.5 / 2.82458 - 1), abs=0.3)


def test_compare_says_why_a_method_is_left_out(sifcat_says):
    outcome = sifcat_says("compare eccentric_crack half_width=1 offset=0 --a 0.94 --stress 1")
    assert (outcome.status, "chen_albrecht is left out" in outcome.err) == (0, True)


def test_opening(answer):
    result = answer(f"opening {PLATE} --a 5 --x 0,3 --modulus 2e5 --plot opening.png")
    assert result["opening"] == approx([0.01, 0.008])
    assert (result["area"], result["units"]["area"]) == (approx(np.pi / 40), "mm²")
    assert Path("opening.png").read_bytes().startswith(b"\x89PNG")


def test_opening_with_contact(answer):
    line = "opening eccentric_crack half_width=50 offset=0 --a 5 --load bending stress=500"
    result = answer(f"{line} --modulus 2e5 --contact --plot opening.svg")
    assert result["closed"] == [approx([-5, -5 + 3.327], rel=5e-3)]
    assert ">closed</text>" in Path("opening.svg").read_text()


def test_dugdale(answer):
    result = answer(f"dugdale {PLATE} --a 3,6 --yield-stress 150 --modulus 2e5")
    assert result["zone"] == approx([3, 6])


def test_critical_size(answer):
    assert answer(f"critical-size {PLATE} --toughness 50")["a"] == approx(250 / np.pi)


@pytest.mark.parametrize(("units", "metre"), [("mm-MPa", 1000), ("m-MPa", 1)])
def test_grow_takes_C_in_metres(answer, units, metre):
    law = f"--C 1e-11 --m 3 --toughness 50 --threshold 5 --units {units}"
    result = answer(f"grow {PLATE} --a0 {metre / 1000} {law} --plot life.png")
    cycles = 2 * (1e-3**-0.5 - (0.25 / np.pi) ** -0.5) / (1e-11 * (100 * np.pi**0.5) ** 3)
    assert (result["cycles"], result["reason"]) == (approx(cycles, rel=1e-5), "fracture")
    assert result["units"]["C"] == "m/cycle for ΔK in MPa√m"


def test_grow_arrests_under_a_residual_stress(answer):
    static = "--residual -10 --residual-load tension stress=-10"
    result = answer(f"grow {PLATE} --a0 1 --a-end 9 --C 1e-11 --m 3 --threshold 5 {static}")
    assert (result["cycles"], result["reason"]) == (None, "arrest")


def test_k_boundary_reads_scattered_points(answer):
    points = itertools.product(np.linspace(0, 1, 5), np.linspace(0, 1, 5), [-0.25, 0, 0.25])
    rows = [f"{n},{x},{y},{z},0,{1e6 * (1 - 2 * x)},0,0,0,0" for n, (x, y, z) in enumerate(points)]
    stresses = ",".join(f"S.S{pair} [Pa]" for pair in (11, 22, 33, 12, 13, 23))
    Path("field.csv").write_text("\n".join([f"Node,X [m],Y [m],Z [m],{stresses}", *rows]))
    block = "block width=1000 half_height=1000 thickness=500"
    result = answer(f"k-boundary {block} --a 500 --z 0,125 --field field.csv")
    assert result["K"] == approx(np.sqrt(np.pi / 2) * np.array([1.600, 1.578]), rel=5e-3)


@pytest.mark.parametrize(
    ("analysis", "line"),
    [
        ("closure", "k --stress -100 --contact"),
        ("closure", "opening --stress -100 --contact --modulus 2e5 --plot opening.svg"),
        ("dugdale", "dugdale --stress 100 --yield-stress 400 --modulus 2e5"),
    ],
)
def test_a_crack_with_two_tips_is_solved_once(answer, monkeypatch, analysis, line):
    solver = mock.Mock(wraps=getattr(sifcat, analysis))
    monkeypatch.setattr(sifcat, analysis, solver)
    monkeypatch.setattr(f"sifcat_core.analysis.{analysis}", solver)
    command, flags = line.split(maxsplit=1)
    answer(f"{command} eccentric_crack half_width=50 offset=10 --a 4 {flags}")
    assert solver.call_count == 1
