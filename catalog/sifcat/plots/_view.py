"""A sketch's body and cracks on paper: all of it, or a part enlarged."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from sifcat.plots._paper import Paper
from sifcat.plots._style import BODY, CRACK, CRACK_FACE, FAINT
from sifcat_core.sketch import Point, Region, Sketch

_OVERRUN, _CHAIN = 5.0, (0, (14, 3, 2, 3))


class View(NamedTuple):
    """Where a sketch's points go on the paper, and how large the picture is there."""

    paper: Paper
    scale: float
    size: float
    shift: complex = 0
    window: Bbox | None = None
    """The part of the sketch that is shown, if not all."""

    def at(self, points: Any) -> Any:
        """The place of a point, or of each in a list."""
        return np.asarray(points, float) @ [1, 1j] * self.scale + self.shift

    def shows(self, *points: Point) -> bool:
        """Whether all these points are in the picture."""
        return self.window is None or all(self.window.contains(*point) for point in points)

    def draw(self, drawing: Sketch) -> None:
        """The body, its holes and its cracks."""
        for body in drawing.body, *drawing.views:
            self._region(body, BODY)
        for grip in drawing.grips:
            self._region(grip, FAINT)
        for hole in drawing.holes:
            self._region(hole, "white")
        for start, end in np.array(drawing.centerlines):
            beyond = _OVERRUN / self.scale * (end - start) / np.hypot(*(end - start))
            self._line([start - beyond, end + beyond], "black", 0.6, linestyle=_CHAIN)
        for crack in drawing.cracks:
            self._line(crack, CRACK, 3, solid_capstyle="butt", zorder=4)
        for face in drawing.faces:
            self._fill(face.outline(), CRACK_FACE)
            self._line(face.front(), CRACK, 2, solid_capstyle="butt", zorder=4)

    def frame(self, window: Bbox) -> None:
        """A dashed line round a part of the sketch."""
        self.paper.line(self.at(window.corners()[[0, 1, 3, 2, 0]]), FAINT, linestyle="--")

    def _region(self, region: Region, color: str) -> None:
        """A side beyond which the body goes on is dotted."""
        points = np.array([*region.points, region.points[0]])
        self._fill(points, color)
        for side in region.endless:
            self._line(points[side : side + 2], FAINT, 0.8, linestyle=":")
        for run in np.split(points, np.sort(np.array(region.endless, dtype=int)) + 1):
            self._line(run, "black", 1.3)

    def _fill(self, points: Any, color: str) -> None:
        if self.window is not None:
            points = Path([*points, points[0]], closed=True).clip_to_bbox(self.window).vertices
        if len(points):
            self.paper.fill(self.at(points), color)

    def _line(self, points: Any, color: str, width: float, **style: Any) -> None:
        for run in [points] if self.window is None else _within(self.window, points):
            if len(run) > 1:
                self.paper.line(self.at(run), color, width, **style)


def extent(points: Sequence[Point]) -> Bbox:
    """The smallest upright rectangle round the points."""
    return Bbox([np.min(points, axis=0), np.max(points, axis=0)])


def _within(window: Bbox, points: Any) -> Iterator[list[Any]]:
    """The parts of a line that lie in the window."""
    run: list[Any] = []
    for start, step in zip(np.asarray(points), np.diff(points, axis=0), strict=False):
        with np.errstate(divide="ignore", invalid="ignore"):
            crossings = np.sort((window.get_points() - start) / step, axis=0)
        enters, leaves = np.nanmax([0, *crossings[0]]), np.nanmin([1, *crossings[1]])
        if enters < leaves:
            run = [*(run or [start + enters * step]), start + leaves * step]
        if run and not enters < leaves == 1:
            yield run
            run = []
    yield run
