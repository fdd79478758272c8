"""One column of a table, and its conversion to a unit system."""

import re
from collections.abc import Callable

import attrs
import numpy as np
from numpy.typing import NDArray

from sifcat.files._source import Source
from sifcat.files._tables.heading import Heading
from sifcat.files._tables.notes import Mention
from sifcat.files._tables.units import UNIT_WORD, Quantity, measured
from sifcat.files._text import printable, quoted
from sifcat.units import unit_size, unit_system
from sifcat_core import Array

UNIT_FLAGS = {"length": "--x-unit", "stress": "--stress-unit"}
USUAL_UNITS = {
    "length": "µm, mm, cm, m, in or ft",
    "stress": "Pa, kPa, MPa, GPa, N/mm², psi or ksi",
}


@attrs.frozen(eq=False, kw_only=True)
class Column:
    """A column of numbers. A bad cell is an error only once the column is used."""

    source: Source
    number: int
    """Its place in the file, from 1."""
    heading: Heading
    numbers: Array = attrs.field(alias="values")
    """With NaN for each cell that is not a finite number."""
    words: NDArray[np.object_] = attrs.field(factory=lambda: np.empty(0, object))
    """The text of those cells, and "" for the others."""
    lines: NDArray[np.intp] = attrs.field(factory=lambda: np.empty(0, np.intp))
    _fault: Callable[[str], str]
    """Says why such a text is no number."""
    _header_line: int | None
    _mentions: tuple[Mention, ...]

    def __str__(self) -> str:
        label = self.heading.label
        return f"{self.number} {quoted(label)}" if label else str(self.number)

    @property
    def name(self) -> str:
        """The heading without its unit, or "column 2" and the like."""
        return self.heading.name or f"column {self.number}"

    @property
    def unit(self) -> str | None:
        """The unit as the header spells it, known or not."""
        return self.heading.unit

    @property
    def values(self) -> Array:
        """The numbers as written, all finite."""
        if (bad := np.flatnonzero(np.isnan(self.numbers))).size:
            cell, where = self.words[bad[0]], f"column {self.number}"
            raise self.source.error(
                f"{quoted(cell)} in {where} {self._fault(cell)}"
                if cell
                else f"{where} is empty. Fill it in or delete the row.",
                self.lines[bad[0]],
            )
        return self.numbers

    def only(self, rows: NDArray[np.bool_]) -> "Column":
        """The column with these rows alone."""
        return attrs.evolve(
            self, lines=self.lines[rows], values=self.numbers[rows], words=self.words[rows]
        )

    def convert(self, quantity: Quantity, units: str = "mm-MPa", given: str | None = None) -> Array:
        """The values in the system's unit of "length" or "stress".

        `given` is their unit if the file states none. It must not contradict the file.
        """
        system = unit_system(units)
        unit = self.stated_unit(quantity, units, given) or given or system.labels[quantity]
        return system.convert(self.values, unit, quantity)

    def stated_unit(
        self, quantity: Quantity, units: str = "mm-MPa", given: str | None = None
    ) -> str | None:
        """The unit in the header, else in a comment or title; None if the file states none."""
        unit, line, flag = self.unit, self._header_line, UNIT_FLAGS[quantity]
        if unit is None or (given and self._may_be_a_remark()):
            mention = self._mention(quantity, unit_system(units).labels[quantity], given)
            if mention is None:
                return None
            unit, line = mention.unit, mention.line
        if unit_size(unit, quantity) is None:
            hint = " (mPa would be millipascal)" * (unit == "mPa")
            remark = f" If it is no unit, give {flag}." * self._may_be_a_remark()
            raise self.source.error(
                f"the unit {quoted(unit)} of column {self} is not a known unit of {quantity}{hint}."
                f" Choose another column, or give this one in {USUAL_UNITS[quantity]}.{remark}",
                line,
            )
        if given and not _are_equal(unit, given, quantity):
            raise self.source.error(
                f"column {self} is in {printable(unit)}, which contradicts {flag} {given}.", line
            )
        return unit

    def describe(self, quantity: Quantity, units: str, given: str | None = None) -> str:
        """Its number and name, and the unit that it is taken in."""
        name = f" {quoted(self.name)}" if self.heading.name else ""
        return f"column {self.number}{name} ({self.unit_taken(quantity, units, given)})"

    def unit_taken(self, quantity: Quantity, units: str, given: str | None = None) -> str:
        """The unit that it is taken in, and on whose word."""
        target, stated = (
            unit_system(units).labels[quantity],
            self.stated_unit(quantity, units, given),
        )
        if not (unit := stated or given):
            return f"no unit, {target} assumed"
        converted = "" if unit == target else f", converted to {target}"
        return f"{printable(unit)}{'' if stated else ' as given'}{converted}"

    def _may_be_a_remark(self) -> bool:
        """Whether the brackets hold nothing that looks like a unit, as in "stress (run A)"."""
        unit = self.unit or ""
        is_word = re.match(r"[^\W\d]", unit) and not (measured(unit) or UNIT_WORD.search(unit))
        return bool(is_word) and any(f"{sign}{unit}" in self.heading.label for sign in "([{")

    def _mention(self, quantity: Quantity, assumed: str, given: str | None) -> Mention | None:
        found = [mention for mention in self._mentions if mention.quantity == quantity]
        clear = [mention for mention in found if mention.is_clear]
        if given:
            # The user settles what the text leaves open.
            agreeing = [each for each in clear if _are_equal(each.unit, given, quantity)]
            return next(iter(agreeing or clear), None)
        fix = f"with {UNIT_FLAGS[quantity]}" if self.source.prefix == "--" else "in the heading"
        for mention in clear or found:
            if not _are_equal(mention.unit, clear[0].unit if clear else assumed, quantity):
                raise self.source.error(
                    f"{quoted(mention.unit)} may or may not be the unit of column {self}. "
                    f"Give its unit {fix}.",
                    mention.line,
                )
        return next(iter(clear), None)


def _are_equal(unit: str, other: str, quantity: Quantity) -> bool:
    first, second = (unit_size(each, quantity) or 0.0 for each in (unit, other))
    return bool(np.isclose(first, second, rtol=1e-12, atol=0))
