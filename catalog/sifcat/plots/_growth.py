"""How a crack grew."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sifcat.plots._plane import crack_plane, front_angles
from sifcat.plots._style import CRACK, amount, dress, label, legend, panels
from sifcat_core import EllipticalCrack, Geometry, SifcatError, analysis

_FRONTS = 7


def growth(
    result: analysis.Growth, *, units: str | None = None, geometry: Geometry | None = None
) -> Figure:
    """The crack size against the cycles, and what ended the growth.

    An elliptical crack's successive fronts are drawn beside it. Give the `geometry`, or the far
    surfaces are left out, and a corner crack is drawn as a half ellipse.
    """
    if np.ndim(result.cycles):
        raise SifcatError("plots.growth draws one life, not an array of them")
    finite = np.isfinite(result.cycle_history)
    cycles, sizes = result.cycle_history[finite], {"a": result.a_history}
    if result.c_history is not None:
        sizes["c"] = result.c_history
    figure, (axes, *beside) = panels(len(sizes))
    for (name, history), dashes in zip(sizes.items(), ("-", "--"), strict=False):
        axes.plot(cycles, history[finite], dashes, label=name if beside else None)
    last = {name: history[-1] for name, history in sizes.items()}
    if finite.all():
        name = f"{_ending(result)}\nat {_count(cycles[-1])} cycles"
        axes.plot([cycles[-1]] * len(last), list(last.values()), "o", color=CRACK, label=name)
    else:
        _mark_arrest(axes, last, cycles[-1], units)
    legend(axes)
    dress(axes, "cycles", label(", ".join(sizes), "length", units))
    axes.locator_params(axis="x", nbins=4)
    axes.xaxis.set_major_formatter(lambda count, _: _count(count))
    if cycles[-1] == 0:
        axes.set_xticks([0])
    if beside:
        _fronts(beside[0], result, geometry, units)
    return figure


def _ending(result: analysis.Growth) -> str:
    if result.reason != "range":
        return {"a_end": "last size", "yield": "ligament too short"}.get(
            result.reason, result.reason
        )
    return "end of the valid range" + f" ({result.limit})" * (result.limit not in (None, "size"))


def _count(cycles: float) -> str:
    return f"{cycles:,.0f}" if 100 <= cycles < 1e8 else f"{cycles:.3g}"


def _mark_arrest(axes: Axes, last: dict[str, Any], cycles: float, units: str | None) -> None:
    """The crack only tends to its last size, so that is a level line and not a point."""
    sizes = ", ".join(f"{name} = {amount(size, 'length', units)}" for name, size in last.items())
    for size, name in zip(
        last.values(), (f"arrest at {sizes}:\nthe life is infinite", None), strict=False
    ):
        axes.axhline(size, color=CRACK, linestyle=":", label=name)
    axes.set_xlim(0, 1.25 * cycles or 1)


def _fronts(
    axes: Axes, result: analysis.Growth, geometry: Geometry | None, units: str | None
) -> None:
    """Fronts about evenly apart, each named by its cycles."""
    a, c, cycles = result.a_history, np.asarray(result.c_history), result.cycle_history
    centers = np.asarray(result.center_history)
    likely = "whole" if centers.any() else "half"
    face = geometry.face if isinstance(geometry, EllipticalCrack) else likely
    angles = np.radians(front_angles(face))
    reach = a + c
    wanted = np.linspace(reach[0], reach[-1], _FRONTS)[:-1]
    shown = np.unique(np.append(abs(reach - wanted[:, None]).argmin(axis=1), len(a) - 1))
    for index, color in zip(
        shown, colormaps["viridis"](np.linspace(0, 0.85, len(shown))), strict=True
    ):
        name = "arrest" if cycles[index] == np.inf else _count(cycles[index])
        x = centers[index] + a[index] * np.sin(angles)
        axes.plot(c[index] * np.cos(angles), x, color=color, label=name)
    above: Any = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "frameon": False}
    close: Any = {"ncols": 4, "handlelength": 1, "handletextpad": 0.4, "columnspacing": 1}
    axes.legend(title="the front, after so many cycles", fontsize=8, **above, **close)
    crack_plane(axes, geometry, face, units)
