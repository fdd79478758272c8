"""What a command works on: a geometry, the values of its options and a way to its stresses."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np

from sifcat import catalog, describe
from sifcat.problem._body import in_words
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._files import Files
from sifcat.problem._loading import Loader, Loading
from sifcat.problem._numbers import require_few
from sifcat.problem._problem import Problem, flag_of
from sifcat.problem._record import Record
from sifcat.problem._report import Series
from sifcat.problem._values import Values
from sifcat.units import UnitSystem
from sifcat_core import Array, Geometry, SifcatError, Stress

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@attrs.frozen
class Job:
    """A problem whose values have been read. `job["toughness"]` is an option's, or None."""

    problem: Problem
    geometry: Geometry
    values: Values
    given: Mapping[str, Any]

    def __getitem__(self, option: str) -> Any:
        return self.given[option]

    @property
    def units(self) -> UnitSystem:
        return self.values.units

    @property
    def record(self) -> Record:
        return self.values.record

    @property
    def body(self) -> str:
        """The geometry in words."""
        return in_words(self.geometry, self.units)

    @property
    def title(self) -> str:
        """The geometry and its loads, with the units that they were taken in."""
        return f"{self.body} under {self.loading}"

    @cached_property
    def files(self) -> Files:
        return Files(self.given, self.record)

    @cached_property
    def loading(self) -> Loading:
        """The stresses and loads, of which there is one at least."""
        loading = Loader(self.geometry, self.values, self.files).loading("stress", "load")
        (_, alias), load = catalog.find(self.problem.geometry), "NAME"
        if alias is not None and alias.load:
            load = describe.load_of(alias, self.geometry, self.units)
            if loading.parts and alias.load not in (named.name for named in self["load"] or ()):
                self.record.note(f"the name alone applies no load; to add it, give --load {load}")
        if not loading.parts:
            message = f"there is no stress: give --stress NUMBER, --stress FILE or --load {load}"
            if self.given.get("spectrum"):
                message += "; the spectrum multiplies it, so --stress 1 if that holds stresses"
            raise FieldError(message, "stress")
        return loading

    @cached_property
    def residual(self) -> Loading:
        """The static stresses and loads, if any."""
        return Loader(self.geometry, self.values, self.files).loading("residual", "residual_load")

    def for_printed_K(self, loading: Loading) -> Stress | None:
        """The stress scaled so that its K, in results and in messages, is in the printed unit."""
        return loading.stress / self.units.size("K") if loading.parts else None

    def size(self, option: str, name: str) -> Array | None:
        """A size as a row: from its option, or else from among the dimensions."""
        if self[option] is None:
            own = getattr(self.geometry, name)
            return None if own is None else np.array([own])
        if name in self.problem.dimensions:
            raise FieldError(
                f"the size is given twice, as {name}= and as {flag_of(option)}", option
            )
        return np.atleast_1d(self[option])

    def sizes(self, option: str = "a") -> Array:
        """The valid `a` that the user asks for, as a row."""
        if (sizes := self.size(option, "a")) is None:
            message = f"{self.geometry.name} needs the crack size: give {flag_of(option)}"
            raise FieldError(message, option)
        with blaming(option):
            return self.geometry.checked_sizes(sizes, option)

    def each_with_each(self, option: str, sizes: Array, places: Array) -> tuple[Any, Array]:
        """For every place on every crack: the index of the crack, and the place."""
        with blaming(option):
            what = f"each size with each {flag_of(option)}"
            require_few(what, sizes.size * places.size, self.values.most)
        return np.arange(sizes.size).repeat(places.size), np.tile(places, sizes.size)

    def tips(self) -> Sequence[str | None]:
        """The tips to report on."""
        return [self["tip"]] if self.given.get("tip") else self.geometry.tips or [None]

    def series(self, key: str, kind: str, values: Any, tip: str | None = None) -> Series:
        """Values in the working units, as they are printed."""
        if kind == "K" and not np.isfinite(values).all():
            raise SifcatError("K is too large for a floating-point number; check the units")
        name = key if tip is None else f"{key}_{tip}"
        return Series(name, self.units.labels[kind], np.divide(values, self.units.size(kind)))

    def plot(self, name: str, *arguments: Any, **keywords: Any) -> Callable[[], "Figure"]:
        """A function of `sifcat.plots`, which is slow to import, for calling later."""

        def draw() -> "Figure":
            from sifcat import plots

            return getattr(plots, name)(*arguments, units=self.units.name, **keywords)

        return draw
