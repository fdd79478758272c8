"""The row of units that a header may have."""

from collections.abc import Sequence

from sifcat.files._tables.heading import BRACKETS, Heading, unbracketed
from sifcat.files._tables.numbers import is_number
from sifcat.files._tables.units import is_convertible, is_of_growth
from sifcat.units import unit_size


def holds_units(row: Sequence[str]) -> bool:
    """Whether the cells are units, and not names or numbers."""
    cells = [cell for cell in row if cell]
    # COMSOL's unit of a pure number is 1.
    if cells == ["-"] or any(is_number(cell) and cell != "1" for cell in cells):
        return False
    if all(cell == "-" or BRACKETS.fullmatch(cell) for cell in cells):
        return True
    if "-" in cells and set(cells) <= {"-", "s", "%"}:  # A history of plain factors.
        return True
    has_name = any(Heading(name=cell).kind in ("length", "stress") for cell in cells)
    is_short = all(len(cell.split()) == 1 or _is_unit(cell) for cell in cells)
    return is_short and not has_name and any(map(_is_unit, cells))


def _is_unit(cell: str) -> bool:
    unit = unbracketed(cell)
    is_force = len(unit) > 1 and unit_size(unit, "force")  # N is also a count or a node.
    return is_convertible(unit) or is_of_growth(unit) or bool(is_force)


def in_brackets(units: list[str]) -> list[str]:
    """The units as they would follow a name."""
    return [f"[{unbracketed(unit)}]" if unit else "" for unit in units]
