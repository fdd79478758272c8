"""Finding the units of ΔK and of da/dN, which hold spaces, brackets and slashes."""

import re
from collections.abc import Sequence

import attrs

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns
from sifcat.files._fatigue.loads import require_unscaled
from sifcat.files._tables.units import UNIT_WORD, normal
from sifcat.files._text import printable, quoted
from sifcat.units import unit_size, unit_system
from sifcat_core import Array, SifcatError

FLAGS = {"K": "--rates-K-unit", "growth rate": "--rates-unit"}
_EXAMPLES = {"K": "MPa√m, MPa*sqrt(mm), N/mm^1.5 or ksi√in", "growth rate": "m/cycle or in/cycle"}
_LONGEST = 24


def units_in(text: str, kind: str) -> list[str]:
    """Each longest stretch of the text that is a unit of this kind."""
    text, found, end = normal(text[:1000]), [], 0
    for word in re.finditer(r"[^\W\d_]+", text):
        start = word.start()
        for stop in range(min(start + _LONGEST, len(text)), start, -1) if start >= end else ():
            unit = text[start:stop]
            is_whole = unit[-1].isalnum() and not text[stop : stop + 1].isalnum()
            if is_whole and unit_size(unit, kind):
                unclosed = unit.count("(") > unit.count(")")
                found.append(unit + ")" * unclosed)
                end = stop
                break
    return found


@attrs.define
class Converter:
    """Takes columns of one kind into the working units."""

    kind: str
    given: str | None
    units: str
    taken: dict[str, None] = attrs.field(factory=dict)
    """How each was taken, in words."""
    is_assumed: bool = False
    _elsewhere: list[str] | None = None

    def __attrs_post_init__(self) -> None:
        if self.given is not None and not unit_size(self.given, self.kind):
            raise SifcatError(
                f"{FLAGS[self.kind]} {self.given!r} is not a known unit of {self.kind}. "
                f"Give {_EXAMPLES[self.kind]} or the like."
            )

    def convert(self, column: Column, columns: Columns) -> Array:
        """The column's numbers, with NaN where it has none."""
        system = unit_system(self.units)
        stated = self._stated(column, columns)
        unit = stated or self.given or system.labels[self.kind]
        self.is_assumed |= not (stated or self.given)
        whose = "" if stated else " as given" if self.given else " assumed"
        self.taken[f"{printable(unit)}{whose}"] = None
        return system.convert(column.numbers, unit, self.kind) * system.size(self.kind)

    def _stated(self, column: Column, columns: Columns) -> str | None:
        label, source = column.heading.label, columns.source
        require_unscaled(column)
        found = units_in(label, self.kind) or self._bare_length(column)
        if not (found or self.given) and UNIT_WORD.search(normal(label)):
            raise source.error(
                f"the unit of column {column} is not known. Give it with {FLAGS[self.kind]}, "
                f"as {_EXAMPLES[self.kind]}."
            )
        # A unit is often written once, over the first of several curves or in a title.
        if not found and self._elsewhere is None:
            texts = {c.heading.label for c in columns} | {line.text for line in columns.text[:100]}
            self._elsewhere = [unit for text in sorted(texts) for unit in units_in(text, self.kind)]
        return self._settled(found or self._elsewhere or [], column)

    def _bare_length(self, column: Column) -> list[str]:
        """That of "da/dN [mm]"."""
        is_length = self.kind == "growth rate" and unit_size(column.unit or "", "length")
        return [f"{column.unit}/cycle"] if is_length else []

    def _settled(self, found: Sequence[str], column: Column) -> str | None:
        by_size = {f"{unit_size(unit, self.kind):.10g}": unit for unit in found}
        if self.given and found:
            if agreeing := by_size.get(f"{unit_size(self.given, self.kind):.10g}"):
                return agreeing
            raise column.source.error(
                f"column {column} is in {printable(found[0])}, which contradicts "
                f"{FLAGS[self.kind]} {self.given}."
            )
        if len(by_size) > 1:
            raise column.source.error(
                f"column {column} may be in {' or '.join(map(quoted, by_size.values()))}. "
                f"Say which with {FLAGS[self.kind]}."
            )
        return next(iter(found), None)
