"""Pictures. Each function returns a matplotlib Figure, and needs no screen."""

from sifcat.plots._curves import stress_and_K
from sifcat.plots._files import require_savable, save, svg
from sifcat.plots._front import face_and_K
from sifcat.plots._growth import growth
from sifcat.plots._opening import opening
from sifcat.plots._sketch import sketch, thumbnail
from sifcat.plots._style import stacked

__all__ = [
    "face_and_K",
    "growth",
    "opening",
    "require_savable",
    "save",
    "sketch",
    "stacked",
    "stress_and_K",
    "svg",
    "thumbnail",
]
