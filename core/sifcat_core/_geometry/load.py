"""A named load: a function of a geometry and typed parameters that gives the crack-line stress."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from types import SimpleNamespace
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints

import attrs
import numpy as np

from sifcat_core._arrays import finite_number
from sifcat_core._stress import Stress, as_stress
from sifcat_core.errors import SifcatError, unknown
from sifcat_core.quantities import Quantity


@attrs.frozen(kw_only=True)
class Parameter:
    """One parameter of a load: a quantity, or else one of a few options."""

    name: str
    required: bool
    default: Any
    quantity: Quantity | None = None
    options: tuple[Any, ...] = ()

    def checked(self, value: Any) -> Any:
        """The value as the load gets it."""
        if self.quantity is None:
            if not isinstance(value, str | int | np.bool_) or value not in self.options:
                raise unknown(f"value of {self.name}", value, map(str, self.options))
            return value
        number = finite_number(self.name, value)
        _, above, below = self.quantity
        if not above < number < below:
            upper = f" and below {below:g}" if below < np.inf else ""
            raise SifcatError(f"{self.name} must be above {above:g}{upper}, not {number:g}")
        return number


@attrs.frozen(kw_only=True)
class Load:
    """A load's name, its description (formula, assumptions, sign) and its parameters."""

    name: str
    description: str
    parameters: Mapping[str, Parameter]
    function: Callable[..., object] = attrs.field(repr=False)

    @property
    def caution(self) -> str:
        """How its K may be unsafe: the paragraph of its description that starts with "Caution:"."""
        paragraph = self.description.partition("\n\nCaution:")[2].partition("\n\n")[0]
        return " ".join(paragraph.split())

    def stress(self, geometry: Any, given: Mapping[str, Any]) -> Stress:
        """The stress that the load puts on the crack line of the uncracked geometry."""
        for name in given:
            if name not in self.parameters:
                raise unknown(f"parameter of the load {self.name!r}:", name, self.parameters)
        missing = [p.name for p in self.parameters.values() if p.required and p.name not in given]
        if missing:
            raise SifcatError(f"the load {self.name!r} needs {' and '.join(missing)}")
        values = {name: self.parameters[name].checked(value) for name, value in given.items()}
        return as_stress(self.function(geometry, **values))


@cache
def describe_load(function: Callable[..., object]) -> Load:
    """Read a load off its function's name, docstring and annotations."""
    _, *declared = inspect.signature(function).parameters.values()
    # The geometry's annotation is left alone: its class is usually not importable from there.
    annotations = SimpleNamespace(__annotations__={p.name: p.annotation for p in declared})
    hints = get_type_hints(annotations, function.__globals__, include_extras=True)
    return Load(
        name=function.__name__,
        description=inspect.getdoc(function) or "",
        parameters={p.name: _parameter(function, p, hints.get(p.name)) for p in declared},
        function=function,
    )


def _parameter(load: Callable[..., object], declared: inspect.Parameter, hint: Any) -> Parameter:
    required = declared.default is inspect.Parameter.empty
    bare = Parameter(
        name=declared.name, required=required, default=None if required else declared.default
    )
    if type(None) in get_args(hint):
        hint = get_args(hint)[0]
    if hint is bool:
        return attrs.evolve(bare, options=(True, False))
    if get_origin(hint) is Literal:
        return attrs.evolve(bare, options=get_args(hint))
    if get_origin(hint) is Annotated and isinstance(get_args(hint)[1], Quantity):
        return attrs.evolve(bare, quantity=get_args(hint)[1])
    raise SifcatError(
        f"the parameter {declared.name!r} of the load {load.__name__!r} must be annotated with "
        "bool, a Literal or a type from sifcat_core.quantities"
    )
