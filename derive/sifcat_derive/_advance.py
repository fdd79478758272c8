"""The weight function of a meshed crack, from a virtual advance of its tip.

Under unit face pressure one face opens by v, and m = (dv/da) / K_ref. Moving the mesh with the
tip by a field q gives the material derivative of v for one more back-substitution, and then
dv/da is that derivative less q dv/dx.
"""

from typing import Any

import ngsolve as ng
import numpy as np

from sifcat_core import Array
from sifcat_derive._elasticity import Elasticity
from sifcat_derive._mesh import mesh_outline
from sifcat_derive._outline import CRACK, Outline
from sifcat_derive._resolution import Resolution

_POINTS_PER_ELEMENT = 24


def weighted_points(
    outline: Outline, resolution: Resolution, tips: tuple[float, ...]
) -> tuple[Array, Array]:
    """Points x on the face and weights w with K = Σ w stress(x), for the first of the tips."""
    first, last = outline.face()
    unit = last - first
    body = mesh_outline(outline, unit, resolution, tips)
    solid = Elasticity(body, resolution.order)
    tip, direction = tips[0] / unit, 1 if tips[0] == last else -1
    q = _advance_field(body.mesh, tip, direction, body.clearances[0])

    test = solid.space.TestFunction()
    pressure = test[1] * solid.breadth
    u = solid.solve(pressure * ng.ds(CRACK))
    rate = solid.solve(
        pressure * _growth(solid, q, ng.grad(q).Trace()) * ng.ds(CRACK),
        -_stiffness_rate(solid, u, test, q).Compile() * solid.volume,
    )

    opening_rate = rate[1] - q * ng.grad(u.components[1]).Trace()[0]
    x, weights, rates = solid.sample(CRACK, opening_rate * solid.breadth, _POINTS_PER_ELEMENT)
    weights *= rates / (1.0 if body.axis is None else abs(tip - body.axis))
    # The weights now add up to K_ref², the energy release rate.
    return x * unit, weights * np.sqrt(unit / weights.sum())


def _advance_field(mesh: Any, tip: float, direction: int, clearance: float) -> Any:
    """Linear on each element: ±1 round the tip, and 0 before anything else is reached."""
    q = ng.GridFunction(ng.H1(mesh, order=1))
    points = mesh.ngmesh.Coordinates()
    distance = np.hypot(points[:, 0] - tip, points[:, 1]) / clearance
    q.vec.FV().NumPy()[:] = direction * np.interp(distance, [0.4, 0.95], [1.0, 0.0])
    return q


def _growth(solid: Elasticity, q: Any, q_gradient: Any) -> Any:
    """The relative rate at which a piece of the body, or of the face, grows."""
    return q_gradient[0] if solid.axis is None else q_gradient[0] + q / (ng.x - solid.axis)


def _stiffness_rate(solid: Elasticity, u: Any, v: Any, q: Any) -> Any:
    def strain_rate(w: Any) -> Any:
        hoop = None if solid.axis is None else -w[0] * q / (ng.x - solid.axis) ** 2
        return solid.strain(w, -ng.Grad(w) * ng.OuterProduct(ng.CF((1, 0)), ng.grad(q)), hoop)

    growing = strain_rate(u) + solid.strain(u) * _growth(solid, q, ng.grad(q))
    return solid.work(growing, solid.strain(v)) + solid.work(solid.strain(u), strain_rate(v))
