"""Draws a geometry's dimensioned sketch."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from sifcat.plots import _marks
from sifcat.plots._dimensions import Dimension, draw_dimensions
from sifcat.plots._paper import Paper
from sifcat.plots._spots import Spot
from sifcat.plots._style import FAINT, amount
from sifcat.plots._view import View, extent
from sifcat_core import Geometry, SifcatError
from sifcat_core.sketch import Measure, Sketch

# In points: the most that a body takes across and up, the enlarged crack, and a thumbnail.
_WIDTH, _HEIGHT, _DETAIL, _THUMBNAIL = 420.0, 230.0, 190.0, 110.0
_LEAST_CRACK, _LEAST_FACE = 16.0, 45.0
_FRONT = "Front: a sin(angle) along x, c cos(angle) along z"


def sketch(
    geometry: Geometry, a: float | None = None, c: float | None = None, *, units: str | None = None
) -> Figure:
    """The body with its crack, its axes and each dimension. A small crack is enlarged beside it.

    Without any `a`, the crack is drawn half as long as it may be. Values are shown for what was
    given, so the unit geometry, which stands for any, has none.
    """
    sizes, drawing = _drawing(geometry, a, c)
    known = _known(geometry, {"a": a, "c": c})
    lengths = {k: v for k, v in geometry.dimensions.items() if isinstance(v, float)} | sizes
    shown = {name: lengths[name] for name in lengths if name in known}
    dimensions = [
        Dimension(_with_value(measure, shown, units), lengths.get(_name(measure)))
        for measure in drawing.measures
    ]
    body = _body(drawing)
    scale = min(_WIDTH / body.width, _HEIGHT / body.height)
    paper = Paper(scale)
    view = View(paper, scale, _HEIGHT)
    view.draw(drawing)

    crack = extent(drawing.faces[0].outline() if drawing.faces else drawing.cracks[0])
    if scale * max(crack.size) < (_LEAST_FACE if drawing.faces else _LEAST_CRACK):
        view, dimensions = _enlarge(view, drawing, crack, dimensions)
    _annotate(view, geometry, drawing, dimensions)

    low, high = paper.corners
    middle = (low + high).real / 2
    paper.label(geometry.name, [Spot(complex(middle, high.imag + 16))], weight="bold")
    for row, note in enumerate(filter(None, [drawing.note, _FRONT * bool(drawing.faces)])):
        paper.label(note, [Spot(complex(middle, low.imag - 16 - 14 * row))], FAINT)
    return paper.figure()


def thumbnail(geometry: Geometry) -> Figure:
    """The body and its crack alone, in a small square."""
    _, drawing = _drawing(geometry, None, None)
    scale = _THUMBNAIL / max(_body(drawing).size)
    paper = Paper(scale)
    View(paper, scale, _THUMBNAIL).draw(drawing)
    return paper.figure(least=_THUMBNAIL * (1 + 1j))


def _drawing(geometry: Any, a: float | None, c: float | None) -> tuple[dict[str, float], Sketch]:
    """The sizes to draw, and the drawing."""
    is_elliptical = "c" in geometry.size_names
    if a is None and geometry.a is None:
        low, high = geometry.a_range_at(0.5) if is_elliptical else geometry.a_range
        a = (low + high) / 2 if high < np.inf else 1.0
    if is_elliptical and c is None and geometry.c is None:
        c = min(2 * (a or geometry.a), geometry.c_limit)
    sizes = {
        k: row.item() for k, row in geometry.sizes_of(geometry.checked_cracks(a, c=c).ends).items()
    }
    if (drawing := geometry.sketch(*sizes.values())) is None:
        raise SifcatError(f"{geometry.name} has no sketch: its plugin does not define one")
    return sizes, drawing


def _known(geometry: Geometry, given: Mapping[str, float | None]) -> list[str]:
    """The lengths that the user gave, or left at their defaults."""
    if given["a"] is None and all(getattr(geometry, k) == v for k, v in geometry.unit.items()):
        return []
    chosen = [name for name in geometry.size_names if given[name] or getattr(geometry, name)]
    return [*geometry.dimensions, *chosen]


def _name(measure: Measure) -> str:
    return measure.label.partition(" (")[0]


def _with_value(measure: Measure, values: Mapping[str, float], units: str | None) -> Measure:
    if (value := values.get(name := _name(measure))) is None:
        return measure
    shown = "∞" if value == np.inf else amount(value, "length", units, digits=6)
    return measure._replace(label=f"{name} = {shown}")


def _body(drawing: Sketch) -> Bbox:
    regions = (
        drawing.body,
        *drawing.holes,
        *drawing.grips,
        *drawing.views,
    )
    return extent([point for region in regions for point in region.points])


def _enlarge(
    whole: View, drawing: Sketch, crack: Bbox, dimensions: Sequence[Dimension]
) -> tuple[View, list[Dimension]]:
    """Finish the whole, and draw the crack beside it. Returns that view and what it can measure."""
    middle, reach = (
        crack.get_points().mean(axis=0),
        max(crack.size) * (0.8 if drawing.faces else 1.6),
    )
    window = extent([middle - reach, middle + reach])
    within = whole._replace(window=window).shows
    near = [d for d in dimensions if within(d.measure.start, d.measure.end)]
    whole.frame(window.padded(max(0, 7 / whole.scale - reach)))
    if not drawing.faces:
        _marks.x_axis(whole)
    draw_dimensions(whole, [dimension for dimension in dimensions if dimension not in near])

    low, high = whole.paper.corners
    center = complex(high.real + 40 + _DETAIL / 2, (low + high).imag / 2)
    zoom = _DETAIL / window.width
    detail = View(whole.paper, zoom, _HEIGHT, center - zoom * complex(*middle), window)
    detail.draw(drawing)
    detail.frame(window)
    whole.paper.label("enlarged", [Spot(center + 1j * (_DETAIL / 2 + 10))], FAINT)
    return detail, near


def _annotate(view: View, geometry: Any, drawing: Sketch, dimensions: Sequence[Dimension]) -> None:
    if drawing.faces:
        face = drawing.faces[0]
        _marks.face_axes(view, face)
        tips = [(face.point(geometry.tip_angles[name]), np.exp(0.6j)) for name in geometry.tips]
    else:
        _marks.x_axis(view)
        ends = [geometry.tip_end(name) for name in geometry.tips]
        tips = [(drawing.cracks[end // 2][end % 2], 1 if end % 2 else -1) for end in ends]
    draw_dimensions(view, dimensions)
    for name, (point, outward) in zip(geometry.tips, tips, strict=True):
        _marks.name_point(view, name, point, outward)
    if drawing.faces:
        _marks.angle(view, drawing.faces[0])
