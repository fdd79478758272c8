"""The unit of a spectrum's values, which decides what stress they should multiply."""

import re
from collections.abc import Sequence

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import listing
from sifcat.files._tables.grid import Line
from sifcat.files._tables.units import UNIT_WORD
from sifcat.files._tables.words import SCALED
from sifcat.files._text import printable, quoted
from sifcat.units import unit_size, unit_system

_FORCE = re.compile(r"\b(?:[kM]N|kips?|lbf)\b")


def loads_in(
    columns: Sequence[Column], text: Sequence[Line], units: str
) -> tuple[dict[Column, float], str, str]:
    """The factor that converts each column, the unit that results, and a note on both."""
    stated = {column: _unit(column, units) for column in columns}
    taken = {column: _taken(unit, column, units) for column, unit in stated.items()}
    targets = {target for _, target in taken.values()}
    if len(targets) > 1:
        raise columns[0].source.error(
            f"the columns {listing(columns)} are not in units of one kind. Give each its unit."
        )
    target = targets.pop()
    written = printable(" and ".join(dict.fromkeys(filter(None, stated.values()))))
    for line in text[:100] if not written else ():
        if force := _FORCE.search(line.text):
            columns[0].source.warn(
                f"{columns[0].source.place(line.number)} speaks of {force[0]}, but the values are "
                "taken as plain factors. To have them converted, put the unit in the heading."
            )
    if target in ("", "%"):
        note = f"the values{', divided by 100,' * bool(target)} multiply the stress"
    else:
        converted = f", converted from {written}" * (written != target)
        note = f"the values are in {target}{converted}: they multiply the stress for 1 {target}"
    factors = {column: factor for column, (factor, _) in taken.items()}
    return factors, target.removeprefix("%"), note


def require_unscaled(column: Column) -> None:
    """Refuse a heading such as "cycles (x1000)"."""
    if SCALED.search(column.heading.label):
        raise column.source.error(f"column {column} is scaled or a logarithm. Give plain numbers.")


def _unit(column: Column, units: str) -> str | None:
    return column.unit or column.stated_unit("stress", units)


def _taken(unit: str | None, column: Column, units: str) -> tuple[float, str]:
    """The factor on values in this unit, and the unit that they are then in."""
    system = unit_system(units)
    if unit is None or unit in ("-", "1") or "normali" in unit.lower():
        return 1.0, ""
    if unit.startswith("%"):
        return 0.01, "%"
    for kind in ("stress", "force"):
        if unit_size(unit, kind):
            return system.convert(1.0, unit, kind), system.labels[kind]
    if unit == "mPa" or any(unit_size(word, "stress") for word in UNIT_WORD.findall(unit)):
        raise column.source.error(f"the unit {quoted(unit)} of column {column} is not known.")
    return 1.0, printable(unit)
