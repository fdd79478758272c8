"""Values that no solid has, which are most often right in another unit."""

from collections.abc import Sequence
from typing import NamedTuple

from sifcat.units import UnitSystem


class Span(NamedTuple):
    """Generous bounds on a magnitude, and the units in which people have it instead."""

    what: str
    least: float
    greatest: float
    unit: str
    mistaken: Sequence[str]


# By kind of quantity, or by kind and name.
_SPANS = {
    "density": Span("density", 25, 25e3, "kg/m3", ["t/mm3", "kg/mm3", "g/cm3", "lb/in3", "kg/m3"]),
    "expansion": Span("expansion", 1e-9, 1e-3, "1/K", ["e-6"]),
    "stress": Span("strength", 0, 3e4, "MPa", ["psi", "Pa"]),
    "stress modulus": Span("modulus", 0.01, 1.3e6, "MPa", ["psi", "Pa"]),
    "K": Span("toughness", 0, 600, "MPa√m", ["MPa√mm", "psi√in", "Pa√m"]),
    "K threshold": Span("threshold", 0, 40, "MPa√m", ["MPa√mm", "psi√in", "Pa√m"]),
}
# Above this many MPa, a number is likelier in Pa than in psi.
_LIKELY_PASCALS = {"stress": 1e6, "stress modulus": 1e9}
# Below this many MPa, a modulus is likelier that of a metal in GPa or Msi.
_SOFT = 500


def doubt_of_bare(name: str, value: float, kind: str, units: UnitSystem) -> str | None:
    """What to say about a value with no unit that is possible, but likelier in another unit."""
    if (kind, name) != ("stress", "modulus") or not 0 < value < units.parse(f"{_SOFT} MPa", kind):
        return None
    unit = units.labels[kind]
    likely = f"{value:g}GPa" if unit == "MPa" else f"{1000 * value:g}"
    return (
        f"modulus = {value:g} {unit} is that of rubber or a soft plastic; {value:g}{unit} "
        f"confirms it. Did you mean {likely}?"
    )


def doubt(name: str, value: float, kind: str, units: UnitSystem) -> str | None:
    """What to say about a value, in the system's printed unit, that is beyond any solid."""
    key = f"{kind} {name}" if f"{kind} {name}" in _SPANS else kind
    if key not in _SPANS or not 0 < abs(value) < float("inf"):
        return None
    span = _SPANS[key]

    def fits(magnitude: float) -> bool:
        return span.least <= magnitude / units.parse(f"1 {span.unit}", kind) <= span.greatest

    def in_unit(unit: str) -> float:
        return abs(value) * (
            float(f"1{unit}") if unit[0] == "e" else units.parse(f"1 {unit}", kind)
        )

    if fits(abs(value)):
        return None
    mistaken = span.mistaken[abs(value) >= _LIKELY_PASCALS.get(key, float("inf")) :]
    likely = next((unit for unit in mistaken if fits(in_unit(unit))), None)
    advice = f"Did you mean {value:g}{likely}?" if likely else "Check its unit."
    return (
        f"{name} = {value:g} {units.labels[kind]} is outside the {span.what} of any "
        f"structural solid. {advice}"
    )
