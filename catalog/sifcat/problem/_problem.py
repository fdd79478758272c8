"""A problem as plain data. Its values are text as typed, or numbers."""

import shlex
from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from sifcat.files import Upload


def _filled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if not is_blank(value)}


def is_blank(value: object) -> bool:
    """Whether this is what a form sends for a field that was left alone."""
    if isinstance(value, str):
        return not value.strip()
    return value is None or (isinstance(value, list | tuple) and all(map(is_blank, value)))


@attrs.frozen
class LocalFile:
    """A path on this machine, or "-" for standard input. Nothing else is ever opened."""

    name: str


@attrs.frozen
class NamedLoad:
    """One of a geometry's loads."""

    name: str
    parameters: Mapping[str, Any] = attrs.field(factory=dict, converter=_filled)


@attrs.frozen
class Problem:
    """A command on a geometry. `COMMANDS[command].options` declares the options."""

    command: str
    geometry: str
    dimensions: Mapping[str, Any] = attrs.field(factory=dict, converter=_filled)
    options: Mapping[str, Any] = attrs.field(factory=dict, converter=_filled)

    def command_line(self) -> str:
        """What to type to solve it, in a folder that holds its files."""
        words = ["sifcat", self.command, self.geometry, *_pairs(self.dimensions)]
        for name, value in self.options.items():
            for item in each(value):
                if item is not False and not is_blank(item):
                    words += [flag_of(name), *_words(item)]
        return shlex.join(words)


def each(value: Any) -> list[Any]:
    """An option's values, whether it was given one or several."""
    return list(value) if isinstance(value, list | tuple) else [value]


def flag_of(name: str) -> str:
    """An option as it is typed."""
    return "--" + name.replace("_", "-")


def typed(value: Any) -> str:
    """A value as text, with all its digits."""
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()


def _pairs(values: Mapping[str, Any]) -> Iterator[str]:
    return (f"{name}={''.join(typed(value).split())}" for name, value in values.items())


def _words(item: Any) -> list[str]:
    if isinstance(item, NamedLoad):
        return [item.name, *_pairs(item.parameters)]
    if isinstance(item, LocalFile | Upload):
        return [item.name]
    return [] if item is True else [typed(item)]
