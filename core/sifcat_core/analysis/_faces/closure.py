"""Contact between the crack faces.

Of all pressures p ≥ 0 on the faces, the true one leaves the least energy to be released by cutting
the crack. With p linear between nodes, that is a non-negative least-squares problem in K.
"""

from typing import Any

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array, finite_array, positive_number
from sifcat_core._geometry.base import Geometry
from sifcat_core._stress import PointForce, Stress, Sum, Table, as_stress
from sifcat_core.analysis._common import panels
from sifcat_core.analysis._common.crack import Crack, net_forces, single_case
from sifcat_core.analysis._faces.cutting import Cutting, require_cuttable
from sifcat_core.analysis._faces.opening import separation

_FIRST_NODES = 65
_MOST_STRESS_NODES = 320
_MOST_BREAKS = 100
_EDGE_REFINEMENTS = 4
# In lengths of a face: the gap between the two nodes that carry a jump in the pressure.
_JUMP = 1e-6
_GAUSS = np.polynomial.legendre.leggauss(3)


@attrs.frozen(eq=False)
class Closure:
    """A crack whose faces touch instead of overlapping. A symmetric one is given for x ≥ 0."""

    K: float
    closed: list[tuple[float, float]]
    """The intervals of x on which the faces touch."""
    _crack: Crack = attrs.field(repr=False)
    _stress: Stress = attrs.field(repr=False)
    _pressure: Stress = attrs.field(repr=False)

    def pressure(self, x: Any) -> Any:
        """The contact pressure at x. A closing point force bears directly and is not included."""
        points, closed = self._locate(x)
        result = np.zeros(points.shape)
        result[closed] = self._pressure.values_at(points[closed])
        return result[()]

    def opening(self, x: Any, *, modulus: float) -> Any:
        """The separation of the two faces at x. `modulus` is E'."""
        points, closed = self._locate(x)
        result = np.zeros(points.shape)
        gaps = separation(self._crack, self._stress + self._pressure, points[~closed])
        # Beside a closed part the gap is smaller than the discretisation's error, of either sign.
        result[~closed] = np.maximum(gaps, 0) / positive_number("modulus", modulus)
        return result[()]

    def _locate(self, x: Any) -> tuple[Array, np.ndarray]:
        geometry, points = self._crack.geometry, finite_array("x", x)
        points = np.asarray(np.abs(points)) if geometry.symmetric else points
        geometry.require_in_body("x", points.min(initial=np.inf))
        closed = np.zeros(points.shape, dtype=bool)
        for first, last in self.closed:
            closed |= (first <= points) & (points <= last)
        return points, closed


def closure(
    geometry: Geometry, stress: object, a: float | None = None, *, tip: str | None = None
) -> Closure:
    """K, the closed intervals and the pressure, where compression would make the faces overlap."""
    require_cuttable(geometry, "closure")
    stress, end = single_case(geometry, stress, "closure"), geometry.tip_end(tip)
    crack = Crack.of_size(geometry, a)
    stress.require_on(crack.ends[0], crack.ends[-1])
    stress = _without_closing_forces(stress)
    nodes = [_follow_stress(stress, first, last) for first, last in crack.faces]
    if _only_closes(stress, crack, nodes):
        faces = [(float(first), float(last)) for first, last in crack.faces]
        return Closure(0.0, faces, crack, stress, -stress)

    pressures = _least_energy(crack, stress, nodes)
    for _ in range(_EDGE_REFINEMENTS):
        finer = [_refine_edges(x, p > 0) for x, p in zip(nodes, pressures, strict=True)]
        if sum(map(len, finer)) == sum(map(len, nodes)):
            break
        nodes, pressures = finer, _least_energy(crack, stress, finer)

    closed = [run for x, p in zip(nodes, pressures, strict=True) for run in _runs(x, p > 0)]
    pressure = Table(np.concatenate(nodes), np.concatenate(pressures))
    is_shut = any(crack.ends[end] in interval for interval in closed)
    K = 0.0 if is_shut else max(crack.K(stress + pressure, crack.ends, [end]).item(), 0.0)
    return Closure(K, closed, crack, stress, pressure)


def _without_closing_forces(stress: Stress) -> Stress:
    """The faces touch under such a force, which then passes straight through them."""
    spread = [term for term in Sum.of((1.0, stress)).terms if not term[1].point_forces]
    forces = [(1.0, PointForce(force, x)) for x, force in net_forces(stress).items() if force > 0]
    return Sum.of(*spread, *forces, (0.0, as_stress(0.0)))


