"""The pressure between crack faces that touch.

Of all pressures p ≥ 0 on the faces, the true one leaves the least energy to be released by cutting
the crack. With p linear between nodes, that is a non-negative least-squares problem in K.
"""

from collections.abc import Sequence
from functools import cached_property

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._stress import PointForce, Polynomial, Stress, Sum, as_stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core.analysis._common import panels
from sifcat_core.analysis._common.crack import Crack, net_forces
from sifcat_core.analysis._faces.cutting import Cutting
from sifcat_core.analysis._faces.nodes import balanced_values, refine_edges

_GAUSS = np.polynomial.legendre.leggauss(3)


@attrs.frozen(eq=False)
class Contact:
    """One crack under any mix of a few stresses. Each further mix costs little."""

    crack: Crack
    stresses: Sequence[Stress]
    nodes: Sequence[Array]
    """Where the pressure is unknown, on each face."""
    sampled: bool = False
    """Whether to take a callable as linear between the nodes, which is much quicker."""

    def pressure(self, factors: Array) -> Array:
        """At the nodes, face after face, under the stresses times these factors."""
        from scipy.optimize import nnls

        faces, loads, lengths = self._problem
        return nnls(faces, -loads @ self._weights(factors), maxiter=30 * len(lengths))[0] / lengths

    def K(self, factors: Array, pressure: Array) -> Array:
        """At each tip; zero where the faces touch at it."""
        K = self._K_of_columns @ np.append(pressure, self._weights(factors))
        return np.where(pressure[self._tip_nodes] > 0, 0.0, K.clip(min=0))

    def touching(self, pressure: Array) -> list[np.ndarray]:
        """Which nodes of each face bear this pressure."""
        return np.split(pressure > 0, np.cumsum([len(x) for x in self.nodes])[:-1])

    def refined(self, *pressures: Array) -> "Contact":
        """With more nodes where each pressure ends; itself if there is no room for any."""
        each = [map(refine_edges, self.nodes, self.touching(pressure)) for pressure in pressures]
        finer = [np.unique(np.concatenate(rows)) for rows in zip(*each, strict=True)]
        return (
            self if sum(map(len, finer)) == len(pressures[0]) else attrs.evolve(self, nodes=finer)
        )

    def stress(self, factors: Array) -> Stress:
        """The mix, less its closing forces."""
        terms = zip(self._weights(factors).tolist(), self._loads, strict=True)
        return Sum.of(*((k, load) for k, load in terms if k or not load.point_forces))

    def _weights(self, factors: Array) -> Array:
        """The factor on each load. A closing force passes straight through the faces under it."""
        return np.append(factors, (self._forces[1] @ factors).clip(min=0))

    def _rows(self, kernel: Kernel) -> Array:
        """For each of these cracks, the K of a unit pressure at each node, and of each load."""
        of_nodes = kernel.influence(np.concatenate(self.nodes))

        def K(term: Stress) -> Array:
            if not self.sampled or term.breaks.size or isinstance(term, Polynomial):
                return term.integrate(kernel)
            return of_nodes @ np.concatenate([balanced_values(term, x) for x in self.nodes])

        loads = [Sum.of((1.0, load)).terms for load in self._loads]
        return np.column_stack([of_nodes, *(sum(k * K(s) for k, s in terms) for terms in loads)])

    @cached_property
    def _forces(self) -> tuple[Array, Array]:
        """The x of the point forces, and how much of each (rows) every stress has."""
        nets = [net_forces(stress) for stress in self.stresses]
        places = sorted({x for net in nets for x in net})
        amounts = [[net.get(x, 0.0) for net in nets] for x in places]
        return np.array(places), np.reshape(amounts, (len(places), len(nets)))

    @cached_property
    def _loads(self) -> list[Stress]:
        """The spread part of each stress, then a unit force at each place that has any."""
        terms = [Sum.of((1.0, stress)).terms for stress in self.stresses]
        spread = [[term for term in each if not term[1].point_forces] for each in terms]
        forces = [PointForce(1.0, x) for x in self._forces[0]]
        return [*(Sum.of(*each or [(0.0, as_stress(0.0))]) for each in spread), *forces]

    @cached_property
    def _tip_nodes(self) -> list[int]:
        starts = np.cumsum([0, *map(len, self.nodes)])
        return [starts[(tip + 1) // 2] - tip % 2 for tip in self.crack.tips]

    @cached_property
    def _K_of_columns(self) -> Array:
        crack, x = self.crack, np.concatenate(self.nodes)
        kernels = [crack.geometry.kernel(tuple(crack.ends[:, None]), tip) for tip in crack.tips]
        of_nodes = np.vstack([kernel.influence(x) for kernel in kernels])
        return np.hstack([of_nodes, *(crack.K(load, crack.ends) for load in self._loads)])

    @cached_property
    def _problem(self) -> tuple[Array, Array, Array]:
        """The columns of the nodes and of the loads, and the lengths taken out of the former."""
        cutting, x = Cutting(self.crack), np.concatenate(self.nodes)
        edges = cutting.stages(np.append(x, self._forces[0])).clip(0, 1)
        edges = panels.distinct(np.append(edges, 0.0))
        edges = np.append(0.0, edges[edges > 1e-9])
        u, weights = (_GAUSS[0] + 1) / 2, _GAUSS[1]
        stages = (edges[:-1, None] + np.outer(np.diff(edges), u * u)).ravel()
        steps = np.outer(np.diff(edges), u * weights).ravel()
        fronts = cutting.fronts(stages)
        rows = np.vstack([self._rows(k) * np.sqrt(area * steps)[:, None] for k, area in fronts])
        # Columns of equal length keep the narrow cells from drowning, and QR makes it square.
        lengths = np.linalg.norm(rows[:, : len(x)], axis=0)
        lengths[lengths == 0] = 1.0
        rows[:, : len(x)] /= lengths
        square = np.asarray(np.linalg.qr(rows, mode="r"))
        return square[:, : len(x)], square[:, len(x) :], lengths
