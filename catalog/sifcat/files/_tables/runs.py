"""The unbroken runs of lines that hold numbers, of which tables are made."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from sifcat.files._tables.layout import SPACES, Layout, is_aside, row_cells
from sifcat.files._tables.numbers import Notation, is_number


def find_runs(lines: Sequence[str], layout: Layout) -> Iterator[range]:
    """The unbroken runs of lines that hold mostly numbers."""
    gap = r"\s+" if layout.delimiter == SPACES else rf" *{re.escape(layout.delimiter)} *"
    number = r"[-+]?[\d.]{1,40}(?:[eE][-+]?\d+)?"
    is_plain = re.compile(rf" *{number}{gap}{number}(?:{gap}|$)").match

    def holds_numbers(line: str) -> bool:
        if is_plain(line) or layout.row(line, above=len(line)):
            return True
        cells = [cell for cell in row_cells(line, layout.delimiter) if cell.strip()]
        return sum(map(is_number, cells)) >= max(len(cells) / 2, 2) and not is_aside(line)

    start = 0
    for is_run, group in groupby(map(holds_numbers, lines)):
        stop = start + len(list(group))
        if is_run and not _is_lone_label(lines, range(start, stop), layout):
            yield range(start, stop)
        start = stop


def _is_lone_label(lines: Sequence[str], run: range, layout: Layout) -> bool:
    """Whether the run is one line such as "X 1 2" or "Gauge 1 20", and not a row."""
    line = lines[run.start]
    return len(run) == 1 and not (starts_with_number(line, layout) or layout.row(line))


def starts_with_number(line: str, layout: Layout) -> bool:
    """Whether the first filled cell is a number, and not a label."""
    return is_number(row_cells(line.strip(), layout.delimiter)[0])


def starts_over(lines: Sequence[str], rows: range, next_row: int, delimiter: str) -> bool:
    """Whether the first column that changes steps back, as it does not at a page break."""
    sample = [row_cells(lines[i], delimiter) for i in (rows[0], *rows[1:][-20:], next_row)]
    sample = [cells for cells in sample if any(map(is_number, cells))]
    for cells in zip(*sample, strict=False):
        *old, new = Notation(",").read([cell.replace(".", ",") for cell in cells])
        steps = np.sign(np.nan_to_num(np.diff(old)))
        if steps.any():
            is_ordered = len(old) > 2 and np.ptp(steps) < 2
            return bool(new == old[0] or (is_ordered and (new - old[-1]) * steps.sum() < 0))
    return False
