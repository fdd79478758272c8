"""A whole uncracked body by finite elements. It shares nothing with the loads or their recipes."""

import numpy as np
import pytest

ng = pytest.importorskip("ngsolve")
occ = pytest.importorskip("netgen.occ")
meshing = pytest.importorskip("netgen.meshing")

ORDER = 7


def rectangle(left, right, top):
    """Its edges are named left, right, top and bottom."""
    face = occ.MoveTo(left, -top).Rectangle(right - left, 2 * top).Face()
    face.edges.Min(occ.X).name, face.edges.Max(occ.X).name = "left", "right"
    face.edges.Min(occ.Y).name, face.edges.Max(occ.Y).name = "bottom", "top"
    return face


def circle(radius, name, corners=(0, 180), size=0.2):
    """Round the origin, with a vertex at each ascending angle and elements of `size` radii."""

    def at(degrees):
        return occ.Pnt(
            radius * np.cos(np.radians(degrees)), radius * np.sin(np.radians(degrees)), 0
        )

    spans = zip(corners, [*corners[1:], corners[0] + 360], strict=True)
    wire = occ.Wire([occ.ArcOfCircle(at(a), at((a + b) / 2), at(b)) for a, b in spans])
    face = occ.Face(occ.WorkPlane().Rectangle(1, 1).Face(), wire)
    face.edges.name, face.edges.maxh = name, size * radius
    return face


class Body:
    """Of modulus 1. The edges named in `held` are clamped; without any, the loads must balance."""

    def __init__(self, shape, size=1e9, held="", plane="stress", poisson=0.3, fine=()):
        sizes = meshing.MeshingParameters(maxh=size, grading=0.4)
        for place in fine:
            sizes.RestrictH(place.real, place.imag, 0, 0.3)
        self.mesh = ng.Mesh(occ.OCCGeometry(shape, dim=2).GenerateMesh(sizes))
        self.mesh.Curve(ORDER)
        self.shear = 1 / (2 + 2 * poisson)
        self.lame = 2 * self.shear * poisson / (1 - (poisson if plane == "stress" else 2 * poisson))
        self.thermal = 1 / (1 - (poisson if plane == "stress" else 2 * poisson))
        self.space = ng.VectorH1(self.mesh, order=ORDER, dirichlet=held)
        u, v = self.space.TnT()
        weak_springs = 0 if held else 1e-8 / sum(face.mass for face in shape.faces)
        work = ng.InnerProduct(self.hooke(u), ng.Grad(v)) + weak_springs * u * v
        self.stiffness = ng.BilinearForm(work.Compile() * ng.dx, symmetric=True).Assemble().mat
        self.inverse = self.stiffness.Inverse(self.space.FreeDofs(), inverse="sparsecholesky")

    def hooke(self, u):
        return 2 * self.shear * ng.Sym(ng.Grad(u)) + self.lame * ng.div(u) * ng.Id(2)

    def across(self, x, tractions=None, forces=(), temperature=0, moved=None):
        """σ_yy on y = 0. A force is a pair of complex numbers: where it acts, and what."""
        v = self.space.TestFunction()
        load = ng.LinearForm(self.space)
        load += self.thermal * temperature * ng.div(v) * ng.dx(bonus_intorder=4)
        for name, traction in (tractions or {}).items():
            load += ng.CF(traction) * v * ng.ds(name, bonus_intorder=6)
        for place, force in forces:
            load += (ng.CF((force.real, force.imag)) * v)(place.real, place.imag)
        u = ng.GridFunction(self.space)
        if moved:
            u.Set(self.mesh.BoundaryCF(moved), ng.BND)
        u.vec.data += self.inverse * (load.Assemble().vec - self.stiffness * u.vec).Evaluate()
        stress = self.hooke(u)[1, 1] - self.thermal * temperature
        return stress(self.mesh(np.asarray(x, float), np.zeros(len(x)))).ravel()


def polar(radius, degrees):
    return radius * np.exp(1j * np.radians(degrees))
