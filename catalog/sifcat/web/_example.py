"""An example for any geometry, so that the first click gives a result. It is no material's data."""

from typing import Any, NamedTuple

from sifcat.problem import FieldError, NamedLoad, Problem, solve
from sifcat_core import Geometry, Load

_MILLIMETRES = 50.0
_VALUES = {"stress": "100", "force": "10000", "length": "12.5"}
_LAW = {"C": "1e-11", "m": "3"}


class Example(NamedTuple):
    """Text for the fields, in mm and MPa."""

    dimensions: dict[str, str]
    load: NamedLoad | None
    """None stands for a uniform stress."""
    options: dict[str, dict[str, str]]
    """By command."""
    stress: str = _VALUES["stress"]


def example_of(unit: Geometry) -> Example:
    """The unit geometry at the size of a specimen, with a toughness that its crack just reaches."""
    geometry = unit.scaled(_MILLIMETRES)
    values = geometry.dimensions.items()
    dimensions = {name: _typed(value) for name, value in values if name in unit.unit}
    sizes = {name: getattr(geometry, name) for name in geometry.size_names}
    crack = {name: _typed(size) for name, size in sizes.items()}

    load, toughness = _first_load(Problem("k", unit.name, dimensions, crack), geometry)
    part = (1 + geometry.a_range[0] / sizes["a"]) / 2
    first = {f"{name}0": _typed(part * size) for name, size in sizes.items()}
    shape = {"aspect": _typed(sizes["a"] / sizes["c"])} if "c" in sizes else {}
    sweep = {} if "c" in sizes else {"a": f"{first['a0']}:{crack['a']}:6"}
    options = {
        "k": crack | sweep,
        "critical-size": shape | toughness,
        "grow": first | _LAW | toughness,
    }
    return Example(dimensions, load, options)


def _first_load(bare: Problem, geometry: Geometry) -> tuple[NamedLoad | None, dict[str, str]]:
    """The geometry's first load if it opens the crack, or else a uniform stress; and its K."""
    first = [_filled(load) for load in list(geometry.loads.values())[:1]]
    for load in [*first, None]:
        loading = {"load": [load]} if load else {"stress": [_VALUES["stress"]]}
        try:
            result = solve(
                Problem("k", bare.geometry, bare.dimensions, {**bare.options, **loading})
            )
        except FieldError:
            continue
        K = max(c.values.max() for c in result.columns if c.unit == result.units.labels["K"])
        if K > 0:
            return load, {"toughness": f"{float(f'{0.95 * K:.2g}'):g}"}
    return None, {}


def _filled(load: Load) -> NamedLoad:
    needed = [p for p in load.parameters.values() if p.required and p.quantity]
    return NamedLoad(
        load.name, {p.name: _VALUES.get(p.quantity.kind) for p in needed if p.quantity}
    )


def _typed(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
