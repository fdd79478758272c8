"""A drawing surface that keeps labels clear of what is drawn, and is cut to fit it.

A place is a complex number, in points.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text

from sifcat.plots._spots import TEXT_HEIGHT, Spot, text_width

_MARGIN, _HEAD = 8.0, np.array([0, -7 + 2j, -7 - 2j])


class Paper:
    """`scale` is the points in one of the axes' units, which stay those of the geometry."""

    def __init__(self, scale: float) -> None:
        self._scale = scale
        self._artists: list[Artist] = []
        self._ink = np.zeros(0, complex)
        self._reach = np.zeros(0, complex)

    @property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and the upper right of all that is drawn."""
        x, y = self._reach.real, self._reach.imag
        return complex(x.min(), y.min()), complex(x.max(), y.max())

    def fill(self, places: Any, color: str, zorder: float = 1) -> None:
        """A polygon without an edge. A label may stand on it."""
        self._artists.append(Polygon(self._xy(places), color=color, linewidth=0, zorder=zorder))
        self._reach = np.append(self._reach, places)

    def line(self, places: Any, color: str, width: float = 0.7, **style: Any) -> None:
        """Straight lines through the places."""
        places = np.asarray(places, complex)
        self._artists.append(Line2D(*self._xy(places).T, color=color, linewidth=width, **style))
        run = np.append(0, np.cumsum(abs(np.diff(places))))
        self._occupy(np.interp(np.linspace(0, run[-1], int(run[-1] / 2) + 2), run, places))

    def head(self, tip: complex, along: complex, color: str) -> None:
        """The head of an arrow that points along this unit vector."""
        self.fill(tip + along * _HEAD, color, zorder=3)
        self._occupy(tip + along * _HEAD)

    def label(self, text: str, spots: Sequence[Spot], color: str = "black", **style: Any) -> None:
        """Text on the first of the spots that is free, or else on the least crowded."""
        half = complex(text_width(text) / 2 + 1.5, TEXT_HEIGHT / 2 + 1)

        def crowding(spot: Spot) -> int:
            ink = (self._ink - spot.center) / spot.along
            return int(np.sum((abs(ink.real) < half.real) & (abs(ink.imag) < half.imag)))

        center, along, leader_to = min(spots, key=crowding)
        if leader_to is not None:
            gap = (leader_to - center) / along
            edge = complex(*np.clip([gap.real, gap.imag], [-half.real, -half.imag], _pair(half)))
            self.line([center + along * edge, leader_to], color, 0.5)
        x, y = self._xy([center])[0]
        turn = (np.angle(along, deg=True) + 75) % 180 - 75
        style |= {"ha": "center", "va": "center_baseline", "rotation_mode": "anchor", "zorder": 5}
        self._artists.append(
            Text(
                x, y, text, color=color, size=TEXT_HEIGHT, rotation=turn, parse_math=False, **style
            )
        )
        across = np.linspace(-half.real, half.real, int(half.real / 2) + 2)
        self._occupy(center + along * np.add.outer(across, [-half.imag * 1j, 0, half.imag * 1j]))

    def figure(self, least: complex = 0) -> Figure:
        """All of it, in the middle of a figure no smaller than `least`."""
        low, high = self.corners
        size = np.maximum(_pair(high - low), _pair(least)) + 2 * _MARGIN
        figure = Figure(figsize=size / 72)
        axes = figure.add_axes((0, 0, 1, 1))
        for artist in self._artists:
            axes.add_artist(artist)
        limits = (_pair((low + high) / 2) + np.outer([-0.5, 0.5], size)) / self._scale
        axes.set(xlim=limits[:, 0], ylim=limits[:, 1], aspect="equal")
        axes.set_axis_off()
        return figure

    def _occupy(self, places: Any) -> None:
        self._ink, self._reach = np.append(self._ink, places), np.append(self._reach, places)

    def _xy(self, places: Any) -> Any:
        return np.column_stack([np.real(places), np.imag(places)]) / self._scale


def _pair(place: complex) -> Any:
    return np.array([place.real, place.imag])
