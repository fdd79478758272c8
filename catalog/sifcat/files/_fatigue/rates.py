"""A table of growth rates, in the layouts that test reports and other programs have."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Key, keys_of
from sifcat.files._columns.read import open_table
from sifcat.files._columns.rows import valid_rows
from sifcat.files._columns.where import Where
from sifcat.files._fatigue.curves import find_curves
from sifcat.files._fatigue.growth_units import FLAGS, Converter
from sifcat.files._fatigue.points import points_of
from sifcat.files._reading import Reading
from sifcat.files._source import File
from sifcat.files._text import listed
from sifcat.units import unit_system

if TYPE_CHECKING:
    from sifcat_core.analysis import RateTable


def read_rates_file(
    path: File,
    *,
    column: Key | Iterable[Key] | None = None,
    K_unit: str | None = None,
    rate_unit: str | None = None,
    sheet: Key | None = None,
    table: Key | None = None,
    where: Where | None = None,
    units: str = "mm-MPa",
) -> tuple["RateTable", Reading]:
    """The growth rates in a file, with a record of how it was read.

    They are in consistent units: mm/cycle against MPa√mm for mm-MPa. `K_unit` and `rate_unit` serve
    where the file states none. `column` names ΔK, da/dN and any column of R. The other arguments
    are those of `read_stress`.
    """
    from sifcat_core.analysis import RateTable

    system, keys = unit_system(units), keys_of(column)
    to_K, to_rate = Converter("K", K_unit, units), Converter("growth rate", rate_unit, units)
    columns = valid_rows(open_table(path, sheet, table, where, keys, prefix="--rates-"))
    curves, source = find_curves(columns, keys), columns.source

    points = [each for curve in curves for each in points_of(curve, columns, to_K, to_rate)]
    ranges, rates, ratios = (list(part) for part in zip(*points, strict=True))
    with source.blamed():
        law = RateTable(ranges, rates, None if ratios == [None] else ratios)
    for each in (to_K, to_rate):
        if each.is_assumed:
            source.warn(
                f"states no unit of {each.kind}, so {system.labels[each.kind]} is assumed. A wrong "
                f"one can change the life a thousandfold: give {FLAGS[each.kind]}."
            )

    K = np.concatenate(ranges) / system.size("K")
    at = "for any R" if law.ratios is None else f"at R = {listed(f'{R:g}' for R in law.ratios)}"
    result = f"{len(K)} points {at}, ΔK = {K.min():g} to {K.max():g} {system.labels['K']}"
    origins = {
        "ΔK": _describe([curve.K_range for curve in curves], to_K),
        "da/dN": _describe([curve.rate for curve in curves], to_rate),
    }
    return law, Reading.of(source, result, origins, columns.notes)


def _describe(columns: list[Column], converter: Converter) -> str:
    numbers = list(dict.fromkeys(str(column.number) for column in columns))
    return f"column{'s' * (len(numbers) > 1)} {listed(numbers)} ({'; '.join(converter.taken)})"
