"""How fast sifcat is, against what a user would write by hand. Prints Markdown tables.

python benchmarks/speed.py
"""

import math
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.integrate import quad
from speed_timing import COMPARED, Work, against, best, extra_memory, heading, row, shown

import sifcat
from sifcat import Polynomial, Table, catalog

STRIP = catalog.get("edge_crack", width=1)
CUBIC = Polynomial([100, 5, -480, 170])


def stress(x: np.ndarray) -> np.ndarray:
    return 100 * np.cos(3 * x)


def sizes(count: int) -> np.ndarray:
    return np.random.default_rng(0).uniform(0.05, 0.9, count)


def by_hand(a: float) -> float:
    """The baseline. Its M are only of the usual size, since their values do not change its time."""

    def integrand(x: float) -> float:
        t = math.sqrt(1 - x / a)
        weight = math.sqrt(2 / (math.pi * (a - x))) * (1 + 0.1 * t + 2.5 * t**2 + 0.4 * t**3)
        return 100 * math.cos(3 * x) * weight

    return quad(integrand, 0, a)[0]


def tada(a: np.ndarray) -> np.ndarray:
    h = np.pi * a / 2
    F = np.sqrt(np.tan(h) / h) * (0.752 + 2.02 * a + 0.37 * (1 - np.sin(h)) ** 3) / np.cos(h)
    return 100 * F * np.sqrt(np.pi * a)


def each(function: Callable[[float], object], count: int) -> Work:
    values = sizes(count).tolist()
    return lambda: [function(a) for a in values]


def process(code: str) -> Work:
    return partial(subprocess.run, [sys.executable, "-c", code], check=True)


def sweeps(factor: int = 1) -> dict[str, Work]:
    x = np.linspace(0, 1, 1000)
    cases = np.outer(np.linspace(0.5, 1.5, 10_000 * factor), stress(x))
    return {
        "100,000 sizes, a callable": partial(STRIP.K, stress, sizes(100_000 * factor)),
        "100,000 sizes, a cubic": partial(STRIP.K, CUBIC, sizes(100_000 * factor)),
        "1,000 sizes, a Table of 1,000 points": partial(
            STRIP.K, Table(x, stress(x)), sizes(1000 * factor)
        ),
        "10,000 load cases of 1,000 points, 200 sizes": lambda: STRIP.K(
            Table(x, cases), sizes(200)
        ),
    }


def targets() -> None:
    heading(*COMPARED)
    (on_callable, on_cubic, on_table, on_cases) = sweeps().items()
    one = "One K, a callable, a new size each call", each(partial(STRIP.K, stress), 500)
    for (name, work), count, target in [
        (one, 500, 4),
        (on_callable, 100_000, 60),
        (on_table, 1000, 2),
    ]:
        ours, theirs = np.divide(best(work, each(by_hand, 200)), [count, 200])
        against(f"{name}; each K", ours, "`quad`", theirs, f"at least {target} times as fast")
    product = partial(np.matmul, np.ones((10_000, 1000)), np.ones((1000, 200)))
    for (name, work), other, baseline in [
        (on_cubic, "Tada's formula", partial(tada, sizes(100_000))),
        (on_cases, "matrix product", product),
    ]:
        ours, theirs = best(work, baseline, rounds=15)
        against(name, ours, other, theirs, "at most 2")
    start = process("from sifcat import catalog; catalog.get('ct').K(1)")
    ours, theirs = best(start, process("import numpy"), rounds=15, clock=time.perf_counter)
    against("A new process: import, `get`, one K", ours, "`import numpy`", theirs, "at most 2.5")


def scaling() -> None:
    heading("Ten times", "Time", "Memory above inputs and result")
    for (name, small), large in zip(sweeps().items(), sweeps(10).values(), strict=True):
        short, long = best(small, large, rounds=3)
        row(name, f"{long / short:.1f} times", extra_memory(large))


def analyses() -> None:
    heading("Work", "Time")
    x, law = np.linspace(0, 1, 1000), sifcat.Paris(1e-11, 3)
    table, two_tips = Table(x, stress(x)), catalog.get("eccentric_crack")

    def in_new_shape(height: float) -> float:
        return catalog.get("edge_crack", width=1, half_height=0.25 + height).K(stress, 0.5)

    row("`get` with a new shape, and one K", shown(best(each(in_new_shape, 200))[0] / 200))
    works = {
        "One K, a Table of 1,000 points": lambda: STRIP.K(table, 0.5),
        "`opening` at 50 points": lambda: sifcat.opening(STRIP, stress, x[:500:10], 0.5, modulus=1),
        "`dugdale`": lambda: sifcat.dugdale(STRIP, stress, 0.3, yield_stress=500, modulus=1),
        "`closure`, partly closed": lambda: sifcat.closure(STRIP, lambda x: -stress(3 * x), 0.5),
        "`critical_size`": lambda: sifcat.critical_size(STRIP, stress, toughness=300),
        "`grow`": lambda: sifcat.grow(STRIP, stress, 0.01, law=law, a_end=0.6),
        "`grow`, that Table": lambda: sifcat.grow(STRIP, table, 0.01, law=law, a_end=0.6),
        "`grow`, two tips": lambda: sifcat.grow(two_tips, 100, 0.01, law=law, a_end=0.5),
    }
    for name, work in works.items():
        row(name, shown(best(work, rounds=4)[0]))


if __name__ == "__main__":
    targets()
    scaling()
    analyses()
