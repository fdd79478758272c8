"""A command: the options that it declares, and the function that answers it."""

from collections.abc import Callable, Iterable, Mapping

import attrs

from sifcat.problem._job import Job
from sifcat.problem._option import Option
from sifcat.problem._report import Report
from sifcat_core import Geometry


def _by_name(options: Iterable[Option]) -> Mapping[str, Option]:
    return {option.name: option for option in options}


@attrs.frozen
class Command:
    """One question that can be asked of a geometry."""

    name: str
    answer: Callable[[Job], Report]
    options: Mapping[str, Option] = attrs.field(converter=_by_name)
    draws: bool = False
    """Whether its result has plots."""

    @property
    def summary(self) -> str:
        """What it gives, in a sentence."""
        return self.answer.__doc__ or ""

    def options_for(self, geometry: Geometry) -> dict[str, Option]:
        """The options that apply to a geometry."""
        return {name: o for name, o in self.options.items() if o.scope.holds(geometry)}