def _only_closes(stress: Stress, crack: Crack, nodes: list[Array]) -> bool:
    def on_faces(x: Array) -> Array:
        return np.concatenate([x[(first <= x) & (x <= last)] for first, last in crack.faces])

    forces = on_faces(np.array([x for _, x in stress.point_forces]))
    x = np.concatenate([on_faces(stress.breaks), *(_inset(x) for x in nodes)])
    values = stress.values_at(x)
    return not forces.size and values.max() <= 0 and values.min() < 0


def _inset(x: Array) -> Array:
    """Nodes with the two outer ones moved just inside, where a stress may be singular."""
    margin = 1e-12 * (x[-1] - x[0])
    return x.clip(x[0] + margin, x[-1] - margin)


def _follow_stress(stress: Stress, first: float, last: float) -> Array:
    """Nodes between which the stress, and so the pressure, is nearly linear."""
    jump = _JUMP * (last - first)
    x = first + (last - first) * (chebyshev.extrema(_FIRST_NODES) + 1) / 2
    x[-1] = last
    breaks = stress.breaks[(stress.breaks > first + 2 * jump) & (stress.breaks < last - 2 * jump)]
    if len(breaks) <= _MOST_BREAKS:
        x = np.unique(np.concatenate([x, breaks - jump, breaks + jump]))
    while len(x) < _MOST_STRESS_NODES:
        values, middles = stress.values_at(_inset(x)), (x[1:] + x[:-1]) / 2
        bulge = np.abs(stress.values_at(middles) - (values[1:] + values[:-1]) / 2)
        bulge[np.diff(x) < 100 * jump] = 0
        worst = np.argsort(-bulge)[: _MOST_STRESS_NODES - len(x)]
        worst = worst[bulge[worst] > 1e-3 * np.abs(values).max()]
        if not worst.size:
            break
        x = np.unique(np.append(x, middles[worst]))
    return x


def _least_energy(crack: Crack, stress: Stress, nodes: list[Array]) -> list[Array]:
    """The pressure at the nodes of each face."""
    from scipy.optimize import nnls

    cutting, x = Cutting(crack), np.concatenate(nodes)
    forces = np.array([place for _, place in stress.point_forces])
    edges = panels.distinct(np.append(cutting.stages(np.append(x, forces)).clip(0, 1), 0.0))
    edges = np.append(0.0, edges[edges > 1e-9])
    u, weights = (_GAUSS[0] + 1) / 2, _GAUSS[1]
    stages = (edges[:-1, None] + np.outer(np.diff(edges), u * u)).ravel()
    steps = np.outer(np.diff(edges), u * weights).ravel()
    rows = np.vstack(
        [
            np.column_stack([kernel.influence(x), stress.integrate(kernel)])
            * np.sqrt(area * steps)[:, None]
            for kernel, area in cutting.fronts(stages)
        ]
    )
    # Columns of equal length keep the narrow cells from drowning, and QR makes the problem square.
    lengths = np.linalg.norm(rows, axis=0)
    lengths[lengths == 0] = 1.0
    square = np.asarray(np.linalg.qr(rows / lengths, mode="r"))
    pressure = nnls(square[:, :-1], -square[:, -1], maxiter=30 * len(x))[0]
    return np.split(pressure * lengths[-1] / lengths[:-1], np.cumsum([len(n) for n in nodes])[:-1])


def _refine_edges(x: Array, touching: np.ndarray) -> Array:
    """Quarter the cells round each change between open and closed."""
    changes = touching[1:] != touching[:-1]
    near = (np.convolve(changes, np.ones(3), "same") > 0) & (np.diff(x) > 8 * _JUMP * np.ptp(x))
    quarters = x[:-1][near, None] + np.outer(np.diff(x)[near], [0.25, 0.5, 0.75])
    return np.unique(np.append(x, quarters))


def _runs(x: Array, touching: np.ndarray) -> list[tuple[float, float]]:
    """The intervals that the touching nodes stand for."""
    # One open node between touching ones is the overshoot of a linear pressure, not a gap.
    touching = touching.copy()
    touching[1:-1] |= touching[:-2] & touching[2:]
    borders = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    changes = np.flatnonzero(np.diff(np.concatenate([[0], touching, [0]])))
    return [(float(first), float(last)) for first, last in borders[changes].reshape(-1, 2)]
