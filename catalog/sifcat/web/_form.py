"""A geometry's form, made from what it, its loads and the commands declare."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, Literal

import attrs

from sifcat import describe
from sifcat.problem import COMMANDS, Option
from sifcat.web._example import Example
from sifcat.web._wording import in_labels
from sifcat_core import Geometry, Parameter

QUESTIONS = {"k": "K", "critical-size": "Critical size", "grow": "Fatigue life"}
LAWS = {
    "Paris": ("C", "m"),
    "Walker": ("C", "m", "gamma"),
    "Forman-Mettu": ("C", "m", "p", "q", "alpha", "flow_ratio"),
    "table": ("rates",),
}
"""The options that make each law. Only those of the chosen one are shown, and sent."""

Control = Literal["text", "lines", "select", "switch", "file"]


@attrs.frozen
class Field:
    """One input. Its name is the `field` of a refusal that is about it."""

    name: str
    label: str
    control: Control = "text"
    kind: str = "number"
    value: str = ""
    placeholder: str = ""
    choices: tuple[str, ...] = ()
    helps: dict[str, str] = attrs.field(factory=dict)
    """By the commands that take it; under "" if all do."""
    details: list["Field"] = attrs.field(factory=list)
    """How to read it, if it is a file."""

    @property
    def laws(self) -> list[str]:
        """The laws that it is a part of, if any."""
        return [law for law, options in LAWS.items() if self.name in options]


def dimension_fields(geometry: Geometry, example: Example) -> list[Field]:
    """A list for each choice, and text for each length."""
    return [
        Field(
            f"dimensions.{name}",
            name,
            "select" if dimension.options else "text",
            "length" if dimension.is_length else "number",
            example.dimensions.get(name, ""),
            "infinite, if left empty"
            if dimension.default == math.inf
            else _typed(dimension.default),
            tuple(map(_typed, dimension.options)),
            {"": dimension.meaning},
        )
        for name, dimension in geometry.declared_dimensions().items()
    ]


def parameter_field(parameter: Parameter, values: Mapping[str, str]) -> Field:
    """A load's parameter. Its name lacks that of the load's row."""
    name, default = parameter.name, _typed(parameter.default)
    if parameter.quantity is not None:
        hint = default or ("" if parameter.required else "optional")
        return Field(name, name, "text", parameter.quantity.kind, values.get(name, ""), hint)
    choices = tuple(map(_typed, parameter.options))
    return Field(
        name, name, "select", value=default, choices=choices if default else ("", *choices)
    )


def option_fields(geometry: Geometry, example: Example) -> dict[str, list[Field]]:
    """By group. The commands share a field, and what is typed in it, but each has its own crack."""
    fields: dict[tuple[str, str], Field] = {}
    groups: dict[str, list[Field]] = defaultdict(list)
    for command in QUESTIONS:
        options, values = COMMANDS[command].options_for(geometry), example.options[command]
        for name, option in options.items():
            if (new := _option_field(option, geometry, values.get(name, ""))) is None:
                continue
            field = fields.setdefault((name, command if option.group == "crack" else ""), new)
            field.helps[command] = _help(option, options, geometry)
            if field is new:
                # The options that say how to read a file are named for it: rates_sheet.
                owner = fields.get((name.partition("_")[0], ""), field)
                is_detail = owner is not field and owner.control == "file"
                (owner.details if is_detail else groups[option.group]).append(field)
    return groups


def commands_with(option: str, geometry: Geometry) -> list[str]:
    """The questions that take this option."""
    return [name for name in QUESTIONS if option in COMMANDS[name].options_for(geometry)]


def _help(option: Option, options: Mapping[str, Option], geometry: Geometry) -> str:
    """A size says first what it measures: taking a length for a half-length is all too easy."""
    text, size = in_labels(option.help, options), option.name.removesuffix("0")
    if size not in geometry.size_names:
        return text
    origin = f", and x runs from {geometry.origin}" if size == "a" else ""
    meaning = f"{size} is {describe.dimensions(type(geometry))[size]}{origin}."
    return f"{meaning} {text}" if option.form == "sweep" else meaning


def _option_field(option: Option, geometry: Geometry, value: str) -> Field | None:
    """Stresses, loads and the units have their own places, and some lists have nothing to offer."""
    field = Field(option.name, option.label, "text", option.kind, value, option.default or "")
    if option.form in ("stress", "load") or option.name == "units":
        return None
    if option.form == "switch" or option.form == "file":
        return attrs.evolve(field, control=option.form)
    if choices := tuple(option.choices(geometry)):
        return attrs.evolve(field, control="select", choices=("", *choices))
    if option.form == "word" and option.group == "solution":
        return None
    return (
        attrs.evolve(field, control="lines") if option.form == "word" and option.repeats else field
    )


def _typed(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
