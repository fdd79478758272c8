"""The Geometry base class."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import attrs
import numpy as np

from sifcat_core._arrays import (
    ROUNDING,
    Array,
    Real,
    broadcast,
    chunks,
    finite_array,
    finite_number,
)
from sifcat_core._geometry.dimensions import Dimension, dimensions_of
from sifcat_core._geometry.load import Load, describe_load
from sifcat_core._registry import registry
from sifcat_core._stress import Stress, Table, as_stress
from sifcat_core._stress.integrator import Integrator
from sifcat_core._stress.table import ascending_points
from sifcat_core._weight.base import Reference, WeightFunction
from sifcat_core._weight.kernel import Ends, Kernel
from sifcat_core.errors import OutOfRange, SifcatError, unknown

if TYPE_CHECKING:
    from sifcat_core.sketch import Sketch

# A batch holds at most this many cracks, and its largest matrix at most this many numbers.
_BATCH, _MATRIX = 6_000, 4_000_000
# Each batch reads all the load cases again, so however many they are, it takes this many cracks.
_BATCH_OF_CASES = 200


@attrs.frozen(kw_only=True)
class Geometry(ABC):
    """A cracked body of given dimensions.

    A subclass declares its dimensions with `length` and `choice`, sets `name`, `source`,
    `accuracy` and `unit`, and defines `a_range` and `weight_function`. The rest has defaults
    that suit an edge crack from x = 0 to x = a.
    """

    name: ClassVar[str]
    source: ClassVar[str]
    accuracy: ClassVar[float]
    """The stated bound on K's relative error with its own weight function, not with a `method`."""
    unit: ClassVar[Mapping[str, Any]]
    """The dimensions and the `a` that `catalog.get(name)` uses when given none."""
    examples: ClassVar[Sequence[Mapping[str, Any]]] = ()
    """The dimensions of further shapes, for the checks: one for each data file at least."""
    origin: ClassVar[str] = "the crack mouth"
    """Where x is measured from."""
    limits: ClassVar[str] = ""
    """The valid sizes and shapes, in words."""
    named_loads: ClassVar[Sequence[Callable[..., object]]] = ()
    model: ClassVar[str | None] = None
    """Where `sifcat derive` finds the recipes for its data files, as "module:attribute"."""
    symmetric: ClassVar[bool] = False
    """Whether x ≥ 0 is one half of a centre crack, whose other half is its mirror image."""
    short_crack_factor: ClassVar[float | None] = None
    """K / (σ sqrt(π a)) as a → 0, if the crack starts neither inside nor at a smooth surface."""
    planar: ClassVar[bool] = True
    """Whether K is the same all along the front, so that two-dimensional analyses hold."""
    tip_ends: ClassVar[Mapping[str | None, int]] = {None: 1}
    """Which of `ends` each tip is. Any other end is a mouth, or the centre of a symmetric crack."""
    tips: ClassVar[tuple[str, ...]] = ()
    """The tips that a user chooses from; empty if there is nothing to choose."""

    a: float | None = None
    """The crack size to use when a call gives none."""
    method: str | None = None
    """The published method to use in place of the geometry's own weight function."""

    @property
    @abstractmethod
    def a_range(self) -> tuple[float, float]:
        """The least and the greatest valid `a`. Zero and infinity themselves are not valid."""

    @abstractmethod
    def weight_function(self) -> WeightFunction:
        """The geometry's own weight function."""

    def check_shape(self) -> None:  # noqa: B027
        """Refuse dimensions that do not fit together."""

    def ends(self, a: Array) -> Ends:
        """The x of the crack's ends, for a row of sizes."""
        return np.zeros(a.shape), a

    def room(self, ends: Sequence[float]) -> float:
        """How far tips that move on their own are from leaving the valid range; negative if out."""
        limits = self.ends(np.array([self.a_range[1]]))
        tips = self.tip_ends.values()
        return min(float(limits[i][0] - ends[i]) * (1 if i % 2 else -1) for i in tips)

    def breadth(self, x: Array) -> Array:
        """The length of a crack front at x, but for a factor. It varies in a body of revolution."""
        return np.ones(x.shape)

    def references(self) -> Sequence[Reference]:
        """Independent K values that the weight function must recover."""
        return self.weight_function().references()

    def sketch(self, a: float) -> "Sketch | None":
        """A drawing with a crack of this size, which shows each dimension."""
        return None

    def K(
        self,
        stress: object,
        a: Any = None,
        *,
        tip: str | None = None,
        integrator: str | Integrator | None = None,
    ) -> Any:
        """The stress intensity factor: a float for one size, else an array of the shape of `a`.

        `stress` is the normal stress on the crack line of the uncracked body. A Table with
        several load cases adds a first axis for them.
        """
        stress, end = self.checked_stress(stress), self.tip_end(tip)
        a = self.a if a is None else a
        if integrator is None and (lone := self._lone_K(stress, a)) is not None:
            return lone
        sizes = self.checked_sizes(a)
        if isinstance(integrator, str):
            integrator = registry.integrator(integrator)
        elif not (integrator is None or isinstance(integrator, Integrator)):
            raise SifcatError(f"integrator must be a name or an Integrator, not {integrator!r}")

        K = self.K_at(stress, self.ends(sizes.ravel()), end, integrator)
        return K.reshape(*K.shape[:-1], *sizes.shape) if K.ndim + sizes.ndim > 1 else K.item()

    def weight(self, x: Any, a: Any = None, *, tip: str | None = None) -> Any:
        """m(x, a), with x and a broadcast: infinite at the tip and zero beyond it."""
        given, end = self.checked_sizes(a), self.tip_end(tip)
        points, sizes = broadcast(x=finite_array("x", x), a=given)
        self.require_in_body("x", points.min(initial=np.inf))
        if given.size == 1:
            m = self.kernel(self.ends(given.ravel()), end).m(points.ravel())
        else:
            column, row = points.reshape(-1, 1), sizes.ravel()
            m = np.empty(column.shape)
            for cracks in chunks(len(row), _BATCH):
                m[cracks] = self.kernel(self.ends(row[cracks]), end).m(column[cracks])
        return m.reshape(points.shape) if points.ndim else m.item()

    def influence(self, x: Any, a: Any = None, *, tip: str | None = None) -> Array:
        """The matrix M, of shape (*a.shape, len(x)), with K = M @ stress at x, linear between."""
        points, sizes, end = ascending_points("x", x), self.checked_sizes(a), self.tip_end(tip)
        if self.symmetric and points[0] < 0:
            raise SifcatError(
                f"{self.name} is symmetric and mirrors the stress of x ≥ 0, "
                f"so x must start at 0, not at {points[0]:g}"
            )
        coverage = Table(points, points)
        row = sizes.ravel()
        matrix = np.empty((len(row), len(points)))
        for cracks in chunks(len(row), min(_BATCH, _MATRIX // len(points))):
            kernel = self.kernel(self.ends(row[cracks]), end)
            coverage.require_on(*kernel.extent)
            matrix[cracks] = kernel.influence(points)
        return matrix.reshape(*sizes.shape, len(points))

    @property
    def loads(self) -> Mapping[str, Load]:
        """The named loads, each with its description and parameters."""
        return {function.__name__: describe_load(function) for function in self.named_loads}

    def load(self, name: str, /, **parameters: Any) -> Stress:
        """The crack-line stress of a named load."""
        loads = self.loads
        if name not in loads:
            raise unknown(f"load on {self.name}:", name, loads)
        return loads[name].stress(self, parameters)

    @classmethod
    def declared_dimensions(cls) -> Mapping[str, Dimension]:
        """What each dimension means, and its default."""
        return dimensions_of(cls)

    @property
    def dimensions(self) -> dict[str, Any]:
        """The value of each dimension."""
        return {name: getattr(self, name) for name in self.declared_dimensions()}

    def scaled(self, factor: float) -> Self:
        """The same shape with every length, `a` included, multiplied by `factor`."""
        names = ["a", *(d.name for d in self.declared_dimensions().values() if d.is_length)]
        lengths = {name: getattr(self, name) for name in names}
        return attrs.evolve(self, **{k: v * factor for k, v in lengths.items() if v is not None})

    def kernel(self, ends: Ends, tip: int) -> Kernel:
        """The weight function in use, for the tip at `ends[tip]`. Analyses are built on this."""
        return self._weight_in_use.kernel(ends, tip)

    def K_at(
        self, stress: Stress, ends: Ends, tip: int, integrator: Integrator | None = None
    ) -> Array:
        """K for any number of cracks given by their ends, in batches that bound the memory."""

        def integrate(batch: Ends) -> Array:
            kernel = self.kernel(batch, tip)
            return integrator.integrate(stress, kernel) if integrator else stress.integrate(kernel)

        count = len(ends[0])
        for_cases = max(_MATRIX // (stress.cases or 1), _BATCH_OF_CASES)
        size = min(_BATCH, for_cases, _MATRIX // max(len(stress.breaks), 1))
        if 0 < count <= size:
            return integrate(ends)
        K = np.empty((*stress.case_shape, count))
        for cracks in chunks(count, size):
            K[..., cracks] = integrate(tuple(end[cracks] for end in ends))
        return K

    def tip_end(self, tip: str | None) -> int:
        """Which of `ends` the user's `tip` is."""
        if tip in (self.tips or (None,)):
            return self.tip_ends[tip]
        if not self.tips:
            raise SifcatError(f"{self.name} has no tips to choose from; leave out tip={tip!r}")
        if tip is None:
            options = " or ".join(f"tip={name!r}" for name in self.tips)
            raise SifcatError(f"{self.name} has distinct tips: give {options}")
        raise unknown("tip", tip, self.tips)

    def checked_sizes(self, a: Any, name: str = "a") -> Array:
        """The user's `a`, or the geometry's own, as an array of valid sizes."""
        if a is None and (a := self.a) is None:
            raise SifcatError(f"{self.name} needs the crack size: give a, here or to catalog.get")
        sizes = finite_array(name, a)
        low, high = self.a_range
        for size in (sizes.min(), sizes.max()) if sizes.size else ():
            if size <= 0 or not low * (1 - ROUNDING) <= size <= high * (1 + ROUNDING):
                allowed = f"{low:.10g} ≤ a" if low else "0 < a"
                allowed += f" ≤ {high:.10g}" if high < np.inf else ""
                raise OutOfRange(
                    f"{name} = {size:.10g} is out of range for {self}; allowed: {allowed}"
                )
        return sizes

    def checked_stress(self, stress: object) -> Stress:
        """The user's stress as a Stress that suits this geometry."""
        stress = as_stress(stress)
        if self.symmetric:
            stress.require_even()
        for _, x in stress.point_forces:
            self.require_in_body("a PointForce's x", x)
        return stress

    def require_in_body(self, name: str, x: Real) -> None:
        """Refuse an x in front of the mouth."""
        if 0 in self.tip_ends.values():
            return
        mouth = float(self.ends(np.ones(1))[0][0])
        if x < mouth - ROUNDING * abs(mouth):
            raise OutOfRange(f"{name} = {x:g} is out of range: {self} starts at x = {mouth:g}")

    def __str__(self) -> str:
        shown = {name: value for name, value in self.dimensions.items() if value is not None}
        parts = [f"{k}={v:g}" if isinstance(v, float) else f"{k}={v}" for k, v in shown.items()]
        return f"{self.name}({', '.join(parts)})"

    def __attrs_post_init__(self) -> None:
        self.check_shape()
        if self.a is not None:
            object.__setattr__(self, "a", finite_number("a", self.a))
            self.checked_sizes(self.a)
        if self.method is not None:
            registry.method_for(self, self.method)

    def _lone_K(self, stress: Stress, a: object) -> float | None:
        """K of one plainly valid size, if the weight function and the stress have a quick way."""
        low, high = self.a_range
        if len(self.tip_ends) > 1 or not (isinstance(a, float) and low < a < high):
            return None
        mouth, tip = self.ends(np.array([a]))
        patch = self._weight_in_use.lone_patch(mouth.item(), tip.item())
        return None if patch is None else stress.integrate_lone(patch)

    @cached_property
    def _weight_in_use(self) -> WeightFunction:
        if self.method is None:
            return self.weight_function()
        plain = attrs.evolve(self, method=None)
        return registry.method_for(plain, self.method).weight_function(plain)
