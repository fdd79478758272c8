"""Where a label may stand. A place is a complex number, in points."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

TEXT_HEIGHT = 10.0
BESIDE = TEXT_HEIGHT / 2 + 3


class Spot(NamedTuple):
    """Where a label may stand, the direction that it reads in, and what a leader points at."""

    center: complex
    along: complex = 1
    leader_to: complex | None = None


@lru_cache(1024)
def text_width(text: str) -> float:
    """How long a label is."""
    font = FontProperties(size=TEXT_HEIGHT)
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]


def around(place: complex, first: complex, width: float, leader: bool = False) -> Iterator[Spot]:
    """Level spots on every side of a place, beginning with the `first`."""
    for distance in (16, 28, 42, 60) if leader else (2,):
        for turn in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6):
            away = first * np.exp(1j * np.pi * turn / 6)
            spot = next_to(place + distance * away, away, width)
            yield spot._replace(leader_to=place) if leader else spot


def next_to(place: complex, away: complex, width: float) -> Spot:
    """The level spot that just touches a place from this direction."""
    across, up = np.clip([2 * away.real, 2 * away.imag], -1, 1)
    return Spot(place + complex(across * (width / 2 + 3), up * BESIDE))


def direction(step: complex) -> complex:
    return step / abs(step) if step else 1
