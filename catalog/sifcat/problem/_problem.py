"""A problem as plain data. Its values are text as typed, or numbers."""

import re
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from sifcat.files import Upload
from sifcat.problem._numbers import starts_as_number

_HAS_ENDING = re.compile(r"[^-].*\.[A-Za-z]\w*")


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
class StressFile:
    """A stress file with options of its own, such as `column`. They outrank the problem's."""

    file: LocalFile | Upload
    options: Mapping[str, Any] = attrs.field(factory=dict, converter=_filled)

    def words(self) -> list[str]:
        """Its options, as they are typed after its name."""
        pairs = ((name, item) for name, value in self.options.items() for item in each(value))
        return [f"{name.replace('_', '-')}={typed(item)}" for name, item in pairs]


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
    for name, value in values.items():
        text = typed(value)
        yield f"{name}={''.join(text.split()) if starts_as_number(text) else text}"


def _path(file: LocalFile | Upload) -> str:
    """Its name, written so that it passes for no number, flag or standard input."""
    looks_otherwise = starts_as_number(file.name) or file.name.startswith("-")
    is_plain = file == LocalFile("-") or not looks_otherwise or _HAS_ENDING.fullmatch(file.name)
    return file.name if is_plain else f"./{file.name}"


def _words(item: Any) -> list[str]:
    if isinstance(item, NamedLoad):
        return [item.name, *_pairs(item.parameters)]
    if isinstance(item, StressFile):
        return [_path(item.file), *item.words()]
    if isinstance(item, LocalFile | Upload):
        return [_path(item)]
    return [] if item is True else [typed(item)]
