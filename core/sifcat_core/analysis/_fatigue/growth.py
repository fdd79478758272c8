"""Fatigue life under constant amplitude."""

from typing import Literal

import attrs
import numpy as np

from sifcat_core._arrays import Array, finite_number, positive_number
from sifcat_core._geometry.base import Geometry
from sifcat_core.analysis._common import panels
from sifcat_core.analysis._common.crack import Crack, single_case
from sifcat_core.analysis._common.search import first_crossing
from sifcat_core.analysis._fatigue.cycle import Cycle
from sifcat_core.analysis._fatigue.route import Route, size_gain, trace
from sifcat_core.analysis._laws.base import GrowthLaw
from sifcat_core.errors import SifcatError

Reason = Literal["a_end", "fracture", "arrest", "range"]

_SEARCH_POINTS = 500
_MOST_BREAKS = 2_000
_HISTORY_POINTS = 40


@attrs.frozen(eq=False, kw_only=True)
class Growth:
    """How a crack grew, and why it stopped."""

    cycles: float
    """Until it stopped; infinite if it arrested, since it then lasts for ever."""
    a: float
    """The final size. With two tips it is half the distance between them."""
    reason: Reason
    """What it reached: a_end, fracture, arrest or the end of the valid range."""
    ends: tuple[float, ...]
    """The final x of each end of the crack."""
    cycle_history: Array = attrs.field(repr=False)
    a_history: Array = attrs.field(repr=False)


def grow(
    geometry: Geometry,
    stress: object,
    a0: float | None = None,
    *,
    law: GrowthLaw,
    a_end: float | None = None,
    toughness: float | None = None,
    ratio: float = 0.0,
    residual: object = None,
    threshold: float = 0.0,
) -> Growth:
    """Grow a crack from a0, each tip at its own rate, under a stress that is the cycle's maximum.

    The minimum is `ratio` times it, and the static `residual` stress adds to both. ΔK is the part
    of the cycle with K > 0; a tip rests while ΔK is not above `threshold`. The crack fractures
    where the greatest K reaches `toughness`. Contact behind a tip is not considered.
    """
    if a0 is None and geometry.a is None:
        raise SifcatError("grow needs the size to start from: give a0")
    crack = Crack.of_size(geometry, a0, "a0")
    first = float(geometry.checked_sizes(a0))
    cycle = Cycle(
        crack=crack,
        maximum=single_case(geometry, stress, "grow"),
        residual=None if residual is None else single_case(geometry, residual, "grow"),
        ratio=finite_number("ratio", ratio),
        law=law,
        threshold=finite_number("threshold", threshold),
    )
    last = np.inf if a_end is None else finite_number("a_end", a_end)
    limit = np.inf if toughness is None else positive_number("toughness", toughness)
    _require_sense(cycle, first, last, limit)

    route = trace(cycle, last - first)
    total, reason = _find_end(cycle, route, limit)
    # Towards an arrest the cycles grow without bound, so the history stops just short of it.
    totals, cycles = _count_cycles(cycle, route, 0.99 * total if reason == "arrest" else total)
    if reason == "arrest":
        totals, cycles = np.append(totals, total), np.append(cycles, np.inf)
    advances = route.advances(totals)
    sizes = first + size_gain(cycle, advances)
    return Growth(
        cycles=float(cycles[-1]),
        a=last if reason == "a_end" else float(sizes[-1]),
        reason=reason,
        ends=tuple(crack.advanced(advances[:, -1]).tolist()),
        cycle_history=cycles,
        a_history=sizes,
    )


def _require_sense(cycle: Cycle, first: float, last: float, toughness: float) -> None:
    if not callable(getattr(cycle.law, "rate", None)):
        raise SifcatError(f"law must be Paris(C, m) or Walker(C, m, gamma), not {cycle.law!r}")
    if cycle.ratio >= 1:
        raise SifcatError(f"ratio is minimum / maximum and must be below 1, not {cycle.ratio:g}")
    if cycle.threshold < 0:
        raise SifcatError(f"threshold must not be negative, but is {cycle.threshold:g}")
    if last < first:
        raise SifcatError(f"a_end = {last:g} must not be less than a0 = {first:g}")
    if min(last, toughness, cycle.crack.geometry.a_range[1]) == np.inf:
        raise SifcatError(f"nothing ends growth in {cycle.crack.geometry}: give a_end or toughness")
    cycle.total.require_on(cycle.crack.ends[0], cycle.crack.ends[-1])


def _spread(crack: Crack, total: float, count: int) -> Array:
    """Total advances from 0, evenly spaced in the logarithm of the crack's length."""
    length = crack.ends[1] - crack.ends[0]
    return (length * np.expm1(np.linspace(0, np.log1p(total / length), count))).clip(max=total)


def _passing(cycle: Cycle, route: Route, x: Array) -> Array:
    """The total advances at which a tip passes one of these x."""
    totals = _spread(cycle.crack, route.length, _SEARCH_POINTS)
    ends = cycle.crack.advanced(route.advances(totals))
    outward = [(ends[tip], x) if tip % 2 else (-ends[tip], -x) for tip in cycle.crack.tips]
    return np.concatenate([np.interp(places, tip, totals) for tip, places in outward])


def _find_end(cycle: Cycle, route: Route, toughness: float) -> tuple[float, Reason]:
    def excesses(totals: Array) -> Array:
        loads = cycle.at(cycle.crack.advanced(route.advances(totals)))
        K_max, K_range = loads.K_max.max(axis=0), loads.K_range.max(axis=0)
        return np.array([K_max - toughness, cycle.threshold - K_range])

    breaks = cycle.total.breaks[:: len(cycle.total.breaks) // _MOST_BREAKS + 1]
    passing = np.outer(_passing(cycle, route, breaks), [1, 1 + 1e-9]).clip(max=route.length)
    grid = np.unique(np.append(_spread(cycle.crack, route.length, _SEARCH_POINTS), passing))
    total = first_crossing(lambda totals: excesses(totals).max(axis=0), grid)
    if total is not None:
        fracture, arrest = excesses(np.array([total]))[:, 0]
        return total, "fracture" if fracture >= min(arrest, 0) else "arrest"
    if route.stop == "stress":
        first, last = cycle.total.domain
        raise SifcatError(
            f"the crack outgrows the stress, which covers x = {first:.8g} to {last:.8g}; "
            "extend the stress, or give a smaller a_end"
        )
    return route.length, route.stop


def _count_cycles(cycle: Cycle, route: Route, total: float) -> tuple[Array, Array]:
    """Total advances from 0 to `total`, and the cycles that each takes."""
    if total == 0:
        return np.zeros(1), np.zeros(1)

    def cycles_per_advance(totals: Array) -> Array:
        return 1 / cycle.at(cycle.crack.advanced(route.advances(totals))).rates.sum(axis=0)

    forces = _passing(cycle, route, np.array([x for _, x in cycle.total.point_forces]))
    edges = np.append(_spread(cycle.crack, total, _HISTORY_POINTS), forces[forces < total])
    edges, breaks = panels.distinct(edges), len(cycle.total.breaks)
    totals, cycles = panels.integrate(cycles_per_advance, edges, "the life", breaks)
    return np.append(0.0, totals.clip(max=total)), np.append(0.0, np.cumsum(cycles))
