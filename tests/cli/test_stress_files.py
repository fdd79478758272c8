"""Several files in one problem, and the direction in which a profile runs."""

import shlex
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from sifcat.problem import Problem, StressFile, Upload, solve

STRIP = "edge_crack width=20"
HOLE = "k hole_corner_crack thickness=10 radius=5 --a 2 --c 2"
BOTH = "x [mm],service [MPa],weld seam [MPa]\n0,100,50\n20,100,50\n"


def test_each_file_takes_its_own_options(answer):
    Path("both.csv").write_text(BOTH)
    line = f"critical-size {STRIP} --toughness 50"
    chosen = ["--stress", "both.csv", "column=service", "--residual=both.csv", "column=weld seam"]
    assert answer(line, *chosen)["a"] == approx(answer(f"{line} --stress 150")["a"])


def test_they_outrank_the_flags_and_leave_the_dimensions_alone(answer):
    Path("both.csv").write_text(BOTH)
    Path("moved.csv").write_text("r,stress\n25,30\n5,10\n15,20\n")
    Path("plain.csv").write_text("x,stress\n0,60\n20,80\n")
    line = "k edge_crack --a 5 --column 3 --stress both.csv"
    line += " --stress moved.csv column=2 origin=0.5cm sort=true width=20"
    assert answer(line)["K"] == approx(answer(f"k {STRIP} --a 5 --stress plain.csv")["K"])


def test_a_flag_that_reaches_several_files_is_pointed_out(sifcat_says):
    Path("both.csv").write_text(BOTH)
    Path("one.csv").write_text("x,stress\n0,60\n20,80\n")
    line = f"k {STRIP} --a 5 --stress both.csv --stress one.csv --column"
    assert "every stress file is read with --column" in sifcat_says(line, 2).err
    assert "write an option after its name" in sifcat_says(line, 3).err


@pytest.mark.parametrize("name", ["both.csv", "100", "5MPa", "-", "-x.csv"])
def test_the_command_repeats_a_file_and_its_options(sifcat_says, name):
    Path(name).write_text(BOTH)
    file = StressFile(Upload(name, BOTH.encode()), {"column": "weld seam", "x_unit": "mm"})
    result = solve(Problem("k", "edge_crack", {"width": 20}, {"a": 5, "stress": [file]}))
    out = sifcat_says("", *shlex.split(result.command)[1:], "--format", "csv").out
    assert out == result.csv()


@pytest.mark.parametrize(
    ("line", "heading", "level"),
    [
        (HOLE, "Distance from hole", "warning"),
        (HOLE, "r", "warning"),
        (HOLE, "x", "note"),
        (f"{HOLE} --x-column 1", "r", None),
        (f"{HOLE} --z-column 1", "r", None),
        ("k surface_crack thickness=20 --a 2 --c 4", "z", "warning"),
        ("k surface_crack thickness=20 --a 2 --c 4", "depth", None),
        (f"k {STRIP} --a 2", "z", None),
    ],
)
def test_a_profile_that_may_run_in_z_is_pointed_out(sifcat_says, line, heading, level):
    Path("profile.csv").write_text(f"{heading} [mm],stress [MPa]\n0,100\n10,50\n")
    status, _, err = sifcat_says(f"{line} --stress profile.csv")
    levels = [said.split(":")[0] for said in err.splitlines() if "--z-column 1" in said]
    assert (status, levels) == (0, [level] if level else [])


@pytest.mark.parametrize("body", [STRIP, "surface_crack thickness=20 --aspect 0.4"])
def test_many_cracks_under_a_long_table_have_the_K_of_one(answer, body):
    x = np.linspace(0, 20, 10_001)
    noise = np.random.default_rng(0).normal(0, 20, x.size)
    np.savetxt("long.txt", np.c_[x, 200 + 100 * np.cos(x) + noise])
    many, one = (answer(f"k {body} --stress long.txt --a {a}") for a in ("1:16:301", "16"))
    for key in {"K", "K_deep", "K_surface", "K_max"} & set(one):
        assert many[key][-1] == approx(one[key][0], rel=1e-5)
