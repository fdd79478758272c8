"""The geometry of a problem, from its typed dimensions."""

import math
from collections.abc import Mapping
from typing import Any

from sifcat import catalog
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._values import Values
from sifcat.units import UnitSystem
from sifcat_core import Geometry


def geometry_of(
    name: str, dimensions: Mapping[str, Any], values: Values, method: str | None = None
) -> Geometry:
    """With no dimension it is the unit geometry, which a note then points out."""
    if "method" in dimensions:
        raise FieldError(f"give the method as --method {dimensions['method']}", "method")
    with blaming("geometry"):
        match = catalog.find(name)
    kind = match.kind
    declared = kind.declared_dimensions()
    fields = {key: f"dimensions.{key}" for key in [*declared, *dimensions]}

    def value(key: str, given: Any) -> Any:
        if key in kind.size_names or (key in declared and declared[key].is_length):
            return values.quantity(fields[key], key, given, "length")
        return values.choice(fields[key], key, given)

    given = {key: value(key, text) for key, text in dimensions.items()}
    with blaming("dimensions", fields | {"method": "method"}):
        geometry = catalog.get(name, method=method, **given)
    for key, default in geometry.dimensions.items():
        if key not in given and default is not None:
            text = f"{default:.10g}" if isinstance(default, float) else str(default)
            values.used(fields[key], key, text, "length" if declared[key].is_length else "number")
    if match.alias is not None:
        values.record.note(f"{match.alias.name} is {match}")
    if declared and not set(dimensions) - set(kind.size_names):
        unit = in_words(geometry, values.units)
        values.record.note(f"no dimension was given, so this is the unit {unit}")
    return geometry


def in_words(geometry: Geometry, units: UnitSystem) -> str:
    """Its name and dimensions, with their units."""
    length = units.labels["length"]
    parts = [
        f"{name} = {value:g} {length}" if isinstance(value, float) else f"{name} = {value}"
        for name, value in geometry.dimensions.items()
        if value is not None and value != math.inf
    ]
    method = f", by the method {geometry.method}" if geometry.method else ""
    return geometry.name + (f" ({', '.join(parts)})" if parts else "") + method
