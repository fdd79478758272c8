"""The recipe for the data file of a `TabulatedFront`."""

import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from sifcat_core import Array, Axis, Ellipses, Fit, SifcatError, TabulatedFront
from sifcat_core.fronts import FACES
from sifcat_derive._recipe import Recipe, UnitPoint
from sifcat_derive.front import _probes
from sifcat_derive.front._body import Body
from sifcat_derive.front._modes import compact, mirrored, principal_modes
from sifcat_derive.front._regression import regress
from sifcat_derive.front._remainder import remainders
from sifcat_derive.front._resolution import Resolution
from sifcat_derive.front._sampling import Round, candidates, corners, spread
from sifcat_derive.front._series import series_through
from sifcat_derive.front._solve import solve

_SPARE = 1e-3


@attrs.frozen(kw_only=True)
class FrontRecipe(Recipe):
    """Solves the `body` of `crack(*values)` at points that are scattered over `samples`.

    `crack` returns a geometry with its a and c set. The series is in `ratios`, the axes of that
    geometry's `TabulatedFront`, which may span more than its valid range.
    """

    crack: Callable[..., Any]
    body: Callable[[Any], Body]
    samples: tuple[Axis, ...]
    ratios: tuple[Axis, ...]
    traits: Callable[..., Sequence[Array]]
    """Any number of quantities, from rows of the ratios, on each of which K depends gently."""
    more_traits: Callable[..., Sequence[Array]] = lambda *ratios: ()
    """The same for the fit alone. These do not move the points, so kept solves outlive an edit."""
    rounds: tuple[Round, ...] = (Round(110), Round(90, detail=2.5))
    edges: Sequence[Sequence[float]] = ()
    """Values of `samples` that are solved besides: where the limits of a and of c meet."""
    checks: int = 14
    """How many random points the error is measured at, besides the corners of the greatest size."""
    mirror: Callable[[Any], Any] | None = None
    """The same buried crack seen from the other side of its body: a second use for each solve."""
    resolution: Resolution = attrs.field(factory=Resolution)

    @property
    def path(self) -> Path:
        return _table(self.crack_at((0.0,) * len(self.samples))).path

    @property
    def axes(self) -> tuple[Axis, ...]:
        """The ratios, a little wider: growth looks just past the end of a range."""
        return tuple(
            attrs.evolve(axis, low=axis.low * (1 - _SPARE), high=axis.high * (1 + _SPARE))
            for axis in self.ratios
        )

    @property
    def solver(self) -> Mapping[str, Any]:
        return {"program": __package__, "solves": len(self._grid), **attrs.asdict(self.resolution)}

    def values(self, point: UnitPoint) -> list[float]:
        values = (axis.from_unit(unit) for axis, unit in zip(self.samples, point, strict=True))
        return [
            min(max(v, axis.low), axis.high) for v, axis in zip(values, self.samples, strict=True)
        ]

    def crack_at(self, point: UnitPoint) -> Any:
        """The geometry, with its a and c, at a point."""
        return self.crack(*self.values(point))

    def grid(self) -> list[UnitPoint]:
        """The corners of `samples`, and then each time the point that fills the widest gap."""
        return self._grid

    def check_points(self, seed: int = 0) -> list[UnitPoint]:
        """Seeded random points, and the corners at which the second axis, the size, is greatest."""
        random = np.random.default_rng(seed).uniform(-1, 1, (self.checks, len(self.samples)))
        deepest = [point for point in corners(len(self.samples)) if point[1:2] == (1.0,)]
        return [*map(tuple, np.sin(np.pi / 2 * random).tolist()), *deepest]

    def model_at(self, point: UnitPoint) -> object:
        return self.body(self.crack_at(point)), self.resolution

    def solve(self, point: UnitPoint, refined: bool = False) -> Array:
        """The remainders; or, if `refined`, the solver's own K for each probe at each angle."""
        crack = self.crack_at(point)
        if not refined:
            return remainders(self.body(crack), solve(self.body(crack), self.resolution))
        solution = solve(self.body(crack), self.resolution.refined())
        solution = attrs.evolve(solution, x=solution.x + crack.center)
        stresses = _probes.probes(crack, crack.a, crack.c).values()
        angles = np.radians(_probes.ANGLES[crack.face])
        return np.array([solution.K(stress.values_on, angles) for stress in stresses])

    def fit(self, outputs: Sequence[Array]) -> Fit:
        face, solved = FACES[self.crack_at(self._grid[0]).face], np.array(outputs)
        if self.mirror:
            solved = np.concatenate([solved, mirrored(face, solved)])
        amplitudes, modes = principal_modes(face, solved)
        points = candidates(len(self.samples))
        # K is steepest at the greatest size, and two limits of a range may meet there in an edge.
        points += [(p[0], 1.0, *p[2:]) for p in points[: len(points) // 3] if len(p) > 1]
        known, wanted = self._with_mirrors(self._grid), self._with_mirrors(points)
        found = regress(self._all_traits(known), amplitudes, self._all_traits(wanted))
        series = series_through(self.axes, wanted, found)
        return compact(Fit(axes=self.axes, coefficients=series, modes=modes), amplitudes)

    def fitted(self, fit: Fit, point: UnitPoint) -> Array:
        """The K of each probe at each angle, as a user would get it."""
        crack = self.crack_at(point)
        angles = np.array(_probes.ANGLES[crack.face])
        with tempfile.TemporaryDirectory() as folder:
            table = attrs.evolve(_table(crack), path=Path(folder) / "fit.npz")
            fit.write(table.path)
            stresses = _probes.probes(crack, crack.a, crack.c).values()
            return np.array([table.K_along(s, _ellipse(crack), angles)[:, 0] for s in stresses])

    def error(self, fitted: Array, fresh: Array) -> float:
        """The worst over the smooth probes. At a kink the solver's own K rings along the front."""
        is_smooth = [name != "skin" for name in (*_probes.OF_DEPTH, *_probes.OF_FACE)]
        return float(np.abs(_probes.misses(fitted, fresh)[is_smooth]).max())

    def record(self, point: UnitPoint, fresh: Array) -> Mapping[str, Any]:
        crack = self.crack_at(point)
        declared, angles = crack.declared_dimensions(), _probes.ANGLES[crack.face]
        dimensions = {k: v for k, v in crack.dimensions.items() if v != declared[k].default}
        place = {"dimensions": dimensions, "a": crack.a, "c": crack.c, "angle": angles[-1]}
        along = dict(zip((*_probes.OF_DEPTH, *_probes.OF_FACE), fresh.tolist(), strict=True))
        return {**place, "K": float(fresh[0, -1]), "angles": angles, "probes": along}

    @cached_property
    def _grid(self) -> list[UnitPoint]:
        def traits_at(points: list[UnitPoint]) -> Array:
            return np.column_stack(self.traits(*_ratios(map(self.crack_at, points))))

        edges = [tuple(map(float, map(Axis.to_unit, self.samples, each))) for each in self.edges]
        return [*spread(self.rounds, len(self.samples), traits_at), *edges]

    def _with_mirrors(self, points: Sequence[UnitPoint]) -> Array:
        """The ratios of the cracks at some points, and then of any mirror images."""
        cracks = [self.crack_at(point) for point in points]
        return _ratios([*cracks, *(map(self.mirror, cracks) if self.mirror else ())])

    def _all_traits(self, ratios: Array) -> Array:
        return np.column_stack([*self.traits(*ratios), *self.more_traits(*ratios)])


def _ratios(cracks: Iterable[Any]) -> Array:
    return np.array([np.hstack(_table(crack).ratios(_ellipse(crack))) for crack in cracks]).T


def _table(crack: Any) -> TabulatedFront:
    weight = crack.weight_function()
    if not isinstance(weight, TabulatedFront):
        raise SifcatError(f"{crack} has no TabulatedFront to derive")
    return weight


def _ellipse(crack: Any) -> Ellipses:
    return crack.ellipses(crack.checked_cracks().ends)
