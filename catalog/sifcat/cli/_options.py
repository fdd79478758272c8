"""The arguments and options that belong to the command line itself, and not to a problem."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sifcat_core import SifcatError


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def _pictures(paths: list[Path] | None) -> list[Path] | None:
    for path in paths or ():
        from sifcat import plots

        plots.require_savable(path)
    return paths


def _sheets(paths: list[Path] | None) -> list[Path] | None:
    """The ending keeps a slip of the hand from overwriting a stress file."""
    for path in paths or ():
        if path.suffix.lower() not in (".html", ".htm"):
            raise SifcatError(f"cannot write the sheet to {path}: its name must end in .html")
        if not path.parent.is_dir():
            raise SifcatError(f"cannot write the sheet to {path}: there is no folder {path.parent}")
    return paths


Name = Annotated[
    str, Argument(metavar="GEOMETRY", help="A name from `sifcat list`, or a standard's.")
]
Dimensions = Annotated[
    list[str] | None,
    Argument(
        metavar="[DIMENSION=VALUE]...",
        help="As `sifcat show GEOMETRY` lists them. Any number may have a unit: width=0.75in.",
    ),
]
Output = Annotated[Format, Option("--format", help="How to print the result.")]
Plots = Annotated[
    list[Path] | None,
    Option("--plot", metavar="FILE", callback=_pictures, help="Draw to a .png, .svg or .pdf."),
]
Sheets = Annotated[
    list[Path] | None,
    Option("--report", metavar="FILE", callback=_sheets, help="Write a calculation sheet (.html)."),
]
