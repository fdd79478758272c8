"""A result as HTML. Nothing is computed here."""

import base64
import datetime
import warnings
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs
import jinja2

from sifcat import describe, plots
from sifcat.files import printable
from sifcat.problem import Result
from sifcat_core import SifcatError, SifcatWarning

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_ROWS, MOST_COLUMNS = 2_000, 50
_COLUMNS_ON_PAPER = 7
_HEADINGS = {
    "k": "Stress intensity factor",
    "critical-size": "Critical crack size",
    "grow": "Fatigue life",
}


def _data_url(text: str, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode()).decode()}"


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("sifcat.sheet"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"data_url": _data_url, "printable": printable}


class Picture(NamedTuple):
    """A figure as SVG, or else why it could not be drawn."""

    caption: str
    svg: str = ""
    fault: str = ""


@attrs.frozen
class Presentation:
    """A result for the page and for the sheet, which share its pictures."""

    result: Result
    pasted: Mapping[str, str] = attrs.field(factory=dict)
    """The text of the files that exist nowhere else, by name. The sheet keeps them."""

    def sheet(self) -> str:
        """A whole document, which needs no other file."""
        return self._render("sheet.html", date=datetime.date.today(), width=_COLUMNS_ON_PAPER)

    def findings(self, wording: Callable[[str], str] = str) -> str:
        """The results and plots as a part of a page, with the warnings in that page's wording."""
        messages = [m._replace(text=wording(m.text)) for m in self.result.messages]
        return self._render("findings.html", messages=messages, width=MOST_COLUMNS)

    @cached_property
    def _plots(self) -> list[Picture]:
        return [_picture(caption, draw) for caption, draw in self.result.plots.items()]

    def _render(self, template: str, **more: Any) -> str:
        result = self.result
        return _TEMPLATES.get_template(template).render(
            result=result,
            heading=_HEADINGS.get(result.problem.command, result.problem.command),
            summary=describe.summary(type(result.geometry)),
            columns=result.columns[:MOST_COLUMNS],
            rows=list(islice(result.rows(), MOST_ROWS)),
            plots=self._plots,
            sketch=lambda: _picture("The geometry, with its dimensions", result.sketch),
            pasted=self.pasted,
            **more,
        )


def sheet(result: Result) -> str:
    """The calculation sheet of a result: the text of one self-contained HTML file."""
    return Presentation(result).sheet()


def stylesheet() -> str:
    """The CSS that `Presentation.findings` needs."""
    return _TEMPLATES.get_template("shared.css").render()


def _picture(caption: str, draw: Callable[[], "Figure | None"]) -> Picture:
    """A picture that fails does not cost the result, whose own warnings are on record."""
    try:
        with warnings.catch_warnings(action="ignore", category=SifcatWarning):
            figure = draw()
    except SifcatError as error:
        return Picture(caption, fault=str(error))
    return Picture(caption) if figure is None else Picture(caption, plots.svg(figure))
