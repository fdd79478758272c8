"""The stresses and named loads of a problem, in the user's units."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs

from sifcat.files import Upload
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._files import Files
from sifcat.problem._problem import LocalFile, NamedLoad, StressFile, is_blank
from sifcat.problem._stress_file import in_words, profile_of
from sifcat.problem._values import Values
from sifcat_core import Geometry, Parameter, Stress, Table, as_stress

# Cracks times points of a table: a second or two of exact integration.
_MOST_EXACT = 3e6
PLOTTED = 100
"""About how many cracks a plot solves."""


class Part(NamedTuple):
    """One stress or load, and how it was understood."""

    stress: Stress
    words: str
    cases: Sequence[str] = ()


@attrs.frozen
class Loading:
    """The sum of one or more parts."""

    parts: Sequence[Part]

    def __str__(self) -> str:
        return " + ".join(part.words for part in self.parts)

    @property
    def stress(self) -> Stress:
        """All of it, with any load cases."""
        first, *others = (part.stress for part in self.parts)
        return sum(others, first)

    def stress_for(self, cracks: float) -> Stress:
        """`stress`, or for many cracks under a long table a quicker form, with K within 1e-5."""
        if cracks * len(self.stress.breaks) <= _MOST_EXACT:
            return self.stress
        from sifcat_core.analysis import with_long_tables

        return with_long_tables(self.stress)

    @property
    def cases(self) -> Sequence[str]:
        """The names of the load cases, if there are several."""
        return next((part.cases for part in self.parts if part.cases), ())

    def each_case(self) -> list[Stress]:
        """One plain stress for each load case."""

        def case(part: Part, index: int) -> Part:
            if isinstance(part.stress, Table) and part.cases:
                return Part(Table(part.stress.x, part.stress.values[index]), part.words)
            return part

        indices = range(len(self.cases) or 1)
        return [Loading([case(part, index) for part in self.parts]).stress for index in indices]


@attrs.frozen
class Loader:
    """Turns numbers, files and named loads into stresses on a geometry."""

    geometry: Geometry
    values: Values
    files: Files

    def loading(self, *names: str) -> Loading:
        """The sum of what these options hold."""
        parts = []
        for name in names:
            for index, item in enumerate(self.files.given[name] or ()):
                if not is_blank(item):
                    with blaming(field := f"{name}.{index}"):
                        parts.append(self._part(field, name.replace("_", " "), item))
                        self.geometry.checked_stress(parts[-1].stress)
        return Loading(parts)

    def _part(self, field: str, role: str, item: Any) -> Part:
        if isinstance(item, NamedLoad):
            self.values.used(field, role, item.name)
            return self._load(field, item)
        if isinstance(item, LocalFile | Upload):
            item = StressFile(item)
        if isinstance(item, StressFile):
            self.values.used(field, role, in_words(item))
            profile = profile_of(field, item, self.geometry, self.values, self.files)
            cases = () if profile.table.cases is None else profile.names
            return Part(profile.table, in_words(item), cases)
        level = self.values.quantity(field, role, item, "stress")
        return Part(as_stress(level), f"{level:g} {self.values.units.labels['stress']}")

    def _load(self, field: str, named: NamedLoad) -> Part:
        geometry = self.geometry
        declared = geometry.loads[named.name].parameters if named.name in geometry.loads else {}
        fields = {key: f"{field}.{key}" for key in [*declared, *named.parameters]}
        values, words = dict(named.parameters), []
        with blaming(field, fields):
            for key, given in named.parameters.items():
                if key in declared:
                    values[key], text = self._parameter(fields[key], declared[key], given)
                    words.append(f"{key} = {text}")
                elif declared and key in geometry.dimensions:
                    message = f"{key} is a dimension: give it before --load, not after"
                    raise FieldError(message, fields[key])
            stress = geometry.load(named.name, **values)
        if caution := geometry.loads[named.name].caution:
            self.values.record.note(f"{named.name}: {caution}")
        for key, parameter in declared.items():
            if key not in values and parameter.default is not None:
                self._default(fields[key], parameter)
        return Part(stress, f"{named.name} ({', '.join(words)})")

    def _parameter(self, field: str, parameter: Parameter, given: Any) -> tuple[Any, str]:
        """Its value in the working units, and in words."""
        if parameter.quantity is None:
            value = self.values.choice(field, parameter.name, given)
            if value in (0, 1) and any(isinstance(option, bool) for option in parameter.options):
                value = bool(value)
            return value, str(value)
        kind, units = parameter.quantity.kind, self.values.units
        value = parameter.checked(self.values.quantity(field, parameter.name, given, kind))
        return value * units.size(kind), f"{value:g} {units.labels[kind]}".rstrip()

    def _default(self, field: str, parameter: Parameter) -> None:
        """A checker must see the values that were not typed, too."""
        label = f"{parameter.name} (default)"
        if parameter.quantity is None:
            self.values.choice(field, label, parameter.default)
        else:
            kind = parameter.quantity.kind
            value = parameter.default / self.values.units.size(kind)
            self.values.used(field, label, f"{value:.10g}", kind)
