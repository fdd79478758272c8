"""Elliptical cracks in closed form, to test what is built on a weight function with no data.

Under uniform stress K is exact for the buried ellipse, and Newman and Raju's for the surface
crack. Other stresses are weighted as on a circle, stretched: exact only for a buried circle.
"""

from types import SimpleNamespace

import attrs
import numpy as np
from scipy.special import ellipe

from sifcat_core import EllipticalCrack, FrontWeight, Reference, Table, hookimpl, length, registry
from sifcat_core.loads import tension

# Rays from the point of the front across a unit circle, and distances along them.
_nodes, _weights = np.polynomial.legendre.leggauss(14)
_TURN, _ALONG = (g.ravel() for g in np.meshgrid(_nodes * np.pi / 2, (_nodes + 1) * np.pi / 4))
_REACH = 2 * np.cos(_TURN) * np.sin(_ALONG) ** 2
_SHARE = np.outer(_weights, _weights).ravel() * np.cos(_TURN) * np.cos(_ALONG) ** 2
_SHARE /= _SHARE.sum()


def buried(a, c, angle):
    """Irwin's K for the ellipse in an infinite body, under unit uniform stress."""
    phi, least, most = np.radians(angle), np.minimum(a, c), np.maximum(a, c)
    shape = np.sqrt(np.hypot(a * np.cos(phi), c * np.sin(phi)) / most)
    return np.sqrt(np.pi * least) * shape / ellipe(1 - (least / most) ** 2)


def newman_raju(a, c, angle, thickness):
    """Their factor on `buried` for a wide plate, held level beyond a / c = 1."""
    r, d = np.minimum(a / c, 1), a / thickness
    M = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * d**2
    M += (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * d**4
    return M * (1 + (0.1 + 0.35 * d**2) * (1 - np.sin(np.radians(angle))) ** 2)


@attrs.frozen
class StretchedCircle(FrontWeight):
    face: str
    thickness: float

    def uniform(self, cracks, angle):
        K = buried(cracks.a, cracks.c, angle)
        whole = self.face == "whole"
        return K if whole else K * newman_raju(cracks.a, cracks.c, angle, self.thickness)

    def K(self, stress, cracks, angle):
        phi = np.radians(angle)[:, None]
        u, w = (f(phi) - _REACH * f(phi + _TURN) for f in (np.sin, np.cos))
        x = cracks.center[:, None] + cracks.a[:, None] * (u if self.face == "whole" else abs(u))
        z = cracks.c[:, None] * (abs(w) if self.face == "quarter" else w)
        K = stress(x, z) @ _SHARE * self.uniform(cracks, angle)
        for force, x in stress.point_forces:
            K = K + force * self.weight(np.full(len(cracks), x), cracks, angle)
        return K

    def weight(self, x, cracks, angle):
        phi, depth, total = np.radians(angle), (x - cracks.center) / cracks.a, 0
        for u in (depth,) if self.face == "whole" else (depth, -depth):
            gap, half = np.maximum(abs(u - np.sin(phi)), 1e-300), np.sqrt((1 - u * u).clip(0))
            root = np.sqrt((np.cos(phi) + 1j * gap) ** 2 - half**2)
            total = total + (abs(root.imag) / gap - 1) / 2
        return total * self.uniform(cracks, angle) / cracks.a

    def influence(self, x, cracks, angle):
        return self.K(Table(x, np.eye(len(x))), cracks, angle).T

    def references(self):
        a, c, angle = 1e-5, 1e-5, 45.0
        dimensions = {"thickness": 1.0} | ({"depth": 0.5} if self.face == "whole" else {})
        factor = 1.0 if self.face == "whole" else 1.04 * (1 + 0.1 * (1 - 0.5**0.5) ** 2)
        K = factor * 2 * np.sqrt(a / np.pi)
        return [Reference(dimensions=dimensions, a=a, c=c, angle=angle, K=K)]


@attrs.frozen(kw_only=True)
class StandIn(EllipticalCrack):
    source, accuracy, named_loads = "A stand-in, in closed form", 0.05, (tension,)
    unit = {"thickness": 1.0, "a": 0.2, "c": 0.4}

    thickness: float = length("of the plate")

    @property
    def a_range(self):
        return 0.0, 0.9 * self.thickness

    @property
    def far_side(self):
        return self.thickness

    def weight_function(self):
        return StretchedCircle(self.face, self.thickness)


@attrs.frozen(kw_only=True)
class StandInSurface(StandIn):
    """A surface crack. Its half_width limits c, and leaves K as it is."""

    name, aspects = "stand_in_surface", (1 / 32, 2.0)

    half_width: float = length("of the plate", default=np.inf)

    @property
    def c_limit(self):
        return 0.8 * self.half_width

    @property
    def z_side(self):
        return self.half_width


@attrs.frozen(kw_only=True)
class StandInCorner(StandIn):
    """A corner crack."""

    name, face, aspects = "stand_in_corner", "quarter", (0.2, 5.0)


@attrs.frozen(kw_only=True)
class StandInEmbedded(StandIn):
    """A buried crack. The surfaces limit a, and leave K as it is."""

    name, face, aspects = "stand_in_embedded", "whole", (0.1, 2.0)
    unit = {"thickness": 1.0, "depth": 0.4, "a": 0.2, "c": 0.4}

    depth: float = length("of the centre")

    @property
    def center(self):
        return self.depth

    @property
    def a_range(self):
        return 0.0, float(self.a_limit(self.depth))

    def a_limit(self, center):
        return 0.9 * np.minimum(center, self.thickness - center)


KINDS = (StandInSurface, StandInCorner, StandInEmbedded)


def register():
    """Add them to the catalog for good; a test should patch `registry.geometries` instead."""
    if StandInSurface.name not in registry.geometries:
        registry.register(SimpleNamespace(sifcat_geometries=hookimpl(lambda: KINDS)), "stand-ins")
