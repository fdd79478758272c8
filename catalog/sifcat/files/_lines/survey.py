"""What Calamine would hide of an xlsx sheet, or stumble over."""

from functools import lru_cache

import attrs

from sifcat.files._lines.dates import MOST_DAYS
from sifcat.files._tables.numbers import UNCALCULATED


@attrs.define
class Survey:
    """A sheet's true size and its failed formulas, which Calamine gives as empty cells."""

    text_lengths: list[int]
    date_styles: set[str]
    impossible_date: tuple[int, int] | None = None
    failed: dict[tuple[int, int], str] = attrs.field(factory=dict)
    merged: list[tuple[range, range]] = attrs.field(factory=list)
    formulas: list[tuple[int, int]] = attrs.field(factory=list)
    has_results: bool = False
    height: int = 0
    width: int = 0
    characters: int = 0
    row: int = 0
    column: int = 0
    tag: str = ""
    cell_type: str = ""
    style: str = ""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        previous, self.tag = self.tag, name.rpartition(":")[2]
        if self.tag == "c":
            place = attributes.get("r")
            self.row, self.column = _place(place) if place else (self.row, self.column + 1)
            self.cell_type, self.style = attributes.get("t", "n"), attributes.get("s", "0")
        elif self.tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif self.tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            (top, left), (bottom, right) = _place(first), _place(last or first)
            self.merged.append((range(top - 1, bottom), range(left - 1, right)))
        elif previous == "c" and self.tag in ("v", "f", "is"):
            self.height, self.width = max(self.height, self.row), max(self.width, self.column)
            # Until a value follows. That of a formula for text may rightly be empty.
            if self.tag == "f" and self.cell_type not in ("str", "inlineStr"):
                self.failed[self.row, self.column] = UNCALCULATED
                self.formulas.append((self.row, self.column))

    def text(self, value: str) -> None:
        if self.tag != "v" or value.isspace():
            return
        if self.failed.pop((self.row, self.column), None) and value != "0":
            self.has_results = True
        if self.cell_type == "e":
            self.failed[self.row, self.column] = value
        elif self.cell_type == "s":
            self.characters += self.text_lengths[int(value)]
        elif self.cell_type == "n" and self.style in self.date_styles:
            self._check_date(float(value))

    def _check_date(self, days: float) -> None:
        if self.impossible_date is None and not abs(days) < MOST_DAYS:
            self.impossible_date = self.row, self.column


def _place(reference: str) -> tuple[int, int]:
    """The row and column of "B7", from 1."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters[-4:].upper())


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum(26**i * (ord(letter) - ord("@")) for i, letter in enumerate(reversed(letters)))
