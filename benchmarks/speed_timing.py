"""What the speed benchmarks share: timing, and rows of a Markdown table."""

import itertools
import time
import tracemalloc
from collections.abc import Callable

import numpy as np

Work = Callable[[], object]


def best(
    *works: Work, rounds: int = 9, clock: Callable[[], float] = time.process_time
) -> list[float]:
    """The least seconds of each. They take turns, so that a busy spell slows them alike."""
    times = np.empty((rounds, len(works)))
    for turn, index in itertools.product(range(rounds), range(len(works))):
        start = clock()
        works[index]()
        times[turn, index] = clock() - start
    return times.min(axis=0).tolist()


def shown(seconds: float) -> str:
    scale, unit = next(
        pair
        for pair in [(1e9, "ns"), (1e6, "µs"), (1e3, "ms"), (1, "s")]
        if seconds * pair[0] < 999
    )
    return f"{seconds * scale:.3g} {unit}"


def extra_memory(work: Callable[[], np.ndarray]) -> str:
    """The most that it holds at once, besides its result."""
    tracemalloc.start()
    result = work()
    extra = tracemalloc.get_traced_memory()[1] - result.nbytes
    tracemalloc.stop()
    return f"{extra / 1e6:.0f} MB"


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def against(name: str, ours: float, other: str, theirs: float, target: str) -> None:
    """A row under `COMPARED`, with the ratio the way round in which the target states it."""
    ratio = theirs / ours if "fast" in target else ours / theirs
    words = "fast" if "fast" in target else "long"
    row(name, shown(ours), f"{other}: {shown(theirs)}", f"{ratio:.3g} times as {words}", target)


COMPARED = "Work", "sifcat", "Against", "Ratio", "Target"
