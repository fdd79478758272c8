"""What is written on a sketch: dimension lines, axes, the angle and the names of the tips."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from sifcat.plots._paper import TEXT_HEIGHT, Spot, text_width
from sifcat.plots._style import AXIS, CRACK, FAINT
from sifcat.plots._view import View
from sifcat_core.sketch import Face, Measure, Point, polar

_BESIDE = 0.5 * TEXT_HEIGHT + 3
_ROOM_FOR_HEADS, _ROOM_FOR_ANGLE, _ROOM_FOR_TEXT, _AXIS_LENGTH = 20, 28, 60, 38
_SHOWN_ANGLE = 40


def dimensions(view: View, measures: Sequence[Measure]) -> None:
    """All the lines come first, so that no line crosses a label."""
    lines = [_dimension_line(view, measure) for measure in measures]
    for measure, line in zip(measures, lines, strict=True):
        _dimension_label(view, measure.label, *line)


def x_axis(view: View) -> None:
    """An arrow under the crack line, which starts at x = 0."""
    if view.shows((0, 0)):
        start = view.at((0, 0)) - 0.09j * view.size
        view.paper.line([view.at((0, 0)), start - 4j], AXIS, 0.6)
        _axis(view, "x", [start, start + _AXIS_LENGTH])
        view.paper.label("0", list(_around(start, _direction(1 - 1j), text_width("0"))), AXIS)


def face_axes(view: View, face: Face) -> None:
    """x through the crack, and z along the surface, each a little beyond the front."""
    beyond, depth = _AXIS_LENGTH / view.scale, face.center[1]
    through = [face.place(0, -depth if view.shows((0, 0)) else 0), face.place(0, face.a + beyond)]
    _axis(view, "x", view.at(through))
    _axis(view, "z", view.at([face.place(z, 0) for z in np.linspace(0, face.c + beyond, 31)]))
    if view.shows((0, 0)):
        spots = _around(view.at((0, 0)), _direction(-1 - 1j), text_width("0"))
        view.paper.label("0", list(spots), AXIS)


def tip_name(view: View, name: str, point: Point, outward: complex) -> None:
    """A dot on the tip, and its name."""
    place, width = view.at(point), text_width(name)
    view.paper.line([place], CRACK, marker="o", markersize=4, zorder=4)
    spots = [*_around(place, outward, width), *_around(place, outward, width, leader=True)]
    view.paper.label(name, spots, CRACK)


def angle(view: View, face: Face) -> None:
    """The angle is not the polar one: it is taken on the circle that is stretched to the front."""
    radius = min(face.a, face.c)
    if radius * view.scale < _ROOM_FOR_ANGLE:
        return

    def on_circle(degrees: float, part: float = 1.0) -> complex:
        return view.at(face.place(*polar((0, 0), part * radius, degrees)))

    circle = [on_circle(degrees) for degrees in np.linspace(0, 90, 31)]
    view.paper.line(circle, FAINT, 0.6, linestyle="--")
    front = view.at(face.point(_SHOWN_ANGLE))
    view.paper.line([on_circle(0, 0), on_circle(_SHOWN_ANGLE), front], AXIS, 0.8)
    view.paper.line([front], AXIS, marker="o", markersize=4, zorder=5)
    bow = [on_circle(degrees, 0.55) for degrees in np.linspace(0, _SHOWN_ANGLE, 15)]
    view.paper.line(bow, AXIS, 0.8)
    view.paper.head(bow[-1], _direction(bow[-1] - bow[-5]), AXIS)
    width, outward = text_width("angle"), np.exp(0.2j)
    spots = [_next_to(bow[6], 1, width), *_around(bow[6], outward, width, leader=True)]
    view.paper.label("angle", spots, AXIS)


def _dimension_line(view: View, measure: Measure) -> tuple[complex, complex, complex]:
    """Draw it. Returns its ends, and the direction of the side that its label prefers."""
    start, end = view.at(measure.start), view.at(measure.end)
    along = _direction(end - start)
    shift = 1j * along * measure.offset * view.size
    for point in (start, end) if shift else ():
        view.paper.line([point, point + shift + 3 * _direction(shift)], FAINT, 0.6)
    start, end = start + shift, end + shift
    # The heads of a short line point at it from outside.
    inward, tail = (1, 0) if abs(end - start) > _ROOM_FOR_HEADS else (-1, 11 * along)
    view.paper.line([start - tail, end + tail], "black")
    view.paper.head(start, -inward * along, "black")
    view.paper.head(end, inward * along, "black")
    return start, end, 1j * along * (-1 if measure.offset < 0 else 1)


def _dimension_label(view: View, text: str, start: complex, end: complex, side: complex) -> None:
    """Along its line if there is room, or else beyond an end of it, or else on a leader."""
    middle, along, width = (start + end) / 2, _direction(end - start), text_width(text)
    length, spots = abs(end - start), []
    if length > min(width, _ROOM_FOR_TEXT) or abs(along.imag) < 0.1:
        # A label that overhangs its line must clear the lines that extend past the ends.
        gap, spare = _BESIDE + 3 * (width + 6 > length), (length - width) / 2
        for normal, slide in product((side, -side), (0, spare - 3, 3 - spare)):
            spots.append(Spot(middle + slide * along + gap * normal, along))
    for point, away in ((end, along), (start, -along)):
        spots.append(_next_to(point + 13 * away, away, width)._replace(leader_to=point))
    view.paper.label(text, [*spots, *_around(middle, side, width, leader=True)])


def _axis(view: View, name: str, places: Any) -> None:
    tip, along = places[-1], _direction(places[-1] - places[-2])
    view.paper.line(places, AXIS, 0.8)
    view.paper.head(tip, along, AXIS)
    view.paper.label(name, list(_around(tip, along, text_width(name))), AXIS)


def _around(place: complex, first: complex, width: float, leader: bool = False) -> Iterator[Spot]:
    """Level spots on every side of a place, beginning with the `first`."""
    for distance in (16, 28, 42, 60) if leader else (2,):
        for turn in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6):
            away = first * np.exp(1j * np.pi * turn / 6)
            spot = _next_to(place + distance * away, away, width)
            yield spot._replace(leader_to=place) if leader else spot


def _next_to(place: complex, away: complex, width: float) -> Spot:
    """The level spot that just touches a place from this direction."""
    across, up = np.clip([2 * away.real, 2 * away.imag], -1, 1)
    return Spot(place + complex(across * (width / 2 + 3), up * _BESIDE))


def _direction(step: complex) -> complex:
    return step / abs(step) if step else 1
