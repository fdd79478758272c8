"""Telling a file's delimiter and its columns of numbers, by a vote of its lines."""

import re
from collections import defaultdict
from collections.abc import Sequence

from sifcat.files._tables.heading import Heading
from sifcat.files._tables.layout import SPACES, Layout, is_aside, row_cells
from sifcat.files._tables.numbers import is_number, is_void

# A tie goes to the earlier one. The comma is last because it may be a decimal mark.
_DELIMITERS = ("\t", ";", "|", SPACES, ",")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_LOAD = re.compile(r"(?i)(?:loads?|force|values?|factor|level|last|kraft)")
_SAMPLE_LENGTH = 200_000


def detect_layout(
    lines: Sequence[str], delimiter: str | None = None, least: int = 2
) -> Layout | None:
    """The layout under which most lines are most nearly rows of `least` numbers or more."""
    if declared := _DECLARED_DELIMITER.fullmatch(lines[0]):
        delimiter = delimiter or declared[1]
    sample = _sample(lines)
    # "100,10" is two numbers, unless it stands under the name of one.
    has_one_name = least == 1 and any(map(_names_one_column, sample[:30]))
    votes: dict[str, dict[tuple[int, ...], float]] = {
        candidate: defaultdict(float) for candidate in ([delimiter] if delimiter else _DELIMITERS)
    }
    for line in sample:
        ballots = {candidate: _ballot(line, candidate) for candidate in votes}
        most = max(len(numeric) for numeric, _ in ballots.values())
        for candidate, (numeric, weight) in ballots.items():
            if len(numeric) >= (2 if most > 1 and not has_one_name else least):
                votes[candidate][numeric] += weight
    layouts = {Layout(d, numeric): n for d in votes for numeric, n in votes[d].items()}
    return max(layouts, key=layouts.__getitem__, default=None)


def _sample(lines: Sequence[str]) -> list[str]:
    """Lines from the start and from all over; fewer if they are long."""
    count = min(max(_SAMPLE_LENGTH // max(len(lines[len(lines) // 2]), 1), 10), 100)
    sample = [*lines[:count], *lines[count :: len(lines) // (2 * count) + 1]]
    return [line for line in sample if line and not is_aside(line)]


def _ballot(line: str, delimiter: str) -> tuple[tuple[int, ...], float]:
    """Which of the line's cells are for numbers, and how well this delimiter explains it."""
    cells = row_cells(line, delimiter)
    if delimiter == SPACES and any(cell != cell.strip(",") for cell in cells):
        return (), 0  # In "0, 5" the comma is the delimiter.
    numeric = tuple(i for i, cell in enumerate(cells) if is_number(cell) or is_void(cell))
    return numeric, (len(numeric) / max(sum(1 for cell in cells if cell.strip()), 1)) ** 2


def _names_one_column(line: str) -> bool:
    heading = Heading.parse(line.strip(' "'))
    is_known = heading.unit or heading.kind == "stress" or _LOAD.fullmatch(heading.name)
    return bool(is_known) and heading.name.isalpha()
