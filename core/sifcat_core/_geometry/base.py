"""The Geometry base class: the calls that users make."""

import inspect
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import Array, broadcast, finite_array, finite_number
from sifcat_core._geometry.cracks import PAIRS, Cracks
from sifcat_core._geometry.method import method_for
from sifcat_core._geometry.weighted import Weighted
from sifcat_core._plugins import Supply, installed, require_attributes
from sifcat_core._stress import Stress
from sifcat_core._stress.integrator import Integrator, checked_integrator
from sifcat_core._stress.table import ascending_points
from sifcat_core.errors import SifcatError


@attrs.frozen(kw_only=True)
class Geometry(Weighted):
    """A cracked body of given dimensions.

    A subclass declares its dimensions with `length` and `choice`, sets `name`, `source`,
    `accuracy` and `unit`, and defines `a_range` and `weight_function`. The rest has defaults
    that suit an edge crack from x = 0 to x = a.

    In each call, `where` takes a further size and a place along the front, if the crack has them.
    All sizes and places broadcast against each other.
    """

    def K(
        self,
        stress: object,
        a: Any = None,
        *,
        tip: str | None = None,
        integrator: str | Integrator | None = None,
        **where: Any,
    ) -> Any:
        """The stress intensity factor: a float for one size, else an array of the shape of `a`.

        `stress` is the normal stress on the crack line of the uncracked body. A Table with
        several load cases adds a first axis for them.
        """
        stress = self.checked_stress(stress)
        if not where and integrator is None and (lone := self._lone_K(stress, a, tip)) is not None:
            return lone
        (ends, shape), end, along = self._located(a, tip, where)
        K = self.K_at(stress, ends, end, checked_integrator(integrator), **along)
        return K.reshape(*K.shape[:-1], *shape) if K.ndim + len(shape) > 1 else K.item()

    def weight(self, x: Any, a: Any = None, *, tip: str | None = None, **where: Any) -> Any:
        """m(x, a), with x and a broadcast: infinite at the tip and zero beyond it."""
        (ends, shape), end, along = self._located(a, tip, where)
        each = np.arange(len(ends[0])).reshape(shape)
        points, index = broadcast(x=finite_array("x", x), a=each)
        self.require_in_body("x", points.min(initial=np.inf))
        if each.size != 1:
            ends = tuple(row[index.ravel()] for row in ends)
            along = {k: np.broadcast_to(v, each.size)[index.ravel()] for k, v in along.items()}
        m = self.weight_at(points.ravel(), ends, end, **along)
        return m.reshape(points.shape) if points.ndim else m.item()

    def influence(self, x: Any, a: Any = None, *, tip: str | None = None, **where: Any) -> Array:
        """The matrix M, of shape (*a.shape, len(x)), with K = M @ stress at x, linear between."""
        points = ascending_points("x", x)
        (ends, shape), end, along = self._located(a, tip, where)
        if self.symmetric and points[0] < 0:
            raise SifcatError(
                f"{self.name} is symmetric and mirrors the stress of x ≥ 0, "
                f"so x must start at 0, not at {points[0]:g}"
            )
        return self.influence_at(points, ends, end, **along).reshape(*shape, len(points))

    def __attrs_post_init__(self) -> None:
        self.check_shape()
        if self.a is not None:
            object.__setattr__(self, "a", finite_number("a", self.a))
            self.checked_sizes(self.a)
        if self.method is not None:
            method_for(installed, self, self.method)

    def _place(self, tip: str | None, along: Any) -> tuple[int, Array | None]:
        """The end that the user's place is at, and its checked places along the front, if any."""
        return self.tip_end(tip), None if along is None else self.checked_along(along)

    def _located(
        self, a: Any, tip: str | None, where: dict[str, Any]
    ) -> tuple[Cracks, int, dict[str, Array]]:
        """The user's cracks, one for each place; their end; and `along` as a keyword, if given."""
        if extra := where.keys() - {*self.size_names, self.along}:
            names = [*self.size_names, "tip" if self.tips else None, self.along]
            taken = ", ".join(filter(None, names))
            raise SifcatError(f"{self.name} takes no {min(extra)}; a crack is given by: {taken}")
        end, places = self._place(tip, where.get(self.along or ""))
        ends, shape = cracks = self.checked_cracks(a, c=where.get("c"))
        if places is None or places.ndim == 0:
            return cracks, end, {} if places is None else {"along": places.reshape(1)}
        sizes = {" and ".join(self.size_names): np.arange(len(ends[0])).reshape(shape)}
        index, places = broadcast(advice=PAIRS, **sizes, **{str(self.along): places})
        cracks = Cracks(tuple(row[index.ravel()] for row in ends), index.shape)
        return cracks, end, {"along": places.ravel()}

    def _lone_K(self, stress: Stress, a: object, tip: str | None) -> float | None:
        """K of one plainly valid size, if the weight function and the stress have a quick way."""
        a, (low, high) = self.a if a is None else a, self.a_range
        is_lone = tip is None and not self.tips and len(self.tip_ends) == 1
        if not (is_lone and isinstance(a, float) and low < a < high):
            return None
        mouth, end = self.ends(np.array([a]))
        patch = self._weight_in_use.lone_patch(mouth.item(), end.item())
        return None if patch is None else stress.integrate_lone(patch)


def _admit(kind: Any) -> None:
    """Refuse anything but a complete Geometry class."""
    if not (isinstance(kind, type) and issubclass(kind, Geometry)):
        raise SifcatError("it is not a subclass of Geometry")
    require_attributes(kind, name=str, source=str, accuracy=float, unit=dict)
    if inspect.isabstract(kind):
        raise SifcatError(f"it does not define {', '.join(sorted(kind.__abstractmethods__))}")
    required = {d.name for d in kind.declared_dimensions().values() if d.required}
    if missing := {*kind.size_names, *required} - set(kind.unit):
        raise SifcatError(f"its unit geometry lacks {', '.join(sorted(missing))}")
    if extra := set(kind.unit) - {*kind.size_names, *kind.declared_dimensions()}:
        raise SifcatError(
            f"its unit geometry has {', '.join(sorted(extra))}, which it does not declare; "
            "is the class decorated with @attrs.frozen(kw_only=True)?"
        )


GEOMETRIES = Supply("geometry", "sifcat_geometries", _admit)
