"""The stress of the uncracked body, where the crack is."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import ScaledTranslation, blended_transform_factory

from sifcat.files import printable
from sifcat.plots._plane import crack_plane, front_angles
from sifcat.plots._style import amount, dress, label, legend
from sifcat_core import Array, EllipticalCrack, Geometry, Stress

_MOST_POINTS = 4_000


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
        _face(axes, geometry, stress, ends, case_names(stress, cases)[0], units)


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
    case: str,
    units: str | None,
) -> None:
    """The first load case. Red is tension and blue is compression, about a white zero."""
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
        else MaxNLocator(24, steps=[1, 2, 5, 10]).tick_values(low, high)
    )
    colors = axes.contourf(z, x, values, levels, cmap="RdBu_r", vmin=-1.6 * most, vmax=1.6 * most)
    lead = case and f"{case}: "
    if is_uniform:
        title = f"{lead}uniform stress of {amount(low, 'stress', units)}"
        axes.set_title(title, fontsize="medium", parse_math=False)
    else:
        bar = axes.figure.colorbar(
            colors, _above(axes), location="top", ticks=MaxNLocator(6, steps=[1, 2, 5, 10])
        )
        bar.set_label(lead + label("stress", "stress", units), parse_math=False)
    x, z = crack.points(front_angles(geometry.face))
    axes.plot(np.ravel(z), np.ravel(x), color="black", linewidth=1.3)
    crack_plane(axes, geometry, geometry.face, units)
    _name_the_angles(axes, geometry, ends)
    for force, place in stress.point_forces:
        axes.axhline(place, color="gray", linestyle="--")
        axes.annotate(f" force {force:g}", (0, place), xycoords=("axes fraction", "data"))


def _above(axes: Axes) -> Axes:
    """A strip for the scale of colours, which stays with the axes however they shrink."""
    inches = axes.figure.dpi_scale_trans + ScaledTranslation(0, 1, axes.transAxes)  # type: ignore[arg-type]
    place = blended_transform_factory(axes.transAxes, inches)
    return axes.inset_axes((0, 0.08, 1, 0.12), transform=place)


def _name_the_angles(axes: Axes, geometry: EllipticalCrack, ends: tuple[Array, ...]) -> None:
    """Angles run from right to left here, but from left to right where K is drawn."""
    first, last = geometry.angles
    for degrees in range(-90, 181, 90):
        if first - 5 <= degrees <= last + 5:
            x, z = geometry.ellipses(ends).points(np.array([degrees], float))
            axes.annotate(
                f"{degrees}°",
                (z.item(), x.item()),
                (-2 if degrees == 180 else 2, -4 if degrees < 0 else 3),
                textcoords="offset points",
                ha="right" if degrees == 180 else "left",
                va="top" if degrees < 0 else "bottom",
                fontsize=8,
            )
