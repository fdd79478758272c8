"""Dimension lines and their labels."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from sifcat.plots._spots import BESIDE, Spot, around, direction, next_to, text_width
from sifcat.plots._style import FAINT
from sifcat.plots._view import View
from sifcat_core.sketch import Measure

_ROOM_FOR_HEADS, _ROOM_FOR_TEXT = 20, 60
_BREAK = np.array([-3, -1 + 3j, 1 - 3j, 3])


class Dimension(NamedTuple):
    """A measure, and the length that it stands for if that is known."""

    measure: Measure
    length: float | None

    @property
    def is_shortened(self) -> bool:
        points = [self.measure.start, *self.measure.through, self.measure.end]
        drawn = np.hypot(*np.diff(points, axis=0).T).sum()
        return self.length is not None and drawn < 0.99 * abs(self.length)


def draw_dimensions(view: View, dimensions: Sequence[Dimension]) -> None:
    """All the lines come first, so that no line crosses a label."""
    lines = [_dimension_line(view, d.measure, d.is_shortened) for d in dimensions]
    for (measure, _), line in zip(dimensions, lines, strict=True):
        _dimension_label(view, measure, line)


def _dimension_line(view: View, measure: Measure, is_shortened: bool) -> Any:
    """Draw it, and return its places."""
    measured = view.at([measure.start, *measure.through, measure.end])
    along = np.array([direction(step) for step in np.gradient(measured)])
    line = measured + 1j * along * measure.offset * view.size
    for end in (0, -1) if measure.offset else ():
        beyond = line[end] + 3 * direction(line[end] - measured[end])
        view.paper.line([measured[end], beyond], FAINT, 0.6)
    # The heads of a short line point at it from outside.
    inward, tail = (1, 0) if abs(line[-1] - line[0]) > _ROOM_FOR_HEADS else (-1, 11)
    drawn = [line[0] - tail * along[0], *line, line[-1] + tail * along[-1]]
    if is_shortened and len(line) == 2:
        drawn[2:2] = line[0] + (min(16, abs(line[1] - line[0]) / 2) + _BREAK) * along[0]
    view.paper.line(drawn, "black")
    view.paper.head(line[0], -inward * along[0], "black")
    view.paper.head(line[-1], inward * along[-1], "black")
    return line


def _dimension_label(view: View, measure: Measure, line: Any) -> None:
    """Along its line if there is room, or else beyond an end of it, or else on a leader."""
    start, end, middle = line[0], line[-1], line[[len(line) // 2, (len(line) - 1) // 2]].mean()
    along, length, width = direction(end - start), abs(end - start), text_width(measure.label)
    side, spots = 1j * along * (-1 if measure.offset < 0 else 1), []
    if length > min(width, _ROOM_FOR_TEXT) or abs(along.imag) < 0.1:
        # A label that overhangs its line must clear the lines that extend past the ends.
        gap, spare = BESIDE + 3 * (width + 6 > length), (length - width) / 2
        for normal, slide in product((side, -side), (0, spare - 3, 3 - spare)):
            spots.append(Spot(middle + slide * along + gap * normal, along))
    for point, away in ((end, along), (start, -along)):
        spots.append(next_to(point + 13 * away, away, width)._replace(leader_to=point))
    view.paper.label(measure.label, [*spots, *around(middle, side, width, leader=True)])
