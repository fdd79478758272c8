"""The axes, the angle and the names of the tips on a sketch."""

from typing import Any

import numpy as np

from sifcat.plots._spots import around, direction, text_width
from sifcat.plots._style import AXIS, CRACK, FAINT
from sifcat.plots._view import View
from sifcat_core.sketch import Face, Point, polar

_AXIS_LENGTH, _ROOM_FOR_ANGLE, _SHOWN_ANGLE = 38, 16, 40


def x_axis(view: View) -> None:
    """An arrow under the crack line, which starts at x = 0."""
    if view.shows((0, 0)):
        start = view.at((0, 0)) - 0.09j * view.size
        view.paper.line([view.at((0, 0)), start - 4j], AXIS, 0.6)
        _axis(view, "x", [start, start + _AXIS_LENGTH])
        view.paper.label("0", list(around(start, direction(1 - 1j), text_width("0"))), AXIS)


def face_axes(view: View, face: Face) -> None:
    """x through the crack, and z along the surface, each a little beyond the front."""
    beyond, depth = _AXIS_LENGTH / view.scale, face.center[1]
    through = [face.place(0, -depth if view.shows((0, 0)) else 0), face.place(0, face.a + beyond)]
    _axis(view, "x", view.at(through))
    _axis(view, "z", view.at([face.place(z, 0) for z in np.linspace(0, face.c + beyond, 31)]))
    if view.shows((0, 0)):
        spots = around(view.at((0, 0)), direction(-1 - 1j), text_width("0"))
        view.paper.label("0", list(spots), AXIS)


def name_point(view: View, name: str, point: Point, outward: complex, color: str = CRACK) -> None:
    """A dot on the crack, and its name."""
    place, width = view.at(point), text_width(name)
    view.paper.line([place], color, marker="o", markersize=4, zorder=4)
    spots = [*around(place, outward, width), *around(place, outward, width, leader=True)]
    view.paper.label(name, spots, color)


def angle(view: View, face: Face) -> None:
    """A point of the front. Its angle is taken on the circle that is stretched to the front."""
    radius, (z, x) = min(face.a, face.c), polar((0, 0), 1, _SHOWN_ANGLE)

    def on_circle(degrees: float, part: float = 1.0) -> complex:
        return view.at(face.place(*polar((0, 0), part * radius, degrees)))

    if radius * view.scale >= _ROOM_FOR_ANGLE:
        circle = [on_circle(degrees) for degrees in np.linspace(0, 90, 31)]
        view.paper.line(circle, FAINT, 0.6, linestyle="--")
        stretch = np.linspace((radius * z, radius * x), (face.c * z, face.a * x), 15)
        view.paper.line([on_circle(0, 0), *view.at([face.place(*p) for p in stretch])], AXIS, 0.8)
        bow = [on_circle(degrees, 0.6) for degrees in np.linspace(0, _SHOWN_ANGLE, 15)]
        view.paper.line(bow, AXIS, 0.8)
    name_point(view, "angle", face.point(_SHOWN_ANGLE), np.exp(1j), AXIS)


def _axis(view: View, name: str, places: Any) -> None:
    tip, along = places[-1], direction(places[-1] - places[-2])
    view.paper.line(places, AXIS, 0.8)
    view.paper.head(tip, along, AXIS)
    view.paper.label(name, list(around(tip, along, text_width(name))), AXIS)
