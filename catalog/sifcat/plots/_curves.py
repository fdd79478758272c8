"""The stress and K as curves. `units` names a system of the command line, as used."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sifcat.plots import _stress
from sifcat.plots._style import CRACK, FAINT, K_size, amount, dress, label, legend, panels
from sifcat_core import Array, EllipticalCrack, Geometry, SifcatError, Stress

_MOST_POINTS, _MOST_MARKERS = 4_000, 40
_DASHES = ("-", "--", ":", "-.")


def stress_and_K(
    geometry: Geometry,
    stress: object,
    a: Any = None,
    *,
    c: Any = None,
    K: Mapping[str | None, Array] | None = None,
    cases: Sequence[str] = (),
    units: str | None = None,
    toughness: float | None = None,
    critical: float | None = None,
) -> Figure:
    """The stress on the largest crack, beside K(a). `K` gives values in hand, by tip.

    `toughness` is drawn as a line, with the `critical` size marked on it. If that is the only
    size, K is drawn for the cracks of the same shape up to it.
    """
    stress, ends = geometry.checked_stress(stress), geometry.checked_cracks(a, c=c).ends
    sizes = geometry.sizes_of(ends)
    if critical is not None and len(sizes["a"]) == 1:
        # Each front costs far more under a stress that varies in z.
        least = max(geometry.a_range[0] / critical, 1e-4)
        parts = np.linspace(np.sqrt(least), 1, 10 if stress.varies_in_z else 60) ** 2
        sizes, K = {name: size * parts for name, size in sizes.items()}, None
        ends = geometry.checked_cracks(sizes["a"], c=sizes.get("c")).ends
    if K is None:
        K = _K_by_tip(geometry, stress, sizes, ends)
    figure, (left, right) = panels(2)
    largest = np.argmax(sum(sizes.values()), keepdims=True)
    _stress.draw(left, geometry, stress, tuple(end[largest] for end in ends), cases, units)

    # A sweep of c at one depth has nothing to show against a.
    across = "c" if np.ptp(sizes["a"]) == 0 and np.ptp(sizes.get("c", 0)) > 0 else "a"
    names = {tip: tip and (f"{tip} tip" if tip in geometry.tips else tip) for tip in K}
    _draw_K(right, sizes[across], {names[tip]: K[tip] for tip in K}, stress, cases, units)
    if toughness is not None:
        level = toughness / K_size(units)
        right.axhline(level, color=CRACK, linestyle="--", linewidth=1, label="toughness")
        if critical is not None:
            size = f"critical a = {amount(critical, 'length', units)}"
            right.plot(critical, level, "o", color=CRACK, label=size)
    legend(right)
    dress(right, label(across, "length", units), label("K", "K", units))
    return figure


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

    `K` gives values in hand at each `angle`.
    """
    if not isinstance(geometry, EllipticalCrack):
        raise SifcatError(f"{geometry.name} has no elliptical front: use stress_and_K")
    stress, ends = geometry.checked_stress(stress), geometry.checked_cracks(a, c=c).ends
    if len(ends[0]) != 1:
        raise SifcatError("face_and_K draws one crack: use stress_and_K for many sizes")
    if angle is None or np.size(angle) == 1:
        angle, K = np.linspace(*geometry.angles, 89), None
    angle = np.ravel(angle)
    if K is None:
        a, c = (size.item() for size in geometry.sizes_of(ends).values())
        K = geometry.K(stress, a, c=c, angle=angle)
    figure, (left, right) = panels(2)
    _stress.draw(left, geometry, stress, ends, cases, units)
    _draw_K(right, angle, {None: K}, stress, cases, units)
    legend(right)
    dress(right, "angle [degrees]", label("K", "K", units))
    right.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 1.5, 3, 4.5, 9, 10]))
    for name, degrees in geometry.tip_angles.items():
        if angle.min() <= degrees <= angle.max():
            right.axvline(degrees, color=FAINT, linestyle=":", linewidth=1)
            right.text(
                degrees, 1.01, name, transform=right.get_xaxis_transform(), ha="center", va="bottom"
            )
    return figure


def _K_by_tip(
    geometry: Geometry, stress: Stress, sizes: Mapping[str, Any], ends: tuple[Array, ...]
) -> dict[str | None, Array]:
    K = {tip: geometry.K(stress, tip=tip, **sizes) for tip in geometry.tips or (None,)}
    if "c" in sizes:
        K["greatest on the front"] = geometry.peak_at(stress, ends).K
    return K


def _draw_K(
    axes: Axes,
    across: Array,
    K: Mapping[str | None, Array],
    stress: Stress,
    cases: Sequence[str],
    units: str | None,
) -> None:
    """No two curves share a colour, up to ten. Each tip has its own dashes too, for print."""
    names = _stress.case_names(stress, cases)
    shown = np.argsort(across)[:: len(across) // _MOST_POINTS + 1]
    style: dict[str, Any] = {"marker": "o" if len(shown) <= _MOST_MARKERS else "", "markersize": 4}
    for (tip, values), dashes in zip(K.items(), cycle(_DASHES)):
        for case, row in zip(names, np.reshape(values, (len(names), -1)), strict=True):
            name = ", ".join(filter(None, [case, tip]))
            axes.plot(
                across[shown], row[shown] / K_size(units), dashes, **style, label=name or None
            )
