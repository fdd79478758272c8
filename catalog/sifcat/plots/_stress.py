"""The stress of the uncracked body, where the crack is."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sifcat.files import printable
from sifcat.plots._style import amount, dress, label, legend
from sifcat_core import Array, EllipticalCrack, Geometry, Stress

FACE_ANGLES = {"quarter": (0, 90), "half": (0, 180), "whole": (0, 360)}
_MOST_POINTS, _MOST_SLENDER = 4_000, 6


def case_names(stress: Stress, cases: Sequence[str]) -> list[str]:
    """What to call each load case; a stress that has none has one without a name."""
    if stress.cases is None:
        return [""]
    return [printable(name) for name in cases] or [f"case {n + 1}" for n in range(stress.cases)]


def draw(
    axes: Axes,
    geometry: Geometry,
    stress: Stress,
    ends: tuple[Array, ...],
    cases: Sequence[str],
    units: str | None,
) -> None:
    """In colours on the face of an elliptical crack; else, and for load cases, against x."""
    if not isinstance(geometry, EllipticalCrack):
        _profile(axes, stress, ends[0].item(), ends[-1].item(), cases, units)
    elif stress.cases and not stress.varies_in_z:
        _profile(axes, stress, ends[0].item(), ends[1].item(), cases, units)
    else:
        _face(axes, geometry, stress, ends, units)
        if stress.cases:
            axes.set_title(case_names(stress, cases)[0], fontsize="medium", parse_math=False)


def _profile(
    axes: Axes, stress: Stress, first: float, last: float, cases: Sequence[str], units: str | None
) -> None:
    gap = 1e-9 * (last - first)
    breaks = stress.breaks[:: len(stress.breaks) // _MOST_POINTS + 1]
    x = np.concatenate([np.linspace(first, last, 400), breaks - gap, breaks + gap])
    x = np.unique(x.clip(first + gap, last - gap))
    for name, row in zip(case_names(stress, cases), np.atleast_2d(stress(x)), strict=True):
        axes.plot(x, row, label=name or None)
    for force, place in stress.point_forces:
        axes.axvline(place, color="gray", linestyle="--")
        axes.annotate(f" force {force:g}", (place, 0.95), xycoords=("data", "axes fraction"))
    legend(axes, most=10)
    dress(axes, label("x", "length", units), label("stress", "stress", units))


def _face(
    axes: Axes,
    geometry: EllipticalCrack,
    stress: Stress,
    ends: tuple[Array, ...],
    units: str | None,
) -> None:
    """Red is tension and blue is compression, about a white zero."""
    crack = geometry.ellipses(ends)
    # Lines of constant x, closest where the front turns, show a thin layer of stress truly.
    rises = np.sin(np.radians(np.linspace(-90 if geometry.face == "whole" else 0, 90, 121)))
    across = np.linspace(
        0 if geometry.face == "quarter" else -1, 1, 41 if stress.varies_in_z else 2
    )
    z = (1 - 1e-9) * crack.c * np.outer(np.sqrt(1 - rises**2), across)
    x = np.broadcast_to(crack.center + crack.a * ((1 - 1e-9) * rises[:, None] + 1e-10), z.shape)
    values = stress(x, z).reshape(-1, *z.shape)[0]

    low, high = values.min(), values.max()
    most = max(-low, high) or 1.0
    is_uniform = high - low <= 1e-9 * most
    levels = (
        [low - 1e-3 * most, high + 1e-3 * most]
        if is_uniform
        else MaxNLocator(14).tick_values(low, high)
    )
    colors = axes.contourf(z, x, values, levels, cmap="RdBu_r", vmin=-1.6 * most, vmax=1.6 * most)
    if is_uniform:
        axes.set_title(f"uniform stress of {amount(low, 'stress', units)}", fontsize="medium")
    else:
        axes.figure.colorbar(colors, label=label("stress", "stress", units), shrink=0.8)
    front_x, front_z = crack.points(np.linspace(*FACE_ANGLES[geometry.face], 121))
    axes.plot(np.ravel(front_z), np.ravel(front_x), color="black", linewidth=1.3)
    for force, place in stress.point_forces:
        axes.axhline(place, color="gray", linestyle="--")
        axes.annotate(f" force {force:g}", (0, place), xycoords=("axes fraction", "data"))
    crack_plane(axes, geometry.face, units)


def crack_plane(axes: Axes, face: str, units: str | None) -> None:
    """Dress a view of the crack plane, in true proportions unless that would leave a sliver."""
    axes.set(xlabel=label("z", "length", units), ylabel=label("x", "length", units))
    axes.use_sticky_edges = False
    axes.margins(0.05, 0.15)
    if face != "whole":
        axes.axhline(0, color="black", linewidth=1.3)
    if face == "quarter":
        axes.axvline(0, color="black", linewidth=1.3)
    if 1 / _MOST_SLENDER <= axes.dataLim.width / axes.dataLim.height <= _MOST_SLENDER:
        axes.set_aspect("equal")
    else:
        axes.text(0.99, 0.98, "not to scale", transform=axes.transAxes, ha="right", va="top")
