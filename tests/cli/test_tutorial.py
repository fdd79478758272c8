"""The tutorial's tables are what the commands above them give. `pytest -rA` prints them afresh."""

import re
import shutil
from pathlib import Path

import numpy as np
from pytest import approx

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/tutorial.md").read_text("utf-8").replace("\\\n", "")


def cells(row):
    return [cell.strip() for cell in row.strip("|").split("|")]


def rounded(value):
    if isinstance(value, str):
        return value
    return f"{value:#.3g}" if abs(value) < 100 else f"{float(f'{value:.3g}'):.0f}"


def values(table, number=float):
    return [cell if cell.isalpha() else number(cell) for row in table for cell in row]


def test_its_tables(answer):
    shutil.copytree(ROOT / "examples", "examples")
    tables = re.findall(r"^\$ sifcat (.*)\n```\n\n(\|.*)\n.*\n((?:\|.*\n)+)", PAGE, re.M)
    assert len(tables) == PAGE.count("\n|---") > 0
    shown, fresh, printed = [], [], []
    for command, headings, rows in tables:
        found = answer(re.sub(r" --(plot|report) \S+", "", command))
        columns = [np.atleast_1d(found[name.split()[0]]).tolist() for name in cells(headings)]
        table = [list(map(rounded, row)) for row in zip(*columns, strict=True)]
        printed += ["", headings, *(f"| {' | '.join(row)} |" for row in table)]
        shown += map(cells, rows.splitlines())
        fresh += table
    print("\n".join(printed))
    assert values(shown) == values(fresh, lambda cell: approx(float(cell), rel=0.01))
