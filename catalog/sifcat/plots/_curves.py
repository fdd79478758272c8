"""The stress, and K against the crack size. `units` names a system of the command line, as used."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sifcat.plots import _stress
from sifcat.plots._style import CRACK, FAINT, K_size, amount, dress, label, legend, panels
from sifcat_core import Array, Geometry, Stress, analysis

ByTip = Mapping[str | None, Array]

_MOST_POINTS, _MOST_MARKERS = 4_000, 40
_DASHES = ("-", "--", ":", "-.")
_GREATEST = "max"
# It mostly lies on another curve, which must show through it.
_BAND = {"color": FAINT, "alpha": 0.3, "linewidth": 7, "zorder": 1.5}


def stress_and_K(
    geometry: Geometry,
    stress: object,
    a: Any = None,
    *,
    c: Any = None,
    K: ByTip | None = None,
    cases: Sequence[str] = (),
    units: str | None = None,
    toughness: float | None = None,
    critical: float | None = None,
    contact: bool = False,
) -> Figure:
    """The stress on the largest crack, beside K(a). `K` gives values in hand, by tip.

    For a single size, K is also drawn for the cracks of the same shape up to it. `toughness` is
    drawn as a line, with the `critical` size marked on it. With `contact` the faces may touch.
    """
    stress, ends = geometry.checked_stress(stress), geometry.checked_cracks(a, c=c).ends
    sizes = geometry.sizes_of(ends)
    figure, (left, right) = panels(2)
    largest = np.argmax(sum(sizes.values()), keepdims=True)
    _stress.draw(left, geometry, stress, tuple(end[largest] for end in ends), cases, units)

    # A sweep of c at one depth has nothing to show against a.
    across = "c" if np.ptp(sizes["a"]) == 0 and np.ptp(sizes.get("c", 0)) > 0 else "a"
    if len(sizes["a"]) > 1 or (contact and stress.cases):
        K = _K_by_tip(geometry, stress, sizes, contact) if K is None else K
        draw_K(right, sizes[across], K, stress, cases, units, geometry)
    else:
        is_costly = contact or stress.varies_in_z or len(stress.breaks) > _MOST_POINTS
        smaller = _up_to(geometry, sizes, 10 if is_costly else 60)
        curves = _K_by_tip(geometry, stress, smaller, contact)
        K = {tip: row[..., -1:] for tip, row in curves.items()} if K is None else K
        curves = {tip: row for tip, row in curves.items() if tip in K}
        draw_K(right, smaller["a"], curves, stress, cases, units, geometry, marked=is_costly)
        if critical is None:
            values = np.concatenate([np.ravel(row) for row in K.values()]) / K_size(units)
            name = f"a = {amount(sizes['a'].item(), 'length', units)}"
            right.plot(sizes["a"].repeat(len(values)), values, "o", color=CRACK, label=name)
    if toughness is not None:
        level = toughness / K_size(units)
        right.axhline(level, color=CRACK, linestyle="--", linewidth=1, label="toughness")
        if critical is not None:
            name = f"critical a = {amount(critical, 'length', units)}"
            right.plot(critical, level, "o", color=CRACK, label=name)
    legend(right)
    dress(right, label(across, "length", units), label("K", "K", units))
    return figure


def draw_K(
    axes: Axes,
    across: Array,
    K: ByTip,
    stress: Stress,
    cases: Sequence[str],
    units: str | None,
    geometry: Geometry | None = None,
    marked: bool = True,
) -> None:
    """No two curves share a colour, up to ten. Each tip has its own dashes too, for print."""
    names = _stress.case_names(stress, cases)
    shown = np.argsort(across)[:: len(across) // _MOST_POINTS + 1]
    marker = "o" if marked and len(shown) <= _MOST_MARKERS else ""
    for (tip, values), dashes in zip(K.items(), cycle(_DASHES)):
        style: dict[str, Any] = {"linestyle": dashes, "marker": marker, "markersize": 4}
        if tip == _GREATEST:
            tip, style = "greatest on the front", style if stress.cases else _BAND
        elif geometry is not None and tip in geometry.tips:
            tip = f"{tip} {'point' if 'c' in geometry.size_names else 'tip'}"
        for case, row in zip(names, np.reshape(values, (len(names), -1)), strict=True):
            name = ", ".join(filter(None, [case, tip]))
            axes.plot(across[shown], row[shown] / K_size(units), **style, label=name or None)


def _up_to(geometry: Geometry, sizes: Mapping[str, Array], count: int) -> dict[str, Array]:
    """Cracks of one shape, closest where K rises as the root of their size."""
    least = max((1 + 1e-9) * geometry.a_range[0] / sizes["a"].item(), 1e-4)
    parts = np.linspace(np.sqrt(min(least, 1)), 1, count) ** 2
    return {name: size * parts for name, size in sizes.items()}


def _K_by_tip(geometry: Geometry, stress: Stress, sizes: Mapping[str, Any], contact: bool) -> ByTip:
    tips = geometry.tips or (None,)
    if contact:
        found = [analysis.closure(geometry, stress, a, tip=tips[0]) for a in sizes["a"].tolist()]
        return {tip: np.array([one.K_by_tip[tip] for one in found]) for tip in tips}
    K = {tip: geometry.K(stress, tip=tip, **sizes) for tip in tips}
    if "c" in sizes:
        K[_GREATEST] = geometry.peak_at(stress, geometry.checked_cracks(**sizes).ends).K
    return K
