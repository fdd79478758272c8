"""An option as data, from which both the command line and a form are made."""

from collections.abc import Callable, Sequence
from typing import Literal

import attrs

from sifcat.problem._problem import flag_of
from sifcat_core import Geometry

Form = Literal["number", "sweep", "word", "switch", "stress", "load", "file"]
Group = Literal["crack", "loading", "file", "material", "law", "cycle", "solution"]


@attrs.frozen
class Scope:
    """The geometries that an option is for."""

    words: str
    holds: Callable[[Geometry], bool]


ANY = Scope("any crack", lambda geometry: True)
PLANE = Scope("two-dimensional cracks", lambda geometry: geometry.planar)
ELLIPSE = Scope("elliptical cracks", lambda geometry: "c" in geometry.size_names)
STRAIGHT = Scope("cracks with a straight front", lambda geometry: not ELLIPSE.holds(geometry))
TIPS = Scope("cracks with tips to choose from", lambda geometry: bool(geometry.tips))


@attrs.frozen
class Option:
    """What may be given under one name."""

    name: str
    label: str
    help: str
    form: Form = "number"
    kind: str = attrs.field(default="number", kw_only=True)
    """The kind of quantity, which decides its unit."""
    group: Group = attrs.field(kw_only=True)
    required: bool = attrs.field(default=False, kw_only=True)
    repeats: bool = attrs.field(default=False, kw_only=True)
    default: str | None = attrs.field(default=None, kw_only=True)
    scope: Scope = attrs.field(default=ANY, kw_only=True)
    choices: Callable[[Geometry], Sequence[str]] = attrs.field(default=lambda _: (), kw_only=True)
    """The words to choose from on a geometry; none if any text will do."""
    metavar: str | None = attrs.field(default=None, kw_only=True)
    other_flags: Sequence[str] = attrs.field(default=(), kw_only=True)

    @property
    def flag(self) -> str:
        """As it is typed."""
        return flag_of(self.name)


def word(name: str, label: str, help: str, metavar: str, group: Group = "file") -> Option:
    """An option that takes text."""
    return Option(name, label, help, "word", group=group, metavar=metavar)
