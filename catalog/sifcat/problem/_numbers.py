"""Numbers and sweeps as they are typed, each with a unit if need be."""

import math
import re

import numpy as np

from sifcat.units import UnitSystem, split_unit
from sifcat_core import Array, SifcatError

MOST_VALUES = 10_000_000


def is_plain_number(text: str) -> bool:
    """Whether it spells a number with no unit."""
    parts = split_unit(text)
    return parts is not None and not parts[1]


def starts_as_number(text: str) -> bool:
    """Whether it was meant as a number, with or without a unit."""
    return split_unit(text) is not None or bool(re.match(r"\s*[-+−]?[.,]?\d", text))


def number(name: str, text: str, kind: str, units: UnitSystem) -> float:
    """The quantity, in the unit that the system prints for its kind."""
    if not starts_as_number(text):
        raise SifcatError(f"{name} must be a number, not {text!r}")
    if "," in text:
        raise SifcatError(f"{name} takes one number, with a decimal point, not {text!r}")
    try:
        return units.parse(text, kind)
    except SifcatError as error:
        raise SifcatError(f"{name}: {error}") from None


def sweep(flag: str, text: str, kind: str, units: UnitSystem, most: int) -> Array:
    """A number, a comma list or start:stop:count."""
    is_range = ":" in text
    parts = text.split(":" if is_range else ",")
    if not all(map(starts_as_number, parts)) or (is_range and len(parts) != 3):
        raise SifcatError(f"{flag} takes a number, a comma list or start:stop:count, not {text!r}")
    if comma := re.search(r"(?<![\d.])(\d+),(0\d+)", text):
        raise SifcatError(
            f"{flag} {text}: a comma parts the values of a list, so {comma[0]} would be two. "
            f"Write decimals with a point, as in {comma[1]}.{comma[2]}, and thousands with nothing."
        )
    count = number(flag, parts.pop(), "number", units) if is_range else len(parts)
    values = [number(flag, part, kind, units) for part in parts]
    if not all(map(math.isfinite, [*values, count])):
        raise SifcatError(f"{flag} must be finite, not {text}")
    if len({is_plain_number(part) for part, value in zip(parts, values, strict=True) if value}) > 1:
        raise SifcatError(f"{flag} {text}: give each value its unit, or none of them")
    require_few(f"{flag} {text[:40]}", count, most)
    if not is_range:
        return np.array(values)
    start, stop = values
    if count != int(count) or count < (1 if start == stop else 2):
        raise SifcatError(
            f"{flag} {text}: the last of start:stop:count is how many values, not a step; "
            "allowed: a whole number, 2 or more"
        )
    return np.linspace(start, stop, int(count))


def require_few(what: str, count: float, most: int) -> None:
    """Refuse a sweep that would take too long."""
    if count > most:
        limit = f"{most:,} (ten million); use Python for more" if most == 1e7 else f"{most:,}"
        raise SifcatError(f"{what} asks for {count:,.0f} values, over the limit of {limit}")
