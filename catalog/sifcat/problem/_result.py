"""A report with all that a checker needs to follow it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from sifcat import describe
from sifcat.problem._problem import Problem
from sifcat.problem._record import FileRecord, Input, Message
from sifcat.problem._report import Report
from sifcat.units import UnitSystem
from sifcat_core import Geometry

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@attrs.frozen(kw_only=True)
class Result(Report):
    """The answer to a problem, and where it came from."""

    problem: Problem
    geometry: Geometry
    units: UnitSystem
    inputs: Sequence[Input]
    files: Sequence[FileRecord]
    messages: Sequence[Message]

    @property
    def warnings(self) -> list[str]:
        """The text of every warning and note."""
        return [message.text for message in self.messages]

    @property
    def solution(self) -> dict[str, str]:
        """The source, range and accuracy of the weight function in use, by topic."""
        return describe.solution(self.geometry)

    @property
    def command(self) -> str:
        """The command line that repeats it."""
        return self.problem.command_line()

    @property
    def version(self) -> str:
        """That of sifcat."""
        return describe.version()

    def sketch(self) -> "Figure | None":
        """The geometry with its actual dimensions, unless its plugin draws none."""
        from sifcat import plots

        if self.geometry.sketch(*self.crack.values()) is None:
            return None
        return plots.sketch(self.geometry, *self.crack.values(), units=self.units.name)
