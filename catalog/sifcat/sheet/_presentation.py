"""A result as HTML. Nothing is computed here."""

import base64
import datetime
import re
import warnings
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import attrs
import jinja2
from markupsafe import Markup, escape

from sifcat import plots
from sifcat.files import printable
from sifcat.problem import Result
from sifcat.sheet import _definitions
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


def with_code(text: str) -> Markup:
    """A docstring's text as HTML, with what it has in backticks set as code."""
    return Markup(re.sub(r"`([^`\n]+)`", r"<code>\1</code>", str(escape(text))))


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("sifcat.sheet"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"data_url": _data_url, "printable": printable, "with_code": with_code}
_TEMPLATES.globals["most_rows"] = MOST_ROWS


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
        result = self.result
        return self._render(
            "sheet.html",
            heading=_HEADINGS.get(result.problem.command, result.problem.command),
            date=datetime.date.today(),
            software=_definitions.software(result),
            summary=_definitions.summary(result),
            sketch=_picture("The geometry, with its dimensions", result.sketch),
            meanings=_definitions.meanings(result),
            loads=_definitions.loads(result),
            plots=self._plots,
            pasted=self.pasted,
            width=_COLUMNS_ON_PAPER,
        )

    def findings(self, wording: Callable[[str], str] = str, *, narrow: bool = False) -> str:
        """The results and plots as a part of a page, with the warnings in that page's wording."""
        messages = [m._replace(text=wording(m.text)) for m in self.result.messages]
        pictures = self._drawn(narrow) if narrow else self._plots
        return self._render("findings.html", messages=messages, plots=pictures, width=MOST_COLUMNS)

    @cached_property
    def _plots(self) -> list[Picture]:
        return self._drawn(narrow=False)

    def _drawn(self, narrow: bool) -> list[Picture]:
        return [_picture(caption, draw, narrow) for caption, draw in self.result.plots.items()]

    def _render(self, template: str, **more: Any) -> str:
        result = self.result
        return _TEMPLATES.get_template(template).render(
            result=result,
            columns=result.columns[:MOST_COLUMNS],
            rows=list(islice(result.rows(), MOST_ROWS)),
            **more,
        )


def sheet(result: Result) -> str:
    """The calculation sheet of a result: the text of one self-contained HTML file."""
    return Presentation(result).sheet()


def stylesheet() -> str:
    """The CSS that `Presentation.findings` needs."""
    return _TEMPLATES.get_template("shared.css").render()


def _picture(caption: str, draw: Callable[[], "Figure | None"], narrow: bool = False) -> Picture:
    """A picture that fails does not cost the result, whose own warnings are on record."""
    try:
        with warnings.catch_warnings(action="ignore", category=SifcatWarning):
            figure = draw()
    except SifcatError as error:
        return Picture(caption, fault=str(error))
    if figure is None:
        return Picture(caption)
    return Picture(caption, plots.svg(plots.stacked(figure) if narrow else figure))
