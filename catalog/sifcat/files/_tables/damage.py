"""Making sure that the rows are whole, and that there are any."""

import re
from collections.abc import Sequence

import numpy as np

from sifcat.files._source import Source
from sifcat.files._tables.grid import Grid, is_blank
from sifcat.files._tables.layout import SPACES, is_summary
from sifcat.files._tables.numbers import RECALCULATE, UNCALCULATED, is_number
from sifcat.files._text import quoted
from sifcat_core.errors import SifcatError


def no_rows(lines: Sequence[str], source: Source, least: int) -> SifcatError:
    """The error for lines in which no table was found."""
    if all(map(is_blank, lines)):
        return source.error("is empty.")
    if row := next((n for n, line in enumerate(lines, 1) if UNCALCULATED in line), None):
        return source.error(f"a formula has no result. {RECALCULATE}", row)
    if any(is_summary(line) and re.search(r"\d", line) for line in lines):
        return source.error(
            "has no data rows, only a summary such as the minimum and maximum. "
            "Export it again, with the data."
        )
    return source.error(
        f"no line holds {'two numbers' if least > 1 else 'a number'}, so there are no data rows. "
        "Separate the columns by commas, semicolons, tabs or spaces, with any units in the header.",
        next((n for n, line in enumerate(lines, 1) if re.match(r"\s*[-+.]*\d", line)), None),
    )


def check_rows(grid: Grid, lines: Sequence[str], least: int) -> None:
    """Refuse a table with no rows, rows of uneven length, or a last row that is cut off."""
    below = grid.text.get(len(grid.lines), ())
    # The one row would be a header in which curves are numbered.
    is_header = len(grid.lines) == 1 and grid.layout.numeric[0] > 0
    if not len(grid.lines) or (is_header and any(is_summary(line.text) for line in below)):
        raise no_rows(lines, grid.source, least)
    stops_in_line = grid.lines[-1] == len(lines)
    if not _has_shorter_curves(grid, stops_in_line):
        _check_widths(grid)
    if stops_in_line:
        _check_not_cut_off(grid)


def _has_shorter_curves(grid: Grid, stops_in_line: bool) -> bool:
    """Whether rows only ever lose whole pairs of columns, as curves side by side come to an end."""
    steps = np.diff(grid.widths)
    may_be_cut_off = stops_in_line and steps[-1:].any()
    is_headed = 0 in grid.text and grid.layout.delimiter != SPACES
    return is_headed and not may_be_cut_off and bool(np.all((steps == 0) | (steps <= -2)))


def _check_widths(grid: Grid) -> None:
    """Rows may differ in length by notes only. Otherwise no number is sure to be in its column."""
    widths = grid.widths
    if not any(any(map(is_number, column)) for column in grid.columns[widths.min() :]):
        return
    usual = np.bincount(widths).argmax()
    odd, typical = np.argmax(widths != usual), np.argmax(widths == usual)
    hint = {
        ",": " Between commas, a number can hold no decimal comma or thousands separator.",
        SPACES: " Between spaces, a cell can neither be empty nor hold a space.",
    }.get(grid.layout.delimiter, "")
    raise grid.source.error(
        f"this row has {widths[odd]} cells, but {grid.source.place(grid.lines[typical])} has "
        f"{usual}. Complete or correct it.{hint}",
        grid.lines[odd],
    )


def _check_not_cut_off(grid: Grid) -> None:
    """A file that stops in mid-line shows it if all other numbers have one format."""
    *others, last = cells = grid.columns[-1][-20:]
    *formats, last_format = (re.sub(r"\d|(?<=[eEdD])[-+]", "0", _fraction(c)) for c in cells)
    if len(others) < 3 or len(set(formats)) > 1 or not formats[0].startswith(".000"):
        return
    if last.strip() and len(last_format) < len(formats[0]) and formats[0].startswith(last_format):
        raise grid.source.error(
            f"the file seems cut off in the number {quoted(last)}. "
            "Export it again or, if it is complete, end it with a line break.",
            grid.lines[-1],
        )


def _fraction(cell: str) -> str:
    return cell.strip().lstrip("+-0123456789").replace(",", ".")
