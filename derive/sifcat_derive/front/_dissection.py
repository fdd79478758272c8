"""The order in which to eliminate a mesh's nodes: halve the mesh, and leave the cut for last."""

from collections.abc import Sequence

import attrs
import numpy as np

# 1 would take the cut with the fewest nodes for each cell cut off; less allows lopsided cuts.
_BALANCE = 0.7


@attrs.frozen
class Dissection:
    """A binary tree of cells, children before parents, and the nodes numbered to match."""

    steps: list[tuple[int | None, int]]
    """The cell, or None to join the last two parts; and the count of nodes eliminated by then."""
    rank: np.ndarray
    """Each node's place in the order of elimination."""


def dissect(cells: Sequence[np.ndarray], places: np.ndarray, kept: np.ndarray) -> Dissection:
    """Dissect the cells, given their nodes. `kept` marks the nodes that are never eliminated."""
    sequence: list[int] = []
    ranges: list[tuple[int, int]] = []

    def visit(part: np.ndarray) -> None:
        start = len(sequence)
        if len(part) == 1:
            sequence.append(part[0])
        else:
            first = _halve([cells[cell] for cell in part], places[part])
            visit(part[first])
            visit(part[~first])
        ranges.append((start, len(sequence)))

    visit(np.arange(len(cells)))
    nodes = np.concatenate([cells[cell] for cell in sequence])
    owners = np.repeat(np.arange(len(cells)), [len(cells[cell]) for cell in sequence])
    first, last = _extremes(nodes, owners, len(kept))
    # A node goes in the smallest part that holds all its cells: the first such in this order.
    starts, stops = np.array(ranges).T
    spans, span = np.unique(first * len(cells) + last, return_inverse=True)
    holds = (starts <= spans[:, None] // len(cells)) & (spans[:, None] % len(cells) < stops)
    step = np.where(kept, len(ranges), holds.argmax(axis=1)[span])
    eliminated = np.cumsum(np.bincount(step, minlength=len(ranges)))
    steps = [
        (sequence[start] if stop == start + 1 else None, int(count))
        for (start, stop), count in zip(ranges, eliminated, strict=False)
    ]
    return Dissection(steps, np.argsort(np.lexsort((last, first, step))))


def _halve(cells: Sequence[np.ndarray], places: np.ndarray) -> np.ndarray:
    """Which cells are on one side of the cheapest cut."""
    best, chosen = np.inf, np.arange(len(cells)) < len(cells) // 2
    if len(cells) == 2:
        return chosen
    names, nodes = np.unique(np.concatenate(cells), return_inverse=True)
    sizes = [len(cell) for cell in cells]
    for place in (places - places.min(axis=0)).T:
        if not (count := place.max()):
            continue
        first, last = _extremes(nodes, np.repeat(place, sizes), len(names))
        opened = np.bincount(first, minlength=count + 1) - np.bincount(last, minlength=count + 1)
        below = np.cumsum(np.bincount(place))[:-1]
        cost = np.cumsum(opened)[:-1] / (below * (len(cells) - below)) ** _BALANCE
        if cost.min() < best:
            best, chosen = cost.min(), place <= cost.argmin()
    return chosen


def _extremes(nodes: np.ndarray, values: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The least and the greatest value at each node."""
    first, last = np.full(count, values.max()), np.zeros(count, int)
    np.minimum.at(first, nodes, values)
    np.maximum.at(last, nodes, values)
    return first, last
