"""The opening of the faces."""

import numpy as np
from matplotlib.figure import Figure

from sifcat.plots._style import dress, label, panels
from sifcat_core import Geometry, analysis, chebyshev


def opening(
    geometry: Geometry,
    stress: object,
    a: float | None = None,
    *,
    modulus: float,
    contact: bool = True,
    units: str | None = None,
    closure: analysis.Closure | None = None,
) -> Figure:
    """The separation of the faces, with the parts that are closed, or that overlap.

    `closure` is the contact of this crack, if it has been solved already.
    """
    size = geometry.checked_sizes(a)
    if contact and closure is None:
        closure = analysis.closure(
            geometry, stress, float(size), tip=next(iter(geometry.tips), None)
        )
    faces = np.reshape(geometry.ends(size.reshape(1)), (-1, 2))
    x = (faces[:, :1] + np.diff(faces) * (chebyshev.extrema(81) + 1) / 2).ravel()
    figure, (axes,) = panels(1)
    if closure is not None:
        x = np.unique(np.append(x, closure.closed))
        axes.plot(x, closure.opening(x, modulus=modulus))
        spans = [axes.axvspan(*interval, color="C3", alpha=0.2) for interval in closure.closed]
        if spans:
            axes.legend(spans[:1], ["closed"])
    else:
        gaps = np.atleast_2d(analysis.opening(geometry, stress, x, size, modulus=modulus))
        axes.plot(x, gaps.T)
        if (least := gaps.min(axis=0)).min() < 0:
            axes.legend(
                [axes.fill_between(x, least.clip(max=0), color="C3", alpha=0.2)], ["overlap"]
            )
    dress(axes, label("x", "length", units), label("opening", "length", units))
    return figure
