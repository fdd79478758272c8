"""What a geometry's author declares: its names, dimensions, loads and drawing."""

from abc import ABC
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Self

import attrs

from sifcat_core._geometry.dimensions import Dimension, dimensions_of
from sifcat_core._geometry.load import Load, describe_load
from sifcat_core._geometry.names import Alias
from sifcat_core._stress import Stress
from sifcat_core.errors import unknown
from sifcat_core.sketch import Sketch


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Body(ABC):
    """A body of given dimensions, and the loads that it can carry."""

    name: ClassVar[str]
    source: ClassVar[str]
    accuracy: ClassVar[float]
    """The stated bound on K's relative error with its own weight function, not with a `method`."""
    unit: ClassVar[Mapping[str, Any]]
    """The dimensions and the sizes that `catalog.get(name)` uses when given none."""
    examples: ClassVar[Sequence[Mapping[str, Any]]] = ()
    """The dimensions of further shapes, for the checks: one for each data file at least."""
    origin: ClassVar[str] = "the crack mouth"
    """Where x is measured from."""
    limits: ClassVar[str] = ""
    """The valid sizes and shapes, in words."""
    group: ClassVar[str] = "other"
    """The family that the catalog lists it under: one of `GROUPS`, or a new one."""
    aliases: ClassVar[Sequence[Alias]] = ()
    named_loads: ClassVar[Sequence[Callable[..., object]]] = ()
    model: ClassVar[str | None] = None
    """Where `sifcat derive` finds the recipes for its data files, as "module:attribute"."""
    size_names: ClassVar[tuple[str, ...]] = ("a",)
    """The lengths that make up a crack. Unlike a dimension, each may be given to every call."""

    a: float | None = None
    """The crack size to use when a call gives none."""
    method: str | None = None
    """The published method to use in place of the geometry's own weight function."""

    def check_shape(self) -> None:  # noqa: B027
        """Refuse dimensions that do not fit together."""

    def sketch(self, a: float, *sizes: Any, **named: Any) -> Sketch | None:
        """A drawing with a crack of this size, or these sizes, which shows each dimension."""
        return None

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
        return dimensions_of(cls, besides=(*cls.size_names, "method"))

    @property
    def dimensions(self) -> dict[str, Any]:
        """The value of each dimension."""
        return {name: getattr(self, name) for name in self.declared_dimensions()}

    def scaled(self, factor: float) -> Self:
        """The same shape with every length, the crack's included, multiplied by `factor`."""
        declared = self.declared_dimensions().values()
        names = [*self.size_names, *(d.name for d in declared if d.is_length)]
        lengths = {name: getattr(self, name) for name in names}
        return attrs.evolve(self, **{k: v * factor for k, v in lengths.items() if v is not None})

    def __str__(self) -> str:
        shown = {name: value for name, value in self.dimensions.items() if value is not None}
        parts = [f"{k}={v:g}" if isinstance(v, float) else f"{k}={v}" for k, v in shown.items()]
        return f"{self.name}({', '.join(parts)})"
