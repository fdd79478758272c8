"""From what was typed to values, each of them recorded with its unit."""

from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from sifcat.problem import _numbers, _plausible
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._option import Option
from sifcat.problem._problem import each, typed
from sifcat.problem._record import Input, Record
from sifcat.units import UnitSystem
from sifcat_core import Array, SifcatError

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_LISTED = 8


@attrs.frozen
class Values:
    """Reads values into the units that a system prints."""

    units: UnitSystem
    record: Record
    most: int
    """How many values a sweep may have."""

    def quantity(self, field: str, name: str, given: Any, kind: str, label: str = "") -> float:
        """A number, in its kind's unit unless it names another."""
        with blaming(field):
            value = _numbers.number(name, typed(given), kind, self.units)
        subject = name.lstrip("-"), value, kind, self.units
        doubt = _plausible.doubt(*subject)
        if _numbers.is_plain_number(typed(given)):
            doubt = doubt or _plausible.doubt_of_bare(*subject)
        if doubt:
            self.record.warn(doubt)
        self.used(field, label or name, f"{value:.10g}", kind)
        return value

    def choice(self, field: str, name: str, given: Any, label: str = "") -> Any:
        """A truth, a count or a word."""
        text = typed(given)
        self.used(field, label or name, text)
        if _numbers.is_plain_number(text):
            value = _numbers.number(name, text, "number", self.units)
            return int(value) if value.is_integer() else value
        return _TRUTHS.get(text.lower(), text)

    def used(self, field: str, label: str, text: str, kind: str = "number") -> None:
        """Record an input."""
        self.record.inputs.append(Input(field, label, text, self.units.labels[kind]))

    def of_options(
        self, declared: Mapping[str, Option], given: Mapping[str, Any]
    ) -> dict[str, Any]:
        """Each option's value, or None. Stresses, loads and files are left to be read."""
        values = {}
        for name, option in declared.items():
            raw = given.get(name, option.default)
            if raw is None and option.required:
                raise FieldError(f"{option.flag} is needed: {option.label}", name)
            with blaming(name):
                values[name] = None if raw is None else self._option(option, each(raw))
        return values

    def _option(self, option: Option, items: list[Any]) -> Any:
        if option.form == "sweep":
            return self._sweep(option, items)
        if not option.repeats and any(item != items[0] for item in items):
            raise SifcatError(f"{option.flag} is given twice, but takes one value")
        if option.form == "number":
            return self.quantity(option.name, option.flag, items[0], option.kind, option.label)
        if option.form == "switch":
            if (is_on := _TRUTHS.get(typed(items[0]).lower())) is None:
                raise SifcatError(f"{option.flag} is on or off, not {items[0]!r}")
            if is_on:
                self.used(option.name, option.label, "yes")
            return is_on or None
        if option.form == "word":
            items = [text for text in map(typed, items) if text]
            self.used(option.name, option.label, "; ".join(items))
        return items if option.repeats else items[0]

    def _sweep(self, option: Option, items: list[Any]) -> Array:
        flag, texts = option.flag, map(typed, items)
        parts = [_numbers.sweep(flag, text, option.kind, self.units, self.most) for text in texts]
        _numbers.require_few(flag, sum(map(len, parts)), self.most)
        values = np.concatenate(parts)
        if len(values) <= _LISTED:
            text = ", ".join(f"{value:.10g}" for value in values)
        else:
            text = f"{len(values)} values from {values[0]:.10g} to {values[-1]:.10g}"
        self.used(option.name, option.label, text, option.kind)
        return values
