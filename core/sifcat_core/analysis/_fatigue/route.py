"""Where the tips of a growing crack go, as a function of their total advance."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._fatigue.cycle import Cycle
from sifcat_core.errors import SifcatError

# A body with no edge is followed up to this many times the first crack's length.
_FURTHEST = 1e9

Stop = Literal["a_end", "range", "stress", "arrest"]


class Route(NamedTuple):
    """The tips' advances (rows) for a row of total advances, up to `length`, where it stops."""

    advances: Callable[[Array], Array]
    length: float
    stop: Stop


def size_gain(cycle: Cycle, advances: Array) -> Array:
    """How much `a` has grown: the mean advance of the first interval's tips."""
    return advances[[tip < 2 for tip in cycle.crack.tips]].mean(axis=0)


def trace(cycle: Cycle, gain_wanted: float) -> Route:
    """The route until `a` has gained so much, or the valid range or the stress ends."""
    crack, stress = cycle.crack, cycle.total
    length = float(crack.ends[1] - crack.ends[0])
    margins: dict[Stop, Callable[[Array], float]] = {
        "a_end": lambda advances: gain_wanted - float(size_gain(cycle, advances)),
        "range": lambda advances: min(
            crack.geometry.room(crack.advanced(advances).tolist()),
            _FURTHEST * length - advances.sum(),
        ),
        "stress": lambda advances: crack.coverage_left(stress, crack.advanced(advances)),
    }
    start = np.zeros(len(crack.tips))
    left = {stop: margin(start) for stop, margin in margins.items()}
    # Of limits that coincide but for rounding, the first one listed is the reason.
    nearest = next(stop for stop in left if left[stop] <= min(left.values()) + 1e-12 * length)
    if len(start) == 1 or left[nearest] <= 1e-12 * length:
        shares = np.full(len(start), 1 / len(start))
        return Route(lambda total: np.outer(shares, total), max(min(left.values()), 0.0), nearest)
    return _trace_several(cycle, margins, length)


def _trace_several(
    cycle: Cycle, margins: dict[Stop, Callable[[Array], float]], length: float
) -> Route:
    from scipy.integrate import solve_ivp

    crack = cycle.crack
    shares, drive = np.full(len(crack.tips), 1 / len(crack.tips)), 1.0

    def share_out(_: float, advances: Array) -> Array:
        # A trial step past a limit keeps the last shares; the limit's event then cuts it back.
        nonlocal shares, drive
        if min(margins["range"](advances), margins["stress"](advances)) >= 0:
            loads = cycle.at(crack.advanced(advances))
            drive = loads.K_range.max() - cycle.threshold
            if loads.rates.sum() > 0:
                shares = loads.rates[:, 0] / loads.rates.sum()
        return shares

    def still_driven(advances: Array) -> float:
        share_out(0.0, advances)
        return drive if drive > 0 else -1.0

    def event(margin: Callable[[Array], float]) -> Any:
        def crossed(_: float, advances: Array) -> float:
            return min(margin(advances), _FURTHEST * length)

        crossed.terminal = True  # type: ignore[attr-defined]
        return crossed

    start = np.zeros(len(crack.tips))
    if still_driven(start) <= 0:
        return Route(lambda total: np.outer(start, total), 0.0, "arrest")
    stops = {**margins, "arrest": still_driven}
    solution = solve_ivp(
        share_out,
        (0, 2 * _FURTHEST * length),
        start,
        method="LSODA",
        events=[event(margin) for margin in stops.values()],
        dense_output=True,
        first_step=1e-4 * length,
        rtol=1e-8,
        atol=1e-9 * length,
    )
    if solution.status != 1:
        raise SifcatError(f"the tips could not be followed: {solution.message}")
    stop: Any = next(stop for stop, at in zip(stops, solution.t_events, strict=True) if at.size)
    return Route(solution.sol, float(solution.t[-1]), stop)
