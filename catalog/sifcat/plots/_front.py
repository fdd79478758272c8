"""K along an elliptical front."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sifcat.plots import _stress
from sifcat.plots._curves import draw_K
from sifcat.plots._style import CRACK, FAINT, K_size, amount, dress, label, legend, panels
from sifcat_core import Array, EllipticalCrack, Geometry, SifcatError


def face_and_K(
    geometry: Geometry,
    stress: object,
    a: float | None = None,
    c: float | None = None,
    *,
    angle: Any = None,
    K: Array | None = None,
    cases: Sequence[str] = (),
    units: str | None = None,
) -> Figure:
    """The stress on the face of one elliptical crack, beside K along its front.

    `K` gives values in hand at each `angle`. The greatest K of one load case is marked on both.
    """
    if not isinstance(geometry, EllipticalCrack):
        raise SifcatError(f"{geometry.name} has no elliptical front: use stress_and_K")
    stress, ends = geometry.checked_stress(stress), geometry.checked_cracks(a, c=c).ends
    if len(ends[0]) != 1:
        raise SifcatError("face_and_K draws one crack: use stress_and_K for many sizes")
    if angle is None or np.size(angle) == 1:
        angle, K = np.linspace(*geometry.angles, 45 if stress.varies_in_z else 89), None
    angle = np.ravel(angle)
    if K is None:
        a, c = (size.item() for size in geometry.sizes_of(ends).values())
        K = geometry.K(stress, a, c=c, angle=angle)
    figure, (left, right) = panels(2)
    _stress.draw(left, geometry, stress, ends, cases, units)
    draw_K(right, angle, {None: K}, stress, cases, units)
    if not stress.cases:
        greatest, where = geometry.peak_at(stress, ends)
        shown = greatest.item() / K_size(units)
        name = f"greatest: {amount(shown, 'K', units)} at {round(where.item())}°"
        right.plot(where, shown, "o", color=CRACK, label=name)
        x, z = geometry.ellipses(ends).points(where)
        left.plot(z.item(), x.item(), "o", color=CRACK, markeredgecolor="white")
    legend(right)
    dress(right, "angle [degrees]", label("K", "K", units))
    _name_the_tips(right, geometry, angle)
    return figure


def _name_the_tips(axes: Axes, geometry: EllipticalCrack, angle: Array) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 1.5, 3, 4.5, 9, 10]))
    for name, degrees in geometry.tip_angles.items():
        if angle.min() <= degrees <= angle.max():
            axes.axvline(degrees, color=FAINT, linestyle=":", linewidth=1)
            axes.text(
                degrees, 1.01, name, transform=axes.get_xaxis_transform(), ha="center", va="bottom"
            )
