"""From a filled form to a problem. A file is its content: no text here is ever taken for a path.

A row of the loads is named OPTION.N. Its value is a number, a file or a load's name; a load's
parameters and a file's own options are OPTION.N.NAME, and pasted columns are OPTION.N.pasted.
"""

import re
from collections.abc import Mapping
from typing import Any

import attrs
from werkzeug.datastructures import FileStorage

from sifcat.problem import (
    COMMANDS,
    FieldError,
    Message,
    NamedLoad,
    Option,
    Problem,
    StressFile,
    Upload,
)
from sifcat.web._form import LAWS, QUESTIONS
from sifcat.web._limits import MOST_CHARACTERS, MOST_LOADS
from sifcat_core import Geometry
from sifcat_core.errors import unknown


@attrs.frozen
class Submission:
    """What the browser sent."""

    texts: Mapping[str, str]
    files: Mapping[str, FileStorage]
    pasted: dict[str, str] = attrs.field(factory=dict)
    """The pasted columns, by the names that they were given as files."""
    _uploads: dict[str, bytes] = attrs.field(factory=dict, init=False)

    @property
    def options(self) -> Mapping[str, Option]:
        """Those of the command that was chosen."""
        if (command := self.texts.get("command", "")) not in QUESTIONS:
            raise FieldError(str(unknown("command", command, QUESTIONS)), "command")
        return COMMANDS[command].options

    @property
    def reads_z(self) -> bool:
        """Whether some file's stress varies along z."""
        return any(text.strip() for key, text in self.texts.items() if key.endswith("z_column"))

    def problem(self, unit: Geometry) -> Problem:
        """The problem on a geometry of this kind.

        The command line takes no dimensions for the unit geometry, and C and m alone for Paris's
        law. In a form, those are fields left empty by mistake.
        """
        options = {name: self._value(option) for name, option in self.options.items()}
        dimensions = self._under("dimensions")
        for name, dimension in unit.declared_dimensions().items():
            if dimension.required and not dimensions.get(name, "").strip():
                raise FieldError(f"{name} is needed: {dimension.meaning}", f"dimensions.{name}")
        for name in LAWS.get(law := self.texts.get("law", ""), ()):
            if name in options and not options[name]:
                raise FieldError(f"the chosen law, {law}, needs this", name)
        return Problem(self.texts["command"], unit.name, dimensions, options)

    def doubts(self) -> list[Message]:
        """A sheet must not pass off the example's constants as the user's material."""
        untouched = self.texts.get("untouched", "").split()
        labels = [
            option.label
            for name, option in self.options.items()
            if name in untouched and option.group in ("material", "law")
        ]
        text = "these values are still the example's, and belong to no material: "
        return [Message("warning", text + ", ".join(labels))] if labels else []

    def _value(self, option: Option) -> Any:
        if option.form in ("stress", "load"):
            return [self._row(option, row) for row in self._rows(option.name)]
        if option.form == "file":
            return self._upload(option.name)
        return self._typed(option, option.name)

    def _typed(self, option: Option, field: str) -> Any:
        text = self._text(field).strip()
        if option.form == "switch":
            return bool(text) or None
        return text.splitlines() if option.repeats else text

    def _rows(self, name: str) -> list[str]:
        """Their names. They are numbered from 0, as a refusal numbers them."""
        found = (re.match(rf"{name}\.\d+", key) for key in [*self.texts, *self.files])
        count = len({row[0] for row in found if row})
        if count > MOST_LOADS:
            raise FieldError(f"{count} loads are over the page's limit of {MOST_LOADS}", name)
        return [f"{name}.{index}" for index in range(count)]

    def _row(self, option: Option, row: str) -> Any:
        """An empty row is refused, since leaving it out would lose a load without a word."""
        if option.form == "load":
            return NamedLoad(self._text(row), self._under(row))
        if (pasted := self.texts.get(f"{row}.pasted", "")).strip():
            name = f"pasted-{len(self.pasted) + 1}.txt"
            self.pasted[name] = pasted.replace("\r\n", "\n").rstrip("\n") + "\n"
            return self._stress_file(Upload(name, self.pasted[name].encode()), row)
        if file := self._upload(row):
            return self._stress_file(file, row)
        if not (value := self._text(row).strip()):
            raise FieldError("this is empty: fill it in, or remove it", row)
        return value

    def _stress_file(self, file: Upload, row: str) -> StressFile:
        options = (option for option in self.options.values() if option.group == "file")
        return StressFile(file, {o.name: self._typed(o, f"{row}.{o.name}") for o in options})

    def _upload(self, field: str) -> Upload | None:
        file = self.files.get(field)
        if file is None or not file.filename:
            return None
        name, content = re.split(r"[/\\]", file.filename)[-1][-255:], file.read()
        if self._uploads.setdefault(name, content) != content:
            message = f"two different files are named {name}; rename one, to tell them apart"
            raise FieldError(message, field)
        return Upload(name, content)

    def _under(self, prefix: str) -> dict[str, str]:
        keys = [key for key in self.texts if key.startswith(f"{prefix}.")]
        return {key.removeprefix(f"{prefix}."): self._text(key) for key in keys}

    def _text(self, field: str) -> str:
        if len(text := self.texts.get(field, "")) > MOST_CHARACTERS:
            raise FieldError(
                f"this is over the page's limit of {MOST_CHARACTERS:,} characters", field
            )
        return text
